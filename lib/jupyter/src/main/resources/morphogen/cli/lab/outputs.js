// How outputs are shown: pictures get alt text, and a panel that version 0.2.0 has saved shows its picture.

const WIDGET = "application/vnd.jupyter.widget-view+json";

/**
 * @param {LabModules} load
 * @returns {Promise<LabPlugin[]>}
 */
export default async function (load) {
  const { RenderedImage, RenderMimeRegistry } = await load("rendermime");

  const render = RenderedImage.prototype.render;
  /** @param {{ data: Record<string, unknown> }} output */
  RenderedImage.prototype.render = async function (output) {
    await render.call(this, output);
    this.node.querySelector("img")?.setAttribute("alt", String(output.data["text/plain"] ?? ""));
  };

  // That version stored the picture in the widget's own output, where JupyterLab prefers the widget and shows an error.
  const preferred = RenderMimeRegistry.prototype.preferredMimeType;
  /** @type {(data: Record<string, unknown>, safety: string) => string} */
  RenderMimeRegistry.prototype.preferredMimeType = function (data, safety) {
    const isOldPanel = WIDGET in data && String(data["text/html"]).includes("For the live panel, open this notebook");
    return preferred.call(this, isOldPanel ? { "text/html": data["text/html"] } : data, safety);
  };
  document.head.appendChild(document.createElement("style")).textContent =
    '.morphogen-if-gone::after { content: " Run the cells above it first." }';
  return [];
}
