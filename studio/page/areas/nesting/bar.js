// Start, stop and go on, with the layout's figures. It is in view at every step.

import { h } from "../../dom.js";
import { ask, attempt, view } from "../../library.js";
import { complain } from "../../notices.js";
import { goTo, steps } from "../../steps.js";
import { button } from "../../widgets/buttons.js";

const LOOK_MILLISECONDS = 100;

export function nestingBar() {
  const { run, figures } = view;
  const lacking = !run.is_running && figures?.left_over && steps.current !== "Nest";
  return h(
    "section.nesting-bar",
    { "aria-label": "Nesting" },
    h("div.row", {}, actions()),
    figures && figureList(figures.main),
    lacking && button("Parts are left over", () => goTo("Nest"), { icon: "warning" }),
    run.is_running && h("progress", { "aria-label": "Search", ref: showProgress }),
    h("p.spoken", { role: "status" }, run.is_running ? "Nesting" : view.layout?.summary),
  );
}

/** One button starts and stops, so that it keeps the focus. */
function actions() {
  if (view.run.is_running) {
    return button("Stop nesting", () => ask("nesting.stop", {}), {
      icon: "pause",
      isPrimary: true,
    });
  }
  const isDisabled = view.parts.items.length === 0;
  const start = () => ask("nesting.start", {});
  const goOn = () => ask("nesting.go_on", {});
  return [
    button("Start nesting", start, { icon: "play", isPrimary: true, isDisabled }),
    view.layout && button("Go on", goOn, { icon: "forward", isDisabled: view.run.is_optimal }),
  ];
}

/** @param {Figure[]} figures */
export function figureList(figures) {
  const entry = (/** @type {Figure} */ [name, value]) =>
    h("div", { key: name }, h("dt", {}, name), h("dd", {}, value));
  return h("dl.figures", {}, figures.map(entry));
}

/** @param {HTMLProgressElement} bar */
function showProgress(bar) {
  if (view.run.progress === null) bar.removeAttribute("value");
  else bar.value = view.run.progress;
}

/** A large layout takes long to tell and to draw, so it is asked for less often. */
export async function followSearch() {
  const began = performance.now();
  if (view.run.is_running) {
    await attempt("look", {});
    if (view.run.failure) complain(view.run.failure);
  }
  setTimeout(followSearch, Math.max(LOOK_MILLISECONDS, 3 * (performance.now() - began)));
}
