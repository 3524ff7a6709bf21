// The rectangles that no part may lie on.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { button, iconButton } from "../../widgets/buttons.js";
import { choiceField, textField } from "../../widgets/fields.js";
import { picture } from "./sheets.js";

export function clamps() {
  const { clamps, sheets, units } = view.material;
  const hint = clamps.length
    ? `In ${units ?? "the job's unit"}, from the sheet's lower left corner.`
    : "Parts keep clear of a clamp or a damaged spot.";
  const look = { icon: /** @type {const} */ ("add"), isDisabled: sheets.length === 0 };
  return h(
    "section.stack",
    { key: "clamps" },
    h("h2", {}, "Clamps"),
    h("p.hint", {}, hint),
    clamps.length > 0 && h("ul.stack", { "aria-label": "Clamps" }, clamps.map(card)),
    h(
      "div.row",
      {},
      button("Add a clamp", () => ask("material.add_clamp", {}), look),
    ),
  );
}

/**
 * @param {Clamp} clamp
 * @param {number} index
 */
function card(clamp, index) {
  const { sheets } = view.material;
  const edit = (/** @type {ClampChange} */ change) => ask("material.edit_clamp", { index, change });
  const field = (/** @type {string} */ label, /** @type {keyof ClampFields} */ name) =>
    textField(label, clamp[name], (text) => edit({ [name]: text }));
  /** @type {[string, string][]} */
  const places = sheets.map(({ id, title, material }) => [`${id}`, `${title} ${material}`]);
  const number = index + 1;
  const shown = sheets.find(({ id }) => id === clamp.sheet) ?? sheets[0];
  return h(
    "li.card.stack.clamp-card",
    { key: index },
    h(
      "div.top",
      {},
      shown && picture(shown),
      choiceField(
        `Clamp ${number} is on`,
        `${clamp.sheet ?? "all"}`,
        [["all", "Every sheet"], ...places],
        (on) => edit({ on: on === "all" ? on : { sheet: Number(on) } }),
      ),
      iconButton("remove", `Remove clamp ${number}`, () => ask("material.remove_clamp", { index })),
    ),
    h(
      "div.fields",
      {},
      field("Left", "x"),
      field("Bottom", "y"),
      field("Width", "width"),
      field("Height", "height"),
    ),
    !clamp.is_used && h("p.callout.warning", {}, "No sheet reaches this clamp."),
  );
}
