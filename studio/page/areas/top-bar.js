// What concerns the whole project.

import { h } from "../dom.js";
import { chooseFiles, download, parcel } from "../files.js";
import { ask, view } from "../library.js";
import { complain, remark } from "../notices.js";
import { goTo } from "../steps.js";
import { themeButton } from "../theme.js";
import { button, iconButton } from "../widgets/buttons.js";

const TITLE = document.title;

const undo = () => ask("history.undo", {});
const redo = () => ask("history.redo", {});

export function topBar() {
  const { history, name } = view;
  const nameField = h("input", {
    type: "text",
    "aria-label": "Project name",
    placeholder: "Untitled project",
    autocomplete: "off",
    value: name,
    onchange: (event) => ask("project.rename", { name: event.target.value }),
  });
  const title = name ? `${name} – ${TITLE}` : TITLE;
  if (document.title !== title) document.title = title;
  return h(
    "header",
    {},
    h("h1", {}, h("img", { src: "icon.svg", alt: "" }), h("span", {}, "tightnest")),
    h("span.entry.project-name", {}, nameField),
    button("New", startAnew, { icon: "file" }),
    button("Open", open, { icon: "folder" }),
    button("Save", save, { icon: "download" }),
    h("span.spacer"),
    iconButton("undo", `Undo ${history.undo ?? ""}`.trim(), undo, !history.undo),
    iconButton("redo", `Redo ${history.redo ?? ""}`.trim(), redo, !history.redo),
    themeButton(),
  );
}

async function startAnew() {
  if ((await ask("project.new", {})) === undefined) return;
  goTo("Parts");
  remark("A new project, with the same stock and machine. Undo brings the old one back.");
}

async function open() {
  const [file] = await chooseFiles({ accept: ".json,.xml" });
  const warnings = file && (await ask("project.open", { file: await parcel(file) }));
  for (const warning of warnings ?? []) complain(warning);
}

async function save() {
  download(await ask("project.save", {}));
}

/** @param {KeyboardEvent} event */
function obeyShortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
  if (document.querySelector("dialog[open]")) return;
  const key = event.key.toLowerCase();
  const action = { s: save, o: open, y: redo, z: event.shiftKey ? redo : undo }[key];
  const field = event.target instanceof HTMLElement && event.target.closest("input, textarea");
  // What is being typed has the browser's own undo.
  if (!action || (field === typing && (action === undo || action === redo))) return;
  event.preventDefault();
  if (field instanceof HTMLElement && field === typing) {
    field.blur();
    field.focus();
  }
  action();
}

/**
 * The field whose text the library has not been told yet.
 * @type {EventTarget | null | undefined}
 */
let typing;

export async function attendToProject() {
  addEventListener("keydown", obeyShortcut);
  addEventListener("input", (event) => {
    typing = event.target;
  });
  for (const name of ["change", "focusout"]) {
    addEventListener(name, () => {
      typing = undefined;
    });
  }
  for (const problem of (await ask("project.take_news", {})) ?? []) complain(problem);
}
