"""The API reference as a reader gets it."""

import importlib
import re
from functools import cache

import pytest

from derivations.generate import subjects
from tests.course.site import ROOT, assert_typeset

LISTED = (ROOT / "docs/book/public-modules.txt").read_text().split()
MODULES = [*LISTED, *(f"derivations.{subject}" for subject in subjects())]
NOISE = r"<factory>|Alias for field|model_config|object at 0x|:[a-z]+:`|``|\w\.railmath\.|None\[(?!source)"


@cache
def source_lines(name):
    return (ROOT / name).read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("module", MODULES)
def test_every_entry_has_its_meaning_and_a_link_to_its_own_line(book, module):
    soup = pytest.importorskip("bs4").BeautifulSoup((book / f"api/{module}.html").read_text("utf-8"), "html.parser")
    entries = {entry["id"]: entry for entry in soup.article.find_all("dt", class_="sig")}
    for name, entry in entries.items():
        meaning = entry.find_next_sibling("dd").find("p", recursive=False)
        assert meaning and not meaning.get_text().startswith("A kind of"), f"{name} is bare"
        link = entry.find(class_="viewcode-link").parent["href"]
        file, line = re.fullmatch(r"\.\./(.*)\.html#line-(\d+)", link).groups()
        assert re.search(rf"\b{name.rpartition('.')[2]}\b", source_lines(file)[int(line) - 1]), link
    assert re.findall(NOISE, soup.article.get_text()) == []

    door, elsewhere = importlib.import_module(module), {term.get_text() for term in soup.select("dl.simple > dt")}
    for name in set(door.__all__) - elsewhere:
        fields = getattr(getattr(door, name), "__dict__", {}).get("__annotations__", {})
        fields = [field for field in fields if isinstance(getattr(door, name), type) and not field.startswith("_")]
        assert {f"{module}.{name}", *(f"{module}.{name}.{field}" for field in fields)} <= set(entries)


def test_a_field_is_explained_and_leads_to_its_source(book, visit):
    page = visit(book / "api/railmath.gradient.html")
    inherited = page.locator('[id="railmath.gradient.Cheapest.speed_kmh"]')
    assert "km/h" in inherited.locator("+ dd").text_content()
    inherited.get_by_text("[source]").click()
    assert page.locator(":target").text_content().strip().startswith("speed_kmh:")


@pytest.mark.parametrize("subject", ["braeuler", "hartmann", "running"])
def test_no_step_is_cut_off_at_the_edge_of_the_page(book, visit, subject):
    page = visit(book / f"api/derivations.{subject}.html")
    page.set_viewport_size({"width": 960, "height": 800})
    assert_typeset(page, "article")
    room = page.locator("article").bounding_box()["width"]
    assert max(page.locator("mjx-math").evaluate_all("all => all.map(one => one.offsetWidth)")) <= room


def test_plain_text_gets_its_exponents_and_keeps_a_unit_with_its_number(book):
    assert "u<sup>α</sup>" in (book / "api/railmath.ideal.html").read_text("utf-8")
    assert "300\N{NO-BREAK SPACE}m at 30\N{NO-BREAK SPACE}km/h" in (book / "api/railmath.running.html").read_text(
        "utf-8"
    )
