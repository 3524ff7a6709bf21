interface Asks {
  /** Which of these files are worth sending. A name has its folders, as in `kit/lid.dxf`. */
  "parts.sift": [{ names: string[] }, boolean[]];
  "parts.add_files": [{ files: Parcel[] }, Intake];
  "parts.remove_file": [{ name: string }, null];
  "parts.read_quantities": [{ is_on: boolean }, null];
  "parts.accept": [{ name: string }, null];
  "parts.share_choices": [{ name: string }, null];
  "parts.study": [{ name: string }, Study];
  /** An empty text leaves it to the file, or turns it off. */
  "parts.choose": [{ name: string; setting: string; text: string }, null];
  "parts.assign": [{ name: string; target: unknown; mark: string; depth?: string }, null];
  "parts.offers": [Nothing, PartOffers];
  "parts.preview_shape": [{ kind: string; sizes: string[]; quantity?: string }, ShapePreview];
  "parts.add_shape": [{ words: string }, null];
  "parts.reshape": [{ id: number; sizes: string[] }, null];
  "parts.add_sample": [{ name: string }, null];
  /** With no id, it is of all parts. */
  "parts.edit": [{ id: number | null; field: ItemField; text: string }, null];
  "parts.remove": [{ id: number | null }, null];
}

interface View {
  parts: {
    items: Item[];
    files: PartFile[];
    units: string | null;
    /** Each as it is typed, as it is offered, and in short. */
    angles: [string, string, string][];
    materials: string[];
    has_values: boolean;
    /** Null unless the name of a file could give a quantity. */
    reads_quantities: boolean | null;
  };
}

/** What came of dropped files. */
interface Intake {
  problems: Problem[];
  remarks: Problem[];
  /** The step that shows what they have changed. */
  step: "Parts" | "Material" | "Cut";
}

type ItemField =
  | "name"
  | "quantity"
  | "width"
  | "height"
  | "material"
  | "thickness"
  | "angles"
  | "mirror"
  | "priority"
  | "value";

interface Item {
  id: number;
  name: string;
  quantity: number;
  colour: string;
  picture: Picture;
  width: string;
  height: string;
  is_scaled: boolean;
  material: string;
  thickness: string;
  angles: string;
  mirror: boolean;
  /** `rush`, `normal`, `filler`, or a rank from a cut list. */
  priority: string;
  value: string;
  file: string | null;
  shape: ShapeForm | null;
}

interface PartFile {
  name: string;
  is_list: boolean;
  failure: Problem | null;
  warnings: Problem[];
  /** The drawings that a list waits for. */
  missing: string[];
}

interface PartOffers {
  shapes: { label: string; form: ShapeForm; picture: Picture }[];
  samples: { name: string; about: string }[];
}

interface ShapeForm {
  kind: string;
  dimensions: { label: string; text: string; is_count: boolean; is_optional: boolean }[];
}

interface ShapePreview {
  words: string;
  size: string;
  picture: Picture;
}

/** What was read of a file. */
interface Study {
  choices: {
    units: string | null;
    dpi: number | null;
    join: number | null;
    size: string | null;
    frame: boolean;
    keep_groups: boolean;
    no_text: boolean;
  };
  is_drawing: boolean;
  summary: string | null;
  sketch: StudySketch | null;
  findings: { problem: Problem; is_failure: boolean; spots: [number, number][] }[];
  pens: { label: string; target: unknown; mark: string; depth: string }[];
}

interface StudySketch {
  frame: [number, number, number, number];
  lines: string;
  faces: string[];
  slits: string;
  engraving: string;
  pockets: string;
}
