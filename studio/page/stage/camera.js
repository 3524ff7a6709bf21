// Which piece of the sheet the board shows. Until the user zooms, that is all of it.

/** @typedef {[x: number, y: number]} Point */
/** @typedef {{ scale: number, x: number, y: number }} Lens From the sheet to CSS pixels. */

export const ZOOM_STEP = 1.5;
const CLOSEST = 400;
/** Round a fitted sheet, in pixels. Its size is written above it, and a hint below. */
const BORDER = 30;

/** @type {Picture["frame"]} */
let frame = [0, 0, 1, 1];
let [width, height] = [1, 1];
let zoom = 1;
/** What lies in the middle of the board, in shares of the frame, so that it suits any sheet. */
let middle = [0.5, 0.5];

/**
 * @param {Picture["frame"]} shown
 * @param {Point} size Of the board.
 */
export function aim(shown, size) {
  frame = shown;
  [width, height] = size;
}

/**
 * @param {Picture["frame"]} shown
 * @param {Point} size
 * @param {number} border
 * @returns {Lens}
 */
export function lensOn([left, top, across, down], size, border, times = 1, at = [0.5, 0.5]) {
  const [wide, high] = size.map((side) => Math.max(side - 2 * border, 1));
  const scale = times * Math.min(wide / (across || 1), high / (down || 1));
  const [x, y] = [left + at[0] * across, top + at[1] * down];
  return { scale, x: size[0] / 2 - scale * x, y: size[1] / 2 - scale * y };
}

export const lens = () => lensOn(frame, [width, height], BORDER, zoom, middle);

/** @type {(point: Point) => Point} */
export function toSheet([across, down]) {
  const { scale, x, y } = lens();
  return [(across - x) / scale, (down - y) / scale];
}

/** @type {(point: Point) => Point} */
export function toBoard([across, down]) {
  const { scale, x, y } = lens();
  return [x + scale * across, y + scale * down];
}

export function fit() {
  [zoom, middle] = [1, [0.5, 0.5]];
}

/** @param {Point} shift In pixels. Some of the sheet always stays in view. */
export function pan(shift) {
  const { scale } = lens();
  const reach = Math.min(zoom - 1, 0.5);
  middle = middle.map((share, axis) => {
    const moved = share - shift[axis] / scale / (frame[2 + axis] || 1);
    return Math.min(Math.max(moved, 0.5 - reach), 0.5 + reach);
  });
}

/**
 * @param {number} factor
 * @param {Point} about The pixel that stays in place.
 */
export function magnify(factor, about = [width / 2, height / 2]) {
  const held = toSheet(about);
  zoom = Math.min(Math.max(zoom * factor, 1), CLOSEST);
  const [x, y] = toBoard(held);
  pan([about[0] - x, about[1] - y]);
}

/** @param {Point} point Of the sheet. It comes to the middle if it is out of view. */
export function reveal(point) {
  const [x, y] = toBoard(point);
  if (x < 0 || x > width || y < 0 || y > height) pan([width / 2 - x, height / 2 - y]);
}
