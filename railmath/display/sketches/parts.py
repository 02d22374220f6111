"""What the sketches are made of: a canvas, vehicles, track, force arrows and dimension lines.

A vehicle is designed in metres, about the point of the rail below its middle. ``scale`` is the canvas units to a metre.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch, Polygon
from matplotlib.text import Annotation
from numpy.typing import ArrayLike

from railmath.plots.style import COLOURS, new_figure

__all__ = [
    "BLUE",
    "GREEN",
    "INK",
    "LIGHT",
    "METAL",
    "ORANGE",
    "PALE_BLUE",
    "RED",
    "Vehicle",
    "blank",
    "canvas",
    "curve",
    "dimension",
    "force",
    "graph",
    "label",
    "signal",
    "track",
    "train",
    "train_length_m",
    "vehicle",
]

Point: TypeAlias = tuple[float, float]
Kind: TypeAlias = Literal["locomotive", "tender", "wagon", "open wagon", "coach", "railcar"]
Side: TypeAlias = Literal["above", "below", "left", "right", "centre"]

BLUE, RED, GREEN = COLOURS[:3]
INK = "#26303a"
METAL, LIGHT, PALE_BLUE, ORANGE = "#9aa5ae", "#d9dee2", "#cfe5f3", "#eb9a5c"
_DARK, _GROUND = "#48545f", "#eee9df"
_TYPE_PT = 11.0
_DIRECTIONS = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0), "centre": (0, 0)}


@dataclass(frozen=True)
class Vehicle:
    """A vehicle as it was placed on the canvas, for attaching arrows and labels to."""

    foot: Point
    """The point of the rail below its middle."""
    length_m: float
    scale: float
    angle_deg: float
    facing: int

    def at(self, ahead_m: float, up_m: float) -> Point:
        """The point of the canvas that lies so far ahead of the vehicle's middle and above the rail."""
        cos, sin = math.cos(math.radians(self.angle_deg)), math.sin(math.radians(self.angle_deg))
        along, up = self.facing * ahead_m * self.scale, up_m * self.scale
        return self.foot[0] + along * cos - up * sin, self.foot[1] + along * sin + up * cos

    @property
    def front(self) -> Point:
        """The front buffer."""
        return self.at(self.length_m / 2, 1.15)

    @property
    def rear(self) -> Point:
        """The rear buffer."""
        return self.at(-self.length_m / 2, 1.15)

    @property
    def centre(self) -> Point:
        """The middle of the body."""
        return self.at(0, 2.3)

    @property
    def top(self) -> Point:
        """A point just above the roof."""
        return self.at(0, 4.5)


@dataclass(frozen=True)
class _Design:
    length_m: float
    panels: Sequence[tuple[str, Sequence[Point]]]
    """Colour and outline, from back to front."""
    wheels: Sequence[Point]
    """Place and radius."""
    rods: Sequence[tuple[str, Sequence[Point]]] = ()


def _box(left: float, right: float, bottom: float, top: float, chamfer: float = 0.0) -> list[Point]:
    upper = [(right, top - chamfer), (right - chamfer, top), (left + chamfer, top), (left, top - chamfer)]
    return [(left, bottom), (right, bottom), *upper]


def _windows(left: float, right: float, count: int) -> list[tuple[str, Sequence[Point]]]:
    return [("white", _box(x - 0.45, x + 0.45, 2.35, 3.15)) for x in np.linspace(left, right, count)]


