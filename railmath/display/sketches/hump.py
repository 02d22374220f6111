"""A hump and its parts: the section and plan, the forces on two wagons, a switch's gap and a retarder."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from railmath.display.sketches.parts import (
    BLUE,
    GREEN,
    INK,
    ORANGE,
    PALE_BLUE,
    RED,
    Kind,
    Vehicle,
    canvas,
    dimension,
    force,
    label,
    track,
    vehicle,
)
from railmath.hump import Yard
from railmath.plots.style import styled

__all__ = ["Section", "sketch_hump", "sketch_retarder", "sketch_runners", "sketch_switch_gap"]

_LOOKS: dict[str, tuple[Kind, str]] = {"poor": ("wagon", PALE_BLUE), "good": ("open wagon", ORANGE)}
_BRAKE = "0.55"
_AXLE_M = 2.3
"""From the middle of a drawn wagon."""


class Section:
    """A yard's profile on a canvas, with its heights stretched so that the gradients can be seen."""

    def __init__(self, axes: Axes, yard: Yard, stretch: float) -> None:
        self._axes, self._yard, self._stretch = axes, yard, stretch

    def height(self, position_m: ArrayLike) -> NDArray[np.float64]:
        """The height of the rail on the canvas. The track before the profile is level."""
        profile = self._yard.profile
        return self._stretch * profile.height_m(np.maximum(position_m, profile.start_m))

    def draw(self, first_m: float, last_m: float, ground: float) -> None:
        """The rail and the ground, with a bar under each retarder and a triangle under each switch."""
        along = np.linspace(first_m, last_m, 300)
        track(self._axes, along, self.height(along), ground_to=ground)
        for retarder in self._yard.retarders:
            ends = [retarder.position_m, retarder.end_m]
            self._axes.plot(ends, self.height(ends) - 1.5, "-", color=_BRAKE, linewidth=7, solid_capstyle="butt")
        places = [switch.position_m for switch in self._yard.switches]
        self._axes.plot(places, self.height(places) - 3, "^", color=INK, markerfacecolor="w")

    def place(self, kind: Kind, centre_m: float, scale: float, colour: str | None = None) -> Vehicle:
        """Stand a vehicle on the rail."""
        behind, here, ahead = self.height([centre_m - 2, centre_m, centre_m + 2])
        angle_deg = math.degrees(math.atan2(ahead - behind, 4))
        return vehicle(self._axes, kind, (centre_m, here), scale=scale, angle_deg=angle_deg, colour=colour)

    def runner(self, runner: str, centre_m: float, scale: float) -> Vehicle:
        """Stand a poor runner, which is a van, or a good one, which is an open wagon, on the rail."""
        kind, colour = _LOOKS[runner]
        return self.place(kind, centre_m, scale, colour)


def _runner(axes: Axes, runner: str, x: float, y: float = 0.0, angle_deg: float = 0.0) -> Vehicle:
    kind, colour = _LOOKS[runner]
    return vehicle(axes, kind, (x, y), colour=colour, angle_deg=angle_deg)


@styled
def sketch_hump(yard: Yard) -> Figure:
    """A yard of the size of Leibbrand's in section, and below it in plan, with every switch a ring of the fan."""
    figure, axes = canvas((-82, 352), (-168, 40), 9.4)
    section = Section(axes, yard, 6)
    section.draw(-80, 350, -40)
    section.place("locomotive", -62, 1.7)
    for runner, centre_m in (("good", -45.4), ("poor", -30.8), ("good", -16.2), ("poor", -1.6)):
        section.runner(runner, centre_m, 1.7)
    for runner, centre_m in (("good", 36), ("poor", 110), ("good", 160), ("poor", 322), ("poor", 336.6)):
        section.runner(runner, centre_m, 1.7)
    force(axes, (-66, 14), 32, 0, "pushed", side="above")
    first, last = yard.retarders[0], yard.retarders[-1]
    landmarks = {
        "crest": (yard.profile.crest_m + 8, 24),
        "steep ramp": (42, 8),
        "first\nretarder": (first.position_m + 3.5, 20),
        "second\nretarder": (last.position_m + 6, 10),
        "last clearance\npoint": (yard.clearance_m, 10),
    }
    for words, (x, y) in landmarks.items():
        foot = {"crest": yard.profile.crest_m, "steep ramp": 20}.get(words, x)
        axes.plot(
            [foot, x], [float(section.height(foot)) + (8 if words == "crest" else 1), y], "-", color=INK, linewidth=0.5
        )
        label(axes, (x, y - 2), words)
    label(axes, (-80, -32), "in section", "right")
    _fan(axes, yard, -98, 50)
    label(axes, (-80, -62), "in plan", "right")
    label(axes, (-45, -98), "one track")
    label(axes, (38, -132), "switches", "below")
    label(axes, (318, -148), f"{2 ** len(yard.switches)} tracks", "below")
    dimension(axes, (0, -154), (yard.clearance_m, -154), f"{yard.clearance_m:g} m in which no wagon may touch another")
    return figure


