// The static site's worker. It does one thing at a time: answers a message, searches for a moment,
// or takes up another tab's change. A change is stored before its message is answered.

import { compile, Library } from "./binding.js";
import { Shelf } from "./shelf.js";
import * as words from "./words.js";

const SLICE_MILLISECONDS = 8;
/** While a search runs, its better layouts are stored no more often than this. */
const KEEP_MILLISECONDS = 1000;

const shelf = new Shelf(
  () => inTurn(followOtherTab),
  (cause) => tell({ notice: words.notKept(cause) }),
);

/** Unlike a timer, this is not slowed in a tab that is out of sight. */
const alarm = new MessageChannel();
alarm.port1.onmessage = () => inTurn(search);

/** @type {WebAssembly.Module} */
let module;
/** @type {Library} */
let library;
/** Why there is no library. @type {Problem | undefined} */
let failure;
/** Whether the page's stamps are of another library than this one. */
let isNew = true;
let isSearching = false;
let isAlarmSet = false;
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
  [library, isNew, isSearching] = [new Library(module), true, false];
  try {
    // If it refuses, the library itself tells the page.
    if (shelf.text !== undefined && !library.restore(shelf.text)) await shelf.setAside();
  } catch {
    tell({ notice: words.notOpened(library.lastWords()) });
    await shelf.setAside();
    library = new Library(module);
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
  }, 0);
  if (problem) {
    const { view } = JSON.parse(library.answer('{"ask":"look"}'));
    reply = JSON.stringify({ problem, view });
  }
  tell({ reply });
}

async function search() {
  isAlarmSet = false;
  const problem = await attempt(() => {}, SLICE_MILLISECONDS);
  if (problem) tell({ notice: problem });
}

/**
 * Acts, searches for so long, and stores the work. If any of that goes wrong, the work is as it
 * was last stored, and this gives the reason.
 * @param {() => void} act
 * @param {number} milliseconds
 * @returns {Promise<Problem | undefined>}
 */
async function attempt(act, milliseconds) {
  let problem;
  try {
    const wasSearching = isSearching;
    act();
    isSearching = library.work(milliseconds);
    const canWait =
      wasSearching && isSearching && performance.now() < kept.time + KEEP_MILLISECONDS;
    if (!canWait && !(await keep())) problem = words.overtaken();
  } catch {
    problem = words.restarted(library.lastWords());
  }
  if (problem) await open();
  if (isSearching && !isAlarmSet) alarm.port2.postMessage(null);
  isAlarmSet ||= isSearching;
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
