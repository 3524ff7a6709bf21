// The layout: the sheet in view, and under it the other sheets and the parts that are not placed.

import { count as counted } from "../areas/parts/words.js";
import { h } from "../dom.js";
import { view } from "../library.js";
import { button, iconButton } from "../widgets/buttons.js";
import { icon } from "../widgets/icons.js";
import { account, say } from "./account.js";
import { board, repaint } from "./board.js";
import { fit, magnify, ZOOM_STEP } from "./camera.js";
import { dragToken, dropTarget } from "./drag.js";
import { lockSheets, moveSelected } from "./edits.js";
import { gestures } from "./gestures.js";
import { onkeydown } from "./keys.js";
import { overlays } from "./overlays.js";
import { selected } from "./selection.js";
import { blankOf, isLocked, shareUsed, sheetInView, sheetName } from "./sheets.js";
import { strip } from "./strip.js";
import { HINT, toolbar } from "./toolbar.js";
import { tray } from "./tray.js";
import { nextStep, welcome } from "./welcome.js";

const SURFACE = {
  role: "application",
  "aria-label": "Layout",
  "aria-describedby": HINT,
  tabindex: 0,
  onkeydown,
  ...gestures,
};

export function stage() {
  if (!view.parts.items.length) return h("div.stage", {}, welcome());
  const [{ layout }, pattern] = [view, sheetInView()];
  return h(
    "div.stage",
    {},
    pattern && heading(pattern),
    h(
      "div.easel",
      { "data-drop": "board" },
      blankOf(pattern) && board(pattern ? SURFACE : {}),
      !pattern && nextStep(),
      account(),
    ),
    pattern && [toolbar(pattern), ...overlays.flatMap((overlay) => overlay.controls?.(pattern))],
    layout &&
      h(
        "div.shelf",
        {},
        strip(layout.patterns, pattern),
        layout.has_sheets && newSheet(),
        tray(layout),
      ),
    dragToken(),
  );
}

/** @param {Pattern} pattern */
function heading(pattern) {
  const { count, material, copies } = pattern;
  const times = count > 1 && `cut ${count} times`;
  const facts = [
    times,
    blankOf(pattern)?.name,
    material,
    counted(copies.length, "part"),
    shareUsed(pattern),
  ];
  const looking = (/** @type {() => void} */ change) => () => {
    change();
    repaint();
  };
  return h(
    "div.sheet-heading",
    {},
    h("h2", {}, sheetName(pattern)),
    h("p.hint", {}, facts.filter(Boolean).join(" · ")),
    h("div.locks", {}, locks(pattern)),
    iconButton(
      "minus",
      "Zoom out",
      looking(() => magnify(1 / ZOOM_STEP)),
    ),
    iconButton(
      "add",
      "Zoom in",
      looking(() => magnify(ZOOM_STEP)),
    ),
    iconButton("fit", "Show the whole sheet", looking(fit)),
  );
}

/** @param {Pattern} pattern */
function locks(pattern) {
  const { sheet, sheets, count } = pattern;
  const [locked, isDisabled] = [!isLocked(pattern), view.run.is_running];
  const verb = locked ? "Lock" : "Unlock";
  const one = `${verb} ${!view.layout?.has_sheets ? "all" : count > 1 ? "one" : "sheet"}`;
  return [
    button(one, () => lockSheets([sheet], locked), {
      icon: locked ? "lock" : "unlock",
      isDisabled,
    }),
    count > 1 && button(`${verb} all ${count}`, () => lockSheets(sheets, locked), { isDisabled }),
  ];
}

function newSheet() {
  const onclick = () =>
    selected().length
      ? moveSelected({ onto: "new" })
      : say("Drag a part here to begin a new sheet.");
  const props = { type: "button", onclick, ...dropTarget("new") };
  return h("button.new-sheet", props, icon("add"), "New sheet");
}
