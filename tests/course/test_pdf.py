"""The PDF, printed from a small part of the book."""

import io
import os
import re
import subprocess
import sys

import pytest

from tests.course.site import ROOT


@pytest.fixture(scope="module")
def build_pdf():
    pytest.importorskip("pypdf", reason="needs the extra `book`")
    return pytest.importorskip("build_pdf")


@pytest.fixture(scope="module")
def pdf(build_pdf, book, browser):
    return build_pdf.PdfReader(io.BytesIO(build_pdf.print_book(browser, book, ["notebooks/00", "docs/bibliography"])))


@pytest.fixture(scope="module")
def texts(pdf):
    return [" ".join(page.extract_text().split()) for page in pdf.pages]


def test_the_contents_and_the_bookmarks_give_the_right_pages(pdf, texts):
    assert texts[0].startswith("Classic railway dynamics")
    marks = {mark.title: pdf.get_destination_page_number(mark) + 1 for mark in flat(pdf.outline)}
    for title in ("0. SymPy on a braking train", "Solutions to the exercises", "Bibliography"):
        number = int(re.search(rf"{title} ?(\d+)", texts[1])[1])
        assert texts[number - 1].startswith(f"{title} {number} ")  # the running head and the page's number
    assert marks["Bibliography"] == number and "Exercise 1." in " ".join(texts[marks["Exercises"] - 1 :][:2])


def flat(outline):
    return [mark for entry in outline for mark in (flat(entry) if isinstance(entry, list) else [entry])]


def test_a_solution_is_at_the_back_on_the_page_that_its_exercise_names(texts):
    task = next(text for text in texts if "Solution on page" in text)
    number = int(re.search(r"Solution on page ?(\d+)", task)[1])
    assert "to_rest" in texts[number - 1] and not any("to_rest" in text for text in texts[: number - 1])


def test_a_solution_shows_its_working_without_hints_and_says_each_sentence_once(texts):
    whole = " ".join(texts)
    assert "hint=" not in whole and whole.count("The distance to a stop must equal") == 1


def test_formulas_are_typeset_and_links_stay_inside(pdf, texts):
    assert not any(re.search(r"\\\(|\\\[|\\frac", text) for text in texts)
    links = [note.get_object() for page in pdf.pages for note in page.annotations or []]
    inner = {link["/Dest"] for link in links if "/Dest" in link}
    assert len(inner) > 5 and inner <= set(pdf.named_destinations)
    assert all(link["/A"]["/URI"].startswith("https:") for link in links if "/Dest" not in link)


def test_a_wide_formula_and_a_wide_table_are_shrunk_to_the_text(book, visit, tmp_path):
    static, terms = (book / "_static").as_uri(), [f"x_{{{index}}}" for index in range(40)]
    (tmp_path / "wide.html").write_text(
        f'<!doctype html><link rel="stylesheet" href="{static}/print.css"><script src="{static}/print.js"></script>'
        f'<script src="{static}/mathjax/tex-chtml.js"></script><article><div class="math">\\[{"+".join(terms)}\\]</div>'
        f"<table><tr><td>{'<td>'.join(terms)}</table></article>"
    )
    page = visit(tmp_path / "wide.html")
    assert len(page.evaluate("fitToPage()")) == 2
    room = page.locator("article").bounding_box()["width"]
    assert all(0.8 * room < page.locator(item).bounding_box()["width"] <= room for item in ("mjx-math", "table"))


def test_without_a_browser_the_message_says_so(build_pdf, tmp_path):
    command = [sys.executable, ROOT / "docs/tools/build_pdf.py", tmp_path / "book.pdf"]
    outcome = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"CHROMIUM": "no-such-browser"})
    assert outcome.returncode == 1
    assert outcome.stderr == "The PDF needs a browser. CHROMIUM is set to no-such-browser, which is no program.\n"
