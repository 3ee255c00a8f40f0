// This file and generators/search/fold.go must turn every text into the same words.

const longestWord = 32;

/** @type {Record<string, string>} */
const plainLetters = { ß: "ss", æ: "ae", œ: "oe", þ: "th", ø: "o", đ: "d", ð: "d", ħ: "h", ł: "l", ı: "i", ς: "σ" };
const silent = /(?=\p{Mn})[\0-\u08ff\p{sc=Inherited}]|(?!\u200b)\p{Cf}|[\u02b9-\u02bf\u0640]/u;
const letter = /[\p{L}\p{N}\p{M}]/u;
const unspaced = /^[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u30ff\u3400-\u9fff\u{20000}-\u{3ffff}]/u;

/**
 * A folded word, and where it lies in the text as written.
 * @typedef {{text: string, start: number, end: number}} Word
 */

/**
 * Cuts text into words. Scripts without spaces give each character with the one after it.
 * @param {string} text
 */
export function split(text) {
  /** @type {Word[]} */
  const words = [];
  /** @type {Word | undefined} */
  let word;
  let length = 0;
  let end = 0;
  for (const written of text) {
    const start = end;
    end += written.length;
    for (const c of fold(written)) {
      if (silent.test(c)) {
        if (word) word.end = end;
      } else if (!letter.test(c)) {
        word = undefined;
      } else {
        const paired = unspaced.test(word?.text ?? "");
        if (word && paired && unspaced.test(c)) Object.assign(word, { text: word.text + c, end });
        if (!word || paired || unspaced.test(c)) {
          words.push((word = { text: "", start, end }));
          length = 0;
        }
        if (++length <= longestWord) word.text += c;
        word.end = end;
      }
    }
  }
  return words;
}

/** @param {string} character */
function fold(character) {
  return Array.from(character.normalize("NFKD"), (c) => plainLetters[c.toLowerCase()] ?? c.toLowerCase()).join("");
}

/**
 * Returns the different words of a query, without a character that only repeats the end of a pair.
 * @param {string} query
 */
export function termsOf(query) {
  const words = split(query).filter((word, i, all) => !(unspaced.test(word.text) && all[i - 1]?.end === word.end));
  return [...new Set(words.map((word) => word.text))];
}

/**
 * Returns the words of a text that start with a term, each with that term as its text.
 * @param {string} text
 * @param {string[]} terms
 * @returns {Word[]}
 */
export function matches(text, terms) {
  return split(text).flatMap((word) =>
    terms.filter((term) => word.text.startsWith(term)).map((term) => {
      const half = term !== word.text && unspaced.test(term);
      return { text: term, start: word.start, end: half ? word.start + term.length : word.end };
    }));
}
