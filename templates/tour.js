// Shows the steps of a guided tour in turn, beneath one viewer that follows them.

import { all, button, make } from "./dom.js";
import { t } from "./words.js";
import { Lens } from "./work/zoom.js";

class Tour {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.steps = all(element, ":scope > .tour-step");
    this.sights = this.steps.map((step) => all(step, ".tour-sight").at(0));
    this.at = -1;
    this.forward = document.dir === "rtl" ? -1 : 1;
    this.screen = make("div", { class: "screen" });
    this.lens = new Lens(this.screen, (step) => this.go(this.at + step * this.forward));
    this.position = make("output", {});
    this.previous = button("icon icon-previous", t("Previous step"), () => this.go(this.at - 1));
    this.next = button("icon icon-next", t("Next step"), () => this.go(this.at + 1));
    const zooming = make("div", { class: "zooming" },
      button("icon icon-out", t("Zoom out"), () => this.lens.zoom?.by(1 / 1.6)),
      button("icon icon-in", t("Zoom in"), () => this.lens.zoom?.by(1.6)),
    );
    const toolbar = make("div", { class: "toolbar" }, this.previous, this.next, this.position, zooming);
    toolbar.addEventListener("keydown", (event) => this.press(event));
    element.append(this.screen, toolbar, make("div", { class: "tour-steps", "aria-live": "polite" }, ...this.steps));
    element.classList.add("ready");
    element.setAttribute("role", "group");
    element.setAttribute("aria-label", t("Guided tour"));
    this.go(0);
    addEventListener("hashchange", () => this.showTarget());
    this.showTarget();
  }

  /** A footnote leads back to the step that cites it. */
  showTarget() {
    this.go(this.steps.findIndex((step) => step.querySelector(":target")));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const to = { ArrowLeft: this.at - this.forward, ArrowRight: this.at + this.forward, Home: 0, End: this.steps.length - 1 }[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.go(to);
  }

  /** @param {number} number */
  go(number) {
    if (!this.steps[number] || number === this.at) return;
    const [last, sight] = [this.sights[this.at], this.sights[number]];
    playerOf(last)?.pause();
    if (last) this.steps[this.at].querySelector("figure")?.prepend(last);
    if (sight) this.screen.prepend(sight);
    this.at = number;
    this.steps.forEach((step, n) => step.classList.toggle("current", n === number));
    this.position.textContent = t("{number} of {count}", { number: number + 1, count: this.steps.length });
    this.previous.setAttribute("aria-disabled", String(number === 0));
    this.next.setAttribute("aria-disabled", String(number === this.steps.length - 1));

    const region = sight?.dataset.region?.split(",").map(Number);
    if (region && pictureOf(sight) === pictureOf(last) && this.screen.classList.contains("drawn")) {
      this.lens.zoom?.frame(region);
      return;
    }
    this.lens.clear();
    if (sight && region) this.lens.show([{ figure: sight, boxes: [], region }]);
    playerOf(sight)?.setAttribute("preload", "metadata");
  }
}

/** @param {HTMLElement | undefined} sight */
const playerOf = (sight) => sight?.querySelector("video") ?? sight?.querySelector("audio");

/** @param {HTMLElement | undefined} sight */
const pictureOf = (sight) => sight?.querySelector("a")?.href;

for (const element of all(document, ".tour")) new Tour(element);
