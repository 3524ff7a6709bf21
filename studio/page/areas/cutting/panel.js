// The last step: the machine, and the files for it.

import { download } from "../../files.js";
import { ask } from "../../library.js";
import { button } from "../../widgets/buttons.js";

export function cuttingPanel() {
  return button("Result", async () => download(await ask("cutting.download_result", {})), {
    icon: "download",
  });
}
