// Lets a rectangle be dragged on each photograph of the page, and shows the code that crops to it.
(function () {
  /** @param {HTMLElement} photo */
  function addCropping(photo) {
    const picture = photo.querySelector("img");
    if (!picture || photo.querySelector("code")) return;
    const [page, left, top, width, height, columns, rows] = (photo.dataset.places ?? "").split(" ").map(Number);
    const frame = document.createElement("div");
    const code = Object.assign(document.createElement("code"), { textContent: "Drag on the picture to crop it." });
    // All of the photograph outside the frame is dimmed, because a line alone is lost on a spotted coat.
    const shade = Object.assign(document.createElement("div"), { className: "morphogen-shade" });
    shade.style.cssText = "position:absolute;display:none;overflow:hidden;pointer-events:none";
    frame.style.cssText = "position:absolute;box-shadow:0 0 0 2px #fff,0 0 0 4px #d55e00,0 0 0 2000px #000a";
    shade.append(frame);
    code.style.userSelect = "all";
    code.setAttribute("aria-live", "polite");
    photo.style.position = "relative";
    Object.assign(picture.style, { cursor: "crosshair", touchAction: "none" });
    photo.append(shade, code);
    let start = [0, 0];

    /** @param {PointerEvent} event */
    const pixel = (event) => {
      const box = picture.getBoundingClientRect();
      const x = (((event.clientX - box.left) * page) / box.width - left) / width;
      const y = (((event.clientY - box.top) * page) / box.width - top) / height;
      return [Math.round(columns * Math.max(0, Math.min(1, x))), Math.round(rows * Math.max(0, Math.min(1, y)))];
    };
    picture.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      picture.setPointerCapture(event.pointerId);
      start = pixel(event);
    });
    picture.addEventListener("pointermove", (event) => {
      if (!picture.hasPointerCapture(event.pointerId)) return;
      const end = pixel(event);
      const [x, y] = end.map((value, i) => Math.min(value, start[i]));
      const [across, down] = end.map((value, i) => Math.abs(value - start[i]));
      const zoom = picture.clientWidth / page;
      Object.assign(shade.style, {
        display: "block",
        left: picture.offsetLeft + zoom * left + "px",
        top: picture.offsetTop + zoom * top + "px",
        width: zoom * width + "px",
        height: zoom * height + "px",
      });
      Object.assign(frame.style, {
        left: (zoom * x * width) / columns + "px",
        top: (zoom * y * height) / rows + "px",
        width: (zoom * across * width) / columns + "px",
        height: (zoom * down * height) / rows + "px",
      });
      code.textContent = `.cropped(${x}, ${y}, ${across}, ${down})`;
    });
  }

  for (const photo of document.querySelectorAll(".morphogen-photo")) {
    if (photo instanceof HTMLElement) addCropping(photo);
  }
})();
