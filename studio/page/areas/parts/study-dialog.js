// One file as it was read: its picture, its warnings, and the controls that settle them.

import { h } from "../../dom.js";
import { attempt, view } from "../../library.js";
import { redraw } from "../../screen.js";
import { button } from "../../widgets/buttons.js";
import { closeDialog, dialog } from "../../widgets/dialog.js";
import { checkField, choiceField, textField } from "../../widgets/fields.js";
import { problemText } from "../../widgets/problem.js";
import { sketchPicture } from "./sketch.js";

/** @type {[string, string][]} */
const MARKS = [
  ["cut", "Cut"],
  ["engrave", "Engrave"],
  ["pocket", "Pocket"],
  ["ignore", "Ignore"],
];

/**
 * The study is of the parts as they were when it was asked for. `near` is the finding in close-up.
 * @typedef {{ name: string, of?: View["parts"], study?: Study, problem?: Problem, near?: number }} State
 * @type {State | null}
 */
let state = null;

/** @param {string | null} name */
export function openStudy(name) {
  state = name === null ? null : { name };
  redraw();
}

export function studyDialog() {
  if (!state) return null;
  const own = state;
  if (own.of !== view.parts) refresh(own);
  const { name, study, problem } = own;
  const forget = async () =>
    (await change(attempt("parts.remove_file", { name }))) && closeDialog();
  const isWarned = view.parts.files.some((file) => file.name === name && file.warnings.length);
  const accept = async () => (await change(attempt("parts.accept", { name }))) && closeDialog();
  return dialog(
    name,
    { class: study?.sketch ? "study wide" : "study", onclose: () => openStudy(null) },
    study ? body(own, study) : !problem && h("p.hint", {}, "Reading the file…"),
    problem && h("div.callout.error", { role: "alert" }, problemText(problem)),
    h(
      "div.row",
      {},
      button("Remove the file", forget, { icon: "remove" }),
      button("Reset", () => choose("nothing", "")),
      h("span.spacer"),
      isWarned && button("That is fine", accept),
      button("Done", closeDialog, { isPrimary: true }),
    ),
  );
}

/** @param {State} own */
async function refresh(own) {
  own.of = view.parts;
  if (!view.parts.files.some((file) => file.name === own.name)) return closeDialog();
  const reply = await attempt("parts.study", { name: own.name });
  if ("answer" in reply) Object.assign(own, { study: reply.answer, near: undefined });
  else own.problem = reply.problem;
}

/**
 * @param {State} own
 * @param {Study} study
 */
function body(own, study) {
  const { sketch, summary, findings, pens, is_drawing } = study;
  const all = controls(study);
  const hasAny = !is_drawing || sketch || findings.some((it) => it.problem.remedies?.length);
  const share = async () =>
    (await change(attempt("parts.share_choices", { name: own.name }))) && closeDialog();
  const settings = is_drawing
    ? [
        h("div.columns", {}, all.units, all.join),
        h("div.columns", {}, all.dpi, all.size),
        h("div", {}, all.frame, all.keep_groups, all.no_text),
        view.parts.files.length > 1 && button("Read all drawings like this one", share),
      ]
    : all.units;
  return h(
    "div.beside",
    {},
    sketch && sketchPicture(sketch, findings, own.near, summary),
    h(
      "div.stack.study-side",
      {},
      findings.map((finding, index) => findingCard(own, finding, index, all)),
      pens.length > 0 && group("Layers and colours", pens.map(penRow)),
      hasAny ? group("How it is read", settings) : null,
    ),
  );
}

/**
 * @param {string} title
 * @param {import("../../dom.js").Content} content
 */
function group(title, content) {
  const props = { key: title, role: "group", "aria-label": title };
  return h("div.stack", props, h("h3", {}, title), content);
}

/**
 * By the names of their settings.
 * @param {Study} study
 * @returns {Record<string, import("../../dom.js").Tag>}
 */
function controls({ choices }) {
  /**
   * @param {string} label
   * @param {"dpi" | "join" | "size"} name
   * @param {Parameters<typeof textField>[3]} look
   */
  const text = (label, name, look) =>
    textField(label, String(choices[name] ?? ""), (text) => choose(name, text), look);
  /**
   * @param {string} label
   * @param {"frame" | "keep_groups" | "no_text"} name
   */
  const check = (label, name) =>
    checkField(label, choices[name], (isOn) => choose(name, isOn ? "on" : ""));
  /** @type {[string, string][]} */
  const units = [
    ["", "As the file says"],
    ["mm", "Millimetres"],
    ["in", "Inches"],
  ];
  return {
    units: choiceField("Unit", choices.units ?? "", units, (text) => choose("units", text)),
    join: text("Close gaps up to", "join", { unit: "mm", placeholder: "Usual" }),
    dpi: text("Pixels per inch", "dpi", { placeholder: "For SVG" }),
    size: text("Garment sizes", "size", { placeholder: "M, L:2 or all" }),
    frame: check("Without the frame", "frame"),
    keep_groups: check("Keep groups together", "keep_groups"),
    no_text: check("Without text", "no_text"),
  };
}

/**
 * @param {State} own
 * @param {Study["findings"][0]} finding
 * @param {number} index
 * @param {ReturnType<typeof controls>} all
 */
function findingCard(own, { problem, is_failure, spots }, index, all) {
  const remedies = (problem.remedies ?? []).map(({ setting, value, label }) => {
    const text = String(value);
    if (MARKS.some(([mark]) => mark === setting)) {
      return value !== null && button(label, () => assign({ names: text }, setting));
    }
    // Either unit may be the right one, whichever is named.
    const isOpen = value === null || setting === "units";
    return setting in all && (isOpen ? all[setting] : button(label, () => choose(setting, text)));
  });
  const isNear = own.near === index;
  const show = () => {
    own.near = isNear ? undefined : index;
    redraw();
  };
  const spot = { type: "button", "aria-label": `Show place ${index + 1}`, "aria-pressed": isNear };
  return h(
    "div.callout.finding",
    { key: problem.message, class: is_failure ? "error" : "warning" },
    spots.length > 0 &&
      h("button.button.spot", { ...spot, title: "Zoom in", onclick: show }, index + 1),
    h("div.stack.spacer", {}, problemText(problem), h("div.row", {}, remedies)),
  );
}

/** @param {Study["pens"][0]} pen */
function penRow({ label, target, mark, depth }) {
  const setDepth = (/** @type {string} */ text) => assign(target, mark, text);
  return h(
    "div.columns",
    { key: label, role: "group", "aria-label": label },
    choiceField(label, mark, MARKS, (next) => assign(target, next)),
    mark === "pocket" && textField("Depth", depth, setDepth, { unit: view.parts.units }),
  );
}

/**
 * @param {string} setting
 * @param {string} text
 */
function choose(setting, text) {
  return state && change(attempt("parts.choose", { name: state.name, setting, text }));
}

/**
 * @param {unknown} target
 * @param {string} mark
 * @param {string} [depth]
 */
function assign(target, mark, depth) {
  return state && change(attempt("parts.assign", { name: state.name, target, mark, depth }));
}

/** @param {Promise<{ answer: unknown } | { problem: Problem }>} asked */
async function change(asked) {
  const reply = await asked;
  if (state) state.problem = "problem" in reply ? reply.problem : undefined;
  return "answer" in reply;
}
