// A small chart of one reading over the latest steps.
import { element } from "./element.js";

const SVG = "http://www.w3.org/2000/svg";

export function sparkline() {
  const svg = document.createElementNS(SVG, "svg");
  const line = svg.appendChild(document.createElementNS(SVG, "polyline"));
  const top = element("span", {});
  const bottom = element("span", {});
  svg.setAttribute("viewBox", "0 -0.05 1 1.1");
  svg.setAttribute("preserveAspectRatio", "none");
  const ticks = element("div", { className: "ticks" }, top, bottom);
  return {
    node: element("div", { className: "chart", role: "img", ariaLabel: "The reading over the latest steps" }, svg, ticks),
    /** @param {number[][]} points pairs of step and reading */
    show(points) {
      if (points.length === 0) return;
      const values = points.map((point) => point[1]);
      const low = Math.min(...values);
      // At least a tenth of the value high, so that a settled pattern draws a flat line.
      const span = Math.max(Math.max(...values) - low, Math.abs(low) / 10, 1e-3);
      const first = points[0][0];
      const steps = Math.max(10, points[points.length - 1][0] - first);
      line.setAttribute("points", points.map(([x, y]) => `${(x - first) / steps},${1 - (y - low) / span}`).join(" "));
      top.textContent = (low + span).toPrecision(2);
      bottom.textContent = low.toPrecision(2);
    },
  };
}
