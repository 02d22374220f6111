"""Print the book as one PDF. It needs Chromium or Chrome, and no TeX."""

import argparse
import io
import sys
import tempfile
from pathlib import Path

from book_parts import volume, write
from book_parts.browser import NoBrowser, launch
from playwright.sync_api import Browser, Page, sync_playwright
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit

OLDEST_BROWSER = 131
"""The first Chromium that prints page numbers from a style sheet."""
SMALLEST_SCALE = 0.6


def print_book(browser: Browser, site: Path, wanted: list[str] | None = None) -> bytes:
    pages, tab = volume.read_pages(site, wanted), browser.new_page(offline=True)
    with tempfile.TemporaryDirectory() as scratch:
        write(joined := Path(scratch, "book.html"), volume.document(site, pages))
        tab.emulate_media(media="print", color_scheme="light")
        tab.goto(joined.as_uri(), timeout=0)
        for place, scale in tab.evaluate("fitToPage()"):
            if scale < SMALLEST_SCALE:
                print(f"{place}: a formula or table is so wide that it is printed at {scale:.0%}", file=sys.stderr)
        printed = _with_page_numbers(tab)
    tab.close()
    return _with_bookmarks(printed, pages)


def _with_page_numbers(tab: Page) -> PdfReader:
    """Only a print tells on which page a place lies. A number takes a fixed width, so it moves nothing."""
    draft = PdfReader(io.BytesIO(tab.pdf(prefer_css_page_size=True)))
    numbers = {name[1:]: draft.get_destination_page_number(at) + 1 for name, at in draft.named_destinations.items()}
    tab.evaluate("fillPageNumbers", numbers)
    return PdfReader(io.BytesIO(tab.pdf(prefer_css_page_size=True, print_background=True)))


def _with_bookmarks(printed: PdfReader, pages: list[volume.Page]) -> bytes:
    places, writer, parts = printed.named_destinations, PdfWriter(printed, incremental=True), {"": None}

    def bookmark(title: str, id: str, parent: object = None, *, is_open: bool = False) -> object:
        at = places[f"/{id}"]
        number = printed.get_destination_page_number(at)
        return writer.add_outline_item(
            title=title, page_number=number, parent=parent, fit=Fit.xyz(top=at.top), is_open=is_open
        )

    bookmark("Contents", "contents")
    for page in pages:
        if page.part not in parts:
            parts[page.part] = bookmark(page.part, page.id, is_open=True)
        parent = bookmark(page.title, page.id, parts[page.part])
        for id, title in page.sections.items():
            bookmark(title, id, parent)
    writer.metadata = {"/Title": volume.TITLE, "/Author": "The railmath developers"}
    writer.page_mode = "/UseOutlines"
    writer.write(result := io.BytesIO())
    return result.getvalue()


def build(target: Path, site: Path | None, wanted: list[str] | None) -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        try:
            browser = launch(playwright)
        except NoBrowser as error:
            sys.exit(f"The PDF needs a browser. {error}")
        if int(browser.version.split(".")[0]) < OLDEST_BROWSER:
            sys.exit(f"The PDF needs Chromium or Chrome {OLDEST_BROWSER} or later, and this is {browser.version}.")
        if site is None:
            import build_book  # it takes seconds to load

            if status := build_book.build(site := Path(scratch), for_print=True):
                sys.exit(status)
        write(target, print_book(browser, site, wanted))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--site", type=Path, help="a site that build_book.py has made; by default one is built")
    parser.add_argument("--pages", nargs="+", metavar="ADDRESS", help="only these, such as notebooks/07 or errata")
    given = parser.parse_args()
    if given.site and not (given.site / "index.html").is_file():
        parser.error(f"{given.site} holds no book")
    build(given.file, given.site, given.pages)
    print(f"The PDF is at {given.file}")
