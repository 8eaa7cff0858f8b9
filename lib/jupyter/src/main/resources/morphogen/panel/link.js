// The line to the kernel. IJava reads messages one by one and only between cells, so at most one is under way,
// and events wait here, merged, until the kernel has heard it.

/**
 * @typedef {{name: string, min: number, max: number, step: number, value: number, choices: string[]}} Dial
 * @typedef {{kind: string, name?: string, value?: number, path?: number[]}} PanelEvent
 * @typedef {{
 *   frame: number, running: boolean, refusal: string, model: Dial[], start: Dial[], speed: Dial[],
 *   warning: string, presets: string[], preset: string, brushes: string[], png?: string, label: string, reading: string, chart: number[][],
 *   scale?: string[]
 * }} View
 * @typedef {View | {heard: number, code?: string}} Message
 * @typedef {{connect(listener: () => void): void, disconnect(listener: () => void): void}} Signal
 * @typedef {{
 *   status: string, connectionStatus: string, isDisposed: boolean,
 *   statusChanged: Signal, connectionStatusChanged: Signal, disposed: Signal
 * }} Kernel
 * @typedef {"live" | "silent" | "ended"} Health
 * @typedef {{
 *   widget_manager?: {kernel?: Kernel},
 *   send(content: object): void,
 *   on(name: string, listener: (message: Message) => void): void,
 *   off(name: string, listener: (message: Message) => void): void
 * }} WidgetModel
 * @typedef {{send(event: PanelEvent): void, isWaiting(kind: string, name: string): boolean, stop(): void}} Link
 */

const FRAMES_PER_RECEIPT = 2;
const SILENT_MILLISECONDS = 5_000;
const RETRY_MILLISECONDS = 10_000;

/**
 * @param {WidgetModel} model
 * @param {(view: View) => void} onView
 * @param {(code: string) => void} onCode
 * @param {(health: Health) => void} onHealth
 * @returns {Link}
 */
export function link(model, onView, onCode, onHealth) {
  /** @type {PanelEvent[]} */
  let waiting = [];
  /** @type {PanelEvent[]} */
  let underWay = [];
  /** @type {View | undefined} */
  let latest;
  let awaited = 0;
  let drawn = 0;
  let reported = 0;
  let drawing = 0;
  let retry = 0;
  let silence = 0;
  let ended = false;

  // JupyterLab tells when its kernel ends or cannot be reached. In other hosts, only an unanswered message shows it.
  const kernel = model.widget_manager?.kernel;
  const signals = kernel ? [kernel.statusChanged, kernel.connectionStatusChanged, kernel.disposed] : [];
  let connected = true;
  function followKernel() {
    if (!kernel || ended) return;
    if (kernel.isDisposed || /restarting|terminating|dead/.test(kernel.status)) {
      stop();
      onHealth("ended");
    } else if (connected !== (kernel.connectionStatus === "connected")) {
      connected = !connected;
      // A kernel that comes back may be a new one, so the panel counts as live only once it has answered.
      if (connected) settle({ kind: "hello" });
      else onHealth("silent");
    }
  }

  function stop() {
    ended = true;
    model.off("msg:custom", receive);
    signals.forEach((signal) => signal.disconnect(followKernel));
    cancelAnimationFrame(drawing);
    clearTimeout(retry);
    clearTimeout(silence);
  }

  function flush() {
    if (ended || awaited || (waiting.length === 0 && drawn - reported < FRAMES_PER_RECEIPT)) return;
    awaited = 1 + Math.floor(Math.random() * 1e9);
    [underWay, waiting, reported] = [waiting, [], drawn];
    silence ||= setTimeout(() => onHealth("silent"), SILENT_MILLISECONDS);
    model.send({ id: awaited, seen: drawn, events: underWay });
    // A message can be lost while the connection is down.
    retry = setTimeout(() => settle({ kind: "hello" }), RETRY_MILLISECONDS);
  }

  /** @param {PanelEvent[]} events */
  function settle(...events) {
    clearTimeout(retry);
    awaited = 0;
    underWay = [];
    waiting.push(...events);
    flush();
  }

  // Only the newest view is drawn, and only when the browser is ready to: a hidden tab asks for no frames.
  function draw() {
    drawing = 0;
    if (!latest) return;
    onView(latest);
    drawn = latest.frame;
    flush();
  }

  /** @param {Message} message */
  function receive(message) {
    clearTimeout(silence);
    silence = 0;
    onHealth("live");
    if ("frame" in message) {
      latest = message;
      drawing ||= requestAnimationFrame(draw);
    } else if (message.heard === awaited) {
      if (message.code) onCode(message.code);
      drawing ||= requestAnimationFrame(draw);
      settle();
    }
  }

  /** @type {(a: PanelEvent, kind: string, name?: string) => boolean} */
  const isFor = (a, kind, name) => a.kind === kind && a.name === name;
  model.on("msg:custom", receive);
  signals.forEach((signal) => signal.connect(followKernel));
  return {
    send(event) {
      const last = waiting.at(-1);
      if (last && isFor(last, event.kind, event.name) && event.value !== undefined && !event.path) {
        waiting.pop();
      }
      waiting.push(event);
      flush();
    },
    isWaiting: (kind, name) => [...waiting, ...underWay].some((event) => isFor(event, kind, name)),
    stop,
  };
}
