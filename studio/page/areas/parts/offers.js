// The library's shapes and samples.

import { h } from "../../dom.js";
import { ask, attempt, view } from "../../library.js";

/** @type {PartOffers} */
let known = { shapes: [], samples: [] };
/** @type {string | null | undefined} */
let askedIn;

/** They are empty until the library has answered. */
export function offers() {
  if (askedIn !== view.parts.units) {
    askedIn = view.parts.units;
    attempt("parts.offers", {}).then((reply) => {
      if ("answer" in reply) known = reply.answer;
    });
  }
  return known;
}

/** @param {unknown} [wanted] The name of one. Anything else stands for the first. */
export async function addSample(wanted) {
  const all = (await ask("parts.offers", {}))?.samples ?? [];
  const sample = all.find(({ name }) => name === wanted) ?? all[0];
  if (sample) await ask("parts.add_sample", { name: sample.name });
}

export function samples() {
  const choice = (/** @type {PartOffers["samples"][0]} */ { name, about }) =>
    h(
      "button.button.sample",
      { type: "button", onclick: () => addSample(name) },
      name,
      h("span.hint", {}, about),
    );
  return h(
    "section.stack.samples",
    {},
    h("h2", {}, "No drawings at hand? Try a sample"),
    h("p.hint", {}, "Each brings its own sheet, so you only have to press Start."),
    offers().samples.map(choice),
  );
}
