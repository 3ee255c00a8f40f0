// Searches the text of a work and of its parts, and lists the places found.

import { all, make, reveal } from "../dom.js";
import { matches, parse } from "../search/query.js";
import { drawSnippet, linkTo, variety } from "../search/snippet.js";
import { t, tn } from "../words.js";

/**
 * @import {Stage} from "./stage.js"
 * @typedef {{label: string, text: string, at: Record<string, string | undefined>}} Passage
 */

/** Leaves are fetched and read so many at a time, so that the first hits come soon. */
const leavesAtOnce = 96;

/** @param {HTMLElement[]} elements */
const textOf = (elements) => elements.map((element) => element.textContent).join(" ");

/**
 * Returns the pieces of a leaf's notes that a hit can lead to.
 * @param {HTMLElement} notes
 * @returns {Passage[]}
 */
function passagesOf(notes) {
  const cues = all(notes, ".cues li").map((cue) => {
    const seconds = new URLSearchParams(cue.querySelector("a")?.hash.slice(1)).get("t") ?? undefined;
    return { label: textOf(all(cue, "a")), text: textOf(all(cue, "span")), at: { t: seconds } };
  });
  const pages = all(notes, "[data-pdf]").map((page) => (
    { label: textOf(all(page, ":scope > a")), text: textOf(all(page, "p")), at: { pdf: page.dataset.pdf } }));
  return [...cues, ...pages, { label: "", text: textOf(all(notes, ".text > p, .summary, dd")), at: {} }];
}

export class Finder {
  /**
   * @param {() => Stage[]} stages
   * @param {(query: string) => void} asked called when the reader asks for other words
   */
  constructor(stages, asked) {
    this.stages = stages;
    const label = t("Search this work");
    this.input = make("input", { type: "search", dir: "auto", placeholder: label, "aria-label": label });
    this.status = make("p", { role: "status" });
    this.list = make("ol", {});
    /** Counts searches, so that one which was overtaken lists no more. */
    this.latest = 0;
    const form = make("form", { role: "search", "aria-label": label }, this.input, make("button", { class: "icon icon-search", "aria-label": t("Search") }));
    this.element = make("div", { class: "finder" }, form, this.status, this.list);

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      asked(this.input.value.trim());
      this.search(this.input.value.trim());
    });
    this.input.addEventListener("input", () => this.input.value || form.requestSubmit());
    this.list.addEventListener("click", ({ target }) => {
      const link = target instanceof Element && target.closest("a");
      if (!link) return;
      this.list.querySelector("[aria-current]")?.removeAttribute("aria-current");
      link.setAttribute("aria-current", "true");
    });
  }

  /**
   * Moves to a stage, with the focus if it has that.
   * @param {Stage} stage
   */
  moveTo(stage) {
    if (stage.element.contains(this.element)) return;
    const [focused] = all(this.element, ":focus");
    stage.panel.before(this.element);
    focused?.focus({ preventScroll: true });
    reveal(focused, this.list);
  }

  /** @param {string} query */
  async search(query) {
    const request = ++this.latest;
    const { wanted: terms, excluded } = parse(query);
    this.list.replaceChildren();
    this.status.textContent = terms.length > 0 ? t("Loading…") : "";
    if (terms.length === 0) return;
    let whole = true;
    for (const stage of this.stages()) {
      const numbers = [...stage.leaves.keys()];
      while (numbers.length > 0) {
        const next = numbers.splice(0, leavesAtOnce);
        whole = (await stage.fetch(next)) && whole;
        if (request !== this.latest) return;
        this.list.append(...next.flatMap((n) => hitsOn(stage, n, query, terms, excluded)));
      }
    }
    const count = tn("{n} result for “{query}”", "{n} results for “{query}”", this.list.childElementCount, { query });
    this.status.textContent = whole ? count : `${count}. ${t("Some pages could not be loaded. Try again.")}`;
  }
}

/**
 * Returns a list item for each passage of a leaf that holds all the terms, and none that is excluded.
 * @param {Stage} stage
 * @param {number} number
 * @param {string} query
 * @param {string[]} terms
 * @param {string[]} excluded
 */
function hitsOn(stage, number, query, terms, excluded) {
  const notes = stage.notes[number];
  const passages = notes ? passagesOf(notes) : [];
  const holds = (/** @type {Passage} */ { text }) => variety(matches(text, terms)) === terms.length && !(excluded.length && matches(text, excluded).length);
  return passages.filter(holds).map(({ label, text, at }) => {
    const href = linkTo("", { part: stage.part, page: stage.leaves[number].dataset.page, ...at, q: query });
    const where = [stage.part && stage.title?.textContent, stage.labels[number], label].filter(Boolean).join(" · ");
    return make("li", {}, make("a", { href }, drawSnippet(make("b", {}, where || t("Text")), text, terms)));
  });
}
