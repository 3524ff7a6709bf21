interface View {
  layout: Layout | null;
}

interface Layout {
  summary: string;
  fingerprint: string;
  patterns: Pattern[];
}

interface Pattern {
  sheet: number;
  count: number;
  material: Picture;
  copies: { item: number; matrix: Matrix }[];
}
