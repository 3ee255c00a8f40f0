// A stage shows a work's leaves in turn, with their contents and text beside them.

import { all, button, make, reveal } from "../dom.js";
import { split } from "../search/fold.js";
import { t } from "../words.js";
import { fetchLeaf, isLink } from "./batches.js";
import { offerFrame, openPDF, stopFrame } from "./frames.js";
import { boxesOf, find, mark } from "./mark.js";
import { Player, slack, timeOf } from "./player.js";
import { Lens } from "./zoom.js";

const wide = matchMedia("(min-width: 56rem)");

/** @param {HTMLElement | undefined} leaf */
const isPicture = (leaf) => leaf?.classList.contains("kind-image") === true;

/**
 * A scan that is much wider than tall already shows two pages.
 * @param {HTMLElement | undefined} leaf
 */
function canFace(leaf) {
  const image = leaf?.querySelector("img");
  return isPicture(leaf) && Number(image?.getAttribute("width")) <= 1.2 * Number(image?.getAttribute("height"));
}

/**
 * Returns the leaf that a reader means: the one with that label, or whose label
 * ends in that, as "Page xii" does, or else the one at that position.
 * @param {string} typed
 * @param {string[]} labels
 */
function numberOf(typed, labels) {
  const words = (/** @type {string} */ text) => ` ${split(text).map((word) => word.text).join(" ")}`;
  const [wanted, known] = [words(typed), labels.map(words)];
  if (!wanted.trim()) return -1;
  const named = [known.indexOf(wanted), known.findIndex((label) => label.endsWith(wanted))];
  return named.find((n) => n >= 0) ?? Number(typed) - 1;
}

export class Stage {
  /**
   * @param {HTMLElement} element
   * @param {(page: string | undefined) => void} turned called when the reader turns to a page
   */
  constructor(element, turned) {
    this.element = element;
    this.turned = turned;
    this.screen = all(element, ".screen")[0];
    this.title = element.closest(".part, .work")?.querySelector("h1, h2");
    this.part = element.closest(".part")?.getAttribute("data-part") ?? undefined;
    const direction = element.dataset.direction ?? (this.title?.matches(":dir(rtl)") ? "right-to-left" : "");
    /** 1 if later pages lie to the right. */
    this.forward = direction === "right-to-left" ? -1 : 1;
    /** 1 if they lie below, -1 if above. */
    this.downward = { "top-to-bottom": 1, "bottom-to-top": -1 }[direction] ?? 0;
    this.lens = new Lens(this.screen, (step) => this.turn(step * this.forward));
    this.leaves = all(element, ".leaf");
    this.notes = this.leaves.map((leaf) => all(leaf, ".notes").at(0));
    this.labels = this.leaves.map((leaf) => (isLink(leaf) ? leaf.textContent : leaf.dataset.label) ?? "");
    this.entries = all(element, ".contents a");
    this.numbers = new Map(this.leaves.map((leaf, i) => [leaf.dataset.page, i]));
    /** @type {Map<number, Player>} */
    this.players = new Map();
    /** @type {number[]} the leaves in view */
    this.shown = [];
    /** @type {string[]} */
    this.terms = [];
    /** Counts requests for a leaf, so that one which was overtaken shows nothing. */
    this.latest = 0;
    /** @type {import("./thumbnails.js").Thumbnails | undefined} */
    this.thumbnails = undefined;

    this.reading = make("div", { class: "reading" });
    this.panel = make("div", { class: "panel" }, ...all(element, ".contents"), this.reading);
    this.label = make("output", { dir: document.dir });
    this.slider = make("input", { type: "range", min: "0", max: String(this.leaves.length - 1), "aria-label": t("Page") });
    this.previous = button("icon icon-previous", t("Previous page"), () => this.turn(-1));
    this.next = button("icon icon-next", t("Next page"), () => this.turn(1));
    this.furnish();
  }

