// The files that need attention: broken ones, lists that lack drawings, and those with warnings.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { button } from "../../widgets/buttons.js";
import { problemText } from "../../widgets/problem.js";
import { addFiles } from "./intake.js";
import { openStudy } from "./study-dialog.js";
import { count } from "./words.js";

const MOST_NAMED = 8;
/** More files with warnings are folded away. */
const MOST_UNFOLDED = 2;

export function fileCards() {
  const { files } = view.parts;
  const warned = files.filter((file) => file.warnings.length).map(warningCard);
  const summary = h("summary", {}, `${count(warned.length, "file")} have warnings`);
  const cards = [
    ...files.map((file) => file.failure && failureCard(file, file.failure)),
    ...files.filter((file) => file.missing.length).map(missingCard),
    ...(warned.length > MOST_UNFOLDED
      ? [h("details.warned", {}, summary, h("div.stack", {}, warned))]
      : warned),
  ].filter(Boolean);
  return cards.length > 0 && h("section.stack", { key: "files", "aria-label": "Files" }, cards);
}

/**
 * @param {PartFile} file
 * @param {Problem} failure
 */
function failureCard({ name }, failure) {
  const remove = button("Remove", () => ask("parts.remove_file", { name }));
  const actions = h(
    "div.row",
    {},
    button("Review", () => openStudy(name)),
    remove,
  );
  // The advice on a drawing that was read is long, and makes sense only beside its picture.
  const problem = failure.remedies?.length ? { ...failure, advice: null } : failure;
  return card("error", name, problemText(problem), actions);
}

/** @param {PartFile} file */
function missingCard({ name, missing }) {
  const more = missing.length - MOST_NAMED;
  const names = missing.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
  const message = `This list lacks ${count(missing.length, "drawing")}: ${names}`;
  const advice = "Their parts are not nested until you drop them here.";
  const remove = button("Remove the list", () => ask("parts.remove_file", { name }));
  const actions = h("div.row", {}, button("Add the drawings", addFiles), remove);
  return card("error", name, problemText({ kind: "missing", message, advice }), actions);
}

/** @param {PartFile} file */
function warningCard({ name, warnings }) {
  const review = warnings.length > 1 ? `Review ${warnings.length} warnings` : "Review";
  const accept =
    warnings.length === 1 && button("That is fine", () => ask("parts.accept", { name }));
  const actions = h(
    "div.row",
    {},
    button(review, () => openStudy(name)),
    accept,
  );
  return card("warning", name, problemText({ ...warnings[0], advice: null }), actions);
}

/**
 * @param {"error" | "warning"} kind
 * @param {string} name
 * @param {import("../../dom.js").Tag[]} content
 */
function card(kind, name, ...content) {
  const props = { key: `${kind} ${name}`, class: kind, role: "group", "aria-label": name };
  return h("div.callout.file-card", props, h("strong", {}, name), content);
}
