// The kinds of sheet. One of them shows its fields.

import { h } from "../../dom.js";
import { ask, view } from "../../library.js";
import { redraw } from "../../screen.js";
import { button, iconButton } from "../../widgets/buttons.js";
import { choiceField, textField } from "../../widgets/fields.js";
import { icon } from "../../widgets/icons.js";
import { addRemnants, fileRemarks, loadStockList } from "./files.js";

/**
 * The id of the open one. Until the user has chosen, a lone sheet is open.
 * @type {number | null | undefined}
 */
let chosen;

/** @param {number | null | undefined} id */
function choose(id) {
  chosen = id;
  redraw();
}

export function sheets() {
  const { sheets, lacking, stock_list, materials } = view.material;
  const open = chosen === undefined && sheets.length === 1 ? sheets[0].id : chosen;
  const add = async () => choose(await ask("material.add_sheet", {}));
  const names = materials.map((value) => h("option", { value }));
  return h(
    "section.stack",
    { key: "sheets" },
    h("h2", {}, "Sheets"),
    lacking.map(lack),
    sheets.length === 0 &&
      h("p.callout.warning", {}, "There is nothing to cut from. Add a sheet or a remnant."),
    h(
      "ul.stack",
      { "aria-label": "Stock" },
      sheets.map((sheet) => card(sheet, sheet.id === open)),
    ),
    stock_list && h("p.hint.wrapping", {}, `With ${stock_list}. The Cut step gives its next list.`),
    h(
      "div.row",
      {},
      button("Add a sheet", add, { icon: "add", isPrimary: sheets.length === 0 }),
      button("Add a remnant", async () => choose(await addRemnants()), { icon: "upload" }),
      button("Stock list", () => loadStockList().then(() => choose(undefined)), { icon: "file" }),
    ),
    fileRemarks(),
    h("datalist", { id: "sheet-materials" }, names),
  );
}

/** @param {View["material"]["lacking"][number]} lack */
function lack({ label, item }) {
  const text = label ? `No sheet is of ${label}.` : "No sheet takes parts that name no material.";
  const add = async () => choose(await ask("material.add_sheet_for", { item }));
  return h(
    "div.callout.warning",
    { key: item },
    h("p.problem", {}, text),
    button("Add one", add, { icon: "add" }),
  );
}

/**
 * @param {SheetKind} sheet
 * @param {boolean} isOpen
 */
function card(sheet, isOpen) {
  const { id, title, summary } = sheet;
  const head = h(
    "button.head",
    { type: "button", "aria-expanded": isOpen, onclick: () => choose(isOpen ? null : id) },
    picture(sheet),
    h("span.wrapping", {}, h("strong", {}, title), " ", h("span.hint", {}, summary)),
    icon("forward"),
  );
  const remove = iconButton("remove", `Remove ${title}`, () =>
    ask("material.remove_sheet", { id }),
  );
  return h(
    "li.card.stock-card",
    { key: id },
    h("div.top", {}, head, remove),
    isOpen && fields(sheet),
  );
}

/** @param {SheetKind} sheet */
export function picture({ picture, zones }) {
  const zone = (/** @type {SheetKind["zones"][number]} */ { picture, is_clamp }) =>
    h(is_clamp ? "path.clamp" : "path.flaw", { d: picture.face });
  return h(
    "svg.stock-picture",
    { viewBox: picture.frame.join(" "), "aria-hidden": true },
    h("path", { d: picture.face }),
    zones.map(zone),
  );
}

/** @param {SheetKind} sheet */
function fields(sheet) {
  const { units: unit, has_first_sheet } = view.material;
  const edit = (/** @type {SheetChange} */ change) =>
    ask("material.edit_sheet", { id: sheet.id, change });
  /** @type {(label: string, name: keyof SheetFields, look: Parameters<typeof textField>[3]) => import("../../dom.js").Tag} */
  const field = (label, name, look) =>
    textField(label, sheet[name], (text) => edit({ [name]: text }), look);
  const sides = [field("Width", "width", { unit }), field("Height", "height", { unit })];
  return h(
    "div.fields",
    {},
    sheet.is_rectangle && [usualSizes(sheet, edit), ...sides],
    field("Material", "material", { placeholder: "any", list: "sheet-materials" }),
    field("Thickness", "thickness", { unit, placeholder: "any" }),
    field("Count", "count", { placeholder: "unlimited", inputmode: "numeric" }),
    field("Price of one", "price", { placeholder: "none", inputmode: "decimal" }),
    field("Name", "name", { placeholder: "none" }),
    has_first_sheet &&
      h("p.hint", {}, "A usual sheet to start with. Change it, or add your own in its place."),
  );
}

/**
 * @param {SheetKind} sheet
 * @param {(change: SheetChange) => unknown} edit
 */
function usualSizes(sheet, edit) {
  const name = (/** @type {Sides} */ { width, height }) => `${width} × ${height}`;
  const sizes = new Map(view.material.usual_sizes.map((size) => [name(size), size]));
  const own = sizes.has(name(sheet)) ? name(sheet) : "Other";
  const names = [...new Set([...sizes.keys(), own])];
  return choiceField(
    "Usual size",
    own,
    names.map((name) => [name, name]),
    (name) => edit(sizes.get(name) ?? {}),
  );
}
