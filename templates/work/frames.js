// What is shown in a frame, and only once the reader asks: a PDF, or another host's player.

import { all, button, make } from "../dom.js";
import { t } from "../words.js";

/**
 * Puts a frame in the place of what a leaf shows, which stays beneath it.
 * @param {HTMLElement} leaf
 * @param {Record<string, string>} attributes
 */
function frame(leaf, attributes) {
  const [figure] = all(leaf, "figure");
  figure.querySelector("iframe")?.remove();
  return figure.appendChild(make("iframe", attributes));
}

/**
 * Points a leaf's link to the site's own PDF at a page, and shows it there if the browser can.
 * @param {HTMLElement} leaf
 * @param {number} page
 */
export function openPDF(leaf, page) {
  const link = leaf.querySelector('a[type="application/pdf"]');
  if (!(link instanceof HTMLAnchorElement)) return undefined;
  link.hash = `page=${page}`;
  // Thumbnails would take half the frame.
  return navigator.pdfViewerEnabled ? frame(leaf, { src: `${link.href}&navpanes=0`, title: t("PDF") }) : undefined;
}

/** @param {HTMLElement} leaf */
export function offerFrame(leaf) {
  const [link] = all(leaf, 'figure a[type="application/pdf"], figure a[data-player]');
  if (!link || leaf.querySelector("figure button")) return;
  if (!link.dataset.player) {
    if (navigator.pdfViewerEnabled) link.after(button("button", t("Read it here"), () => openPDF(leaf, 1)?.focus()));
    return;
  }
  const player = new URL(link.dataset.player);
  player.searchParams.set("autoplay", "1");
  // YouTube refuses to play for a page that does not name its site.
  const attributes = { src: player.href, title: t("Video"), allow: "autoplay; fullscreen; picture-in-picture", referrerpolicy: "strict-origin-when-cross-origin" };
  link.classList.remove("primary");
  link.before(button("button primary", t("Play it here"), () => frame(leaf, attributes).focus()));
  link.parentElement?.after(make("p", { class: "absent" }, t("Playing it connects you to {host}.", { host: player.hostname })));
}

/**
 * Another host's player can be stopped only by taking it away.
 * @param {HTMLElement} leaf
 */
export function stopFrame(leaf) {
  leaf.querySelector("figure:has([data-player]) iframe")?.remove();
}
