"""What the tests of the book and of the decks share."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CHAPTERS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))


def build(script, target, *options):
    pytest.importorskip("myst_nb", reason="needs the extra `book`")
    command = [sys.executable, ROOT / "docs/tools" / script, target, *options]
    outcome = subprocess.run(command, capture_output=True, text=True)
    assert outcome.returncode == 0, outcome.stderr
    return target


def assert_typeset(page, content):
    assert page.locator("mjx-container").count() > 0
    assert page.locator("mjx-merror, [data-mjx-error], [mathcolor=red]").count() == 0
    prose = page.evaluate(
        """selector => {
            const copy = document.querySelector(selector).cloneNode(true);
            copy.querySelectorAll("pre, code, mjx-container").forEach(node => node.remove());
            return copy.textContent;
        }""",
        content,
    )
    assert re.findall(r"\$|\\[A-Za-z(\[{]", prose) == []
