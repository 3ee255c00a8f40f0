// Deep zoom. OpenSeadragon is fetched once, when the first picture is shown.
// Until it draws, the plain pictures stand.

import { all, make } from "../dom.js";

/** @typedef {typeof import("openseadragon")} Library */
/** @typedef {{figure: HTMLElement, boxes: number[][], region?: number[]}} Picture */

/** @returns {Promise<Library>} */
function fetchLibrary() {
  const [meta] = all(document, 'meta[name="openseadragon"]');
  const integrity = meta?.dataset.integrity;
  const script = make("script", { src: meta?.getAttribute("content") ?? "", integrity, crossorigin: integrity && "anonymous" });
  return new Promise((resolve, reject) => {
    script.addEventListener("load", () => resolve(Reflect.get(window, "OpenSeadragon")));
    script.addEventListener("error", reject);
    document.head.append(script);
  });
}

/**
 * Returns what OpenSeadragon needs to draw a figure.
 * @param {HTMLElement} figure
 */
async function sourceOf(figure) {
  if (!figure.dataset.service) {
    const image = new Image();
    image.src = figure.querySelector("a")?.href ?? "";
    await image.decode();
    return { type: "image", url: image.src, buildPyramid: false, width: image.naturalWidth, height: image.naturalHeight };
  }
  const service = new URL(figure.dataset.service, location.href);
  const info = await (await fetch(`${service}/info.json`)).json();
  // The site may be served from somewhere other than the address that it was built for.
  return service.origin === location.origin ? { ...info, id: service.href } : info;
}

class Zoom {
  /**
   * @param {Library} library
   * @param {HTMLElement} screen
   * @param {(step: number) => void} swiped
   */
  constructor(library, screen, swiped) {
    this.library = library;
    this.screen = screen;
    /** Whether the reader has handled these pictures. Before that, the view only seems zoomed while it opens. */
    this.handled = false;
    this.element = screen.appendChild(make("div", { class: "zoom" }));
    this.viewer = library({
      element: this.element,
      drawer: "canvas",
      showNavigationControl: false,
      keyboardNavEnabled: false,
      tabIndex: -1,
      visibilityRatio: 1,
      minZoomImageRatio: 1,
      maxZoomPixelRatio: 2,
      animationTime: matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : 0.5,
    });
    this.viewer.addHandler("tile-drawn", () => this.element.parentElement?.classList.add("drawn"));
    this.viewer.addHandler("animation-finish", () => this.element.classList.toggle("close", this.close));
    let start = new library.Point();
    this.viewer.addHandler("canvas-press", ({ position }) => ([start, this.handled] = [position, true]));
    this.viewer.addHandler("canvas-drag-end", ({ position, pointerType }) => {
      const { x, y } = position.minus(start);
      if (pointerType !== "mouse" && !this.close && Math.abs(x) > Math.max(60, 2 * Math.abs(y))) swiped(-Math.sign(x));
    });
    this.viewer.addHandler("canvas-scroll", (event) => {
      // The wheel scrolls the page until the reader has zoomed in some other way.
      const held = this.close || /** @type {WheelEvent} */ (event.originalEvent).ctrlKey || document.fullscreenElement !== null;
      this.handled ||= held;
      Object.assign(event, { preventDefaultAction: !held, preventDefault: held });
    });
  }

  /** Whether the reader has zoomed in. */
  get close() {
    return this.handled && this.viewer.viewport.getZoom() > this.viewer.viewport.getHomeZoom() * 1.05;
  }

  /**
   * Lays pictures side by side at one height.
   * @param {Picture[]} pictures
   * @param {{width: number, height: number}[]} sources
   */
  draw(pictures, sources) {
    this.screen.append(this.element);
    this.element.classList.remove("close");
    this.handled = false;
    this.viewer.viewport.setRotation(0, true);
    let edge = 0;
    const lefts = sources.map(({ width, height }) => (edge += width / height) - width / height);
    this.viewer.addOnceHandler("open", () => {
      pictures.forEach(({ boxes }, i) => {
        for (const [x, y, width, height] of boxes.map((box) => box.map((n) => n / sources[i].height))) {
          this.viewer.addOverlay(make("div", { class: "found" }), new this.library.Rect(lefts[i] + x, y, width, height));
        }
      });
      if (pictures[0].region) this.frame(pictures[0].region, true);
    });
    this.viewer.open(sources.map((tileSource, i) => ({ tileSource, x: lefts[i], y: 0, height: 1 })));
  }

