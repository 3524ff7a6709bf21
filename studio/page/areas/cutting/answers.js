// Answers that take the library a while. Each is asked for only when it is to be shown, and holds
// until the layout or a choice changes.

import { attempt, view } from "../../library.js";
import { redraw } from "../../screen.js";

/**
 * @template {"cutting.review" | "cutting.tool_paths"} Name
 * @param {Name} name
 */
function onDemand(name) {
  /** @type {{ key?: string, answer?: Asks[Name][1], problem?: Problem }} */
  let held = {};
  /** @type {Promise<void> | undefined} */
  let pending;
  const keyOf = (/** @type {unknown} */ wishes) => JSON.stringify([view.stamps.layout, wishes]);

  /** @param {Asks[Name][0]} wishes */
  function renew(wishes) {
    if (held.key === keyOf(wishes) || view.run.is_running) return undefined;
    pending ??= attempt(name, wishes).then((reply) => {
      [held, pending] = [{ key: keyOf(wishes), ...reply }, undefined];
      redraw();
    });
    return pending;
  }

  return {
    renew,
    /**
     * Until the new answer is there, it gives the last one as stale.
     * @param {Asks[Name][0]} wishes
     */
    get(wishes) {
      renew(wishes);
      return { ...held, isStale: held.key !== keyOf(wishes) || view.run.is_running };
    },
  };
}

export const review = onDemand("cutting.review");
export const toolPaths = onDemand("cutting.tool_paths");
