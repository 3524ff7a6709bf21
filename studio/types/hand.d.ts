// Editing by hand. Points and shifts are in the coordinates of a sheet's picture, with y downward.
// Every message but `hand.preview` is one step of the history. All are refused during a search.

interface Asks {
  /** The copy goes to the nearest free place. A locked one is refused. */
  "hand.move": [Move, Whereabouts];
  /** Where `hand.move` would put it, in the present picture. Nothing changes. */
  "hand.preview": [Move, { matrix: Matrix }];
  /** They become unplaced, and an emptied sheet goes. A strip, box or circle gives up only fillers. */
  "hand.remove": [{ copies: CopyName[] }, null];
  /** An unplaced copy of the item. With no sheet it takes the first with room, or else a new one. */
  "hand.place": [{ item: number } & Destination, Whereabouts];
  /** Locked copies come first on their sheet, so indices change: the answer names `copies` anew. */
  "hand.lock": [{ copies?: CopyName[]; sheets?: number[]; locked: boolean }, CopyName[]];
}

/** What a change of the job has cost the layout. */
interface Loss {
  copies: number;
  locks: number;
  message: string;
}

/** The sheet's index in the result, and the copy's on that sheet. */
interface CopyName {
  sheet: number;
  index: number;
}

interface Destination {
  /** By default, the copy's own. */
  onto?: number | "new";
  /** The kind of a new sheet. By default it is the copy's own, or else the first that serves. */
  bin?: number;
  /** Where the copy's middle is to be: that of its item's frame. */
  to?: [number, number];
}

interface Move extends Destination {
  copy: CopyName;
  by?: [number, number];
  /** About its middle: by degrees clockwise, or to the next allowed angle (a quarter turn if any is). */
  turn?: number | "left" | "right";
  /** Left for right, before any turn. */
  flip?: boolean;
}

/** Sheets may have other indices than before, and a box or circle may have moved as a whole. */
interface Whereabouts extends CopyName {
  matrix: Matrix;
}
