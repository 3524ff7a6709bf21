// What concerns the whole project.

import { h } from "../dom.js";
import { ask, view } from "../library.js";
import { complain } from "../notices.js";
import { iconButton } from "../widgets/buttons.js";

export function topBar() {
  const { undo, redo } = view.history;
  return h(
    "header",
    {},
    h("h1", {}, h("img", { src: "icon.svg", alt: "" }), "tightnest"),
    h("span.spacer"),
    iconButton("undo", `Undo ${undo ?? ""}`.trim(), () => ask("history.undo", {}), !undo),
    iconButton("redo", `Redo ${redo ?? ""}`.trim(), () => ask("history.redo", {}), !redo),
  );
}

export async function attendToProject() {
  for (const problem of (await ask("project.take_news", {})) ?? []) complain(problem);
}
