// The copies that lie on no sheet, and why.

import { h } from "../dom.js";
import { thumbnail } from "../widgets/thumbnail.js";
import { itemOf } from "./kinds.js";

const REASONS = {
  too_large: "Too large for the sheet",
  no_room: "No room was found",
  no_stock: "No sheet of its material",
  filler: "Filler, if there is room",
};

/** @param {Unplaced[]} unplaced */
export function tray(unplaced) {
  if (!unplaced.length) return null;
  return h(
    "section.tray",
    { "aria-label": "Not placed" },
    h("h3", {}, "Not placed"),
    h("ul", { tabindex: 0 }, unplaced.map(entry)),
  );
}

/** @param {Unplaced} left */
function entry(left) {
  const { name, picture, colour } = itemOf(left);
  const why = left.reason ? REASONS[left.reason] : "Waits to be placed";
  return h(
    "li.spare",
    { key: left.item, title: name },
    thumbnail(picture, colour),
    h("span", {}, h("b", {}, `${left.count} × ${name}`), h("span", {}, why)),
  );
}
