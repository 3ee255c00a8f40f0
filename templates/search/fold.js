// This file and generators/search/fold.go must turn every text into the same words.

// A site's own copies of the theme's scripts may import these from here.
export { matches, termsOf } from "./query.js";

const longestWord = 32;

/** @type {Record<string, string>} */
const plainLetters = { ß: "ss", æ: "ae", œ: "oe", þ: "th", ø: "o", đ: "d", ð: "d", ħ: "h", ł: "l", ı: "i", ς: "σ" };
const silent = /(?=\p{Mn})[\0-\u08ff\p{sc=Inherited}]|(?!\u200b)\p{Cf}|[\u02b9-\u02bf\u0640]/u;
const letter = /[\p{L}\p{N}\p{M}]/u;
export const unspaced = /^[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005-\u30ff\u3400-\u9fff\u{20000}-\u{3ffff}]/u;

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
 * Returns what stands for a word in a phrase. Of a pair of characters that is the first.
 * @param {string} word
 */
export const inPhrase = (word) => (unspaced.test(word) ? [...word][0] : word);
