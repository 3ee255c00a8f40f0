// Reloads a previewed page when the site changes, and lays the findings of a
// failed build over it.
//
// A browser opens only six connections to a server. So hidden tabs hold none,
// and of the visible ones a single tab listens and tells the others.

/** @typedef {{edition: number, findings: string, drafted?: string[]}} Bulletin */

const { searchParams } = new URL(import.meta.url);
const [edition, page] = [Number(searchParams.get("edition")), searchParams.get("page") ?? ""];
const tabs = new BroadcastChannel("gen");
const overlay = document.createElement("dialog");
overlay.id = "gen-findings";
overlay.setAttribute("aria-label", "Errors in the content");
overlay.style.cssText = `width: min(60rem, 90vw); padding: 1.5rem; border: 0; border-top: 0.4rem solid #b3261e;
  background: #fff; color: #1b1b1b; font: 1rem/1.5 system-ui, sans-serif`;

/** @type {Bulletin | undefined} The latest, while this tab is the one that listens. */
let heard;
let turn = new AbortController();

/** @param {Bulletin} bulletin */
function obey(bulletin) {
  if (bulletin.edition > edition || (bulletin.edition === edition && bulletin.drafted?.includes(page))) {
    location.reload(); // which keeps the scroll position and the fragment
  } else if (bulletin.findings) {
    show(bulletin.findings);
  } else {
    overlay.close();
    overlay.remove();
  }
}

/** @param {string} findings */
function show(findings) {
  const heading = document.createElement("strong");
  heading.textContent = "The content has errors. This goes when they are mended.";
  const list = document.createElement("pre");
  list.textContent = findings;
  list.style.cssText = "white-space: pre-wrap; overflow-wrap: anywhere; background: none; color: inherit";
  const close = document.createElement("button");
  close.textContent = "Close";
  close.addEventListener("click", () => overlay.close());
  overlay.replaceChildren(heading, list, close);
  if (!overlay.open) {
    document.body.append(overlay);
    overlay.showModal();
    overlay.scrollTop = 0; // the focus has gone to the button, below a list that may be long
  }
}

/**
 * Listens until the signal, through any restart of the server.
 * @param {AbortSignal} signal
 */
async function listen(signal) {
  while (!signal.aborted) {
    const events = new EventSource(new URL("events", import.meta.url));
    events.addEventListener("message", ({ data }) => {
      heard = /** @type {Bulletin} */ (JSON.parse(data));
      tabs.postMessage(heard);
      obey(heard);
    });
    await new Promise((resolve) => {
      events.onerror = signal.onabort = resolve;
    });
    events.close();
    heard = undefined;
    if (!signal.aborted) await new Promise((resolve) => setTimeout(resolve, 500));
  }
}

function follow() {
  turn.abort();
  if (document.hidden) return;
  turn = new AbortController();
  const { signal } = turn;
  tabs.postMessage("ask");
  if (navigator.locks) {
    // The request is refused only when the tab is hidden before its turn comes.
    navigator.locks.request("gen", { signal }, () => listen(signal)).catch(() => {});
  } else {
    listen(signal); // only loopback and HTTPS pages have locks
  }
}

tabs.addEventListener("message", ({ data }) => {
  if (data === "ask") {
    if (heard) tabs.postMessage(heard);
  } else if (!document.hidden) {
    obey(data);
  }
});
document.addEventListener("visibilitychange", follow);
follow();
