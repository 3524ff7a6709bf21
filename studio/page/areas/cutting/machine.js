// Chooses the machine, and shows the form that the library describes for it.

import { h } from "../../dom.js";
import { chooseFiles, download, parcel } from "../../files.js";
import { ask, attempt, view } from "../../library.js";
import { remark } from "../../notices.js";
import { redraw } from "../../screen.js";
import { button } from "../../widgets/buttons.js";
import { checkField, choiceField, textField } from "../../widgets/fields.js";
import { problemText } from "../../widgets/problem.js";
import { capitalised } from "./words.js";

/** In the list of machines, the one whose settings are the user's. */
const OWN = "own";

/** @type {number | undefined} The form that the user has turned to. */
let wanted;
/** @type {{ name: string, typed: string, problem: Problem, stamp: number } | undefined} */
let refused;

export function machineSection() {
  const { built_in, machine } = view.cutting;
  /** @type {[string, string][]} */
  const choices = [["", "None: I only need DXF or SVG"], ...built_in];
  if (machine && !machine.is_built_in) {
    const label = built_in.find(([name]) => name === machine.name)?.[1];
    choices.push([OWN, label ? `${label}, with my settings` : machine.name]);
  }
  const chosen = machine ? (machine.is_built_in ? machine.base : OWN) : "";
  const choose = (/** @type {string} */ name) => {
    wanted = undefined;
    if (name === OWN) return;
    ask("cutting.choose_machine", { name: name || null });
    if (chosen === OWN) remark("Undo brings back the machine with your settings.");
  };
  return h(
    "section.machine.stack",
    {},
    h(
      "div.choice",
      {},
      choiceField("Machine", chosen, choices, choose),
      button("Open profile", openProfile, { icon: "upload" }),
    ),
    machine ? settings(machine) : h("p.hint", {}, "Choose your machine to get its program."),
  );
}

async function openProfile() {
  const [file] = await chooseFiles({ accept: ".toml" });
  wanted = undefined;
  if (file) await ask("cutting.open_machine", { file: await parcel(file) });
}

/** @param {ChosenMachine} machine */
function settings(machine) {
  const { forms } = machine;
  // Settings that cut no part are seldom the ones that are looked for.
  const used = Math.max(
    forms.findIndex((form) => form.is_used),
    0,
  );
  const index = wanted !== undefined && wanted < forms.length ? wanted : used;
  const fields = (/** @type {boolean} */ isFirst) =>
    forms[index].fields.filter((it) => it.is_first === isFirst).map((it) => field(it, index));
  const save = async () => download(await ask("cutting.save_machine", {}));
  const write = (/** @type {string} */ profile) =>
    change("profile", profile, attempt("cutting.write_machine", { profile }));
  return [
    view.cutting.built_in.some(([name]) => name === machine.name) &&
      h(
        machine.is_built_in ? "p.callout.warning" : "p.hint",
        {},
        "The built-in feeds and powers are only a start. Set your own before you cut.",
      ),
    materialChoice(machine, index),
    h("div.settings", { key: `first ${index}` }, fields(true)),
    h(
      "details",
      {},
      h("summary", {}, "More settings"),
      h(
        "div.stack",
        {},
        h("div.settings", { key: index }, fields(false)),
        h(
          "details",
          {},
          h("summary", {}, "The profile as text"),
          codeField("profile", "Profile", machine.profile, write, 14),
          refusalOf("profile"),
        ),
        h("div.row", {}, button("Save profile", save, { icon: "download" })),
      ),
    ),
  ];
}

/** @type {(machine: ChosenMachine, index: number) => import("../../dom.js").Child} */
function materialChoice({ forms, other_materials }, index) {
  /** @type {[string, string][]} */
  const choices = [
    ...forms.map(({ material }) => material ?? (forms[1] ? "Other materials" : "Every material")),
    ...other_materials.map((name) => `Add settings for ${name}`),
  ].map((text, place) => [String(place), text]);
  const choose = async (/** @type {string} */ place) => {
    const name = other_materials[Number(place) - forms.length];
    if (name) await ask("cutting.add_material", { name });
    [wanted, refused] = [Math.min(Number(place), forms.length), undefined];
    redraw();
  };
  return choices.length > 1 && choiceField("Settings for", String(index), choices, choose);
}

/** @type {(field: MachineField, form: number) => import("../../dom.js").Tag} */
function field({ name, input, value, unit, help, range }, form) {
  const [label, id] = [capitalised(name.replaceAll("_", " ")), `help-${name}`];
  const entry = form > 0 ? form - 1 : null;
  const commit = (/** @type {unknown} */ typed) => {
    const value = String(typed);
    return change(name, value, attempt("cutting.set_machine", { entry, name, value }));
  };
  const refusal = refusalOf(name);
  const look = { unit, "aria-describedby": id, "aria-invalid": Boolean(refusal) };
  const control = {
    switch: () => checkField(label, value === "true", commit),
    code: () => codeField(name, label, value, commit, 2),
    other: () => textField(label, value, commit, look),
  }[input === "switch" || input === "code" ? input : "other"]();
  const title = range ? `From ${range} ${unit ?? ""}`.trim() : undefined;
  const isWide = input === "switch" || input === "code" || refusal;
  return h(
    "div.setting",
    { key: name, class: isWide && "wide", title },
    control,
    h("p.hint", { id }, capitalised(help.replaceAll("`", ""))),
    refusal,
  );
}

/**
 * A text that was refused stays, as it may be long.
 * @param {string} name
 * @param {string} label
 * @param {string} text
 * @param {(text: string) => unknown} commit
 * @param {number} rows
 */
function codeField(name, label, text, commit, rows) {
  const value = refused && refusalOf(name) ? refused.typed : text;
  const onchange = (/** @type {{ target: HTMLTextAreaElement }} */ event) =>
    commit(event.target.value);
  const area = h("textarea.code", { rows, spellcheck: "false", wrap: "off", value, onchange });
  return h("label.field", {}, h("span.name", {}, label), area);
}

/**
 * @param {string} name
 * @param {string} typed
 * @param {Promise<{ answer: null } | { problem: Problem }>} asked
 */
async function change(name, typed, asked) {
  const reply = await asked;
  const stamp = view.stamps.order;
  refused = "problem" in reply ? { name, typed, problem: reply.problem, stamp } : undefined;
  redraw();
}

/** @param {string} name */
function refusalOf(name) {
  if (refused?.name !== name || refused.stamp !== view.stamps.order) return null;
  return h("div.callout.error", { role: "alert" }, problemText(refused.problem));
}
