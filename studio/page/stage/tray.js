// The copies that lie on no sheet, and why. Parts are dragged from here and to here.

import { h } from "../dom.js";
import { view } from "../library.js";
import { thumbnail } from "../widgets/thumbnail.js";
import { say } from "./account.js";
import { focusBoard } from "./board.js";
import { carry, drop, dropTarget, isDragging, liftSpare, putBack } from "./drag.js";
import { place } from "./edits.js";
import { hasMoved, STOP_FIRST } from "./gestures.js";
import { itemOf } from "./kinds.js";

const REASONS = {
  too_large: "Too large for the sheet",
  no_room: "No room was found",
  no_stock: "No sheet of its material",
  filler: "Filler, if there is room",
};

/** @type {PointerEvent | undefined} Not yet a drag. */
let press;
/** A drag ends in a click, which must not place another copy. */
let wasDragged = false;

/** @param {Layout} layout */
export function tray({ unplaced, has_sheets }) {
  if (!unplaced.length && !has_sheets) return null;
  return h(
    "section.tray",
    { "aria-label": "Not placed", ...dropTarget("tray") },
    h("h3", {}, "Not placed"),
    unplaced.length
      ? h("ul", {}, unplaced.map(entry))
      : h("p", {}, "None. Drag a part here to set it aside."),
  );
}

/** @param {Unplaced} left */
function entry(left) {
  const { name, picture, colour } = itemOf(left);
  const why = left.reason ? REASONS[left.reason] : "Press or drag to place";
  return h(
    "li",
    { key: left.item },
    h(
      "button.spare",
      { type: "button", title: `Place ${name}`, ...handling(left) },
      thumbnail(picture, colour),
      h("span", {}, h("b", {}, `${left.count} × ${name}`), h("span", {}, why)),
    ),
  );
}

/** @type {(left: Unplaced) => import("../dom.js").Props} */
function handling({ item, count }) {
  return {
    onpointerdown(event) {
      if (event.button || !event.isPrimary) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      [press, wasDragged] = [event, false];
    },
    onpointermove(event) {
      if (press && hasMoved(press, event) && !view.run.is_running) {
        [press, wasDragged] = [undefined, true];
        liftSpare(item, event);
        focusBoard();
      }
      if (isDragging() && event.isPrimary) carry(event);
    },
    onpointerup() {
      press = undefined;
      drop();
    },
    onpointercancel() {
      press = undefined;
      putBack();
    },
    onclick(event) {
      if (wasDragged && event.detail) return;
      if (view.run.is_running) return say(STOP_FIRST);
      if (count === 1) focusBoard();
      place(item);
    },
  };
}
