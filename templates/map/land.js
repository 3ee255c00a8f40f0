// Reads the outline of the land from TopoJSON.

/**
 * @typedef {[latitude: number, longitude: number]} Point
 * @typedef {object} Topology
 * @property {{scale: number[], translate: number[]}} transform
 * @property {number[][][]} arcs each a first position and then steps
 * @property {{land: {geometries: {arcs: number[][][]}[]}}} objects
 */

/**
 * Returns the rings of the coasts.
 * @param {Topology} topology
 */
export function coasts({ transform: { scale, translate }, arcs, objects }) {
  const lines = arcs.map((steps) => {
    let [x, y] = [0, 0];
    return steps.map(([dx, dy]) => /** @type {Point} */ ([(y += dy) * scale[1] + translate[1], (x += dx) * scale[0] + translate[0]]));
  });
  const rings = objects.land.geometries.flatMap((polygons) => polygons.arcs.flat());
  return rings.map((ring) => unroll(ring.flatMap((arc) => (arc < 0 ? lines[~arc].toReversed() : lines[arc]))));
}

/**
 * Lets a ring run on past the antimeridian, where it would else jump across the map.
 * One that goes round the earth is Antarctica's, and is closed through the pole.
 * @param {Point[]} ring
 * @returns {Point[]}
 */
function unroll(ring) {
  let last = ring[0][1];
  /** @type {Point[]} */
  const unrolled = ring.map(([latitude, longitude]) => [latitude, (last = longitude + 360 * Math.round((last - longitude) / 360))]);
  return Math.abs(last - ring[0][1]) < 180 ? unrolled : [...unrolled, [-90, last], [-90, ring[0][1]]];
}

/**
 * Returns a line for every tenth degree, which is all there is to go by far from a coast.
 * @returns {Point[][]}
 */
export function graticule() {
  const steps = (/** @type {number} */ limit) => Array.from({ length: limit / 5 + 1 }, (_, i) => 10 * i - limit);
  return [
    ...steps(80).map((latitude) => /** @type {Point[]} */ ([[latitude, -540], [latitude, 540]])),
    ...steps(540).map((longitude) => /** @type {Point[]} */ ([[-90, longitude], [90, longitude]])),
  ];
}
