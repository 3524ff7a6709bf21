// Draws sheets and parts on a canvas, for the board and for the small pictures alike.

import { iconPath } from "../widgets/icons.js";
import { itemOf, pathsOf, pictureOf, reachOf, spotOf } from "./kinds.js";
import { colour } from "./palette.js";

/** @typedef {import("./camera.js").Point} Point */
/** @typedef {CanvasRenderingContext2D} Context */

/** The parts' colours are light in both themes, so this is dark in both. */
const PART_INK = "#22303c";
const FONT = "12px system-ui, sans-serif";
/** In pixels, as are the next. A smaller spot gets no label. */
const LEAST_SPOT = 4;
const PADLOCK_SIDE = 16;
const HATCH = 7;
const PADLOCK = new Path2D(iconPath("lock"));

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
  shade(context, pathsOf(picture).face, colour("sheet"), colour("edge"));
  for (const { is_keep_out, picture } of zones) {
    const tone = is_keep_out ? "danger" : "caution";
    shade(context, pathsOf(picture).face, colour(`${tone}-tint`), colour(tone));
    if (is_keep_out) shade(context, pathsOf(picture).face, hatching(context, pixel), colour(tone));
  }
}

/** @type {(context: Context, face: Path2D, fill: string | CanvasPattern, ink: string) => void} */
function shade(context, face, fill, ink) {
  [context.fillStyle, context.strokeStyle] = [fill, ink];
  context.fill(face, "evenodd");
  context.stroke(face);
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
export function paintCopy(
  context,
  copy,
  fill = itemOf(copy).colour,
  ink = PART_INK,
  hasMarks = true,
) {
  const { face, marks } = pathsOf(pictureOf(copy));
  context.save();
  context.transform(...copy.matrix);
  shade(context, face, fill, ink);
  if (marks && hasMarks) context.stroke(marks);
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
function upright(context, pixel, at, draw) {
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

/**
 * Names and padlocks, where they have room.
 * @type {(context: Context, pixel: number, copies: Copy[]) => void}
 */
export function paintLabels(context, pixel, copies) {
  Object.assign(context, { font: FONT, textAlign: "center", fillStyle: PART_INK });
  Object.assign(context, { strokeStyle: PART_INK, lineWidth: 1.8 });
  /** @type {Map<number, string>} */
  const names = new Map();
  for (const copy of copies) {
    const { centre, radius } = spotOf(copy);
    const room = radius / pixel;
    if (room < LEAST_SPOT) continue;
    const name = names.get(copy.item) ?? shortened(context, itemOf(copy).name, 2 * room - 4);
    names.set(copy.item, name);
    upright(context, pixel, centre, () => {
      if (!copy.is_locked) return context.fillText(name, 0, 4);
      const hasBoth = name !== "" && room > 2 * PADLOCK_SIDE;
      if (hasBoth) context.fillText(name, 0, PADLOCK_SIDE - 2);
      const side = Math.min(PADLOCK_SIDE, 2 * room);
      context.transform(side / 20, 0, 0, side / 20, -side / 2, hasBoth ? -side : -side / 2);
      context.stroke(PADLOCK);
    });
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
