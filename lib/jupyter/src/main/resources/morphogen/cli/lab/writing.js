// A lesson asks the student to double-click a line and to replace it with a prediction or an explanation. JupyterLab
// then shows the line's source, but the keys would still be its commands. Here the cursor goes into the line at once.

/** The request in italics, after the bold label. */
const REQUEST = /\*Double-click here[^*]*\*/;

/** @param {any} notebook */
async function startWriting(notebook) {
  const cell = notebook.activeCell;
  notebook.mode = "edit";
  await cell.ready;
  const { editor } = cell;
  const source = cell.model.sharedModel.getSource();
  const request = REQUEST.exec(source);
  editor.focus();
  // The request is selected, so that typing replaces it. Words that the student has written are never selected.
  const start = request ? request.index : source.length;
  editor.setSelection({ start: editor.getPositionAt(start), end: editor.getPositionAt(start + (request?.[0].length ?? 0)) });
}

/**
 * @param {LabModules} load
 * @returns {Promise<LabPlugin[]>}
 */
export default async function (load) {
  const { INotebookTracker } = await load("notebook");

  /** @type {(app: unknown, notebooks: any) => void} */
  function activate(app, notebooks) {
    /** @param {MouseEvent} event */
    function onDoubleClick(event) {
      const notebook = notebooks.currentWidget?.content;
      const cell = notebook?.activeCell;
      const role = cell?.model.getMetadata("morphogen")?.role;
      if ((role === "prediction" || role === "explanation") && cell.rendered && cell.node.contains(event.target)) {
        // After JupyterLab's own handler has opened the cell.
        setTimeout(() => startWriting(notebook));
      }
    }
    document.addEventListener("dblclick", onDoubleClick, true);
  }

  return [{ id: "morphogen:writing", autoStart: true, requires: [INotebookTracker], activate }];
}
