// Adds play, pause and a scrubber to each movie on the page that has none yet.
(function () {
  /** @param {HTMLElement} movie */
  function addControls(movie) {
    const picture = movie.querySelector("img");
    const label = movie.querySelector(".morphogen-label");
    if (!picture || !label || movie.querySelector("button")) return;
    const frames = (movie.dataset.frames ?? "").split("|");
    const labels = (movie.dataset.labels ?? "").split("|");
    const last = frames.length - 1;
    const button = Object.assign(document.createElement("button"), { textContent: "Play" });
    const scrubber = Object.assign(document.createElement("input"), { type: "range", max: last, value: last });
    const row = document.createElement("div");
    let timer = 0;

    /** @param {number} index */
    const show = (index) => {
      scrubber.valueAsNumber = index;
      scrubber.setAttribute("aria-valuetext", labels[index]);
      picture.src = "data:image/png;base64," + frames[index];
      label.textContent = labels[index];
    };
    const pause = () => {
      clearInterval(timer);
      timer = 0;
      button.textContent = "Play";
    };
    const play = () => {
      if (scrubber.valueAsNumber === last) show(0);
      button.textContent = "Pause";
      timer = setInterval(() => {
        show(Math.min(last, scrubber.valueAsNumber + 1));
        if (scrubber.valueAsNumber === last) pause();
      }, Number(movie.dataset.milliseconds));
    };

    button.onclick = () => (timer ? pause() : play());
    scrubber.oninput = () => {
      pause();
      show(scrubber.valueAsNumber);
    };
    // JupyterLab would take the arrow keys and Enter for its cells.
    row.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.shiftKey) event.stopPropagation();
    };
    scrubber.setAttribute("aria-label", "Frame");
    scrubber.style.flex = "1";
    button.style.cssText =
      "width:5em;padding:4px;font:inherit;color:inherit;background:none;border:1px solid #888;border-radius:4px;cursor:pointer";
    row.style.cssText = `display:flex;gap:8px;margin-top:6px;max-width:${Math.max(240, Number(picture.getAttribute("width")))}px`;
    row.append(button, scrubber);
    label.before(row);
  }

  /** @param {ParentNode} root */
  const addAll = (root) =>
    root.querySelectorAll(".morphogen-movie").forEach((movie) => addControls(/** @type {HTMLElement} */ (movie)));
  addAll(document.currentScript?.parentElement ?? document);
})();
