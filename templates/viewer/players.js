// Mends Mirador's players, which keep playing the first recording that they
// were given, leave captions off, and have nowhere to draw them for sound.

import { make } from "../dom.js";
import { t } from "../words.js";

/** @type {WeakMap<HTMLMediaElement, string>} the recording that each player has loaded */
const loaded = new WeakMap();

/** @param {HTMLElement} stage where Mirador draws */
export function mendPlayers(stage) {
  new MutationObserver(() => {
    for (const player of stage.querySelectorAll("video, audio")) mend(/** @type {HTMLMediaElement} */ (player));
  }).observe(stage, { subtree: true, childList: true, attributeFilter: ["src"] });
}

/** @param {HTMLMediaElement} player */
function mend(player) {
  const source = player.querySelector("source");
  if (!source || loaded.get(player) === source.src) return;
  loaded.set(player, source.src);
  source.removeAttribute("type"); // browsers refuse video/quicktime unheard, yet play most such files
  player.load();

  const tracks = [...player.querySelectorAll("track")].map(({ track }) => track);
  const language = document.documentElement.lang.split("-")[0];
  const first = tracks.find((track) => track.language.split("-")[0] === language) ?? tracks[0];
  if (player instanceof HTMLAudioElement) drawCaptions(player, tracks, first);
  // Chromium would show one that is left disabled, beside ours.
  else for (const track of tracks) track.mode = track === first ? "showing" : "hidden";
}

/**
 * @param {HTMLAudioElement} player
 * @param {TextTrack[]} tracks
 * @param {TextTrack | undefined} first
 */
function drawCaptions(player, tracks, first) {
  for (const old of player.parentElement?.querySelectorAll(".spoken, select") ?? []) old.remove();
  if (!first) return;
  const spoken = make("p", { class: "spoken", dir: "auto" });

  /** @param {TextTrack} chosen */
  const follow = (chosen) => {
    for (const track of tracks) track.mode = track === chosen ? "hidden" : "disabled";
    const draw = () => {
      if (chosen.mode === "disabled") return;
      const cues = /** @type {VTTCue[]} */ (Array.from(chosen.activeCues ?? []));
      spoken.lang = chosen.language;
      spoken.textContent = cues.map((cue) => cue.getCueAsHTML().textContent).join(" ");
    };
    chosen.oncuechange = draw;
    draw();
  };
  follow(first);
  player.after(spoken);

  if (tracks.length > 1) {
    const choice = make("select", { "aria-label": t("Language of the captions") });
    choice.append(...tracks.map((track) => new Option(track.label || track.language, "", false, track === first)));
    choice.addEventListener("change", () => follow(tracks[choice.selectedIndex]));
    spoken.after(choice);
  }
}
