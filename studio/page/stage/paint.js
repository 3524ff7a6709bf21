// Draws sheets and parts on a canvas, for the board and for the small pictures alike.

import { itemOf, pathsOf, pictureOf, reachOf, spotOf } from "./kinds.js";
import { colour } from "./palette.js";

/** @typedef {import("./camera.js").Point} Point */
/** @typedef {CanvasRenderingContext2D} Context */

/** The parts' colours are light in both themes, so this is dark in both. */
export const PART_INK = "#22303c";
const FONT = "12px system-ui, sans-serif";
/** In pixels, as are the next. A smaller spot gets no name. */
const LEAST_SPOT = 9;
const HATCH = 7;

/**
 * Clears a canvas, gives it a pixel for each of the screen's, and the sheet's coordinates.
 * @param {HTMLCanvasElement} canvas
 * @param {Point} size
 * @param {import("./camera.js").Lens} lens
 */
export function begin(canvas, size, { scale, x, y }) {
  const [width, height] = size.map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {Context} */ (canvas.getContext("2d"));
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  context.transform(scale, 0, 0, scale, x, y);
  context.lineJoin = "round";
  return context;
}

/** @type {(context: Context, pixel: number, blank: Blank) => void} */
export function paintBlank(context, pixel, { picture, zones }) {
  context.lineWidth = pixel;
  shade(context, picture, colour("sheet"), colour("edge"));
  for (const { is_keep_out, picture } of zones) {
    const tone = is_keep_out ? "danger" : "caution";
    shade(context, picture, colour(`${tone}-tint`), colour(tone));
    if (is_keep_out) shade(context, picture, hatching(context, pixel), colour(tone));
  }
}

/** @type {(context: Context, picture: Picture, fill: string | CanvasPattern, ink: string) => void} */
function shade(context, picture, fill, ink) {
  const { face, marks } = pathsOf(picture);
  [context.fillStyle, context.strokeStyle] = [fill, ink];
  context.fill(face, "evenodd");
  context.stroke(face);
  if (marks) context.stroke(marks);
}

/** @type {(context: Context, pixel: number) => CanvasPattern} */
function hatching(context, pixel) {
  const tile = new OffscreenCanvas(2 * HATCH, 2);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (tile.getContext("2d"));
  pen.fillStyle = colour("danger");
  pen.fillRect(0, 0, 2, 2);
  const pattern = /** @type {CanvasPattern} */ (context.createPattern(tile, "repeat"));
  pattern.setTransform(new DOMMatrix().rotate(45).scale(pixel / 2));
  return pattern;
}

/**
 * With the line width that the context has.
 * @param {Context} context
 * @param {Copy} copy
 */
export function paintCopy(context, copy, fill = itemOf(copy).colour, ink = PART_INK) {
  context.save();
  context.transform(...copy.matrix);
  shade(context, pictureOf(copy), fill, ink);
  context.restore();
}

/**
 * Those that may show on the canvas.
 * @type {(context: Context, copies: Copy[]) => Copy[]}
 */
export function inSight(context, copies) {
  const [{ a, e, f }, { width, height }] = [context.getTransform(), context.canvas];
  return copies.filter((copy) => {
    const { centre, radius } = reachOf(copy);
    const [x, y, reach] = [a * centre[0] + e, a * centre[1] + f, a * radius];
    return x > -reach && x < width + reach && y > -reach && y < height + reach;
  });
}

/**
 * Draws in pixels about a point of the sheet, as text and icons keep their size.
 * @type {(context: Context, pixel: number, at: Point, draw: () => void) => void}
 */
export function upright(context, pixel, at, draw) {
  context.save();
  context.transform(pixel, 0, 0, pixel, ...at);
  draw();
  context.restore();
}

/** @type {(context: Context, pixel: number, blank: Blank) => void} */
export function paintSize(context, pixel, { size, picture }) {
  const [left, top, width] = picture.frame;
  Object.assign(context, { font: FONT, textAlign: "center", fillStyle: colour("soft") });
  upright(context, pixel, [left + width / 2, top], () => context.fillText(size, 0, -8));
}

/** @type {(context: Context, pixel: number, copies: Copy[]) => void} */
export function paintNames(context, pixel, copies) {
  Object.assign(context, { font: FONT, textAlign: "center", fillStyle: PART_INK });
  /** @type {Map<number, string>} */
  const names = new Map();
  for (const copy of copies) {
    const { centre, radius } = spotOf(copy);
    if (radius < LEAST_SPOT * pixel) continue;
    const name =
      names.get(copy.item) ?? shortened(context, itemOf(copy).name, (2 * radius) / pixel - 4);
    names.set(copy.item, name);
    upright(context, pixel, centre, () => context.fillText(name, 0, 4));
  }
}

/**
 * Nothing, if too little of it would be left to read.
 * @type {(context: Context, text: string, width: number) => string}
 */
function shortened(context, text, width) {
  const share = width / context.measureText(text).width;
  const letters = [...text];
  const kept = Math.floor(share * letters.length) - 2;
  return share >= 1 ? text : kept >= 5 ? `${letters.slice(0, kept).join("")}…` : "";
}
