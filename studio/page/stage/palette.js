// The theme's colours, in a form that a canvas takes.

import { redraw } from "../screen.js";

/** A new one with each theme, so that a picture can tell when it is stale. */
export let palette = /** @type {Map<string, string>} */ (new Map());

/** @param {string} token Of theme.css, such as `accent`. */
export function colour(token) {
  let known = palette.get(token);
  if (!known) {
    // Only a property that is in use has its `light-dark()` resolved.
    const probe = document.body.appendChild(document.createElement("i"));
    probe.style.color = `var(--${token})`;
    known = getComputedStyle(probe).color;
    probe.remove();
    palette.set(token, known);
  }
  return known;
}

function forget() {
  palette = new Map();
  redraw();
}

matchMedia("(prefers-color-scheme: dark)").addEventListener("change", forget);
new MutationObserver(forget).observe(document.documentElement, { attributeFilter: ["data-theme"] });
