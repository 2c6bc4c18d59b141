// The speaker's view shows this page twice more, in frames, and gives them the projector's cuts in their address.
const query = new URLSearchParams(location.search);
const projector = query.has("receiver") ? parent.opener : null;

async function typeset() {
  await MathJax.startup.promise;
  if (projector) document.querySelectorAll(".notes").forEach((notes) => notes.replaceChildren());
  await MathJax.typesetPromise();
  // The speaker's window lacks the style that hides a formula's copy for screen readers.
  document.querySelectorAll(".notes mjx-assistive-mml").forEach((copy) => copy.remove());
}

// Keep room for the longest sentence, so that the picture stays still.
function reserveSentence(widget) {
  const [{sentences}] = ckFrames.find(([{name}]) => name === widget.dataset.widget);
  const finding = widget.querySelector(".finding"), shown = finding.textContent;
  const size = (text) => text.split("\n").reduce((lines, line) => lines + Math.ceil(line.length / 90), text.length / 1000);
  const longest = sentences.map((text) => [size(text), text]).sort(([a], [b]) => b - a).slice(0, 12);
  const heights = longest.map(([, text]) => {
    finding.textContent = text;
    return finding.getBoundingClientRect().height;
  });
  finding.textContent = shown;
  finding.style.minHeight = `${Math.max(...heights)}px`;
}

// A frame tells the projector of each move, and the projector tells the frames. Files have no origin to check.
function keepInStep(widgets) {
  let speaker = null;
  function tellSpeaker(except) {
    for (let i = 0; i < (speaker?.length ?? 0); i++) {
      if (speaker[i] !== except) speaker[i].postMessage({ckStates: widgets.map((widget) => widget.state)}, "*");
    }
  }
  addEventListener("message", ({source, data}) => {
    if (!source || (projector ? source !== projector : source.top?.opener !== window)) return;
    data?.ckStates?.forEach((state, i) => widgets[i].show(state));
    if (!projector && (speaker !== source.top || data?.ckStates)) {
      speaker = source.top;
      tellSpeaker(data?.ckStates?.length ? source : null);
    }
  });
  addEventListener("ck-move", () => {
    if (projector) projector.postMessage({ckStates: widgets.map((widget) => widget.state)}, "*");
    else tellSpeaker();
  });
  projector?.postMessage({ckStates: []}, "*");  // This asks for the states.
}

// A control keeps the keys that work it. Any other key takes the focus from it, and goes to the slides.
function shareKeys() {
  const own = {range: /^(Arrow|Home|End)/, checkbox: /^ $/, "select-one": /^(Arrow|Home|End|Enter| $)/};
  const focused = () => document.querySelector(".ck-controls :is(input, select):focus");
  const release = () => document.activeElement?.closest(".ck-controls") && document.activeElement.blur();
  addEventListener("keydown", (event) => {
    const control = focused();
    if (!control) return;
    if (own[control.type].test(event.key) || /^(Tab|Shift|Control|Alt|Meta)/.test(event.key)) {
      return event.stopPropagation();
    }
    if (event.key.startsWith("Page")) event.preventDefault();
    release();
  }, true);
  Reveal.on("slidechanged", release);
  if (projector) addEventListener("blur", release);  // The speaker's window passes its keys to this frame.
}

window.deckReady = (async () => {
  await typeset();
  await Promise.allSettled([...document.querySelectorAll(".prose img[src^=data]")].map((image) => image.decode()));
  const deck = document.querySelector(".slides"), slides = [...deck.children];
  deck.querySelectorAll(".figure").forEach((figure) => ckWidgets.mount(figure));
  const widgets = [...deck.querySelectorAll(".ck-widget")].filter((widget) => widget.state);
  deck.querySelectorAll(".ck-controls").forEach((panel) => panel.toggleAttribute("data-prevent-swipe"));

  deck.classList.add("measuring");
  widgets.forEach(reserveSentence);
  const cuts = query.has("cuts") ? JSON.parse(query.get("cuts")) : ckSplit.measure(slides);
  deck.classList.remove("measuring");
  ckSplit.apply(slides, cuts);

  await Reveal.initialize({
    width: 1280, height: 720, margin: 0, center: false, display: "flex", transition: "none",
    controls: !projector && matchMedia("(pointer: coarse)").matches, controlsTutorial: false,
    hash: true, slideNumber: "c/t", scrollActivationWidth: null, plugins: [RevealNotes],
    url: `${location.href.split(/[?#]/)[0]}?${new URLSearchParams({cuts: JSON.stringify(cuts)})}`,
  });
  keepInStep(widgets);
  shareKeys();
})();