  /**
   * Moves to a region of the first picture.
   * @param {number[]} region its x, y, width and height, as fractions of the picture's
   * @param {boolean} [atOnce]
   */
  frame([x, y, width, height], atOnce = false) {
    const whole = this.viewer.world.getItemAt(0)?.getBounds();
    if (!whole) return;
    this.handled = false;
    const region = new this.library.Rect(x * whole.width, y * whole.height, width * whole.width, height * whole.height);
    this.viewer.viewport.fitBoundsWithConstraints(region, atOnce);
  }

  /** Returns which picture has the most in view, and the region of it that is, unless that is all. */
  view() {
    const { world, viewport } = this.viewer;
    const seen = Array.from({ length: world.getItemCount() }, (_, picture) => {
      const whole = world.getItemAt(picture).getBounds();
      const part = whole.intersection(viewport.getBounds().getBoundingBox()) ?? new this.library.Rect();
      const region = [(part.x - whole.x) / whole.width, (part.y - whole.y) / whole.height, part.width / whole.width, part.height / whole.height];
      return { picture, region: this.close ? region.map((n) => Math.max(n, 0)) : undefined, area: part.width * part.height };
    });
    return seen.sort((a, b) => b.area - a.area).at(0);
  }

  /** @param {number} factor */
  by(factor) {
    this.handled = true;
    this.viewer.viewport.zoomBy(factor).applyConstraints();
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  pan(x, y) {
    const { viewport } = this.viewer;
    const step = viewport.getContainerSize().times(0.15);
    Object.assign(step, { x: x * step.x, y: y * step.y });
    viewport.panBy(viewport.deltaPointsFromPixels(step));
    viewport.applyConstraints();
  }

  fit() {
    this.viewer.viewport.goHome();
  }

  rotate() {
    this.viewer.viewport.setRotation((this.viewer.viewport.getRotation() + 90) % 360, true).goHome(true);
  }
}

/** @type {Promise<Library> | undefined} */
let library;

/** A Lens puts a zoomable view over the pictures of one screen. */
export class Lens {
  /**
   * @param {HTMLElement} screen
   * @param {(step: number) => void} swiped called with 1 for a swipe to the left, and -1 to the right
   */
  constructor(screen, swiped) {
    this.screen = screen;
    this.swiped = swiped;
    /** @type {Zoom | undefined} */
    this.kept = undefined;
    /** Counts requests, so that one which was overtaken draws nothing. */
    this.latest = 0;
  }

  /** The view, while it is on the screen. */
  get zoom() {
    return this.kept?.element.isConnected ? this.kept : undefined;
  }

  /**
   * Draws pictures. If they cannot be fetched, the plain ones stay.
   * @param {Picture[]} pictures
   */
  async show(pictures) {
    const request = ++this.latest;
    library ??= fetchLibrary();
    const sources = Promise.all(pictures.map(({ figure }) => sourceOf(figure)));
    const fetched = await Promise.all([library, sources]).catch(() => null);
    if (!fetched || request !== this.latest) return;
    this.kept ??= new Zoom(fetched[0], this.screen, this.swiped);
    this.kept.draw(pictures, fetched[1]);
  }

  /** Takes the view off the screen, and stops what was on its way there. */
  clear() {
    this.latest++;
    this.screen.classList.remove("drawn");
    this.kept?.viewer.close();
    this.kept?.element.remove();
  }

  /** Frees the view, which a compound of many parts cannot keep for each. */
  release() {
    this.clear();
    this.kept?.viewer.destroy();
    this.kept = undefined;
  }
}
