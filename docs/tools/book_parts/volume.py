"""The site's pages joined into one document for print, with the solutions at the back."""

import ast
import html
import json
import posixpath
import re
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit

from bs4 import BeautifulSoup, Tag

TITLE, SUBTITLE = "Classic railway dynamics", "Derived in SymPy, checked number by number, and run on your own trains"
DOCUMENT = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>{title}</title>
<link rel="stylesheet" href="{site}/_static/pygments.css">
<link rel="stylesheet" href="{site}/_static/print.css">
<style>{running_heads}</style>
<script src="{site}/_static/print.js"></script>
<script src="{site}/_static/mathjax/tex-chtml.js"></script>
<body data-theme="light">
<header class="title-page">
<h1>{title}</h1><p>{subtitle}</p>{picture}<p>railmath {version}<br>The railmath developers</p>
</header>
<nav id="contents"><h1>Contents</h1>{contents}</nav>
{pages}
<div hidden>{targets}</div>
</body>
</html>
"""


@dataclass
class Page:
    """A chapter, a page of the manual, or the like."""

    part: str
    id: str
    title: str
    article: Tag
    sections: dict[str, str] = field(init=False)
    """The titles of its sections, by their ids."""

    def __post_init__(self) -> None:
        self.sections = {heading.parent["id"]: heading.get_text() for heading in self.article.select("section > h2")}


def read_pages(site: Path, wanted: list[str] | None = None) -> list[Page]:
    """The pages in the order of the site's sidebar, without the API reference; or those whose address begins so."""
    listed, part = [("", "index.html")], ""
    for entry in _parse(site / "index.html").select(".sidebar-tree .caption, .sidebar-tree .toctree-l1 > a"):
        if entry.name != "a":
            part = entry.get_text()
        elif not entry["href"].startswith("api/"):
            listed.append((part, entry["href"]))
    pages = [_page(site, part, address) for part, address in listed if address.startswith(tuple(wanted or [""]))]
    if chapters := [page for page in pages if page.article.select_one(".tag_solution")]:
        pages.insert(pages.index(chapters[-1]) + 1, _solutions(chapters))
    ids = {page.id for page in pages} | {tag["id"] for page in pages for tag in page.article.select("[id]")}
    for link in (link for page in pages for link in page.article.select("a[href^='#']")):
        if link["href"][1:] not in ids:  # it leads to something that only the site has
            link.unwrap()
    return pages


def document(site: Path, pages: list[Page]) -> str:
    contents, heads, part = [], [], ""
    for page in pages:
        if page.part != part:
            contents.append(f"<h2>{html.escape(part := page.part)}</h2>")
        contents.append(f'<a href="#{page.id}"><span>{html.escape(page.title)}</span>{_page_number(page.id)}</a>')
        words = json.dumps(page.title, ensure_ascii=False)
        heads.append(f"#{page.id} {{ page: {page.id}; }} @page {page.id} {{ @top-right {{ content: {words}; }} }}")
    picture = site / "_images/front.png"
    return DOCUMENT.format(
        title=TITLE,
        subtitle=SUBTITLE,
        version=version("railmath"),
        site=site.resolve().as_uri(),
        picture=f'<img alt="" src="{picture.resolve().as_uri()}">' if picture.exists() else "",
        running_heads="\n".join(heads),
        contents="\n".join(contents),
        pages="\n".join(f'<article id="{page.id}">{page.article.decode_contents()}</article>' for page in pages),
        # The browser tells the page of a place only if something links to it.
        targets="".join(f'<a href="#{id}"></a>' for id in ["contents", *(id for p in pages for id in p.sections)]),
    )


def _parse(path: Path) -> BeautifulSoup:
    return _fragment(path.read_text(encoding="utf-8"))


def _fragment(markup: str) -> BeautifulSoup:
    return BeautifulSoup(markup, "html.parser")


def _id(address: str, fragment: str = "") -> str:
    return re.sub(r"[^A-Za-z0-9]", "-", address.removesuffix(".html") + (f"--{fragment}" if fragment else ""))


