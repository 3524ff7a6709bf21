// The last step: the machine, and the files for it.

import { addOverlay } from "../../stage/overlays.js";
import { sendingSection } from "../machine/sending.js";
import { cuttingChoices } from "./choices.js";
import { mainDownload, otherDownloads } from "./downloads.js";
import { machineSection } from "./machine.js";
import { player } from "./player.js";

addOverlay(player);

export function cuttingPanel() {
  return [machineSection(), mainDownload(), sendingSection(), cuttingChoices(), otherDownloads()];
}
