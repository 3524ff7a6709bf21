// For the third step: what runs the search. The server holds the choice.

import { carrier } from "../../carrier.js";
import { h } from "../../dom.js";
import { choiceField } from "../../widgets/fields.js";
import { linkFields } from "./link.js";
import { tell, workshop } from "./workshop.js";

/** @type {[Nester["place"], string][]} */
const PLACES = [
  ["computer", "This computer"],
  ["device", "A device on a port"],
  ["simulator", "The simulator of a device"],
];

export function nesterSection() {
  if (!carrier.isServer) {
    return h(
      "p.hint",
      {},
      "Installed, “tightnest studio” also nests on a device or its simulator.",
    );
  }
  if (!workshop.state) return null;
  const { place, link } = workshop.state.nester;
  return h(
    "div.nester.stack",
    {},
    choiceField("Nest on", place, PLACES, (place) => choose({ place })),
    place === "device" && linkFields(link, (change) => choose({}, change)),
    place !== "computer" &&
      h("p.hint", {}, "A device runs one chain, and cannot go on from a layout."),
  );
}

/**
 * @param {Partial<Nester>} change
 * @param {Partial<SerialLink>} link
 */
function choose(change, link = {}) {
  const nester = workshop.state?.nester;
  if (nester) tell("nest_on", Object.assign(nester, change, { link: { ...nester.link, ...link } }));
}
