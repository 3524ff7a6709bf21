// A line at the foot of the board: what is selected, what was done, or why it was not.

import { h } from "../dom.js";
import { view } from "../library.js";
import { redraw } from "../screen.js";
import { problemText } from "../widgets/problem.js";

/** @type {{ words: string | Problem, layout: Layout | null } | undefined} */
let last;

/** @param {string | Problem} words They last until the layout changes. */
export function say(words) {
  last = { words, layout: view.layout };
  redraw();
}

export function account() {
  const words = last?.layout === view.layout ? last?.words : "";
  const line =
    typeof words === "object"
      ? h("div.callout.warning", {}, problemText(words))
      : words && h("p.hint", {}, words);
  return h("div.account", { role: "status", "aria-label": "By hand" }, line || null);
}
