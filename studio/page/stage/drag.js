// A part on its way, from a sheet or from the tray. It follows the pointer at once, while its ghost
// shows where the library would put it. The page is drawn anew only when the target changes.

import { h } from "../dom.js";
import { peek, view } from "../library.js";
import { redraw } from "../screen.js";
import { thumbnail } from "../widgets/thumbnail.js";
import { say } from "./account.js";
import { onBoard, repaint } from "./board.js";
import { toSheet } from "./camera.js";
import { move, place, remove } from "./edits.js";
import { itemOf, reachOf } from "./kinds.js";
import { paintCopy } from "./paint.js";
import { colour } from "./palette.js";
import { hold, namesOf } from "./selection.js";
import { sheetInView, showSheet } from "./sheets.js";

/** @typedef {import("./camera.js").Point} Point */
/** @typedef {{ clientX: number, clientY: number }} Pointer */
/**
 * @typedef {object} Drag
 * @property {Copy} copy
 * @property {CopyName} [name] Unless it comes from the tray.
 * @property {Layout | null} layout In which that name holds.
 * @property {Point} grip From the pointer to its middle, on the sheet.
 * @property {Pointer} pointer
 * @property {number} turn
 * @property {string} [target] The `data-drop` under the pointer: `board`, `tray`, `new` or a sheet.
 * @property {Matrix} [ghost]
 * @property {string} [refusal]
 * @property {boolean} [isDropped] It stays in sight until the library has answered.
 */

/** Resting on a sheet's tile for so long opens that sheet. */
const OPEN_MILLISECONDS = 700;

/** @type {Drag | undefined} */
let drag;
/** @type {HTMLElement | undefined} */
let token;
let [isAsking, opening] = [false, 0];

export const isDragging = () => drag !== undefined && !drag.isDropped;

/** @param {string | number} name The props of an element on which a part can be dropped. */
export function dropTarget(name) {
  return { "data-drop": name, "data-is-target": drag?.target === String(name) };
}

/** @type {(copy: Copy, pointer: Pointer) => void} */
export function lift(copy, pointer) {
  const [{ centre }, [x, y]] = [reachOf(copy), toSheet(onBoard(pointer))];
  const [name] = namesOf([copy]);
  drag = {
    copy,
    name,
    layout: view.layout,
    grip: [centre[0] - x, centre[1] - y],
    pointer,
    turn: 0,
  };
  hold([copy]);
}

/** @type {(item: number, pointer: Pointer) => void} */
export function liftSpare(item, pointer) {
  /** @type {Copy} */
  const copy = { item, matrix: [1, 0, 0, 1, 0, 0], is_locked: false };
  drag = { copy, layout: view.layout, grip: [0, 0], pointer, turn: 0 };
  hold([]);
}

/** @param {Pointer} [pointer] Without it, the view has moved under the pointer. */
export function carry(pointer) {
  if (!drag || drag.isDropped) return;
  if (view.layout !== drag.layout) return putBack();
  const { clientX, clientY } = pointer ?? drag.pointer;
  drag.pointer = { clientX, clientY };
  const under = document.elementFromPoint(clientX, clientY)?.closest("[data-drop]");
  aimAt(drag, under?.getAttribute("data-drop") ?? undefined);
  if (token) ref(token);
  repaint();
  preview();
}

/** @type {(own: Drag, target: string | undefined) => void} */
function aimAt(own, target) {
  if (target === own.target) return;
  Object.assign(own, { target, ghost: undefined, refusal: undefined });
  clearTimeout(opening);
  const sheet = Number(target);
  if (sheet >= 0) opening = setTimeout(() => showSheet(sheet), OPEN_MILLISECONDS);
  say("");
}

/** @param {number} degrees Clockwise. */
export function turnInHand(degrees) {
  if (!drag?.name) return;
  drag.turn = (drag.turn + degrees) % 360;
  carry();
}

