// Shows found words in their setting, and links to where they are.

import { make } from "../dom.js";
import { matches } from "./query.js";

/** @import {Word} from "./fold.js" */

const snippetLength = 220;
export const leadIn = 70;

/** @param {Word[]} words */
export const variety = (words) => new Set(words.map((word) => word.text)).size;

/**
 * @param {Node | string} label
 * @param {string} text
 * @param {string[]} terms
 */
export function drawSnippet(label, text, terms) {
  const words = matches(text, terms);
  const near = words.map(({ start }) => variety(words.filter((word) => word.start >= start && word.end <= start + snippetLength - leadIn)));
  const centre = words[near.indexOf(Math.max(...near))]?.start ?? 0;
  const start = centre <= leadIn || text.length <= snippetLength ? 0 : boundary(text, centre - leadIn);
  const end = boundary(text, start + snippetLength);
  const cut = `${start ? "… " : ""}${text.slice(start, end).trim()}${end < text.length ? " …" : ""}`;
  return make("p", { class: "snippet", dir: "auto" }, label, " ", ...marked(cut, matches(cut, terms)));
}

/**
 * Returns a place to cut text, at or soon after the given one: between words, or at least between characters.
 * @param {string} text
 * @param {number} at
 */
function boundary(text, at) {
  const space = `${text} `.slice(at, at + 20).search(/\s/);
  return Math.min(text.length, at + (space >= 0 ? space : Number(/[\udc00-\udfff]/.test(text.charAt(at)))));
}

/**
 * Returns text with some of its words marked. They are in order, and may overlap.
 * @param {string} text
 * @param {Word[]} words
 */
export function marked(text, words) {
  /** @type {(HTMLElement | string)[]} */
  const nodes = [];
  let done = 0;
  for (const { start, end } of words) {
    if (start > done || !nodes.length) nodes.push(text.slice(done, (done = start)), make("mark", {}));
    /** @type {HTMLElement} */ (nodes.at(-1)).append(text.slice(done, (done = Math.max(done, end))));
  }
  return [...nodes, text.slice(done)];
}

/**
 * @param {string} link
 * @param {Record<string, string | undefined>} place
 */
export function linkTo(link, place) {
  const fragment = new URLSearchParams();
  for (const [name, value] of Object.entries(place)) if (value) fragment.set(name, value);
  return fragment.size ? `${link}#${fragment}` : link;
}
