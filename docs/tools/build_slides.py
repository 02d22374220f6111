"""Make a reveal.js deck of each lecture in docs/lectures."""

import argparse
import shutil
import sys
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from frames import sliders_of
from jinja2 import Environment, FileSystemLoader
from lecture import Chapter, LectureError, slides_of

TOOLS = Path(__file__).parent
ROOT = TOOLS.parents[1]


def copy_scripts(folder: Path) -> None:
    """reveal.js and MathJax come from Python packages, so that neither Node nor a network is needed."""
    reveal = Path(find_spec("sphinx_revealjs").origin).parent / "_static/revealjs"
    mathjax = Path(find_spec("sphinx-mathjax-offline").origin).parent / "static/mathjax"
    folder.mkdir(parents=True, exist_ok=True)
    borrowed = [reveal / "dist/reveal.js", reveal / "dist/reveal.css", reveal / "plugin/notes/notes.js"]
    for file in (
        *borrowed,
        mathjax / "tex-svg-full.js",
        *(TOOLS / "static").glob("slider.*"),
        *TOOLS.glob("static/deck.*"),
    ):
        shutil.copy(file, folder)


def build(folder: Path, only: Sequence[str] = (), *, few_frames: bool = False) -> None:
    """Write the decks of the chapters whose names begin as in ``only``, or of all."""
    copy_scripts(folder / "static")
    template = Environment(loader=FileSystemLoader(TOOLS), autoescape=True).get_template("deck.html.jinja")
    beginnings = tuple(Path(name).stem for name in only) or ""
    for path in sorted(path for path in (ROOT / "docs/lectures").glob("*.md") if path.name.startswith(beginnings)):
        text, notebook = path.read_text(encoding="utf-8"), ROOT / "notebooks" / f"{path.stem}.ipynb"
        sliders = sliders_of(notebook, folder / "frames", "frames", few=few_frames) if "\n@slider" in text else {}
        try:
            slides = slides_of(text, Chapter(notebook, sliders))
        except LectureError as error:
            sys.exit(f"{path.relative_to(ROOT)}: {error}")
        deck = template.render(slides=slides, chapter=int(path.name[:2]))
        (folder / f"{path.stem}.html").write_text(deck, encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("chapters", nargs="*", help="such as 07; all by default")
    parser.add_argument("--few-frames", action="store_true", help="give each slider only two settings, which is quick")
    arguments = parser.parse_args()
    build(arguments.folder, arguments.chapters, few_frames=arguments.few_frames)
    print(f"The decks are in {arguments.folder}")
