// The kept work, in the browser's storage. All tabs of the site have the one project, as those of
// a server do. A tab writes only over the revision that it knows, so it undoes no other's change.

const STORE = "kept";
// Two sites may share a host, and with it the storage.
const NAME = `tightnest ${new URL("../..", import.meta.url).pathname}`;

/** @typedef {{ revision: number, text?: string }} Kept */

export class Shelf {
  /** As last read or written. Without storage, this is all there is. @type {Kept} */
  #known = { revision: 0 };
  /** @type {IDBDatabase | undefined} */
  #database;
  #tabs = new BroadcastChannel(NAME);
  #onFailure;
  #isFailing = false;

  /**
   * @param {() => void} onChange Another tab has written.
   * @param {(cause: unknown) => void} onFailure Once for each spell in which the storage fails.
   */
  constructor(onChange, onFailure) {
    this.#tabs.onmessage = onChange;
    this.#onFailure = onFailure;
  }

  get text() {
    return this.#known.text;
  }

  /** Says whether there was a revision that this tab did not know. */
  async read() {
    const before = this.#known;
    await this.#withStored("readonly", (stored) => {
      if (stored && stored.revision !== before.revision) this.#known = stored;
    });
    return this.#known !== before;
  }

  /**
   * Says `false` if another tab came first, whose text it then has.
   * @param {string} text
   */
  async write(text) {
    if (text === this.text) return true;
    const [known, next] = [this.#known.revision, { revision: this.#known.revision + 1, text }];
    /** @type {Kept | undefined} */
    let other;
    const isStored = await this.#withStored("readwrite", (stored, store) => {
      if (stored && stored.revision !== known) other = stored;
      else store.put(next, "project");
    });
    this.#known = other ?? (isStored ? next : { revision: known, text });
    if (isStored && !other) this.#tabs.postMessage(null);
    return !other;
  }

  /** For a text that does not open: the next change would otherwise be the end of it. */
  async setAside() {
    const { revision, text } = this.#known;
    this.#known = { revision };
    await this.#withStored("readwrite", (_, store) => store.put(text, "set aside"));
  }

  /**
   * One transaction. Says whether it was committed.
   * @param {IDBTransactionMode} mode
   * @param {(stored: Kept | undefined, store: IDBObjectStore) => void} act
   */
  async #withStored(mode, act) {
    try {
      this.#database ??= await openDatabase();
      const transaction = this.#database.transaction(STORE, mode);
      const store = transaction.objectStore(STORE);
      const request = store.get("project");
      request.onsuccess = () => act(request.result, store);
      await new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      if (mode === "readwrite") this.#isFailing = false;
      return true;
    } catch (cause) {
      this.#database = undefined;
      if (!this.#isFailing) this.#onFailure(cause);
      this.#isFailing = true;
      return false;
    }
  }
}

/** @returns {Promise<IDBDatabase>} */
function openDatabase() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
