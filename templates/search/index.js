// Reads the files of the search index, each only when it is needed.

import { fetchJSON, loader } from "../cards.js";
import { bytesOf, eachEntry, step, unpack } from "./packed.js";
import { findPhrase } from "./pairs.js";
import { wholeWords } from "./query.js";

/**
 * @typedef {{key: string, label: string, pieces: number, size: number, uniform?: boolean}} Facet
 * @typedef {[text: string, label: string, set: string]} Value
 * @typedef {[labelOrSeconds: string | number, text: string]} Line
 * @typedef {{page?: string, pdf?: number, number?: number, title?: string, image?: string, lines: Line[]}} Passage
 * @typedef {{slug: string, parents?: {link: string, title: string}[], lines?: Line[], pieces?: string}} Details
 * @typedef {import("../cards.js").Card & Details} Work
 * @typedef {{name: string, pairShards: number, number: number, start: number, end: number}} Segment
 * @typedef {object} Manifest
 * @property {string} version
 * @property {number} works
 * @property {number} worksPerPiece
 * @property {number} orderPieces
 * @property {string} passages
 * @property {Facet[]} facets
 * @property {{name: string, entries: number, pairShards: number}[]} segments
 * @property {string[] | null} initials
 */

/**
 * Returns what tells a facet's value from others: its text in lower case, letter by letter as Go has it.
 * @param {string} text
 */
export const identity = (text) => Array.from(text, (c) => [...c.toLowerCase()][0]).join("");

export class Index {
  #load;

  static async open() {
    return new Index(await fetchJSON("index.json", { cache: "no-cache" }));
  }

  /** @param {Manifest} manifest */
  constructor(manifest) {
    this.manifest = manifest;
    this.#load = loader(manifest.version);
    /** Entries are numbered through the segments: first every work, and then every passage. */
    this.entries = 0;
    this.segments = manifest.segments.map((segment, number) => {
      this.entries += segment.entries;
      return { ...segment, number, start: this.entries - segment.entries, end: this.entries };
    });
    /** The passages of work n are the entries from starts[n] up to starts[n + 1]. */
    this.starts = new Uint32Array(manifest.works + 1).fill(this.entries);
    let [work, entry] = [0, manifest.works];
    for (const n of unpack(manifest.passages)) {
      const [works, passages] = n & 1 ? [n >> 1, 0] : [1, n >> 1];
      this.starts.fill(entry, work, (work += works));
      entry += passages;
    }
  }

  /**
   * Visits the entries of a segment that hold a term, and says whether each holds it as whole words.
   * @param {string} term
   * @param {Segment} segment
   * @param {(entry: number, rank: number, whole: boolean) => void} visit
   */
  async find(term, segment, visit) {
    const words = wholeWords(term);
    if (words.length > 1) {
      const found = await findPhrase(words, segment.pairShards, (shard) => this.#load(`${segment.name}/pairs/${shard}.json`));
      for (const [entry, rank] of found) visit(segment.start + entry, rank, true);
      return;
    }
    const start = term.trim();
    for (const [word, set] of Object.entries(await this.#shard(start, segment))) {
      if (`${word} `.startsWith(term)) eachEntry(set, (entry, rank) => visit(segment.start + entry, rank, word === start));
    }
  }

  /**
   * Returns the shard that has the words with some start, each with its set of entries.
   * @param {string} start
   * @param {Segment} segment
   * @returns {Promise<Record<string, string>>}
   */
  async #shard(start, segment) {
    const [initial, ...rest] = bytesOf(start).map((byte) => byte.toString(16).padStart(2, "0"));
    /** @type {string[]} */
    const names = this.manifest.initials?.includes(initial) ? (await this.#load(`shards/${initial}.json`))[segment.number] : [];
    const name = names.findLast((lowest) => lowest <= rest.join(""));
    return name === undefined ? {} : this.#load(`${segment.name}/words/${initial}${name}.json`);
  }

  /**
   * @param {number} n
   * @returns {Promise<Work>}
   */
  async work(n) {
    const { name, start } = this.segments.filter(({ end }) => n < end)[0];
    const size = this.manifest.worksPerPiece;
    return (await this.#load(`${name}/works/${Math.floor((n - start) / size)}.json`))[(n - start) % size];
  }

  /**
   * @param {Work} work
   * @param {number} n counting from the work's first passage
   * @returns {Promise<Passage>}
   */
  async passage(work, n) {
    const counts = unpack(work.pieces ?? "");
    let piece = 0;
    while (n >= counts[piece]) n -= counts[piece++];
    return (await this.#load(`passages/${work.slug}.${piece}.json`))[n];
  }

  /**
   * @param {Facet} facet
   * @returns {Promise<Value[]>}
   */
  async values(facet) {
    return (await Promise.all(Array.from({ length: facet.pieces }, (_, piece) => this.#facetPiece(facet, piece)))).flat();
  }

  /**
   * Returns one value, from the piece that its FNV-1a hash names. One that no work has comes with an empty set.
   * @param {Facet} facet
   * @param {string} text
   * @returns {Promise<Value>}
   */
  async value(facet, text) {
    const wanted = identity(text);
    const hash = bytesOf(wanted).reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
    return (await this.#facetPiece(facet, hash % facet.pieces)).find(([own]) => identity(own) === wanted) ?? [text, "", ""];
  }

  /**
   * @param {Facet} facet
   * @param {number} piece
   * @returns {Promise<Value[]>}
   */
  #facetPiece(facet, piece) {
    return this.#load(`facets/${this.manifest.facets.indexOf(facet)}.${piece}.json`);
  }

  /**
   * Yields all the works in an order, a piece at a time.
   * @param {string} name
   */
  async *order(name) {
    for (let piece = 0; piece < this.manifest.orderPieces; piece++) {
      let work = 0;
      yield unpack(await this.#load(`orders/${name}.${piece}.json`)).map((n) => (work += step(n)));
    }
  }

  /** Returns the compounds that each part is in. */
  async parents() {
    /** @type {Map<number, number[]>} */
    const parents = new Map();
    const numbers = unpack(await this.#load("parts.json"));
    for (let i = 0, part = 0; i < numbers.length; i += 2) {
      part += numbers[i];
      parents.set(part, [...(parents.get(part) ?? []), part + step(numbers[i + 1])]);
    }
    return parents;
  }
}
