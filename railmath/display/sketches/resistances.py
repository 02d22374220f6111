"""Where a train's resistance comes from: its four parts, the weight on a slope, and wheels in a curve."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc

from railmath.display.sketches.parts import (
    BLUE,
    GREEN,
    INK,
    LIGHT,
    RED,
    Point,
    blank,
    canvas,
    dimension,
    force,
    label,
    track,
    vehicle,
)
from railmath.plots.style import new_figure, styled

__all__ = ["four_resistances", "weight_on_a_slope", "wheels_in_a_curve"]

_RAIL = "0.55"


def _polar(centre: Point, radius: float, angle_deg: float) -> Point:
    angle = math.radians(angle_deg)
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


def _stroke(axes: Axes, *points: Point, colour: str = INK, width: float = 0.9, dashes: str = "-") -> None:
    axes.plot(*np.transpose(points), color=colour, linewidth=width, linestyle=dashes, solid_capstyle="butt")


def _arc(axes: Axes, centre: Point, radius: float, angles_deg: Point, colour: str = _RAIL, width: float = 2) -> None:
    _stroke(axes, *(_polar(centre, radius, angle) for angle in np.linspace(*angles_deg)), colour=colour, width=width)


@styled
def four_resistances() -> Figure:
    """One wagon four times: on the level, in a curve, on a gradient and gaining speed."""
    figure, axes = canvas((-9, 63), (-7.5, 11.5), 9.0)
    parts = (
        ("running, $w_l$", "bearings, rail joints\nand the air"),
        ("curve, $w_k$", "wheels that slip,\nflanges that rub"),
        ("gradient, $w_s$", "a part of\nthe weight"),
        ("acceleration, $w_p$", "the inertia\nof the mass"),
    )
    for x, (name, cause) in zip((0, 18, 36, 54), parts, strict=True):
        label(axes, (x, 8.5), name, size=13)
        label(axes, (x, -2.6), cause, "below", size=12)
        force(axes, (x + 2.5, 6.3 + 0.5 * (x == 36)), 5, 192 if x == 36 else 180, colour=RED)
    for x, rise in ((0, 0.0), (36, 1.5), (54, 0.0)):
        track(axes, [x - 7.5, x + 7.5], [-rise, rise], ground_to=-2)
        vehicle(axes, "wagon", (x, 0), angle_deg=math.degrees(math.atan2(rise, 7.5)))
    for height in (1.6, 2.5, 3.4):
        axes.plot(np.linspace(4.8, 7.5), height + 0.15 * np.sin(np.linspace(0, 12)), "-", color=_RAIL, linewidth=1)
    for length, height in ((1.2, 1.6), (2.0, 2.5), (2.8, 3.4)):
        _stroke(axes, (49.4 - length, height), (49.4, height), colour=_RAIL, width=1.5)
    for radius in (14.1, 15.9):
        _arc(axes, (18, -13), radius, (62, 118), INK, 1.4)
    axes.fill([14.2, 21.8, 21.8, 14.2], [0.3, 0.3, 3.2, 3.2], facecolor=LIGHT, edgecolor=INK, zorder=3)
    label(axes, (18, 1.75), "from above", "centre", size=9.5)
    return figure


@styled
def weight_on_a_slope() -> Figure:
    """A wagon's weight, split into a part along the rails and a part that presses on them."""
    figure, axes = canvas((-2, 42), (-3, 17), 7.5)
    angle_deg, run, weight = 20.0, 34.0, 8.5
    sin, cos, tan = (ratio(math.radians(angle_deg)) for ratio in (math.sin, math.cos, math.tan))
    track(axes, [0, run], [0, run * tan], ground_to=0)
    centre = vehicle(axes, "wagon", (23, 23 * tan), angle_deg=angle_deg, scale=0.9).centre
    down = force(axes, centre, weight, -90, "weight", colour=GREEN)
    back = force(axes, centre, weight * sin, angle_deg + 180, colour=RED)
    onto = force(axes, centre, weight * cos, angle_deg - 90, colour=INK, dashed=True)
    _stroke(axes, back, down, onto, dashes=":")
    _stroke(axes, back, (back[0] - 3.5, back[1] + 2.5), colour=RED, width=0.6)
    label(axes, (back[0] - 3.5, back[1] + 3), "weight · sin α\nholds the wagon back", "left", colour=RED)
    label(axes, (onto[0] + 0.3, onto[1] + 1.5), "weight · cos α\nrests on the rails", "right")
    axes.add_patch(Arc((0, 0), 14, 14, theta2=angle_deg, color=INK))
    label(axes, _polar((0, 0), 8, angle_deg / 2), "α", "centre", size=13)
    dimension(axes, (0, -0.8), (run, -0.8), "1000 m")
    dimension(axes, (run + 1.2, 0), (run + 1.2, run * tan), "$i$ metres", "right")
    return figure


@styled
def wheels_in_a_curve() -> Figure:
    """From above: the two wheels of an axle have unequal ways, and two parallel axles stand askew to the rails."""
    figure = new_figure(9.0, 3.6, constrained=False)
    left = blank(figure.add_axes((0, 0, 0.45, 1)), (-8.1, 8.1), (-0.7, 13.7))
    right = blank(figure.add_axes((0.45, 0, 0.55, 1)), (-8.3, 11.5), (-0.7, 13.7))
    centre, inner, outer = (0.0, 0.0), 6.5, 9.5
    for axes, heading in ((left, "one axle: the wheels must slip"), (right, "two axles: the flange must push")):
        label(axes, (0, 12), heading, size=12)
        for radius in (inner, outer):
            _arc(axes, centre, radius, (46, 134))

    for radius, text, side in ((outer, "the longer way", 0.3), (inner, "the shorter\nway", -2.2)):
        _arc(left, centre, radius, (62, 118), BLUE, 3)
        label(left, (0, radius + side), text, colour=BLUE)
    for angle_deg, colour in ((118, _RAIL), (62, INK)):
        _wheelset(left, _polar(centre, inner, angle_deg), _polar(centre, outer, angle_deg), angle_deg - 90, colour)
    _stroke(left, centre, _polar(centre, inner, 62), dashes=":")
    _stroke(left, centre, _polar(centre, inner, 118), dashes=":")
    label(left, _polar(centre, 3, 62), "radius $R$", "right")

    half = 2.8
    low, high = (math.sqrt(radius**2 - half**2) for radius in (inner, outer))
    _stroke(right, (-half, (low + high) / 2), (half, (low + high) / 2), width=3)
    for x in (-half, half):
        _wheelset(right, (x, low), (x, high), 0, INK)
    dimension(right, (-half, 4.6), (half, 4.6), "wheelbase $d$")
    leading, askew_deg = (half, high), math.degrees(math.asin(half / outer))
    force(right, leading, 5, 0, colour=BLUE)
    label(right, (half + 3, high + 0.3), "the wheel rolls\nstraight on", colour=BLUE)
    _stroke(right, leading, _polar(leading, 5, -askew_deg), colour=RED, width=1.2, dashes="--")
    _arc(right, leading, 3.6, (-askew_deg, 0), RED, 1.2)
    label(right, (8.6, 7.5), "the rail\nturns away", "below", colour=RED)
    return figure


def _wheelset(axes: Axes, inner: Point, outer: Point, heading_deg: float, colour: str) -> None:
    _stroke(axes, inner, outer, colour=colour, width=3)
    for wheel in (inner, outer):
        _stroke(axes, _polar(wheel, -0.9, heading_deg), _polar(wheel, 0.9, heading_deg), colour=colour, width=7)
