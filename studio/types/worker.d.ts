// Between the static site's page, its worker and `studio/wasm`.

/** Replies come in the order of their messages. */
type FromWorker = { reply: string } | { notice: Problem } | { hasChanged: true };

/** See `host/src/search/by_post.rs`. */
type Mail = { tasks: string[] | null; letter: string | null };

/** All that a helper is sent. Its ports lead to each of the other workers. */
type HelperTask = { module: WebAssembly.Module; task: string; ports: MessagePort[] };

type StudioExports = {
  memory: WebAssembly.Memory;
  start(workers: number): void;
  room(length: number): void;
  address(): number;
  answer(now: number): number;
  work(now: number): number;
  kept(): number;
  kept_stamp(): bigint;
  restore(): number;
  take_task(): number;
  help(): number;
  deliver(): void;
  is_waiting(): number;
  collect(): number;
  last_words(): number;
};
