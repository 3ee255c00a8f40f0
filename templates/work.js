// The work page: it shows the part, page and moment that the address names,
// and keeps the address in step with what the reader chooses.

import { all, button, reveal } from "./dom.js";
import { termsOf } from "./search/query.js";
import { find, mark } from "./work/mark.js";
import { Stage } from "./work/stage.js";
import { t } from "./words.js";

const parts = all(document, ".part");
const tabs = all(document, ".strip a");

/** @type {Map<Element, Stage>} */
const stages = new Map();

/** @type {HTMLElement | undefined} */
let chosen;

/** @type {import("./work/finder.js").Finder | undefined} */
let finder;

const previewing = document.querySelector('script[src^="/_gen/"]') !== null;

const fragment = () => new URLSearchParams(location.hash.slice(1));

/**
 * Returns the stage of a part, or the work's own, which is set up when first asked for.
 * @param {HTMLElement} [part]
 */
function stageOf(part) {
  const [element] = all(part ?? document, `${part ? ":scope" : ".work"} > .stage:not(.bare)`);
  if (element && !stages.has(element)) {
    const stage = new Stage(element, (page) => remember(part, page));
    stages.set(element, stage);
    if (previewing) import("./work/step.js").then(({ offerStep }) => offerStep(stage));
  }
  return stages.get(element);
}

/**
 * Turning a page changes the address without adding to the browser's history.
 * @param {HTMLElement | undefined} part
 * @param {string | undefined} page
 * @param {string | null} [q] the words to mark
 */
function remember(part, page, q = fragment().get("q")) {
  const named = Object.entries({ part: part?.dataset.part, page, q });
  const place = new URLSearchParams(named.flatMap(([key, value]) => (value ? [[key, value]] : [])));
  history.replaceState(null, "", `#${place}`);
}

/** @param {HTMLElement} part */
function choose(part) {
  if (part === chosen) return;
  if (chosen) stageOf(chosen)?.leave();
  chosen?.classList.remove("current");
  (chosen = part).classList.add("current");
  document.querySelector(".strip [aria-current]")?.removeAttribute("aria-current");
  const tab = tabs[parts.indexOf(part)];
  tab?.setAttribute("aria-current", "true");
  reveal(tab, tab?.closest("ol"));
}

/** Shows what the address names. A place that the work lacks opens it at its start. */
function open() {
  const place = fragment();
  const page = place.get("page");
  const terms = termsOf(place.get("q") ?? "");
  const leaf = page ? document.querySelector(`[data-page="${CSS.escape(page)}"]`) : null;
  const part =
    parts.find((p) => p.dataset.part === place.get("part")) ??
    parts.find((p) => p.contains(leaf)) ??
    parts.find((p) => find(p.textContent ?? "", terms).length > 0) ??
    parts[0];
  if (part) choose(part);
  const seconds = Number.parseFloat(place.get("t") ?? "");
  const [own, inner] = [stageOf(), part && stageOf(part)];
  const pdf = Number.parseInt(place.get("pdf") ?? "");
  inner?.open({ page, seconds, terms, pdf });
  own?.open(place.has("part") && inner ? { page, seconds: NaN, terms } : { page, seconds, terms, pdf });
  placeFinder();
  for (const text of all(document, ".work > .about, .work > .bare, .current > .about, .current > .bare")) {
    mark(text, terms);
  }
  const unpictured = leaf?.closest(".bare") ? leaf : null;
  (unpictured?.querySelector("mark") ?? unpictured)?.scrollIntoView({ block: "nearest" });
}

/** The work has one search form, which goes with the text that is in view. */
function placeFinder() {
  const stage = [chosen && stageOf(chosen), stageOf()].find((s) => s?.panel.isConnected);
  if (stage) finder?.moveTo(stage);
}

async function offerSearch() {
  const { Finder } = await import("./work/finder.js");
  finder = new Finder(() => [undefined, ...parts].flatMap((part) => stageOf(part) ?? []), (query) => {
    const stage = stages.get(finder?.element.closest(".stage") ?? document.body);
    remember(chosen, stage?.leaves[stage.shown[0]]?.dataset.page, query);
    open();
  });
  finder.input.value = fragment().get("q") ?? "";
  placeFinder();
}

/**
 * Follows a link within the work, keeping the words to mark and the page's scroll.
 * @param {MouseEvent} event
 */
function follow(event) {
  const link = event.target instanceof Element && event.target.closest('.work a[href^="#"]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const place = new URLSearchParams(link.getAttribute("href")?.slice(1));
  const q = fragment().get("q");
  if (q && !place.has("q")) place.set("q", q);
  const elsewhere = place.has("part") && place.get("part") !== chosen?.dataset.part;
  history[elsewhere ? "pushState" : "replaceState"](null, "", `#${place}`);
  open();
  if (place.has("t")) stages.get(link.closest(".stage") ?? link)?.play();
}

/** @param {KeyboardEvent} event */
function stepAlongStrip(event) {
  const forward = document.dir === "rtl" ? -1 : 1;
  const at = tabs.findIndex((tab) => tab === event.target);
  const to = { ArrowLeft: at - forward, ArrowRight: at + forward, Home: 0, End: tabs.length - 1 }[event.key];
  if (to === undefined || !tabs[to] || event.altKey || event.metaKey) return;
  event.preventDefault();
  tabs[to].focus();
  tabs[to].click();
}

function offerCitation() {
  const [citation] = all(document, ".citation");
  if (!citation || !navigator.clipboard) return;
  const copy = button("button small", t("Copy the citation"), () => {
    navigator.clipboard.writeText(citation.textContent ?? "").then(
      () => (copy.textContent = t("Copied")),
      () => getSelection()?.selectAllChildren(citation),
    );
  });
  copy.setAttribute("aria-live", "polite");
  citation.after(copy);
}

document.addEventListener("click", follow);
all(document, ".strip")[0]?.addEventListener("keydown", stepAlongStrip);
addEventListener("hashchange", () => {
  // Other fragments, such as the link that skips to the content, leave the stage as it is.
  if (location.hash === "" || location.hash.includes("=")) open();
});
document.querySelector(".work")?.classList.add("ready");
if (document.querySelector("[data-later-text], .stage:not(.bare) :is(.text, .cues)")) offerSearch();
open();
offerCitation();
