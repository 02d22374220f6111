"""One look for all figures: legible in greyscale and to colour-blind readers."""

import io
import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import matplotlib as mpl
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from railmath.errors import InputError
from railmath.files.output import write_file

__all__ = [
    "COLOURS",
    "DASHES",
    "figure_bytes",
    "figure_format",
    "literal",
    "new_figure",
    "pdf_bytes",
    "save_figure",
    "styled",
]

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#000000", "#CC79A7", "#E69F00", "#56B4E9")
"""Okabe and Ito's palette."""
DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2)), (0, (2, 1)))
"""A line style for each of the colours, so that curves differ in greyscale too."""

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": "medium",
    "font.size": 9.5,
    "grid.color": "0.88",
    "grid.linewidth": 0.6,
    "legend.framealpha": 0.95,
    "lines.linewidth": 1.5,
    "pdf.fonttype": 42,
    "svg.hashsalt": "railmath",
}
_UNDATED: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}

P = ParamSpec("P")
R = TypeVar("R")


@contextmanager
def _quiet_fonts() -> Iterator[None]:
    """Embedding one of Matplotlib's own fonts in a PDF would log a complaint about the font's date."""
    logger = logging.getLogger("fontTools")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        yield
    finally:
        logger.setLevel(level)


def styled(draw: Callable[P, R]) -> Callable[P, R]:
    """Decorate a drawing function so that the style holds while it runs, and only then."""

    @wraps(draw)
    def draw_in_style(*args: P.args, **kwargs: P.kwargs) -> R:
        with mpl.rc_context(_STYLE), _quiet_fonts():
            return draw(*args, **kwargs)

    return draw_in_style


class _ShownFigure(Figure):
    """A figure that Jupyter shows without pyplot having been loaded."""

    def _repr_png_(self) -> bytes:
        return figure_bytes(self, "png", dpi=110)

    def __repr__(self) -> str:
        return "<Figure>"


def new_figure(width_in: float = 7.5, height_in: float = 4.2, *, constrained: bool = True) -> Figure:
    """An empty figure that pyplot does not know of, with its width and height in inches."""
    figure = _ShownFigure(figsize=(width_in, height_in), layout="constrained" if constrained else None)
    FigureCanvasAgg(figure)
    return figure


def literal(text: str) -> str:
    """A user's text, kept from being read as mathematics."""
    return text.replace("$", r"\$")


def figure_format(path: Path) -> str:
    """The format that a file name asks for."""
    format = path.suffix.lower().removeprefix(".")
    if format not in _UNDATED:
        raise InputError(f"{path}: a figure's name must end in .svg, .pdf or .png")
    return format


@styled
def figure_bytes(figure: Figure, format: str, *, dpi: float = 160) -> bytes:
    """The figure as SVG, PDF or PNG, the same bytes every time."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format=format, dpi=dpi, metadata=_UNDATED[format])
    return buffer.getvalue()


@styled
def pdf_bytes(figures: Iterable[Figure]) -> bytes:
    """One PDF with a page for each figure, the same bytes every time."""
    buffer = io.BytesIO()
    with PdfPages(buffer, metadata=_UNDATED["pdf"]) as pages:
        for figure in figures:
            pages.savefig(figure)
    return buffer.getvalue()


def save_figure(figure: Figure, path: str | Path, *, inputs: Iterable[str | Path] = (), dpi: float = 160) -> None:
    """Write the figure in the format that its name asks for."""
    write_file(path, figure_bytes(figure, figure_format(Path(path)), dpi=dpi), inputs=inputs)
