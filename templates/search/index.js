// Reads the files of the search index, each only when it is needed.

import { fetchJSON, loader } from "../cards.js";
import { step, unpack } from "./packed.js";

/**
 * @typedef {{key: string, label: string, pieces: number, size: number, uniform?: boolean}} Facet
 * @typedef {[text: string, label: string, set: string]} Value
 * @typedef {[labelOrSeconds: string | number, text: string]} Line
 * @typedef {{page?: string, pdf?: number, number?: number, title?: string, image?: string, lines: Line[]}} Passage
 * @typedef {{slug: string, parents?: {link: string, title: string}[], lines?: Line[], pieces?: string}} Details
 * @typedef {import("../cards.js").Card & Details} Work
 * @typedef {object} Manifest
 * @property {string} version
 * @property {number} works
 * @property {number} entries
 * @property {number} worksPerPiece
 * @property {number} orderPieces
 * @property {string} passages
 * @property {Facet[]} facets
 * @property {string[]} shards
 */

/** @param {string} text */
const bytesOf = (text) => Array.from(new TextEncoder().encode(text));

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
    /** The passages of work n are the entries from starts[n] up to starts[n + 1]. */
    this.starts = new Uint32Array(manifest.works + 1).fill(manifest.entries);
    let [work, entry] = [0, manifest.works];
    for (const n of unpack(manifest.passages)) {
      const [works, passages] = n & 1 ? [n >> 1, 0] : [1, n >> 1];
      this.starts.fill(entry, work, (work += works));
      entry += passages;
    }
  }

  /**
   * Returns each word that starts with a term, and its set of entries.
   * @param {string} term
   * @returns {Promise<[string, string][]>}
   */
  async words(term) {
    const name = bytesOf(term).map((byte) => byte.toString(16).padStart(2, "0")).join("");
    const shard = this.manifest.shards.findLast((lowest) => lowest <= name);
    return shard ? Object.entries(await this.#load(`words/${shard}.json`)).filter(([word]) => word.startsWith(term)) : [];
  }

  /**
   * @param {number} n
   * @returns {Promise<Work>}
   */
  async work(n) {
    const size = this.manifest.worksPerPiece;
    return (await this.#load(`works/${Math.floor(n / size)}.json`))[n % size];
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
