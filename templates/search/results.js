// Works out which works match, how well, and where.

import { eachEntry } from "./packed.js";

/** @import {Index, Value} from "./index.js" */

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
   * @param {string[]} terms which must all match
   * @param {Value[]} chosen which a work must all have
   */
  static async find(index, terms, chosen) {
    const weighed = await Promise.all(terms.map((term) => weigh(index, term)));
    return new Results(index, weighed, chosen, terms.length ? new Map() : await index.parents());
  }

  /**
   * @param {Index} index
   * @param {{entries: Uint8Array, rarity: number}[]} terms
   * @param {Value[]} chosen
   * @param {Map<number, number[]>} parents of the parts that fold under them
   */
  constructor(index, terms, chosen, parents) {
    this.#index = index;
    this.#terms = terms;
    this.#parents = parents;
    const { works } = index.manifest;
    const held = new Uint16Array(works);
    for (const [, , set] of chosen) eachEntry(set, (work) => held[work]++);
    this.#marks = new Uint32Array(works);
    this.#scores = new Float32Array(works).map((_, work) => (held[work] === chosen.length ? this.#score(work) : 0));
    const matching = Array.from(held.keys()).filter((work) => this.#scores[work]);
    /** In the catalog's order. */
    this.works = this.#fold(matching);
    this.folded = matching.length - this.works.length;
  }

  /** @param {number} work */
  #score(work) {
    const { starts } = this.#index;
    let score = 1;
    for (const { entries, rarity } of this.#terms) {
      let best = entries[work];
      for (let entry = starts[work]; entry < starts[work + 1]; entry++) best = Math.max(best, entries[entry] * inPassage);
      if (!best) return 0;
      score += best * rarity;
    }
    return this.describes(work) ? score * together : score;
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
 * Returns what a term counts for in each entry, and how rare it is.
 * @param {Index} index
 * @param {string} term
 */
async function weigh(index, term) {
  const entries = new Uint8Array(index.manifest.entries);
  let found = 0;
  for (const [word, set] of await index.words(term)) {
    eachEntry(set, (entry, rank) => {
      if (!entries[entry]) found++;
      entries[entry] = Math.max(entries[entry], weights[rank] * (word === term ? wholeWord : 1));
    });
  }
  return { entries, rarity: Math.log(1 + entries.length / (found + 1)) };
}
