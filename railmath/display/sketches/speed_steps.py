"""Kother's method in pictures: the surplus, its steps, the ruler, and where the steps go wrong."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray
from scipy.integrate import cumulative_trapezoid

from railmath.display.sketches.parts import BLUE, GREEN, INK, RED, canvas, force, label, track, train
from railmath.plots.style import new_figure, styled
from railmath.running import Run
from railmath.stepwise import accumulate, accumulate_by_marks

__all__ = ["current_and_marks", "ruler", "staircase", "step_as_area", "stepped_start", "two_uses_of_a_surplus"]

_SPEED = "speed $V$ (km/h)"
_RULER_FIELD = (3.0, 200.0)  # km, km/h
_RAYS_PERMILLE = (50, 20, 10, 5, 3, 2, 1)


@styled
def two_uses_of_a_surplus() -> Figure:
    """One train at one speed, twice: its surplus holds a gradient, or accelerates it on the level."""
    figure, axes = canvas((0, 84), (-6, 22), 8.4)
    slope_deg = 9.0
    for left, angle_deg, heading, outcome in (
        (1, slope_deg, "On the gradient $s$", "the speed stays as it is"),
        (45, 0.0, "On the level", "the speed grows, at the rate $b$"),
    ):
        rise = math.tan(math.radians(angle_deg))
        track(axes, [left, left + 38], [0, 38 * rise], ground_to=-1.5)
        _, tender, _ = train(axes, (left + 34, 34 * rise), ("locomotive", "tender", "coach"), angle_deg=angle_deg)
        force(axes, tender.at(2, 6.5), 12, angle_deg, "surplus", side="above")
        if angle_deg:
            force(axes, tender.at(1, 6.5), 12, 180 + angle_deg, "pull of the slope", side="above", colour=GREEN)
        label(axes, (left + 19, 18), heading, size=12)
        label(axes, (left + 19, -2), outcome, "below")
    return figure


@styled
def staircase(
    diagram: Mapping[float, float], surplus_at: Callable[[float], float], edges_kmh: Sequence[float]
) -> Figure:
    """An s–V diagram through its listed points, and the steps that stand in for it."""
    figure = new_figure(7.5, 3.6)
    axes = figure.add_subplot(xlabel=_SPEED, ylabel="gradient $s$ that can be held (‰)")
    edges = np.asarray(edges_kmh, dtype=float)
    speeds = np.linspace(0, edges[-1], 241)
    held = [surplus_at(mean) for mean in (edges[1:] + edges[:-1]) / 2]
    axes.stairs(held, edges, fill=True, color=RED, alpha=0.1, linewidth=0)
    axes.stairs(held, edges, baseline=None, color=RED, linestyle="-", label="held constant over each step", gid="steps")
    axes.plot(speeds, [surplus_at(speed) for speed in speeds], "-", color=BLUE, label="s–V diagram")
    axes.plot(list(diagram), list(diagram.values()), "o", color=INK, markersize=4, label="listed points")
    axes.set(xlim=(0, edges[-1]), ylim=(min(0, *held), None))
    axes.legend(loc="upper right")
    return figure


@styled
def ruler(read: Callable[[float, float], tuple[float, float]], reduced_permille: float, mean_kmh: float) -> Figure:
    """The idea of the chart, with one reading. ``read(V_m, s′)`` gives a step's distance in km and its time in s."""
    figure = new_figure(7.5, 3.8)
    right, top = _RULER_FIELD
    axes = figure.add_subplot(xlabel=r"distance of the step $\Delta S$ (km)", ylabel="mean speed $V_m$ (km/h)")
    axes.set(xlim=(0, right), ylim=(0, top))
    axes.grid(False)
    for each in _RAYS_PERMILLE:
        far_km = read(top, each)[0]
        axes.plot([0, far_km], [0, top], "-", color="0.75", linewidth=0.8)
        if far_km < right:
            label(axes, (far_km, top), f"{each} ‰", size=10)
        else:
            label(axes, (right, top * right / far_km), f"{each} ‰", "right", size=10)
    distance_km, time_s = read(mean_kmh, reduced_permille)
    axes.plot([0, read(top, reduced_permille)[0]], [0, top], "-", color=BLUE, linewidth=3, gid="ruler")
    axes.plot([0, distance_km, distance_km], [mean_kmh, mean_kmh, 0], "--", color=RED, marker="o", markevery=[1])
    reading = rf"$s'$ = {reduced_permille:g} ‰ gives $\Delta t$ = {time_s:.1f} s, "
    reading += rf"and at $V_m$ = {mean_kmh:g} km/h, $\Delta S$ = {distance_km:.2f} km"
    axes.set_title(reading, pad=24, size=11.5, color=BLUE)
    return figure


