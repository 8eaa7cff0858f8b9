// Saving and exporting. On a busy machine a save takes seconds, and JupyterLab then goes wrong in three ways.

/**
 * @param {LabModules} load
 * @returns {Promise<LabPlugin[]>}
 */
export default async function (load) {
  const [{ Context }, { SaveHandler }, { InputDialog }] = await Promise.all(
    ["docregistry", "docmanager", "apputils"].map(load),
  );
  const save = Context.prototype.save;

  /**
   * JupyterLab marks a document as saved when a save ends, even if it was edited since the save began. Autosave would
   * then skip that edit, and the tab would close without a warning.
   * @param {any} context
   */
  async function saveAndKeepLaterEdits(context) {
    let edited = false;
    const note = () => (edited = true);
    context.model.contentChanged.connect(note);
    try {
      await save.call(context);
    } finally {
      context.model.contentChanged.disconnect(note);
      if (edited && !context.isDisposed) context.model.dirty = true;
    }
  }

  // A save first compares the file with what the last finished save wrote. If another save is under way, the file
  // differs, and JupyterLab says "File Changed". So each save waits for the one before it.
  /** @type {WeakMap<object, Promise<void>>} */
  const lastSaves = new WeakMap();
  Context.prototype.save = function () {
    const next = () => (this.isDisposed ? undefined : saveAndKeepLaterEdits(this));
    const saving = (lastSaves.get(this) ?? Promise.resolve()).then(next, next);
    lastSaves.set(this, saving);
    return saving;
  };

  // After a slow save, autosave waits ten times as long as that save took, with any time that a dialog was open.
  const setTimer = SaveHandler.prototype._setTimer;
  SaveHandler.prototype._setTimer = function () {
    this._interval = this._minInterval;
    setTimer.call(this);
  };

  // The HTML export asks whether to sanitise the page. Our page is always the same, so the question is skipped.
  const ask = InputDialog.getBoolean;
  /** @param {{ title: string }} question */
  InputDialog.getBoolean = async (question) =>
    question.title === "Export as HTML" ? { button: { accept: true }, value: false } : ask(question);
  return [];
}
