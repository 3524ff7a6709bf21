// What the mouse and fingers do on the board. One on a part takes it, one beside the parts pans,
// and two pinch.

import { view } from "../library.js";
import { redraw } from "../screen.js";
import { say } from "./account.js";
import { onBoard, repaint } from "./board.js";
import { lens, magnify, pan, toSheet } from "./camera.js";
import { carry, drop, isDragging, lift, paintDrag, putBack } from "./drag.js";
import { isEditing } from "./edits.js";
import { copyAt, itemOf, spotOf } from "./kinds.js";
import { addOverlay } from "./overlays.js";
import { inSight, paintCopy } from "./paint.js";
import { colour } from "./palette.js";
import { picking, select, selected, toggle } from "./selection.js";
import { sheetInView } from "./sheets.js";

/** @typedef {import("./camera.js").Point} Point */
/** @typedef {PointerEvent & { currentTarget: HTMLElement }} Touching */

export const STOP_FIRST = "Stop nesting to change the layout by hand.";

/** @type {Map<number, Point>} */
const pointers = new Map();
/** @type {{ event: PointerEvent, copy?: Copy, isAdding: boolean } | undefined} Not yet a move. */
let press;
/** @type {[Point, Point] | undefined} The corners of the box that selects, on the sheet. */
let band;

/** @param {PointerEvent} event In pixels: how far it may miss a part, or slip in a tap. */
const slack = (event) => (event.pointerType === "mouse" ? 4 : 10);

/** @type {(from: PointerEvent, to: PointerEvent) => boolean} */
export function hasMoved(from, to) {
  return Math.hypot(to.clientX - from.clientX, to.clientY - from.clientY) > slack(from);
}

/** @param {PointerEvent} event */
function copyUnder(event) {
  const copies = sheetInView()?.copies ?? [];
  return copyAt(copies, toSheet(onBoard(event)), slack(event) / lens().scale);
}

export const gestures = {
  /** @param {Touching} event */
  onpointerdown(event) {
    if (event.button > 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, onBoard(event));
    abandon();
    const isAdding = picking.isOn || event.shiftKey || event.ctrlKey || event.metaKey;
    if (pointers.size === 1 && !event.button) press = { event, copy: copyUnder(event), isAdding };
  },

  /** @param {Touching} event */
  onpointermove(event) {
    if (!pointers.has(event.pointerId)) return hover(event);
    if (press && !hasMoved(press.event, event)) return;
    if (press) setOff(press);
    const before = grip();
    pointers.set(event.pointerId, onBoard(event));
    const { middle, span } = grip();
    if (isDragging()) return carry(event);
    if (band) band[1] = toSheet(middle);
    else pan([middle[0] - before.middle[0], middle[1] - before.middle[1]]);
    if (span && before.span) magnify(span / before.span, middle);
    repaint();
  },

  /** @param {Touching} event */
  onpointerup(event) {
    if (!pointers.delete(event.pointerId)) return;
    if (press) tap(press);
    if (band) selectWithin(band);
    drop();
    abandon();
  },

  /** @param {Touching} event */
  onpointercancel(event) {
    pointers.delete(event.pointerId);
    abandon();
  },

  /** @param {TouchEvent} event Chromium would take a quick drag for a fling, and swallow the next tap. */
  ontouchmove: (event) => event.preventDefault(),

  /** @param {WheelEvent} event */
  onwheel(event) {
    event.preventDefault();
    // A touchpad's pinch comes as small steps with Ctrl, and some mice count in lines.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 5 : 1);
    magnify(Math.exp(-Math.min(Math.max(pixels, -200), 200) / 400), onBoard(event));
    carry();
    repaint();
  },
};

/** Ends whatever a pointer has begun, with no effect. */
export function abandon() {
  press = band = undefined;
  putBack();
  redraw();
}

/** @param {Touching} event */
function hover(event) {
  const copy = view.run.is_running ? undefined : copyUnder(event);
  event.currentTarget.style.cursor = copy ? (copy.is_locked ? "pointer" : "move") : "";
}

/** @param {NonNullable<typeof press>} begun */
function setOff({ event, copy, isAdding }) {
  press = undefined;
  if (view.run.is_running) return say(copy ? STOP_FIRST : "");
  if (isAdding) band = [toSheet(onBoard(event)), toSheet(onBoard(event))];
  else if (copy?.is_locked) say(`Unlock ${itemOf(copy).name} to move it.`);
  else if (copy && !isEditing() && sheetInView()?.copies.includes(copy)) lift(copy, event);
}

/** @param {NonNullable<typeof press>} begun */
function tap({ copy, isAdding }) {
  if (view.run.is_running) say(copy ? STOP_FIRST : "");
  else if (!isAdding) select(copy ? [copy] : []);
  else if (copy) toggle(copy);
}

/** @param {[Point, Point]} corners */
function selectWithin([from, to]) {
  const isWithin = (/** @type {Copy} */ copy) =>
    spotOf(copy).centre.every((at, axis) => (at - from[axis]) * (at - to[axis]) <= 0);
  select([...new Set([...selected(), ...(sheetInView()?.copies.filter(isWithin) ?? [])])]);
}

/** @returns {{ middle: Point, span: number }} */
function grip() {
  const [one, other = one] = pointers.values();
  const span = Math.hypot(one[0] - other[0], one[1] - other[1]);
  return { middle: [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2], span };
}

addOverlay({
  paint(context, pixel, pattern) {
    if (paintDrag(context, pixel, pattern)) return;
    for (const copy of inSight(context, selected())) {
      context.lineWidth = 6 * pixel;
      paintCopy(context, copy, "#ffffff40", colour("sheet"), false);
      context.lineWidth = 3 * pixel;
      paintCopy(context, copy, "transparent", colour("accent"), false);
    }
    if (!band) return;
    const [[left, top], [right, bottom]] = band;
    Object.assign(context, { lineWidth: 1.5 * pixel, strokeStyle: colour("accent") });
    context.setLineDash([5 * pixel, 4 * pixel]);
    context.strokeRect(left, top, right - left, bottom - top);
  },
});
