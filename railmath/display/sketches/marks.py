"""A coast-down test in pictures: its marks and watches, the forces, and what errors of timing do."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from numpy.typing import ArrayLike

from railmath.coastdown import Estimate
from railmath.display.sketches.parts import BLUE, GREEN, INK, RED, canvas, dimension, force, label, track, vehicle
from railmath.plots.style import new_figure, styled
from railmath.units import KMH_PER_MS

__all__ = ["coasting_forces", "differences", "intervals", "late_start", "measured_track", "resistance_band"]

_MOST_WATCHES = 9
_RESISTANCE = "resistance $f_w$ (N/kg)"


@styled
def measured_track(marks_m: Sequence[float], times_s: Sequence[float]) -> Figure:
    """The engine as its leading axle passes the first mark, and the watch at each mark with the time that it read."""
    figure, axes = canvas((-34, 110), (-15, 29), 8.8)
    track(axes, [-33, 109], [0, 0], ground_to=-2)
    engine = vehicle(axes, "locomotive", (-4.3 * 1.9, 0), scale=1.9)
    force(axes, engine.at(-9, 6), 13, 0, colour=INK)
    label(axes, engine.at(-5.8, 6.6), "rolls, steam off")
    readings = [(0.0, 0.0), *zip(marks_m, times_s, strict=True)]
    for mark_m, time_s in readings[:: math.ceil(len(readings) / _MOST_WATCHES)]:
        x = 100 * mark_m / marks_m[-1]
        axes.plot([x, x], [0, 14], ":", color=INK, linewidth=0.9)
        axes.plot(x, 0, "o", color=RED, markersize=7, zorder=4)
        _watch(axes, x, 17.5, time_s)
        label(axes, (x, 22), f"{time_s:.2f} s" if mark_m else "arm signal", colour=BLUE)
        label(axes, (x, -2), f"{mark_m:g} m", "below")
    dimension(axes, (0, -9), (100, -9), "straight track of one gradient, with paint marks on the rail")
    return figure


def _watch(axes: Axes, x: float, y: float, time_s: float) -> None:
    """A stopwatch whose hand goes round in 30 s."""
    axes.add_patch(Circle((x, y), 3.5, facecolor="white", edgecolor=INK, linewidth=1.3, zorder=4))
    axes.plot([x, x], [y + 3.7, y + 4.4], "-", color=INK, linewidth=4, solid_capstyle="butt")
    turn = 2 * math.pi * time_s / 30
    axes.plot([x, x + 2.7 * math.sin(turn)], [y, y + 2.7 * math.cos(turn)], "-", color=BLUE, zorder=5)


@styled
def coasting_forces() -> Figure:
    """The two forces along the track on an engine that coasts up a gradient, and back down it."""
    figure, axes = canvas((0, 70), (-5, 19.5), 8.4)
    angle_deg = 8.0
    rise = math.tan(math.radians(angle_deg))
    for left, facing, heading, outcome in (
        (1, 1, "Uphill: the forces add", "the engine slows quickly"),
        (37, -1, "Downhill: they oppose each other", "the engine slows gently"),
    ):
        track(axes, [left, left + 32], [0, 32 * rise], ground_to=-1.2)
        engine = vehicle(axes, "locomotive", (left + 16, 16 * rise), angle_deg=angle_deg, facing=facing)
        ahead_deg = angle_deg + (0 if facing > 0 else 180)
        force(axes, engine.at(-5.8, 1.6), 10, ahead_deg + 180, colour=RED)
        label(axes, engine.at(-11.3, 2.4), "resistance $F_w$", colour=RED)
        force(axes, engine.at(2 * facing, 6), 4, angle_deg + 180, "gradient force $F_s$", colour=GREEN)
        force(axes, engine.at(-3, 9.5), 6, ahead_deg, "motion", colour=INK, dashed=True)
        label(axes, (left + 16, 16), heading, size=12)
        label(axes, (left + 16, -1.5), outcome, "below")
        axes.plot([left, left + 32], [0, 0], ":", color=INK, linewidth=0.8)
        label(axes, (left + 27, 1.7), r"$\alpha$", "centre")
    return figure


@styled
def differences(marks_m: ArrayLike, times_s: ArrayLike, true_times_s: ArrayLike | None = None) -> Figure:
    """Times at the marks, the speeds between them and the accelerations; beside them those of faultless times."""
    figure = new_figure(8.6, 3.3)
    panels = figure.subplots(1, 3, sharex=True)
    places = np.append(0, marks_m)
    for times, style, colour, name in ((true_times_s, "--", INK, "true"), (times_s, "o-", BLUE, "from the watches")):
        if times is None:
            continue
        clock = np.append(0, times)
        speeds = np.diff(places) / np.diff(clock)
        curves = (
            (places, clock),
            ((places[1:] + places[:-1]) / 2, KMH_PER_MS * speeds),
            (places[1:-1], 2 * np.diff(speeds) / (clock[2:] - clock[:-2])),
        )
        for axes, curve in zip(panels, curves, strict=True):
            axes.plot(*curve, style, color=colour, markersize=4.5, linewidth=1.2, label=name, gid=name)
    names = ("time (s)", "speed (km/h)", "acceleration (m/s²)")
    for axes, name, heading in zip(panels, names, ("as read", "differenced once", "differenced twice"), strict=True):
        axes.set(xlabel="distance $x$ (m)", ylabel=name, title=heading)
    panels[2].axhline(0, color="0.5", linewidth=0.7, linestyle="-")
    if true_times_s is not None:
        panels[0].legend(loc="upper left")
    return figure


@styled
def resistance_band(
    speeds_kmh: ArrayLike, fitted: ArrayLike, half_width: ArrayLike, tabulated: Mapping[float, float]
) -> Figure:
    """A fitted resistance in N/kg with its 95 % interval, and ``tabulated`` values by speed."""
    figure = new_figure(7.5, 3.6)
    axes = figure.add_subplot(xlabel="speed $V$ (km/h)", ylabel=_RESISTANCE)
    low, high = np.subtract(fitted, half_width), np.add(fitted, half_width)
    axes.fill_between(speeds_kmh, low, high, color=BLUE, alpha=0.16, linewidth=0, label="95 % interval")
    axes.plot(speeds_kmh, fitted, "-", color=BLUE, label="fit to one run")
    axes.plot(list(tabulated), list(tabulated.values()), "o", color=INK, label="from all runs, by Hartmann's method")
    axes.axhline(0, color="0.5", linewidth=0.7, linestyle="-")
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    return figure


@styled
def intervals(found: Mapping[str, Sequence[Estimate]], truth: float) -> Figure:
    """A panel for each named procedure, with the 95 % interval of each of its tests; those that miss stand out."""
    figure = new_figure(8.6, 3.6)
    panels = figure.subplots(1, len(found), sharey=True, squeeze=False)[0]
    for axes, (name, estimates) in zip(panels, found.items(), strict=True):
        for number, each in enumerate(estimates, 1):
            if each.covers(truth):
                axes.plot([number, number], [each.low, each.high], "-", color=BLUE, alpha=0.55, linewidth=1)
            else:
                axes.plot([number] * 3, [each.low, each.value, each.high], "X-", color=RED, markevery=[1], gid="miss")
        axes.axhline(truth, color=INK, linestyle="--", linewidth=1)
        axes.set(xlabel="number of the test", title=name)
        axes.grid(False)
    panels[0].set_ylabel(_RESISTANCE)
    return figure


@styled
def late_start() -> Figure:
    """A steady engine on a time line: watches that start late shorten the first section only."""
    figure, axes = canvas((-17, 66), (-4, 21), 8.4)
    passings, delay = np.arange(0.0, 61.0, 15.0), 5.0
    for height, start, name in ((14, 0.0, "what happens"), (3, delay, "what the\nwatches say")):
        label(axes, (-2, height), name, "left")
        ticks = [start, *passings[1:]]
        axes.plot(ticks, [height] * len(ticks), "o-", color=INK, markersize=5)
        for number, (begin, end) in enumerate(pairwise(ticks)):
            is_short = bool(start) and number == 0
            text = "too short" if is_short else "right" if start else f"section {number + 1}"
            label(axes, ((begin + end) / 2, height), text, colour=RED if is_short else INK)
    for number, place in enumerate(passings):
        axes.plot([place, place], [0.5, 17], ":", color="0.5", linewidth=0.8, zorder=0)
        label(axes, (place, 17), f"mark {number + 1}" if number else "mark 1: signal", colour=BLUE)
    dimension(axes, (0, 0.5), (delay, 0.5), "delay", colour=RED)
    force(axes, (45, -1.5), 10, 0, "time", colour=INK)
    return figure
