interface Asks {
  "project.new": [Nothing, null];
  /** Answers with the file's warnings. */
  "project.open": [{ file: Parcel }, Problem[]];
  "project.save": [Nothing, Parcel];
  "project.rename": [{ name: string }, null];
  /** What went wrong before the page was there. It is told once. */
  "project.take_news": [Nothing, Problem[]];
}

interface View {
  name: string;
}
