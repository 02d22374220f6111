"""The book's pages, opened in a real browser."""

import json
import re
import zipfile
from urllib.parse import unquote, urlsplit

import pytest

from railmath.papers import PAPER_NAMES, audit_paper, load_paper
from tests.course.site import CHAPTERS, ROOT, assert_typeset

FIGURES = """() => [...document.querySelectorAll("article img")].filter(one => one.checkVisibility()).map(image => ({
    id: image.closest("figure")?.id,
    caption: image.closest("figure")?.querySelector("figcaption").textContent.trim(),
    alt: image.alt,
    loaded: image.naturalWidth > 0,
}))"""


def stored(chapter):
    return json.loads((ROOT / "notebooks" / f"{chapter}.ipynb").read_bytes())["cells"]


def tagged(cells, tag):
    return [cell for cell in cells if tag in cell["metadata"].get("tags", [])]


def assert_figures(page, cells):
    outputs = [output.get("metadata", {}) for cell in cells for output in cell.get("outputs", [])]
    wanted = [metadata["figure"] for metadata in outputs if "figure" in metadata]
    for shown, figure in zip(page.evaluate(FIGURES), wanted, strict=True):
        assert shown["id"] == "figure-" + figure["number"].replace(".", "-")
        assert shown["caption"].startswith(f"Figure {figure['number']}. ")
        assert shown["alt"].split() == figure["alt"].split() and shown["loaded"]
    assert "The picture in words" not in page.locator("article").text_content()


def assert_slides(slider):
    """Each control, moved by the keyboard, changes its readout and the picture, and moved back restores them."""

    def state():
        return slider.evaluate("""async slider => {
            const picture = slider.querySelector("img");
            await picture.decode();
            return {
                shown: slider.querySelector(".slider-message").textContent || picture.src,
                readouts: [...slider.querySelectorAll("output")].map(readout => readout.value),
                size: [picture.naturalWidth, picture.naturalHeight],
            };
        }""")

    def content(shown):
        return open_uri(shown) if shown.startswith("file:") else shown

    start = state()
    for index, control in enumerate(slider.get_by_role("slider").all()):
        keys = ["ArrowLeft", "ArrowRight"] if control.input_value() != "0" else ["ArrowRight", "ArrowLeft"]
        control.press(keys[0])
        moved = state()
        assert content(moved["shown"]) != content(start["shown"]) and moved["size"] == start["size"]
        assert moved["readouts"][index] != start["readouts"][index]
        control.press(keys[1])
        assert state() == start


def open_uri(uri):
    return (ROOT / unquote(urlsplit(uri).path)).read_bytes()


def test_there_are_at_least_twelve_chapters_in_one_order():
    assert [int(name[:2]) for name in CHAPTERS] == list(range(len(CHAPTERS)))
    assert len(CHAPTERS) >= 12


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_has_its_formulas_figures_sliders_and_folded_solutions(book, visit, chapter):
    page, cells = visit(book / "notebooks" / f"{chapter}.html"), stored(chapter)
    assert_typeset(page, "article")
    assert_figures(page, cells)
    sliders = page.locator("figure .slider").all()
    assert len(sliders) == len(tagged(cells, "slider"))
    for slider in sliders:
        assert_slides(slider)

    solutions = page.locator(".tag_solution")
    assert solutions.all_inner_texts() == ["Show the solution"] * len(tagged(cells, "solution"))
    solutions.first.locator("summary").click()
    assert solutions.first.locator("pre").first.is_visible() and solutions.first.locator(".cell_output").is_visible()


def test_the_mouse_moves_a_slider_and_a_print_shows_the_figure_as_it_began(book, visit):
    page = visit(book / "notebooks/02-klein-substitutions.html")
    figure = page.locator("figure:has(.slider)").first
    control, picture = figure.get_by_role("slider").first, figure.locator("img:visible")
    start, width = picture.get_attribute("src"), control.bounding_box()["width"]
    control.click(position={"x": 2 if control.input_value() != "0" else width - 2, "y": 8})
    moved = picture.get_attribute("src")
    page.emulate_media(media="print")
    assert moved != start and "_images/figure-2." in picture.get_attribute("src")
    assert figure.locator("input:visible").count() == 0


