// The third step: how to search.

import { h } from "../../dom.js";
import { view } from "../../library.js";

export function nestingPanel() {
  return h("p.hint", {}, view.layout?.fingerprint);
}
