"""The notebooks to take away, in both editions: each by itself, and all in one archive."""

import json
import re
import shutil
import tempfile
from pathlib import Path

from book_parts import write
from railmath.workbook.files import copy_workbook

LOCAL_LINK = re.compile(r"\[([^\]\[]+)\]\((?!https?:|#)[^)\s]+\.(?:ipynb|md|py)(?:#[^)\s]*)?\)")


def write_downloads(folder: Path) -> None:
    for edition, ending in (("full", ""), ("student", "-student")):
        with tempfile.TemporaryDirectory() as scratch:
            workbook = Path(scratch, f"railmath-{edition}")
            copy_workbook(workbook, student=edition == "student")
            shutil.make_archive(str(folder.resolve() / workbook.name), "zip", scratch, workbook.name)
            for path in workbook.glob("*.ipynb"):
                write(folder / f"{path.stem}{ending}.ipynb", _standing_alone(path))


def _standing_alone(path: Path) -> str:
    """A single notebook has no neighbours, so a link to one becomes its plain text."""
    notebook = json.loads(path.read_bytes())
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = LOCAL_LINK.sub(r"\1", "".join(cell["source"]))
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
