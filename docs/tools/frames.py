"""The frames of a chapter's sliders, drawn beforehand, so that the book and the decks need no kernel."""

import contextlib
import hashlib
import html
import io
import itertools
import json
import math
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from unittest import mock

import nbformat

from railmath.display.figures import SHOWN_DPI, compact_png
from railmath.display.sliders import Control, Stage, attempt, controls_of

ROOT = Path(__file__).parents[2]
CACHE = ROOT / "build/frames"
MOST_FRAMES = {1: 25, 2: 7}
"""For each slider, by how many a figure has."""


def sliders_of(chapter: Path, folder: Path, url: str, *, few: bool = False) -> dict[str, str]:
    """Put the frames into ``folder``, which a page reaches at ``url``, and give each slider's HTML by figure number.

    With ``few`` a slider has only two settings, which is enough for a test.
    """
    cells = [cell for cell in nbformat.read(chapter, as_version=4).cells if cell.cell_type == "code"]
    while cells and not _has(cells[-1], "slider"):
        cells.pop()
    if not cells:
        return {}
    code = "\n".join(cell.source for cell in cells)
    drawn = CACHE / f"{chapter.stem}{'-few' if few else ''}" / _digest(code.encode() + _library())
    if not drawn.is_dir():
        shutil.rmtree(drawn.parent, ignore_errors=True)
        drawn.parent.mkdir(parents=True, exist_ok=True)
        unfinished = Path(tempfile.mkdtemp(dir=CACHE))
        _draw_chapter(cells, unfinished, few)
        unfinished.rename(drawn)
    folder.mkdir(parents=True, exist_ok=True)
    for picture in drawn.glob("*.png"):
        shutil.copy(picture, folder)
    return {path.stem: _markup(json.loads(path.read_bytes()), url) for path in sorted(drawn.glob("*.json"))}


def settings(control: Control, most: int) -> list[float]:
    """At most ``most`` evenly spaced values of a slider, its start among them.

    >>> settings(Control(start=0.3, least=0, most=1, step=0.1, label=""), 4)
    [0.0, 0.3, 0.6, 0.9]
    """
    below, above = (math.floor(abs(end - control.start) / control.step + 1e-9) for end in (control.least, control.most))
    stride = next(stride for stride in itertools.count(1) if below // stride + above // stride < most)
    steps = range(-(below // stride), above // stride + 1)
    return [round(control.start + step * stride * control.step, 9) + 0.0 for step in steps]


def _has(cell: nbformat.NotebookNode, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


@cache
def _library() -> bytes:
    """All else that a frame depends on."""
    paths = [Path(__file__), *(ROOT / "railmath").rglob("*.*"), *(ROOT / "derivations").rglob("*.py")]
    return b"".join(path.read_bytes() for path in sorted(paths) if "__pycache__" not in path.parts)


def _draw_chapter(cells: list[nbformat.NotebookNode], folder: Path, few: bool) -> None:
    shown: dict[str, str] = {}

    def show_figure(_: object, number: str, *, caption: str, alt: str) -> None:
        shown.update(number=number, alt=alt)

    def slider(draw: Callable, **ranges: tuple) -> None:
        described = shown | _draw_slider(draw, controls_of(ranges), folder / shown["number"], few)
        (folder / f"{shown['number']}.json").write_text(json.dumps(described))

    names = {"__name__": "__main__", "display": print}
    with (
        mock.patch.multiple("railmath.display", show_figure=show_figure, slider=slider),
        contextlib.redirect_stdout(io.StringIO()),
    ):
        for cell in cells:
            if not _has(cell, "check"):
                exec(cell.source, names)


def _draw_slider(draw: Callable, controls: dict[str, Control], stem: Path, few: bool) -> dict:
    values = {name: settings(control, MOST_FRAMES[len(controls)]) for name, control in controls.items()}
    starts = {name: round(control.start, 9) for name, control in controls.items()}
    if few:
        values = {
            name: sorted({starts[name], max(own, key=lambda value: abs(value - starts[name]))})
            for name, own in values.items()
        }
    figures = {at: attempt(draw, dict(zip(values, at, strict=True))) for at in itertools.product(*values.values())}
    first = figures[tuple(starts.values())]
    stage, frames = Stage(first, figures.values()), []
    for index, figure in enumerate(figures.values()):
        if isinstance(figure, str):
            frames.append({"message": figure})
        else:
            frames.append({"picture": f"{stem.name}-{index}.png"})
            stem.with_name(frames[-1]["picture"]).write_bytes(compact_png(stage.hold(figure)))
    return {
        "frames": frames,
        "first": list(figures).index(tuple(starts.values())),
        "size": [round(SHOWN_DPI * inches) for inches in first.get_size_inches()],
        "controls": [
            {
                "label": control.label,
                "start": values[name].index(starts[name]),
                "readouts": [f"{value:z.{control.decimals}f}".replace("-", "−") for value in values[name]],
            }
            for name, control in controls.items()
        ],
    }


def _markup(slider: dict, url: str) -> str:
    """What ``static/slider.js`` brings to life. Without it, the first frame stands."""
    frames = [{"picture": f"{url}/{frame['picture']}"} if "picture" in frame else frame for frame in slider["frames"]]
    controls = "".join(
        f"<label><span>{html.escape(control['label'])}</span>"
        f'<input type="range" autocomplete="off" min="0" max="{len(control["readouts"]) - 1}"'
        f' value="{control["start"]}" data-readouts="{html.escape(json.dumps(control["readouts"]))}">'
        f"<output>{control['readouts'][control['start']]}</output></label>"
        for control in slider["controls"]
    )
    width, height = slider["size"]
    return (
        f'<div class="slider" data-frames="{html.escape(json.dumps(frames))}"><div class="slider-stage">'
        f'<img src="{frames[slider["first"]]["picture"]}" alt="{html.escape(slider["alt"])}"'
        f' width="{width}" height="{height}"><p class="slider-message" role="status"></p></div>'
        f'<div class="slider-controls">{controls}</div></div>'
    )
