// A recording with its captions and the transcript that follows it.

import { all, make, reveal } from "../dom.js";
import { t } from "../words.js";

/**
 * Returns the time that a link opens, in seconds.
 * @param {Element | null} link
 */
export function timeOf(link) {
  return Number.parseFloat(new URLSearchParams(link?.getAttribute("href")?.slice(1)).get("t") ?? "");
}

// Browsers may land a little short of the time that they are sent to.
export const slack = 0.05;

export class Player {
  /**
   * @param {HTMLMediaElement} media
   * @param {HTMLElement | undefined} notes
   */
  constructor(media, notes) {
    this.media = media;
    this.tracks = [...media.querySelectorAll("track")];
    this.transcripts = notes ? all(notes, ".cues") : [];
    this.menu = make("select", { "aria-label": t("Language of captions and transcript") });
    /** @type {HTMLElement[]} */
    this.lines = [];
    /** @type {number[]} */
    this.starts = [];
    /** @type {HTMLElement | undefined} */
    this.spoken = undefined;

    media.querySelector("source")?.addEventListener("error", () => this.explainFailure());
    if (this.tracks.length > 0) this.offerCaptions(notes);
    if (media.readyState === 0 && media.paused) media.preload = "metadata";
  }

  /** @param {HTMLElement | undefined} notes */
  offerCaptions(notes) {
    this.menu.append(...this.tracks.map((track) => new Option(track.label)));
    this.menu.addEventListener("change", () => this.speak(this.menu.selectedIndex));
    if (this.tracks.length > 1) notes?.prepend(this.menu);
    this.media.textTracks.addEventListener("change", () => {
      const shown = this.tracks.findIndex(({ track }) => track.mode === "showing");
      if (shown >= 0 && shown !== this.menu.selectedIndex) this.speak(shown);
    });
    this.media.addEventListener("timeupdate", () => this.follow());
    notes?.addEventListener("click", ({ target }) => {
      if (target instanceof Element && !target.closest("a") && getSelection()?.isCollapsed) {
        target.closest(".cues li")?.querySelector("a")?.click();
      }
    });
    if (this.media instanceof HTMLAudioElement) this.drawCaptions();
    this.speak(Math.max(0, this.tracks.findIndex((track) => track.default)));
  }

  /** Browsers draw no captions for sound. */
  drawCaptions() {
    const caption = make("p", { class: "caption", dir: "auto" });
    this.media.before(caption);
    const draw = () => {
      const shown = this.tracks.find(({ track }) => track.mode === "showing");
      const cues = /** @type {VTTCue[]} */ (Array.from(shown?.track.activeCues ?? []));
      caption.lang = shown?.srclang ?? "";
      caption.textContent = cues.map((cue) => cue.getCueAsHTML().textContent).join("\n");
    };
    this.media.textTracks.addEventListener("change", draw);
    for (const track of this.tracks) track.addEventListener("cuechange", draw);
  }

  /** @param {number} language its position among the tracks */
  speak(language) {
    this.menu.selectedIndex = language;
    this.tracks.forEach(({ track }, i) => (track.mode = i === language ? "showing" : "disabled"));
    this.transcripts.forEach((transcript, i) => (transcript.hidden = i !== language));
    this.lines = this.transcripts[language] ? all(this.transcripts[language], "li") : [];
    this.starts = this.lines.map((line) => timeOf(line.querySelector("a")));
    this.follow();
  }

  /** Changes to a language whose transcript has a marked word, if this one has none. */
  preferMarked() {
    const marked = this.transcripts.map((transcript) => transcript.querySelector("mark") !== null);
    if (marked.includes(true) && !marked[this.menu.selectedIndex]) this.speak(marked.indexOf(true));
  }

  /** @param {number} seconds */
  seek(seconds) {
    const { media } = this;
    media.currentTime = seconds;
    // A browser that has yet to load the recording may forget where it was sent.
    media.onloadedmetadata = media.readyState === 0 ? () => (media.currentTime = seconds) : null;
    this.follow();
  }

  follow() {
    const line = this.lines[this.starts.findLastIndex((start) => start <= this.media.currentTime + slack)];
    if (line === this.spoken) return;
    this.spoken?.removeAttribute("aria-current");
    (this.spoken = line)?.setAttribute("aria-current", "true");
    reveal(line, line?.closest(".panel"));
  }

  explainFailure() {
    const link = make("a", { href: this.media.querySelector("source")?.src }, t("Open the file"));
    this.media.parentElement?.querySelector(".failure")?.remove();
    this.media.after(make("p", { class: "failure" }, t("This recording cannot be played here."), " ", link));
  }
}
