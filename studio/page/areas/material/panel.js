// The second step: what the parts are cut from.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { goTo } from "../../steps.js";
import { button } from "../../widgets/buttons.js";
import { checkField, choiceField, textField } from "../../widgets/fields.js";
import { clamps } from "./clamps.js";
import { sheets } from "./sheets.js";

const STOCK = {
  sheets: () => [sheets(), distances(), clamps()],
  fill: () => [sheets(), distances(), clamps()],
  strip: () => [strip(), distances()],
  box: () => [box(), distances()],
  circle: () => [withoutSheets("Circle", "The parts go into the smallest circle."), distances()],
};

export function materialPanel() {
  const next = button("Next: nest", () => goTo("Nest"), { icon: "forward" });
  return [...STOCK[view.material.goal](), h("div.row", {}, h("span.spacer"), next)];
}

function strip() {
  const { strip_height, units } = view.material;
  const commit = (/** @type {string} */ height) => ask("material.set_strip", { height });
  const field = textField("Height of the strip", strip_height, commit, { unit: units });
  return withoutSheets("Strip", "The parts go on the shortest piece of a roll or coil.", field);
}

function box() {
  const commit = (/** @type {string} */ aspect) => ask("material.set_aspect", { aspect });
  const look = { placeholder: "any, or such as 3:2" };
  const field = textField("Width over height", view.material.aspect, commit, look);
  return withoutSheets("Box", "The parts go into the smallest rectangle.", field);
}

/**
 * @param {string} title
 * @param {string} hint
 * @param {import("../../dom.js").Child} [field]
 */
function withoutSheets(title, hint, field) {
  return h(
    "section.stack",
    { key: title },
    h("h2", {}, title),
    h("p.hint", {}, hint),
    field,
    h(
      "div.row",
      {},
      button("Use sheets instead", () => ask("nesting.choose_goal", { goal: "sheets" })),
    ),
  );
}

function distances() {
  const { units, spacing, margin, has_common_lines, has_parts_in_holes } = view.material;
  /** @type {[UnitName | "", string][]} */
  const choices = [
    ["mm", "mm"],
    ["in", "inches"],
  ];
  const ofSpacing = has_common_lines
    ? "With common lines, the spacing is the width of the cut."
    : "Spacing is from part to part.";
  const ofMargin = "Margin is from part to edge: left empty, it is the least that the cut needs.";
  return h(
    "section.stack",
    { key: "distances" },
    h("h2", {}, "Distances"),
    h(
      "div.columns",
      {},
      textField("Spacing", spacing, (length) => ask("material.set_spacing", { length }), {
        unit: units,
      }),
      textField("Margin", margin, (length) => ask("material.set_margin", { length }), {
        unit: units,
        placeholder: "least",
      }),
      choiceField(
        "Unit",
        units ?? "",
        units ? choices : [["", "None"], ...choices],
        (units) => units && ask("material.set_units", { units }),
      ),
    ),
    h("p.hint", {}, `${ofSpacing} ${ofMargin}`),
    checkField("Put small parts in the holes of large ones", has_parts_in_holes, (is_allowed) =>
      ask("material.set_parts_in_holes", { is_allowed }),
    ),
  );
}
