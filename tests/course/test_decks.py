"""Every slide of every deck, in a real browser."""

import pytest
from lecture import Chapter, LectureError, slides_of

from tests.course.legibility import faults_of_deck
from tests.course.site import CHAPTERS, ROOT, assert_typeset


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_deck_is_typeset_and_can_be_read_from_the_back(book, visit, chapter):
    page = visit(book / "slides" / f"{chapter}.html")
    assert_typeset(page, ".slides")
    assert faults_of_deck(page) == []


def test_a_key_reveals_the_next_step_and_a_slider_leaves_the_keys_free(book, visit):
    page = visit(book / "slides/07-braeuler-hyperbolas.html")
    go_to = "part => Reveal.slide(Reveal.getSlides().findIndex(slide => slide.querySelector(part)), 0, -1)"
    page.evaluate(go_to, ".fragment")
    step = page.locator(".present .fragment").first
    assert not step.is_visible()
    page.keyboard.press("ArrowRight")
    step.wait_for(state="visible")

    page.evaluate(go_to, "input")
    picture, control = page.locator(".present img"), page.locator(".present input").first
    before, place = picture.get_attribute("src"), page.evaluate("Reveal.getIndices().h")
    other_end = 3 if control.input_value() != "0" else control.bounding_box()["width"] - 3
    control.click(position={"x": other_end, "y": 5})
    assert picture.get_attribute("src") != before
    page.keyboard.press("ArrowLeft")
    assert page.evaluate("Reveal.getIndices().h") == place - 1


def test_the_speaker_sees_the_notes(book, visit):
    page = visit(book / "slides/00-sympy.html")
    notes = page.locator(".present .notes").text_content().split()[:5]
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    opened.value.locator(".speaker-controls-notes", has_text=" ".join(notes)).wait_for()


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ("@figure 0.99", "no figure 0.99"),
        ("@slider 0.1", "has no slider"),
        ("@result no such code", "0 cells hold"),
        ("@result sp.", "stands in just one"),
        ("@picture 0.1", "is none of"),
    ],
)
def test_a_lecture_that_names_what_its_chapter_lacks_is_refused(line, told):
    with pytest.raises(LectureError, match=f"slide “One idea”.*{told}"):
        slides_of(f"## One idea\n{line}\n", Chapter(ROOT / "notebooks/00-sympy.ipynb", {}))
