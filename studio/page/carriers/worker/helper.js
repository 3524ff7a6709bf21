// A worker with some of a search's chains. It tells the one that started it only of a failure.

import { Library } from "./binding.js";
import { Shift } from "./shift.js";
import { fault } from "./words.js";

addEventListener("message", (/** @type {MessageEvent<HelperTask>} */ { data }) => {
  const library = new Library(data.module, 1);
  const attempt = (/** @type {() => unknown} */ act) => {
    try {
      act();
    } catch (error) {
      const isTrap = error instanceof WebAssembly.RuntimeError || !(error instanceof Error);
      postMessage(isTrap ? `a worker ${fault(library.lastWords())}` : error.message);
    }
  };
  attempt(() => {
    library.takeTask(data.task);
    /** @type {Shift} */
    const shift = new Shift(library, data.ports, () => {
      attempt(() => shift.work(() => library.help()));
    });
  });
});
