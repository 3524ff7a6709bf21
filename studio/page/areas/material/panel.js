// The second step: what the parts are cut from.

import { ask, view } from "../../library.js";
import { button } from "../../widgets/buttons.js";
import { textField } from "../../widgets/fields.js";

export function materialPanel() {
  const { spacing, units } = view.material;
  return [
    button("Add a sheet", () => ask("material.add_sheet", { width: "1000", height: "500" })),
    textField("Spacing", String(spacing), (length) => ask("material.set_spacing", { length }), {
      unit: units,
    }),
  ];
}
