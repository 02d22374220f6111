"""The two kinds of nomogram, with round numbers and the letters of their derivation."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from railmath.display.sketches import parts
from railmath.display.sketches.parts import BLUE, INK, RED, label
from railmath.plots.style import styled

__all__ = ["sketch_adding", "sketch_multiplying"]

_WIDTH, _HEIGHT = 50.0, 40.0


def _scale(axes: Axes, x: float, most: int, step: int, side: parts.Side, name: str, *, falling: bool = False) -> None:
    """An upright scale from 0 to ``most`` over the whole height."""
    axes.plot([x, x], [0, _HEIGHT], "-", color=INK)
    way = 1 if side == "right" else -1
    for value in range(most + 1):
        y = _HEIGHT * (1 - value / most if falling else value / most)
        axes.plot([x, x + way * (0.6 if value % step else 1.2)], [y, y], "-", color=INK, linewidth=0.8)
        if value % step == 0:
            label(axes, (x + way * 1.2, y), str(value), side)
    label(axes, (x, _HEIGHT + 1), name, size=13)


def _ruler(axes: Axes, left: float, right: float, share: float) -> float:
    """Draw the ruler between two heights, and return its height at this share of the width."""
    between = left + share * (right - left)
    axes.plot([0, share * _WIDTH, _WIDTH], [left, between, right], "-o", color=RED, linewidth=2, zorder=5)
    return between


def _canvas(share: float) -> tuple[Figure, Axes]:
    figure, axes = parts.canvas((-24, _WIDTH + 30), (-11, _HEIGHT + 6), width_in=7)
    parts.dimension(axes, (0, -2.5), (share * _WIDTH, -2.5), r"$\lambda b$")
    parts.dimension(axes, (0, -7), (_WIDTH, -7), "$b$")
    return figure, axes


@styled
def sketch_multiplying(x: float, share: float) -> Figure:
    """A Z-nomogram for x up to 10 and y up to 20, with its pivot at this share of the diagonal."""
    figure, axes = _canvas(share)
    left, pivot = _HEIGHT * x / 10, (share * _WIDTH, share * _HEIGHT)
    right = left + (pivot[1] - left) / share
    _scale(axes, 0, 10, 2, "left", "$x$")
    _scale(axes, _WIDTH, 20, 4, "right", "$y$", falling=True)
    axes.plot([0, _WIDTH], [0, _HEIGHT], "-", color=INK, linewidth=1)
    for triangle in ([(0, 0), (0, left), pivot], [(_WIDTH, _HEIGHT), (_WIDTH, right), pivot]):
        axes.fill(*np.transpose(triangle), color=BLUE, alpha=0.15, linewidth=0)
    _ruler(axes, left, right, share)
    axes.plot([pivot[0]] * 2, [-2.5, pivot[1]], ":", color="0.5", linewidth=0.9)
    label(axes, (pivot[0] - 1.5, max(pivot[1], (left + 5 * pivot[1]) / 6) + 1), "pivot", colour=RED)
    parts.dimension(axes, (-7, 0), (-7, left), f"$m_1 x$\n$x$ = {x:g}", "left", colour=RED)
    y = 20 * (1 - right / _HEIGHT)
    parts.dimension(axes, (_WIDTH + 7, _HEIGHT), (_WIDTH + 7, right), "", colour=RED)
    # The line can be shorter than its text, which must then clear the end marks.
    label(axes, (_WIDTH + 8, (_HEIGHT + right) / 2), f"$m_2 y$\n$y$ = {y:.3g}", "right", colour=RED)
    parts.dimension(axes, (_WIDTH + 22, 0), (_WIDTH + 22, _HEIGHT), "$h$", "right")
    return figure


@styled
def sketch_adding(x: float, y: float) -> Figure:
    """Three parallel scales for x up to 10, y up to 20 and their sum."""
    share = 2 / 3
    figure, axes = _canvas(share)
    _scale(axes, 0, 10, 2, "left", "$x$")
    _scale(axes, share * _WIDTH, 30, 5, "right", "$x + y$")
    _scale(axes, _WIDTH, 20, 4, "right", "$y$")
    left, right = _HEIGHT * x / 10, _HEIGHT * y / 20
    between = _ruler(axes, left, right, share)
    parts.dimension(axes, (-7, 0), (-7, left), f"$m_1 x$\n$x$ = {x:g}", "left", colour=RED)
    parts.dimension(axes, (_WIDTH + 7, 0), (_WIDTH + 7, right), f"$m_2 y$\n$y$ = {y:g}", "right", colour=RED)
    foot = share * _WIDTH - 2.5
    parts.dimension(axes, (foot, 0), (foot, between), f"$\\eta$\nreads {x + y:g}", "left", colour=RED)
    return figure
