"""Whether the slides of a deck, open in a browser, can be read from the back of a room."""

import re

from railmath.display.figures import DRAWN_DPI

MOST_WORDS, LEAST_WORDS_OF_NOTES, MOST_LETTERS_IN_A_HEADING = 45, 15, 60
LEAST_TYPE_PX = 24
LEAST_PX_PER_INCH = 115
"""Of a figure, on a slide 720 px high: its labels of 9.5 pt are then 15 px tall."""

_MEASURE = """() => Reveal.getSlides().map((slide, index) => {
    Reveal.slide(index, 0, 99);
    const scale = Reveal.getScale(), frame = slide.getBoundingClientRect(), body = slide.querySelector(".body");
    const boxes = [...body.querySelectorAll("p, li, table, pre, img, label > *, mjx-container > svg")]
        .map(node => node.getBoundingClientRect()).filter(box => box.width);
    const words = body.cloneNode(true);
    words.querySelectorAll("mjx-container, figure, table, pre").forEach(node => node.remove());
    const withText = [...body.querySelectorAll(":not(figcaption, sub, sup, mjx-container *)")]
        .filter(node => [...node.childNodes].some(child => child.nodeType == Node.TEXT_NODE && child.data.trim()));
    const heading = slide.querySelector("h1, h2").cloneNode(true);
    heading.querySelectorAll("mjx-container").forEach(node => node.replaceWith("x"));
    return {
        heading: heading.textContent,
        text: words.textContent,
        notes: slide.querySelector(".notes").textContent,
        too_wide: Math.max(0, ...boxes.map(box => (box.right - frame.right) / scale),
            ...[...body.querySelectorAll("pre")].map(code => code.scrollWidth - code.clientWidth)),
        too_tall: Math.max(0, ...boxes.map(box => box.bottom - frame.bottom)) / scale,
        least_type: Math.min(99, ...withText.map(node => parseFloat(getComputedStyle(node).fontSize))),
        pictures: [...body.querySelectorAll("img")].map(image =>
            Math.min(image.clientWidth / image.naturalWidth, image.clientHeight / image.naturalHeight)),
        has_more_than_text: !!body.querySelector("figure, table, pre"),
        has_slider: !!body.querySelector("input"),
        pauses: body.querySelectorAll(".fragment").length,
        revealed_formulas: body.querySelectorAll(".fragment mjx-container").length,
    };
})"""


def faults_of_deck(page):
    slides = page.evaluate(_MEASURE)
    faults = [
        f"slide {number} ({slide['heading']}): {fault}"
        for number, slide in enumerate(slides, start=1)
        for fault in _faults_of_slide(slide)
    ]
    if not slides[1]["pictures"]:
        faults.append("the slide after the title is no figure")
    if not any(slide["revealed_formulas"] for slide in slides):
        faults.append("no derivation is revealed step by step")
    return faults


def _faults_of_slide(slide):
    words = len(re.findall(r"[^\W\d_]+(?:['’-]\w+)*", slide["text"]))
    if slide["too_wide"] > 1 or slide["too_tall"] > 1:
        yield f"is {slide['too_wide']:.0f} px too wide and {slide['too_tall']:.0f} px too tall"
    if words > MOST_WORDS:
        yield f"has {words} words"
    if words < 3 and not slide["has_more_than_text"]:
        yield "has a formula without words"
    if len(slide["heading"]) > MOST_LETTERS_IN_A_HEADING:
        yield "has too long a heading"
    if len(re.sub(r"Figure \d+\.\d+\. .*", "", slide["notes"]).split()) < LEAST_WORDS_OF_NOTES:
        yield "has too few notes"
    if slide["least_type"] < LEAST_TYPE_PX:
        yield f"has type of {slide['least_type']:.0f} px"
    if len(slide["pictures"]) > 1:
        yield "has more than one figure"
    for scale in slide["pictures"]:
        if scale * DRAWN_DPI < LEAST_PX_PER_INCH:
            yield f"shows its figure at {scale * DRAWN_DPI:.0f} px an inch; use less text, or a crop"
    if "slider" in f"{slide['heading']} {slide['text']} {slide['notes']}".lower() and not slide["has_slider"]:
        yield "speaks of a slider that is not there"
