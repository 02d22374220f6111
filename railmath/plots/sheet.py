"""Pages for use with a ruler: true A4 or A3 size, a fine grid, and one style for a worked reading."""

import math
import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MultipleLocator, NullFormatter, StrMethodFormatter

from railmath.errors import InputError
from railmath.plots.style import COLOURS, new_figure

__all__ = ["PAPER_SIZES_MM", "READING_COLOUR", "Sheet", "draw_reading", "fine_grid"]

PAPER_SIZES_MM = {"A4": (210.0, 297.0), "A3": (297.0, 420.0)}
READING_COLOUR = COLOURS[1]

_MM_PER_IN = 25.4
_MARGIN_MM = 12.0
_HEADING_MM = 14.0
_LINE_MM = 3.9
_CHARACTER_MM = 1.62  # a generous mean width of 8 pt type
_SCALE_ROOM_MM = (17.0, 13.0, 4.0, 3.0)  # left, below, right, above
_FINEST_GRID_MM = 1.4
_NOTE = "Reconstruction from the paper's equations; the original plate was not seen. Print on {paper} at 100 %."


class Sheet:
    """A page with a title, a caption and the note that it is a reconstruction. Use it inside a ``@styled`` function.

    Type keeps its size on A3, so the larger page gains room and a finer grid. Pass users' text through ``literal``.

    >>> sheet = Sheet("A parabola", "y = x²", paper="A3")
    >>> axes = sheet.axes((0, 10), (0, 100), "x (m)", "y (m²)")
    >>> [round(25.4 * float(side)) for side in sheet.figure.get_size_inches()]
    [420, 297]
    """

    def __init__(
        self, title: str, subtitle: str = "", *, paper: str = "A4", landscape: bool = True, caption: str = ""
    ) -> None:
        if paper.upper() not in PAPER_SIZES_MM:
            raise InputError(f"there is no paper size {paper!r}; choose {' or '.join(PAPER_SIZES_MM)}")
        self.width_mm, self.height_mm = PAPER_SIZES_MM[paper.upper()][:: -1 if landscape else 1]
        self.figure: Figure = new_figure(self.width_mm / _MM_PER_IN, self.height_mm / _MM_PER_IN, constrained=False)
        columns = int((self.width_mm - 2 * _MARGIN_MM) / _CHARACTER_MM)
        lines = [line for paragraph in caption.splitlines() for line in textwrap.wrap(paragraph, columns)]
        self._write(title, self.height_mm - _MARGIN_MM - 4, size=13, weight="bold")
        self._write(subtitle, self.height_mm - _MARGIN_MM - 10, size=9)
        for number, line in enumerate(reversed(lines), start=1):
            self._write(line, _MARGIN_MM + 1 + number * _LINE_MM, size=8)
        self._write(_NOTE.format(paper=paper.upper()), _MARGIN_MM, size=7, colour="0.35")
        self._floor_mm = _MARGIN_MM + (len(lines) + 1) * _LINE_MM + 1

    def panel(self, box: tuple[float, float, float, float] = (0, 0, 1, 1), *, scales: bool = True) -> Axes:
        """Plain axes in ``box``: left, bottom, width and height as fractions of the drawing area.

        With ``scales`` the box includes room for tick and axis labels; without, the axes fill it and show no frame.
        """
        area_width, area_height = self.width_mm - 2 * _MARGIN_MM, self.height_mm - _MARGIN_MM - _HEADING_MM
        area_height -= self._floor_mm
        left, below, right, above = _SCALE_ROOM_MM if scales else (0.0, 0.0, 0.0, 0.0)
        axes = self.figure.add_axes(
            (
                (_MARGIN_MM + box[0] * area_width + left) / self.width_mm,
                (self._floor_mm + box[1] * area_height + below) / self.height_mm,
                (box[2] * area_width - left - right) / self.width_mm,
                (box[3] * area_height - below - above) / self.height_mm,
            )
        )
        if not scales:
            axes.set_axis_off()
        return axes

    def axes(
        self,
        x_range: tuple[float, float],
        y_range: tuple[float, float],
        x_label: str,
        y_label: str,
        *,
        box: tuple[float, float, float, float] = (0, 0, 1, 1),
    ) -> Axes:
        """A panel with fixed linear scales and a fine grid."""
        axes = self.panel(box)
        axes.set(xlim=x_range, ylim=y_range, xlabel=x_label, ylabel=y_label)
        fine_grid(axes)
        return axes

    def _write(self, text: str, height_mm: float, *, size: float, weight: str = "normal", colour: str = "k") -> None:
        """One line from the left margin, in smaller type if it would pass the right one."""
        place = (_MARGIN_MM / self.width_mm, height_mm / self.height_mm)
        line = self.figure.text(*place, text, size=size, weight=weight, color=colour)
        width_mm = line.get_window_extent().width / self.figure.dpi * _MM_PER_IN
        if width_mm > (room_mm := self.width_mm - 2 * _MARGIN_MM):
            line.set_fontsize(0.95 * size * room_mm / width_mm)


def fine_grid(axes: Axes) -> None:
    """Rule the axes like graph paper: round steps, no closer than a ruler can tell apart. Set the limits first."""
    frame = axes.get_window_extent()
    for axis, pixels in ((axes.xaxis, frame.width), (axes.yaxis, frame.height)):
        _rule(axis, pixels / axes.figure.dpi * _MM_PER_IN)
    axes.set_axisbelow(True)
    axes.grid(True, which="major", color="0.62", linewidth=0.5)
    axes.grid(True, which="minor", color="0.86", linewidth=0.3)
    axes.tick_params(which="both", labelsize=8, top=True, right=True)
    axes.tick_params(which="major", pad=4.5)


def _rule(axis: Axis, length_mm: float) -> None:
    axis.set_major_formatter(StrMethodFormatter("{x:zg}"))
    if axis.get_scale() == "log":
        axis.set_major_locator(LogLocator(subs=(1, 2, 5), numticks=100))
        axis.set_minor_locator(LogLocator(subs=(1.2, 1.4, 1.6, 1.8, 2.5, 3, 3.5, 4, 4.5, 6, 7, 8, 9), numticks=100))
        axis.set_minor_formatter(NullFormatter())
        return
    low, high = axis.get_view_interval()
    finest = abs(high - low) * _FINEST_GRID_MM / length_mm
    decade = 10.0 ** math.floor(math.log10(finest))
    minor, major = next(pair for pair in ((1, 10), (2, 10), (5, 50), (10, 100)) if pair[0] * decade >= finest)
    axis.set_minor_locator(MultipleLocator(minor * decade))
    axis.set_major_locator(MultipleLocator(major * decade))


def draw_reading(axes: Axes, points: Sequence[tuple[float, float]], *, gid: str = "reading") -> Line2D:
    """The ruler's path through ``points``, with a ring at each; a test finds it again by ``gid``."""
    xs, ys = zip(*points, strict=True)
    (line,) = axes.plot(xs, ys, color=READING_COLOUR, linestyle=(0, (5, 2)), linewidth=1.1, gid=gid, zorder=4)
    line.set(marker="o", markersize=5, markerfacecolor="none", markeredgewidth=1.1, clip_on=False)
    return line