_DESIGNS: dict[Kind, _Design] = {
    "locomotive": _Design(
        11.0,
        [
            (_DARK, [(3.75, 3.2), (4.35, 3.2), (4.4, 4.15), (4.52, 4.35), (3.58, 4.35), (3.7, 4.15)]),
            (_DARK, _box(0.9, 1.9, 3.2, 4.0, 0.25)),
            (_DARK, _box(-1.2, -0.4, 3.2, 3.8, 0.2)),
            (_DARK, [(-2.8, 1.35), (4.8, 1.35), (4.8, 1.9), (5.05, 2.3), (5.05, 2.9), (4.8, 3.35), (-2.8, 3.35)]),
            (_DARK, _box(-5.2, -2.7, 1.35, 3.85)),
            (INK, _box(-5.5, -2.45, 3.8, 4.1, 0.2)),
            ("white", _box(-4.8, -4.1, 2.7, 3.45)),
            ("white", _box(-3.8, -3.1, 2.7, 3.45)),
            (METAL, _box(2.5, 3.9, 0.65, 1.5)),
        ],
        [(-3.3, 0.9), (-1.3, 0.9), (0.7, 0.9), (2.35, 0.45), (4.3, 0.45)],
        [(INK, _box(-3.1, 1.15, 0.55, 0.65)), (INK, [(1.0, 0.55), (2.6, 1.05), (2.6, 1.15), (1.0, 0.65)])],
    ),
    "tender": _Design(
        6.6,
        [
            (INK, [(-0.8, 2.9), (-0.2, 3.4), (0.4, 3.45), (0.9, 3.75), (1.6, 3.55), (2.1, 3.6), (2.8, 2.9)]),
            (_DARK, _box(-2.95, 2.95, 1.35, 3.0)),
        ],
        [(-1.9, 0.5), (0.0, 0.5), (1.9, 0.5)],
    ),
    "wagon": _Design(
        8.6,
        [
            (LIGHT, _box(-3.85, 3.85, 1.35, 3.5)),
            (METAL, _box(-4.0, 4.0, 3.5, 3.85, 0.3)),
            (LIGHT, _box(-0.9, 0.9, 1.35, 3.3)),
        ],
        [(-2.3, 0.5), (2.3, 0.5)],
    ),
    "open wagon": _Design(
        8.6,
        [(LIGHT, _box(left, left + 1.925, 1.35, 2.8)) for left in (-3.85, -1.925, 0.0, 1.925)],
        [(-2.3, 0.5), (2.3, 0.5)],
    ),
    "coach": _Design(
        12.0,
        [(LIGHT, _box(-5.6, 5.6, 1.35, 3.55)), (METAL, _box(-5.7, 5.7, 3.55, 3.95, 0.35)), *_windows(-4.5, 4.5, 7)],
        [(-4.4, 0.5), (-3.0, 0.5), (3.0, 0.5), (4.4, 0.5)],
    ),
    "railcar": _Design(
        13.0,
        [
            (LIGHT, [(-6.1, 1.35), (6.4, 1.35), (6.4, 2.1), (5.3, 3.55), (-6.1, 3.55)]),
            (METAL, [(-6.2, 3.55), (5.3, 3.55), (4.5, 3.95), (-5.85, 3.95)]),
            (_DARK, [(4.3, 2.35), (6.21, 2.35), (5.6, 3.15), (4.3, 3.15)]),
            *_windows(-5.0, 2.9, 6),
        ],
        [(-4.9, 0.5), (-3.5, 0.5), (3.3, 0.5), (4.7, 0.5)],
    ),
}


def blank(axes: Axes, x: Point, y: Point) -> Axes:
    """Make a panel a canvas with these limits: no frame, and one scale in both directions."""
    axes.set(xlim=x, ylim=y, aspect="equal")
    axes.set_axis_off()
    return axes


def canvas(x: Point, y: Point, width_in: float = 7.5) -> tuple[Figure, Axes]:
    """A figure of one blank panel, as high as its limits need."""
    figure = new_figure(width_in, width_in * (y[1] - y[0]) / (x[1] - x[0]), constrained=False)
    return figure, blank(figure.add_axes((0, 0, 1, 1)), x, y)


def vehicle(
    axes: Axes,
    kind: Kind,
    foot: Point,
    *,
    scale: float = 1.0,
    angle_deg: float = 0.0,
    facing: int = 1,
    colour: str | None = None,
) -> Vehicle:
    """Draw a vehicle on the rail at ``foot``. ``facing`` -1 turns it to the left; ``colour`` paints a light body."""
    design = _DESIGNS[kind]
    placed = Vehicle(foot, design.length_m, scale, angle_deg, facing)
    axes.apply_aspect()
    metre_pt = scale * abs(axes.transData.get_matrix()[0, 0]) * 72 / axes.figure.dpi
    pen: dict[str, Any] = {"edgecolor": INK, "linewidth": min(0.8, 0.1 * metre_pt), "zorder": 3}

    def paint(panels: Sequence[tuple[str, Sequence[Point]]]) -> None:
        for fill, outline in panels:
            face = colour if colour and fill == LIGHT else fill
            axes.add_patch(Polygon([placed.at(*corner) for corner in outline], facecolor=face, **pen))

    half = design.length_m / 2
    paint([(INK, _box(-half, half, 1.08, 1.22)), (INK, _box(0.4 - half, half - 0.4, 0.95, 1.35)), *design.panels])
    for ahead, radius in design.wheels:
        for share, face in ((1.0, INK), (0.78, "white"), (0.25, INK)):
            axes.add_patch(Circle(placed.at(ahead, radius), share * radius * scale, facecolor=face, zorder=3))
    paint(design.rods)
    return placed


