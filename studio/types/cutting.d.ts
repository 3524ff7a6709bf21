interface Asks {
  "cutting.choose_machine": [{ name: string | null }, null];
  "cutting.open_machine": [{ file: Parcel }, null];
  "cutting.save_machine": [Nothing, Parcel];
  "cutting.write_machine": [{ profile: string }, null];
  /** `entry` is the index of one of the profile's materials. */
  "cutting.set_machine": [{ entry: number | null; name: string; value: string }, null];
  "cutting.add_material": [{ name: string }, null];
  "cutting.switch": [{ choice: CuttingSwitch; is_on: boolean }, null];
  "cutting.set_min_offcut": [{ size: string }, null];
  "cutting.fix": [{ fix: CuttingFix }, null];
  /** Neither of these has an answer while a search runs. */
  "cutting.review": [Nothing, Review | null];
  "cutting.tool_paths": [{ sheet: number }, ToolPath[] | null];
  "cutting.download": [{ output: Output }, Parcel];
  "cutting.download_everything": [Nothing, Parcel];
}

interface View {
  cutting: {
    built_in: [name: string, label: string][];
    machine: ChosenMachine | null;
    /** Those that are on. */
    switches: CuttingSwitch[];
    min_offcut: string;
    usual_offcut: string;
  };
}

type CuttingSwitch =
  | "common_lines"
  | "labels"
  | "from_corner"
  | "per_sheet"
  | "per_pattern"
  | "parting_cuts"
  | "rectangular_offcuts";

type CuttingFix = "spacing" | "margin" | "corner";

type Output =
  | "program"
  | "dxf"
  | "svg"
  | "picture"
  | "report"
  | "quote"
  | "result"
  | "offcut_dxf"
  | "offcut_svg"
  | "offcut_json"
  | "stock_list";

interface ChosenMachine {
  name: string;
  base: string;
  /** Whether all its settings are still the built-in ones. */
  is_built_in: boolean;
  profile: string;
  /** The general settings, then those of each of the profile's materials. */
  forms: { material: string | null; is_used: boolean; fields: MachineField[] }[];
  /** Those of the job that have no settings of their very own. */
  other_materials: string[];
}

interface MachineField {
  name: string;
  input: "length" | "lengths" | "rate" | "number" | "switch" | "code";
  value: string;
  unit: string | null;
  help: string;
  range: string | null;
  is_first: boolean;
}

/** What a user must know before a download. */
interface Review {
  refusal: CuttingNotice | null;
  warnings: CuttingNotice[];
  figures: Figure[];
  /** `offcut_dxf` stands for the offcuts in every format. */
  offers: { output: Output; files: string[]; remark: Problem | null }[];
}

interface CuttingNotice extends Problem {
  fix?: [CuttingFix, label: string] | null;
}

type Motion = "rapid" | "lead" | "cut" | "engraving" | "pocket";

/** Of one program, in the sheet's picture. */
interface ToolPath {
  bit: string | null;
  /** The x, y and seconds of each in turn. */
  points: number[];
  /** Each leads on from the one before, to the point of its index. */
  strokes: [Motion, end: number][];
  pierces: [point: number, is_engraved: boolean][];
}
