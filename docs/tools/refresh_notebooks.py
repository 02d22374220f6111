"""Execute notebooks in place and tidy their metadata: ``python docs/tools/refresh_notebooks.py NOTEBOOK...``."""

import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from railmath.display.checks import STRICT

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def tidy(cell: nbformat.NotebookNode, number: int) -> None:
    """Settings for JupyterLab, the book and nbval, from the cell's tag."""
    tags = cell.metadata.get("tags", [])
    cell.id = f"cell-{number}"
    cell.metadata = {"tags": tags} if tags else {}
    if "hide-input" in tags:
        cell.metadata["jupyter"] = {"source_hidden": True}
    if "law" in tags:
        cell.metadata = {"tags": ["law"]}
    if "check" in tags:
        cell.metadata = {
            "tags": ["check", "hide-input"],
            "jupyter": {"source_hidden": True},
            "mystnb": {"code_prompt_show": "Show the check", "code_prompt_hide": "Hide the check"},
        }
    if "figure" in tags:
        cell.metadata = {"tags": ["figure", "hide-input"], "jupyter": {"source_hidden": True}}
    if "solution" in tags:
        cell.metadata = {
            "tags": ["solution", "hide-cell"],
            "jupyter": {"source_hidden": True},
            "mystnb": {"code_prompt_show": "Show the solution", "code_prompt_hide": "Hide the solution"},
        }
    if "slider" in tags:
        cell.metadata = {"tags": ["slider", "nbval-ignore-output", "remove-output"]}
        cell.outputs = []  # a stored widget is dead without its kernel


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, kernel_name="python3", coalesce_streams=True, resources={"metadata": {"path": path.parent}}
    ).execute()
    notebook.metadata, notebook.nbformat_minor = METADATA, 5
    for number, cell in enumerate(notebook.cells, start=1):
        tidy(cell, number)
    nbformat.write(nbformat.from_dict(notebook), path)


if __name__ == "__main__":
    os.environ[STRICT] = "1"
    for name in sys.argv[1:]:
        refresh(Path(name))
