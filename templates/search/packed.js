// Reads what generators/search/packed.go writes.

const [finalZero, finalBase, leadingZero, leadingBase] = [35, 57, 93, 34];
const ranks = 3;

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
    const table = atob(set.slice(1));
    for (let entry = 0; entry < table.length * 4; entry++) {
      const rank = (table.charCodeAt(entry >> 2) >> ((entry & 3) * 2)) & 3;
      if (rank) visit(entry, rank);
    }
    return;
  }
  let entry = -1;
  for (const n of unpack(set)) visit((entry += Math.floor(n / ranks) + 1), (n % ranks) + 1);
}
