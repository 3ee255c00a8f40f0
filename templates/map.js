// The map: land, street tiles over it, and a marker for each place.
/* global L */

import { drawCard, element, fetchJSON, loader, number } from "./cards.js";
import { coasts, graticule } from "./map/land.js";
import { t, tn } from "./words.js";

/**
 * @typedef {[latitude: number, longitude: number, works: number]} Place
 * @typedef {L.MarkerOptions & {first: number, count: number}} Options the cards of a marker's works
 */

/** @type {{version: string, pieces: number, cardsPerPiece: number, tiles: string, attribution: string, attributionURL: string, maxZoom: number}} */
const settings = JSON.parse(document.getElementById("map-settings")?.textContent ?? "");
const container = /** @type {HTMLElement} */ (document.getElementById("map"));
const status = /** @type {HTMLElement} */ (document.getElementById("status"));
const load = loader(settings.version);

// The closest that a first view comes: with streets, and with only the coasts to go by.
const [streetZoom, coastZoom] = [14, 6];
const cardsAtOnce = 20;

/** @param {unknown} error */
function fail(error) {
  status.textContent = t("The map could not be loaded. Try again.");
  console.error(error);
}

/** @param {L.Map} map */
async function addLand(map) {
  const rings = coasts(await fetchJSON(container.dataset.land ?? "", { integrity: container.dataset.integrity }));
  map.createPane("land").style.zIndex = "150"; // under the tiles
  const options = { renderer: L.svg({ pane: "land", padding: 0.5 }), className: "land", interactive: false };
  for (const shift of [-360, 0, 360]) {
    L.polygon(rings.map((ring) => ring.map(([latitude, longitude]) => L.latLng(latitude, longitude + shift))), options).addTo(map);
  }
  L.polyline(graticule(), { ...options, className: "graticule" }).addTo(map);
}

/** @param {L.Map} map */
function addStreets(map) {
  const tiles = L.tileLayer(settings.tiles, { maxZoom: settings.maxZoom }).addTo(map);
  const credit = element(settings.attributionURL ? "a" : "span", { href: settings.attributionURL || undefined }, settings.attribution);
  // Leaflet takes an attribution only as markup.
  if (settings.attribution) map.attributionControl.addAttribution(new XMLSerializer().serializeToString(credit));
  let reached = false;
  const zoom = map.getZoom();
  tiles.once("tileload", () => (reached = true));
  tiles.once("load", () => !reached && map.getZoom() === zoom && map.setZoom(Math.min(zoom, coastZoom), { animate: false }));
}

/**
 * @param {number} count of works
 * @param {boolean} cluster
 */
function icon(count, cluster) {
  const label = tn("{n} work", "{n} works", count);
  const size = count === 1 ? 24 : 26 + 5 * String(count).length;
  const html = element("span", {},
    element("span", { "aria-hidden": "true" }, count > 1 && number(count)),
    element("span", { class: "visually-hidden" }, cluster ? t("Zoom in on {works}", { works: label }) : label));
  return L.divIcon({ html, className: cluster ? "marker cluster" : "marker", iconSize: [size, size] });
}

/** A marker whose icon is made only when it comes into view. */
const Marker = /** @type {typeof L.Marker} */ (/** @type {unknown} */ (L.Marker.extend({
  /** @this {L.Marker} @param {L.Map} map */
  onAdd(map) {
    this.options.icon = icon(optionsOf(this).count, false);
    return L.Marker.prototype.onAdd.call(this, map);
  },
})));

/** @param {L.Marker} marker */
const optionsOf = (marker) => /** @type {Options} */ (marker.options);

/**
 * Adds cards to a pop-up, and a button for those that are left.
 * @param {HTMLElement} list
 * @param {number} first
 * @param {number} count
 */
async function addCards(list, first, count) {
  const size = settings.cardsPerPiece;
  const cards = await Promise.all(Array.from({ length: Math.min(count, cardsAtOnce) }, async (_, i) => {
    const card = drawCard((await load(`works/${Math.floor((first + i) / size)}.json`))[(first + i) % size]);
    const link = /** @type {HTMLAnchorElement} */ (card.firstChild);
    link.target = "_blank";
    link.append(element("span", { class: "visually-hidden" }, t("(opens in a new window)")));
    return card;
  }));
  list.append(...cards);
  if (count > cardsAtOnce) {
    const more = element("li", {}, element("button", { type: "button", class: "button" }, t("Show more")));
    more.addEventListener("click", async () => {
      (await addCards(list, first + cardsAtOnce, count - cardsAtOnce))?.focus();
      more.remove();
    }, { once: true });
    list.append(more);
  }
  return cards[0].querySelector("a");
}

