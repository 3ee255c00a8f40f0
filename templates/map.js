// The map: land, street tiles over it, and a marker for each place.
/* global L */

import { drawCard, fetchJSON, loader, number } from "./cards.js";
import { byID, make } from "./dom.js";
import { cluster } from "./map/clusters.js";
import { coasts, graticule } from "./map/land.js";
import { t, tn } from "./words.js";

/**
 * @import {Cluster} from "./map/clusters.js"
 * @typedef {{at: L.LatLngTuple, cards: number[]}} Place with the number of the card of each of its works
 */

/** @type {{version: string, pieces: number, cardsPerPiece: number, tiles: string, attribution: string, attributionURL: string, maxZoom: number}} */
const settings = JSON.parse(byID("map-settings").textContent);
const container = byID("map");
const load = loader(settings.version);

// The closest that a first view comes: with streets, and with only the coasts to go by.
const [streetZoom, coastZoom] = [14, 6];
const cardsAtOnce = 20;

/** @param {unknown} error */
function fail(error) {
  byID("status").textContent = t("The map could not be loaded. Try again.");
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
  const credit = make(settings.attributionURL ? "a" : "span", { href: settings.attributionURL || undefined }, settings.attribution);
  // Leaflet takes an attribution only as markup.
  if (settings.attribution) map.attributionControl.addAttribution(new XMLSerializer().serializeToString(credit));
  let reached = false;
  const zoom = map.getZoom();
  tiles.once("tileload", () => (reached = true));
  tiles.once("load", () => !reached && map.getZoom() === zoom && map.setZoom(Math.min(zoom, coastZoom), { animate: false }));
}

/**
 * @param {number} count of works
 * @param {boolean} zooms when it is chosen, rather than listing them
 */
function icon(count, zooms) {
  const label = tn("{n} work", "{n} works", count);
  const size = count === 1 ? 24 : 26 + 5 * String(count).length;
  const html = make("span", {},
    make("span", { "aria-hidden": "true" }, count > 1 && number(count)),
    make("span", { class: "visually-hidden" }, zooms ? t("Zoom in on {works}", { works: label }) : label));
  return L.divIcon({ html, className: zooms ? "marker cluster" : "marker", iconSize: [size, size] });
}

/**
 * Adds cards to a pop-up, and a button for those that are left.
 * @param {HTMLElement} list
 * @param {number[]} numbers
 */
async function addCards(list, numbers) {
  const size = settings.cardsPerPiece;
  const cards = await Promise.all(numbers.slice(0, cardsAtOnce).map(async (n) => {
    const card = drawCard((await load(`works/${Math.floor(n / size)}.json`))[n % size]);
    const link = /** @type {HTMLAnchorElement} */ (card.firstChild);
    link.target = "_blank";
    link.append(make("span", { class: "visually-hidden" }, t("(opens in a new window)")));
    return card;
  }));
  list.append(...cards);
  if (numbers.length > cardsAtOnce) {
    const more = make("li", {}, make("button", { type: "button", class: "button" }, t("Show more")));
    more.addEventListener("click", async () => {
      (await addCards(list, numbers.slice(cardsAtOnce)))?.focus();
      more.remove();
    }, { once: true });
    list.append(more);
  }
  return cards[0].querySelector("a");
}

/**
 * @param {L.Map} map
 * @param {L.Marker} marker
 * @param {number[]} cards
 */
async function openPopup(map, marker, cards) {
  const count = cards.length;
  const list = make("ul", { class: count > 1 ? "several" : "single" });
  const link = await addCards(list, cards);
  const popup = L.popup({ minWidth: 240, maxWidth: 240, offset: [0, -4], autoPanPaddingTopLeft: [52, 10], closeButton: false });
  const close = make("button", { type: "button", class: "close", "aria-label": t("Close") }, "×");
  const content = make("div", {}, make("p", { class: "eyebrow" }, tn("{n} work", "{n} works", count)), list, close);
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
 * Returns the marker of places that lie together. It zooms in on them if it can, and else lists their works.
 * @param {L.Map} map
 * @param {Place[]} places
 */
function markerOf(map, places) {
  const zooms = places.length > 1 && map.getZoom() < map.getMaxZoom();
  const marker = L.marker(places[0].at, { icon: icon(places.reduce((sum, { cards }) => sum + cards.length, 0), zooms) });
  const choose = () => {
    if (!zooms) return openPopup(map, marker, places.flatMap(({ cards }) => cards));
    // The marker is about to go, and would take the keyboard's place in the page with it.
    container.focus({ preventScroll: true });
    const bounds = boundsOf(places);
    return map.setView(bounds.getCenter(), Math.max(map.getBoundsZoom(bounds, false, L.point(160, 160)), map.getZoom() + 1));
  };
  return marker.on("click", choose).on("keypress", ({ originalEvent }) => {
    if (![" ", "Enter"].includes(originalEvent.key)) return;
    originalEvent.preventDefault();
    choose();
  });
}

/**
 * Keeps a marker for each cluster that is in view, or nearly.
 * @param {L.Map} map
 * @param {Place[]} places
 */
function addMarkers(map, places) {
  const points = places.map(({ at }) => map.project(at, 0));
  let [zoom, clusters] = [NaN, /** @type {Cluster[]} */ ([])];
  /** @type {Map<Cluster, L.Marker>} */
  let shown = new Map();
  const draw = () => {
    if (zoom !== map.getZoom()) clusters = cluster(points, (zoom = map.getZoom()));
    const view = map.getPixelBounds().pad(0.25);
    const near = clusters.filter(({ x, y }) => view.contains([x * 2 ** zoom, y * 2 ** zoom]));
    const before = shown;
    shown = new Map(near.map((c) => [c, before.get(c) ?? markerOf(map, c.members.map((i) => places[i])).addTo(map)]));
    for (const [c, marker] of before) if (!shown.has(c)) marker.remove();
  };
  map.on("moveend", draw);
  draw();
}

/**
 * Returns the places. The cards of their works are numbered in the same order.
 * @returns {Promise<Place[]>}
 */
async function loadPlaces() {
  const pieces = await Promise.all(Array.from({ length: settings.pieces }, (_, piece) => load(`places/${piece}.json`)));
  let card = 0;
  return pieces.flat().map(([latitude, longitude, length]) => ({ at: [latitude, longitude], cards: Array.from({ length }, () => card++) }));
}

/**
 * Moves places west of the antimeridian to its east, if that brings them closer together.
 * @param {Place[]} places
 */
function gather(places) {
  /** @type {Place[]} */
  const moved = places.map(({ at: [latitude, longitude], cards }) => ({ at: [latitude, (longitude + 360) % 360], cards }));
  const width = (/** @type {L.LatLngBounds} */ bounds) => bounds.getEast() - bounds.getWest();
  return width(boundsOf(moved)) < Math.min(180, width(boundsOf(places)) - 1) ? moved : places;
}

/** @param {Place[]} places */
const boundsOf = (places) => L.latLngBounds(places.map(({ at }) => at));

async function start() {
  const places = gather(await loadPlaces());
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
