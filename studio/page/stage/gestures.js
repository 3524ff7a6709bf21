// What the mouse, fingers and keys do on the board.

import { redraw } from "../screen.js";
import { onBoard } from "./board.js";
import { fit, magnify, pan } from "./camera.js";
import { leaf } from "./sheets.js";

/** @typedef {import("./camera.js").Point} Point */

export const ZOOM_STEP = 1.5;
const PAN_PIXELS = 60;

/** @type {Map<number, Point>} */
const pointers = new Map();

/** @type {Record<string, () => void>} */
const KEYS = {
  "+": () => magnify(ZOOM_STEP),
  "=": () => magnify(ZOOM_STEP),
  "-": () => magnify(1 / ZOOM_STEP),
  0: fit,
  PageDown: () => leaf(1),
  PageUp: () => leaf(-1),
  ArrowLeft: () => pan([PAN_PIXELS, 0]),
  ArrowRight: () => pan([-PAN_PIXELS, 0]),
  ArrowUp: () => pan([0, PAN_PIXELS]),
  ArrowDown: () => pan([0, -PAN_PIXELS]),
};

export const gestures = {
  /** @param {PointerEvent & { currentTarget: HTMLElement }} event */
  onpointerdown(event) {
    event.currentTarget.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, onBoard(event));
  },

  /** @param {PointerEvent} event */
  onpointermove(event) {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, onBoard(event));
    const { middle, span } = grip();
    pan([middle[0] - before.middle[0], middle[1] - before.middle[1]]);
    if (span && before.span) magnify(span / before.span, middle);
    redraw();
  },

  onpointerup: release,
  onpointercancel: release,

  /** @param {WheelEvent} event */
  onwheel(event) {
    event.preventDefault();
    // A touchpad's pinch comes as small steps with Ctrl, and some mice count in lines.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    magnify(Math.exp(-Math.min(Math.max(pixels, -200), 200) / 400), onBoard(event));
    redraw();
  },

  /** @param {KeyboardEvent} event */
  onkeydown(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || !KEYS[event.key]) return;
    event.preventDefault();
    KEYS[event.key]();
    redraw();
  },
};

/** @param {PointerEvent} event */
function release(event) {
  pointers.delete(event.pointerId);
}

/** @returns {{ middle: Point, span: number }} */
function grip() {
  const [one, other = one] = pointers.values();
  const span = Math.hypot(one[0] - other[0], one[1] - other[1]);
  return { middle: [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2], span };
}
