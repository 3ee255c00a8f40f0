// Gathers the places that would overlap on the screen, in time that is linear in their number.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {Point & {members: number[]}} Cluster it stands where its first member does
 */

/** How close, in pixels, two markers may come. */
const radius = 64;

/** More than the rows of squares at the deepest zoom. */
const mostRows = 2 ** 27;

/**
 * Puts each point in the nearest cluster within the radius, or else starts one with it.
 * Clusters are filed by the square that they stand in, so only nine squares are searched.
 * @param {Point[]} points in pixels at zoom 0
 * @param {number} zoom
 */
export function cluster(points, zoom) {
  const side = radius / 2 ** zoom;
  /** @type {Map<number, Cluster[]>} */
  const squares = new Map();
  const around = [-mostRows, 0, mostRows].flatMap((column) => [column - 1, column, column + 1]);
  points.forEach(({ x, y }, i) => {
    const square = Math.floor(x / side) * mostRows + Math.floor(y / side);
    let nearest;
    let least = side ** 2;
    for (const step of around) {
      for (const other of squares.get(square + step) ?? []) {
        const distance = (other.x - x) ** 2 + (other.y - y) ** 2;
        if (distance < least) [nearest, least] = [other, distance];
      }
    }
    if (nearest) nearest.members.push(i);
    else squares.set(square, [...(squares.get(square) ?? []), { x, y, members: [i] }]);
  });
  return [...squares.values()].flat();
}
