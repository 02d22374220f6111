"""A scale around the upper and right edges of a chart, to be read where a ray from the origin crosses it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

__all__ = ["RayScale"]

_MM_PER_IN = 25.4
_CLOSEST_TICKS_MM = 0.9
_CLOSEST_LABELS_MM = 4.2
_DIGIT_MM = 1.6
_TICK_MM = {"labelled": 2.0, "round": 1.5, "plain": 0.9}
_DECADES = range(-4, 5)


@dataclass(frozen=True)
class RayScale:
    """``run_per_rise`` gives x/y of the ray for a value. The axes start at (0, 0) and have their final size."""

    axes: Axes
    run_per_rise: Callable[[float], float]
    offset_mm: tuple[float, float]
    """Its distance from the right edge and from the upper one."""

    @cached_property
    def corner(self) -> tuple[float, float]:
        """Where the scale turns, in the axes' units."""
        x, y = self._units_per_mm * self.offset_mm + [self.axes.get_xlim()[1], self.axes.get_ylim()[1]]
        return float(x), float(y)

    def foot(self, value: float) -> tuple[float, float]:
        """Where the ray of this value crosses the scale."""
        (right, top), ratio = self.corner, self.run_per_rise(value)
        return (top * ratio, top) if top * ratio <= right else (right, right / ratio)

    def draw(self, title: str, gid: str) -> None:
        """The line, its graduation and its title; the labels carry the ``gid``, the ticks ``gid + " ticks"``."""
        right, top = self.corner
        self._stroke([(0, top), (right, top), (right, 0)], 0.7, gid)
        ticks = self._ticks()
        labelled = self._labelled(ticks)
        strokes = []
        for value in ticks:
            foot = np.array(self.foot(float(value)))
            is_round = _digits(value)[-1] == 5 or len(_digits(value)) == 1
            length_mm = _TICK_MM["labelled" if value in labelled else "round" if is_round else "plain"]
            strokes += [foot, foot + length_mm * self._units_per_mm * self._outwards(value), np.full(2, np.nan)]
        self._stroke(strokes, 0.45, f"{gid} ticks")
        for value in labelled:
            across, up = self._outwards(value)
            self.axes.annotate(
                _text(value),
                self.foot(float(value)),
                (7.0 * across, 6.5 * up),
                textcoords="offset points",
                ha="left" if across else "center",
                va="center" if across else "bottom",
                size=7,
                annotation_clip=False,
                gid=gid,
                zorder=5,
                bbox={"boxstyle": "square,pad=0", "facecolor": "white", "edgecolor": "none"},
            )
        symbol = title.partition(" (")[0]
        for text, end, shift_pt, side in ((title, (0, top), (-6, 2), "right"), (symbol, (right, 0), (3, -13), "left")):
            self.axes.annotate(
                text, end, shift_pt, textcoords="offset points", ha=side, size=8.5, annotation_clip=False
            )

    def _stroke(self, points: ArrayLike, width_pt: float, gid: str) -> None:
        xs, ys = np.transpose(points)
        self.axes.plot(xs, ys, "k-", linewidth=width_pt, gid=gid, clip_on=False, scalex=False, scaley=False)

    @cached_property
    def _units_per_mm(self) -> NDArray[np.float64]:
        size_mm = np.array(self.axes.get_window_extent().size) / self.axes.figure.dpi * _MM_PER_IN
        return np.asarray([self.axes.get_xlim()[1], self.axes.get_ylim()[1]] / size_mm)

    def _outwards(self, value: Decimal) -> tuple[int, int]:
        return (0, 1) if self.foot(float(value))[1] == self.corner[1] else (1, 0)

    def _along_mm(self, value: Decimal) -> float:
        """The way along the scale from its upper left end."""
        (x, y), (per_x, per_y) = self.foot(float(value)), self._units_per_mm
        return float(x / per_x + (self.corner[1] - y) / per_y)

    def _ticks(self) -> list[Decimal]:
        """Each decade in units, or in 1, 2 and 5 where it is cramped, divided as finely as the eye can follow."""
        ticks: set[Decimal] = set()
        for decade in (Decimal(10) ** exponent for exponent in _DECADES):
            for marks in (range(1, 11), (1, 2, 3, 4, 5, 10), (1, 2, 5, 10), (1, 2)):
                values = [mark * decade for mark in marks]
                if self._fit(values):
                    ticks.update(values, *(self._divide(*pair) for pair in pairwise(values)))
                    break
        return sorted(ticks)

    def _fit(self, values: list[Decimal]) -> bool:
        return bool(np.abs(np.diff([self._along_mm(value) for value in values])).min() >= _CLOSEST_TICKS_MM)

    def _divide(self, low: Decimal, high: Decimal) -> Iterator[Decimal]:
        if _digits(high - low) != (1,):
            return
        for parts in (10, 5, 2):
            values = [low + (high - low) * n / parts for n in range(parts + 1)]
            if self._fit(values):
                yield from values
                for pair in pairwise(values) if parts == 10 else ():
                    yield from self._divide(*pair)
                return

    def _labelled(self, ticks: list[Decimal]) -> list[Decimal]:
        """The roundest values first, as long as they keep their distance."""
        chosen: dict[Decimal, tuple[float, float]] = {}
        for value in sorted((tick for tick in ticks if len(_digits(tick)) <= 2), key=_plainness):
            room_mm = _DIGIT_MM * len(_text(value)) + 2.5 if self._outwards(value)[1] else _CLOSEST_LABELS_MM
            place_mm = self._along_mm(value)
            # A second digit has to earn its place, or odd values would fill every gap.
            spacing = 0.5 if len(_digits(value)) == 1 else 0.7
            if all(abs(place_mm - place) >= spacing * (room_mm + room) for place, room in chosen.values()):
                chosen[value] = place_mm, room_mm
        return list(chosen)


def _digits(value: Decimal) -> tuple[int, ...]:
    return value.normalize().as_tuple().digits


def _text(value: Decimal) -> str:
    return f"{value.normalize():f}"


def _plainness(value: Decimal) -> tuple[int, int]:
    digits = _digits(value)
    order = (1, 5, 2, 3, 4, 6, 8, 7, 9) if len(digits) == 1 else (5, 2, 8, 4, 6, 1, 3, 7, 9)
    return len(digits), order.index(digits[-1])
