import { h } from "../dom.js";

/**
 * @param {Picture} picture
 * @param {string} colour
 */
export function thumbnail({ face, marks, frame }, colour) {
  return h(
    "svg.thumbnail",
    { viewBox: frame.join(" "), "aria-hidden": true },
    h("path", { d: face, fill: colour }),
    h("path.marks", { d: marks }),
  );
}
