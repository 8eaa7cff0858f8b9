// The panel's page: lays out the parts, and passes events to the kernel and its views back.
import { brush } from "./brush.js";
import { dials } from "./dials.js";
import { element } from "./element.js";
import { link } from "./link.js";
import { sparkline } from "./sparkline.js";

const HEALTH = {
  live: "",
  silent: "The kernel does not answer. If it is not just busy, run the cells above, and then this cell again.",
  ended:
    "This panel has stopped, because its kernel was restarted or shut down." +
    " Run the cells above it (Run > Run All Above Selected Cell), and then this cell again.",
};

/** @param {{model: import("./link.js").WidgetModel, el: HTMLElement}} widget */
function render({ model, el }) {
  const kernel = link(model, show, showCode, showHealth);
  let running = false;
  /** @type {string | undefined} */
  let preset;

  /** @type {(text: string, onclick: () => void) => HTMLButtonElement} */
  const button = (text, onclick) => element("button", { type: "button", textContent: text, onclick });
  const go = button("Go", () => kernel.send({ kind: running ? "pause" : "go" }));
  go.className = "go";
  const buttons = element(
    "div",
    { className: "buttons" },
    button("Setup", () => kernel.send({ kind: "setup" })),
    button("Step", () => kernel.send({ kind: "step" })),
    go,
  );
  const presets = element("select", {
    ariaLabel: "preset",
    onchange() {
      preset = undefined;
      kernel.send({ kind: "preset", name: presets.value });
    },
  });
  const presetRow = element("label", { className: "dial", hidden: true }, element("span", {}, "preset"), presets);
  const speed = dials("speed", kernel);
  const settings = dials("model", kernel);
  const start = dials("start", kernel);

  const picture = element("img", { alt: "The running pattern", draggable: false });
  const painter = brush(picture, kernel);
  const ramp = element("div", { className: "ramp" });
  const ticks = element("div", { className: "ticks" });
  const bar = element("div", { className: "bar", hidden: true }, ramp, ticks);
  const label = element("span", { className: "step" });
  const reading = element("span", { className: "reading" });
  const chart = sparkline();
  const refusal = element("div", { className: "refusal", role: "alert" });
  const warning = element("div", { className: "warning", role: "alert" });
  const silence = element("div", { className: "silence", role: "alert" });
  const copied = element("span", { role: "status" });
  const code = element("textarea", { readOnly: true, hidden: true, rows: 5, ariaLabel: "Code that remakes the picture" });

  const root = element(
    "div",
    { className: "morphogen-panel" },
    silence,
    element(
      "div",
      { className: "stage" },
      element("div", { className: "picture" }, painter.canvas, bar),
      element("div", { className: "status" }, label, reading),
      chart.node,
      warning,
    ),
    element(
      "div",
      { className: "controls" },
      buttons,
      speed.node,
      element("div", { className: "group" }, presetRow, settings.node, refusal),
      start.node,
      painter.controls,
      element("div", { className: "buttons" }, button("Copy as code", () => kernel.send({ kind: "code" })), copied),
    ),
    code,
  );
  // JupyterLab would take the arrow keys and Enter for its cells. Shortcuts such as Shift + Enter stay with it.
  root.onkeydown = (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) event.stopPropagation();
  };
  el.append(root);

  /** @param {import("./link.js").View} view */
  function show(view) {
    running = view.running;
    go.textContent = running ? "Pause" : "Go";
    refusal.textContent = view.refusal;
    warning.textContent = view.warning;
    speed.show(view.speed);
    settings.show(view.model);
    start.show(view.start);
    painter.offer(view.brushes);
    if (presetRow.hidden && view.presets.length > 0) {
      const none = Object.assign(new Option("none: your own settings", ""), { disabled: true });
      presets.append(none, ...view.presets.map((name) => new Option(name)));
      presetRow.hidden = false;
    }
    // Set only when it changes, because setting it would disturb a list that is open.
    if (view.preset !== preset && !kernel.isWaiting("preset", presets.value)) presets.value = preset = view.preset;
    if (!view.png) return;
    const source = "data:image/png;base64," + view.png;
    if (picture.src !== source) picture.src = source;
    label.textContent = view.label;
    reading.textContent = view.reading;
    chart.show(view.chart);
    bar.hidden = !view.scale;
    if (view.scale) {
      ramp.style.background = view.scale[0];
      ticks.replaceChildren(...view.scale.slice(1).map((text) => element("span", {}, text)));
    }
  }

  /** @param {import("./link.js").Health} health */
  function showHealth(health) {
    if (silence.textContent !== HEALTH[health]) silence.textContent = HEALTH[health];
    if (health === "ended") {
      go.textContent = "Go";
      root.querySelectorAll(".controls, .canvas").forEach((part) => part.setAttribute("inert", ""));
    }
  }

  /** @param {string} text */
  async function showCode(text) {
    Object.assign(code, { value: text, hidden: false });
    try {
      await navigator.clipboard.writeText(text);
      copied.textContent = "Copied. Paste it into a cell.";
    } catch {
      code.select();
      copied.textContent = "Copy it from the box below.";
    }
  }

  kernel.send({ kind: "hello" });
  return kernel.stop;
}

export default { render };
