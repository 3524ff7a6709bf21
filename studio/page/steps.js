// Which of the four steps the panel shows.

import { redraw } from "./screen.js";

/** @typedef {"Parts" | "Material" | "Nest" | "Cut"} Step */

/** @type {Step[]} */
export const STEPS = ["Parts", "Material", "Nest", "Cut"];

export const steps = { current: STEPS[0] };

/** @param {Step} step */
export function goTo(step) {
  steps.current = step;
  redraw();
}
