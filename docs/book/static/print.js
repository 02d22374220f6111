// What build_pdf.py has the browser do before it prints.

window.MathJax = {options: {processHtmlClass: "math|output_area", enableMenu: false, enableAssistiveMml: false}};

const COLUMNS = 105, MOST_COLUMNS = 120, UNBROKEN_LINES = 18;

// Sets long lines of code in smaller type, so that they need not wrap, and keeps a short block on one page.
function fitCode() {
  for (const code of document.querySelectorAll("pre")) {
    const lines = code.textContent.split("\n");
    const columns = Math.min(MOST_COLUMNS, Math.max(COLUMNS, ...lines.map(line => line.length)));
    code.style.setProperty("--scale", COLUMNS / columns);
    if (lines.length <= UNBROKEN_LINES) (code.closest(".cell_input") ?? code.parentElement).classList.add("short");
  }
}

// A line may break after any formula, even before a comma, unless the two share an unbreakable span.
function bindPunctuation() {
  for (const formula of document.querySelectorAll("span.math")) {
    const after = formula.nextSibling, signs = after?.nodeValue?.match(/^[,.;:?)]+/);
    if (signs) {
      after.splitText(signs[0].length);
      formula.append(after);
    }
  }
}

// Shrinks each formula and table that is wider than the text, and gives its place and its scale.
async function fitToPage() {
  fitCode();
  await MathJax.startup.promise;
  bindPunctuation();
  document.body.getBoundingClientRect();  // a font is fetched only once the layout needs it
  await document.fonts.ready;
  const shrunk = [];
  for (const selector of ["mjx-math", "table"]) {
    // Measure all before changing any, or the whole book is laid out anew each time.
    const scales = [...document.querySelectorAll(selector)].map(item => [item, room(item) / item.getBoundingClientRect().width]);
    for (const [item, scale] of scales.filter(([, scale]) => scale < 0.999)) {
      item.style.zoom = 0.98 * scale;
      shrunk.push([item.parentElement.closest("section[id], article").id, scale]);
    }
  }
  return shrunk;
}

function room(item) {
  const block = item.parentElement.closest("p, li, div, figcaption, section, article");
  const style = getComputedStyle(block);
  return block.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
}

function fillPageNumbers(numbers) {
  for (const blank of document.querySelectorAll(".page-number")) {
    if (!(blank.dataset.of in numbers)) throw new Error(`${blank.dataset.of} is on no page`);
    blank.textContent = numbers[blank.dataset.of];
  }
}
