// Marks the words that a reader searched for, whatever their case and accents.

import { all, make } from "../dom.js";
import { matches } from "../search/query.js";

/**
 * Returns where the terms lie in a text, joining those that touch.
 * @param {string} text
 * @param {string[]} terms
 */
export function find(text, terms) {
  /** @type {number[][]} */
  const spans = [];
  for (const { start, end } of terms.length > 0 ? matches(text, terms) : []) {
    const last = spans.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else spans.push([start, end]);
  }
  return spans;
}

/**
 * Replaces the marks in an element.
 * @param {HTMLElement} root
 * @param {string[]} terms
 */
export function mark(root, terms) {
  for (const old of all(root, "mark")) old.replaceWith(...old.childNodes);
  if (terms.length === 0) return;
  root.normalize();
  for (const holder of all(root, ".text, .cues span, .summary, dd")) {
    const walker = document.createTreeWalker(holder, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(/** @type {Text} */ (walker.currentNode));
    for (const node of nodes) {
      for (const [start, end] of find(node.data, terms).reverse()) {
        const range = new Range();
        range.setStart(node, start);
        range.setEnd(node, end);
        range.surroundContents(make("mark", {}));
      }
    }
  }
}

/**
 * Returns the place on the picture, as x, y, width and height, of each line of a leaf's text that matches.
 * @param {HTMLElement | undefined} notes
 * @param {string[]} terms
 */
export function boxesOf(notes, terms) {
  const [text] = notes ? all(notes, "[data-boxes]") : [];
  if (!text || terms.length === 0) return [];
  const spans = find(text.textContent ?? "", terms);
  const lines = [...(text.textContent ?? "").matchAll(/\S.*/g)];
  const holdsSpan = (/** @type {RegExpExecArray | undefined} */ line) => line && spans.some(([start, end]) => start < line.index + line[0].length && end > line.index);
  return (text.dataset.boxes ?? "").split(" ").filter((_, i) => holdsSpan(lines[i])).map((box) => box.split(",").map(Number));
}
