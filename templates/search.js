// The search page. All its state is in its address, so links and the back button simply work.

import { number } from "./cards.js";
import { byID, make } from "./dom.js";
import { changed, labelOf, panelsOf, without } from "./search/facets.js";
import { drawHit } from "./search/hits.js";
import { Index } from "./search/index.js";
import { parse } from "./search/query.js";
import { Results } from "./search/results.js";
import { t, tn } from "./words.js";

/** @import {Facet, Value} from "./search/index.js" */

// A hit with a snippet takes more room than a card, and more to fetch.
const [hitsPerPage, cardsPerPage] = [12, 20];
const mostTerms = 24;

const finder = byID("finder");
const box = /** @type {HTMLInputElement} */ (byID("q"));
const sort = /** @type {HTMLSelectElement} */ (byID("sort"));
const title = document.title;

/** @type {Promise<{index: Index, panels: ReturnType<typeof panelsOf>}> | undefined} */
let opened;
let latest = 0;
let shown = "";

async function open() {
  const index = await Index.open();
  const panels = panelsOf(index);
  byID("facets").replaceChildren(...panels.map((panel) => panel.element));
  return { index, panels };
}

/** Shows what the address asks for, unless a later address overtakes it. */
async function show() {
  const turn = ++latest;
  shown = location.search;
  finder.ariaBusy = "true";
  try {
    await search(new URLSearchParams(location.search), () => turn === latest);
  } catch (error) {
    opened = undefined; // the site may have been built anew
    fail(error);
  }
  if (turn === latest) finder.ariaBusy = "false";
}

/** @param {unknown} error */
function fail(error) {
  byID("status").textContent = t("The search could not be loaded. Try again.");
  console.error(error);
}

/**
 * @param {URLSearchParams} parameters
 * @param {() => boolean} current
 */
async function search(parameters, current) {
  const query = (box.value = parameters.get("q")?.trim() ?? "");
  const typed = parse(query);
  const [terms, excluded] = [typed.wanted.slice(0, mostTerms), typed.excluded.slice(0, mostTerms)];
  sort.value = parameters.get("sort") ?? "";
  sort.selectedIndex = Math.max(sort.selectedIndex, 0);
  const { index, panels } = await (opened ??= open());
  const chosen = await Promise.all(index.manifest.facets.flatMap((facet) =>
    [...new Set(parameters.getAll(facet.key))].filter(Boolean).map(async (text) => ({ facet, value: await index.value(facet, text) }))));
  const results = await Results.find(index, terms, chosen.map(({ value }) => value), excluded);
  const size = terms.length ? hitsPerPage : cardsPerPage;
  const pages = Math.ceil(results.works.length / size);
  const page = Math.max(1, Math.min(pages, Number.parseInt(parameters.get("page") ?? "") || 1));
  const works = (await results.first(page * size, sort.value)).slice((page - 1) * size, page * size);
  const hits = await Promise.all(works.map((n) => drawHit({ index, results, query, terms }, n)));
  if (!current()) return;
  describe(terms.length + excluded.length ? query : "", results);
  byID("chosen").replaceChildren(...chosen.map(drawChosen));
  byID("results").className = terms.length ? "hits" : "cards";
  byID("results").replaceChildren(...hits);
  byID("paging").replaceChildren(...(pages > 1 ? [drawPaging(page, pages)] : []));
  await Promise.all(panels.map((panel) => panel.show(results)));
}

/**
 * @param {string} query
 * @param {Results} results
 */
function describe(query, { works: { length: count }, folded }) {
  byID("status").textContent = query
    ? tn("{n} result for “{query}”", "{n} results for “{query}”", count, { query })
    : tn("{n} work", "{n} works", count);
  if (folded) byID("status").append(" ", make("small", {}, tn("with {n} part", "with {n} parts", folded)));
  byID("heading").textContent = query ? t("Search") : t("Browse");
  byID("nothing").hidden = count > 0;
  byID("tools").hidden = count === 0;
  sort.options[0].text = query ? t("Relevance") : t("Catalog order");
  document.title = query ? `${query} · ${title}` : title;
}

/** @param {{facet: Facet, value: Value}} choice */
function drawChosen({ facet, value }) {
  return make("li", {}, make("a", { href: without(facet.key, value[0]) },
    make("span", { class: "visually-hidden" }, t("Remove"), " "),
    make("span", { class: "muted" }, facet.label), " ", make("span", { dir: "auto" }, labelOf(facet, value))));
}

/**
 * Draws the links to other pages as partials/paging.html does.
 * @param {number} page
 * @param {number} pages
 */
function drawPaging(page, pages) {
  const href = (/** @type {number} */ n) => changed((parameters) => n > 1 && parameters.set("page", String(n)));
  const near = [...new Set([1, page - 2, page - 1, page, page + 1, page + 2, pages])].filter((n) => n >= 1 && n <= pages);
  const steps = near.flatMap((n, i) => [
    ...(n > near[i - 1] + 1 ? [make("li", {}, "…")] : []),
    make("li", {}, make("a", { href: href(n), "aria-current": n === page && "page" }, number(n))),
  ]);
  return make("nav", { class: "paging", "aria-label": t("Pages") },
    page > 1 && make("a", { class: "button", rel: "prev", href: href(page - 1) }, t("Previous")),
    make("ol", {}, ...steps),
    page < pages && make("a", { class: "button", rel: "next", href: href(page + 1) }, t("Next")));
}

/** @param {string} address */
function go(address) {
  history.pushState(null, "", address);
  return show();
}

/**
 * @param {string} name
 * @param {string} value
 */
const set = (name, value) => go(changed((parameters) => (value ? parameters.set(name, value) : parameters.delete(name))));

box.form?.addEventListener("submit", (event) => {
  event.preventDefault();
  set("q", box.value.trim());
});
sort.addEventListener("change", () => set("sort", sort.value));
byID("filters").addEventListener("click", () => {
  byID("filters").ariaExpanded = String(finder.classList.toggle("filtering"));
});
finder.addEventListener("click", async (event) => {
  const link = /** @type {Element} */ (event.target).closest("a");
  if (!link || !/^(\?|\.\/$)/.test(link.getAttribute("href") ?? "") || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  await go(link.href);
  byID("status").focus(); // the link is gone, and the results start here
});
addEventListener("popstate", () => location.search === shown || show());
addEventListener("unhandledrejection", (event) => fail(event.reason));
finder.hidden = false;
show();
