// The selected copies. They are known by where they lie, as an edit may change their indices, and
// so whatever else moves them ends the selection.

import { count } from "../areas/parts/words.js";
import { view } from "../library.js";
import { redraw } from "../screen.js";
import { say } from "./account.js";
import { reveal } from "./camera.js";
import { itemOf, spotOf } from "./kinds.js";
import { sheetInView, showSheet } from "./sheets.js";

/** @typedef {Pick<Copy, "item" | "matrix">} Pose */

/** For fingers, which have no Shift key: a tap adds to the selection. */
export const picking = { isOn: false };

let sheet = 0;
/** @type {Set<string>} In the order of their choice. */
let poses = new Set();

const keyOf = (/** @type {Pose} */ { item, matrix }) => `${item} ${matrix}`;

export function selected() {
  const pattern = sheetInView();
  if (!poses.size || view.run.is_running || !pattern?.sheets.includes(sheet)) return [];
  return pattern.copies.filter((copy) => poses.has(keyOf(copy)));
}

/**
 * Shows their sheet, and says nothing.
 * @param {Pose[]} copies
 */
export function hold(copies, on = sheetInView()?.sheet ?? 0) {
  [sheet, poses] = [on, new Set(copies.map(keyOf))];
  if (!copies.length) picking.isOn = false;
  showSheet(on);
}

/** @param {Copy[]} copies */
export function select(copies) {
  hold(copies);
  const [only] = copies;
  const state = copies.length && copies.every((copy) => copy.is_locked) ? ", locked" : "";
  if (copies.length !== 1)
    return say(copies.length ? `${count(poses.size, "part")} selected${state}.` : "");
  const all = inOrder();
  say(`Selected ${itemOf(only).name}, ${all.indexOf(only) + 1} of ${all.length}${state}.`);
}

/** @param {Copy} copy */
export function toggle(copy) {
  const all = selected();
  select(all.includes(copy) ? all.filter((other) => other !== copy) : [...all, copy]);
}

/** @type {(step: 1 | -1, isAdding: boolean) => void} */
export function selectNext(step, isAdding) {
  const [all, held] = [inOrder(), selected()];
  const last = held.length ? [...poses].at(-1) : undefined;
  const place = all.findIndex((copy) => keyOf(copy) === last);
  const next = all.at((place < 0 ? Math.min(step, 0) : place + step) % all.length);
  if (!next) return;
  select(isAdding ? [...held.filter((copy) => copy !== next), next] : [next]);
  reveal(spotOf(next).centre);
  redraw();
}

/** From left to right. */
function inOrder() {
  const spots = (sheetInView()?.copies ?? []).map((copy) => ({ copy, at: spotOf(copy).centre }));
  spots.sort((one, other) => one.at[0] - other.at[0] || one.at[1] - other.at[1]);
  return spots.map(({ copy }) => copy);
}

/**
 * As messages name them. Of equal sheets, it is the first that changes.
 * @param {Copy[]} copies Of the sheet in view.
 * @returns {CopyName[]}
 */
export function namesOf(copies) {
  const { sheet = 0, copies: all = [] } = sheetInView() ?? {};
  return copies.map((copy) => ({ sheet, index: all.indexOf(copy) }));
}
