// Painting on the picture, by pointer or by keyboard. Places run from 0 to 1 across it.
import { element } from "./element.js";

/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ARROW_STEP = 0.025;

/**
 * @param {HTMLImageElement} picture
 * @param {import("./link.js").Link} kernel
 */
export function brush(picture, kernel) {
  const tools = element("select", { ariaLabel: "brush" });
  const size = element("input", { type: "range", min: "0", max: "15", value: "3", ariaLabel: "brush radius" });
  const controls = element(
    "div",
    { className: "dials", hidden: true },
    element("label", { className: "dial" }, element("span", {}, "brush"), tools),
    element("label", { className: "dial" }, element("span", {}, "brush radius"), size),
    element("div", { className: "help" }, "Drag on the picture, or tab to it and use the arrow keys and Enter."),
  );
  const cursor = element("div", { className: "cursor" });
  const canvas = element(
    "div",
    { className: "canvas", tabIndex: 0, role: "application", ariaLabel: "Arrow keys move the brush; Enter paints" },
    picture,
    cursor,
  );
  let place = [0.5, 0.5];

  /** @param {number[]} to */
  function moveTo(to) {
    place = to.map((share) => Math.max(0, Math.min(1, share)));
    cursor.style.left = 100 * place[0] + "%";
    cursor.style.top = 100 * place[1] + "%";
  }

  /** @param {number[]} path */
  function paint(path) {
    if (!controls.hidden) kernel.send({ kind: "paint", name: tools.value, value: size.valueAsNumber, path });
  }

  /** @param {PointerEvent} event */
  function follow(event) {
    const box = picture.getBoundingClientRect();
    moveTo([(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height]);
  }

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    follow(event);
    paint(place);
  };
  canvas.onpointermove = (event) => {
    if (!canvas.hasPointerCapture(event.pointerId)) return;
    const from = place;
    follow(event);
    paint([...from, ...place]);
  };
  canvas.onkeydown = (event) => {
    const arrow = ARROWS[event.key];
    if (arrow) moveTo(place.map((share, axis) => share + ARROW_STEP * arrow[axis]));
    else if (event.key === "Enter" || event.key === " ") paint(place);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  picture.onload = () => canvas.style.setProperty("--shape", String(picture.naturalWidth / picture.naturalHeight));
  moveTo(place);

  return {
    canvas,
    controls,
    /** @param {string[]} names */
    offer(names) {
      if (controls.hidden && names.length > 0) {
        tools.append(...names.map((name) => new Option(name)));
        controls.hidden = false;
      }
    },
  };
}
