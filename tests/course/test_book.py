"""The book, opened in a real browser."""

import pytest

from railmath.papers import PAPER_NAMES, audit_paper
from tests.course.site import CHAPTERS, assert_typeset


def test_there_are_at_least_twelve_chapters_in_one_order():
    assert [int(name[:2]) for name in CHAPTERS] == list(range(len(CHAPTERS)))
    assert len(CHAPTERS) >= 12


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_is_typeset_and_its_solutions_fold_out(book, visit, chapter):
    page = visit(book / "notebooks" / f"{chapter}.html")
    assert_typeset(page, "article")
    solution = page.locator(".tag_solution").first
    assert not solution.locator("pre").first.is_visible()
    solution.locator("summary").click()
    assert solution.locator("pre").first.is_visible()


def test_the_errata_give_every_finding(book, visit):
    text = visit(book / "errata.html").locator("article").text_content()
    assert all(f.evidence in text for name in PAPER_NAMES for f in audit_paper(name, prove=False).findings)


def test_the_manual_and_the_reference_need_no_network(book, visit):
    pages = [book / "index.html", *sorted(book.glob("docs/*.html")), book / "api/railmath.ideal.html"]
    texts = [visit(path).locator("article").text_content() for path in pages]
    assert all(texts) and "ideal_time" in texts[-1]


def test_a_chapter_shows_its_code_and_leads_to_its_source_and_its_steps(book, visit):
    page = visit(book / "notebooks/02-klein-substitutions.html")
    assert page.locator("pre", has_text="sp.solve(equations, unknowns)").is_visible()
    assert not page.locator(".tag_check pre").first.is_visible() and page.locator("p.check").first.is_visible()
    page.get_by_role("link", name="derivations/klein/substitution.py").click()
    assert '"eq16a"' in page.locator("article").text_content()
    assert "eq16a" in visit(book / "api/derivations.klein.html").locator("article").text_content()
