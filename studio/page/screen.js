// Draws the whole page anew from the state, at most once a frame.

import { patch } from "./dom.js";

/** @type {(() => import("./dom.js").Content) | undefined} */
let describe;
let isDue = false;

/** @param {() => import("./dom.js").Content} page */
export function show(page) {
  describe = page;
  redraw();
}

export function redraw() {
  if (isDue) return;
  isDue = true;
  requestAnimationFrame(() => {
    isDue = false;
    const root = document.getElementById("studio");
    if (root && describe) patch(root, describe());
  });
}
