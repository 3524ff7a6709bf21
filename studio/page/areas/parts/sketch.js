// The picture of what was read, with a numbered ring at each place that a warning speaks of.

import { h } from "../../dom.js";

const CLOSE_UP = 8;
/** As shares of the view's longer side. */
const [BORDER, RING] = [0.08, 0.022];

/**
 * @param {StudySketch} sketch
 * @param {Study["findings"]} findings
 * @param {number | undefined} near The finding whose first place is seen from close by.
 * @param {string | null} summary
 */
export function sketchPicture(sketch, findings, near, summary) {
  const zoom = near === undefined ? 1 : CLOSE_UP;
  const [left, top, width, height] = sketch.frame;
  const [x, y] = findings[near ?? -1]?.spots[0] ?? [left + width / 2, top + height / 2];
  const reach = (Math.max(width, height) || 1) / zoom;
  const [wide, high] = [width, height].map((side) => side / zoom + 2 * BORDER * reach);
  const r = RING * reach;
  /** @type {{ x: number, y: number, numbers: Set<number> }[]} */
  const places = [];
  findings.forEach(({ spots }, index) => {
    for (const [x, y] of spots) {
      // Spots that would cover each other share a ring.
      const place = places.find((other) => Math.hypot(other.x - x, other.y - y) < 2 * r);
      if (place) place.numbers.add(index + 1);
      else places.push({ x, y, numbers: new Set([index + 1]) });
    }
  });
  const rings = places.map(({ x, y, numbers }, nth) => {
    const isNew = (/** @type {number} */ number) =>
      places.findIndex((place) => place.numbers.has(number)) === nth;
    return h(
      "g.ring",
      { transform: `translate(${x} ${y}) scale(${r / 10})` },
      h("circle", { r: 10 }),
      h("text", { x: 11, y: -9 }, [...numbers].filter(isNew).join(", ")),
    );
  });
  /** @type {["slits" | "engraving" | "pockets", string][]} */
  const marks = [
    ["slits", "Slit"],
    ["engraving", "Engraved"],
    ["pockets", "Pocket"],
  ];
  const used = marks.filter(([name]) => sketch[name]);
  const key = [["face", "Part"], ...used, ["lines", "Left out"]];
  const viewBox = [x - wide / 2, y - high / 2, wide, high].join(" ");
  return h(
    "div.sketch.stack",
    {},
    h(
      "svg",
      { viewBox, role: "img", "aria-label": "The drawing as it was read" },
      h("path.lines", { d: sketch.lines }),
      sketch.faces.map((d) => h("path.face", { d })),
      used.map(([name]) => h("path", { class: name, d: sketch[name] })),
      rings,
    ),
    h(
      "div.row",
      {},
      h("strong.spacer", { role: "status" }, summary ?? "No parts"),
      key.map(([name, label]) => h("span.key", { class: name }, label)),
    ),
  );
}
