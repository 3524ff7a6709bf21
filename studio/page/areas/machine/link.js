// The fields for a serial port and its speed.

import { h } from "../../dom.js";
import { redraw } from "../../screen.js";
import { textField } from "../../widgets/fields.js";
import { request } from "./workshop.js";

const RATES = ["9600", "57600", "115200", "230400", "921600"];

/** @type {SerialPortName[] | undefined} */
let ports;

async function findPorts() {
  ports ??= [];
  const reply = await request("ports", {});
  if ("answer" in reply) ports = reply.answer;
  redraw();
}

/**
 * @param {SerialLink} link
 * @param {(change: Partial<SerialLink>) => unknown} commit
 */
export function linkFields({ port, baud }, commit) {
  if (!ports) findPorts();
  const choice = (/** @type {SerialPortName} */ { path, about }) =>
    h(
      "button.button",
      { type: "button", "aria-pressed": path === port, onclick: () => commit({ port: path }) },
      path,
      about && h("span.hint", {}, about),
    );
  return h(
    "div.serial-link.stack",
    {},
    h(
      "div.fields",
      {},
      textField("Port", port, (port) => commit({ port }), { placeholder: "Choose or type one" }),
      textField("Baud", baud, (baud) => commit({ baud }), { inputmode: "numeric", list: "rates" }),
    ),
    h(
      "div.row",
      { role: "group", "aria-label": "Ports found" },
      ports?.length ? ports.map(choice) : h("span.hint", {}, "No port was found. Plug it in."),
      h("button.again.button", { type: "button", onclick: findPorts }, "Look again"),
    ),
    h(
      "datalist",
      { id: "rates" },
      RATES.map((rate) => h("option", {}, rate)),
    ),
  );
}
