// The sheet in view, on two canvases. The lower has all that rests, and is drawn only when that
// changes. The upper has what moves, so a frame costs the same however full the sheet is.

import { h } from "../dom.js";
import { view } from "../library.js";
import { redraw } from "../screen.js";
import { aim, lens, toBoard } from "./camera.js";
import { overlays } from "./overlays.js";
import { begin, inSight, paintBlank, paintCopy, paintLabels, paintSize } from "./paint.js";
import { palette } from "./palette.js";
import { blankOf, sheetInView } from "./sheets.js";

/** @typedef {import("./camera.js").Point} Point */

/** @type {HTMLElement | undefined} */
let element;
/** @type {Point} */
let size = [0, 0];
/** @type {unknown[]} All that the lower canvas was drawn from. */
let resting = [];
let isDue = false;

// Painting at once spares a frame of stretched picture.
const sizes = new ResizeObserver(([{ contentRect }]) => {
  size = [contentRect.width, contentRect.height];
  paint();
  redraw();
});

/** @param {import("../dom.js").Props} props */
export function board(props) {
  return h("div.board", { ...props, ref }, h("canvas"), h("canvas"));
}

/** @param {HTMLElement} shown */
function ref(shown) {
  if (shown !== element) {
    [element, resting] = [shown, []];
    sizes.disconnect();
    sizes.observe(shown);
  }
  paint();
}

/**
 * Where the pointer is on the board, in pixels.
 * @param {{ clientX: number, clientY: number }} event
 * @returns {Point}
 */
export function onBoard({ clientX, clientY }) {
  const { left = 0, top = 0 } = element?.getBoundingClientRect() ?? {};
  return [clientX - left, clientY - top];
}

/**
 * Where a point of the sheet is in the window.
 * @type {(point: Point) => Point}
 */
export function inWindow(point) {
  const [[x, y], [left, top]] = [toBoard(point), onBoard({ clientX: 0, clientY: 0 })];
  return [x - left, y - top];
}

export function focusBoard() {
  element?.focus();
}

/** Paints the board in the next frame, and leaves the rest of the page alone. */
export function repaint() {
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    paint();
  });
}

function paint() {
  const pattern = sheetInView();
  const blank = blankOf(pattern);
  if (!element?.isConnected || !blank || size.includes(0)) return;
  const [lower, upper] = element.querySelectorAll("canvas");
  aim(blank.picture.frame, size);
  const now = lens();
  const pixel = 1 / now.scale;
  const sources = [
    pattern,
    blank,
    view.parts,
    palette,
    devicePixelRatio,
    ...size,
    ...Object.values(now),
  ];
  if (sources.some((source, index) => source !== resting[index])) {
    resting = sources;
    paintResting(begin(lower, size, now), pixel, blank, pattern?.copies ?? []);
  }
  const context = begin(upper, size, now);
  if (!pattern) return;
  for (const overlay of overlays) {
    context.save();
    overlay.paint(context, pixel, pattern);
    context.restore();
  }
}

/** @type {(context: CanvasRenderingContext2D, pixel: number, blank: Blank, all: Copy[]) => void} */
function paintResting(context, pixel, blank, all) {
  const copies = inSight(context, all);
  paintBlank(context, pixel, blank);
  paintSize(context, pixel, blank);
  for (const copy of copies) {
    context.lineWidth = (copy.is_locked ? 2 : 0.8) * pixel;
    paintCopy(context, copy);
  }
  paintLabels(context, pixel, copies);
}
