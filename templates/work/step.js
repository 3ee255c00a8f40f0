// In a preview, copies what a stage shows as a step for a guided tour.

import { button } from "../dom.js";
import { t } from "../words.js";

/** @import {Stage} from "./stage.js" */

/** @param {Stage} stage */
function stepOf(stage) {
  const view = stage.lens.zoom?.view();
  const number = (stage.forward < 0 ? stage.shown.toReversed() : stage.shown)[view?.picture ?? 0];
  const options = {
    id: stage.part ?? location.pathname.match(/works\/([^/]+)\/[^/]*$/)?.[1],
    page: stage.leaves[number].dataset.page,
    // Percentages outlast a new scan at another size.
    region: view?.region && `pct:${view.region.map((n) => Math.floor(n * 1e4) / 100)}`,
    time: stage.players.get(number)?.media.currentTime.toFixed(1),
  };
  const lines = Object.entries(options).flatMap(([key, value]) => (value ? [`${key}: ${value}`] : []));
  return ["```step", ...lines, "```", ""].join("\n");
}

/** @param {Stage} stage */
export function offerStep(stage) {
  if (!stage.screen.querySelector("img, audio, video") || stage.screen.querySelector("[data-player]")) return;
  const label = t("Copy as a tour step");
  const copy = button("button small step", label, async () => {
    const step = stepOf(stage);
    try {
      await navigator.clipboard.writeText(step);
      copy.textContent = t("Copied");
      setTimeout(() => (copy.textContent = label), 2000);
    } catch {
      prompt(label, step); // only loopback and HTTPS pages have a clipboard
    }
  });
  copy.setAttribute("aria-live", "polite");
  stage.element.after(copy);
}
