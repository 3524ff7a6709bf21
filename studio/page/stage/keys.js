// What the keys do on the board.

import { view } from "../library.js";
import { redraw } from "../screen.js";
import { say } from "./account.js";
import { fit, lens, magnify, pan, ZOOM_STEP } from "./camera.js";
import { isDragging, turnInHand } from "./drag.js";
import { isEditing, lockSelected, moveSelected, removeSelected } from "./edits.js";
import { abandon, STOP_FIRST } from "./gestures.js";
import { select, selected, selectNext } from "./selection.js";
import { leaf, sheetInView } from "./sheets.js";

/** In degrees. */
export const SMALL_TURN = 15;
const PAN_PIXELS = 60;
const NUDGE_PIXELS = 3;

/** @typedef {Record<string, (isShifted: boolean) => unknown>} Keys */

/** @type {Keys} */
const LOOKING = {
  "+": () => magnify(ZOOM_STEP),
  "=": () => magnify(ZOOM_STEP),
  "-": () => magnify(1 / ZOOM_STEP),
  0: fit,
  pagedown: () => leaf(1),
  pageup: () => leaf(-1),
  arrowleft: (isShifted) => push(-1, 0, isShifted),
  arrowright: (isShifted) => push(1, 0, isShifted),
  arrowup: (isShifted) => push(0, -1, isShifted),
  arrowdown: (isShifted) => push(0, 1, isShifted),
  escape: () => select([]),
};

/** @type {Keys} */
const EDITING = {
  n: (isShifted) => selectNext(1, isShifted),
  p: (isShifted) => selectNext(-1, isShifted),
  a: () => select(sheetInView()?.copies ?? []),
  r: (isShifted) => moveSelected({ turn: isShifted ? "left" : "right" }),
  t: (isShifted) => moveSelected({ turn: isShifted ? -SMALL_TURN : SMALL_TURN }),
  f: () => moveSelected({ flip: true }),
  l: lockSelected,
  delete: removeSelected,
  backspace: removeSelected,
};

/** @type {Keys} */
const DRAGGING = {
  r: (isShifted) => turnInHand(isShifted ? -90 : 90),
  t: (isShifted) => turnInHand(isShifted ? -SMALL_TURN : SMALL_TURN),
  escape: abandon,
};

/** @param {KeyboardEvent} event */
export function onkeydown(event) {
  const key = event.key.toLowerCase();
  const action = isDragging() ? DRAGGING[key] : (LOOKING[key] ?? EDITING[key]);
  if (!action || event.altKey || ((event.ctrlKey || event.metaKey) && key !== "a")) return;
  event.preventDefault();
  // A key that is held must not go on working after it is let go.
  if (event.repeat && isEditing()) return;
  if (view.run.is_running && key in EDITING) return say(STOP_FIRST);
  action(event.shiftKey);
  redraw();
}

/**
 * Nudges the selection by a round length that suits the zoom, or else pans.
 * @type {(x: number, y: number, isFar: boolean) => void}
 */
function push(x, y, isFar) {
  if (!selected().length) return pan([-x * PAN_PIXELS, -y * PAN_PIXELS]);
  const step = 10 ** (Math.round(Math.log10(NUDGE_PIXELS / lens().scale)) + Number(isFar));
  moveSelected({ by: [x * step, y * step] });
}
