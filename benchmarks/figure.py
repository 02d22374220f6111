"""Accuracy against computing time."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.figure import Figure

from benchmarks.measure import Speed, Trial
from railmath.plots.labels import Labeller
from railmath.plots.style import literal, new_figure, styled

__all__ = ["accuracy_figure"]


@styled
def accuracy_figure(trials: Sequence[Trial], speed: Speed, line_name: str) -> Figure:
    """Each method's error against its cost. The closed form is the reference, so it is a line and not a point."""
    figure = new_figure(7.5, 4.6)
    axes = figure.add_subplot(xscale="log", yscale="log")
    labels = {"SUMO": "SUMO, by time step", "fixed steps": "fixed steps, by length", "solve_ivp": "solve_ivp, by rtol"}
    curves = {}
    for (method, label), marker in zip(labels.items(), "so^", strict=True):
        points = [_point(trial) for trial in trials if trial.method == method]
        (curves[method],) = axes.plot(*zip(*points, strict=True), marker=marker, label=label)
    for label, seconds in (("run: no step error", speed.run_s), ("compiled sweep, one run", speed.sweep_s)):
        axes.axvline(1000 * seconds, color="black", linewidth=1)
        place = {"xycoords": axes.get_xaxis_transform(), "xytext": (-3, 0), "textcoords": "offset points"}
        axes.annotate(label, (1000 * seconds, 0.04), rotation=90, ha="right", va="bottom", **place)
    axes.margins(0.1, 0.08)
    axes.set(xlabel="computing time for one run (ms)", ylabel="relative difference from the closed form")
    axes.set_title(literal(f"{speed.train}, {line_name}"))
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    settings = Labeller(axes)
    for trial in trials:
        settings.beside(*_point(trial), trial.setting, colour=curves[trial.method].get_color())
    return figure


def _point(trial: Trial) -> tuple[float, float]:
    return 1000 * trial.seconds, max(trial.error, 1e-16)
