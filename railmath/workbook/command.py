"""``railmath lab``: a working copy of the book in JupyterLab."""

import os
import signal
import subprocess
import sys
from dataclasses import asdict
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from railmath.cli.options import JsonOption
from railmath.cli.terminal import print_json, say
from railmath.errors import InputError
from railmath.workbook.files import copy_workbook

__all__ = ["command"]


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where your copy goes; it is created if need be.")],
    start: Annotated[bool, typer.Option("--start/--no-start", help="Start JupyterLab, or only copy.")] = True,
    browser: Annotated[bool, typer.Option("--browser/--no-browser", help="Let JupyterLab open a browser.")] = True,
    as_json: JsonOption = False,
    student: Annotated[
        bool, typer.Option("--student", help="Leave out the solutions; each exercise gets an empty cell and a check.")
    ] = False,
) -> None:
    """Copy the chapters to a folder, and open them in JupyterLab.

    The example files are copied too. A file that you have changed is never replaced; delete it to get the shipped one
    back. With --json the command only copies.

    Example: railmath lab workbook
    """
    folder = Path(os.path.expanduser(folder))
    copy = copy_workbook(folder, student=student)
    if as_json:
        print_json({"folder": str(folder), **asdict(copy)})
        return
    say(f"{folder}: {len(copy.copied)} files copied, {len(copy.unchanged)} already there")
    for name in copy.kept:
        say(f"Kept your version of {name}")
    if start:
        _start_jupyter(folder, browser)


def _start_jupyter(folder: Path, browser: bool) -> None:
    if missing := [name for name in ("jupyterlab", "ipywidgets") if find_spec(name) is None]:
        raise InputError(f"the files are there, but Jupyter is not; run `python -m pip install {' '.join(missing)}`")
    words = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder.resolve()}"]
    if not browser:
        words.append("--no-browser")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        words.append("--allow-root")  # as in a container, where there is no other user
    with subprocess.Popen(words) as server:
        # Ctrl-C reaches Jupyter too, which asks before it stops; a request to end is passed on.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    raise typer.Exit(server.returncode)
