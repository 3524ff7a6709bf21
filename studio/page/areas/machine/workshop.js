// Follows the server: the machine, and what other tabs do. For a page that has started a job, this
// is also the heartbeat without which the machine stops.

import { carrier } from "../../carrier.js";
import { attempt, view, waiting } from "../../library.js";
import { complain } from "../../notices.js";
import { redraw } from "../../screen.js";

const PAUSE_MILLISECONDS = 400;
const PATIENCE_MILLISECONDS = 4000;

/** @type {{ state: Workshop | null, isLost: boolean }} */
export const workshop = { state: null, isLost: false };

const page = crypto.getRandomValues(new Uint32Array(4)).join("-");

let wake = () => {};
let misses = 0;
let isLooking = false;

/**
 * Gives the answer or the problem.
 * @template {keyof WorkshopAsks} Name
 * @param {Name} ask
 * @param {WorkshopAsks[Name][0]} wishes
 * @param {RequestInit} [options]
 * @returns {Promise<{ answer: WorkshopAsks[Name][1] } | { problem: Problem }>}
 */
export async function request(ask, wishes, options) {
  try {
    const message = JSON.stringify({ ask, with: wishes });
    return JSON.parse((await carrier.tellWorkshop?.(message, options)) ?? "");
  } catch (error) {
    return { problem: { kind: "carrier", message: /** @type {Error} */ (error).message } };
  }
}

/**
 * Shows any problem, and looks at once what has come of it.
 * @template {keyof WorkshopAsks} Name
 * @param {Name} ask
 * @param {WorkshopAsks[Name][0]} wishes
 */
export async function tell(ask, wishes) {
  const reply = await request(ask, wishes, { priority: "high" });
  wake();
  if ("answer" in reply) return reply.answer;
  complain(reply.problem);
}

/** @param {string} ticket */
export function start(ticket) {
  addEventListener("pagehide", leave);
  return tell("start", { page, ticket });
}

function leave() {
  request("leave", { page }, { keepalive: true });
}

/** @param {() => void} show Is called at each beat, even in a hidden tab. */
export async function follow(show) {
  document.addEventListener("visibilitychange", () => wake());
  for (;;) {
    const woken = new Promise((resolve) => {
      wake = () => resolve(null);
    });
    await watch();
    show();
    const isMine = !workshop.isLost && Boolean(workshop.state?.machine.run?.is_mine);
    stayAwake(isMine);
    if (isMine) continue;
    await Promise.race([woken, new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS))]);
  }
}

async function watch() {
  const before = essence();
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  const reply = await request("watch", { page }, { signal });
  // Once may be only the page's own doing, if it was too busy to take the answer in time.
  misses = "answer" in reply ? 0 : misses + 1;
  workshop.isLost = misses > 1;
  if ("answer" in reply) {
    workshop.state = reply.answer;
    catchUp(reply.answer.stamps);
  }
  if (essence() !== before) redraw();
}

/** All that the steps show of it. */
function essence() {
  const { machine, nester } = workshop.state ?? {};
  return JSON.stringify([nester, machine?.link, machine?.unfinished, !machine?.run]);
}

/** @param {View["stamps"]} stamps */
async function catchUp({ order, layout }) {
  if (!view.stamps) return;
  const isBehind = order > view.stamps.order || layout > view.stamps.layout;
  if (!isBehind || isLooking || waiting.count > 0 || document.hidden) return;
  isLooking = true;
  await attempt("look", {});
  isLooking = false;
}

/** @type {(() => void) | null} */
let letSleep = null;

/**
 * A browser freezes no tab that holds a lock, and the screen stays on for the Stop button.
 * @param {boolean} isNeeded
 */
function stayAwake(isNeeded) {
  if (isNeeded === Boolean(letSleep)) return;
  letSleep?.();
  letSleep = null;
  if (!isNeeded) return;
  const end = new Promise((resolve) => {
    letSleep = () => resolve(null);
  });
  const ignore = () => {};
  navigator.locks?.request(`machine ${page}`, () => end).catch(ignore);
  const screen = navigator.wakeLock?.request();
  screen?.then((lock) => end.then(() => lock.release())).catch(ignore);
}
