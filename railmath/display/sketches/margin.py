"""Spending a timetable's margin: two ways to arrive at the same time, and what the worth of energy tells a driver."""

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.optimize import brentq

from railmath.display.sketches.parts import BLUE, GREEN, INK, RED, canvas, curve, force, graph, label, track, vehicle
from railmath.plots.style import styled

__all__ = ["plot_two_ways", "plot_worth_scale"]

_GREY = "0.45"


@styled
def plot_two_ways() -> Figure:
    """The fastest run between two halts, and two runs that both take a tenth longer."""
    figure, axes = canvas((0, 76), (-3.5, 31))
    start, length, floor, top = 6.0, 60.0, 5.0, 20.0
    way = length * (1 - np.cos(np.linspace(0, np.pi, 601))) / 2
    fastest = top * np.sqrt(np.minimum(np.minimum(way / 11, 1), (length - way) / 6))

    def time(speeds: NDArray[np.float64]) -> float:
        return float(np.sum(2 * np.diff(way) / (speeds[:-1] + speeds[1:])))

    def coasting(shut_off: float) -> NDArray[np.float64]:
        return np.asarray(np.minimum(fastest, 0.96 * top * (1 - np.maximum(way - shut_off, 0) / 62)))

    shut_off = brentq(lambda place: time(coasting(place)) - 1.1 * time(fastest), 5, length)
    graph(axes, (start, floor), length + 3, top + 2.5, "place", "speed")
    curve(axes, start + way, floor + fastest, _GREY, width=1.0)
    curve(axes, start + way, floor + fastest / 1.1, RED, "--", 1.8)
    curve(axes, start + way, floor + coasting(shut_off), BLUE, width=2.4)
    axes.plot(start + shut_off, floor + 0.96 * top, "o", color=BLUE)
    label(axes, (30, floor + top), "the fastest run", colour=_GREY)
    label(axes, (27, floor + top / 1.1 - 0.2), "A: slower everywhere", "below", colour=RED)
    label(axes, (47, floor + 13.3), "B: shut off\nearly, and coast", "below", colour=BLUE)
    label(axes, (36, floor + 2), "A and B arrive at the same time")
    track(axes, [0, 76], 0, ground_to=-3.5)
    vehicle(axes, "railcar", (22, 0), scale=0.8)
    for place in (start, start + length):
        curve(axes, place, [0, floor], dashes=":", width=0.9)
        label(axes, (place, 0), "halt", "below")
    return figure


@styled
def plot_worth_scale() -> Figure:
    """The scale of the worth p, with the way of driving that belongs to each part of it."""
    figure, axes = canvas((0, 76), (-9.5, 14))
    regenerated, one = 25.0, 49.0
    bands = (
        (2.0, regenerated, "brake", "worth less than the\nbrakes get for it", RED),
        (regenerated, one, "coast", "too dear to buy,\ntoo good to sell", GREEN),
        (one, 74.0, "full effort", "worth more\nthan it costs", BLUE),
    )
    for left, right, action, reason, colour in bands:
        axes.fill_between([left, right], 0, 9.5, color=colour, alpha=0.18, linewidth=0)
        label(axes, ((left + right) / 2, 6), action, colour=colour, size=13)
        label(axes, ((left + right) / 2, -3.6), reason, "below")
    braking, _, pulling = (vehicle(axes, "railcar", (place, 0)) for place in (16.5, 37, 58.5))
    force(axes, braking.at(-6.3, 2.3), 6, 180, colour=RED)
    force(axes, pulling.at(6.5, 2.3), 6, 0)
    axes.annotate("", (75.5, 0), (2, 0), arrowprops={"arrowstyle": "-|>", "color": INK, "shrinkA": 0, "lw": 1.6})
    label(axes, (75.5, -1.8), "worth $p$", "left")
    for place, text in ((regenerated, "$p = \\eta$"), (one, "$p = 1$")):
        curve(axes, place, [-0.7, 9.5], width=1.2)
        label(axes, (place, -0.5), text, "below")
    label(axes, (one, 9.6), "hold a speed", size=13)
    return figure
