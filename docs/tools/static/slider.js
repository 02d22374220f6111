// Shows the frame, drawn beforehand, that belongs to the sliders' setting.
function animate(slider) {
  const frames = JSON.parse(slider.dataset.frames);
  const inputs = [...slider.querySelectorAll("input")];
  const picture = slider.querySelector("img");

  function show() {
    let index = 0;
    for (const input of inputs) {
      const readouts = JSON.parse(input.dataset.readouts);
      index = index * readouts.length + input.valueAsNumber;
      input.nextElementSibling.value = readouts[input.valueAsNumber];
      input.setAttribute("aria-valuetext", readouts[input.valueAsNumber]);
    }
    const frame = frames[index];
    if (frame.picture) picture.src = frame.picture;
    slider.classList.toggle("without-picture", !frame.picture);
    slider.querySelector(".slider-message").textContent = frame.message ?? "";
  }

  function preload() {
    slider.preloaded ??= frames.filter(frame => frame.picture).map(frame => Object.assign(new Image(), {src: frame.picture}));
  }

  slider.addEventListener("input", show);
  slider.addEventListener("pointerenter", preload);
  slider.addEventListener("focusin", preload);
  show();
}

document.addEventListener("DOMContentLoaded", () => document.querySelectorAll("div.slider").forEach(animate));
