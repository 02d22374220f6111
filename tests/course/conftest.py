"""The book, built once as `make book` builds it, and a real browser that has no network."""

import os
import shutil

import pytest

from tests.course.site import build

BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def book(tmp_path_factory):
    return build("build_book.py", tmp_path_factory.mktemp("book"))


@pytest.fixture(scope="session")
def browser():
    program = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-quic"])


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
