// What the search page and the map share: data that comes in pieces, and the cards that it describes.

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

/**
 * Makes an element. Attributes and children that are absent are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | false | undefined>} attributes
 * @param {...(Node | string | false | undefined)} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "string") made.setAttribute(name, value);
  }
  for (const child of children) if (child) made.append(child);
  return made;
}

/** @param {number} n */
export const number = (n) => n.toLocaleString(document.documentElement.lang);

/**
 * Draws a card as partials/card.html does.
 * @param {Card} card
 * @param {(Node | string)[]} [title] in place of the plain one
 */
export function drawCard(card, title = [card.title]) {
  const picture = card.image && element("img", { loading: "lazy", alt: "", src: card.image });
  return element("li", { class: `card kind-${card.kind}` },
    element("a", { href: card.link },
      element("span", { class: "card-picture" }, picture),
      element("span", { class: "card-title", dir: "auto", lang: card.language }, ...title)),
    element("p", { class: "card-facts" },
      element("span", { class: "card-kind" }, card.label),
      card.date && element("span", { dir: "auto" }, card.date)));
}
