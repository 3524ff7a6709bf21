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

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#exports = /** @type {StudioExports} */ (new WebAssembly.Instance(module).exports);
    this.#exports.start();
  }

  /** @param {string} message */
  answer(message) {
    this.#write(message);
    return this.#read(this.#exports.answer(performance.now() / 1000));
  }

  /**
   * Searches for about so long, and says whether there is more to do.
   * @param {number} milliseconds
   */
  work(milliseconds) {
    let now = performance.now();
    for (const end = now + milliseconds; this.#exports.work(now / 1000); ) {
      now = performance.now();
      if (now >= end) return true;
    }
    return false;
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
  #read(length) {
    return decoder.decode(this.#buffer(length));
  }

  /** @param {number} length */
  #buffer(length) {
    // An address beyond 2 GiB arrives as a negative number.
    return new Uint8Array(this.#exports.memory.buffer, this.#exports.address() >>> 0, length);
  }
}
