"use strict";
const MOST_ZOOM = 500;

for (const sheet of document.querySelectorAll(".sheet")) {
  const picture = sheet.querySelector(".picture");
  const controls = sheet.querySelector(".controls");
  const whole = picture.getAttribute("viewBox").split(" ").map(Number);
  let [left, top] = whole;
  let zoom = 1;

  const show = () => {
    const [width, height] = [whole[2] / zoom, whole[3] / zoom];
    left = Math.min(Math.max(left, whole[0]), whole[0] + whole[2] - width);
    top = Math.min(Math.max(top, whole[1]), whole[1] + whole[3] - height);
    picture.setAttribute("viewBox", [left, top, width, height].join(" "));
    picture.classList.toggle("zoomed", zoom > 1);
  };
  const middle = () => ({ x: left + whole[2] / zoom / 2, y: top + whole[3] / zoom / 2 });
  const under = (event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
  const magnify = (factor, fixed) => {
    const before = zoom;
    zoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
    left = fixed.x + ((left - fixed.x) * before) / zoom;
    top = fixed.y + ((top - fixed.y) * before) / zoom;
    show();
  };

  controls.hidden = false;
  controls.addEventListener("click", ({ target }) => {
    const factor = { in: 2, out: 0.5, fit: 0 }[target.name];
    if (factor !== undefined) magnify(factor, middle());
  });
  controls.addEventListener("change", ({ target }) => {
    sheet.classList.toggle(`no-${target.name}`, !target.checked);
  });
  // The wheel alone scrolls the page. A pinch on a touchpad comes with Ctrl.
  picture.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    magnify(Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 30) / 100), under(event));
  }, { passive: false });
  picture.addEventListener("dblclick", (event) => magnify(2, under(event)));

  let held = null;
  picture.addEventListener("pointerdown", (event) => { held = under(event); });
  addEventListener("pointerup", () => { held = null; });
  addEventListener("pointermove", (event) => {
    if (!held) return;
    const now = under(event);
    left += held.x - now.x;
    top += held.y - now.y;
    show();
  });
  addEventListener("beforeprint", () => magnify(0, middle()));
}

// Pointing at a part, or at its line in a list, marks all its copies.
document.addEventListener("pointerover", ({ target }) => {
  const item = target.closest("[data-item]")?.dataset.item;
  for (const copy of document.querySelectorAll("use.chosen")) copy.classList.remove("chosen");
  for (const copy of document.querySelectorAll(`use[data-item="${item}"]`)) copy.classList.add("chosen");
});
