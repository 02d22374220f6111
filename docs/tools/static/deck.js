window.MathJax = {
  tex: {inlineMath: [["$", "$"]]},
  startup: {
    pageReady: () => MathJax.startup.defaultPageReady().then(() => {
      // The speaker's window lacks the style that hides this second copy of each formula.
      document.querySelectorAll(".notes mjx-assistive-mml").forEach(copy => copy.remove());
      return Reveal.initialize({
        width: 1280, height: 720, margin: 0.03, center: false, display: "flex",
        controls: false, hash: true, slideNumber: "c/t", transition: "none", plugins: [RevealNotes],
      });
    }),
  },
};

// A slider that kept the focus would take the keys that turn the page.
document.addEventListener("pointerup", event => event.target.matches("input") && event.target.blur());
