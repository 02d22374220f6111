"""Track plans: the throat of Behr's through station, and a crossing station on a single line."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure

from railmath.display.sketches.parts import BLUE, GREEN, INK, RED, canvas, label
from railmath.plots.style import styled

__all__ = ["ROUTES", "sketch_crossing_station", "sketch_throat"]

_WEST = {"1": (8, 0), "2": (8, 6), "3": (8, 12), "4": (8, 18), "8": (8, 24)}
_EAST = {"9": (84, -6), "5": (84, 0), "6": (84, 6), "7": (84, 18)}
_DIAGONAL = {"bend 8": (40, 24), "W5": (48, 18), "W2": (64, 6), "W1": (72, 0), "bend 9": (80, -6)}
_FROM_TRACK_3 = {"W6": (32, 12), "join 4": (40, 18), "W3": (40, 6), "join 1": (48, 0)}
_ENDS = _WEST | _EAST
_PLACES = _ENDS | _DIAGONAL | _FROM_TRACK_3
ROUTES = {
    "1": ("6", "W2", "W3", "2"),
    "2": ("6", "W2", "W5", "join 4", "4"),
    "3": ("1", "join 1", "W1", "5"),
    "4": ("3", "W6", "W3", "join 1", "W1", "5"),
    "5": ("3", "W6", "join 4", "W5", "7"),
    "6": ("4", "join 4", "W5", "7"),
    "7": ("1", "join 1", "W1", "bend 9", "9"),
    "8": ("2", "W3", "W2", "W1", "bend 9", "9"),
    "9": ("8", "bend 8", "W5", "W2", "W1", "bend 9", "9"),
}
"""The places that each of Behr's nine groups passes. His plate is lost: this layout is ours, and fits his text."""


@styled
def sketch_throat(shown: Mapping[str, str]) -> Figure:
    """The track plan with Behr's nine end points, and up to three routes, each as its group and its name."""
    figure, axes = canvas((0, 100), (-15, 28), 9.0)
    for ends in sorted({pair for route in ROUTES.values() for pair in pairwise(route)}):
        axes.plot(*np.array([_PLACES[end] for end in ends]).T, "-", color=INK, linewidth=1.1, zorder=3)
    for (group, name), colour, dash in zip(
        shown.items(), (BLUE, RED, GREEN), ("-", (0, (1, 0.6)), (0, (3, 0.6))), strict=False
    ):
        points = np.array([_PLACES[place] for place in ROUTES[group]], dtype=float)
        axes.plot(*points.T, color=colour, linestyle=dash, linewidth=7, alpha=0.6, label=name, zorder=2)
        tip = points[-1] + (2.6 if points[-1, 0] < points[0, 0] else -2.6, 0)
        marker = "<" if points[-1, 0] < points[0, 0] else ">"
        axes.plot(*tip, marker, color=colour, markersize=14, zorder=4)
    switches = [place for name, place in _PLACES.items() if name.startswith(("W", "join"))]
    axes.plot(*np.array(switches).T, "o", color=INK, markersize=6, zorder=5)
    for name, (x, y) in _ENDS.items():
        circle = {"boxstyle": "circle,pad=0.25", "facecolor": "white", "edgecolor": INK}
        axes.text(x, y, name, ha="center", va="center", size=11, bbox=circle, zorder=6)
    axes.fill_between([12, 30], 1.7, 4.3, color="0.85", linewidth=0)
    label(axes, (21, 3), "platform", "centre", size=10)
    for end, words in {"7": "siding", "6": "line from K", "5": "line to K", "9": "goods shed"}.items():
        label(axes, (86, _ENDS[end][1]), words, "right")
    axes.text(2.5, 12, "station tracks", rotation=90, ha="center", va="center", size=11, color=INK)
    axes.legend(loc="lower center", ncols=3, frameon=False, fontsize=11, handlelength=3)
    return figure


@styled
def sketch_crossing_station() -> Figure:
    """The sections of the example ``crossing``: two blocks on either side of a loop."""
    figure, axes = canvas((0, 100), (-9, 9), 8.0)
    for side in (-1, 1):
        axes.plot([8, 34, 40, 60, 66, 92], [0, 0, 3 * side, 3 * side, 0, 0], "-", color=INK)
    axes.vlines([8, 19, 30, 70, 81, 92], -1, 1, INK, "-", linewidth=1)
    axes.plot([34, 66], [0, 0], "o", color=INK)
    for name, x in {"B1": 13.5, "B2": 24.5, "Wa": 33.5, "Wb": 66.5, "B3": 75.5, "B4": 86.5}.items():
        label(axes, (x, 1), name)
    label(axes, (50, 3), "T1: express trains")
    label(axes, (50, -3), "T2: the local train", "below")
    label(axes, (8, 0), "West", "left")
    label(axes, (92, 0), "East", "right")
    return figure
