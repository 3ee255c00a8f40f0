// Opens one of the site's own manifests in Mirador.

/* global Mirador */

import { byID } from "./dom.js";
import { mendPlayers } from "./viewer/players.js";
import { t } from "./words.js";

const windowId = "work";
const stage = byID("mirador");
const base = stage.dataset.base ?? "";
const top = new URL(stage.dataset.top ?? "", location.href).href;

/**
 * Returns the address of the manifest that the page is asked to open, if it is the site's.
 * Any other would let a link put a stranger's content under the site's name.
 */
function chosenManifest() {
  const typed = new URLSearchParams(location.search).get("manifest") ?? "";
  if (!URL.canParse(typed, location.href)) return undefined;
  const { href } = new URL(typed, location.href);
  const path = [top, base].filter((start) => href.startsWith(start)).map((start) => href.slice(start.length))
    .find((rest) => /^works\/[\w-]+\/manifest\.json$/.test(rest));
  return path && top + path;
}

/**
 * Points a document at this copy of the site, which may not be where it was built for.
 * @param {unknown} json
 */
function rebased(json) {
  return top === base ? json : JSON.parse(JSON.stringify(json).replaceAll(base, () => top));
}

/**
 * @param {string} _url
 * @param {{ manifestJson?: unknown, json?: unknown, annotationJson?: unknown }} action
 */
function rebaseResponse(_url, action) {
  for (const key of /** @type {const} */ (["manifestJson", "json", "annotationJson"])) {
    if (action[key]) action[key] = rebased(action[key]);
  }
  return action;
}

/** @type {WeakSet<object>} */
const watched = new WeakSet();

/**
 * A plugin that draws nothing. It fits each new page or spread to the window, which Mirador would leave clipped.
 * @param {{ viewer: import("openseadragon").Viewer | null }} props
 */
function GoHome({ viewer }) {
  if (viewer && !watched.has(viewer)) {
    watched.add(viewer);
    const goHome = () => viewer.viewport?.goHome(true);
    viewer.world.addHandler("add-item", goHome);
    viewer.world.addHandler("remove-item", goHome);
  }
  return null;
}

/**
 * Mirador 4.0.0 keys a video by "io" where it means "id", and logs an error when there is none.
 * @param {unknown} state
 */
function keyVideos(state) {
  for (const video of Mirador.getVisibleCanvasVideoResources(state, { windowId })) video.io = video.id;
}

/** @param {string} property a colour of the theme, which Mirador can read only once it is resolved */
function colour(property) {
  stage.style.color = `var(${property})`;
  const { color } = getComputedStyle(stage);
  stage.style.color = "";
  return color;
}

/**
 * @param {string} manifestId
 * @param {boolean} several whether it has more than one canvas
 */
function settings(manifestId, several) {
  const { lang, dir } = document.documentElement;
  const mode = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const accent = { main: colour("--accent") };
  const shades = { dark: colour("--well"), main: colour("--surface"), light: colour("--paper") };
  return {
    id: stage.id,
    language: lang,
    selectedTheme: mode,
    theme: { direction: dir, typography: { fontFamily: getComputedStyle(stage).fontFamily } },
    themes: { [mode]: { palette: { mode, primary: accent, secondary: accent, shades } } },
    windows: [{ id: windowId, manifestId, thumbnailNavigationPosition: several ? "far-bottom" : "off" }],
    window: { allowClose: false, allowMaximize: false, allowFullscreen: true, hideWindowTitle: true, panels: { search: true, layers: false } },
    // With no way to add a window, there is no way to open another manifest.
    workspace: { type: "single", allowNewWindows: false, draggingEnabled: false },
    workspaceControlPanel: { enabled: false },
    osdConfig: { preserveViewport: false },
    // Recordings on other hosts seldom come with the headers that this would ask for.
    audioOptions: { crossOrigin: null },
    videoOptions: { crossOrigin: null, playsInline: true },
    requests: { postprocessors: [rebaseResponse] },
  };
}

/** Returns why the viewer cannot be shown, or "" once it is. */
async function open() {
  const address = chosenManifest();
  if (!address) return t("This viewer opens the works of this site. Choose “Open in Mirador” on the page of a work.");
  const manifest = await fetch(address).then((response) => response.json()).catch(() => undefined);
  if (!manifest) return t("The work could not be loaded. It may have been moved or withdrawn.");

  const title = Object.values(manifest.label).flat()[0];
  byID("name").textContent = title;
  byID("back").setAttribute("href", new URL(".", address).href);
  byID("bar").hidden = false;
  document.title = `${title} · ${document.title}`;
  if (typeof Mirador === "undefined") return t("Mirador could not be loaded.");

  stage.hidden = false;
  mendPlayers(stage);
  const plugins = [{ target: "OpenSeadragonViewer", mode: "add", component: GoHome }];
  const { store } = Mirador.viewer(settings(address, manifest.items.length > 1), plugins);
  store.subscribe(() => keyVideos(store.getState()));
  return "";
}

const reason = await open();
byID("reason").textContent = reason;
byID("refusal").hidden = !reason;
