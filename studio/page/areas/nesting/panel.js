// The third step: what to strive for and for how long, and what came of it.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { goTo } from "../../steps.js";
import { button } from "../../widgets/buttons.js";
import { choiceField } from "../../widgets/fields.js";
import { problemText } from "../../widgets/problem.js";
import { expertChoices } from "./expert.js";

export function nestingPanel() {
  const { goal, goals, seconds, times, work } = view.search;
  return [
    choiceField("Goal", goal, goals, (goal) => ask("nesting.choose_goal", { goal })),
    work
      ? h("p.hint", {}, `The search ends after ${work} moves, as set below.`)
      : choiceField("Search for", seconds, times, (seconds) => ask("nesting.choose", { seconds })),
    h("p.hint", {}, advice()),
    outcome(),
    expertChoices(),
  ];
}

function advice() {
  if (view.run.is_running) return "Every layout that you see is valid, so stop whenever you like.";
  if (view.run.is_optimal) return "No layout can be better than this one.";
  if (view.layout) {
    return "Go on looks for a better layout than this one. Start nesting begins anew. Locked parts stay where they are.";
  }
  if (view.parts.items.length === 0) return "Add some parts first.";
  return "Press Start nesting. A layout shows at once, and gets better with time.";
}

function outcome() {
  if (!view.figures) return null;
  const { stock, left_over, warnings } = view.figures;
  const problems = [view.run.failure, left_over, ...warnings].flatMap((it) => it ?? []);
  return h(
    "section.stack",
    { "aria-label": "Outcome" },
    stock && h("div.card", {}, h("h2", {}, "Take from stock"), h("p.stock", {}, stock)),
    problems.map((problem) => h("div.callout.warning", {}, problemText(problem))),
    button("Next: cut", () => goTo("Cut"), { icon: "forward" }),
  );
}
