interface View {
  layout: Layout | null;
  stage: {
    /** The first sheet in stock, which shows until there is a layout. */
    blank: Blank | null;
    /** By the items' ids. The spot is the disc for the name: x, y and radius. */
    lettering: Record<number, { spot: [number, number, number]; mirrored: Picture | null }>;
  };
}

interface Layout {
  summary: string;
  fingerprint: string;
  /** Whether there can be another piece of material, unlike with a strip. */
  has_sheets: boolean;
  blanks: Blank[];
  patterns: Pattern[];
  unplaced: Unplaced[];
}

/** A piece of material with no part on it. */
interface Blank {
  name: string | null;
  size: string;
  picture: Picture;
  zones: { is_keep_out: boolean; picture: Picture }[];
}

/** Equal sheets, with equal locks. */
interface Pattern {
  /** Among the result's patterns, and so among its programs. */
  index: number;
  /** The first of the sheets, by which messages name them. */
  sheet: number;
  sheets: number[];
  count: number;
  /** Among the layout's blanks. */
  blank: number;
  material: string | null;
  /** From 0 to 1. */
  used: number;
  copies: Copy[];
}

interface Copy {
  item: number;
  /** Takes the item's picture to its place on the blank's. */
  matrix: Matrix;
  is_locked: boolean;
}

interface Unplaced {
  item: number;
  count: number;
  reason: "too_large" | "no_room" | "no_stock" | "filler" | null;
}
