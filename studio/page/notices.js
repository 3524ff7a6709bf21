// What the user is told outside any one control. A problem stays until it is dismissed.

import { h } from "./dom.js";
import { redraw } from "./screen.js";
import { iconButton } from "./widgets/buttons.js";
import { problemText } from "./widgets/problem.js";

const MOST = 3;
const REMARK_MILLISECONDS = 6000;

/** @typedef {{ problem: Problem, isError: boolean }} Notice */
/** @type {Notice[]} */
let all = [];

/** @param {Problem} problem */
export function complain(problem) {
  add({ problem, isError: true });
}

/** @param {string} message */
export function remark(message) {
  const notice = { problem: { kind: "remark", message }, isError: false };
  add(notice);
  setTimeout(() => dismiss(notice), REMARK_MILLISECONDS);
}

/** @param {Notice} notice */
function add(notice) {
  const others = all.filter((other) => other.problem.message !== notice.problem.message);
  all = [...others, notice].slice(-MOST);
  redraw();
}

/** @param {Notice} notice */
function dismiss(notice) {
  all = all.filter((other) => other !== notice);
  redraw();
}

export function notices() {
  const card = (/** @type {Notice} */ notice) =>
    h(
      notice.isError ? "div.callout.error" : "div.callout",
      { key: notice.problem.message, role: notice.isError ? "alert" : undefined },
      problemText(notice.problem),
      iconButton("close", "Dismiss", () => dismiss(notice)),
    );
  return h("div.notices", { role: "status" }, all.map(card));
}
