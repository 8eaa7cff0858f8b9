// The code of a check and the source of a hint hold the answer. JupyterLab opens them at a click, a double-click,
// Enter, an arrow key or a search. Here only View > Expand Selected Code and Expand All Code open them.

/**
 * @typedef {{
 *   inputHidden: boolean, rendered?: boolean, node: HTMLElement,
 *   model: { type: string, getMetadata(key: string): { role?: string } | undefined, sharedModel: { getSource(): string } }
 * }} Cell
 */

// The folded cell would show its first line, and a short check has no other.
const STYLE = `
.morphogen-check .jp-InputPlaceholder .jp-Placeholder-content { pointer-events: none }
.morphogen-check .jp-InputPlaceholder .jp-Placeholder-contentContainer > * { display: none }
.morphogen-check .jp-InputPlaceholder .jp-Placeholder-contentContainer::before {
  content: "Check your answer: click here, and press Shift + Enter.";
  color: var(--jp-ui-font-color2);
  font: var(--jp-ui-font-size1) var(--jp-ui-font-family);
}`;

/** @param {Cell} cell */
const role = (cell) => cell.model.getMetadata("morphogen")?.role;

/** @param {Cell} cell */
const isCheck = (cell) =>
  cell.model.type === "code" &&
  (role(cell) === "check" || cell.model.sharedModel.getSource().startsWith("Check.exercise("));

/** @param {Cell} cell */
const isFoldedCheck = (cell) => cell.inputHidden && isCheck(cell);

/** @param {Cell} cell */
const isRenderedHelp = (cell) => cell.rendered === true && role(cell) === "help";

/**
 * Puts a test before a property's setter.
 * @param {object} prototype
 * @param {string} property
 * @param {(cell: Cell, value: boolean) => boolean} allows
 */
function guard(prototype, property, allows) {
  const usual = Object.getOwnPropertyDescriptor(prototype, property);
  Object.defineProperty(prototype, property, {
    ...usual,
    /** @this {Cell} */
    set(value) {
      if (allows(this, value)) usual?.set?.call(this, value);
    },
  });
}

/**
 * @param {LabModules} load
 * @returns {Promise<LabPlugin[]>}
 */
export default async function (load) {
  const [{ Cell, MarkdownCell }, { INotebookTracker }] = await Promise.all([load("cells"), load("notebook")]);
  let asked = false;
  guard(Cell.prototype, "inputHidden", (cell, hidden) => {
    cell.node.classList.toggle("morphogen-check", isCheck(cell));
    return hidden || asked || !isFoldedCheck(cell);
  });
  guard(MarkdownCell.prototype, "rendered", (cell, rendered) => rendered || asked || !isRenderedHelp(cell));
  document.head.appendChild(document.createElement("style")).textContent = STYLE;
  // In any other text with a folded part, a double-click on that part only opens and closes it.
  document.addEventListener(
    "dblclick",
    (event) => event.target instanceof Element && event.target.closest(".jp-MarkdownCell details") && event.stopPropagation(),
    true,
  );

  /** @param {any} notebook */
  function keepOutOfEditMode(notebook) {
    const cell = notebook.activeCell;
    // With no editor to type in, the notebook would ignore all keys.
    if (cell && notebook.mode === "edit" && (isFoldedCheck(cell) || isRenderedHelp(cell))) notebook.mode = "command";
  }

  /** @type {(notebook: any, command: string) => void} */
  function expand(notebook, command) {
    asked = true;
    for (const cell of notebook.widgets) {
      if (command === "notebook:show-all-cell-code" || notebook.isSelectedOrActive(cell)) cell.inputHidden = false;
      if (command === "notebook:show-cell-code" && cell === notebook.activeCell && isRenderedHelp(cell)) {
        cell.rendered = false;
      }
    }
    asked = false;
  }

  /** @type {(app: any, notebooks: any) => void} */
  function activate(app, notebooks) {
    notebooks.widgetAdded.connect((/** @type {unknown} */ _, /** @type {any} */ { content }) => {
      const check = () => queueMicrotask(() => keepOutOfEditMode(content));
      content.stateChanged.connect(check);
      content.activeCellChanged.connect(check);
    });
    app.commands.commandExecuted.connect((/** @type {unknown} */ _, /** @type {{ id: string }} */ { id }) => {
      if (/^notebook:show-(all-)?cell-code$/.test(id) && notebooks.currentWidget) {
        expand(notebooks.currentWidget.content, id);
      }
    });
  }

  return [{ id: "morphogen:folded-cells", autoStart: true, requires: [INotebookTracker], activate }];
}
