// The layout: the sheet in view, and under it the other sheets and the parts that are not placed.

import { h } from "../dom.js";
import { view } from "../library.js";
import { redraw } from "../screen.js";
import { iconButton } from "../widgets/buttons.js";
import { board } from "./board.js";
import { fit, magnify } from "./camera.js";
import { gestures, ZOOM_STEP } from "./gestures.js";
import { overlays } from "./overlays.js";
import { blankOf, shareUsed, sheetInView, sheetName } from "./sheets.js";
import { strip } from "./strip.js";
import { tray } from "./tray.js";
import { nextStep, welcome } from "./welcome.js";

export function stage() {
  if (!view.parts.items.length) return h("div.stage", {}, welcome());
  const [{ layout }, pattern] = [view, sheetInView()];
  const surface = { role: "application", "aria-label": "Layout", tabindex: 0, ...gestures };
  return h(
    "div.stage",
    {},
    pattern && heading(pattern),
    h("div.table", {}, blankOf(pattern) && board(pattern ? surface : {}), !pattern && nextStep()),
    pattern && overlays.flatMap((overlay) => overlay.controls?.(pattern)),
    layout && h("div.shelf", {}, strip(layout.patterns, pattern), tray(layout.unplaced)),
  );
}

/** @param {Pattern} pattern */
function heading(pattern) {
  const { count, material, copies } = pattern;
  const parts = `${copies.length} ${copies.length === 1 ? "part" : "parts"}`;
  const facts = [
    count > 1 && `cut ${count} times`,
    blankOf(pattern)?.name,
    material,
    parts,
    shareUsed(pattern),
  ];
  const looking = (/** @type {() => void} */ change) => () => {
    change();
    redraw();
  };
  return h(
    "div.sheet-heading",
    {},
    h("h2", {}, sheetName(pattern)),
    h("p.hint", {}, facts.filter(Boolean).join(" · ")),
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
