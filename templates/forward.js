// Sends an old link on from the page that is not found, as a server with the
// rules of generators/redirects would have.

/** @typedef {{ patterns: { expression: string, key: string }[], pieces: number }} Lookup */

const site = new URL("..", import.meta.url);

/** @param {string} name */
const load = async (name) => (await fetch(new URL(`redirects/${name}.json`, site))).json();

/** @param {string} text */
const fold = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** FNV-1a, by which the table is divided. @param {string} key */
const hash = (key) => new TextEncoder().encode(key).reduce((sum, byte) => Math.imul(sum ^ byte, 16777619) >>> 0, 2166136261);

/**
 * Returns the URL that an old one leads to, if it is known.
 * @param {URL} old
 */
export async function destination(old) {
  /** @type {Lookup} */
  const { patterns, pieces } = await load("index");
  if (pieces === 0) return undefined;
  const subject = `${decodeURIComponent(old.pathname)}?${old.search.slice(1)}`;
  const keys = old.search ? [subject] : [];
  for (const { expression, key } of patterns) {
    const groups = new RegExp(expression, "i").exec(subject);
    if (groups) {
      keys.push(key.replace(/\$(\d)/g, (_, n) => groups[n]));
      break;
    }
  }
  for (const key of keys.map(fold)) {
    /** @type {string | undefined} */
    const page = (await load(String(hash(key) % pieces)))[key];
    if (page === undefined) continue;
    const manifest = page.startsWith("works/") && /\/manifest(\.json)?$/.test(old.pathname);
    return new URL(manifest ? page.replace(/#.*|$/, "manifest.json") : page, site).href;
  }
  return undefined;
}

destination(new URL(location.href)).then(
  (url) => url && location.replace(url),
  () => {}, // the page already says that nothing was found
);
