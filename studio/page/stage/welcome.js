// What the stage says while it has no sheet of parts to show.

import { addFiles } from "../areas/parts/intake.js";
import { addSample, offers } from "../areas/parts/offers.js";
import { h } from "../dom.js";
import { view } from "../library.js";
import { goTo } from "../steps.js";
import { button } from "../widgets/buttons.js";

const SKETCH = [
  ["#6fa8d6", "M10 10h70v22H34v58H10z"],
  ["#f2b661", "M39 63a26 26 0 1052 0 26 26 0 10-52 0zM54 63a11 11 0 1022 0 11 11 0 10-22 0z"],
  ["#7fc29b", "M85 10h62l-44 52z"],
  ["#e58a7b", "M150 15v75H87z"],
];

export function welcome() {
  const shapes = SKETCH.map(([fill, d]) => h("path", { d, fill }));
  const sheet = h("rect", { x: 1, y: 1, width: 158, height: 98, rx: 4 });
  return h(
    "div.welcome.empty",
    {},
    h("svg", { viewBox: "0 0 160 100", "aria-hidden": true }, sheet, shapes),
    h("h2", {}, "Drop your drawings here"),
    h("p.hint", {}, "DXF or SVG files, a whole folder, or a cut list. They stay on this computer."),
    h(
      "div.row",
      {},
      button("Choose files", addFiles, { icon: "folder", isPrimary: true }),
      button("Try a sample", () => addSample(), { isDisabled: !offers().samples.length }),
    ),
  );
}

export function nextStep() {
  const card = (/** @type {import("../dom.js").Content[]} */ ...content) =>
    h("div.next-step.card.empty", {}, ...content);
  if (view.run.is_running) return card(h("h2", {}, "Looking for a first layout…"));
  const material = button("Choose the material", () => goTo("Material"));
  if (view.layout) {
    const help = "Press Start to nest the parts. If they do not fit, choose a larger sheet.";
    return card(h("h2", {}, "No part is on a sheet"), h("p.hint", {}, help), material);
  }
  if (view.stage.blank) {
    return card(h("h2", {}, "Ready to nest"), h("p.hint", {}, "Press Start to lay the parts out."));
  }
  const help = "Say what you cut from, and then press Start.";
  return card(h("h2", {}, "The parts are in"), h("p.hint", {}, help), material);
}
