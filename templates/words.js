// Interface words for scripts. The page holds the translations, if there are any.

/** @type {Record<string, Record<string, string>>} */
const translated = JSON.parse(document.getElementById("words")?.textContent ?? "{}");
const language = document.documentElement.lang;

/**
 * @param {string} text
 * @param {Record<string, string | number>} values
 */
function fill(text, values) {
  return text.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
}

/**
 * Translates an English text and fills its {placeholders}.
 * @param {string} text
 * @param {Record<string, string | number>} [values]
 */
export function t(text, values = {}) {
  return fill(translated[text]?.other ?? text, values);
}

/**
 * Translates a text that counts something, with the number in place of {n}.
 * @param {string} one
 * @param {string} many
 * @param {number} n
 * @param {Record<string, string | number>} [values]
 */
export function tn(one, many, n, values = {}) {
  const forms = translated[one];
  const english = n === 1 ? one : many;
  const text = forms ? (forms[new Intl.PluralRules(language).select(n)] ?? forms.other) : english;
  return fill(text, { n: n.toLocaleString(language), ...values });
}
