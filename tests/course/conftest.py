"""The book, built once as `make book` builds it, and a real browser that has no network."""

import os
from pathlib import Path

import pytest

from tests.course.site import build


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    """Set RAILMATH_BOOK to the folder of a finished site to test that one."""
    if ready := os.environ.get("RAILMATH_BOOK"):
        return Path(ready).resolve()
    return build("build_book.py", tmp_path_factory.mktemp("book"), "--few-frames", "--no-proofs")


@pytest.fixture(scope="session")
def browser():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        from book_parts.browser import NoBrowser, launch

        try:
            yield launch(playwright)
        except NoBrowser as error:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))


@pytest.fixture
def visit(browser):
    """Opens a file, and afterwards fails on any script error, missing file or request that left the folder."""
    page, faults = browser.new_page(offline=True), []
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    page.on("console", lambda message: message.type == "error" and faults.append(f"console: {message.text}"))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(f"outside request: {r.url}"))

    def open_file(path):
        page.goto(path.as_uri(), timeout=120_000)
        page.evaluate("window.MathJax?.startup?.promise.then(() => null)")
        return page

    yield open_file
    page.close()
    assert faults == []
