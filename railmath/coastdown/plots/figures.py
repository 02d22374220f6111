"""Figures of a coast-down test: Hartmann's t–v–a diagram, the residuals, and resistance over speed."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator, ScalarFormatter

from railmath.coastdown import CoastDown, Experiment, TimedRun, analyse, simulate
from railmath.coastdown.analysis import REPORTED_SPEEDS_KMH
from railmath.papers.hartmann import locomotives, worksheet_row
from railmath.plots.style import COLOURS, literal, new_figure, styled
from railmath.units import KMH_PER_MS

__all__ = [
    "draw_residuals",
    "draw_resistance",
    "draw_tva",
    "precision_figure",
    "resistance_figure",
    "run_legend",
    "simulated_test_figure",
    "tva_figure",
]

_LOOKS: tuple[dict[str, Any], ...] = (
    {"color": COLOURS[0], "marker": "o", "linestyle": "-"},
    {"color": COLOURS[1], "marker": "^", "linestyle": "--"},
)
_UNUSED: dict[str, Any] = {"color": "0.45", "marker": "x", "linestyle": ":"}
_BY_EYE: dict[str, Any] = {"color": "k", "marker": "s", "markerfacecolor": "none", "linestyle": "none", "markersize": 6}
_LONGEST_LABEL = 14


def _directions(test: CoastDown) -> list[str]:
    return sorted({fitted.run.direction for fitted in test.fit.runs})


def _look(test: CoastDown, run: TimedRun) -> dict[str, Any]:
    return {**_LOOKS[_directions(test).index(run.direction)], "markersize": 3.5, "linewidth": 1.0}


def run_legend(test: CoastDown) -> list[Line2D]:
    """The key to the runs: dots are readings and lines the fit."""
    keys = [
        Line2D(
            [], [], label=literal(f"{direction[:_LONGEST_LABEL]} runs: read and fitted".strip()), markersize=4, **look
        )
        for direction, look in zip(_directions(test), _LOOKS, strict=False)
    ]
    if any(test.use_of(run) != "used" for run in test.runs):
        keys.append(Line2D([], [], label="not used", markersize=4, **_UNUSED))
    return keys


def draw_tva(test: CoastDown, panels: Sequence[Axes]) -> None:
    """Time, speed and acceleration over distance. The speeds that are dotted in are those of equation 5."""
    time_axes, speed_axes, acceleration_axes = panels
    for run in test.runs:
        if test.use_of(run) != "used" and run.times_s:
            _draw_readings(run, time_axes, speed_axes, {**_UNUSED, "markersize": 3.5, "linewidth": 0.7})
    for fitted in test.fit.runs:
        run, look = fitted.run, _look(test, fitted.run)
        _draw_readings(run, time_axes, speed_axes, {**look, "linestyle": "none"})
        elapsed_s = np.linspace(0, fitted.elapsed_s[-1], 60)
        distance_m, speed_ms = fitted.motion.state(elapsed_s)
        curves = (
            elapsed_s + fitted.start_s - run.times_s[0],
            speed_ms * KMH_PER_MS,
            -fitted.motion.deceleration(speed_ms),
        )
        for axes, curve in zip(panels, curves, strict=True):
            axes.plot(distance_m + run.distances_m[0], curve, **{**look, "marker": ""})
    for axes, label in zip(panels, ("time $t$ (s)", "speed $V$ (km/h)", "acceleration $a$ (m/s²)"), strict=True):
        axes.set_ylabel(label)
    acceleration_axes.axhline(0, color="0.5", linewidth=0.7, linestyle="-")


def _draw_readings(run: TimedRun, time_axes: Axes, speed_axes: Axes, look: Mapping[str, Any]) -> None:
    marks_m = np.asarray(run.distances_m)
    time_axes.plot(marks_m, np.subtract(run.times_s, run.times_s[0]), **look)
    speed_axes.plot((marks_m[1:] + marks_m[:-1]) / 2, run.section_speeds_kmh, **look)


def draw_residuals(test: CoastDown, axes: Axes) -> None:
    """Each reading less its fitted time."""
    for fitted in test.fit.runs:
        read = slice(int(fitted.run.from_signal), None)
        look = {**_look(test, fitted.run), "linewidth": 0.5}
        axes.plot(fitted.run.distances_m[read], fitted.residuals_s[read], **look)
    axes.axhline(0, color="0.5", linewidth=0.7, linestyle="-")
    axes.set(xlabel="distance $x$ (m)", ylabel="read − fitted time (s)")


def draw_resistance(
    test: CoastDown, axes: Axes, speeds_kmh: Sequence[float] = REPORTED_SPEEDS_KMH, truth: Experiment | None = None
) -> None:
    """The fitted law with its 95 % band, beside Hartmann's two locomotives or the truth of a simulation."""
    low_kmh, high_kmh = test.speed_range_kmh
    shown = (low_kmh, high_kmh, *speeds_kmh, *REPORTED_SPEEDS_KMH)
    speeds = np.linspace(max(min(shown) - 0.5, 0), max(shown) + 0.5, 80)
    band = [test.fit.resistance(speed) for speed in speeds]
    axes.fill_between(
        speeds, [e.low for e in band], [e.high for e in band], color=COLOURS[0], alpha=0.16, lw=0, label="95 % interval"
    )
    axes.plot(speeds, [estimate.value for estimate in band], color=COLOURS[0], linestyle=":", linewidth=1)
    measured = [test.fit.resistance(speed).value for speed in (low_kmh, high_kmh)]
    axes.plot(
        (low_kmh, high_kmh), measured, color=COLOURS[0], linestyle="-", linewidth=2, label="fit (dotted: extrapolated)"
    )
    found = [test.resistance(speed) for speed in speeds_kmh]
    axes.errorbar(speeds_kmh, [e.value for e in found], [e.margin for e in found], fmt="o", color=COLOURS[0], capsize=3)
    if truth is not None:
        axes.plot(speeds, [truth.resistance(speed) for speed in speeds], color="k", linestyle="--", label="truth")
    else:
        for locomotive, marker, dashes in zip(locomotives(), "sD", ("--", "-."), strict=True):
            table = locomotive.resistance_n_per_kg
            look: dict[str, Any] = {"color": "k", "marker": marker, "markerfacecolor": "w", "ms": 5, "lw": 1}
            axes.plot(list(table), list(table.values()), linestyle=dashes, label=f"Hartmann: {locomotive.name}", **look)
    axes.axhline(0, color="0.5", linewidth=0.7, linestyle="-")
    axes.set(xlim=(speeds[0], speeds[-1]), xlabel="speed $V$ (km/h)", ylabel="specific resistance $f_w$ (N/kg)")


