// Fonts differ between machines, so a full slide steps its type down, to 22px at the least.
function fit() {
  const slide = Reveal.getCurrentSlide();
  for (let size = 32; size >= 22; size--) {
    slide.style.fontSize = size + "px";
    if (slide.scrollHeight <= slide.clientHeight && slide.scrollWidth <= slide.clientWidth) break;
  }
}

// Under `coursekit slides --live` a server answers "move". Anywhere else the saved picture stays.
async function move(panel, moves) {
  const reply = await fetch("move", {method: "POST", body: JSON.stringify({widget: panel.dataset.widget, moves})});
  const shown = await reply.json();
  panel.parentNode.querySelector("img").src = "data:image/png;base64," + shown.picture;
  panel.parentNode.querySelector(".finding").textContent = shown.summary;
  return shown.controls;
}

async function bringToLife(panel) {
  let queue = Promise.resolve();
  const sliders = (await move(panel, {})).map((control) => {
    const [label, input, output] = ["label", "input", "output"].map((tag) => document.createElement(tag));
    Object.assign(input, {type: "range", max: control.options.length - 1, value: control.at});
    output.textContent = control.options[control.at];
    input.oninput = () => {
      output.textContent = control.options[input.value];
      queue = queue.then(() => move(panel, {[control.key]: Number(input.value)})).then(fit, () => {
        panel.parentNode.querySelector(".finding").textContent = "The server has stopped. Start it again.";
      });
    };
    input.onpointerup = () => input.blur();  // Give the arrow keys back to the slides.
    label.append(control.label, input, output);
    return label;
  });
  panel.replaceChildren(...sliders);
  fit();
}

window.deckReady = (async () => {
  await MathJax.startup.promise;
  await Reveal.initialize({
    width: 1280, height: 720, margin: 0, center: false, display: "flex", transition: "none",
    controls: false, hash: true, slideNumber: "c/t", scrollActivationWidth: null, plugins: [RevealNotes],
  });
  Reveal.on("slidechanged", fit);
  fit();
  if (location.hostname === "127.0.0.1") {
    await Promise.allSettled([...document.querySelectorAll("[data-widget]")].map(bringToLife));
  }
})();
