// What the worker tells the user when something goes wrong round the library.

/** @type {(message: string, advice: string) => Problem} */
const problem = (message, advice) => ({ kind: "worker", message, advice });

const reason = (/** @type {unknown} */ cause) =>
  cause instanceof Error ? cause.message || cause.name : String(cause);

/** A trap without a panic's words is a lack of memory. */
export const fault = (/** @type {string} */ panic) =>
  panic ? `met a fault of its own (${panic})` : "ran out of memory";

/** @param {unknown} cause */
export const notStarted = (cause) =>
  problem(
    `the library could not be loaded (${reason(cause)})`,
    "reload the page; it needs a browser of 2023 or later, with WebAssembly switched on",
  );

/** @param {unknown} cause */
export const notKept = (cause) =>
  problem(
    `this browser does not keep your work (${reason(cause)})`,
    "save the project before you close or reload the page",
  );

/** @param {string} panic */
export const restarted = (panic) =>
  problem(
    `the studio ${fault(panic)}, and has started again with your work as it was before`,
    panic ? "please report this" : "try fewer or smaller files, or install tightnest",
  );

/** @param {string} panic */
export const notOpened = (panic) =>
  problem(
    `the studio ${fault(panic)} in opening your earlier work`,
    "open a project that you have saved, or add the drawings again",
  );

export const overtaken = () =>
  problem(
    "the project was changed in another tab at the same moment, and is now shown as it is there",
    "make your change again",
  );

/** @param {string} cause */
export const helperFailed = (cause) =>
  problem(
    `nesting has stopped early, with the best layout so far: ${cause}`,
    "set the chains to 1, and go on",
  );
