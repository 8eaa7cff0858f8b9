// A group of sliders and choosers. The kernel has the last word, so a refused setting springs back.
import { element } from "./element.js";

/**
 * @param {string} kind
 * @param {import("./link.js").Link} kernel
 */
export function dials(kind, kernel) {
  const node = element("div", { className: "dials" });
  /** @type {Map<string, ReturnType<typeof row>>} */
  const rows = new Map();

  /** @param {import("./link.js").Dial} first */
  function row({ name, choices }) {
    const input =
      choices.length > 0
        ? element("select", {}, ...choices.map((choice, index) => new Option(choice, String(index))))
        : element("input", { type: "range" });
    // Typing gives the exact values that a slider is too coarse for.
    const typed = element("input", { type: "number", step: "any", ariaLabel: name + ", typed" });
    const line = element("label", { className: "dial" }, element("span", {}, name), input);
    let held = false;
    let shown = NaN;
    input.ariaLabel = name;
    if (choices.length === 0) line.append(typed);
    /** @param {number} value */
    const turn = (value) => {
      shown = NaN;
      if (Number.isFinite(value)) kernel.send({ kind, name, value });
    };
    input.oninput = () => {
      typed.value = input.value;
      turn(Number(input.value));
    };
    input.onpointerdown = () => (held = choices.length === 0);
    input.onpointerup = input.onpointercancel = () => {
      held = false;
      kernel.send({ kind: "hello" });
    };
    typed.onchange = () => turn(typed.valueAsNumber);
    return {
      line,
      /** @param {import("./link.js").Dial} dial */
      show(dial) {
        if (dial.value !== shown && !held && !kernel.isWaiting(kind, name)) {
          shown = dial.value;
          if (input instanceof HTMLInputElement) Object.assign(input, { min: dial.min, max: dial.max, step: dial.step });
          input.value = typed.value = String(dial.value);
        }
      },
    };
  }

  return {
    node,
    /** @param {import("./link.js").Dial[]} all */
    show(all) {
      for (const [name, old] of rows) {
        if (!all.some((dial) => dial.name === name)) {
          old.line.remove();
          rows.delete(name);
        }
      }
      for (const dial of all) {
        const own = rows.get(dial.name) ?? row(dial);
        if (!rows.has(dial.name)) node.append(own.line);
        rows.set(dial.name, own);
        own.show(dial);
      }
    },
  };
}
