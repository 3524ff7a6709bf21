// How another area draws over the sheet in view, and puts its controls under it.
//
//     addOverlay({ paint: (context, pixel, pattern) => ..., controls: (pattern) => h(...) });
//
// `paint` runs after each redraw of the page and each change of the view. An animation calls
// `repaint` of board.js instead, which leaves the page and the parts alone. `sheetInView` and
// `showSheet` are in sheets.js.

/**
 * @typedef {object} Overlay
 * @property {(context: CanvasRenderingContext2D, pixel: number, pattern: Pattern) => void} paint
 *   The context has the coordinates of the sheet's picture: true size, with y downward. `pixel` is
 *   the length of one CSS pixel in them. `colour` of palette.js gives the theme's colours.
 * @property {(pattern: Pattern) => import("../dom.js").Content} [controls]
 */

/** @type {Overlay[]} */
export const overlays = [];

/** @param {Overlay} overlay */
export function addOverlay(overlay) {
  overlays.push(overlay);
}
