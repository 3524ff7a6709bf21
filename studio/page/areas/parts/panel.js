// The first step: the parts to cut.

import { h } from "../../dom.js";
import { chooseFiles, parcel } from "../../files.js";
import { ask, view } from "../../library.js";
import { button } from "../../widgets/buttons.js";
import { textField } from "../../widgets/fields.js";
import { thumbnail } from "../../widgets/thumbnail.js";

export function partsPanel() {
  const row = (/** @type {Item} */ item) =>
    h("li.card.row", { key: item.id }, thumbnail(item.picture, item.colour), item.name);
  return [
    button("Add files", addFiles, { icon: "add" }),
    textField("Shape", "", (words) => ask("parts.add_shape", { words })),
    h("ul.stack", {}, view.parts.items.map(row)),
  ];
}

async function addFiles() {
  const files = await chooseFiles({ multiple: true });
  await ask("parts.add_files", { files: await Promise.all(files.map((file) => parcel(file))) });
}
