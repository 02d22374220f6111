"""A train that brakes for a speed restriction, and its braking distance as a sum of strips."""

from collections.abc import Callable

import numpy as np
from matplotlib.figure import Figure

from railmath.display.sketches.parts import BLUE, INK, RED, canvas, curve, dimension, force, graph, label, track, train
from railmath.plots.style import new_figure, styled

__all__ = ["plot_braking", "plot_strips"]

_STRIPS = 10


@styled
def plot_braking() -> Figure:
    """The speed along the track, above a train whose brakes have just gone on."""
    figure, axes = canvas((0, 76), (-5.5, 27.5))
    brakes_on, board, floor, fast, slow = 29.0, 61.0, 9.5, 13.0, 3.25
    graph(axes, (5, floor), 62, 15, "place", "speed $v$")
    braking = np.linspace(brakes_on, board, 120)
    curve(axes, [5, brakes_on], floor + fast, BLUE)
    curve(axes, braking, floor + np.sqrt(np.interp(braking, [brakes_on, board], [fast**2, slow**2])), BLUE)
    curve(axes, [board, 66], floor + slow, BLUE)
    label(axes, (5, floor + fast), "$v_0$", "left", colour=BLUE, size=13)
    label(axes, (66, floor + slow), "$v_e$", "right", colour=BLUE, size=13)
    for place, top, text in ((brakes_on, fast, "the brakes go on"), (board, 8, "the restriction begins")):
        curve(axes, place, [-2.5, floor + top], dashes=":", width=0.9)
        label(axes, (place + 4, floor + top + 0.3), text)
    track(axes, [0, 76], 0, ground_to=-5.5)
    cars = train(axes, (brakes_on, 0), ("locomotive", "tender", "coach"), scale=0.62)
    force(axes, cars[-1].at(-6, 2.3), 7, 180, colour=RED)
    label(axes, (7.5, 3.2), "braking force", colour=RED)
    label(axes, (21, 3.2), "mass $m$")
    curve(axes, board, [0, 3], width=1.6)
    axes.fill([board - 2, board + 2, board], [6.3, 6.3, 2.8], facecolor="#f5c542", edgecolor=INK, zorder=3)
    dimension(axes, (brakes_on, -1.8), (board, -1.8), "braking distance $s$")
    return figure


@styled
def plot_strips(metres_per_speed: Callable[[float], float], end_ms: float, start_ms: float) -> Figure:
    """The integrand v/p of the braking distance, with the area below it cut into strips."""
    figure = new_figure(7.5, 3.4)
    axes = figure.add_subplot(xlabel="speed $v$ (m/s)", ylabel="$v/p$ (m for each m/s lost)")
    edges = np.linspace(end_ms, start_ms, _STRIPS + 1)
    middles, width = (edges[:-1] + edges[1:]) / 2, edges[1] - edges[0]
    heights = [metres_per_speed(speed) for speed in middles]
    strips = axes.bar(middles, heights, width, facecolor=(BLUE, 0.15), edgecolor=BLUE, linewidth=0.6)
    chosen = _STRIPS // 2
    strips[chosen].set_facecolor((BLUE, 0.65))
    speeds = np.linspace(end_ms, start_ms, 401)[1:]
    axes.plot(speeds, [metres_per_speed(speed) for speed in speeds], color=INK, linestyle="-", linewidth=2)
    axes.annotate(
        "one strip: the distance $ds = (v/p)\\,dv$\nin which the train loses the speed $dv$",
        (middles[chosen], 0.8 * heights[chosen]),
        (0.03, 0.8),
        textcoords="axes fraction",
        size=11,
        arrowprops={"arrowstyle": "->", "color": INK, "relpos": (0.7, 0)},
    )
    label(axes, (end_ms, 0.06 * max(heights)), "$v_e$", "left", size=13)
    label(axes, (start_ms, 0.06 * max(heights)), "$v_0$", "right", size=13)
    axes.set(xlim=(0, 1.1 * max(edges)), ylim=(0, 1.25 * max(heights)))
    axes.grid(visible=False)
    return figure
