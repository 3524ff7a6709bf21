// What the operator reads before the machine moves. It shows the server's plan, not the form.

import { h } from "../../dom.js";
import { redraw } from "../../screen.js";
import { button } from "../../widgets/buttons.js";
import { closeDialog, dialog } from "../../widgets/dialog.js";
import { problemText } from "../../widgets/problem.js";
import { review } from "../cutting/answers.js";
import { cuttingNotices } from "../cutting/downloads.js";
import { start, tell } from "./workshop.js";

/** @type {Record<MachineCheck, string>} */
export const CHECKS = {
  "laser-mode": "Ignore the laser mode",
  power: "Ignore the power setting",
  travel: "Ignore the machine's travel",
  reset: "Ignore a reset of the controller",
  offsets: "Ignore unlisted offsets",
};

const WORDS = {
  cut: ["Start the cut?", "The machine will move and cut.", "Start cutting"],
  trace: ["Trace the frame?", "The machine will move, with the tool off.", "Start tracing"],
  dry_run: ["Start the dry run?", "The machine will move to its home.", "Start the dry run"],
};

/** @type {Proposal | undefined} */
let proposal;

/** @param {SendingWish} wish */
export async function propose(wish) {
  const planned = await tell("prepare", wish);
  if (planned && wish.action === "dry_run" && !wish.homes) return start(planned.ticket);
  await review.renew({});
  proposal = planned;
  redraw();
}

export function confirmation() {
  if (!proposal) return null;
  const { ticket, wish, words, from } = proposal;
  const [title, effect, label] = WORDS[wish.action];
  const facts = [
    ["Sheet", `${words.sheet}, ${words.size}`],
    ["Material", words.material ?? "Not named"],
    ["Machine", words.machine],
    ["Bit", words.bit],
    ["Port", `${wish.link.port} at ${wish.link.baud} baud`],
    ["Program", wish.program.name],
    ["First", wish.homes ? "Home the machine" : wish.unlocks && "Lift an alarm lock"],
    ["Start at", from > 1 && `Pierce ${from}. The tool goes straight there`],
    ["Checks", wish.ignored.map((check) => CHECKS[check]).join(". ")],
  ];
  const onclose = () => {
    proposal = undefined;
    redraw();
  };
  const confirm = () => {
    closeDialog();
    start(ticket);
  };
  return dialog(
    title,
    { onclose, class: "confirmation" },
    h(
      "dl",
      {},
      facts.flatMap(([name, text]) => (text ? [h("dt", {}, name), h("dd", {}, text)] : [])),
    ),
    cuttingNotices().map((notice) => h("div.callout.warning", {}, problemText(notice))),
    h(
      "p.callout.warning",
      {},
      `${effect} See that the origin is set, the sheet is held and everyone is clear. Stay with the machine, and keep this page open.`,
    ),
    h("div.row", {}, button("Cancel", closeDialog), button(label, confirm, { isPrimary: true })),
  );
}
