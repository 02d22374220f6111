// A slide without a figure gets the largest type that fits, and never less than the style sheet's.
function enlarge({currentSlide}) {
  const body = currentSlide.querySelector(":not(.title) > .body:not(:has(figure))");
  if (!body) return;
  for (const size of ["38px", "34px", ""]) {
    body.style.fontSize = size;
    const frame = body.getBoundingClientRect();
    const boxes = [...body.querySelectorAll(".step, table, mjx-container > svg")].map(part => part.getBoundingClientRect());
    const wraps = [...body.querySelectorAll("pre")].some(code => code.scrollWidth > code.clientWidth);
    if (!wraps && boxes.every(box => box.right <= frame.right && box.bottom <= frame.bottom)) return;
  }
}

// A line may break after any formula, which would leave its colon or full stop alone on the next.
function keepPunctuation(formula) {
  const text = formula.nextSibling;
  if (!/^[.,:;?)]/.test(text?.data ?? "")) return;
  const both = Object.assign(document.createElement("span"), {style: "white-space: nowrap"});
  text.splitText(1);
  formula.before(both);
  both.append(formula, text);
}

window.MathJax = {
  tex: {inlineMath: [["$", "$"]]},
  startup: {
    pageReady: () => MathJax.startup.defaultPageReady().then(() => {
      // The speaker's window lacks the style that hides this second copy of each formula.
      document.querySelectorAll(".notes mjx-assistive-mml").forEach(copy => copy.remove());
      document.querySelectorAll("mjx-container:not([display])").forEach(keepPunctuation);
      Reveal.on("ready", enlarge);
      Reveal.on("slidechanged", enlarge);
      return Reveal.initialize({
        width: 1280, height: 720, margin: 0.03, center: false, display: "flex",
        controls: false, hash: true, slideNumber: "c/t", transition: "none", plugins: [RevealNotes],
      });
    }),
  },
};

// A slider that kept the focus would take the keys that turn the page.
document.addEventListener("pointerup", event => event.target.matches("input") && event.target.blur());
