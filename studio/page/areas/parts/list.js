// A row for each kind of part, of which one may be open.

import { h } from "../../dom.js";
import { view } from "../../library.js";
import { redraw } from "../../screen.js";
import { iconButton } from "../../widgets/buttons.js";
import { icon } from "../../widgets/icons.js";
import { thumbnail } from "../../widgets/thumbnail.js";
import { edit, editor, editorOfAll, fault, faultOf } from "./editor.js";
import { openStudy } from "./study-dialog.js";
import { count, priorityName } from "./words.js";

/** A longer list gets a field to search it. */
const MOST_AT_A_GLANCE = 12;

/** @type {number | "all" | null} */
let open = null;
let sought = "";

/**
 * The page is drawn for each better layout, and hundreds of closed rows stay as they are.
 * @type {WeakMap<Item, { unplaced: number, row: import("../../dom.js").Tag }>}
 */
const closed = new WeakMap();

export function partList() {
  const { items, files, materials } = view.parts;
  const isLong = items.length > MOST_AT_A_GLANCE;
  const text = isLong ? sought.trim().toLowerCase() : "";
  const shown = items.filter((it) => `${it.name} ${it.material}`.toLowerCase().includes(text));
  const warned = new Set(files.filter((file) => file.warnings.length).map((file) => file.name));
  /** @type {Map<number, number>} */
  const lacking = new Map();
  for (const it of view.layout?.unplaced ?? []) {
    lacking.set(it.item, it.count + (lacking.get(it.item) ?? 0));
  }
  const row = (/** @type {Item} */ item) => {
    const [unplaced, known] = [lacking.get(item.id) ?? 0, closed.get(item)];
    const isPlain = open !== item.id && fault.id !== item.id;
    if (isPlain && known?.unplaced === unplaced) return known.row;
    const row = partRow(item, unplaced, warned.has(item.file ?? ""));
    if (isPlain) closed.set(item, { unplaced, row });
    return row;
  };
  const copies = items.reduce((sum, item) => sum + item.quantity, 0);
  const toggleAll = {
    type: "button",
    "aria-expanded": open === "all",
    onclick: () => toggle("all"),
  };
  return h(
    "section.stack",
    { key: "parts" },
    h(
      "div.row",
      {},
      h("h2.spacer", {}, `${count(copies, "part")} of ${count(items.length, "kind")}`),
      h("button.button.quiet", toggleAll, "Set for all", icon("forward")),
    ),
    open === "all" && editorOfAll(items),
    isLong && finder(),
    h("ul.parts", { "aria-label": "Parts" }, shown.map(row)),
    !shown.length && h("p.hint", {}, "No part has that name or material."),
    h(
      "datalist",
      { id: "part-materials" },
      materials.map((value) => h("option", { value })),
    ),
  );
}

function finder() {
  const oninput = (/** @type {{ target: HTMLInputElement }} */ event) => {
    sought = event.target.value;
    redraw();
  };
  const label = { "aria-label": "Find a part", placeholder: "Find a part" };
  return h("span.entry", {}, h("input", { type: "search", ...label, value: sought, oninput }));
}

/**
 * @param {Item} item
 * @param {number} unplaced
 * @param {boolean} hasWarnings
 */
function partRow(item, unplaced, hasWarnings) {
  const isOpen = open === item.id;
  const quantity = {
    type: "text",
    inputmode: "numeric",
    autocomplete: "off",
    "aria-label": `Quantity of ${item.name}`,
    value: String(item.quantity),
    onfocus: (/** @type {{ target: HTMLInputElement }} */ event) => event.target.select(),
    onchange: (/** @type {{ target: HTMLInputElement }} */ event) =>
      edit(item.id, "quantity", event.target.value),
  };
  return h(
    "li",
    { key: item.id, class: isOpen && "open" },
    h(
      "div.part",
      {},
      h(
        "button.opener",
        { type: "button", "aria-expanded": isOpen, onclick: () => toggle(item.id) },
        thumbnail(item.picture, item.colour),
        h(
          "span.facts",
          {},
          h("strong", { title: item.name }, item.name),
          facts(item),
          tags(item, unplaced),
        ),
        icon("forward"),
      ),
      hasWarnings && iconButton("warning", `Warnings of ${item.name}`, () => openStudy(item.file)),
      h(
        "span.entry.quantity",
        {},
        h("span.unit", { "aria-hidden": true }, "×"),
        h("input", quantity),
      ),
    ),
    isOpen && editor(item),
    faultOf(item.id),
  );
}

/** @param {Item} item */
function facts({ width, height, material, thickness, angles }) {
  const unit = view.parts.units ? `\u00a0${view.parts.units}` : "";
  const stuff = `${material} ${thickness && thickness + unit}`.trim();
  const [, label, turns] = view.parts.angles.find(([own]) => own === angles) ?? [
    "",
    angles,
    "list",
  ];
  return h(
    "span.hint.traits",
    {},
    h("span", {}, `${width} × ${height}${unit}`),
    h("span.turns", { role: "img", "aria-label": label, title: label }, icon("turn"), turns),
    stuff ? h("span", {}, stuff) : null,
  );
}

/**
 * Only what is out of the ordinary.
 * @param {Item} item
 * @param {number} unplaced
 */
function tags({ priority, mirror, is_scaled }, unplaced) {
  const lack = priority === "filler" ? "span.part-tag" : "span.part-tag.lack";
  return h(
    "span.part-tags",
    {},
    unplaced > 0 && h(lack, {}, `${unplaced} not placed`),
    priority !== "normal" && h("span.part-tag", {}, priorityName(priority)),
    mirror && h("span.part-tag", {}, "May flip"),
    is_scaled && h("span.part-tag", {}, "Scaled"),
  );
}

/** @param {number | "all"} which */
function toggle(which) {
  open = open === which ? null : which;
  redraw();
}
