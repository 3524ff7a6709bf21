// Every figure is text: as it was typed on its way in, and as its field shows it on its way out.

interface Asks {
  /** Both answer with the new sheet's id. */
  "material.add_sheet": [SheetChange, number];
  "material.add_sheet_for": [{ item: number }, number];
  "material.edit_sheet": [{ id: number; change: SheetChange }, null];
  "material.remove_sheet": [{ id: number }, null];
  "material.add_remnants": [
    { files: Parcel[]; units?: UnitName; replaces?: number[] },
    { sheets: number[]; warnings: Problem[] },
  ];
  "material.load_stock_list": [{ files: Parcel[] }, Problem[]];
  "material.add_clamp": [Nothing, null];
  "material.edit_clamp": [{ index: number; change: ClampChange }, null];
  "material.remove_clamp": [{ index: number }, null];
  "material.set_spacing": [{ length: string }, null];
  "material.set_margin": [{ length: string }, null];
  "material.set_parts_in_holes": [{ is_allowed: boolean }, null];
  "material.set_strip": [{ height: string }, null];
  "material.set_aspect": [{ aspect: string }, null];
  "material.set_units": [{ units: UnitName }, null];
}

interface View {
  material: {
    units: UnitName | null;
    goal: "sheets" | "fill" | "strip" | "box" | "circle";
    spacing: string;
    margin: string;
    has_common_lines: boolean;
    has_parts_in_holes: boolean;
    strip_height: string;
    aspect: string;
    sheets: SheetKind[];
    /** Whether the only sheet is the one that a new user gets. */
    has_first_sheet: boolean;
    usual_sizes: Sides[];
    clamps: Clamp[];
    stock_list: string | null;
    materials: string[];
    /** The materials of which there are parts but no sheets, each with one such part. */
    lacking: { label: string | null; item: number }[];
  };
}

type UnitName = "mm" | "in";

interface Sides {
  width: string;
  height: string;
}

interface SheetFields extends Sides {
  name: string;
  material: string;
  thickness: string;
  count: string;
  price: string;
}

type SheetChange = Partial<SheetFields>;

interface SheetKind extends SheetFields {
  id: number;
  title: string;
  summary: string;
  is_rectangle: boolean;
  picture: Picture;
  zones: { picture: Picture; is_clamp: boolean }[];
}

interface ClampFields extends Sides {
  x: string;
  y: string;
}

type ClampChange = Partial<ClampFields & { on: "all" | { sheet: number } }>;

interface Clamp extends ClampFields {
  /** The id of the only kind of sheet that it is on. */
  sheet: number | null;
  is_used: boolean;
}
