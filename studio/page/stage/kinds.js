// What a canvas needs of each item, made once for all its copies.

import { view } from "../library.js";

/** @typedef {import("./camera.js").Point} Point */
/** @typedef {{ face: Path2D, marks: Path2D | undefined }} Paths */

/** @type {WeakMap<Picture, Paths>} */
const traced = new WeakMap();
/** @type {WeakMap<Item[], Map<number, Item>>} */
const indices = new WeakMap();
const probe = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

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
 * @param {Pick<Copy, "item" | "matrix">} copy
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

/**
 * The copy whose material is at a point, or else one whose edge is within the slack.
 * @type {(copies: Copy[], point: Point, slack: number) => Copy | undefined}
 */
export function copyAt(copies, [x, y], slack) {
  const near = copies.filter((copy) => {
    const { centre, radius } = reachOf(copy);
    return Math.hypot(centre[0] - x, centre[1] - y) <= radius + slack;
  });
  const faceOf = (/** @type {Copy} */ copy) => {
    probe.setTransform(...copy.matrix);
    return pathsOf(itemOf(copy).picture).face;
  };
  probe.lineWidth = 2 * slack;
  return (
    near.find((copy) => probe.isPointInPath(faceOf(copy), x, y, "evenodd")) ??
    near.find((copy) => probe.isPointInStroke(faceOf(copy), x, y))
  );
}
