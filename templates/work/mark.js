// Marks the words that a reader searched for, whatever their case and accents.

import { all, make } from "./dom.js";

/** @param {string} text */
const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

// In these scripts a word may start at any letter.
const unspaced = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/**
 * Returns what finds the folded words that start as the given ones do, or null if there are none.
 * @param {string} query
 */
export function patternOf(query) {
  const words = fold(query).match(/[\p{L}\p{N}]+/gu);
  const sources = words?.map((word) => (unspaced.test(word) ? word : `(?<![\\p{L}\\p{N}])${word}[\\p{L}\\p{N}]*`));
  return sources ? new RegExp(sources.join("|"), "gu") : null;
}

/**
 * Returns where each match starts and ends in the text as it is written.
 * @param {string} text
 * @param {RegExp} pattern
 */
export function find(text, pattern) {
  if (fold(text).search(pattern) < 0) return [];
  let folded = "";
  let at = 0;
  /** @type {number[]} */
  const origins = [];
  for (const character of text) {
    folded += fold(character);
    while (origins.length < folded.length) origins.push(at);
    at += character.length;
  }
  origins.push(at);
  return [...folded.matchAll(pattern)].map((match) => [origins[match.index], origins[match.index + match[0].length]]);
}

/**
 * Replaces the marks in an element.
 * @param {HTMLElement} root
 * @param {RegExp | null} pattern
 */
export function mark(root, pattern) {
  for (const old of all(root, "mark")) old.replaceWith(...old.childNodes);
  if (!pattern) return;
  root.normalize();
  for (const holder of all(root, ".text, .cues span, .summary, dd")) {
    const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(/** @type {Text} */ (walker.currentNode));
    for (const node of nodes) {
      for (const [start, end] of find(node.data, pattern).reverse()) {
        const range = new Range();
        range.setStart(node, start);
        range.setEnd(node, end);
        range.surroundContents(make("mark", ""));
      }
    }
  }
}

/**
 * Returns the place on the picture, as x, y, width and height, of each line of a leaf's text that matches.
 * @param {HTMLElement | undefined} notes
 * @param {RegExp | null} pattern
 */
export function boxesOf(notes, pattern) {
  const [text] = notes ? all(notes, "[data-boxes]") : [];
  if (!text || !pattern) return [];
  const lines = (text.textContent ?? "").split("\n").filter((line) => line.trim());
  const boxes = (text.dataset.boxes ?? "").split(" ");
  return boxes.filter((_, i) => find(lines[i] ?? "", pattern).length > 0).map((box) => box.split(",").map(Number));
}
