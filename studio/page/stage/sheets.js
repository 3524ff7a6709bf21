// Which sheet is in view. It is kept by its number, so a search that goes on does not lose it.

import { view } from "../library.js";
import { redraw } from "../screen.js";

let wanted = 0;

/** @returns {Pattern | undefined} */
export function sheetInView() {
  return patternOf(wanted) ?? view.layout?.patterns.at(-1);
}

/** @param {number} sheet */
export function patternOf(sheet) {
  return view.layout?.patterns.find((pattern) => pattern.sheets.includes(sheet));
}

/** @param {number} sheet Its index among all sheets. */
export function showSheet(sheet) {
  wanted = sheet;
  redraw();
}

/** @param {number} steps Along the different sheets. It stops at either end. */
export function leaf(steps) {
  const [all, shown] = [view.layout?.patterns, sheetInView()];
  if (!all || !shown) return;
  showSheet(all[Math.min(Math.max(all.indexOf(shown) + steps, 0), all.length - 1)].sheet);
}

/** @param {Pattern | undefined} pattern */
export function blankOf(pattern) {
  return (pattern && view.layout?.blanks[pattern.blank]) ?? view.stage.blank;
}

/**
 * Such as `Sheet 3` or `Sheets 1–12`.
 * @param {Pattern} pattern
 */
export function sheetName({ sheet, sheets, count }) {
  if (!view.layout?.has_sheets) return "Layout";
  if (count === 1) return `Sheet ${sheet + 1}`;
  const isRun = sheets[count - 1] === sheet + count - 1;
  return isRun
    ? `Sheets ${sheet + 1}–${sheet + count}`
    : `Sheets ${sheet + 1}, ${sheets[1] + 1}${count > 2 ? "…" : ""}`;
}

/** @param {Pattern} pattern */
export function shareUsed({ used }) {
  return `${(100 * used).toFixed(1)} % used`;
}

/** @param {Pattern} pattern */
export function isLocked({ copies }) {
  return copies.every((copy) => copy.is_locked);
}
