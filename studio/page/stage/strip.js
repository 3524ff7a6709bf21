// The different sheets as small pictures. Only those near the eye exist, as there may be hundreds.

import { h } from "../dom.js";
import { redraw } from "../screen.js";
import { icon } from "../widgets/icons.js";
import { lensOn } from "./camera.js";
import { dropTarget } from "./drag.js";
import { begin, paintBlank, paintCopy } from "./paint.js";
import { palette } from "./palette.js";
import { blankOf, isLocked, leaf, shareUsed, sheetName, showSheet } from "./sheets.js";

/** From one tile to the next, in pixels. */
const PITCH = 128;
/** @type {import("./camera.js").Point} */
const PICTURE = [108, 50];
/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

/** @type {WeakMap<HTMLCanvasElement, unknown[]>} */
const painted = new WeakMap();
let scrolled = 0;
/** The place of the tile that was last brought into sight. */
let revealed = -1;

/**
 * @param {Pattern[]} patterns
 * @param {Pattern | undefined} shown
 */
export function strip(patterns, shown) {
  const tiles = patterns.flatMap((pattern, place) => {
    const left = place * PITCH - scrolled;
    const isNear = left > -3 * PITCH && left < innerWidth + 2 * PITCH;
    return isNear || pattern === shown ? [tile(pattern, place, pattern === shown)] : [];
  });
  const ref = (/** @type {HTMLElement} */ element) => {
    const place = shown ? patterns.indexOf(shown) : -1;
    if (element.scrollLeft !== scrolled) onscroll({ currentTarget: element });
    if (place === revealed) return;
    revealed = place;
    const current = /** @type {HTMLElement | null} */ (element.querySelector("[aria-current]"));
    current?.scrollIntoView({ block: "nearest", inline: "nearest" });
    if (element.contains(document.activeElement)) current?.focus();
  };
  const row = h("div", { style: { width: `${patterns.length * PITCH}px` } }, tiles);
  return h("div.strip", { role: "group", "aria-label": "Sheets", onscroll, onkeydown, ref }, row);
}

/** @param {{ currentTarget: HTMLElement }} event */
function onscroll({ currentTarget }) {
  scrolled = currentTarget.scrollLeft;
  redraw();
}

/** @param {KeyboardEvent} event */
function onkeydown(event) {
  if (!STEPS[event.key]) return;
  event.preventDefault();
  leaf(STEPS[event.key]);
}

/** @type {(pattern: Pattern, place: number, isShown: boolean) => import("../dom.js").Tag} */
function tile(pattern, place, isShown) {
  const { sheet, count, material, used } = pattern;
  const facts = [sheetName(pattern), count > 1 && `${count} alike`, material, shareUsed(pattern)];
  const label = [...facts, isLocked(pattern) && "locked"].filter(Boolean).join(", ");
  return h(
    "button.tile",
    {
      key: place,
      type: "button",
      title: label,
      "aria-current": isShown || undefined,
      tabindex: isShown ? 0 : -1,
      style: { left: `${place * PITCH}px` },
      onclick: () => showSheet(sheet),
      ...dropTarget(sheet),
    },
    h("span.spoken", {}, label),
    h("canvas", { ref: (/** @type {HTMLCanvasElement} */ canvas) => paint(canvas, pattern) }),
    count > 1 && h("span.badge", { "aria-hidden": true }, `× ${count}`),
    h(
      "span.caption",
      { "aria-hidden": true },
      h("b", {}, sheet + 1),
      isLocked(pattern) && icon("lock"),
      h("span", {}, material),
      `${Math.round(100 * used)} %`,
    ),
  );
}

/** @type {(canvas: HTMLCanvasElement, pattern: Pattern) => void} */
function paint(canvas, pattern) {
  const [blank, sources] = [blankOf(pattern), [pattern, palette, devicePixelRatio]];
  if (!blank || painted.get(canvas)?.every((source, index) => source === sources[index])) return;
  painted.set(canvas, sources);
  const lens = lensOn(blank.picture.frame, PICTURE, 1);
  const context = begin(canvas, PICTURE, lens);
  paintBlank(context, 1 / lens.scale, blank);
  context.lineWidth = 0.3 / lens.scale;
  for (const copy of pattern.copies) paintCopy(context, copy);
}
