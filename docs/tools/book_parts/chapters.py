"""A notebook as a page of the book."""

import base64
import re
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from book_parts import ROOT, write

LINKS = """<p class="chapter-links web-only">
<a href="../slides/{name}.html">Lecture slides</a>
<a href="../downloads/{name}-student.ipynb" download>Download the student's notebook</a>
<a href="../downloads/{name}.ipynb" download>Download it with solutions</a>
</p>
"""
SLIDER_NOTE = "{.print-only .slider-note}\nThe web edition and the notebook have a slider for this figure."


def notebooks(numbers: list[str] | None = None) -> list[Path]:
    """All chapters, or those with these numbers."""
    known = {path.name[:2]: path for path in sorted((ROOT / "notebooks").glob("[0-9][0-9]-*.ipynb"))}
    if unknown := [number for number in numbers or [] if number.zfill(2) not in known]:
        raise SystemExit(f"There is no chapter {unknown[0]}. The chapters are {', '.join(known)}.")
    return [known[number.zfill(2)] for number in numbers] if numbers else list(known.values())


def write_chapter(path: Path, source: Path) -> None:
    """Write the chapter for Sphinx: numbered, with its imports folded and its figures taken out of their cells."""
    notebook = nbformat.read(path, as_version=4)
    title, opening = notebook.cells[0].source.removeprefix("# ").split("\n", 1)
    notebook.cells[0].source = f"# {int(path.name[:2])}. {title}\n\n{LINKS.format(name=path.stem)}\n{opening}"
    notebook.cells = [part for cell in notebook.cells for part in _for_reading(cell, source / "notebooks")]
    (source / "notebooks").mkdir(exist_ok=True)
    nbformat.write(notebook, source / "notebooks" / path.name)


def _for_reading(cell: NotebookNode, folder: Path) -> list[NotebookNode]:
    tags = cell.metadata.get("tags", [])
    if "slider" in tags:
        return [new_markdown_cell(SLIDER_NOTE)]
    if cell.cell_type != "code":
        cell.source = re.sub(r"(\]\(\.\./derivations/[\w/]+\.py)\)", r"\1.html){.external}", cell.source)
    elif "solution" in tags:
        _unwrap(cell)
    elif cell.execution_count == 1 and not cell.outputs and "law" not in tags:
        prompts = {"code_prompt_show": "Show the imports", "code_prompt_hide": "Hide the imports"}
        cell.metadata = {"tags": ["imports", "hide-input"], "mystnb": prompts}
    elif any("figure" in output.get("metadata", {}) for output in cell.outputs):
        return list(_around_figures(cell, folder))
    return [cell]


def _unwrap(solution: NotebookNode) -> None:
    """The book folds the whole cell, so the fold that Jupyter needs round the output goes."""
    for output in solution.outputs:
        text = output.get("data", {}).get("text/markdown", "")
        if text.startswith('<details class="solution"'):
            output.data = {"text/markdown": "\n".join(text.strip().splitlines()[1:-1])}


def _around_figures(cell: NotebookNode, folder: Path) -> Iterator[NotebookNode]:
    """The cell's outputs in order, with each figure as Markdown in the form that the manual's figures have."""
    if "figure" not in cell.metadata.get("tags", []):
        yield new_code_cell(cell.source)
    for output in cell.outputs:
        metadata = output.get("metadata", {})
        if "figure" in metadata:
            yield new_markdown_cell(_figure(output, folder))
        elif "caption_of" not in metadata:
            yield new_code_cell("pass", outputs=[output], metadata={"tags": ["remove-input"]})


def _figure(output: NotebookNode, folder: Path) -> str:
    figure, width = output.metadata["figure"], output.metadata["image/png"]["width"]
    name = f"figure-{figure['number']}.png"
    write(folder / name, base64.b64decode(output.data["image/png"]))
    alt = re.sub(r"([^\w\s])", lambda sign: "\\" + sign[1] if sign[1].isascii() else sign[1], figure["alt"])
    caption = " ".join(figure["caption"].split())
    return f"![{' '.join(alt.split())}]({name}){{width={round(width)}px}}\n\n**Figure {figure['number']}.** {caption}"
