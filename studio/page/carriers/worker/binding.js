// The exports of `studio/wasm`, with strings for their buffer.

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

/** It is not streamed, as that needs a server which knows the file's type. */
export async function compile() {
  const response = await fetch(new URL("studio.wasm", import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status} for studio.wasm`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** A studio with a memory of its own. Once a call has thrown, only `lastWords` may be called. */
export class Library {
  #exports;

  /**
   * @param {WebAssembly.Module} module
   * @param {number} workers How many a search may use.
   */
  constructor(module, workers) {
    this.#exports = /** @type {StudioExports} */ (new WebAssembly.Instance(module).exports);
    this.#exports.start(workers);
  }

  /** @param {string} message */
  answer(message) {
    this.#write(message);
    return this.#read(this.#exports.answer(performance.now() / 1000));
  }

  /** Searches for a moment, and says whether there is more to do. */
  work() {
    return this.#exports.work(performance.now() / 1000) !== 0;
  }

  /** @param {string} task */
  takeTask(task) {
    this.#write(task);
    this.#throwAny(this.#exports.take_task());
  }

  /** As `work`, for a helper, which goes on until it is ended. */
  help() {
    this.#throwAny(this.#exports.help());
    return true;
  }

  /** @param {string} letter */
  deliver(letter) {
    this.#write(letter);
    this.#exports.deliver();
  }

  isWaiting() {
    return this.#exports.is_waiting() !== 0;
  }

  /** @returns {Mail} */
  collect() {
    return JSON.parse(this.#read(this.#exports.collect()));
  }

  kept() {
    return this.#read(this.#exports.kept());
  }

  keptStamp() {
    return this.#exports.kept_stamp();
  }

  /** @param {string} text */
  restore(text) {
    this.#write(text);
    return this.#exports.restore() !== 0;
  }

  lastWords() {
    try {
      return this.#read(this.#exports.last_words());
    } catch {
      return "";
    }
  }

  /** @param {string} text */
  #write(text) {
    const bytes = encoder.encode(text);
    this.#exports.room(bytes.length);
    this.#buffer(bytes.length).set(bytes);
  }

  /** @param {number} length */
  #throwAny(length) {
    if (length) throw new Error(this.#read(length));
  }

  /** @param {number} length */
  #read(length) {
    return decoder.decode(this.#buffer(length));
  }

  /** @param {number} length */
  #buffer(length) {
    // An address beyond 2 GiB arrives as a negative number.
    return new Uint8Array(this.#exports.memory.buffer, this.#exports.address() >>> 0, length);
  }
}