def test_a_chapter_shows_its_code_and_leads_to_its_figures_its_source_and_its_steps(book, visit):
    page = visit(book / "notebooks/02-klein-substitutions.html")
    assert page.locator("pre", has_text="sp.solve(equations, unknowns)").is_visible()
    assert not page.locator(".tag_check pre").first.is_visible() and page.locator("p.check").first.is_visible()
    page.get_by_role("link", name=re.compile(r"^[Ff]igure 2\.1$")).first.click()
    assert page.locator("figure:target figcaption").text_content().strip().startswith("Figure 2.1.")
    page.get_by_role("link", name="derivations/klein/substitution.py").click()
    assert '"eq16a"' in page.locator("article").text_content()
    assert "eq16a" in visit(book / "api/derivations.klein.html").locator("article").text_content()


def test_the_errata_give_every_finding(book, visit):
    text = visit(book / "errata.html").locator("article").text_content()
    assert all(f.evidence in text for name in PAPER_NAMES for f in audit_paper(name, prove=False).findings)


def test_the_manual_needs_no_network_and_describes_its_figures(book, visit):
    figures = [
        figure for path in [book / "index.html", *book.glob("docs/*.html")] for figure in visit(path).evaluate(FIGURES)
    ]
    assert all(figure["loaded"] and figure["id"] and len(figure["alt"].split()) >= 15 for figure in figures), figures
    assert len({figure["id"] for figure in figures}) == len(figures) > 2


def test_the_course_plan_has_every_chapter_and_its_deck_in_a_term(book, visit):
    rows = visit(book / "index.html").locator(".course-plan tbody tr").all()
    weeks = [int(row.locator("td").first.text_content()) for row in rows]
    assert weeks == sorted(weeks) and set(weeks) == set(range(1, 15))
    for row, chapter in zip(rows, CHAPTERS, strict=True):
        links = row.locator("a").evaluate_all("links => links.map(link => link.getAttribute('href'))")
        assert links == [f"notebooks/{chapter}.html", f"slides/{chapter}.html", f"notebooks/{chapter}.html#exercises"]
        assert row.locator("a").last.text_content() == f"1 to {len(tagged(stored(chapter), 'solution'))}"


def test_no_link_of_the_site_is_dead(book):
    pages = {path: path.read_text(encoding="utf-8") for path in book.rglob("*.html") if "_static" not in path.parts}
    places = {path: set(re.findall(r' id="([^"]+)"', text)) for path, text in pages.items()}
    links = {
        (path.parent, link if link[0] != "#" else path.name + link)
        for path, text in pages.items()
        for link in re.findall(r'<a [^>]*href="(?!https?:)([^"]+)"', text)
    }
    dead = []
    for folder, link in links:
        parts = urlsplit(unquote(link))
        target = (folder / parts.path).resolve()
        if not target.is_file() or (parts.fragment and parts.fragment not in places[target]):
            dead.append(f"{folder.name}: {link}")
    assert len(links) > 1000 and dead == []


@pytest.mark.parametrize("edition", ["full", "student"])
def test_the_downloads_are_notebooks_of_their_edition_without_dead_links(book, edition):
    nbformat = pytest.importorskip("nbformat")
    archive = zipfile.ZipFile(book / f"downloads/railmath-{edition}.zip")
    for chapter in CHAPTERS:
        name = f"{chapter}{'-student' if edition == 'student' else ''}.ipynb"
        assert f'href="../downloads/{name}" download' in (book / f"notebooks/{chapter}.html").read_text("utf-8")
        alone = json.loads((book / "downloads" / name).read_bytes())
        nbformat.validate(alone)
        assert bool(tagged(alone["cells"], "solution")) == (edition == "full")
        assert local_links(alone) == []
        together = json.loads(archive.read(f"railmath-{edition}/{chapter}.ipynb"))
        assert {f"railmath-{edition}/{link}" for link in local_links(together)} <= set(archive.namelist())


def local_links(notebook):
    prose = "\n".join("".join(cell["source"]) for cell in notebook["cells"] if cell["cell_type"] == "markdown")
    return re.findall(r"\]\((?!https?:)([\w./-]+\.\w+)[)#]", prose)


def test_the_bibliography_gives_the_title_that_each_audit_cites():
    text = " ".join((ROOT / "docs/bibliography.md").read_text(encoding="utf-8").split())
    for name in PAPER_NAMES:
        title = max(re.split(r"[,;.(“”']", load_paper(name).citation.split(" (")[0]), key=len).strip()
        assert title in text, name
