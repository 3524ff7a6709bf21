// The static site's carrier. `tightnest studio` serves its own under this name.
export { carrier } from "./carriers/worker.js";
