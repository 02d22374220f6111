"""Accuracy against computing time."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.figure import Figure

from benchmarks.measure import Speed, Trial
from railmath.plots.style import literal, new_figure, styled

__all__ = ["accuracy_figure"]


@styled
def accuracy_figure(trials: Sequence[Trial], speed: Speed, line_name: str) -> Figure:
    """Each method's error against its cost. The closed form is the reference, so it is a line and not a point."""
    figure = new_figure(7.5, 4.6)
    axes = figure.add_subplot(xscale="log", yscale="log")
    labels = {"SUMO": "SUMO, by time step", "fixed steps": "fixed steps, by length", "solve_ivp": "solve_ivp, by rtol"}
    for (method, label), marker in zip(labels.items(), "so^", strict=True):
        own = [trial for trial in trials if trial.method == method]
        points = [(1000 * trial.seconds, max(trial.error, 1e-16)) for trial in own]
        axes.plot(*zip(*points, strict=True), marker=marker, label=label)
        for trial, point in zip(own, points, strict=True):
            offset, align = ((0, 6), "center") if method == "SUMO" else ((-6, -9), "right")
            axes.annotate(trial.setting, point, xytext=offset, textcoords="offset points", ha=align, fontsize=8)
    for label, seconds in (("run: no step error", speed.run_s), ("compiled sweep, one run", speed.sweep_s)):
        axes.axvline(1000 * seconds, color="black", linewidth=1)
        place = {"xycoords": axes.get_xaxis_transform(), "xytext": (-3, 0), "textcoords": "offset points"}
        axes.annotate(label, (1000 * seconds, 0.04), rotation=90, ha="right", va="bottom", **place)
    axes.margins(0.1, 0.08)
    axes.set(xlabel="computing time for one run (ms)", ylabel="relative difference from the closed form")
    axes.set_title(literal(f"{speed.train}, {line_name}"))
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return figure
