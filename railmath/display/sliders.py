"""Sliders that redraw a figure while its axes stay still."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from railmath.display.figures import SHOWN_DPI, compact_png
from railmath.errors import NegativeResult

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["slider"]

Range = tuple[float, float, float, float] | tuple[float, float, float, float, str]


@dataclass(frozen=True)
class Control:
    """One slider."""

    start: float
    least: float
    most: float
    step: float
    label: str

    @property
    def decimals(self) -> int:
        return len(f"{self.step:.9f}".rstrip("0").partition(".")[2])


def controls_of(ranges: Mapping[str, Range]) -> dict[str, Control]:
    return {name: Control(*given[:4], given[4] if len(given) == 5 else name) for name, given in ranges.items()}


def attempt(draw: Callable[..., Figure], values: Mapping[str, float]) -> Figure | str:
    """The figure, or why there is none for these values."""
    try:
        return draw(**values)
    except (NegativeResult, ValueError) as error:
        return str(error)


class Stage:
    """One layout, and limits of the axes wide enough for all the figures of a slider."""

    def __init__(self, first: Figure, others: Iterable[Figure | str]) -> None:
        self._size = first.get_size_inches().copy()
        self._limits = [[axes.get_xlim(), axes.get_ylim()] for axes in _panels(first)]
        for other in others:
            if not isinstance(other, str):
                self._widen(other)
        self._set_limits(first)
        first.draw_without_rendering()
        self._places = [axes.get_position(original=True).frozen() for axes in first.axes]
        self._heading_places = [text.get_position() for text in first.texts]

    def hold(self, figure: Figure) -> Figure:
        """Give a figure the common layout. Only one that would be cut off moves the axes, and only outwards."""
        if len(figure.axes) == len(self._places):
            self._widen(figure)
            self._set_limits(figure)
            figure.set_layout_engine("none")
            figure.set_size_inches(*self._size)
            for axes, place in zip(figure.axes, self._places, strict=True):
                axes.set_position(place)
            for text, position in zip(figure.texts, self._heading_places, strict=False):
                text.set_position(position)
        return figure

    def _widen(self, figure: Figure) -> None:
        if len(panels := _panels(figure)) == len(self._limits):
            for limits, axes in zip(self._limits, panels, strict=True):
                limits[:] = map(_union, limits, (axes.get_xlim(), axes.get_ylim()))

    def _set_limits(self, figure: Figure) -> None:
        for (across, up), axes in zip(self._limits, _panels(figure), strict=True):
            axes.set(xlim=across, ylim=up)


def _panels(figure: Figure) -> list[Axes]:
    return [axes for axes in figure.axes if axes.get_label() != "<colorbar>"]


def _union(held: tuple[float, float], other: tuple[float, float]) -> tuple[float, float]:
    least, most = min(*held, *other), max(*held, *other)
    return (least, most) if held[0] <= held[1] else (most, least)


def _extremes(controls: Mapping[str, Control]) -> list[dict[str, float]]:
    """The corners of the ranges or, where those are too many, each slider's ends with the others at their start."""
    start = {name: control.start for name, control in controls.items()}
    ends = {name: (control.least, control.most) for name, control in controls.items()}
    if len(controls) <= 2:
        return [dict(zip(controls, corner, strict=True)) for corner in itertools.product(*ends.values())]
    return [start | {name: end} for name in controls for end in ends[name]]


def _furthest(draw: Callable[..., Figure], controls: Mapping[str, Control], end: Mapping[str, float]) -> Figure | str:
    """The figure at ``end`` or, if there is none, at the last setting on the way there that has one."""
    figure = attempt(draw, end)
    if not isinstance(figure, str):
        return figure
    steps = {name: (end[name] - control.start) / control.step for name, control in controls.items()}
    good, bad = 0, round(most := max(map(abs, steps.values())))
    while bad - good > 1:
        middle = (good + bad) // 2
        trial = attempt(draw, {n: c.start + c.step * round(steps[n] * middle / most) for n, c in controls.items()})
        good, bad, figure = (good, middle, figure) if isinstance(trial, str) else (middle, bad, trial)
    return figure


def slider(draw: Callable[..., Figure], **ranges: Range) -> Any:
    """Sliders that redraw a figure.

    Each keyword is ``(start, least, most, step, label)`` for that argument of ``draw``. The label is in words and has
    the unit; without one, the keyword is shown. The axes are made wide enough for the ends of the ranges, and then
    stay still.
    """
    import ipywidgets

    controls = controls_of(ranges)
    widgets = {
        name: ipywidgets.FloatSlider(
            value=control.start,
            min=control.least,
            max=control.most,
            step=control.step,
            description=control.label,
            continuous_update=False,
            readout_format=f".{control.decimals}f",
            style={"description_width": "20em"},
            layout={"width": "45em", "max_width": "95%"},
        )
        for name, control in controls.items()
    }

    def setting() -> dict[str, float]:
        return {name: widget.value for name, widget in widgets.items()}

    first = draw(**setting())
    stage = Stage(first, (_furthest(draw, controls, end) for end in _extremes(controls)))
    layout = {"width": f"{SHOWN_DPI * first.get_figwidth():.0f}px", "max_width": "100%"}
    picture = ipywidgets.Image(value=compact_png(stage.hold(first)), format="png", layout=layout)
    message = ipywidgets.Label()

    def redraw(_: object) -> None:
        figure = attempt(draw, setting())
        if isinstance(figure, str):
            message.value = figure
        else:
            picture.value, message.value = compact_png(stage.hold(figure)), ""

    for widget in widgets.values():
        widget.observe(redraw, "value")
    return ipywidgets.VBox([*widgets.values(), message, picture])
