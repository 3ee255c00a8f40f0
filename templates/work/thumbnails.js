// A grid of all the leaves of a stage, which lies over its screen.

import { make, reveal } from "../dom.js";
import { t } from "../words.js";

/** @import {Stage} from "./stage.js" */

export class Thumbnails {
  /**
   * @param {Stage} stage
   * @param {HTMLElement} opener the button that shows and hides it
   */
  constructor(stage, opener) {
    this.stage = stage;
    this.opener = opener;
    this.buttons = stage.leaves.map((leaf, n) => {
      const src = leaf.dataset.thumbnail ?? leaf.querySelector("img")?.src;
      const picture = make("span", { class: "card-picture" }, src && make("img", { loading: "lazy", alt: "", src }));
      const choice = make("button", { type: "button", tabindex: "-1" }, picture, make("span", { dir: "auto" }, stage.labels[n]));
      choice.addEventListener("click", () => {
        this.toggle(false);
        stage.screen.focus({ preventScroll: true });
        stage.go(n);
      });
      return choice;
    });
    const attributes = { class: "thumbnails", role: "group", "aria-label": t("All pages"), dir: stage.forward < 0 ? "rtl" : "ltr", hidden: "" };
    this.element = make("div", attributes, ...this.buttons);
    this.element.addEventListener("keydown", (event) => this.press(event));
    stage.screen.after(this.element);
  }

  /** @param {boolean} [open] */
  toggle(open = Boolean(this.element.hidden)) {
    this.element.hidden = !open;
    this.stage.screen.inert = open;
    this.opener.setAttribute("aria-expanded", String(open));
    if (!open) return;
    this.buttons.forEach((choice, n) => (choice.ariaCurrent = this.stage.shown.includes(n) ? "true" : null));
    this.focus(this.stage.shown[0] ?? 0);
  }

  /**
   * The grid is one stop for the tab key, however many leaves it has.
   * @param {number} number
   */
  focus(number) {
    const choice = this.buttons[Math.max(0, Math.min(number, this.buttons.length - 1))];
    this.element.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
    choice.tabIndex = 0;
    choice.focus({ preventScroll: true });
    reveal(choice, this.element);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.key === "Escape") {
      this.toggle(false);
      this.opener.focus();
      return;
    }
    const { forward } = this.stage;
    const row = getComputedStyle(this.element).gridTemplateColumns.split(" ").length;
    const step = {
      ArrowLeft: -forward, ArrowRight: forward, ArrowUp: -row, ArrowDown: row,
      PageUp: -3 * row, PageDown: 3 * row, Home: -Infinity, End: Infinity,
    }[event.key];
    if (step === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.focus(this.buttons.findIndex((choice) => choice === event.target) + step);
  }
}
