// The static site's worker. It does one thing at a time: answers a message, searches for a moment,
// or takes up another tab's change. A change is stored before its message is answered.

import { compile, Library } from "./binding.js";
import { hire } from "./crew.js";
import { Shelf } from "./shelf.js";
import { Shift } from "./shift.js";
import * as words from "./words.js";

/** How the message begins that only asks for the view. */
const LOOK = '{"ask":"look"';
/** Each chain costs memory, and time before the first layout. */
const WORKERS = Math.min(navigator.hardwareConcurrency || 1, 4);
/** While a search runs, its better layouts are stored no more often than this. */
const KEEP_MILLISECONDS = 1000;

const shelf = new Shelf(
  () => inTurn(followOtherTab),
  (cause) => tell({ notice: words.notKept(cause) }),
);

/** @type {WebAssembly.Module} */
let module;
/** @type {Library} */
let library;
/** Why there is no library. @type {Problem | undefined} */
let failure;
/** Whether the page's stamps are of another library than this one. */
let isNew = true;
/** While a search runs. @type {{ shift: Shift, dismiss(): void } | undefined} */
let searching;
let kept = { stamp: 0n, time: 0 };

let turn = start();
addEventListener("message", ({ data }) => inTurn(() => answer(data)));

async function start() {
  try {
    [module] = await Promise.all([compile(), shelf.read()]);
    await open();
  } catch (cause) {
    failure = words.notStarted(cause);
  }
}

/** @param {() => Promise<void>} task */
function inTurn(task) {
  turn = turn.then(task).catch(reportError);
}

/** @param {FromWorker} message */
function tell(message) {
  postMessage(message);
}

/** A new library, with the work that is on the shelf. The old one's memory is given back. */
async function open() {
  endSearch();
  [library, isNew] = [new Library(module, WORKERS), true];
  try {
    // If it refuses, the library itself tells the page.
    if (shelf.text !== undefined && !library.restore(shelf.text)) await shelf.setAside();
  } catch {
    tell({ notice: words.notOpened(library.lastWords()) });
    await shelf.setAside();
    library = new Library(module, WORKERS);
  }
  kept = { stamp: library.keptStamp(), time: 0 };
}

/** @param {string} message */
async function answer(message) {
  if (failure) return tell({ reply: JSON.stringify({ problem: failure, view: {} }) });
  let reply = "";
  const problem = await attempt(() => {
    reply = library.answer(isNew ? withoutStamps(message) : message);
    isNew = false;
    const { tasks } = library.collect();
    if (tasks) beginSearch(tasks);
    return searching !== undefined && message.startsWith(LOOK);
  });
  if (problem)
    reply = JSON.stringify({ problem, view: JSON.parse(library.answer(`${LOOK}}`)).view });
  tell({ reply });
}

/** @param {string[]} tasks */
function beginSearch(tasks) {
  endSearch();
  const { ports, dismiss } = hire(module, tasks, (cause) => inTurn(() => giveUp(shift, cause)));
  const shift = new Shift(library, ports, () => inTurn(() => search(shift)));
  searching = { shift, dismiss };
}

/** @param {Shift} shift */
async function search(shift) {
  if (shift !== searching?.shift) return;
  const problem = await attempt(() => {
    if (!shift.work(() => library.work())) endSearch();
    return searching !== undefined;
  });
  if (problem) tell({ notice: problem });
}

/**
 * The other chains would wait for a helper that has failed.
 * @param {Shift} shift
 * @param {string} cause
 */
async function giveUp(shift, cause) {
  if (shift !== searching?.shift) return;
  const problem = await attempt(() => {
    library.answer('{"ask":"nesting.stop"}');
    endSearch();
    return false;
  });
  tell({ notice: problem ?? words.helperFailed(cause) });
}

function endSearch() {
  searching?.shift.end();
  searching?.dismiss();
  searching = undefined;
}

/**
 * Acts, and stores the work. If either goes wrong, the work is as it was last stored, and this
 * gives the reason.
 * @param {() => boolean} act Says whether no more has changed than a running search's layout.
 * @returns {Promise<Problem | undefined>}
 */
async function attempt(act) {
  let problem;
  try {
    const canWait = act() && performance.now() < kept.time + KEEP_MILLISECONDS;
    if (!canWait && !(await keep())) problem = words.overtaken();
  } catch {
    problem = words.restarted(library.lastWords());
  }
  if (problem) await open();
  return problem;
}

async function keep() {
  const stamp = library.keptStamp();
  if (stamp === kept.stamp) return true;
  kept = { stamp, time: performance.now() };
  return shelf.write(library.kept());
}

async function followOtherTab() {
  if (failure || !(await shelf.read())) return;
  await open();
  tell({ hasChanged: true });
}

/** @param {string} message */
function withoutStamps(message) {
  return JSON.stringify({ ...JSON.parse(message), seen: undefined });
}