@styled
def tva_figure(test: CoastDown, *, with_worksheet: bool = False) -> Figure:
    """The t–v–a diagram and the residuals; ``with_worksheet`` adds the values that Hartmann smoothed for run 7."""
    figure = new_figure(8.6, 4.6)
    (time_axes, acceleration_axes), (speed_axes, residual_axes) = figure.subplots(2, 2, sharex=True)
    panels = (time_axes, speed_axes, acceleration_axes)
    draw_tva(test, panels)
    draw_residuals(test, residual_axes)
    speed_axes.set_xlabel("distance $x$ (m)")
    keys = run_legend(test)
    if with_worksheet:
        for axes, name, factor in zip(panels, ("time", "speed", "acceleration"), (1, KMH_PER_MS, 1), strict=True):
            row = worksheet_row(name)
            axes.plot(list(row), [value * factor for value in row.values()], **_BY_EYE)
        keys.append(Line2D([], [], label="smoothed by Hartmann", **_BY_EYE))
    figure.legend(handles=keys, loc="outside upper center", ncols=3, frameon=False)
    return figure


@styled
def resistance_figure(
    test: CoastDown, speeds_kmh: Sequence[float] = REPORTED_SPEEDS_KMH, truth: Experiment | None = None
) -> Figure:
    """Resistance over speed, after Hartmann's figure 9."""
    figure = new_figure(7.5, 3.8)
    draw_resistance(test, figure.subplots(), speeds_kmh, truth)
    figure.legend(loc="outside right upper", frameon=False)
    return figure


def simulated_test_figure(
    runs: float = 8, timing_error_s: float = 0.1, start_delay_s: float = 0.0, seed: float = 0
) -> Figure:
    """One simulated test of an engine whose resistance is 0.15 N/kg at every speed."""
    truth = Experiment(round(runs), 0.15, 0.15, timing_error_s=timing_error_s, start_delay_s=start_delay_s)
    figure = resistance_figure(
        analyse(simulate(truth, round(seed)), gradient_permille=truth.gradient_permille), truth=truth
    )
    figure.axes[0].set(xlim=(17, 28), ylim=(0, 0.35))
    return figure


@styled
def precision_figure(margins_n_per_kg: Mapping[str, Mapping[int, float]]) -> Figure:
    """The half-width of the interval over the number of runs, with a line for each named procedure."""
    figure = new_figure(7.5, 3.8)
    axes = figure.subplots()
    for (name, margins), marker in zip(margins_n_per_kg.items(), "o^sDv<>", strict=False):
        axes.loglog(list(margins), list(margins.values()), marker=marker, label=literal(name))
    axes.set_xticks(sorted({runs for margins in margins_n_per_kg.values() for runs in margins}))
    low, high = axes.get_ylim()
    ticks = [tick for decade in (0.001, 0.01, 0.1, 1) for step in (1, 2, 5) if low <= (tick := decade * step) <= high]
    axes.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    axes.xaxis.set_major_formatter(ScalarFormatter())
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_minor_locator(NullLocator())
    axes.set(xlabel="runs, half of them each way", ylabel="half-width of the 95 % interval (N/kg)")
    axes.legend()
    return figure
