// For the last step: sends a sheet's program to the machine.

import { carrier } from "../../carrier.js";
import { h } from "../../dom.js";
import { view } from "../../library.js";
import { redraw } from "../../screen.js";
import { button } from "../../widgets/buttons.js";
import { checkField, choiceField, textField } from "../../widgets/fields.js";
import { problemText } from "../../widgets/problem.js";
import { CHECKS, propose } from "./confirmation.js";
import { linkFields } from "./link.js";
import { request, workshop } from "./workshop.js";

const form = {
  isOpen: false,
  /** @type {Partial<SerialLink>} What differs from the last job's. */
  link: {},
  name: "",
  from: "",
  homes: false,
  unlocks: false,
  /** @type {MachineCheck[]} */
  ignored: [],
};

/** @type {{ stamp: number, reply?: { answer: WorkshopAsks["programs"][1] } | { problem: Problem } }} */
let listing = { stamp: -1 };

/** @param {Partial<typeof form>} change */
function set(change) {
  Object.assign(form, change);
  redraw();
}

export function sendingSection() {
  if (!carrier.isServer) {
    return h("p.hint", {}, "Installed, “tightnest studio” also sends programs to a machine.");
  }
  const ontoggle = (/** @type {{ target: HTMLDetailsElement }} */ { target }) =>
    set({ isOpen: target.open });
  return h(
    "details.sending",
    { open: form.isOpen, ontoggle },
    h("summary", {}, "Send to the machine"),
    form.isOpen && h("div.stack", {}, content()),
  );
}

function content() {
  if (!view.layout) return h("p.hint", {}, "Nest the parts first.");
  if (view.run.is_running) return h("p.hint", {}, "Wait for the nesting to end, or stop it.");
  if (listing.stamp !== view.stamps.layout) list();
  const [{ reply }, machine] = [listing, workshop.state?.machine];
  if (!reply || !machine) return h("p.hint", {}, "Planning the programs…");
  if ("problem" in reply) return h("div.callout", {}, problemText(reply.problem));
  const chosen = reply.answer.find((it) => it.program.name === form.name) ?? reply.answer[0];
  if (!chosen) return h("p.hint", {}, "There is nothing to cut.");
  /** @type {[string, string][]} */
  const sheets = reply.answer.map(({ program, sheet, size, material, bit }) => [
    program.name,
    [sheet, size, material, bit && `bit ${bit}`].filter(Boolean).join(", "),
  ]);
  const isDisabled = Boolean(machine.run);
  const act = (/** @type {MachineAction} */ action) => () =>
    propose(wish(chosen.program, action, form.from));
  const { unfinished } = machine;
  const canGoOn = reply.answer.some((it) => it.program.digest === unfinished?.program.digest);
  return [
    linkFields({ ...machine.link, ...form.link }, (it) => set({ link: { ...form.link, ...it } })),
    choiceField("Sheet to cut", chosen.program.name, sheets, (name) => set({ name, from: "" })),
    options(),
    unfinished &&
      canGoOn &&
      h(
        "div.callout.warning.stack",
        {},
        `${unfinished.sheet} was stopped before its end.`,
        button(`Go on from pierce ${unfinished.next} of ${unfinished.total}…`, goOn, {
          isDisabled,
        }),
      ),
    h(
      "div.actions.row",
      {},
      button("Dry run", act("dry_run"), { isDisabled }),
      button("Trace the frame…", act("trace"), { isDisabled }),
      button("Cut…", act("cut"), { icon: "play", isPrimary: true, isDisabled }),
    ),
    h("p.hint", {}, "In a dry run the controller only reads the program, and nothing moves."),
  ];
}

function options() {
  const ignore = (/** @type {MachineCheck} */ check) =>
    checkField(CHECKS[check], form.ignored.includes(check), (isOn) =>
      set({ ignored: [...form.ignored.filter((it) => it !== check), ...(isOn ? [check] : [])] }),
    );
  const count = [form.homes, form.unlocks, form.from, ...form.ignored].filter(Boolean).length;
  return h(
    "details.options",
    {},
    h("summary", {}, "More options", count > 0 && h("span.hint", {}, ` (${count} set)`)),
    checkField("Home first", form.homes, (homes) => set({ homes, unlocks: false })),
    checkField("Lift an alarm lock", form.unlocks, (unlocks) => set({ unlocks, homes: false })),
    textField("Start at pierce", form.from, (from) => set({ from }), {
      placeholder: "1",
      inputmode: "numeric",
    }),
    h("p.hint", {}, "A check that is ignored only warns, where it would refuse the job."),
    /** @type {MachineCheck[]} */ (Object.keys(CHECKS)).map(ignore),
  );
}

async function list() {
  /** @type {typeof listing} */
  const own = { stamp: view.stamps.layout };
  listing = own;
  form.from = "";
  own.reply = await request("programs", {});
  redraw();
}

/** Offers the rest of the cut that has halted. */
export function goOn() {
  const unfinished = workshop.state?.machine.unfinished;
  if (unfinished) propose(wish(unfinished.program, "cut", String(unfinished.next)));
}

/**
 * @param {ProgramName} program
 * @param {MachineAction} action
 * @param {string} from
 * @returns {SendingWish}
 */
function wish(program, action, from) {
  const { homes, unlocks, ignored } = form;
  const link = { port: "", baud: "", ...workshop.state?.machine.link, ...form.link };
  return { program, link, action, from, homes, unlocks, ignored };
}
