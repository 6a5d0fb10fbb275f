// Finds room in a drawing for a graph's vertices and its edges' labels, so that none overlap.

import { EM } from "./signs.js";

/** @typedef {{ x: number, y: number }} Point */
/** @typedef {{ width: number, height: number }} Size */

/** The least space between two vertices. */
const GAP = 0.35 * EM;

/** A graph is turned on its side only if that lets it be drawn this much larger. */
const WORTH_TURNING = 1.15;

/**
 * Stretches a graph until its vertices are apart, in the way that must shrink least to fit.
 * @param {Point[]} shares each vertex's place, from 0 to 1
 * @param {Size} vertex the size of the largest
 * @param {Size} wanted the size of the drawing, if that keeps them apart
 * @param {Size} room
 * @param {number} margin from the outermost places to the edge of the drawing
 */
export function spread(shares, vertex, wanted, room, margin) {
  const ways = [false, true].flatMap((isTurned) => {
    const places = isTurned ? shares.map(({ x, y }) => ({ x: y, y: x })) : shares;
    const widths = [wanted.width, ...[1, 1.2, 1.5, 2, 3].map((factor) => factor * room.width)];
    return widths.map((least) => {
      const inner = apart(places, vertex, least - 2 * margin, wanted.height - 2 * margin);
      const height = inner.height + 2 * margin;
      const scale = Math.min(1, room.width / (inner.width + 2 * margin), room.height / height);
      // One that shrinks for its height keeps the width that was wanted.
      const width = Math.max(inner.width + 2 * margin, wanted.width / scale);
      const points = places.map(({ x, y }) => ({
        x: margin + x * (width - 2 * margin),
        y: margin + y * inner.height,
      }));
      return { width, height, scale, points, merit: isTurned ? scale / WORTH_TURNING : scale };
    });
  });
  return ways.reduce((best, way) => (way.merit > best.merit + 0.02 ? way : best));
}

/**
 * The size, at least `width` by `height`, over which `places` keep their vertices apart.
 * @type {(places: Point[], vertex: Size, width: number, height: number) => Size}
 */
function apart(places, vertex, width, height) {
  const pairs = places.flatMap((a, at) =>
    places.slice(0, at).map((b) => ({ x: Math.abs(a.x - b.x), y: Math.abs(a.y - b.y) })),
  );
  const [across, down] = [vertex.width + GAP, vertex.height + GAP];
  // Two that are nearly level must be parted sideways, and others may be parted either way.
  const level = pairs.filter(({ x, y }) => x > 0.01 && y < 0.01);
  const wide = Math.max(width, ...level.map(({ x }) => across / x));
  const close = pairs.filter(({ x, y }) => x * wide < across - 0.01 && y >= 0.01);
  return { width: wide, height: Math.max(height, ...close.map(({ y }) => down / y)) };
}

/**
 * The first of `places` at which a label covers nothing. It is added to what is `taken`.
 * @param {Point[]} places
 * @param {Size} size
 * @param {(Point & Size)[]} taken each by its middle
 */
export function freePlace(places, size, taken) {
  /** @type {(place: Point, box: Point & Size) => boolean} */
  const covers = (place, box) =>
    2 * Math.abs(place.x - box.x) < size.width + box.width &&
    2 * Math.abs(place.y - box.y) < size.height + box.height;
  const found = places.find((place) => !taken.some((box) => covers(place, box)));
  if (found) taken.push({ ...found, ...size });
  return found;
}
