import { h } from "../dom.js";
import { icon } from "./icons.js";

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {{ icon?: import("./icons.js").Icon, isPrimary?: boolean, isDisabled?: boolean }} look
 */
export function button(label, onclick, look = {}) {
  const props = { type: "button", onclick, disabled: look.isDisabled };
  const name = look.isPrimary ? "button.button.primary" : "button.button";
  return h(name, props, look.icon && icon(look.icon), label);
}

/**
 * @param {import("./icons.js").Icon} name
 * @param {string} label
 * @param {() => unknown} onclick
 */
export function iconButton(name, label, onclick, disabled = false) {
  const props = { type: "button", "aria-label": label, title: label, onclick, disabled };
  return h("button.button.quiet", props, icon(name));
}
