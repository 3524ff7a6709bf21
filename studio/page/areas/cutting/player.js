// Plays the tool path of the sheet in view, over the stage, while the last step is open.

import { h } from "../../dom.js";
import { view } from "../../library.js";
import { redraw } from "../../screen.js";
import { repaint } from "../../stage/board.js";
import { sheetInView } from "../../stage/sheets.js";
import { steps } from "../../steps.js";
import { iconButton } from "../../widgets/buttons.js";
import { toolPaths } from "./answers.js";
import { LINES, paintTrail, pointAt } from "./trail.js";

const SPEEDS = [1, 3, 10, 30, 100, 300, 1000];
/** Unless the user has chosen a speed, a sheet plays in no more seconds than this. */
const BRIEF = 40;
const NOTCHES = 1000;
/** The slider and the clock follow so often, and the picture in every frame. */
const TELL_MILLISECONDS = 150;

const state = {
  /** @type {ToolPath[]} */
  paths: [],
  /** Among them. */
  index: 0,
  seconds: 0,
  /** @type {number | undefined} */
  speed: undefined,
  /** That of the next frame, while it plays. */
  request: 0,
};

/** @type {import("../../stage/overlays.js").Overlay} */
export const player = {
  paint(context, pixel) {
    const path = pathInView();
    if (path) paintTrail(context, pixel, path, state.seconds, state.request > 0);
  },
  controls,
};

/** A new one shows whole. */
function pathInView() {
  const pattern = sheetInView();
  if (steps.current !== "Cut" || !view.cutting.machine || !pattern) return undefined;
  const { answer, isStale } = toolPaths.get({ sheet: pattern.sheet });
  if (isStale || !answer) return undefined;
  if (answer !== state.paths) {
    pause();
    const [index, seconds] = [answer.length - 1, lengthOf(answer[answer.length - 1])];
    Object.assign(state, { paths: answer, index, seconds });
  }
  return answer[state.index];
}

/** @param {ToolPath} path */
const lengthOf = ({ points }) => points[points.length - 1];

/** @param {ToolPath} path */
const speedOf = (path) =>
  state.speed ?? SPEEDS.find((speed) => lengthOf(path) <= speed * BRIEF) ?? Math.max(...SPEEDS);

function pause() {
  cancelAnimationFrame(state.request);
  state.request = 0;
  redraw();
}

/** @param {ToolPath} path */
function play(path) {
  if (state.seconds >= lengthOf(path)) state.seconds = 0;
  let [before, told] = [performance.now(), 0];
  const frame = () => {
    const now = performance.now();
    // A tab that was hidden goes on from where it was.
    const passed = Math.min((now - before) / 1000, 0.25) * speedOf(path);
    [state.seconds, before] = [Math.min(state.seconds + passed, lengthOf(path)), now];
    if (path !== pathInView() || state.seconds === lengthOf(path)) return pause();
    state.request = requestAnimationFrame(frame);
    if (now - told < TELL_MILLISECONDS) return repaint();
    told = now;
    redraw();
  };
  state.request = requestAnimationFrame(frame);
}

/** @param {number} seconds */
function seek(seconds) {
  state.seconds = seconds;
  pause();
}

/** @param {number} seconds */
function clock(seconds) {
  const whole = Math.round(seconds);
  const two = (/** @type {number} */ number) => String(Math.floor(number) % 60).padStart(2, "0");
  return whole < 3600
    ? `${Math.floor(whole / 60)}:${two(whole)}`
    : `${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

function controls() {
  const path = pathInView();
  const isDue = steps.current === "Cut" && view.cutting.machine;
  // It keeps its room meanwhile, so that the sheet does not jump.
  if (!path) return isDue ? h("div.player", {}, h("p.hint", {}, absence())) : null;
  const [{ seconds }, whole, now] = [state, lengthOf(path), pointAt(path, state.seconds)];
  const times = path.pierces.map(([at]) => path.points[3 * at + 2]);
  const number = path.pierces.findLastIndex(([at]) => at <= now) + 1;
  const place = `Pierce ${number} of ${times.length}`;
  const slider = h("input", {
    type: "range",
    "aria-label": "Place in the program",
    "aria-valuetext": `${place}, at ${clock(seconds)}`,
    max: NOTCHES,
    value: String(Math.round((NOTCHES * seconds) / whole)),
    oninput: (event) => seek((event.target.valueAsNumber / NOTCHES) * whole),
  });
  const next = () => seek((seconds < whole ? times.find((at) => at > seconds) : times[0]) ?? whole);
  return h(
    "div.player",
    { role: "group", "aria-label": "Tool path" },
    h(
      "div.row",
      {},
      iconButton("back", "Previous pierce", () => seek(times.findLast((at) => at < seconds) ?? 0)),
      state.request
        ? iconButton("pause", "Pause", pause)
        : iconButton("play", "Play", () => play(path)),
      iconButton("forward", "Next pierce", next),
      slider,
      h("span.clock", {}, `${clock(seconds)} / ${clock(whole)}`),
      speedChoice(path),
      state.paths.length > 1 && bitChoice(),
    ),
    h(
      "div.row",
      {},
      h("span.place", { "aria-live": state.request ? "off" : "polite" }, place),
      legend(path),
    ),
  );
}

function absence() {
  if (view.run.is_running) return "The tool path shows when the nesting has ended.";
  const { isStale } = toolPaths.get({ sheet: sheetInView()?.sheet ?? 0 });
  return isStale ? "Planning the tool path…" : "There is no tool path, as there is no program.";
}

/** @type {(label: string, value: number, all: [number, string][], choose: (value: number) => void) => import("../../dom.js").Tag} */
function select(label, value, all, choose) {
  const onchange = (/** @type {{ target: HTMLSelectElement }} */ event) => {
    choose(Number(event.target.value));
    redraw();
  };
  const options = all.map(([own, text]) => h("option", { value: String(own) }, text));
  return h("select", { key: label, "aria-label": label, value: String(value), onchange }, options);
}

/** @param {ToolPath} path */
function speedChoice(path) {
  /** @type {[number, string][]} */
  const all = SPEEDS.map((speed) => [speed, `${speed} ×`]);
  return select("Speed", speedOf(path), all, (speed) => Object.assign(state, { speed }));
}

function bitChoice() {
  /** @type {[number, string][]} */
  const all = state.paths.map(({ bit }, index) => [index, `${bit} bit`]);
  return select("Program", state.index, all, (index) => {
    state.index = index;
    seek(lengthOf(state.paths[index]));
  });
}

/** @param {ToolPath} path */
function legend({ strokes }) {
  const motions = new Set(strokes.map(([motion]) => motion));
  /** @type {(name: string, sample: import("../../dom.js").Tag) => import("../../dom.js").Tag} */
  const entry = (name, sample) =>
    h("li", { key: name }, h("svg", { viewBox: "0 0 24 8", "aria-hidden": true }, sample), name);
  const lines = /** @type {Motion[]} */ (Object.keys(LINES)).filter((it) => motions.has(it));
  const line = (/** @type {Motion} */ motion) => {
    const { name, width, dashes } = LINES[motion];
    const pen = { "stroke-width": width, "stroke-dasharray": dashes.join(" ") || undefined };
    return entry(name, h("path", { d: "M0 4h24", stroke: `var(--${motion})`, ...pen }));
  };
  const order = motions.has("engraving") ? "numbered with engraved strokes" : "in order";
  const pierce = entry(`Pierce, ${order}`, h("circle", { cx: 18, cy: 4, r: 2.5 }));
  return h("ul.legend", { "aria-label": "Legend" }, lines.map(line), pierce);
}
