"""``railmath new-paper``: a working miniature of a paper, to replace with one's own."""

import os
import shlex
from pathlib import Path
from typing import Annotated

import typer

from railmath.cli.options import JsonOption
from railmath.cli.terminal import print_json, say

__all__ = ["command"]

_PURPOSES = {
    "printed.csv": "the printed numbers",
    "derivation.py": "the law, and the steps that are proved from it",
    "recompute.py": "how each result is recomputed",
    "findings.py": "what the discrepancies mean",
    "__init__.py": "the title, the citation and your note on sources",
    "chapter.ipynb": "a chapter for Jupyter",
}


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where the paper goes; it is created if need be.")],
    as_json: JsonOption = False,
) -> None:
    """Start the audit of a paper of your own.

    This writes a small made-up paper to a folder, with printed numbers, their recomputation, a derivation, findings and
    a chapter. Replace its parts with yours, and audit it with `railmath verify DIR`. No existing file is replaced.

    Example: railmath new-paper brakes
    """
    from railmath.papers import PAPER_NAMES
    from railmath.papers.own import new_paper

    folder = Path(os.path.expanduser(folder))
    files = new_paper(folder)
    if as_json:
        print_json({"folder": str(folder), "files": files})
        return
    say(f"Wrote a miniature paper to {folder}:")
    for name, purpose in _PURPOSES.items():
        say(f"  {name:<15}{purpose}")
    path = f".{os.sep}{folder}" if str(folder).casefold() in PAPER_NAMES else str(folder)
    say(f"Next: railmath verify {shlex.quote(path)} --findings")
