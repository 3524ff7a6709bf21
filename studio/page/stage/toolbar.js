// The row under the board: what can be done with the selection, or how to make one.

import { h } from "../dom.js";
import { view } from "../library.js";
import { redraw } from "../screen.js";
import { icon } from "../widgets/icons.js";
import { focusBoard } from "./board.js";
import { lockSelected, moveSelected, removeSelected } from "./edits.js";
import { onkeydown, SMALL_TURN } from "./keys.js";
import { picking, selected } from "./selection.js";
import { shareUsed, sheetName } from "./sheets.js";

export const HINT = "stage-hint";
const MENU = "stage-destinations";

/** @param {Pattern} pattern */
export function toolbar(pattern) {
  const copies = selected();
  if (!copies.length) return h("div.hand", {}, hint());
  const isLocked = copies.every((copy) => copy.is_locked);
  const disabled = copies.length > 1 || isLocked;
  const onclick = () => {
    picking.isOn = !picking.isOn;
    redraw();
  };
  return h(
    "div.hand",
    {},
    h(
      "div.tools",
      { role: "group", "aria-label": "Selected parts", onkeydown: passOn },
      tool("turn", "Turn", "R", { disabled, onclick: () => moveSelected({ turn: "right" }) }),
      tool("turn", `${SMALL_TURN}°`, "T", {
        class: "angle",
        disabled,
        onclick: () => moveSelected({ turn: SMALL_TURN }),
      }),
      tool("flip", "Flip", "F", { disabled, onclick: () => moveSelected({ flip: true }) }),
      tool(isLocked ? "unlock" : "lock", isLocked ? "Unlock" : "Lock", "L", {
        onclick: lockSelected,
      }),
      tool("remove", "Remove", "Delete", { onclick: () => leaving(removeSelected) }),
      view.layout?.has_sheets && tool("forward", "Move to", "", { disabled, popovertarget: MENU }),
      tool("add", "Select more", "", { "aria-pressed": picking.isOn, onclick }),
    ),
    h("p.hint.keys", { id: HINT }, "Arrows nudge.", h("br"), "Esc lets go."),
    view.layout?.has_sheets && destinations(view.layout.patterns.filter((it) => it !== pattern)),
  );
}

/** @param {KeyboardEvent} event The board's keys work here too, and may take the tools away. */
function passOn(event) {
  if (document.getElementById(MENU)?.matches(":popover-open")) return;
  onkeydown(event);
  if (event.defaultPrevented) focusBoard();
}

function hint() {
  if (view.run.is_running) {
    return h("p.hint", { id: HINT }, "The layout is improving. Stop nesting to change it by hand.");
  }
  const key = (/** @type {string} */ name) => h("kbd", {}, name);
  return h(
    "p.hint",
    { id: HINT },
    "Drag a part to move it, or select it to turn or lock it.",
    h(
      "span.keys",
      {},
      " Keys: ",
      key("N"),
      " next part, ",
      key("P"),
      " previous, ",
      key("A"),
      " all.",
    ),
  );
}

/**
 * @param {import("../widgets/icons.js").Icon} name
 * @param {string} label
 * @param {string} key
 * @param {import("../dom.js").Props} props
 */
function tool(name, label, key, props) {
  return h(
    "button.button",
    { type: "button", title: label, "aria-keyshortcuts": key || undefined, ...props },
    icon(name),
    h("span", {}, label),
    key ? h("kbd.keys", { "aria-hidden": true }, key.slice(0, 3)) : null,
  );
}

/** @param {() => unknown} edit It takes its own button away, and the focus must not go with it. */
function leaving(edit) {
  focusBoard();
  edit();
}

/** @param {Pattern[]} others */
function destinations(others) {
  const choice = (/** @type {number | "new"} */ onto, /** @type {string} */ label) => {
    const onclick = () => leaving(() => moveSelected({ onto }));
    const props = { type: "button", popovertarget: MENU, popovertargetaction: "hide", onclick };
    return h("button.button.quiet", props, label);
  };
  const of = (/** @type {Pattern} */ it) =>
    choice(it.sheet, [sheetName(it), it.material, shareUsed(it)].filter(Boolean).join(", "));
  const props = {
    id: MENU,
    popover: "auto",
    role: "group",
    "aria-label": "Move to",
    onbeforetoggle,
  };
  return h("div.destinations", props, choice("new", "A new sheet"), others.map(of));
}

/** @param {{ currentTarget: HTMLElement }} event Sets the list on top of its button. */
function onbeforetoggle({ currentTarget: { style } }) {
  const { right = 0, top = 0 } =
    document.querySelector(`.tools [popovertarget]`)?.getBoundingClientRect() ?? {};
  style.inset = `auto ${innerWidth - right}px ${innerHeight - top + 4}px auto`;
}