/** Asks where it would land, and again if it has moved meanwhile. */
async function preview() {
  if (isAsking) return;
  isAsking = true;
  for (let asked = ""; drag?.name && drag.target === "board" && !drag.isDropped; ) {
    const [own, wishes] = [drag, wishesOf(drag, drag.name)];
    if (JSON.stringify(wishes) === asked) break;
    asked = JSON.stringify(wishes);
    const reply = await peek("hand.preview", wishes);
    if (own !== drag || own.isDropped || own.target !== "board") continue;
    const problem = "problem" in reply ? reply.problem : undefined;
    if (problem?.message !== own.refusal) say(problem ?? "");
    own.refusal = problem?.message;
    own.ghost = "answer" in reply ? reply.answer.matrix : undefined;
    repaint();
  }
  isAsking = false;
}

/** @type {(own: Drag) => Point} */
function middleOf({ pointer, grip }) {
  const [x, y] = toSheet(onBoard(pointer));
  return [x + grip[0], y + grip[1]];
}

/** @type {(own: Drag) => Destination} */
function destinationOf(own) {
  if (own.target !== "board") return { onto: own.target === "new" ? "new" : Number(own.target) };
  return { onto: sheetInView()?.sheet ?? "new", to: middleOf(own) };
}

/** @type {(own: Drag, copy: CopyName) => Move} */
function wishesOf(own, copy) {
  const { onto, to } = destinationOf(own);
  return { copy, to, onto: onto === copy.sheet ? undefined : onto, turn: own.turn || undefined };
}

export async function drop() {
  if (!drag || drag.isDropped) return;
  const own = drag;
  const { copy, name, target } = own;
  const isHome = target === (name ? String(name.sheet) : "tray");
  if (!target || isHome || view.layout !== own.layout) return putBack();
  own.isDropped = true;
  clearTimeout(opening);
  if (!name) await place(copy.item, destinationOf(own));
  else if (target === "tray") await remove(copy, name);
  else await move(copy, wishesOf(own, name));
  if (drag === own) drag = undefined;
  // After a refusal, the view goes back with the part.
  if (name && view.layout === own.layout) showSheet(name.sheet);
  redraw();
}

export function putBack() {
  if (!drag || drag.isDropped) return;
  if (drag.name) showSheet(drag.name.sheet);
  drag = undefined;
  clearTimeout(opening);
  say("");
}

/**
 * Whether there is a drag to paint.
 * @type {(context: CanvasRenderingContext2D, pixel: number, pattern: Pattern) => boolean}
 */
export function paintDrag(context, pixel, pattern) {
  if (!drag) return false;
  const { copy, ghost, target, turn, refusal } = drag;
  context.lineWidth = 1.5 * pixel;
  // A veil over its old place spares drawing all the others again.
  context.globalAlpha = 0.85;
  if (pattern.copies.includes(copy)) paintCopy(context, copy, colour("sheet"), colour("sheet"));
  if (target !== "board") return true;
  if (ghost) {
    context.setLineDash([5 * pixel, 4 * pixel]);
    paintCopy(context, { ...copy, matrix: ghost }, colour("accent-tint"), colour("accent"));
    context.setLineDash([]);
  }
  const [x, y] = reachOf(copy).centre;
  context.translate(...middleOf(drag));
  context.rotate((turn * Math.PI) / 180);
  context.translate(-x, -y);
  context.globalAlpha = 0.75;
  paintCopy(context, copy, undefined, colour(refusal ? "danger" : "accent"));
  return true;
}

/** The part's small picture, which stands in for it off the board. */
export function dragToken() {
  if (!drag || drag.isDropped || (drag.target === "board" && sheetInView())) return null;
  const item = itemOf(drag.copy);
  return h("div.drag-token", { ref }, thumbnail(item.picture, item.colour));
}

/** @param {HTMLElement} element */
function ref(element) {
  token = element;
  if (drag) element.style.translate = `${drag.pointer.clientX}px ${drag.pointer.clientY}px`;
}
