// The static host of the widgets. Python drew every frame and wrote every sentence (publish/frames.py).
window.ckWidgets = (() => {
  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  // Each gives its label, a way to read its position, and a way to set it.
  function slider({label, options}, inBook) {
    const input = make("input", {type: "range", ariaLabel: label, min: 0, max: options.length - 1});
    const shown = make("span", {className: "ck-value", ariaHidden: "true"});
    shown.style.minWidth = `${Math.max(...options.map((text) => text.length))}ch`;
    // A finger cannot hit one of 40 positions. The keyboard and a screen reader have the slider's own steps.
    const steps = [["−", -1], ["+", 1]].map(([sign, step]) => {
      const onclick = () => {
        input.stepUp(step);
        input.dispatchEvent(new Event("input", {bubbles: true}));
      };
      return make("button", {type: "button", className: "ck-step", tabIndex: -1, ariaHidden: "true", onclick}, sign);
    });
    return {
      label: make("label", {}, make("span", {}, label), input, shown, ...(inBook ? steps : [])),
      get: () => Number(input.value),
      set(position) {
        input.value = position;
        input.ariaValueText = shown.textContent = options[position];
      },
    };
  }

  function menu({label, options}) {
    const select = make("select", {ariaLabel: label}, ...options.map((text) => new Option(text)));
    return {
      label: make("label", {}, make("span", {}, label), select),
      get: () => select.selectedIndex,
      set: (position) => (select.selectedIndex = position),
    };
  }

  function box({label}) {
    const input = make("input", {type: "checkbox"});
    return {
      label: make("label", {}, input, make("span", {}, label)),
      get: () => Number(input.checked),
      set: (position) => (input.checked = Boolean(position)),
    };
  }

  function bringToLife(element, frames, address) {
    const {controls} = frames, image = element.querySelector("img"), finding = element.querySelector(".finding");
    const start = JSON.parse(element.dataset.start ?? "null") ?? controls.map((control) => control.start);
    const inBook = Boolean(element.closest("article"));
    const inputs = controls.map((control) => ({slider, menu, switch: box, tick: box})[control.kind](control, inBook));
    const place = (state, ticks) => controls.reduce(
      (before, {kind, options}, i) => (kind === "tick" && !ticks ? before : before * options.length + state[i]), 0);
    const picture = (state) => {
      const name = frames.pictures[frames.picture_at[place(state, false)]];
      return name.startsWith("data:") ? name : new URL(name, address).href;
    };

    // On a slow connection, the pictures that one step can reach are already there.
    const loaded = new Map();
    function loadNeighbours() {
      controls.forEach(({kind, options}, i) => options.forEach((_, position) => {
        if (kind === "slider" && Math.abs(position - element.state[i]) > 2) return;
        const source = picture(element.state.map((now, j) => (j === i ? position : now)));
        if (!source.startsWith("data:") && !loaded.has(source)) loaded.set(source, make("img", {src: source}));
      }));
    }

    element.show = (state) => {
      element.state = [...state];
      inputs.forEach((input, i) => input.set(state[i]));
      image.src = picture(state);
      const sentence = frames.sentences[frames.sentence_at[place(state, true)]];
      if (finding.textContent !== sentence) finding.textContent = sentence;
      const first = start.every((position, i) => position === state[i]);
      image.alt = first ? described : "The widget's figure at the chosen settings. The sentence below gives its finding.";
      loadNeighbours();
    };
    const described = image.alt;

    inputs.forEach((input, i) => {
      input.label.className = `ck-${controls[i].kind}`;
      input.label.addEventListener("input", () => {
        element.show(inputs.map((other, j) => (controls[i].clears.includes(j) ? 0 : other.get())));
        element.dispatchEvent(new CustomEvent("ck-move", {bubbles: true}));
      });
    });
    const panel = make("div", {className: "ck-controls", role: "group", ariaLabel: "Controls of the widget"});
    panel.append(...inputs.map((input) => input.label));
    element.prepend(panel);
    if (inBook) {  // A tap shows the picture at its full size, or fits it again.
      const holder = make("div", {className: "ck-picture", onclick: () => holder.classList.toggle("ck-large")});
      image.replaceWith(holder);
      holder.append(image);
    }
    element.classList.toggle("ck-coarse", frames.coarse);
    element.show(start);
  }

  return {
    mount(root) {
      for (const [frames, address] of window.ckFrames ?? []) {
        for (const element of root.querySelectorAll(`.ck-widget[data-widget="${frames.name}"]`)) {
          if (!element.show) bringToLife(element, frames, address);
        }
      }
    },
  };
})();
