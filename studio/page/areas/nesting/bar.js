// Start and stop, with the layout's figures.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { button } from "../../widgets/buttons.js";

const LOOK_MILLISECONDS = 100;

export function nestingBar() {
  const action = view.run.is_running
    ? button("Stop nesting", () => ask("nesting.stop", {}))
    : button("Start nesting", () => ask("nesting.start", {}), { icon: "play", isPrimary: true });
  return h("div.nesting-bar.row", {}, action, view.layout?.summary);
}

export async function followSearch() {
  if (view.run.is_running) await ask("look", {});
  setTimeout(followSearch, LOOK_MILLISECONDS);
}