def _page_number(id: str) -> str:
    return f'<span class="page-number" data-of="{id}">000</span>'


def _page(site: Path, part: str, address: str) -> Page:
    article, folder = _parse(site / address).article, posixpath.dirname(address)
    for code in article.select(".tag_hide-input:not(.tag_imports, .tag_check, .tag_figure) .cell_input"):
        comment, before = re.match(r"\s*# (.+)", code.get_text()), code.find_previous("p", class_=False)
        if comment and re.search(r"folded\s+cell", before.get_text()):  # leave the text something to point at
            code.replace_with(_fragment(f'<p class="folded">Folded cell: {html.escape(comment[1])}</p>'))
    for unwanted in article.select(
        ".web-only, .headerlink, .tag_hide-input:not(.tag_imports) .cell_input, .hide > summary"
    ):
        unwanted.extract()
    for ledger in article.select(".errata details:has(table):not(.finding *)"):  # they would fill a hundred pages
        ledger.extract()
    for imports in article.select(".tag_imports pre"):  # with a line for each name they would fill half a page
        imports.string = re.sub(r",\n\)", ")", imports.get_text()).replace("(\n    ", "(").replace(",\n    ", ", ")
    for fold in article.select("details.hide"):
        fold.unwrap()
    for fold in article.select("details"):
        fold["open"] = ""
    for tag in article.select("[id]:not(svg *)"):
        tag["id"] = _id(address, tag["id"])
    for image in article.select("img[src]:not([src^='data:'])"):
        image["src"] = (site / folder / image["src"]).resolve().as_uri()
    for link in article.select("a[href]"):
        target = urlsplit(link["href"])
        if not target.scheme:
            home = posixpath.normpath(posixpath.join(folder, target.path)) if target.path else address
            link["href"] = "#" + _id(home, target.fragment)
    for link in article.select(".errata details li > a[href^='#']"):
        link.append(_fragment(f' <span class="pointer">(page&nbsp;{_page_number(link["href"][1:])})</span>'))
    if address == "index.html":
        article.h1.string = "About this book"  # its own heading is on the title page
    return Page(part, _id(address), article.h1.get_text(), article)


def _solutions(chapters: list[Page]) -> Page:
    """Move the solutions out of the chapters, and leave the page of each beneath its exercise."""
    sections = []
    for chapter in chapters:
        moved = []
        for count, solution in enumerate(chapter.article.select(".tag_solution"), start=1):
            task, answer = f"{chapter.id}--task-{count}", f"{chapter.id}--solution-{count}"
            there = f'<a href="#{answer}">Solution on page {_page_number(answer)}</a>'
            back = f'<a class="pointer" href="#{task}">set on page {_page_number(task)}</a>'
            solution.replace_with(_fragment(f'<p class="pointer" id="{task}">{there}</p>'))
            _keep_the_working(solution.select_one(".cell_input"))
            moved.append(f'<h3 id="{answer}">Exercise {count} {back}</h3>{solution}')
        heading = f"<h2>{html.escape(chapter.title)}</h2>"
        sections.append(f'<section id="{chapter.id}--solutions">{heading}{"".join(moved)}</section>')
    title = "Solutions to the exercises"
    return Page(chapters[0].part, "solutions", title, _fragment(f"<h1>{title}</h1>{''.join(sections)}"))


def _keep_the_working(code: Tag) -> None:
    """Leave out of a solution's code its checks, its hints, and the sentences that are printed beneath it anyway."""
    lines, kept = code.pre.decode_contents().split("\n"), []
    block = ast.parse(code.pre.get_text()).body[-1]
    start = block.lineno
    for statement in block.body:
        if not ast.unparse(statement).startswith(("answer(", "say(", "with check(")):
            kept += lines[start : statement.end_lineno]
        start = statement.end_lineno
    if kept:
        working = "\n".join(line.removeprefix("    ") for line in kept).strip()
        code.pre.replace_with(_fragment(f"<pre>{working}</pre>"))
    else:
        code.extract()
