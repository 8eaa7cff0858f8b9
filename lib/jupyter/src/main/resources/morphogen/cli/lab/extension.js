// A JupyterLab extension that needs no build. Its parts change a few of JupyterLab's own methods, because JupyterLab
// has no setting for what they do. That is safe as long as its version is pinned and the browser tests pass.

/** @typedef {(name: string) => Promise<any>} LabModules Loads one of JupyterLab's packages, such as "cells". */
/** @typedef {{ id: string, autoStart: boolean, requires?: unknown[], activate(...services: any[]): void }} LabPlugin */

{
  const PARTS = ["outputs", "folded-cells", "saving", "start-page", "writing"];

  /** @type {Record<string, Record<string, { get(): Promise<() => unknown> }>>} */
  let shared = {};

  /** @type {LabModules} */
  const load = async (name) => (await Object.values(shared["@jupyterlab/" + name])[0].get())();

  // What JupyterLab expects of a module that it loads by webpack's federation.
  const morphogen = {
    /** @param {typeof shared} modules */
    init(modules) {
      shared = modules;
    },
    async get() {
      const plugins = await Promise.all(PARTS.map(async (part) => (await import(`./${part}.js`)).default(load)));
      return () => plugins.flat();
    },
  };
  Object.assign(window, { _JUPYTERLAB: { ...Reflect.get(window, "_JUPYTERLAB"), morphogen } });
}
