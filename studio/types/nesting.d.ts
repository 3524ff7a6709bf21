interface Asks {
  "nesting.start": [{ work?: number }, null];
  "nesting.stop": [Nothing, null];
}

interface View {
  run: { is_running: boolean; work: number };
}
