// The helpers of one search. They end with it, which gives their memory back.

/**
 * Starts a helper for each task, and joins every two workers. Gives the caller's ports.
 * @param {WebAssembly.Module} module
 * @param {string[]} tasks
 * @param {(cause: string) => void} onFailure
 */
export function hire(module, tasks, onFailure) {
  /** @type {MessagePort[][]} */
  const ends = [[], ...tasks.map(() => [])];
  for (const [index, own] of ends.entries()) {
    for (const other of ends.slice(0, index)) {
      const { port1, port2 } = new MessageChannel();
      own.push(port1);
      other.push(port2);
    }
  }
  const helpers = tasks.map((task, index) => {
    const helper = new Worker(new URL("helper.js", import.meta.url), { type: "module" });
    const ports = ends[index + 1];
    helper.postMessage(/** @satisfies {HelperTask} */ ({ module, task, ports }), ports);
    helper.onmessage = ({ data }) => onFailure(data);
    helper.onerror = (event) => {
      event.preventDefault();
      onFailure("a worker could not be loaded");
    };
    return helper;
  });
  const dismiss = () => {
    for (const helper of helpers) helper.terminate();
  };
  return { ports: ends[0], dismiss };
}
