// What a canvas needs of each item, made once for all its copies.

import { view } from "../library.js";

/** @typedef {import("./camera.js").Point} Point */
/** @typedef {{ face: Path2D, marks: Path2D | undefined }} Paths */

/** @type {WeakMap<Picture, Paths>} */
const traced = new WeakMap();
/** @type {WeakMap<Item[], Map<number, Item>>} */
const indices = new WeakMap();

/** @param {Picture} picture */
export function pathsOf(picture) {
  const { face, marks } = picture;
  const paths = traced.get(picture) ?? {
    face: new Path2D(face),
    marks: marks ? new Path2D(marks) : undefined,
  };
  traced.set(picture, paths);
  return paths;
}

/** @param {{ item: number }} copy */
export function itemOf({ item }) {
  const { items } = view.parts;
  if (!indices.has(items)) indices.set(items, new Map(items.map((it) => [it.id, it])));
  return /** @type {Item} */ (indices.get(items)?.get(item));
}

/** @param {Copy} copy */
export function pictureOf(copy) {
  const [a, b, c, d] = copy.matrix;
  return (a * d < b * c && view.stage.lettering[copy.item].mirrored) || itemOf(copy).picture;
}

/** @type {(matrix: Matrix, point: number[]) => Point} */
const mapped = ([a, b, c, d, e, f], [x, y]) => [a * x + c * y + e, b * x + d * y + f];

/**
 * The disc on its material that has the most room.
 * @param {Copy} copy
 */
export function spotOf(copy) {
  const { spot } = view.stage.lettering[copy.item];
  return { centre: mapped(copy.matrix, spot), radius: spot[2] };
}

/**
 * A disc that holds it.
 * @param {Copy} copy
 */
export function reachOf(copy) {
  const [left, top, width, height] = itemOf(copy).picture.frame;
  const centre = mapped(copy.matrix, [left + width / 2, top + height / 2]);
  return { centre, radius: Math.hypot(width, height) / 2 };
}
