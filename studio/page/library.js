// Asks the library, one message at a time, and keeps what it has said of the project.

import { carrier } from "./carrier.js";
import { complain, remark } from "./notices.js";
import { redraw } from "./screen.js";

/** Whole from the first reply on. A section is a new object whenever it has changed. */
export const view = /** @type {View} */ ({});

/** The messages that the user waits for. */
export const waiting = { count: 0 };

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Gives the answer or the problem, for a caller that shows the problem in its place.
 * @template {keyof Asks} Name
 * @param {Name} name
 * @param {Asks[Name][0]} wishes
 * @returns {Promise<{ answer: Asks[Name][1] } | { problem: Problem }>}
 */
export function attempt(name, wishes) {
  const weight = name === "look" ? 0 : 1;
  waiting.count += weight;
  if (weight) redraw();
  const reply = queue.then(() => exchange(name, wishes));
  queue = reply.then(() => {
    waiting.count -= weight;
    redraw();
  });
  return /** @type {Promise<never>} */ (reply);
}

/**
 * For a question that changes nothing and comes often: it neither shows as a wait nor redraws.
 * @template {keyof Asks} Name
 * @param {Name} name
 * @param {Asks[Name][0]} wishes
 * @returns {Promise<{ answer: Asks[Name][1] } | { problem: Problem }>}
 */
export function peek(name, wishes) {
  queue = queue.then(() => exchange(name, wishes));
  return /** @type {Promise<never>} */ (queue);
}

/**
 * Gives the answer, or shows the problem and gives nothing.
 * @template {keyof Asks} Name
 * @param {Name} name
 * @param {Asks[Name][0]} wishes
 * @returns {Promise<Asks[Name][1] | undefined>}
 */
export async function ask(name, wishes) {
  const reply = await attempt(name, wishes);
  if ("answer" in reply) return reply.answer;
  complain(reply.problem);
}

/**
 * @param {string} name
 * @param {unknown} wishes
 * @returns {Promise<Reply>}
 */
async function exchange(name, wishes) {
  try {
    const message = JSON.stringify({ ask: name, with: wishes, seen: view.stamps });
    /** @type {Reply} */
    const reply = JSON.parse(await carrier.send(message));
    Object.assign(view, reply.view);
    // The loss of a lock stays on the screen until it is dismissed.
    if (reply.loss?.locks) complain({ kind: "loss", message: reply.loss.message });
    else if (reply.loss) remark(reply.loss.message);
    return reply;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { problem: { kind: "carrier", message }, view: {} };
  }
}
