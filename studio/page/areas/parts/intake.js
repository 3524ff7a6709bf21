// Files and folders that are chosen, or dropped anywhere on the page.

import { h } from "../../dom.js";
import { chooseFiles, parcel } from "../../files.js";
import { ask } from "../../library.js";
import { complain, remark } from "../../notices.js";
import { redraw } from "../../screen.js";
import { goTo } from "../../steps.js";
import { icon } from "../../widgets/icons.js";

/** A whole disk may be dropped by a slip of the hand. */
const MOST_FILES = 5000;

/** @typedef {{ name: string, open: () => Promise<File> }} Offered */

/** How many elements the dragged files have entered and not yet left. */
let depth = 0;

export async function addFiles() {
  await add((await chooseFiles({ multiple: true })).map(offer));
}

export async function addFolder() {
  await add((await chooseFiles({ webkitdirectory: true })).map(offer));
}

export function dropVeil() {
  return depth > 0 && h("div.drop-veil.empty", {}, icon("upload"), h("h2", {}, "Drop to add"));
}

/**
 * @param {File} file
 * @returns {Offered}
 */
function offer(file) {
  return { name: file.webkitRelativePath || file.name, open: async () => file };
}

/** @param {Offered[]} offered */
async function add(offered) {
  if (!offered.length) return;
  if (offered.length > MOST_FILES) {
    const message = `That is more than ${MOST_FILES} files`;
    return complain({ kind: "limit", message, advice: "Add the folder of this job alone" });
  }
  const wanted = await ask("parts.sift", { names: offered.map(({ name }) => name) });
  if (!wanted) return;
  if (!wanted.includes(true)) {
    const advice = "Export the drawings as DXF or SVG";
    return complain({ kind: "empty", message: "The folder has no drawing or cut list", advice });
  }
  const files = await Promise.all(offered.filter((_, index) => wanted[index]).map(read));
  const intake = await ask("parts.add_files", { files: files.flat() });
  if (!intake) return;
  goTo(intake.step);
  for (const { message } of intake.remarks) remark(message);
  for (const problem of intake.problems) complain(problem);
}

/** @param {Offered} offered */
async function read({ name, open }) {
  try {
    return [await parcel(await open(), name)];
  } catch {
    const advice = "Close it in other programs, and add it again";
    complain({ kind: "unreadable", message: `${name}: the browser cannot read it`, advice });
    return [];
  }
}

/**
 * @param {FileSystemEntry} entry
 * @param {Offered[]} all
 */
async function walk(entry, all) {
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    all.push({ name: entry.fullPath.slice(1), open: () => new Promise(file.file.bind(file)) });
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  // A reader gives a folder in batches.
  while (all.length <= MOST_FILES) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (!batch.length) return;
    for (const inner of batch) await walk(inner, all);
  }
}

/**
 * @param {"dragenter" | "dragleave" | "dragover" | "drop"} type
 * @param {(transfer: DataTransfer) => unknown} react
 */
function onFiles(type, react) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    react(event.dataTransfer);
  });
}

/** @param {number} next */
function hover(next) {
  depth = Math.max(0, next);
  redraw();
}

onFiles("dragenter", () => hover(depth + 1));
onFiles("dragleave", () => hover(depth - 1));
onFiles("dragover", (transfer) => Object.assign(transfer, { dropEffect: "copy" }));
onFiles("drop", async ({ items }) => {
  hover(0);
  // The items are gone once the event is over.
  const dropped = [...items].map((it) => ({ entry: it.webkitGetAsEntry(), file: it.getAsFile() }));
  /** @type {Offered[]} */
  const all = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await walk(entry, all);
    else if (file) all.push(offer(file));
  }
  await add(all);
});
