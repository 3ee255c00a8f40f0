// Filters a data dictionary by word, level and genre. The filters are kept in
// the address, so that a cataloger can bookmark the view that they work with.

import { all, byID } from "./dom.js";
import { t, tn } from "./words.js";

const form = byID("filters");
const controls = /** @type {HTMLInputElement[]} */ (all(form, "[name]"));

/** @param {string} text */
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/**
 * @param {string | undefined} keys parted by spaces
 * @param {string} key or "" for any
 */
const has = (keys, key) => (key ? (keys ?? "").split(" ").includes(key) : Boolean(keys));

/**
 * Returns the parts of a field that are searched: those that the dictionary
 * wrote, and that are shown for the chosen level.
 * @param {HTMLElement} field
 */
const written = (field) => all(field, "h3, .definition, .block:not([hidden]) .wording > *, .field-settings code");

function chosen() {
  const query = new URLSearchParams();
  for (const control of controls) {
    if (control.type === "checkbox" ? control.checked : control.value) query.set(control.name, control.value);
  }
  return query;
}

/** @param {URLSearchParams} query */
function choose(query) {
  for (const control of controls) {
    if (control.type === "checkbox") control.checked = query.has(control.name);
    else control.value = query.get(control.name) ?? "";
  }
  for (const select of form.querySelectorAll("select")) select.selectedIndex = Math.max(select.selectedIndex, 0);
}

function filter() {
  const query = chosen();
  const level = query.get("level") ?? "";
  const genre = query.get("genre");
  const words = fold(query.get("q") ?? "").split(/\s+/).filter(Boolean);
  for (const element of all(document, "[data-levels]")) element.hidden = !has(element.dataset.levels, level);

  const fields = all(document, ".field");
  for (const field of fields) {
    const text = words.length ? fold(written(field).map((part) => part.textContent).join(" ")) : "";
    field.hidden =
      Boolean(genre && field.parentElement?.dataset.genre !== genre) ||
      Boolean(level && !has(field.dataset.listed, level)) ||
      (query.has("required") && !has(field.dataset.required, level)) ||
      !words.every((word) => text.includes(word));
  }
  const shown = fields.filter((field) => !field.hidden);
  const ids = new Set(shown.map((field) => field.id));
  const genres = new Set(shown.map((field) => field.parentElement?.dataset.genre));
  for (const element of all(document, "[data-entry]")) element.hidden = !ids.has(element.dataset.entry ?? "");
  for (const element of all(document, "[data-genre]")) element.hidden = !genres.has(element.dataset.genre);
  byID("no-fields").hidden = shown.length > 0;
  all(form, "[role=status]")[0].textContent =
    shown.length === fields.length ? tn("{n} field", "{n} fields", fields.length) : t("{n} of {total} fields", { n: shown.length, total: fields.length });
  highlight(words.length ? shown.flatMap(written) : [], words.filter((word) => word.length > 1));
}

/**
 * @param {HTMLElement[]} parts
 * @param {string[]} words
 */
function highlight(parts, words) {
  if (!CSS.highlights) return;
  const marks = new Highlight();
  for (const part of parts) {
    for (const walker = document.createTreeWalker(part, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
      const node = /** @type {Text} */ (walker.currentNode);
      const text = fold(node.data);
      // Where folding changes the length, places in it are not places in the node.
      for (const word of text.length === node.length ? words : []) {
        for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length)) {
          marks.add(new StaticRange({ startContainer: node, startOffset: at, endContainer: node, endOffset: at + word.length }));
        }
      }
    }
  }
  CSS.highlights.set("sought", marks);
}

function update() {
  filter();
  const url = new URL(location.href);
  url.search = chosen().toString();
  history.replaceState(null, "", url);
}

/** A link to guidance always shows it, whatever the filters were. */
function reveal() {
  const target = document.getElementById(location.hash.slice(1));
  if (target?.closest("[hidden]")) {
    choose(new URLSearchParams());
    update();
  }
  target?.scrollIntoView();
}

form.hidden = false;
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  // The place in the address may be about to be filtered out.
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  update();
  const body = all(document, ".dictionary-body")[0];
  if (body.getBoundingClientRect().top < 0) body.scrollIntoView();
});
addEventListener("hashchange", reveal);
choose(new URLSearchParams(location.search));
filter();
reveal();