@styled
def stepped_start(times_s: Mapping[float, float], seconds_per_kmh: Callable[[float], float]) -> Figure:
    """Speed over time from the steps' ``times_s`` by end speed, beside the integral of ``seconds_per_kmh``."""
    figure = new_figure(7.5, 3.6)
    axes = figure.add_subplot(xlabel="time $t$ (s)", ylabel=_SPEED)
    speeds = np.linspace(0, max(times_s), 481)
    exact_s = cumulative_trapezoid([seconds_per_kmh(speed) for speed in speeds], speeds, initial=0)
    ends_s = [0, *times_s.values()]
    axes.plot(exact_s, speeds, "-", color=BLUE, label=f"without steps: {exact_s[-1]:.0f} s", gid="exact")
    axes.plot(ends_s, [0, *times_s], "o--", color=RED, markersize=4, label=f"in steps: {ends_s[-1]:.0f} s")
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.legend(loc="lower right")
    return figure


@styled
def step_as_area() -> Figure:
    """The time of a step is the area under dt/dV; Kother's rectangle misses only what the curve's bend adds."""
    figure, axes = canvas((-7, 62), (-4.5, 27), 7.5)
    low, mean, high = 10.0, 25.0, 40.0

    def rate(speed: NDArray[np.float64]) -> NDArray[np.float64]:
        return 260 / (52 - speed)

    held = float(rate(np.array(mean)))
    for end, name in (((58, 0), "speed $V$"), ((0, 24), "$dt/dV$")):
        axes.annotate("", end, (0, 0), arrowprops={"arrowstyle": "->", "color": INK, "shrinkA": 0})
        label(axes, end, name, "above" if end[1] else "below")
    axes.fill_between([low, high], 0, held, facecolor="#e3eef6", edgecolor=INK, linewidth=0.8)
    for first, last, hatch, colour in ((low, mean, "....", GREEN), (mean, high, "////", RED)):
        part = np.linspace(first, last, 40)
        axes.fill_between(part, held, rate(part), facecolor="white", edgecolor=colour, hatch=hatch, linewidth=0)
    speeds = np.linspace(2, 41.5, 80)
    axes.plot(speeds, rate(speeds), "-", color=BLUE, linewidth=2)
    axes.plot([mean, mean], [0, held], ":", color=INK, marker="o", markevery=[1], linewidth=1)
    for place, name in ((low, r"$V_m - \Delta V/2$"), (mean, "$V_m$"), (high, r"$V_m + \Delta V/2$")):
        label(axes, (place, 0), name, "below")
    label(axes, (32.5, 4), "Kother's $\\Delta t$:\nthe rectangle", "centre")
    label(axes, (15, held), "counted too much", colour=GREEN)
    label(axes, (high, 14), "counted too little", "right", colour=RED)
    label(axes, (39.5, 23), "true seconds for each km/h", "left", colour=BLUE)
    return figure


@styled
def current_and_marks(start: Run, rate: Callable[[NDArray[np.float64]], ArrayLike], interval_s: float) -> Figure:
    """The square of the current over the time of a start, and the means that Kother takes between his marks."""
    figure = new_figure(7.5, 3.4)
    axes = figure.add_subplot(xlabel="time $t$ (s)", ylabel="$J^2$ (% of its value at the start)")
    times_s = np.linspace(0, start.running_time_s, 300)
    values = np.asarray(rate(start.at_times(times_s).speed_kmh))
    marked = accumulate_by_marks(start, rate, interval_s=interval_s)
    edges = marked.times_s
    shares = 100 * np.diff(marked.totals) / np.diff(edges) / values[0]
    axes.fill_between(times_s, 100 * values / values[0], color=BLUE, alpha=0.14, linewidth=0)
    axes.plot(times_s, 100 * values / values[0], "-", color=BLUE, label="true: the heat is the area below")
    off = 100 * (marked.total / accumulate(start, rate).total - 1)
    axes.stairs(shares, edges, color=RED, linestyle="--", linewidth=1.5, label=f"Kother's means: {off:+.1f} %")
    axes.set(xlim=(0, 1.02 * times_s[-1]), ylim=(0, 110))
    axes.legend(loc="upper right")
    return figure
