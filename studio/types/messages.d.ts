// What `host/src/studio` takes and gives. Each area adds to `Asks` and `View` in a file of its own.

/** For each message, what it comes with and what is answered. */
interface Asks {
  look: [Nothing, null];
  "history.undo": [Nothing, null];
  "history.redo": [Nothing, null];
}

type Nothing = Record<string, never>;

interface View {
  stamps: { order: number; layout: number };
  /** The names of the steps that can be undone and redone. */
  history: { undo: string | null; redo: string | null };
}

type Reply = ({ answer: unknown } | { problem: Problem }) & { view: Partial<View>; loss?: Loss };

interface Problem {
  kind: string;
  message: string;
  advice?: string | null;
  item?: number | null;
  layer?: string | null;
  points?: [number, number][];
  remedies?: { setting: string; value: number | string | true | null; label: string }[];
}

/** SVG's path data, with y downward. The frame is left, top, width and height. */
interface Picture {
  face: string;
  marks: string;
  frame: [number, number, number, number];
}

type Matrix = [number, number, number, number, number, number];

/** A file on its way to or from the library. */
interface Parcel {
  name: string;
  base64: string;
}

interface Carrier {
  /** Whether it is `tightnest studio`, which has serial ports. */
  isServer: boolean;
  send(message: string): Promise<string>;
}
