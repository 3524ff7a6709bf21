// What only `tightnest studio` takes, on a route of its own: `host-cli/src/studio/workshop.rs`.

interface Carrier {
  /** It passes no queue. */
  tellWorkshop?(message: string, options?: RequestInit): Promise<string>;
}

interface WorkshopAsks {
  watch: [{ page: string }, Workshop];
  leave: [{ page: string }, null];
  start: [{ page: string; ticket: string }, null];
  hold: [Nothing, null];
  resume: [Nothing, null];
  stop: [Nothing, null];
  dismiss: [Nothing, null];
  nest_on: [Nester, null];
  ports: [Nothing, SerialPortName[]];
  programs: [Nothing, (SheetWords & { program: ProgramName })[]];
  prepare: [SendingWish, Proposal];
}

interface Workshop {
  stamps: View["stamps"];
  machine: {
    run: MachineRun | null;
    link: SerialLink;
    outcome: MachineOutcome | null;
    unfinished: { program: ProgramName; sheet: string; next: number; total: number } | null;
  };
  nester: Nester;
  /** Why the latest work is not stored. */
  unkept: Problem | null;
}

interface SerialPortName {
  path: string;
  about: string | null;
}

interface SerialLink {
  port: string;
  baud: string;
}

interface Nester {
  place: "computer" | "device" | "simulator";
  link: SerialLink;
}

interface ProgramName {
  name: string;
  digest: string;
}

interface SheetWords {
  sheet: string;
  size: string;
  material: string | null;
  machine: string;
  bit: string | null;
}

type MachineAction = "cut" | "dry_run" | "trace";
type MachineCheck = "laser-mode" | "power" | "travel" | "reset" | "offsets";

interface SendingWish {
  program: ProgramName;
  link: SerialLink;
  action: MachineAction;
  from: string;
  homes: boolean;
  unlocks: boolean;
  ignored: MachineCheck[];
}

interface Proposal {
  ticket: string;
  wish: SendingWish;
  words: SheetWords;
  from: number;
  lines: number;
}

interface MachineRun {
  /** Whether it stops when this page is closed. */
  is_mine: boolean;
  action: MachineAction;
  sheet: string;
  stage: "connecting" | "homing" | "running" | "held" | "stopping";
  line: number;
  lines: number;
  warnings: string[];
}

interface MachineOutcome {
  is_halt: boolean;
  is_safe: boolean;
  message: string;
  advice: string | null;
  check: MachineCheck | null;
  /** Whether it has left the cut that is unfinished. */
  can_go_on: boolean;
  warnings: string[];
}
