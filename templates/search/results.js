// Works out which works match, how well, and where.

import { eachEntry } from "./packed.js";

/**
 * @import {Index, Segment, Value} from "./index.js"
 * @typedef {{entries: Uint8Array, rarity: number}} Weights What a term counts for in each entry, and how rare it is.
 */

/** What a word counts for by its rank. Even the start of a word in a title outweighs a whole word elsewhere. */
const weights = [0, 2, 6, 20];
const wholeWord = 2;
const inPassage = 0.4;
const together = 1.5;

export class Results {
  #index;
  #terms;
  #parents;
  #scores;
  #marks;
  #mark = 0;

  /**
   * @param {Index} index
   * @param {string[]} wanted terms which must all match
   * @param {Value[]} chosen which a work must all have
   * @param {string[]} excluded terms of which none may match
   */
  static async find(index, wanted, chosen, excluded = []) {
    const held = new Uint16Array(index.manifest.works);
    for (const [, , set] of chosen) eachEntry(set, (work) => held[work]++);
    let works = Array.from(held.keys()).filter((work) => held[work] === chosen.length);
    // The longest term is likely the rarest, and the others are needed only where it is.
    const [longest, ...others] = wanted.toSorted((a, b) => b.length - a.length);
    const terms = longest ? [await weigh(index, longest, index.segments)] : [];
    works = works.filter((work) => terms.every((term) => weight(index, term, work)));
    const segments = segmentsOf(index, works);
    const [more, barred] = await Promise.all([others, excluded].map((list) => Promise.all(list.map((term) => weigh(index, term, segments)))));
    works = works.filter((work) => more.every((term) => weight(index, term, work)) && !barred.some((term) => weight(index, term, work)));
    return new Results(index, [...terms, ...more], works, longest ? new Map() : await index.parents());
  }

  /**
   * @param {Index} index
   * @param {Weights[]} terms
   * @param {number[]} matching
   * @param {Map<number, number[]>} parents of the parts that fold under them
   */
  constructor(index, terms, matching, parents) {
    this.#index = index;
    this.#terms = terms;
    this.#parents = parents;
    this.#marks = new Uint32Array(index.manifest.works);
    this.#scores = new Float32Array(index.manifest.works);
    for (const work of matching) {
      const score = terms.reduce((sum, term) => sum + weight(index, term, work) * term.rarity, 1);
      this.#scores[work] = this.describes(work) ? score * together : score;
    }
    /** In the catalog's order. */
    this.works = this.#fold(matching);
    this.folded = matching.length - this.works.length;
  }

  /**
   * Leaves out the parts whose compound is among the works.
   * @param {number[]} works
   */
  #fold(works) {
    if (!this.#parents.size) return works;
    const mark = ++this.#mark;
    for (const work of works) this.#marks[work] = mark;
    return works.filter((work) => !this.#parents.get(work)?.some((parent) => this.#marks[parent] === mark));
  }

  /**
   * Reports whether a work's own fields hold every term.
   * @param {number} work
   */
  describes(work) {
    return this.#terms.every(({ entries }) => entries[work]);
  }

  /**
   * Returns how many results there would be with one more value chosen.
   * @param {Value} value
   */
  count([, , set]) {
    /** @type {number[]} */
    const works = [];
    eachEntry(set, (work) => this.#scores[work] && works.push(work));
    return this.#fold(works).length;
  }

  /**
   * Returns the passages of a work that hold the most terms, counting from its first.
   * A term that the work's fields lack outweighs all that they have.
   * @param {number} work
   */
  passages(work) {
    const [start, end] = this.#index.starts.subarray(work, work + 2);
    let [best, most] = [/** @type {number[]} */ ([]), 1];
    for (let entry = start; entry < end; entry++) {
      let held = 0;
      for (const { entries } of this.#terms) if (entries[entry]) held += entries[work] ? 1 : this.#terms.length;
      if (held > most) [best, most] = [[], held];
      if (held === most) best.push(entry - start);
    }
    return best;
  }

  /**
   * Returns at least the first so many results, in a named order or else by relevance.
   * @param {number} count
   * @param {string} order
   */
  async first(count, order) {
    if (!order || this.works.length < 2) return this.works.toSorted((a, b) => this.#scores[b] - this.#scores[a]);
    const shown = new Set(this.works);
    const sorted = [];
    for await (const piece of this.#index.order(order)) {
      sorted.push(...piece.filter((work) => shown.has(work)));
      if (sorted.length >= Math.min(count, shown.size)) break;
    }
    return sorted;
  }
}

/**
 * @param {Index} index
 * @param {string} term
 * @param {Segment[]} segments to look in
 * @returns {Promise<Weights>}
 */
async function weigh(index, term, segments) {
  const entries = new Uint8Array(index.entries);
  let found = 0;
  await Promise.all(segments.map((segment) => index.find(term, segment, (entry, rank, whole) => {
    if (!entries[entry]) found++;
    entries[entry] = Math.max(entries[entry], weights[rank] * (whole ? wholeWord : 1));
  })));
  const searched = segments.reduce((sum, { start, end }) => sum + end - start, 0);
  return { entries, rarity: Math.log(1 + searched / (found + 1)) };
}

/**
 * Returns what a term counts for in a work, which is 0 if the work lacks it.
 * @param {Index} index
 * @param {Weights} term
 * @param {number} work
 */
function weight({ starts }, { entries }, work) {
  let best = entries[work];
  for (let entry = starts[work]; entry < starts[work + 1]; entry++) best = Math.max(best, entries[entry] * inPassage);
  return best;
}

/**
 * Returns the segments that hold the description or the passages of some works.
 * @param {Index} index
 * @param {number[]} works
 */
function segmentsOf({ segments, starts }, works) {
  const entries = [...works, ...works.filter((work) => starts[work] < starts[work + 1]).map((work) => starts[work])];
  return segments.filter(({ start, end }) => entries.some((entry) => start <= entry && entry < end));
}
