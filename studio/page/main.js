// The page: a bar, a panel with the four steps, and the stage with the layout.

import { cuttingPanel } from "./areas/cutting/panel.js";
import { attendToMachine } from "./areas/machine/bar.js";
import { confirmation } from "./areas/machine/confirmation.js";
import { materialPanel } from "./areas/material/panel.js";
import { followSearch, nestingBar } from "./areas/nesting/bar.js";
import { nestingPanel } from "./areas/nesting/panel.js";
import { partsOverlays, partsPanel } from "./areas/parts/panel.js";
import { attendToProject, topBar } from "./areas/top-bar.js";
import { h } from "./dom.js";
import { attempt, waiting } from "./library.js";
import { notices } from "./notices.js";
import { show } from "./screen.js";
import { stage } from "./stage/stage.js";
import { goTo, STEPS, steps } from "./steps.js";
import { problemText } from "./widgets/problem.js";

const PANELS = {
  Parts: partsPanel,
  Material: materialPanel,
  Nest: nestingPanel,
  Cut: cuttingPanel,
};

function page() {
  const step = steps.current;
  const panel = { key: step, id: "step", role: "tabpanel", "aria-label": step, tabindex: 0 };
  return [
    topBar(),
    h(
      "main",
      { "aria-busy": waiting.count > 0 },
      h("div.panel", {}, tabs(), h("div.step", panel, PANELS[step]())),
      h("div.bench", {}, nestingBar(), stage()),
    ),
    ...partsOverlays(),
    confirmation(),
    notices(),
  ];
}

function tabs() {
  const tab = (/** @type {import("./steps.js").Step} */ step, /** @type {number} */ index) =>
    h(
      "button",
      {
        role: "tab",
        "aria-selected": step === steps.current,
        "aria-controls": "step",
        tabindex: step === steps.current ? 0 : -1,
        onclick: () => goTo(step),
        onfocus: () => goTo(step),
      },
      h("span.number", { "aria-hidden": true }, index + 1),
      step,
    );
  return h("div.tabs", { role: "tablist", "aria-label": "Steps", onkeydown }, STEPS.map(tab));
}

/** @param {KeyboardEvent & { currentTarget: HTMLElement }} event */
function onkeydown(event) {
  const shift = { ArrowLeft: STEPS.length - 1, ArrowRight: 1 }[event.key];
  if (!shift) return;
  const index = (STEPS.indexOf(steps.current) + shift) % STEPS.length;
  event.currentTarget.querySelectorAll("button")[index].focus();
}

// A machine may be running, and its Stop must not wait for the library.
attendToMachine();
const first = await attempt("look", {});
if ("problem" in first) {
  const title = h("h1", {}, "The studio did not start");
  show(() => h("main.empty", {}, title, problemText(first.problem)));
} else {
  show(page);
  followSearch();
  attendToProject();
}