  furnish() {
    const { element, screen, panel } = this;
    const name = this.title?.textContent ?? "";
    element.classList.toggle("leftward", this.forward < 0);
    for (const [box, label] of /** @type {const} */ ([[screen, name], [panel, t("Contents and text")]])) {
      box.tabIndex = 0;
      box.setAttribute("role", "group");
      box.setAttribute("aria-label", label);
    }
    element.append(this.toolbar());
    if (this.entries.length > 0 || "laterText" in element.dataset || this.notes.some(Boolean)) element.append(panel);
    if (!element.contains(panel) && !this.leaves.some(isPicture)) element.classList.add("plain");
    const read = this.notes.some((notes) => notes?.querySelector(".text, .cues"));
    const chapters = panel.querySelector(".contents .clock") !== null;
    panel.querySelector("details")?.toggleAttribute("open", chapters || (!read && wide.matches));
    element.addEventListener("keydown", (event) => this.press(event));
    element.addEventListener("timeupdate", () => this.markContents(), true);
    screen.addEventListener("pointerdown", () => screen.focus({ preventScroll: true }));
    wide.addEventListener("change", () => {
      const [first] = this.shown;
      if (first !== undefined && this.spread(first).length !== this.shown.length) this.show(first);
    });
  }

  toolbar() {
    const bar = make("div", { class: "toolbar" });
    if (this.leaves.length > 1) {
      this.slider.addEventListener("input", () => this.describe(this.spread(this.slider.valueAsNumber)));
      this.slider.addEventListener("change", () => this.go(this.slider.valueAsNumber));
      bar.append(make("div", { class: "turning", dir: this.forward < 0 ? "rtl" : "ltr" }, this.previous, this.next, this.pageForm(), this.slider, this.label));
      const opener = button("icon icon-grid", t("All pages"), async () => {
        const { Thumbnails } = await import("./thumbnails.js");
        (this.thumbnails ??= new Thumbnails(this, opener)).toggle();
      });
      opener.setAttribute("aria-expanded", "false");
      bar.append(opener);
    }
    const zooming = make("div", { class: "zooming" },
      button("icon icon-out", t("Zoom out"), () => this.lens.zoom?.by(1 / 1.6)),
      button("icon icon-in", t("Zoom in"), () => this.lens.zoom?.by(1.6)),
      button("icon icon-fit", t("Fit to the frame"), () => this.lens.zoom?.fit()),
      button("icon icon-rotate", t("Rotate"), () => this.lens.zoom?.rotate()),
    );
    if (this.leaves.some(isPicture)) bar.append(zooming);
    if (document.fullscreenEnabled) bar.append(button("icon icon-full", t("Full screen"), () => this.toggleFullScreen()));
    return bar;
  }

