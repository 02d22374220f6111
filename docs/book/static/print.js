// What build_pdf.py has the browser do before it prints.

// Shrinks each formula and table that is wider than the text, and gives its place and its scale.
async function fitToPage() {
  await MathJax.startup.promise;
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
