// The method and its parameters, and the annealing's picture. They are folded away.

import { h } from "../../dom.js";
import { ask, attempt, view } from "../../library.js";
import { redraw } from "../../screen.js";
import { choiceField, textField } from "../../widgets/fields.js";
import { nesterSection } from "../machine/nester.js";
import { figureList } from "./bar.js";

const TRACE_MILLISECONDS = 1000;

let isOpen = false;
const trace = { url: "", state: "", isAsking: false };

/** @param {SearchWishes} wishes */
const choose = (wishes) => ask("nesting.choose", wishes);

export function expertChoices() {
  const ontoggle = (/** @type {{ target: HTMLDetailsElement }} */ event) => {
    isOpen = event.target.open;
    redraw();
  };
  const summary = h("summary", {}, "Method and annealing");
  return h("details.expert", { open: isOpen, ontoggle }, summary, isOpen && choices());
}

function choices() {
  const { method, methods, parameters, seed, chains, cores, work } = view.search;
  const whole = { inputmode: "numeric" };
  return h(
    "div.stack",
    {},
    choiceField("Method", method, methods.map(named), (method) => choose({ method })),
    parameters.map(parameterField),
    h(
      "div.columns",
      {},
      textField("Seed", seed, (seed) => choose({ seed }), whole),
      textField("Chains", chains, (chains) => choose({ chains }), {
        ...whole,
        placeholder: String(cores),
      }),
      textField("Moves", work, (work) => choose({ work }), { ...whole, placeholder: "by time" }),
    ),
    h("p.hint", {}, "The same job, method, seed, chains and moves give the same layout anywhere."),
    nesterSection(),
    view.figures && h("div.card", {}, figureList(view.figures.course)),
    view.run.has_trace && annealing(),
  );
}

/**
 * @param {string} name
 * @returns {[string, string]}
 */
const named = (name) => [name, name];

/** @param {SearchParameter} parameter */
function parameterField({ name, meaning, value, default: usual, range, choices }) {
  const commit = (/** @type {string} */ text) => choose({ parameters: { [name]: text } });
  const control = choices.length
    ? choiceField(name, value || usual, choices.map(named), commit)
    : textField(name, value, commit, { placeholder: usual, inputmode: "decimal" });
  const help = choices.length ? meaning : `${meaning}; ${range}`;
  return h("div", { key: name }, control, h("p.hint", {}, help));
}

function annealing() {
  refreshTrace();
  const alt = "The annealing: its costs and temperature, move by move";
  return trace.url && h("img.annealing", { src: trace.url, alt });
}

async function refreshTrace() {
  const state = `${view.stamps.layout} ${view.run.work}`;
  if (trace.isAsking || trace.state === state) return;
  Object.assign(trace, { isAsking: true, state });
  const reply = await attempt("nesting.trace", {});
  if ("answer" in reply) {
    URL.revokeObjectURL(trace.url);
    trace.url = URL.createObjectURL(new Blob([reply.answer], { type: "image/svg+xml" }));
  }
  setTimeout(() => {
    trace.isAsking = false;
    redraw();
  }, TRACE_MILLISECONDS);
}
