// The layout.

import { h } from "../dom.js";
import { view } from "../library.js";

export function stage() {
  const pattern = view.layout?.patterns[0];
  if (!pattern) return h("div.stage.empty", {}, h("h2", {}, "No layout yet"));
  const items = new Map(view.parts.items.map((item) => [item.id, item]));
  const copies = pattern.copies.map(({ item, matrix }) => {
    const { picture, colour } = /** @type {Item} */ (items.get(item));
    return h("path", { d: picture.face, fill: colour, transform: `matrix(${matrix})` });
  });
  const sheet = h("path", { d: pattern.material.face, fill: "var(--sheet)" });
  const frame = { viewBox: pattern.material.frame.join(" "), "fill-rule": "evenodd" };
  return h("svg.stage", frame, sheet, copies);
}
