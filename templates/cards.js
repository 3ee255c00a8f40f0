// What the search page and the map share: data that comes in pieces, and the cards that it describes.

import { make } from "./dom.js";

/**
 * @typedef {object} Card
 * @property {string} link
 * @property {string} title
 * @property {string} kind
 * @property {string} label
 * @property {string} [language]
 * @property {string} [date]
 * @property {string} [image]
 */

/**
 * Returns a function that fetches each JSON file of one build once.
 * @param {string} version
 * @returns {(path: string) => Promise<any>}
 */
export function loader(version) {
  const files = new Map();
  return (path) => {
    if (!files.has(path)) {
      const file = fetchJSON(`${path}?v=${version}`);
      file.catch(() => files.delete(path)); // so that it can be tried again
      files.set(path, file);
    }
    return files.get(path);
  };
}

/**
 * @param {string} url
 * @param {RequestInit} [options]
 */
export async function fetchJSON(url, options) {
  const response = await fetch(url, options);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.json();
}

/** @param {number} n */
export const number = (n) => n.toLocaleString(document.documentElement.lang);

/**
 * Draws a card as partials/card.html does.
 * @param {Card} card
 * @param {(Node | string)[]} [title] in place of the plain one
 */
export function drawCard(card, title = [card.title]) {
  const picture = card.image && make("img", { loading: "lazy", alt: "", src: card.image });
  return make("li", { class: `card kind-${card.kind}` },
    make("a", { href: card.link },
      make("span", { class: "card-picture" }, picture),
      make("span", { class: "card-title", dir: "auto", lang: card.language }, ...title)),
    make("p", { class: "card-facts" },
      make("span", { class: "card-kind" }, card.label),
      card.date && make("span", { dir: "auto" }, card.date)));
}
