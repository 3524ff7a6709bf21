// The first step: the parts to cut.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { button } from "../../widgets/buttons.js";
import { checkField } from "../../widgets/fields.js";
import { fileCards } from "./file-cards.js";
import { addFiles, addFolder, dropVeil } from "./intake.js";
import { partList } from "./list.js";
import { samples } from "./offers.js";
import { openShapes, shapeDialog } from "./shape-dialog.js";
import { studyDialog } from "./study-dialog.js";

export function partsPanel() {
  const { items, reads_quantities } = view.parts;
  const readQuantities = (/** @type {boolean} */ is_on) => ask("parts.read_quantities", { is_on });
  return [
    h(
      "div.adders",
      {},
      button("Add files", addFiles, { icon: "add" }),
      button("Add folder", addFolder, { icon: "folder" }),
      button("Add shape", openShapes, { icon: "edit" }),
    ),
    fileCards(),
    reads_quantities !== null &&
      checkField("Take quantities from the file names", reads_quantities, readQuantities),
    items.length ? partList() : samples(),
  ];
}

/** What may lie over any step. */
export function partsOverlays() {
  return [dropVeil(), shapeDialog(), studyDialog()];
}
