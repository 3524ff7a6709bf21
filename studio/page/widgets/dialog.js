// A modal dialogue. The browser keeps the focus in it, and gives that back when it closes.

import { h } from "../dom.js";
import { iconButton } from "./buttons.js";

/** @type {WeakSet<HTMLDialogElement>} */
const opened = new WeakSet();

/**
 * It is open for as long as it is drawn.
 * @param {string} title
 * @param {{ onclose: () => unknown, class?: string }} props `onclose` must end its drawing.
 * @param {import("../dom.js").Content[]} content
 */
export function dialog(title, props, ...content) {
  const ref = (/** @type {HTMLDialogElement} */ element) => {
    if (!opened.has(element)) element.showModal();
    opened.add(element);
  };
  const heading = h(
    "div.heading",
    {},
    h("h2", {}, title),
    iconButton("close", "Close", closeDialog),
  );
  return h(
    "dialog.titled",
    { ...props, key: title, "aria-label": title, ref },
    heading,
    ...content,
  );
}

export function closeDialog() {
  /** @type {HTMLDialogElement | null} */ (document.querySelector("dialog[open]"))?.close();
}
