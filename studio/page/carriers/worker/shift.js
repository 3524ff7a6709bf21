// One worker's part in a search: short slices of work, with letters to and from the others.

/** A chain may be only some 2,000 moves ahead of what it has heard of the others. */
const SLICE_MILLISECONDS = 3;
/** While it waits for a letter, it still looks at the clock so often. */
const PATIENCE_MILLISECONDS = 50;

export class Shift {
  #library;
  #ports;
  /** Unlike a timer, this is not slowed in a tab that is out of sight. */
  #alarm = new MessageChannel();
  /** @type {string[]} */
  #letters = [];
  /** Only while it waits. @type {number | undefined} */
  #timer;

  /**
   * @param {import("./binding.js").Library} library
   * @param {MessagePort[]} ports To each of the other workers.
   * @param {() => void} onDue It is to call `work`.
   */
  constructor(library, ports, onDue) {
    this.#library = library;
    this.#ports = ports;
    this.#alarm.port1.onmessage = onDue;
    for (const port of ports) {
      port.onmessage = ({ data }) => {
        this.#letters.push(data);
        if (this.#timer !== undefined) this.#wake();
      };
    }
    this.#wake();
  }

  /**
   * One slice. Says whether the search goes on.
   * @param {() => boolean} step Says the same.
   */
  work(step) {
    const [library, end] = [this.#library, performance.now() + SLICE_MILLISECONDS];
    for (const letter of this.#letters.splice(0)) library.deliver(letter);
    do {
      if (!step()) return false;
    } while (!library.isWaiting() && performance.now() < end);
    const { letter } = library.collect();
    if (letter) for (const port of this.#ports) port.postMessage(letter);
    if (library.isWaiting()) this.#timer = setTimeout(() => this.#wake(), PATIENCE_MILLISECONDS);
    else this.#wake();
    return true;
  }

  end() {
    clearTimeout(this.#timer);
    for (const port of [...this.#ports, this.#alarm.port1]) port.close();
  }

  #wake() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#alarm.port2.postMessage(null);
  }
}
