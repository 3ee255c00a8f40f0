// Reads what generators/search/packed.go writes.

const [finalZero, finalBase, leadingZero, leadingBase] = [35, 57, 93, 34];
export const ranks = 3;

/** @param {string} text */
export const bytesOf = (text) => Array.from(new TextEncoder().encode(text));

/** @param {string} packed */
export function unpack(packed) {
  const numbers = [];
  for (let i = 0, n = 0; i < packed.length; i++) {
    const digit = packed.charCodeAt(i);
    if (digit >= leadingZero) {
      n = n * leadingBase + digit - leadingZero;
    } else {
      numbers.push(n * finalBase + digit - finalZero);
      n = 0;
    }
  }
  return numbers;
}

/**
 * Reads a number as a step, which is backward if it is odd.
 * @param {number} n
 */
export const step = (n) => (n & 1 ? -(n + 1) / 2 : n / 2);

/**
 * Visits the entries of a set in rising order, each with its rank from 1 to 3.
 * @param {string} set
 * @param {(entry: number, rank: number) => void} visit
 */
export function eachEntry(set, visit) {
  if (set.startsWith("!")) {
    const bits = set.lastIndexOf("!") + 1;
    const table = atob(set.slice(bits));
    for (let entry = 0; entry * bits < table.length * 8; entry++) {
      const rank = (table.charCodeAt((entry * bits) >> 3) >> ((entry * bits) & 7)) & ((1 << bits) - 1);
      if (rank) visit(entry, rank);
    }
    return;
  }
  let entry = -1;
  for (const n of unpack(set)) visit((entry += Math.floor(n / ranks) + 1), (n % ranks) + 1);
}
