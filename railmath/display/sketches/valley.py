"""Bräuler's question in pictures: routes of different gradients to one summit, and the train that climbs them."""

import math
from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.optimize import brentq

from railmath.display.sketches.parts import (
    BLUE,
    GREEN,
    INK,
    RED,
    Kind,
    blank,
    canvas,
    dimension,
    force,
    label,
    track,
    train,
)
from railmath.plots.style import new_figure, styled

__all__ = ["climbing_train", "race_to_the_summit", "two_routes"]

_WAGON_T = 25
_WIDTH, _HEIGHT = 100.0, 24.0
"""The canvas units of the longest route in section, and of the height that all routes gain."""
_CONTOUR_INK = "#a08b6c"


@styled
def two_routes(loads_t: Mapping[float, float], height_m: float = 200) -> Figure:
    """A map and a section of two routes up a valley. ``loads_t`` holds the engine's load for each n of 1:n."""
    steep, gentle = sorted(loads_t)
    figure = new_figure(9.0, 4.0, constrained=False)
    _draw_map(figure.add_axes((0.0, 0.0, 0.36, 1.0)), steep, gentle, height_m)
    axes = blank(figure.add_axes((0.37, 0.0, 0.63, 1.0)), (-3, 117), (-3, 81))
    label(axes, (50, 75), "in section, each route pulled straight", size=10.5)
    for ratio, foot, colour in ((steep, 44.0, RED), (gentle, 6.0, BLUE)):
        length = _WIDTH * ratio / gentle
        wagons = max(1, round(loads_t[ratio] / _WAGON_T))
        _draw_ramp(axes, foot, length, colour, wagons, share=0.93, scale=0.8)
        dimension(axes, (0, foot - 2), (length, foot - 2), f"{ratio * height_m / 1000:g} km")
        dimension(axes, (length + 2, foot), (length + 2, foot + _HEIGHT), f"{height_m:g} m", "right")
        place = (length + 20, foot + 12) if ratio == steep else (55, foot + 5)
        label(axes, place, f"1:{ratio:g}, a load of {loads_t[ratio]:.0f} t", "right", colour=colour, size=12)
    return figure


