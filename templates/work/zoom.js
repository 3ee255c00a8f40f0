// Deep zoom. One OpenSeadragon viewer serves the whole page, and is fetched
// when the first picture is shown. Until it draws, the plain pictures stand.

import { all, make } from "./dom.js";

/** @typedef {typeof import("openseadragon")} Library */
/** @typedef {{figure: HTMLElement, boxes: number[][]}} Picture */

/** @returns {Promise<Library>} */
function fetchLibrary() {
  const [meta] = all(document, 'meta[name="openseadragon"]');
  const script = document.createElement("script");
  script.src = meta?.getAttribute("content") ?? "";
  if (meta?.dataset.integrity) Object.assign(script, { integrity: meta.dataset.integrity, crossOrigin: "anonymous" });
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
  /** @param {Library} library */
  constructor(library) {
    this.library = library;
    this.element = make("div", "zoom");
    /** @type {(step: number) => void} */
    this.turn = () => {};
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
    this.viewer.addHandler("canvas-drag-end", ({ speed, direction, pointerType }) => {
      const across = Math.cos(direction);
      if (pointerType !== "mouse" && !this.close && speed > 200 && Math.abs(across) > 0.8) this.turn(-Math.sign(across));
    });
    this.viewer.addHandler("canvas-scroll", (event) => {
      // The wheel scrolls the page until the reader has zoomed in some other way.
      const held = this.close || /** @type {WheelEvent} */ (event.originalEvent).ctrlKey || document.fullscreenElement !== null;
      Object.assign(event, { preventDefaultAction: !held, preventDefault: held });
    });
  }

  /** Whether the reader has zoomed in. */
  get close() {
    return this.viewer.viewport.getZoom() > this.viewer.viewport.getHomeZoom() * 1.05;
  }

  /**
   * Lays pictures side by side at one height.
   * @param {HTMLElement} screen
   * @param {Picture[]} pictures
   * @param {{width: number, height: number}[]} sources
   */
  draw(screen, pictures, sources) {
    screen.append(this.element);
    this.element.classList.remove("close");
    this.viewer.viewport.setRotation(0, true);
    let edge = 0;
    const lefts = sources.map(({ width, height }) => (edge += width / height) - width / height);
    this.viewer.addOnceHandler("open", () => {
      pictures.forEach(({ boxes }, i) => {
        for (const [x, y, width, height] of boxes.map((box) => box.map((n) => n / sources[i].height))) {
          this.viewer.addOverlay(make("div", "found"), new this.library.Rect(lefts[i] + x, y, width, height));
        }
      });
    });
    this.viewer.open(sources.map((tileSource, i) => ({ tileSource, x: lefts[i], y: 0, height: 1 })));
  }

  /** @param {number} factor */
  by(factor) {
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

/** @type {Zoom | undefined} */
let zoom;

/** Counts requests, so that one which was overtaken draws nothing. */
let latest = 0;

/**
 * Returns the viewer, if it is drawing on a screen.
 * @param {HTMLElement} screen
 */
export function zoomOn(screen) {
  return zoom?.element.parentElement === screen ? zoom : undefined;
}

/**
 * Takes the viewer off a screen, and stops what was on its way there.
 * @param {HTMLElement} screen
 */
export function clear(screen) {
  latest++;
  screen.classList.remove("drawn");
  zoomOn(screen)?.viewer.close();
  zoomOn(screen)?.element.remove();
}

/**
 * Draws pictures on a screen. If they cannot be fetched, the plain ones stay.
 * @param {HTMLElement} screen
 * @param {Picture[]} pictures
 * @param {(step: number) => void} turn called when the reader swipes
 */
export async function show(screen, pictures, turn) {
  const request = ++latest;
  library ??= fetchLibrary();
  const fetched = await Promise.all([library, Promise.all(pictures.map(({ figure }) => sourceOf(figure)))]).catch(() => null);
  if (!fetched || request !== latest) return;
  zoom ??= new Zoom(fetched[0]);
  zoom.element.parentElement?.classList.remove("drawn");
  zoom.turn = turn;
  zoom.draw(screen, pictures, fetched[1]);
}