  pageForm() {
    const input = make("input", { placeholder: t("Page"), title: t("Go to page"), "aria-label": t("Go to page"), enterkeyhint: "go", autocomplete: "off" });
    const form = make("form", {}, input);
    input.addEventListener("input", () => input.setCustomValidity(""));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const number = numberOf(input.value, this.labels);
      if (this.leaves[number]) {
        form.reset();
        this.go(number);
      } else if (input.value) {
        input.setCustomValidity(t("There is no such page."));
        input.reportValidity();
      }
    });
    return form;
  }

  toggleFullScreen() {
    // A refusal leaves the page as it was, which is all that could be done about it.
    (document.fullscreenElement ? document.exitFullscreen() : this.element.requestFullscreen()).catch(() => {});
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const fromControl = event.target instanceof Element && event.target.closest("input, select, video, audio, .panel, .finder, .thumbnails");
    if (fromControl || event.altKey || event.ctrlKey || event.metaKey) return;
    const zoom = this.lens.zoom;
    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => this.turn(-this.forward), ArrowRight: () => this.turn(this.forward),
      f: () => this.toggleFullScreen(),
      ...(this.leaves.length > 1 && {
        PageUp: () => this.turn(-1), PageDown: () => this.turn(1),
        Home: () => this.go(0), End: () => this.go(this.leaves.length - 1),
      }),
      ...(this.downward !== 0 && { ArrowUp: () => this.turn(-this.downward), ArrowDown: () => this.turn(this.downward) }),
      ...(zoom && {
        "+": () => zoom.by(1.6), "=": () => zoom.by(1.6), "-": () => zoom.by(1 / 1.6),
        0: () => zoom.fit(), r: () => zoom.rotate(),
      }),
      ...(zoom?.close && {
        ArrowLeft: () => zoom.pan(-1, 0), ArrowRight: () => zoom.pan(1, 0),
        ArrowUp: () => zoom.pan(0, -1), ArrowDown: () => zoom.pan(0, 1),
      }),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  /**
   * Shows a page or a moment; or failing those, where the words are first found.
   * @param {{page: string | null, seconds: number, terms: string[], pdf?: number}} place
   */
  open({ page, seconds, terms, pdf }) {
    const timed = Number.isFinite(seconds) && seconds >= 0;
    let number = page ? (this.numbers.get(page) ?? -1) : -1;
    if (number < 0 && timed) number = this.leaves.findIndex((leaf) => leaf.querySelector("audio, video"));
    const holds = (/** @type {Element | null | undefined} */ text) => find(text?.textContent ?? "", terms).length > 0;
    if (number < 0 && pdf) number = this.notes.findIndex((notes) => holds(notes?.querySelector(`[data-pdf="${pdf}"]`)));
    if (number < 0 && terms.length > 0) number = this.notes.findIndex(holds);
    const sameWords = String(terms) === String(this.terms);
    this.terms = terms;
    number = Math.max(number, 0);
    this.whenFetched(number, () => {
      if (!sameWords || !this.shown.includes(number)) this.show(number);
      if (timed) this.players.get(number)?.seek(seconds);
      if (pdf) this.showPDFPage(number, pdf);
      this.markContents();
    });
  }

  /**
   * @param {number} number of the leaf
   * @param {number} page
   */
  showPDFPage(number, page) {
    const text = this.reading.querySelector(`[data-pdf="${page}"]`);
    if (!text) return;
    openPDF(this.leaves[number], page);
    reveal(text.querySelector("mark") ?? text, this.panel);
  }

  /**
   * Puts leaves in the place of their links, and returns whether it could.
   * @param {number[]} numbers
   */
  async fetch(numbers) {
    await Promise.all(numbers.map(async (n) => {
      const link = this.leaves[n];
      const leaf = isLink(link) && (await fetchLeaf(link));
      if (!leaf || this.leaves[n] !== link) return;
      leaf.id = link.id;
      link.replaceWith(leaf);
      [this.leaves[n], this.notes[n]] = [leaf, all(leaf, ".notes").at(0)];
      if (this.notes[n] && !this.panel.isConnected) this.element.append(this.panel);
    }));
    // A link stands in for a leaf that could not be had before.
    if (this.shown.some((n) => !this.leaves[n].classList.contains("current"))) this.show(this.shown[0]);
    return !numbers.some((n) => isLink(this.leaves[n]));
  }

  /**
   * Acts once a leaf and those that may face it are here, unless another is asked for first.
   * @param {number} number
   * @param {() => void} act
   */
  whenFetched(number, act) {
    const request = ++this.latest;
    const near = [number - 1, number, number + 1];
    this.thumbnails?.toggle(false);
    if (near.some((n) => isLink(this.leaves[n]))) this.fetch(near).then(() => request === this.latest && act());
    else act();
  }

  play() {
    // The player itself says so if the recording cannot be played.
    this.players.get(this.shown[0])?.media.play().catch(() => {});
  }

  /** Makes way for another part. */
  leave() {
    this.latest++;
    this.putAway();
    this.lens.release();
  }

  putAway() {
    for (const number of this.shown) {
      this.leaves[number].classList.remove("current");
      this.players.get(number)?.media.pause();
      stopFrame(this.leaves[number]);
    }
    this.lens.clear();
    this.shown = [];
  }

  /** @param {number} step 1 or -1 */
  turn(step) {
    this.go(step > 0 ? Math.max(...this.shown) + 1 : this.shown[0] - 1);
  }

  /** @param {number} number */
  go(number) {
    if (!this.leaves[number]) return;
    this.whenFetched(number, () => {
      if (this.shown.includes(number)) return;
      this.show(number);
      this.turned(this.leaves[number].dataset.page);
    });
  }

  /**
   * Returns a leaf with the one that faces it. A book's first leaf stands alone.
   * @param {number} number
   */
  spread(number) {
    const pair = number % 2 === 1 ? [number, number + 1] : [number - 1, number];
    const facing = wide.matches && this.downward === 0 && "bound" in this.element.dataset && pair.every((n) => canFace(this.leaves[n]));
    return facing ? pair : [number];
  }

  /** @param {number} number */
  show(number) {
    this.putAway();
    this.shown = this.spread(number);
    this.reading.replaceChildren(...this.shown.flatMap((n) => this.notes[n] ?? []));
    mark(this.reading, this.terms);
    for (const n of this.shown) this.present(n);
    if (isPicture(this.leaves[number])) {
      const pictures = this.shown.map((n) => ({ figure: all(this.leaves[n], "figure")[0], boxes: boxesOf(this.notes[n], this.terms) }));
      this.lens.show(this.forward < 0 ? pictures.toReversed() : pictures);
    }
    this.slider.valueAsNumber = number;
    this.describe(this.shown);
    this.previous.setAttribute("aria-disabled", String(this.shown.includes(0)));
    this.next.setAttribute("aria-disabled", String(this.shown.includes(this.leaves.length - 1)));
    this.markContents();
    if (!this.panel.querySelector("details[open]")) this.panel.scrollTop = 0;
    reveal(this.reading.querySelector(":not([hidden]) > li mark, .text mark"), this.panel);
  }

  /** @param {number} number */
  present(number) {
    const leaf = this.leaves[number];
    leaf.classList.add("current");
    const media = leaf.querySelector("audio, video");
    if (media instanceof HTMLMediaElement && !this.players.has(number)) {
      this.players.set(number, new Player(media, this.notes[number]));
    }
    this.players.get(number)?.preferMarked();
    offerFrame(leaf);
    const image = leaf.querySelector("img");
    if (image?.complete && image.currentSrc && image.naturalWidth === 0) explainAbsence(image);
    else image?.addEventListener("error", () => explainAbsence(image), { once: true });
  }

  /** @param {number[]} numbers */
  describe(numbers) {
    this.label.textContent = numbers.map((n) => this.labels[n]).join(" – ");
    const position = t("{number} of {count}", { number: numbers.map((n) => n + 1).join("–"), count: this.leaves.length });
    this.slider.setAttribute("aria-valuetext", position);
    this.label.prepend(make("span", { class: "clock" }, position), " ");
  }

  /** Marks the entry of the contents that the reader has most lately reached. */
  markContents() {
    const now = this.players.get(this.shown[0])?.media.currentTime ?? 0;
    let reached;
    let least = Infinity;
    for (const entry of this.entries) {
      const page = new URLSearchParams(entry.getAttribute("href")?.slice(1)).get("page");
      const behind = page ? Math.max(...this.shown) - (this.numbers.get(page) ?? NaN) : now + slack - timeOf(entry);
      if (behind >= 0 && behind <= least) [reached, least] = [entry, behind];
    }
    this.panel.querySelector(".contents [aria-current]")?.removeAttribute("aria-current");
    reached?.setAttribute("aria-current", "true");
  }
}

/**
 * A picture on another host may have gone.
 * @param {HTMLImageElement} image
 */
function explainAbsence(image) {
  const link = image.closest("a");
  const said = link ? t("The picture could not be fetched from {host}.", { host: new URL(link.href).hostname }) : "";
  image.replaceWith(make("span", { class: "absent" }, make("span", { class: "card-picture" }), said));
}
