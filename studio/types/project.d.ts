interface Asks {
  /** What went wrong before the page was there. It is told once. */
  "project.take_news": [Nothing, Problem[]];
}
