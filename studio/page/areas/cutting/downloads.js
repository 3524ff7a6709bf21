// The files of the layout, and all that the user must know before taking one.

import { h } from "../../dom.js";
import { download } from "../../files.js";
import { ask, view } from "../../library.js";
import { remark } from "../../notices.js";
import { button } from "../../widgets/buttons.js";
import { problemText } from "../../widgets/problem.js";
import { figureList } from "../nesting/bar.js";
import { review } from "./answers.js";
import { capitalised } from "./words.js";

/** @type {[Output, label: string, purpose: string][]} */
const OTHERS = [
  ["dxf", "DXF", "For a cutter's own software"],
  ["svg", "SVG", "The same, as for a laser"],
  ["report", "Report", "To print for the shop"],
  ["quote", "Quote", "Each part's time and cost, as CSV"],
  ["picture", "Picture", "The layout in colour"],
  ["result", "Result", "To open again, here or by command"],
  ["stock_list", "Stock list", "As it will be after the cut"],
];

/** @type {[Output, label: string][]} */
const OFFCUTS = [
  ["offcut_dxf", "Offcut DXF"],
  ["offcut_svg", "Offcut SVG"],
  ["offcut_json", "Offcut JSON"],
];

/** @type {(Output | "everything")[]} A machine may be driven by these. */
const CUT_FROM = ["program", "dxf", "svg", "everything"];

/** @type {CuttingNotice[]} Those that are on the screen. */
let shown = [];

/** The program, or without a machine the DXF. */
export function mainDownload() {
  const { answer, problem, isStale } = review.get({});
  const known = view.run.is_running ? undefined : answer;
  const output = view.cutting.machine ? "program" : "dxf";
  const offer = known?.offers.find((it) => it.output === output);
  const label = output === "dxf" ? "Download the DXF" : "Download the program";
  const isDisabled = !view.layout || (!isStale && !offer?.files.length);
  shown = known ? noticesOf(known) : [];
  return h(
    "section.main-download.stack",
    { "aria-label": "Download", "aria-busy": isStale },
    problem && h("div.callout.error", {}, problemText(problem)),
    shown.map((notice) => card(notice, notice === known?.refusal)),
    known?.figures.length ? figures(known.figures) : null,
    button(label, () => take(output), { icon: "download", isPrimary: true, isDisabled }),
    h("p.hint", {}, state(isStale, offer?.files ?? [])),
  );
}

/** Those of the present layout, once it is reviewed. */
export function cuttingNotices() {
  const { answer, isStale } = review.get({});
  return answer && !isStale ? noticesOf(answer) : [];
}

/** @param {Review} answer */
function noticesOf({ refusal, warnings, offers }) {
  const remarks = offers.filter((it) => CUT_FROM.includes(it.output)).map((it) => it.remark);
  const all = [refusal, ...warnings, ...remarks].flatMap((notice) => notice ?? []);
  return [...new Map(all.map((notice) => [notice.message, notice])).values()];
}

/** @param {Figure[]} all */
function figures(all) {
  return figureList(all.map(([name, value]) => [capitalised(name), value]));
}

/** @type {(isStale: boolean, files: string[]) => string} */
function state(isStale, files) {
  if (!view.layout) return "There is no layout yet. Press Start nesting.";
  if (view.run.is_running) return "A download stops the nesting, and takes the best layout so far.";
  if (isStale) return "Planning the cuts…";
  if (files.length <= 1) return files.join("");
  return `A zip of ${files.length} files, to take in this order: ${
    files.length > 4 ? `${files[0]} to ${files.at(-1)}` : files.join(", ")
  }`;
}

/** @type {(notice: CuttingNotice, isRefusal: boolean) => import("../../dom.js").Tag} */
function card(notice, isRefusal) {
  const [fix, label] = notice.fix ?? [];
  const nests = fix !== "corner" && view.layout;
  const settle = async () => {
    const isDone = fix && (await ask("cutting.fix", { fix })) === null;
    if (isDone && nests) await ask("nesting.start", {});
  };
  return h(
    "div.callout.stack",
    { key: notice.message, class: isRefusal ? "error" : "warning" },
    problemText(fix && isRefusal ? { ...notice, advice: null } : notice),
    fix && button(nests ? `${label} and nest again` : String(label), settle),
  );
}

export function otherDownloads() {
  if (!view.layout) return null;
  const { answer, isStale } = review.get({});
  const offerOf = (/** @type {Output} */ output) =>
    answer?.offers.find((it) => it.output === output);
  /** @type {(output: Output, label: string, stands?: Output) => import("../../dom.js").Tag} */
  const taker = (output, label, stands = output) =>
    button(label, () => take(output), {
      icon: "download",
      isDisabled: !isStale && !offerOf(stands)?.files.length,
    });
  /** @type {(output: Output, purpose: string) => import("../../dom.js").Tag} */
  const note = (output, purpose) => {
    const said = !isStale && !CUT_FROM.includes(output) && offerOf(output)?.remark;
    return h("div.hint", {}, said ? problemText(said) : purpose);
  };
  const rows = OTHERS.filter(([output]) => output !== "stock_list" || offerOf(output)).map(
    ([output, label, purpose]) =>
      h("li", { key: output }, taker(output, label), note(output, purpose)),
  );
  const everything = button("Everything", () => take("everything"), { icon: "download" });
  return h(
    "section.other-downloads.stack",
    {},
    h("h2", {}, "Other files"),
    h("ul.stack", {}, rows, h("li", {}, everything, h("div.hint", {}, "All of them in one zip"))),
    h(
      "div.row",
      {},
      OFFCUTS.map(([output, label]) => taker(output, label, "offcut_dxf")),
    ),
    note("offcut_dxf", "What is left of each sheet, to add as a remnant next time"),
  );
}

/**
 * What may drive a machine is held back once if it comes with a warning that was not yet shown.
 * @param {Output | "everything"} output
 */
async function take(output) {
  if (CUT_FROM.includes(output)) {
    const seen = new Set(shown.map((notice) => notice.message));
    await ask("nesting.stop", {});
    await review.renew({});
    const { answer } = review.get({});
    if (answer && noticesOf(answer).some((notice) => !seen.has(notice.message))) {
      document.querySelector(".main-download")?.scrollIntoView({ block: "nearest" });
      return remark("Read the warnings first, then press the button again.");
    }
  }
  const file =
    output === "everything"
      ? ask("cutting.download_everything", {})
      : ask("cutting.download", { output });
  download(await file);
}
