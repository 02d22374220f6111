"""The browser that prints the PDF and that the tests drive."""

import os
import shutil
from pathlib import Path

from playwright.sync_api import Browser, Playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge")
ON_A_MAC = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"


class NoBrowser(Exception):
    """Says how to get one."""


def launch(playwright: Playwright) -> Browser:
    if named := os.environ.get("CHROMIUM"):
        program = shutil.which(named)
        if program is None:
            raise NoBrowser(f"CHROMIUM is set to {named}, which is no program.")
    else:
        program = next(filter(None, map(shutil.which, (*NAMES, ON_A_MAC, playwright.chromium.executable_path))), None)
    if program is None:
        raise NoBrowser(
            "Neither Chromium nor Chrome was found. Install one, run `.venv/bin/playwright install chromium`, "
            "or set CHROMIUM to the program's path."
        )
    return playwright.chromium.launch(executable_path=Path(program), args=["--disable-quic"])
