// Draws a result: its card, the compounds that it is in, and the words in their setting.

import { drawCard } from "../cards.js";
import { make } from "../dom.js";
import { t, tn } from "../words.js";
import { matches, wholeWords } from "./query.js";
import { drawSnippet, leadIn, linkTo, marked, variety } from "./snippet.js";

/**
 * @import {Index, Line, Passage, Work} from "./index.js"
 * @typedef {{index: Index, results: import("./results.js").Results, query: string, terms: string[]}} Search
 */

const placesAtOnce = 10;

/**
 * @param {Search} search
 * @param {number} n
 */
export async function drawHit(search, n) {
  const { index, results, query, terms } = search;
  const work = await index.work(n);
  const inside = results.passages(n);
  const first = results.describes(n) ? undefined : await index.passage(work, /** @type {number} */ (inside.shift()));
  const place = first && placeIn(search, work, first);
  const link = place?.link ?? linkTo(work.link, { q: query });
  const inTitle = matches(work.title, terms);
  const hit = drawCard({ ...work, link, image: first?.image ?? work.image }, marked(work.title, inTitle));
  for (const parent of work.parents ?? []) {
    const anchor = make("a", { href: linkTo(parent.link, { part: work.slug, ...place?.at, q: query }), dir: "auto" }, parent.title);
    hit.append(make("p", { class: "hit-parent" }, t("Part of"), " ", anchor));
  }
  if (!terms.length) return hit;
  const wanted = terms.filter((term) => !inTitle.some((word) => word.text === term));
  const snippet = place?.snippet ?? describe(work.lines ?? [], terms, wanted);
  if (snippet) hit.append(snippet);
  if (inside.length) hit.append(morePlaces(search, work, inside));
  return hit;
}

/**
 * Returns a snippet from a work's fields: where the wanted terms are, or else the start of the longest.
 * @param {Line[]} lines
 * @param {string[]} terms
 * @param {string[]} wanted
 */
function describe(lines, terms, wanted) {
  if (wanted.length && lines.length) {
    const [label, text] = bestLine(lines, wanted);
    return drawSnippet(make("b", {}, String(label)), text, terms);
  }
  const [longest] = lines.map(([, text]) => text).sort((a, b) => b.length - a.length);
  return longest?.length > leadIn && drawSnippet("", longest, terms);
}

/**
 * Returns the place in a passage where the terms are, with a snippet that leads there.
 * @param {Search} search
 * @param {Work} work
 * @param {Passage} passage
 */
function placeIn({ query, terms }, work, passage) {
  const [where, text] = bestLine(passage.lines, terms);
  const timed = typeof where === "number";
  const at = { page: passage.page, pdf: passage.pdf?.toString(), t: timed ? String(where) : undefined };
  const link = linkTo(work.link, { ...at, q: query });
  const page = passage.page && (/\p{L}/u.test(passage.title ?? "") ? passage.title : t("Page {n}", { n: passage.title ?? passage.number ?? "" }));
  const label = timed ? clock(where) : page || (passage.pdf && t("Page {n}", { n: passage.pdf })) || where || t("Text");
  return { at, link, snippet: drawSnippet(make("a", { href: link }, label), text === label ? "" : text, terms) };
}

/**
 * Returns a button that shows further passages of a work, a few at a time.
 * @param {Search} search
 * @param {Work} work
 * @param {number[]} passages
 */
function morePlaces(search, work, passages) {
  const button = make("button", { type: "button", class: "more" }, tn("{n} more place inside", "{n} more places inside", passages.length));
  button.addEventListener("click", async () => {
    const next = await Promise.all(passages.slice(0, placesAtOnce).map((n) => search.index.passage(work, n)));
    const snippets = next.map((passage) => placeIn(search, work, passage).snippet);
    const rest = passages.slice(placesAtOnce);
    button.replaceWith(...snippets, ...(rest.length ? [morePlaces(search, work, rest)] : []));
    snippets[0].querySelector("a")?.focus();
  });
  return button;
}

/**
 * Returns the first of the lines that hold the most terms. A phrase may run from one cue into the next.
 * @param {Line[]} lines
 * @param {string[]} terms
 */
function bestLine(lines, terms) {
  const joined = lines.flatMap(([where, text], i) =>
    typeof where === "number" && i + 1 < lines.length ? [/** @type {Line} */ ([where, `${text} ${lines[i + 1][1]}`])] : []);
  const choices = terms.some((term) => wholeWords(term).length > 1) ? [...lines, ...joined] : lines;
  const held = choices.map(([, text]) => variety(matches(text, terms)));
  return choices[held.indexOf(Math.max(...held))];
}

/** @param {number} seconds */
function clock(seconds) {
  const pad = (/** @type {number} */ n) => String(Math.floor(n % 60)).padStart(2, "0");
  const minutes = seconds < 3600 ? Math.floor(seconds / 60) : `${Math.floor(seconds / 3600)}:${pad(seconds / 60)}`;
  return `${minutes}:${pad(seconds)}`;
}