def train(
    axes: Axes,
    front: Point,
    kinds: Sequence[Kind] = ("locomotive", "tender", "wagon", "wagon"),
    *,
    scale: float = 1.0,
    angle_deg: float = 0.0,
    facing: int = 1,
) -> list[Vehicle]:
    """Draw coupled vehicles on straight track, the first with its front buffer above the rail's point ``front``."""
    head, behind_m, placed = Vehicle(front, 0.0, scale, angle_deg, facing), 0.0, []
    for kind in kinds:
        length_m = _DESIGNS[kind].length_m
        foot = head.at(-behind_m - length_m / 2, 0)
        placed.append(vehicle(axes, kind, foot, scale=scale, angle_deg=angle_deg, facing=facing))
        behind_m += length_m
    return placed


def train_length_m(kinds: Sequence[Kind]) -> float:
    """The length over the buffers, as drawn."""
    return sum(_DESIGNS[kind].length_m for kind in kinds)


def track(axes: Axes, x: ArrayLike, y: ArrayLike, *, ground_to: float | None = None) -> None:
    """Draw the rail through these points, and the ground below it down to the height ``ground_to``."""
    along, height = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    if ground_to is not None:
        axes.fill_between(along, height, ground_to, color=_GROUND, linewidth=0, zorder=1)
    axes.plot(along, height, color=INK, linestyle="-", linewidth=1.6, solid_capstyle="butt", zorder=2)


def label(
    axes: Axes, point: Point, text: str, side: Side = "above", *, colour: str = INK, size: float = _TYPE_PT
) -> Annotation:
    """Write upright text on one side of a point."""
    right, up = _DIRECTIONS[side]
    return axes.annotate(
        text,
        point,
        (4 * right, 4 * up),
        textcoords="offset points",
        ha=("center", "left", "right")[right],
        va=("center", "bottom", "top")[up],
        color=colour,
        size=size,
        zorder=6,
        annotation_clip=False,
    )


def force(
    axes: Axes,
    tail: Point,
    length: float,
    angle_deg: float,
    text: str = "",
    *,
    side: Side | None = None,
    colour: str = BLUE,
    dashed: bool = False,
) -> Point:
    """Draw an arrow and return its tip. The text stands beyond the tip, or on the ``side`` of the shaft."""
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    tip = tail[0] + length * cos, tail[1] + length * sin
    shape = "simple,tail_width=0.24,head_width=0.85,head_length=0.95"
    look: dict[str, Any] = {"facecolor": "white", "linestyle": (0, (3, 1.5))} if dashed else {"facecolor": colour}
    arrow = FancyArrowPatch(tail, tip, arrowstyle=shape, mutation_scale=12, shrinkA=0, shrinkB=0, zorder=5, **look)
    arrow.set(edgecolor=colour, linewidth=0.8)
    axes.add_patch(arrow)
    if text and side:
        beside = label(axes, ((tail[0] + tip[0]) / 2, (tail[1] + tip[1]) / 2), text, side, colour=colour)
        beside.set_position((2 * beside.xyann[0], 2 * beside.xyann[1]))
    elif text:
        beyond: Side = ("right" if cos > 0 else "left") if abs(cos) > abs(sin) else ("above" if sin > 0 else "below")
        label(axes, tip, text, beyond, colour=colour)
    return tip


def dimension(axes: Axes, start: Point, end: Point, text: str, side: Side = "below", *, colour: str = INK) -> None:
    """Draw a dimension line from ``start`` to ``end``, with its text on one side of the middle."""
    for shape in ("<|-|>,head_length=0.55,head_width=0.17", "|-|,widthA=0.4,widthB=0.4"):
        line = FancyArrowPatch(start, end, arrowstyle=shape, mutation_scale=10, shrinkA=0, shrinkB=0, zorder=4)
        line.set(color=colour, linewidth=0.7)
        axes.add_patch(line)
    label(axes, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, side, colour=colour)


def graph(axes: Axes, origin: Point, width: float, height: float, across: str, up: str) -> None:
    """Draw the two arrows of a graph without numbers, and name them."""
    x, y = origin
    for tip in ((x + width, y), (x, y + height)):
        look: dict[str, Any] = {"color": INK, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
        axes.add_patch(FancyArrowPatch(origin, tip, arrowstyle="-|>", mutation_scale=10, **look))
    label(axes, (x + width, y), across, "right")
    label(axes, (x, y + height), up)


def curve(axes: Axes, x: ArrayLike, y: ArrayLike, colour: str = INK, dashes: str = "-", width: float = 2.2) -> None:
    """Draw a line of a sketch; a single number for ``x`` or ``y`` holds all along it."""
    along, height = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    axes.plot(along, height, color=colour, linestyle=dashes, linewidth=width, zorder=2.5)


def signal(axes: Axes, foot: Point, height: float = 6.0) -> None:
    """Draw a semaphore at danger, with its arm level."""
    x, y = foot
    curve(axes, x, [y, y + height], width=1.6)
    axes.plot([x, x + 0.3 * height], [y + 0.9 * height] * 2, "-o", color=RED, linewidth=3, markevery=[1], markersize=6)
