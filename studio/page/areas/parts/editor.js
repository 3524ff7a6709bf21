// The fields of one part, or of all at once.

import { h } from "../../dom.js";
import { ask, attempt, view } from "../../library.js";
import { redraw } from "../../screen.js";
import { button } from "../../widgets/buttons.js";
import { checkField, choiceField, textField } from "../../widgets/fields.js";
import { problemText } from "../../widgets/problem.js";
import { openStudy } from "./study-dialog.js";
import { PRIORITIES, priorityName } from "./words.js";

const [MIXED, TYPED] = ["mixed", "typed"];

/**
 * The last edit, if it was refused. An id of null stands for all parts.
 * @type {{ id?: number | null, problem?: Problem }}
 */
export const fault = {};

/** @type {number | null | undefined} Whose angles are being typed. */
let typing;

/**
 * @param {number | null} id
 * @param {ItemField} field
 * @param {string} text
 */
export async function edit(id, field, text) {
  note(id, await attempt("parts.edit", { id, field, text }));
}

/** @param {number | null} id */
export function faultOf(id) {
  const problem = fault.id === id && fault.problem;
  return problem ? h("div.callout.error", { role: "alert" }, problemText(problem)) : null;
}

/** @param {Item} item */
export function editor(item) {
  const { id, shape, file } = item;
  const field = fieldsOf(id, [item]);
  const unit = view.parts.units;
  return h(
    "div.part-editor.stack",
    {},
    field("Name", "name"),
    h(
      "div.columns",
      {},
      shape
        ? dimensions(id, shape)
        : [field("Width", "width", { unit }), field("Height", "height", { unit })],
    ),
    !shape && h("p.hint", {}, "A new width or height scales the whole part."),
    commonFields(id, [item]),
    h(
      "div.row",
      {},
      file !== null && button("Drawing settings", () => openStudy(file)),
      item.is_scaled && button("Size as drawn", () => edit(id, "width", "")),
      h("span.spacer"),
      button("Remove", () => remove(id), { icon: "remove" }),
    ),
  );
}

/** @param {Item[]} items */
export function editorOfAll(items) {
  return h(
    "div.card.stack",
    { role: "group", "aria-label": "All parts" },
    commonFields(null, items),
    h(
      "div.columns",
      {},
      fieldsOf(null, items)("Quantity of each", "quantity", { inputmode: "numeric" }),
      button("Remove all", () => remove(null), { icon: "remove" }),
    ),
    faultOf(null),
  );
}

/**
 * @param {number | null} id
 * @param {Item[]} items
 */
function commonFields(id, items) {
  const field = fieldsOf(id, items);
  const [angles, priority] = [shared(items, "angles"), shared(items, "priority")];
  const isOffered = view.parts.angles.some(([own]) => own === angles);
  const isTyped = typing === id || (angles !== null && !isOffered);
  const chooseAngles = (/** @type {string} */ text) => {
    typing = text === TYPED ? id : undefined;
    if (text === TYPED) redraw();
    else if (text !== MIXED) edit(id, "angles", text);
  };
  /** @type {[string, string][]} */
  const turns = view.parts.angles.map(([text, label]) => [text, label]);
  turns.push([TYPED, "Other…"]);
  const ranks = [...PRIORITIES];
  if (angles === null) turns.unshift([MIXED, "Mixed"]);
  if (!ranks.some(([own]) => own === priority)) {
    ranks.unshift(priority === null ? [MIXED, "Mixed"] : [priority, priorityName(priority)]);
  }
  return [
    h(
      "div.columns",
      { key: "material" },
      field("Material", "material", { list: "part-materials", placeholder: "Any" }),
      field("Thickness", "thickness", { unit: view.parts.units, placeholder: "Any" }),
    ),
    h(
      "div.columns",
      { key: "angles" },
      choiceField("Angles", isTyped ? TYPED : (angles ?? MIXED), turns, chooseAngles),
      choiceField("Priority", priority ?? MIXED, ranks, (text) => {
        if (text !== MIXED) edit(id, "priority", text);
      }),
    ),
    isTyped && field("Degrees, such as 0, 45 or step:15", "angles"),
    priority === "filler" &&
      h("p.hint", {}, "A filler is cut only where it takes no more material."),
    checkField("May be flipped over", shared(items, "mirror") === "true", (isOn) =>
      edit(id, "mirror", isOn ? "on" : ""),
    ),
    view.parts.has_values && field("Value of each", "value", { placeholder: "Its area" }),
  ];
}

/**
 * @param {number} id
 * @param {ShapeForm} form
 */
function dimensions(id, { dimensions }) {
  // All are sent as they stand, as one may be possible only together with another.
  const reshape = async () => {
    const fields = document.querySelectorAll(".part-editor .dimension input");
    const sizes = [...fields].map((field) => /** @type {HTMLInputElement} */ (field).value);
    note(id, await attempt("parts.reshape", { id, sizes }));
  };
  return dimensions.map(({ label, text, is_count, is_optional }) => {
    const look = {
      unit: is_count ? null : view.parts.units,
      placeholder: is_optional ? "None" : "",
    };
    return h("div.dimension", { key: label }, textField(label, text, reshape, look));
  });
}

/**
 * @param {number | null} id
 * @param {Item[]} items
 */
function fieldsOf(id, items) {
  /**
   * @param {string} label
   * @param {ItemField} name
   * @param {Parameters<typeof textField>[3]} look
   */
  return (label, name, look = {}) => {
    const value = shared(items, name);
    const own = value === null ? { ...look, placeholder: "Mixed" } : look;
    return textField(label, value ?? "", (text) => edit(id, name, text), own);
  };
}

/**
 * Null if they differ.
 * @param {Item[]} items
 * @param {ItemField} name
 */
function shared(items, name) {
  return items.every((item) => item[name] === items[0][name]) ? String(items[0][name]) : null;
}

/** @param {number | null} id */
async function remove(id) {
  await ask("parts.remove", { id });
  document.getElementById("step")?.focus();
}

/**
 * @param {number | null} id
 * @param {{ answer: unknown } | { problem: Problem }} reply
 */
function note(id, reply) {
  const isRefused = "problem" in reply;
  Object.assign(fault, { id: isRefused ? id : undefined, problem: isRefused && reply.problem });
  redraw();
}
