// The choices that change what is cut, and how the files are divided.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { checkField, textField } from "../../widgets/fields.js";

/** @type {Record<CuttingSwitch, [label: string, help: string]>} */
const SWITCHES = {
  common_lines: [
    "Common lines",
    "Parts lie one kerf apart, and an edge that two share is cut once. It sets the spacing to the kerf, so nest again. With no machine, the spacing is taken for the kerf.",
  ],
  labels: ["Labels", "Engraves each part's name on it."],
  from_corner: [
    "Zero at the corner",
    "X0 Y0 is the lower left corner of the material, even if a remnant was drawn elsewhere.",
  ],
  per_sheet: ["A drawing for each sheet", "Otherwise one DXF or SVG holds them all."],
  per_pattern: ["One file for equal sheets", "Its name says how often to cut it."],
  parting_cuts: ["Parting cuts", "A last, straight cut frees each offcut from the skeleton."],
  rectangular_offcuts: ["Rectangular offcuts", "Each is the largest rectangle that is left."],
};

export function cuttingChoices() {
  const { switches, min_offcut, usual_offcut } = view.cutting;
  const all = /** @type {CuttingSwitch[]} */ (Object.keys(SWITCHES));
  const setSize = (/** @type {string} */ size) => ask("cutting.set_min_offcut", { size });
  const chosen = switches.map((choice) => SWITCHES[choice][0]).join(", ");
  return h(
    "details.cutting-choices",
    {},
    h("summary", {}, "Choices ", h("span.hint", {}, chosen || "common lines, labels, offcuts")),
    h(
      "div.stack",
      {},
      all.map(toggle),
      textField("Smallest offcut", min_offcut, setSize, { placeholder: usual_offcut }),
    ),
  );
}

/** @param {CuttingSwitch} choice */
function toggle(choice) {
  const [label, help] = SWITCHES[choice];
  const commit = (/** @type {boolean} */ is_on) => ask("cutting.switch", { choice, is_on });
  const box = checkField(label, view.cutting.switches.includes(choice), commit);
  return h("div.setting", { key: choice }, box, h("p.hint", {}, help));
}
