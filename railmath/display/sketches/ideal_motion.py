"""What the two integrals of Klein's method mean, and the balancing speeds on which their form depends."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from railmath.display.sketches.parts import BLUE, RED, label
from railmath.ideal import balancing_speeds, ideal_acceleration, ideal_time
from railmath.plots.style import new_figure, styled

__all__ = ["sketch_balancing_cases", "sketch_time_as_area"]

_TOP_U = 1.3


@styled
def sketch_time_as_area(start_u: float, end_u: float, g2: float, alpha: float) -> Figure:
    """The acceleration up to the balancing speed, and the time between two speeds as the area under its reciprocal."""
    figure = new_figure(8, 3.5)
    law, area = figure.subplots(1, 2, sharex=True)
    balanced = float(np.max(balancing_speeds(g2, alpha)))
    u, gained = np.linspace(0.6 * start_u, 1.12 * balanced, 600), np.linspace(start_u, end_u, 200)
    below = u[u < balanced]
    law.plot(u, ideal_acceleration(u, g2, alpha), "-", color="black")
    law.axhline(0, color="0.3", linewidth=0.8, linestyle="-")
    law.plot(gained, ideal_acceleration(gained, g2, alpha), "-", color=BLUE, linewidth=4)
    area.plot(below, 1 / ideal_acceleration(below, g2, alpha), "-", color="black")
    area.fill_between(gained, 1 / ideal_acceleration(gained, g2, alpha), color=BLUE, alpha=0.4, linewidth=0)
    law.set(xlim=(u[0], u[-1]), ylabel="ideal acceleration h", title="The faster, the less force is left")
    area.set(ylim=(0, 12), ylabel="time per unit of speed, 1/h", title="The time is an area")
    for axes in (law, area):
        axes.set_xlabel("ideal speed u")
        axes.axvline(balanced, color=RED, linestyle="--", linewidth=1.2)
        label(axes, (balanced, 0.62 * axes.get_ylim()[1]), "balancing speed", "right", colour=RED).set_rotation(90)
    time = float(ideal_time(start_u, end_u, g2, alpha))
    label(area, (u[0], 10), f" from u = {start_u:.2f} to {end_u:.2f}:\n area z = {time:.2f}", "right", colour=BLUE)
    return figure


@styled
def sketch_balancing_cases(cases: Mapping[str, Callable[[Any], Any]]) -> Figure:
    """A panel for each named acceleration: its zeros, and arrows for the way in which the speed drifts between them."""
    figure = new_figure(8.4, 3.2)
    panels = figure.subplots(1, len(cases), sharey=True, squeeze=False)[0]
    u = np.linspace(0.01, _TOP_U, 1000)
    for axes, (name, acceleration) in zip(panels, cases.items(), strict=True):
        rates = acceleration(u)
        axes.axhline(0, color="0.3", linewidth=0.8, linestyle="-")
        axes.plot(u, rates, "-", color="black")
        zeros = np.flatnonzero(np.diff(rates > 0))
        for index in zeros:
            fill = "black" if rates[index] > 0 else "white"
            axes.plot(u[index], 0, "o", color="black", markerfacecolor=fill, markersize=8, zorder=5)
        for low, high in pairwise([0.0, *u[zeros], _TOP_U]):
            middle, reach = (low + high) / 2, min(0.15, 0.35 * (high - low))
            way = np.sign(acceleration(middle))
            arrow = {"arrowstyle": "-|>", "color": BLUE if way > 0 else RED, "lw": 2.2, "shrinkA": 0, "shrinkB": 0}
            axes.annotate("", (middle + way * reach, 0), (middle - way * reach, 0), arrowprops=arrow)
        axes.set(xlim=(0, _TOP_U), ylim=(-0.45, 0.45), xlabel="ideal speed u", title=name, xticks=(0, 0.5, 1))
    panels[0].set_ylabel("ideal acceleration h")
    return figure
