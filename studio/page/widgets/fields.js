// Labelled controls. Text goes to the library as it is typed, which alone knows what it means.

import { h } from "../dom.js";

/**
 * It is committed by Enter or by leaving it, and then shows what the library has made of it.
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => unknown} commit
 * @param {{ unit?: string | null, placeholder?: string, inputmode?: string, list?: string }} look
 */
export function textField(label, value, commit, { unit, ...look } = {}) {
  const onchange = (/** @type {{ target: HTMLInputElement }} */ event) =>
    commit(event.target.value);
  const input = h("input", { type: "text", autocomplete: "off", ...look, value, onchange });
  const suffix = unit && h("span.unit", { "aria-hidden": true }, unit);
  return field(label, h("span.entry", {}, input, suffix));
}

/**
 * @template {string} Value
 * @param {string} label
 * @param {Value} value
 * @param {[value: Value, text: string][]} choices
 * @param {(value: Value) => unknown} commit
 */
export function choiceField(label, value, choices, commit) {
  const onchange = (/** @type {{ target: { value: Value } }} */ event) =>
    commit(event.target.value);
  const options = choices.map(([own, text]) => h("option", { value: own }, text));
  return field(label, h("select", { "aria-label": label, value, onchange }, options));
}

/**
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => unknown} commit
 */
export function checkField(label, checked, commit) {
  const onchange = (/** @type {{ target: HTMLInputElement }} */ event) =>
    commit(event.target.checked);
  return h(
    "label.check",
    { key: label },
    h("input", { type: "checkbox", checked, onchange }),
    label,
  );
}

/**
 * @param {string} label
 * @param {import("../dom.js").Tag} control
 */
function field(label, control) {
  return h("label.field", { key: label }, h("span.name", {}, label), control);
}
