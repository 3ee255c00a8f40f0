// Draws the facets. A large one stays closed, and is fetched only when it is opened.

import { number } from "../cards.js";
import { make } from "../dom.js";
import { t } from "../words.js";
import { identity } from "./index.js";
import { matches, termsOf } from "./query.js";

/**
 * @import {Facet, Index, Value} from "./index.js"
 * @typedef {import("./results.js").Results} Results
 */

const [shownAtFirst, shownAtOnce] = [6, 40];
const languages = new Intl.DisplayNames(document.documentElement.lang, { type: "language", fallback: "none" });

/**
 * Returns the address of the first page of this search, after a change.
 * @param {(parameters: URLSearchParams) => void} change
 */
export function changed(change) {
  const parameters = new URLSearchParams(location.search);
  parameters.delete("page");
  change(parameters);
  return parameters.size ? `?${parameters}` : "./";
}

/**
 * Returns the address of this search without a value.
 * @param {string} key
 * @param {string} text
 */
export function without(key, text) {
  return changed((parameters) => {
    const others = parameters.getAll(key).filter((other) => identity(other) !== identity(text));
    parameters.delete(key);
    for (const other of others) parameters.append(key, other);
  });
}

/**
 * @param {Facet} facet
 * @param {Value} value
 */
export function labelOf(facet, [text, label]) {
  return label || (facet.key === "language" && /^[a-z]{2,3}$/.test(text) && languages.of(text)) || text;
}

/**
 * Makes a panel for each facet, and opens as many as a first search can afford, the smallest first.
 * @param {Index} index
 */
export function panelsOf(index) {
  const facets = index.manifest.facets.filter((facet) => !facet.uniform);
  let allowance = 50_000 + index.manifest.works / 4;
  const open = facets.toSorted((a, b) => a.size - b.size).filter((facet) => (allowance -= facet.size) >= 0);
  return facets.map((facet) => new Panel(index, facet, open.includes(facet)));
}

class Panel {
  #index;
  #facet;
  #list = make("ul", {});
  #filter;
  #more = make("button", { type: "button", class: "more", hidden: "" }, t("Show more"));
  #shown = shownAtFirst;
  /** @type {{text: string, label: string, count: number}[]} */
  #rows = [];
  /** @type {Results | undefined} */
  #results;

  /**
   * @param {Index} index
   * @param {Facet} facet
   * @param {boolean} open
   */
  constructor(index, facet, open) {
    this.#index = index;
    this.#facet = facet;
    const name = t("Find in {facet}", { facet: facet.label });
    this.#filter = make("input", { type: "search", "aria-label": name, placeholder: name, hidden: "" });
    this.element = make("details", { class: "facet", "data-key": facet.key, open: open && "" },
      make("summary", {}, facet.label), this.#filter, this.#list, this.#more);
    this.element.addEventListener("toggle", () => this.#count());
    this.#filter.addEventListener("input", () => this.#draw());
    this.#more.addEventListener("click", () => {
      const first = this.#shown;
      this.#shown += shownAtOnce;
      this.#draw();
      this.#list.querySelectorAll("a")[first]?.focus();
    });
  }

  /** @param {Results} results */
  async show(results) {
    [this.#results, this.#shown, this.#filter.value] = [results, shownAtFirst, ""];
    this.element.hidden = !results.works.length;
    this.#list.replaceChildren();
    await this.#count();
  }

  async #count() {
    if (!this.element.open || this.element.hidden || !this.#results) return;
    const values = await this.#index.values(this.#facet);
    const results = this.#results;
    const byDecade = this.#facet.key === "decade";
    this.#rows = values
      .map((value) => ({ text: value[0], label: labelOf(this.#facet, value), count: results.count(value) }))
      .filter((row) => row.count)
      .sort((a, b) => (byDecade ? Number(a.text) - Number(b.text) : b.count - a.count || (a.label < b.label ? -1 : 1)));
    this.#draw();
  }

  #draw() {
    const terms = termsOf(this.#filter.value);
    const rows = this.#rows.filter((row) => terms.every((term) => matches(row.label, [term]).length));
    const { key } = this.#facet;
    const chosen = new URLSearchParams(location.search).getAll(key).map(identity);
    const items = rows.slice(0, this.#shown).map(({ text, label, count }) => {
      const on = chosen.includes(identity(text));
      const href = on ? without(key, text) : changed((parameters) => parameters.append(key, text));
      return make("li", {}, make("a", { href, "aria-current": on && "true" },
        make("span", { dir: "auto" }, label), " ", make("span", { class: "count" }, number(count))));
    });
    this.#list.replaceChildren(...(items.length ? items : [make("li", { class: "muted" }, t("None"))]));
    this.#more.hidden = rows.length <= this.#shown;
    this.#filter.hidden = this.#shown === shownAtFirst || this.#rows.length <= shownAtOnce;
  }
}
