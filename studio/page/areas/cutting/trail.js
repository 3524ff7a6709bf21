// Draws a tool path up to a moment. What is done and the numbers rest on canvases of their own, so
// a frame costs only the moves since the last one.

import { repaint } from "../../stage/board.js";
import { colour, palette } from "../../stage/palette.js";

/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */

/** @type {Record<Motion, { name: string, width: number, dashes: number[] }>} In pixels. */
export const LINES = {
  cut: { name: "Cut", width: 2, dashes: [] },
  lead: { name: "Lead-in or out", width: 4.5, dashes: [] },
  rapid: { name: "Rapid move", width: 1, dashes: [6, 4] },
  engraving: { name: "Engraving", width: 2, dashes: [2, 2] },
  pocket: { name: "Pocket or drilling", width: 0.8, dashes: [] },
};

/** The opacity of what is still to come. */
const AHEAD = 0.2;
/** In pixels, as are the next. No two numbers share a cell, or lie in neighbouring ones. */
const CELL = 26;
const PIERCE = 2.5;
const TOOL = 7;
/** A point that is nearer to the last one is passed over. */
const GRAIN = 1.5;
/** A path of more points is drawn anew only once the view and the slider have come to rest. */
const MANY = 10_000;
/** With more pierces in sight, their dots are smaller and their numbers fewer. */
const CROWD = 300;
const REST_MILLISECONDS = 150;

const [trail, numbers] = [0, 1].map(
  () =>
    /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d")),
);
/** What the two were drawn from. `reached` is the index of the last point on the trail. */
const drawn = { sources: /** @type {unknown[]} */ ([]), lens: new DOMMatrix(), reached: 0 };
let [timer, hasRested] = [0, false];

/**
 * The index of the last point that the tool has come to.
 * @param {ToolPath} path
 * @param {number} seconds
 */
export function pointAt({ points }, seconds) {
  let [low, high] = [0, points.length / 3];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[3 * middle + 2] <= seconds) low = middle;
    else high = middle;
  }
  return low;
}

/** @type {(context: CanvasRenderingContext2D, pixel: number, path: ToolPath, seconds: number, isPlaying: boolean) => void} */
export function paintTrail(context, pixel, path, seconds, isPlaying) {
  const [lens, { width, height }] = [context.getTransform(), context.canvas];
  const sources = [path, palette, width, height];
  const [now, last] = [pointAt(path, seconds), path.points.length / 3 - 1];
  const isNew = sources.some((source, index) => source !== drawn.sources[index]);
  const isStale = now < drawn.reached || String(lens) !== String(drawn.lens);
  if (isStale && !isNew && last > MANY && !hasRested) {
    if (!isPlaying || !timer) awaitRest();
  } else {
    if (isNew || isStale) {
      Object.assign(drawn, { sources, lens, reached: 0 });
      for (const layer of [trail, numbers]) {
        Object.assign(layer.canvas, { width, height });
        layer.reset();
        layer.setTransform(lens);
      }
      paintPierces(numbers, pixel, path);
      trail.globalAlpha = AHEAD;
      paintMoves(trail, pixel, path, now, last);
      trail.globalAlpha = 1;
    }
    paintMoves(trail, pixel, path, drawn.reached, now);
    [drawn.reached, hasRested] = [now, false];
  }

  if (String(lens) === String(drawn.lens)) context.resetTransform();
  else context.setTransform(lens.multiply(drawn.lens.inverse()));
  for (const layer of [trail, numbers]) context.drawImage(layer.canvas, 0, 0);
  context.setTransform(lens);
  if (now < last) paintTool(context, pixel, path, now, seconds);
}

function awaitRest() {
  clearTimeout(timer);
  timer = setTimeout(() => {
    [timer, hasRested] = [0, true];
    repaint();
  }, REST_MILLISECONDS);
}

/** @type {(context: Context, pixel: number, motion: Motion) => void} */
function takePen(context, pixel, motion) {
  const { width, dashes } = LINES[motion];
  [context.strokeStyle, context.lineWidth] = [colour(motion), width * pixel];
  context.setLineDash(dashes.map((dash) => dash * pixel));
  context.beginPath();
}

/** @type {(context: Context, pixel: number, path: ToolPath, from: number, to: number) => void} */
function paintMoves(context, pixel, { points, strokes }, from, to) {
  let start = 0;
  for (const [motion, end] of strokes) {
    const [first, last] = [Math.max(start, from), Math.min(end, to)];
    start = end;
    if (first >= last) continue;
    takePen(context, pixel, motion);
    let [penX, penY] = [Infinity, Infinity];
    for (let at = first; at <= last; at++) {
      const [x, y] = [points[3 * at], points[3 * at + 1]];
      if (at < last && Math.abs(x - penX) + Math.abs(y - penY) < GRAIN * pixel) continue;
      context.lineTo(x, y);
      [penX, penY] = [x, y];
    }
    context.stroke();
  }
}

/** @type {(context: Context, pixel: number, path: ToolPath) => void} */
function paintPierces(context, pixel, { points, pierces }) {
  const [lens, ratio] = [context.getTransform(), context.getTransform().a * pixel];
  const [width, height] = [context.canvas.width / ratio, context.canvas.height / ratio];
  const spots = pierces.flatMap(([at, isEngraved], index) => {
    const x = (points[3 * at] * lens.a + lens.e) / ratio;
    const y = (points[3 * at + 1] * lens.d + lens.f) / ratio;
    return isEngraved || x < 0 || y < 0 || x > width || y > height ? [] : [{ x, y, index }];
  });
  const [radius, cell] = spots.length > CROWD ? [PIERCE / 2, 3 * CELL] : [PIERCE, CELL];
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  [context.fillStyle, context.strokeStyle] = [colour("ink"), colour("sheet")];
  for (const { x, y } of spots) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    if (radius === PIERCE) context.stroke();
  }
  Object.assign(context, { font: "600 11px system-ui, sans-serif", lineWidth: 3 });
  context.lineJoin = "round";
  const taken = new Set();
  for (const { x, y, index } of spots) {
    const [column, row] = [Math.round(x / cell), Math.round((2 * y) / cell)];
    if (taken.has(`${column} ${row}`)) continue;
    for (const across of [-1, 0, 1]) {
      for (const down of [-1, 0, 1]) taken.add(`${column + across} ${row + down}`);
    }
    context.strokeText(String(index + 1), x + 4, y - 4);
    context.fillText(String(index + 1), x + 4, y - 4);
  }
}

/** @type {(context: Context, pixel: number, path: ToolPath, now: number, seconds: number) => void} */
function paintTool(context, pixel, { points, strokes }, now, seconds) {
  const [x0, y0, t0, x1, y1, t1] = points.slice(3 * now, 3 * now + 6);
  const share = (seconds - t0) / (t1 - t0);
  const [x, y] = [x0 + (x1 - x0) * share, y0 + (y1 - y0) * share];
  takePen(context, pixel, strokes.find(([, end]) => end > now)?.[0] ?? "rapid");
  context.moveTo(x0, y0);
  context.lineTo(x, y);
  context.stroke();
  context.setLineDash([]);
  context.beginPath();
  context.arc(x, y, TOOL * pixel, 0, 2 * Math.PI);
  for (const [token, width] of Object.entries({ sheet: 5, ink: 2.5 })) {
    [context.strokeStyle, context.lineWidth] = [colour(token), width * pixel];
    context.stroke();
  }
}
