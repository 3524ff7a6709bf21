// Brings messages to the library in a worker, as WebAssembly.

import { complain } from "../notices.js";

const worker = new Worker(new URL("worker/main.js", import.meta.url), { type: "module" });

/** @type {{ resolve(reply: string): void, reject(error: Error): void }[]} */
const unanswered = [];

/** @type {Error | undefined} */
let failure;

worker.onmessage = (/** @type {MessageEvent<FromWorker>} */ { data }) => {
  if ("reply" in data) unanswered.shift()?.resolve(data.reply);
  else if ("notice" in data) complain(data.notice);
  // That module imports this one.
  else import("../library.js").then((library) => library.attempt("look", {}));
};

worker.onerror = (event) => {
  failure = new Error(
    `the studio has stopped (${event.message ?? "a file is missing"}): reload it`,
  );
  for (const { reject } of unanswered.splice(0)) reject(failure);
};

/** @type {Carrier} */
export const carrier = {
  isServer: false,
  send: (message) =>
    new Promise((resolve, reject) => {
      if (failure) return reject(failure);
      unanswered.push({ resolve, reject });
      worker.postMessage(message);
    }),
};
