// `lab` rewrites the first page whenever a notebook has been saved. JupyterLab would show the old one until reopened.

const PAGE = "START.md";
const MILLISECONDS = 1000;

/** @param {any} app */
async function reloadIfChanged(app) {
  for (const { context, isVisible } of app.shell.widgets("main")) {
    if (context?.path === PAGE && isVisible && context.isReady && !context.model.dirty) {
      const file = await app.serviceManager.contents.get(PAGE, { content: false, hash: true });
      if (file.hash !== context.contentsModel.hash && !context.model.dirty) {
        await context.revert();
        context.model.dirty = false;
      }
    }
  }
}

/** @param {any} app */
function activate(app) {
  // If the server is away, or the file has been deleted, the next round tries again.
  const again = () => void setTimeout(activate, MILLISECONDS, app);
  reloadIfChanged(app).then(again, again);
}

/** @returns {Promise<LabPlugin[]>} */
export default async function () {
  return [{ id: "morphogen:start-page", autoStart: true, activate }];
}
