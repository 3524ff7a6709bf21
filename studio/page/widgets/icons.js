// Line icons on a grid of 20.

import { h } from "../dom.js";

const PATHS = {
  add: "M10 4v12M4 10h12",
  back: "M12 4l-6 6 6 6",
  check: "M4 10.5l4 4 8-9",
  close: "M5 5l10 10M15 5L5 15",
  download: "M10 3v10M6 9l4 4 4-4M4 17h12",
  edit: "M3 17l1-4 9.5-9.5 3 3L7 16zM11.5 5.5l3 3",
  file: "M5 2.5h6.5L15 6v11.5H5zM11 2.5v4h4",
  fit: "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4",
  flip: "M10 2v16M7 5l-5 10h5zM13 5l5 10h-5z",
  folder: "M2.5 4.5h5l2 2h8v9h-15z",
  forward: "M8 4l6 6-6 6",
  lock: "M4.5 9h11v8h-11zM7 9V6a3 3 0 016 0v3",
  minus: "M4 10h12",
  moon: "M16.5 12A7 7 0 018 3.5 7 7 0 1016.5 12z",
  pause: "M7 4v12M13 4v12",
  play: "M6 4l10 6-10 6z",
  redo: "M13 4l4 4-4 4M17 8H7.5a4 4 0 000 8H11",
  remove: "M3.5 6h13M8 6V3.5h4V6M5.5 6l.7 10.5h7.6l.7-10.5",
  stop: "M5 5h10v10H5z",
  sun: "M10 6.5a3.5 3.5 0 100 7 3.5 3.5 0 000-7zM10 2v2M10 16v2M2 10h2M16 10h2M4.5 4.5l1.2 1.2M14.3 14.3l1.2 1.2M4.5 15.5l1.2-1.2M14.3 5.7l1.2-1.2",
  theme: "M10 3a7 7 0 100 14 7 7 0 000-14zv14M10 6.5h5.5M10 10h7M10 13.5h5.5",
  turn: "M16 10a6 6 0 11-2-4.5M15 2v4h-4",
  undo: "M7 4L3 8l4 4M3 8h9.5a4 4 0 010 8H9",
  unlock: "M4.5 9h11v8h-11zM7 9V6a3 3 0 015.8-1",
  upload: "M10 13V3M6 7l4-4 4 4M4 17h12",
  warning: "M10 3l8 14H2zM10 8.5v4M10 14.7v.1",
};

/** @typedef {keyof typeof PATHS} Icon */

/** @param {Icon} name */
export function icon(name) {
  return h(
    "svg.icon",
    { viewBox: "0 0 20 20", "aria-hidden": true },
    h("path", { d: PATHS[name] }),
  );
}

/** @param {Icon} name For a canvas. */
export const iconPath = (name) => PATHS[name];