def _fan(axes: Axes, yard: Yard, middle: float, half_width: float) -> None:
    """Each ring of switches doubles the tracks, and they have parted before the next switch or retarder."""
    stops = [each.position_m for each in yard.switches] + [each.position_m for each in yard.retarders]
    stops.append(yard.clearance_m)
    levels, from_m = np.array([middle]), -80.0
    pen: dict[str, Any] = {"color": INK, "linestyle": "-", "linewidth": 0.8}
    for ring, switch in enumerate(yard.switches, 1):
        here = switch.position_m
        axes.hlines(levels, from_m, here, **pen)
        axes.plot(np.full_like(levels, here), levels, "^", color=INK, markerfacecolor="w", markersize=4.5, zorder=4)
        next_m = min(stop for stop in stops if stop > here)
        from_m = next_m - 3
        parted = np.concatenate([levels + side * half_width / 2**ring for side in (-1, 1)])
        axes.plot([here, from_m], [np.tile(levels, 2), parted], **pen)
        levels = parted
        for retarder in yard.retarders:
            if retarder.position_m == next_m:
                axes.hlines(levels, retarder.position_m, retarder.end_m, _BRAKE, "-", linewidth=5, zorder=3)
    axes.hlines(levels, from_m, 350, **pen)
    axes.vlines(yard.clearance_m, middle - half_width - 6, middle + half_width + 2, INK, ":", linewidth=1)


@styled
def sketch_runners(fall_permille: float, resistances_permille: Mapping[str, float]) -> Figure:
    """The good runner behind the poor one on one fall, with the pull and each one's resistance to one scale."""
    figure, axes = canvas((0, 56), (-5.5, 13), 8.0)
    slope = -0.05 * np.sign(fall_permille)
    angle_deg = math.degrees(math.atan(slope))
    track(axes, [0, 56], [-28 * slope, 28 * slope], ground_to=-5.5)
    per_permille = 9 / max(abs(fall_permille), *map(abs, resistances_permille.values()), 1e-9)
    for runner, x, name in (("good", 13, "good runner B: loaded"), ("poor", 41, "poor runner S: empty")):
        wagon = _runner(axes, runner, x, (x - 28) * slope, angle_deg)
        resistance, tail = resistances_permille[runner], wagon.at(0, 5.4)
        force(axes, tail, per_permille * fall_permille, angle_deg, colour=GREEN)
        force(axes, tail, per_permille * resistance, 180 + angle_deg, colour=RED)
        axes.plot(*tail, "o", color=INK, zorder=6)
        label(axes, (tail[0], tail[1] + 1.7), f"pull {fall_permille:.3g} ‰", "right", colour=GREEN)
        label(axes, (tail[0], tail[1] + 1.7), f"resistance {resistance:.3g} ‰", "left", colour=RED)
        label(axes, (x, 11.6), name, "centre", size=12)
        label(axes, (x, -3.9), "gains speed" if fall_permille > resistance else "loses speed", "centre")
    return figure


@styled
def sketch_switch_gap() -> Figure:
    """Two wagons at a switch, at the moment when the first has left its detection zone."""
    figure, axes = canvas((-1, 35), (-4.8, 7), 8.0)
    track(axes, [-1, 35], 0)
    behind, ahead = _runner(axes, "good", 6), _runner(axes, "poor", 28)
    first_axle, last_axle, zone = 6 + _AXLE_M, 28 - _AXLE_M, 17
    axes.plot([zone, last_axle], [-0.3, -0.3], "-", color=GREEN, linewidth=6, solid_capstyle="butt")
    marks = (first_axle, behind.front[0], ahead.rear[0], last_axle)
    axes.vlines(marks, [-2.2, 1.2, 1.2, -2.2], 5.2, INK, ":", linewidth=0.8, zorder=4)
    axes.vlines(zone, -2.2, 0, INK, ":", linewidth=0.8)
    for start, end, words in zip(marks, marks[1:], ("$o_2$", "buffer gap $L_p$", "$o_1$"), strict=False):
        dimension(axes, (start, 5), (end, 5), words, "above")
    dimension(axes, (first_axle, -2), (zone, -2), "run while the switch\nmoves, $v\\,t_u$")
    dimension(axes, (zone, -2), (last_axle, -2), "detection zone $l_z$:\nno axle may be here")
    force(axes, (1.7, 5), 3.5, 0, "$v$", side="above", colour=BLUE)
    force(axes, (28.5, 5), 3.5, 0, "$v$", side="above", colour=BLUE)
    return figure


@styled
def sketch_retarder() -> Figure:
    """A wagon's three stretches in a retarder whose halves are each as long as its wheelbase."""
    figure, axes = canvas((0, 54), (-5.4, 6.4), 7.5)
    stretches = (("first axle braked", "G/2"), ("both axles braked", "G"), ("second axle braked", "G/2"))
    for place, (words, weight) in enumerate(stretches):
        middle = 9 + 18 * place
        track(axes, [middle - 8.4, middle + 8.4], 0)
        for side in (-1, 1):
            ends = middle + side * np.array([0.08, 2 * _AXLE_M])
            axes.fill_between(ends, -0.6, 0.3, color=_BRAKE, linewidth=0, zorder=3.5)
        centre = middle + 3.7 * (place - 1)
        _runner(axes, "good", centre)
        for axle in (centre - _AXLE_M, centre + _AXLE_M):
            if abs(axle - middle) < 2 * _AXLE_M:
                force(axes, (axle, -1.4), 2.4, 180, colour=RED)
        force(axes, (centre - 2, 4.2), 4.5 - place, 0)
        label(axes, (middle, -2.2), f"{words}\n$G_b = {weight}$", "below")
    return figure
