// Remnants and stock lists from their files, with what the library has to say of them.

import { h } from "../../dom.js";
import { chooseFiles, parcel } from "../../files.js";
import { attempt, view } from "../../library.js";
import { redraw } from "../../screen.js";
import { button, iconButton } from "../../widgets/buttons.js";
import { problemText } from "../../widgets/problem.js";

/** @typedef {(units: UnitName) => unknown} ReadAgain */

/**
 * Of the last files. They can be read again only while the material is as they left it.
 * @type {{ problems: Problem[], isError: boolean, again?: ReadAgain, material?: object }}
 */
let last = { problems: [], isError: false };

/** @param {string} accept */
async function choose(accept) {
  const files = await chooseFiles({ accept, multiple: true });
  return Promise.all(files.map((file) => parcel(file)));
}

/** Gives the id of the first. */
export async function addRemnants() {
  const files = await choose(".dxf,.svg,.json");
  return files.length > 0 ? readRemnants({ files }) : undefined;
}

/** @param {Asks["material.add_remnants"][0]} wishes */
async function readRemnants(wishes) {
  const reply = await attempt("material.add_remnants", wishes);
  const replaces = "answer" in reply ? reply.answer.sheets : wishes.replaces;
  /** @type {ReadAgain} */
  const again = (units) => readRemnants({ ...wishes, units, replaces });
  const problems = "answer" in reply ? reply.answer.warnings : [reply.problem];
  tell({ problems, isError: "problem" in reply, again, material: view.material });
  return replaces?.[0];
}

export async function loadStockList() {
  const files = await choose(".csv,.tsv,.dxf,.svg,.json");
  if (files.length === 0) return;
  const reply = await attempt("material.load_stock_list", { files });
  const problems = "answer" in reply ? reply.answer : [reply.problem];
  tell({ problems, isError: "problem" in reply });
}

/** @param {typeof last} news */
function tell(news) {
  last = news;
  redraw();
}

export function fileRemarks() {
  const { problems, isError, again, material } = last;
  const callout = (/** @type {Problem} */ problem) => {
    const isOfUnits = problem.remedies?.some(({ setting }) => setting === "units");
    const choices = isOfUnits && again && material === view.material && unitChoices(again);
    const others = problems.filter((other) => other !== problem);
    return h(
      isError ? "div.callout.error" : "div.callout.warning",
      { key: problem.message, role: "alert" },
      h("div.stack.problem", {}, problemText(problem), choices),
      iconButton("close", "Dismiss", () => tell({ ...last, problems: others })),
    );
  };
  return problems.map(callout);
}

/** @param {ReadAgain} again */
function unitChoices(again) {
  return h(
    "div.row",
    {},
    button("It is in millimetres", () => again("mm")),
    button("It is in inches", () => again("in")),
  );
}