/**
 * @param {L.Map} map
 * @param {L.Marker} marker
 */
async function openPopup(map, marker) {
  const { first, count } = optionsOf(marker);
  const list = element("ul", { class: count > 1 ? "several" : "single" });
  const link = await addCards(list, first, count);
  const popup = L.popup({ minWidth: 240, maxWidth: 240, offset: [0, -4], autoPanPaddingTopLeft: [52, 10], closeButton: false });
  const close = element("button", { type: "button", class: "close", "aria-label": t("Close") }, "×");
  const content = element("div", {}, element("p", { class: "eyebrow" }, tn("{n} work", "{n} works", count)), list, close);
  const leave = () => {
    popup.close();
    marker.getElement()?.focus({ preventScroll: true });
  };
  close.addEventListener("click", leave);
  content.addEventListener("keydown", (event) => event.key === "Escape" && leave());
  popup.setLatLng(marker.getLatLng()).setContent(content).openOn(map);
  link?.focus({ preventScroll: true });
}

/**
 * @param {L.Map} map
 * @param {Place[]} places
 */
function addMarkers(map, places) {
  const [summary, waiting] = [status.textContent, t("Loading…")];
  const group = L.markerClusterGroup({
    chunkedLoading: true, showCoverageOnHover: false, maxClusterRadius: 64,
    chunkProgress: (done, all) => {
      const text = done < all ? waiting : summary;
      if (status.textContent !== text) status.textContent = text; // each change is read aloud
    },
    iconCreateFunction: (cluster) => icon(cluster.getAllChildMarkers().reduce((sum, marker) => sum + optionsOf(marker).count, 0), true),
  }).addTo(map);
  group.on("click", (event) => openPopup(map, event.propagatedFrom));
  group.on("keypress", (event) => {
    if (![" ", "Enter"].includes(event.originalEvent.key)) return;
    event.originalEvent.preventDefault();
    openPopup(map, event.propagatedFrom);
  });
  // A cluster that is opened is gone, and would take the keyboard's place in the page with it.
  group.on("clusterkeypress", () => container.focus({ preventScroll: true }));
  let next = 0;
  group.addLayers(places.map(([latitude, longitude, count]) => {
    next += count;
    return new Marker([latitude, longitude], /** @type {Options} */ ({ first: next - count, count }));
  }));
}

/**
 * Moves places west of the antimeridian to its east, if that brings them closer together.
 * @param {Place[]} places
 */
function gather(places) {
  /** @type {Place[]} */
  const moved = places.map(([latitude, longitude, count]) => [latitude, (longitude + 360) % 360, count]);
  const width = (/** @type {Place[]} */ list) => boundsOf(list).getEast() - boundsOf(list).getWest();
  return width(moved) < Math.min(180, width(places) - 1) ? moved : places;
}

/** @param {Place[]} places */
const boundsOf = (places) => L.latLngBounds(places.map(([latitude, longitude]) => [latitude, longitude]));

async function start() {
  const pieces = await Promise.all(Array.from({ length: settings.pieces }, (_, piece) => load(`places/${piece}.json`)));
  const places = gather(pieces.flat());
  container.hidden = false;
  const minZoom = Math.min(settings.maxZoom, container.clientWidth > 800 ? 2 : 1); // at which the world about fills the frame
  const map = L.map(container, { maxZoom: settings.maxZoom, minZoom, zoomControl: false, maxBounds: [[-90, -400], [90, 400]] });
  map.attributionControl.setPrefix(false);
  L.control.zoom({ zoomInTitle: t("Zoom in"), zoomOutTitle: t("Zoom out") }).addTo(map);
  L.control.scale().addTo(map);
  map.fitBounds(boundsOf(places), { padding: [40, 40], maxZoom: settings.tiles ? streetZoom : coastZoom });
  if (settings.tiles) addStreets(map);
  addMarkers(map, places);
  await addLand(map);
}

addEventListener("unhandledrejection", (event) => fail(event.reason));
start();
