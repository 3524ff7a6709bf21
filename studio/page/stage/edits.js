// Changes by hand: each asks the library, follows the part, and says what came of it.

import { count } from "../areas/parts/words.js";
import { attempt, view } from "../library.js";
import { say } from "./account.js";
import { reveal } from "./camera.js";
import { itemOf, spotOf } from "./kinds.js";
import { hold, namesOf, selected } from "./selection.js";

/** @type {Promise<unknown>} */
let queue = Promise.resolve();
let pending = 0;

export const isEditing = () => pending > 0;

/**
 * An edit names its copies only when the one before it is done, as that may renumber them.
 * @param {() => Promise<unknown>} edit
 */
function inTurn(edit) {
  pending += 1;
  const done = queue.then(edit).finally(() => pending--);
  queue = done.catch(() => {});
  return done;
}

/** @param {Omit<Move, "copy">} how */
export function moveSelected(how) {
  return inTurn(async () => {
    const [copy, ...others] = selected();
    if (!copy) return say("Select a part first.");
    if (others.length) return say("Parts move one at a time. Select just one.");
    await send(copy, { copy: namesOf([copy])[0], ...how });
  });
}

/** @type {(copy: Copy, wishes: Move) => Promise<unknown>} */
export const move = (copy, wishes) => inTurn(() => send(copy, wishes));

/** @type {(copy: Copy, wishes: Move) => Promise<void>} */
async function send(copy, wishes) {
  const reply = await attempt("hand.move", wishes);
  if ("problem" in reply) return say(reply.problem);
  const { name } = itemOf(copy);
  const { sheet, matrix } = follow(copy.item, reply.answer);
  if (wishes.onto !== undefined) say(`Moved ${name} to sheet ${sheet + 1}.`);
  else if (wishes.flip) say(`Flipped ${name}.`);
  else if (wishes.turn) say(`Turned ${name}.`);
  else if (`${matrix}` === `${copy.matrix}`) say(`There is no room for ${name} that way.`);
  else say(`Moved ${name}.`);
}

/** @type {(item: number, destination?: Destination) => Promise<unknown>} */
export function place(item, destination = {}) {
  return inTurn(async () => {
    const reply = await attempt("hand.place", { item, ...destination });
    if ("problem" in reply) return say(reply.problem);
    const { sheet } = follow(item, reply.answer);
    const where = view.layout?.has_sheets ? ` on sheet ${sheet + 1}` : "";
    say(`Placed ${itemOf({ item }).name}${where}.`);
  });
}

/** @type {(item: number, now: Whereabouts) => Whereabouts} */
function follow(item, now) {
  const pose = { item, matrix: now.matrix };
  hold([pose], now.sheet);
  reveal(spotOf(pose).centre);
  return now;
}

export function removeSelected() {
  return inTurn(async () => {
    const copies = selected();
    if (copies.length) await takeOff(copies, namesOf(copies));
  });
}

/** @type {(copy: Copy, name: CopyName) => Promise<unknown>} */
export const remove = (copy, name) => inTurn(() => takeOff([copy], [name]));

/** @type {(copies: Copy[], names: CopyName[]) => Promise<void>} */
async function takeOff(copies, names) {
  const reply = await attempt("hand.remove", { copies: names });
  if ("problem" in reply) return say(reply.problem);
  hold([], names[0].sheet);
  say(`Took ${called(copies)} off the sheet.`);
}

/** Unlocks them if all are locked. */
export function lockSelected() {
  return inTurn(async () => {
    const copies = selected();
    if (!copies.length) return;
    const [names, locked] = [namesOf(copies), !copies.every((copy) => copy.is_locked)];
    const reply = await attempt("hand.lock", { copies: names, locked });
    if ("problem" in reply) return say(reply.problem);
    hold(copies, names[0].sheet);
    sayLocked(called(copies), locked);
  });
}

/** @type {(sheets: number[], locked: boolean) => Promise<unknown>} */
export function lockSheets(sheets, locked) {
  return inTurn(async () => {
    const reply = await attempt("hand.lock", { sheets, locked });
    if ("problem" in reply) return say(reply.problem);
    hold([], sheets[0]);
    const one = view.layout?.has_sheets ? `sheet ${sheets[0] + 1}` : "every part";
    sayLocked(sheets.length > 1 ? `${sheets.length} sheets` : one, locked);
  });
}

/** @type {(what: string, locked: boolean) => void} */
function sayLocked(what, locked) {
  say(locked ? `Locked ${what}. Start nests the rest around it.` : `Unlocked ${what}.`);
}

/** @param {Copy[]} copies */
function called(copies) {
  return copies.length === 1 ? itemOf(copies[0]).name : count(copies.length, "part");
}
