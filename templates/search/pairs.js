// Finds phrases by what generators/search/pairs.go writes.

import { bytesOf, ranks, unpack } from "./packed.js";

const [tagBits, placeBits, offsets] = [24n, 40n, 512];

/** @param {string} word */
const hashOf = (word) => bytesOf(word).reduce((hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n), 0xcbf29ce484222325n);

/** @param {bigint} hash */
const mix = (hash) => BigInt.asUintN(64, (hash ^ (hash >> 32n)) * 0x9e3779b97f4a7c15n);

/**
 * Returns the entries of one segment that hold some words in a row, each with a rank.
 * @param {string[]} words two or more
 * @param {number} shards
 * @param {(shard: number) => Promise<string>} load
 */
export async function findPhrase(words, shards, load) {
  // Every other pair covers the phrase. Long words are rare, so theirs may spare fetching the rest.
  const length = (/** @type {number} */ at) => words[at].length + words[at + 1].length;
  const pairs = [...words.keys()].filter((at) => at % 2 === 0).map((at) => Math.min(at, words.length - 2));
  /** @type {Map<number, number> | undefined} The ranks at the places where the phrase may start. */
  let starts;
  for (const at of pairs.sort((a, b) => length(b) - length(a))) {
    const hash = mix(BigInt.asUintN(64, mix(hashOf(words[at])) + hashOf(words[at + 1])));
    const kept = new Map();
    for (const number of placesOf(Number(hash >> placeBits), await load(Number((hash >> tagBits) % BigInt(shards))))) {
      const place = Math.floor(number / ranks);
      const start = place - (place % offsets) + ((place - (at % offsets) + offsets) % offsets);
      if (starts?.has(start) ?? true) kept.set(start, (number % ranks) + 1);
    }
    starts = kept;
    if (starts.size === 0) break;
  }
  return Array.from(starts ?? [], ([start, rank]) => [Math.floor(start / offsets), rank]);
}

/**
 * @param {number} wanted a tag
 * @param {string} shard
 */
function* placesOf(wanted, shard) {
  const numbers = unpack(shard);
  for (let i = 0, tag = 0, place = 0; i < numbers.length && tag <= wanted; i += 2) {
    tag += numbers[i];
    place = (numbers[i] ? 0 : place) + numbers[i + 1];
    if (tag === wanted) yield place;
  }
}