def _winding_route(length: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """A route of this length that swings from side to side of the valley, in units of the direct one."""
    phase = np.linspace(0, 3 * np.pi, 600)
    along = phase / phase[-1] - 0.13 * np.sin(phase) ** 2 - 0.025 * np.sin(2 * phase)
    swing = brentq(lambda width: np.hypot(np.diff(along), width * np.diff(np.sin(phase))).sum() - length, 0, length)
    return along, swing * np.sin(phase)


def _draw_map(axes: Axes, steep: float, gentle: float, height_m: float) -> None:
    along, across = _winding_route(gentle / steep)
    blank(axes, (-0.57, 0.57), (-0.2, 1.21))
    sideways, upstream = np.meshgrid(np.linspace(-0.52, 0.52, 80), np.linspace(-0.08, 1.08, 80))
    heights, levels = upstream + 0.13 * (sideways / across.max()) ** 2, np.arange(-0.25, 3, 0.125)
    axes.contourf(sideways, upstream, heights, levels, cmap="YlOrBr", vmin=-0.3, vmax=7, alpha=0.6)
    axes.contour(sideways, upstream, heights, levels, colors=_CONTOUR_INK, linewidths=0.5, linestyles="-")
    axes.plot(across, along, color=BLUE, linestyle="-", linewidth=2.4, gid="gentle")
    axes.plot([0, 0], [0, 1], color=RED, linestyle=(0, (3, 1)), linewidth=2.4, gid="steep")
    axes.plot([0, 0], [0, 1], "o", color=INK, markersize=7)
    label(axes, (0, 1.11), f"on the map, a contour every {height_m / 8:g} m", size=10.5)
    label(axes, (-0.01, 0), "foot", "left")
    label(axes, (-0.01, 1.02), "summit", "left")
    label(axes, (0, 0.52), f"1:{steep:g}", "right", colour=RED, size=12)
    leftmost = int(np.argmin(across))
    label(axes, (across[leftmost], along[leftmost] - 0.13), f"1:{gentle:g}", "below", colour=BLUE, size=12)


def _draw_ramp(axes: Axes, foot: float, length: float, colour: str, wagons: int, *, share: float, scale: float) -> None:
    """A route in section, with a train whose front has covered the given share of it."""
    track(axes, [0, length], [foot, foot + _HEIGHT], ground_to=foot)
    axes.plot([0, length], [foot, foot + _HEIGHT], color=colour, linestyle="-", linewidth=2.2, zorder=2.5)
    load: list[Kind] = ["wagon"] * wagons
    front, angle_deg = (share * length, foot + share * _HEIGHT), math.degrees(math.atan2(_HEIGHT, length))
    train(axes, front, ["locomotive", "tender", *load], scale=scale, angle_deg=angle_deg)


@styled
def race_to_the_summit(speeds_kmh: Mapping[float, float], height_m: float = 200) -> Figure:
    """One train on three gradients, as the first arrives. ``speeds_kmh`` holds its speed for each n of 1:n."""
    minutes = {ratio: 0.06 * height_m * ratio / speed for ratio, speed in sorted(speeds_kmh.items())}
    figure, axes = canvas((-13, 114), (-6, 39), 9.0)
    dimension(axes, (-2, 0), (-2, _HEIGHT), f"{height_m:g} m", "left")
    axes.plot([-2, _WIDTH + 6], [_HEIGHT] * 2, color="0.5", linestyle=":", linewidth=1)
    for (ratio, time_min), colour in zip(minutes.items(), (RED, BLUE, GREEN), strict=True):
        length = _WIDTH * ratio / max(minutes)
        _draw_ramp(axes, 0, length, colour, 2, share=min(minutes.values()) / time_min, scale=0.5)
        text = f"1:{ratio:.0f}, {ratio * height_m / 1000:.0f} km long\n{speeds_kmh[ratio]:g} km/h\n{time_min:.1f} min"
        label(axes, (length, _HEIGHT + 2.5), text, colour=colour, size=12)
    label(axes, (50, -1), f"where the train is {min(minutes.values()):.1f} min after leaving the foot", "below")
    return figure


@styled
def climbing_train() -> Figure:
    """The weights of engine, tender and wagons, and the forces along the track, in Bräuler's letters."""
    figure, axes = canvas((-4, 72), (-4, 24), 8.0)
    rise = 0.12
    angle_deg = math.degrees(math.atan(rise))
    track(axes, [0, 66], [0, 66 * rise], ground_to=0)
    dimension(axes, (0, -1), (66, -1), "$n$")
    dimension(axes, (67.5, 0), (67.5, 66 * rise), "1", "right")
    kinds: list[Kind] = ["locomotive", "tender", "wagon", "wagon", "wagon"]
    engine, tender, first, middle, last = train(axes, (53, 53 * rise), kinds, angle_deg=angle_deg)
    force(axes, engine.front, 12, angle_deg, "effort $Z$", side="above")
    for start, end, name in ((engine, engine, "engine $L$"), (tender, tender, "tender $T$"), (last, first, "load $Q$")):
        dimension(axes, start.at(-start.length_m / 2, 5.2), end.at(end.length_m / 2, 5.2), name, "above")
    for part, length, text in ((engine, 3.5, "$w_1 L$"), (tender, 2.5, "$wT$"), (middle, 6, "$wQ$")):
        force(axes, part.at(length / 2, 9.3), length, angle_deg + 180, text, side="above", colour=RED)
    label(axes, middle.at(-4, 9.3), "running resistance", "left", colour=RED)
    force(axes, first.at(6, 14), 12, angle_deg + 180, "pull of the gradient, $(L + T + Q)/n$", colour=GREEN)
    return figure
