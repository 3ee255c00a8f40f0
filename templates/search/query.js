// Reads what was typed, and finds it in a text.
//
// A term is the start of a word, such as "ferr", or else whole words in a row,
// each followed by a space, such as "the ferry ".

import { inPhrase, split, unspaced } from "./fold.js";

/** @import {Word} from "./fold.js" */

/** A quotation, which need not be closed, or else a run without spaces; either may follow a minus. */
const clause = /([-−](?=[^\s-]))?(?:["“”„«»「『]([^"“”«»」』]*)["“”«»」』]?|([^\s「『]+))/gu;

/**
 * Returns the terms that a result must hold, and those that it must not.
 * @param {string} query
 */
export function parse(query) {
  const [wanted, excluded] = [new Set(), new Set()];
  for (const [, minus, quoted, plain] of query.matchAll(clause)) {
    const words = split(quoted ?? plain);
    for (const term of minus || quoted ? exactly(words) : loosely(words)) (minus ? excluded : wanted).add(term);
  }
  return /** @type {{wanted: string[], excluded: string[]}} */ ({ wanted: [...wanted], excluded: [...excluded] });
}

/** @param {string} query */
export const termsOf = (query) => parse(query).wanted;

/**
 * Leaves out a character that only repeats the end of a pair.
 * @param {Word[]} words
 */
const loosely = (words) => words.filter((word, i) => !(unspaced.test(word.text) && words[i - 1]?.end === word.end)).map((word) => word.text);

/**
 * A lone character of a script without spaces is the start of any pair.
 * @param {Word[]} words
 */
function exactly(words) {
  if (words.length === 0 || (words.length === 1 && unspaced.test(words[0].text))) return loosely(words);
  return [words.map((word) => `${inPhrase(word.text)} `).join("")];
}

/**
 * Returns the whole words of a term, or none if it is only the start of one.
 * @param {string} term
 */
export const wholeWords = (term) => term.split(" ").slice(0, -1);

/**
 * Returns where the terms are in a text, each place with its term as its text.
 * @param {string} text
 * @param {string[]} terms
 * @returns {Word[]}
 */
export function matches(text, terms) {
  const words = split(text);
  const phrases = terms.map(wholeWords);
  return words.flatMap(({ start }, at) =>
    terms.flatMap((term, i) => {
      const phrase = phrases[i];
      const found = phrase.length ? phrase.every((whole, n) => inPhrase(words[at + n]?.text ?? "") === whole) : words[at].text.startsWith(term);
      if (!found) return [];
      const [typed, last] = [phrase.at(-1) ?? term, words[at + Math.max(phrase.length - 1, 0)]];
      const half = typed !== last.text && unspaced.test(typed);
      return [{ text: term, start, end: half ? last.start + typed.length : last.end }];
    }));
}
