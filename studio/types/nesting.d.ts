interface Asks {
  "nesting.choose": [SearchWishes, null];
  "nesting.choose_goal": [{ goal: string }, null];
  "nesting.start": [{ work?: number }, null];
  "nesting.go_on": [{ work?: number }, null];
  "nesting.stop": [Nothing, null];
  /** Answers with an SVG picture. */
  "nesting.trace": [Nothing, string];
}

/** As typed. An empty text stands for none, or for the default. */
interface SearchWishes {
  seconds?: string;
  work?: string;
  seed?: string;
  chains?: string;
  method?: string;
  parameters?: Record<string, string>;
}

interface View {
  search: {
    goal: string;
    goals: [string, string][];
    seconds: string;
    times: [string, string][];
    work: string;
    seed: string;
    chains: string;
    cores: number;
    method: string;
    methods: string[];
    parameters: SearchParameter[];
  };
  run: {
    is_running: boolean;
    work: number;
    seconds: number;
    progress: number | null;
    is_optimal: boolean;
    has_trace: boolean;
    failure: Problem | null;
  };
  figures: {
    main: Figure[];
    stock: string | null;
    course: Figure[];
    left_over: Problem | null;
    warnings: Problem[];
  } | null;
}

type Figure = [name: string, value: string];

interface SearchParameter {
  name: string;
  meaning: string;
  value: string;
  default: string;
  range: string;
  choices: string[];
}
