// The bar above everything else: the running machine with its Stop, how its job has ended, and
// trouble with the server. It is drawn apart from the page, so no fault there can take it away.

import { carrier } from "../../carrier.js";
import { h, patch } from "../../dom.js";
import { button } from "../../widgets/buttons.js";
import { icon } from "../../widgets/icons.js";
import { problemText } from "../../widgets/problem.js";
import { CHECKS } from "./confirmation.js";
import { goOn } from "./sending.js";
import { follow, tell, workshop } from "./workshop.js";

const DOING = { cut: "Cutting", dry_run: "Dry run", trace: "Tracing the frame" };

const STAGES = {
  connecting: "Checking the machine",
  homing: "Homing",
  held: "Held: the torch or spindle may still be on",
  stopping: "Stopping the machine",
};

const LOST = {
  kind: "carrier",
  message: "The studio is not answering.",
  advice:
    "If it was closed, start it again: it opens a new page with your work. If it is only busy, this page goes on by itself.",
};

const LOST_IN_MID_CUT = {
  kind: "carrier",
  message: "The studio is not answering, and the machine may still be running.",
  advice: "Use the machine's own stop button. Then start the studio again.",
};

const bar = Object.assign(document.createElement("aside"), {
  className: "machine-bar",
  popover: "manual",
  ariaLabel: "Machine and studio",
});

const dialogues = new MutationObserver(keepOnTop);

export function attendToMachine() {
  if (!carrier.isServer) return;
  new ResizeObserver(makeRoom).observe(bar);
  follow(draw);
}

function draw() {
  const { machine, unkept } = workshop.state ?? {};
  const wasRunning = bar.querySelector(".stop");
  patch(
    bar,
    machine?.run && running(machine.run),
    workshop.isLost && trouble("lost", machine?.run ? LOST_IN_MID_CUT : LOST),
    machine?.outcome && ended(machine.outcome),
    !workshop.isLost && unkept && trouble("unkept", unkept),
  );
  if (!bar.firstChild) {
    dialogues.disconnect();
    bar.remove();
    makeRoom();
    return;
  }
  dialogues.observe(document.body, { subtree: true, childList: true, attributeFilter: ["open"] });
  keepOnTop();
  const stop = /** @type {HTMLElement | null} */ (bar.querySelector(".stop"));
  if (!wasRunning && machine?.run?.is_mine) stop?.focus();
}

/** A modal dialogue makes all outside it deaf, even what is drawn over it. So the bar moves in. */
function keepOnTop() {
  const modal = [...document.querySelectorAll("dialog:modal")];
  const top = modal.length > 1 && document.elementFromPoint(0, innerHeight - 1)?.closest("dialog");
  const home = top || modal.at(-1) || document.body;
  if (bar.parentNode !== home) home.append(bar);
  if (!bar.matches(":popover-open")) bar.showPopover();
}

function makeRoom() {
  document.documentElement.style.setProperty("--machine-bar", `${bar.offsetHeight}px`);
}

/** @param {MachineRun} run */
function running({ action, sheet, stage, line, lines, warnings, is_mine }) {
  const stop = () => tell("stop", {});
  const lifeline = is_mine ? "this page" : "the page that started it";
  return h(
    "div.running",
    { class: stage },
    h(
      "div.status",
      {},
      h("p.doing", { role: "status" }, stage === "running" ? DOING[action] : STAGES[stage]),
      h("progress", { "aria-label": "Lines sent", max: lines, value: line }),
      h("p.hint", {}, `${sheet}, line ${line} of ${lines}. It stops if ${lifeline} is closed.`),
      cautions(warnings),
    ),
    button("Hold", () => tell("hold", {}), {
      icon: "pause",
      isDisabled: stage !== "running" && stage !== "connecting",
    }),
    button("Resume", () => tell("resume", {}), { icon: "play", isDisabled: stage !== "held" }),
    // It acts on the press, so a finger that slides off still stops the machine.
    h("button.stop.button", { type: "button", onpointerdown: stop, onclick: stop }, [
      icon("stop"),
      "Stop",
    ]),
  );
}

/**
 * Its buttons keep away from Stop's place, which may be pressed again and again.
 * @param {MachineOutcome} outcome
 */
function ended({ is_halt, is_safe, message, advice, check, can_go_on, warnings }) {
  const next = can_go_on && workshop.state?.machine.unfinished?.next;
  const regardless = check && `To go on regardless, tick “${CHECKS[check]}” under More options.`;
  return h(
    "div.ended.callout",
    { class: !is_safe ? "error unsafe" : is_halt && "warning", role: is_halt ? "alert" : "status" },
    icon(is_halt ? "warning" : "check"),
    h(
      "div.stack",
      {},
      problemText({ kind: "machine", message, advice }),
      regardless && h("p.hint", {}, regardless),
      cautions(warnings),
      h(
        "div.row",
        {},
        next ? button(`Go on from pierce ${next}…`, goOn, { isDisabled: workshop.isLost }) : null,
        button("Dismiss", () => tell("dismiss", {}), { isDisabled: workshop.isLost }),
      ),
    ),
  );
}

/** @param {string[]} warnings */
function cautions(warnings) {
  return warnings.length > 0 && h("p.caution", {}, `Warning: ${warnings.join("; ")}`);
}

/**
 * @param {string} key
 * @param {Problem} problem
 */
function trouble(key, problem) {
  return h("div.callout.error", { key, role: "alert" }, icon("warning"), problemText(problem));
}
