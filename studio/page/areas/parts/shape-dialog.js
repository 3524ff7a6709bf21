// Adds a shape by its dimensions. The library names the fields, and draws what is typed.

import { h } from "../../dom.js";
import { attempt, view } from "../../library.js";
import { redraw } from "../../screen.js";
import { button } from "../../widgets/buttons.js";
import { closeDialog, dialog } from "../../widgets/dialog.js";
import { textField } from "../../widgets/fields.js";
import { problemText } from "../../widgets/problem.js";
import { thumbnail } from "../../widgets/thumbnail.js";
import { offers } from "./offers.js";

const COLOUR = "#6fa8d6";

/**
 * @typedef {{ form: ShapeForm, sizes: string[], preview?: ShapePreview, problem?: Problem }} Draft
 * @type {{ draft?: Draft, quantity: string } | null}
 */
let state = null;

export function openShapes() {
  state = { quantity: "1" };
  redraw();
}

export function shapeDialog() {
  const shapes = state ? offers().shapes : [];
  if (!state || !shapes.length) return null;
  const own = state;
  const draft = own.draft ?? choose(shapes[0].form);
  const kind = (/** @type {PartOffers["shapes"][0]} */ { label, form, picture }) => {
    const isChosen = form.kind === draft.form.kind;
    const props = { type: "button", "aria-pressed": isChosen, onclick: () => choose(form) };
    return h("button.button", props, thumbnail(picture, COLOUR), label);
  };
  const fields = draft.form.dimensions.map(({ label, is_count, is_optional }, index) =>
    liveField(label, draft.sizes[index], (text) => draft.sizes.splice(index, 1, text), {
      unit: is_count ? null : view.parts.units,
      placeholder: is_optional ? "None" : "",
    }),
  );
  const quantity = liveField("Quantity", own.quantity, (quantity) =>
    Object.assign(own, { quantity }),
  );
  const { preview, problem } = draft;
  const onclose = () => {
    state = null;
    redraw();
  };
  const onkeydown = (/** @type {KeyboardEvent} */ event) => event.key === "Enter" && add();
  return dialog(
    "Add a shape",
    { class: "shapes", onclose },
    h("div.kinds", { role: "group", "aria-label": "Shape" }, shapes.map(kind)),
    h(
      "div.beside",
      {},
      h(
        "div.shape-preview",
        { class: problem && "stale" },
        preview ? [thumbnail(preview.picture, COLOUR), h("p.hint", {}, preview.size)] : null,
      ),
      h("div.columns", { key: draft.form.kind, onkeydown }, fields, quantity),
    ),
    h(
      "div.row",
      {},
      h(
        "div.spacer",
        { role: "status" },
        problem && h("div.callout.error", {}, problemText(problem)),
      ),
      button("Add", add, { isPrimary: true }),
    ),
  );
}

/**
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => unknown} take
 * @param {Parameters<typeof textField>[3]} look
 */
function liveField(label, value, take, look = {}) {
  const oninput = (/** @type {{ target: HTMLInputElement }} */ event) => {
    take(event.target.value);
    foresee();
  };
  return h("div", { key: label, oninput }, textField(label, value, take, look));
}

/** @param {ShapeForm} form */
function choose(form) {
  /** @type {Draft} */
  const draft = { form, sizes: form.dimensions.map(({ text }) => text) };
  if (state) state.draft = draft;
  foresee();
  return draft;
}

/** Gives the words of the shape, if it is possible. */
async function foresee() {
  if (!state?.draft) return;
  const { draft, quantity } = state;
  const wishes = { kind: draft.form.kind, sizes: [...draft.sizes], quantity };
  const reply = await attempt("parts.preview_shape", wishes);
  draft.problem = "problem" in reply ? reply.problem : undefined;
  if ("problem" in reply) return;
  draft.preview = reply.answer;
  return reply.answer.words;
}

let isAdding = false;

async function add() {
  if (isAdding) return;
  isAdding = true;
  const words = await foresee();
  const reply = words && (await attempt("parts.add_shape", { words }));
  isAdding = false;
  if (reply && "answer" in reply) closeDialog();
  else if (reply && state?.draft) state.draft.problem = reply.problem;
}
