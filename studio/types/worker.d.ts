// Between the static site's page, its worker and `studio/wasm`.

/** Replies come in the order of their messages. */
type FromWorker = { reply: string } | { notice: Problem } | { hasChanged: true };

type StudioExports = {
  memory: WebAssembly.Memory;
  start(): void;
  room(length: number): void;
  address(): number;
  answer(now: number): number;
  work(now: number): number;
  kept(): number;
  kept_stamp(): bigint;
  restore(): number;
  last_words(): number;
};
