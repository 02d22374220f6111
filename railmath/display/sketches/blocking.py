"""Times in a station: what a blocking time is made of, a run's supplements, and the slack between two trains."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from railmath.display.sketches.parts import BLUE, GREEN, INK, RED, canvas, dimension, label
from railmath.plots.style import new_figure, styled

__all__ = ["sketch_blocking_time", "sketch_slack", "sketch_supplements"]


@styled
def sketch_blocking_time(phases_s: Mapping[str, float], due_after: int, moving: int) -> Figure:
    """Phases one below another. The train is due after so many of them, and moves in the one of this index."""
    figure = new_figure(8.0, 3.3)
    axes = figure.subplots()
    seconds = np.array(list(phases_s.values()), dtype=float)
    starts = np.cumsum(seconds) - seconds - seconds[:due_after].sum()
    shades = [BLUE if index == moving else "0.85" for index in range(len(seconds))]
    bars = axes.barh(list(phases_s), seconds, 0.62, starts, color=shades, edgecolor=INK, linewidth=0.6)
    whole = axes.barh("route blocked", seconds.sum(), 0.62, starts[0], facecolor="w", edgecolor=INK, hatch="////")
    for each in (bars, whole):
        axes.bar_label(each, [f"{bar.get_width():g} s" for bar in each], padding=4, size=11)
    axes.axvline(0, color=INK, linestyle="-.", linewidth=1)
    axes.set(xlim=(starts[0] - 5, starts[-1] + seconds[-1] + 22), ylim=(len(seconds) + 0.6, -0.6))
    axes.set_xlabel("time from the departure in the timetable (s)")
    axes.tick_params(axis="y", labelsize=11)
    axes.grid(visible=False, axis="y")
    return figure


@styled
def sketch_supplements() -> Figure:
    """A run from rest to rest as distance against time, beside the straight line of the same cruising speed."""
    figure, axes = canvas((-7, 92), (-8, 39), 8.0)
    time = np.linspace(0, 80, 161)
    speed = np.interp(time, [0, 30, 58, 80], [0, 0.6, 0.6, 0])
    way = np.concatenate([[0], np.cumsum(np.diff(time) * (speed[1:] + speed[:-1]) / 2)])
    leaves, arrives = 15, 69
    axes.plot([0, 0, 86], [37, 0, 0], "-", color=INK, linewidth=0.9)
    axes.plot(time, way, "-", color=BLUE, linewidth=2.4)
    axes.plot([leaves, arrives], [0, way[-1]], "--", color=RED, linewidth=1.8)
    axes.vlines([arrives, 80], -2.5, way[-1], INK, ":", linewidth=0.8)
    axes.hlines(way[-1], 0, 80, INK, ":", linewidth=0.8)
    for start, end, words in ((0, leaves, r"$\Delta t_a$"), (leaves, arrives, "$l/v$"), (arrives, 80, r"$\Delta t_b$")):
        dimension(axes, (start, -2.5), (end, -2.5), words)
    label(axes, (0, way[-1]), "$l$", "left")
    label(axes, (0, 37), "distance", "right")
    label(axes, (86, 0), "time")
    label(axes, (12, 4.5), "the real start", colour=BLUE)
    label(axes, (78, way[-1] + 0.5), "the real stop", colour=BLUE)
    label(axes, (28, 4.5), "the strip: speed $v$ all the way", "right", colour=RED)
    return figure


@styled
def sketch_slack() -> Figure:
    """Three movements on one time line, each with its time in the timetable and the time for which it blocks."""
    figure, axes = canvas((-14, 102), (-11, 35), 8.5)
    rows = (
        ("A", "first train", 26, (8, 20, 34), (None, "$y_{AB}$"), BLUE),
        ("B", "shunt", 14, (42, 49, 62), ("$-x_{BA}$", "$y_{BC}$"), RED),
        ("C", "next train", 2, (70, 92, 97), ("$-x_{CB}$", None), GREEN),
    )
    for letter, words, y, times, names, colour in rows:
        axes.fill_between(times[::2], y, y + 3.5, color=colour, alpha=0.45, linewidth=0)
        axes.vlines(times[1], y - 2, y + 4.5, INK, "-", linewidth=1.5)
        label(axes, (times[1], y + 4), f"$t_{letter}$", size=12)
        label(axes, (-14, y + 1.7), f"${letter}$, {words}", "right")
        for start, end, name in zip(times, times[1:], names, strict=False):
            if name:
                dimension(axes, (start, y - 1.3), (end, y - 1.3), name)
    axes.vlines([34, 42, 62, 70], -5, [26, 14, 14, 2], INK, ":", linewidth=0.8)
    dimension(axes, (34, -5), (42, -5), "gap before")
    dimension(axes, (62, -5), (70, -5), "gap behind")
    label(axes, (100, -9), "time →", "left")
    return figure
