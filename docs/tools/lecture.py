"""Read a lecture, and fetch from its chapter the figures and formulas that it names. See docs/teaching.md."""

import base64
import html
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbconvert.filters import markdown2html_mistune as markdown
from PIL import Image
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer


class LectureError(Exception):
    """A lecture names something that its chapter does not have."""


@dataclass
class Slide:
    heading: str
    steps: list[str]
    """HTML: what stands there at first, and what each press of a key adds."""
    notes: str


class Chapter:
    """The stored outputs of a notebook, and the sliders that were drawn from it."""

    def __init__(self, path: Path, sliders: Mapping[str, str]) -> None:
        self._cells = [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
        outputs = [output for cell in self._cells for output in cell.outputs]
        self._figures = {out.metadata.figure.number: out for out in outputs if "figure" in out.get("metadata", {})}
        self._sliders = sliders

    def caption(self, number: str) -> str:
        return f"**Figure {number}.** {self._figure(number).metadata.figure.caption}"

    def figure(self, number: str, crop: list[float]) -> str:
        stored = self._figure(number)
        picture, alt = stored.data["image/png"].strip(), stored.metadata.figure.alt
        if crop:
            whole, buffer = Image.open(io.BytesIO(base64.b64decode(picture))), io.BytesIO()
            whole.crop([round(share * side) for share, side in zip(crop, whole.size * 2, strict=True)]).save(
                buffer, "png"
            )
            picture = base64.b64encode(buffer.getvalue()).decode()
        image = f'<img src="data:image/png;base64,{picture}" alt="{html.escape(alt)}">'
        return f"<figure>{image}<figcaption>Figure {number}{', detail' if crop else ''}</figcaption></figure>"

    def slider(self, number: str) -> str:
        if number not in self._sliders:
            raise LectureError(f"figure {number} has no slider")
        return f"<figure>{self._sliders[number]}<figcaption>Figure {number}</figcaption></figure>"

    def code(self, text: str) -> str:
        return highlight(self._cell(text).source, PythonLexer(), HtmlFormatter(noclasses=True, nobackground=True))

    def result(self, text: str, place: int | None) -> str:
        parts = [part for output in self._cell(text).outputs for part in _parts(output)]
        if len(parts) < (place or 1):
            raise LectureError(f"the cell with {text!r} has {len(parts)} results")
        return "".join(parts if place is None else parts[place - 1 : place])

    def _figure(self, number: str) -> nbformat.NotebookNode:
        if number not in self._figures:
            raise LectureError(f"the chapter has no figure {number}")
        return self._figures[number]

    def _cell(self, text: str) -> nbformat.NotebookNode:
        shown = [cell for cell in self._cells if not {"check", "solution"} & set(cell.metadata.get("tags", []))]
        if len(found := [cell for cell in shown if text in cell.source]) != 1:
            raise LectureError(f"{len(found)} cells hold {text!r}; give a piece of code that stands in just one")
        return found[0]


def _parts(output: nbformat.NotebookNode) -> list[str]:
    """Each formula, sentence and table of an output."""
    data = output.get("data", {})
    if "text/html" in data:
        return [] if data["text/html"].startswith('<p class="check"') else [data["text/html"]]
    if "text/latex" in data:
        return [markdown(f"$${data['text/latex'].strip('$')}$$")]
    if "text/markdown" in data:
        return [markdown(part) for part in data["text/markdown"].split("\n\n")]
    return [f"<pre>{html.escape(output.get('text') or data['text/plain'])}</pre>"]


def slides_of(lecture: str, chapter: Chapter) -> list[Slide]:
    _, *sections = re.split(r"^##? (.*)$", lecture, flags=re.MULTILINE)
    return [_slide(heading, text, chapter) for heading, text in zip(sections[::2], sections[1::2], strict=True)]


def _slide(heading: str, text: str, chapter: Chapter) -> Slide:
    body, _, notes = text.partition("\nNotes:")
    try:
        steps = [_step(step, chapter) for step in re.split(r"^@pause *$", body, flags=re.MULTILINE)]
    except LectureError as error:
        raise LectureError(f"slide “{heading}”: {error}") from None
    captions = [chapter.caption(number) for number in re.findall(r"^@(?:figure|slider) (\S+)", body, re.MULTILINE)]
    inline = markdown(heading).strip().removeprefix("<p>").removesuffix("</p>")
    return Slide(inline, steps, markdown("\n\n".join([notes.strip(), *captions])))


def _step(text: str, chapter: Chapter) -> str:
    pieces = re.split(r"^(@.*)$", text, flags=re.MULTILINE)
    return "".join(_fetch(piece, chapter) if index % 2 else markdown(piece) for index, piece in enumerate(pieces))


def _fetch(line: str, chapter: Chapter) -> str:
    line = line.strip()
    if found := re.fullmatch(r"@figure (\S+)(?: crop((?: [\d.]+){4}))?", line):
        return chapter.figure(found[1], [float(share) for share in (found[2] or "").split()])
    if found := re.fullmatch(r"@slider (\S+)", line):
        return chapter.slider(found[1])
    if found := re.fullmatch(r"@code (.+)", line):
        return chapter.code(found[1])
    if found := re.fullmatch(r"@result(?:\[([1-9]\d*)\])? (.+)", line):
        return chapter.result(found[2], int(found[1]) if found[1] else None)
    raise LectureError(f"{line!r} is none of @figure, @slider, @result, @code and @pause")
