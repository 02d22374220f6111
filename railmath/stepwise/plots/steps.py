"""Kother's steps beside the exact run, their error, and quantities accumulated along the line."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter, StrMethodFormatter

from railmath.plots.style import COLOURS, literal, new_figure, styled
from railmath.running import Line, Run, Train, run
from railmath.stepwise import SpeedSteps, StepError, stepwise_run
from railmath.stepwise.accumulation import Accumulation
from railmath.units import M_PER_KM

__all__ = ["accumulation_figure", "convergence_figure", "start_figure", "stepwise_run_figure"]

_SPEED = "speed $V$ (km/h)"
_MARKERS = "os^Dv"


@styled
def start_figure(steps: SpeedSteps) -> Figure:
    """The s–V diagram as the steps see it, and the speed over time and over distance, as in his figures 1 and 2."""
    figure = new_figure(8.6, 3.3)
    diagram, over_time, over_distance = figure.subplots(1, 3, sharey=True)
    diagram.plot(np.repeat(steps.surplus_permille, 2), np.repeat(steps.speeds_kmh, 2)[1:-1])
    diagram.set(xlabel="gradient $s$ that can be held (‰)", ylabel=_SPEED)
    over_time.plot(steps.times_s, steps.speeds_kmh, marker="o", markersize=3, gid="time")
    over_time.set(xlabel="time $t$ (s)")
    # At constant acceleration it is the square of the speed that is linear in the distance.
    speeds_kmh = np.linspace(steps.speeds_kmh[:-1], steps.speeds_kmh[1:], 12, axis=1)
    shares = (speeds_kmh**2 - steps.speeds_kmh[:-1, None] ** 2) / np.diff(steps.speeds_kmh**2)[:, None]
    distances_m = steps.distances_m[:-1, None] + shares * steps.step_distances_m[:, None]
    over_distance.plot(distances_m.ravel() / M_PER_KM, speeds_kmh.ravel(), gid="distance")
    over_distance.plot(steps.distances_m / M_PER_KM, steps.speeds_kmh, "o", markersize=3, color=COLOURS[0])
    over_distance.set(xlabel="distance $S$ (km)")
    for axes in (over_time, over_distance):
        axes.set_xlim(left=0)
    diagram.set_xlim(left=min(0.0, 1.05 * steps.surplus_permille.min()))
    diagram.set_ylim(bottom=0)
    figure.suptitle(literal(steps.name), size="medium")
    return figure


@styled
def convergence_figure(errors: Mapping[str, Sequence[StepError]]) -> Figure:
    """The relative error of time and distance against the size of the step, for each named series."""
    figure = new_figure(8.2, 3.9)
    time_axes, distance_axes = figure.subplots(1, 2, sharey=True)
    for number, (name, series) in enumerate(errors.items()):
        steps_kmh = [error.step_kmh for error in series]
        exact = np.array([(error.exact_time_s, error.exact_distance_m) for error in series])
        measured = np.array([(error.time_error_s, error.distance_error_m) for error in series])
        predicted = np.array([(e.predicted_time_error_s, e.predicted_distance_error_m) for e in series], dtype=float)
        for column, axes in enumerate((time_axes, distance_axes)):
            colour, marker = COLOURS[number % len(COLOURS)], _MARKERS[number % len(_MARKERS)]
            found, derived = (100 * np.abs(values / exact)[:, column] for values in (measured, predicted))
            axes.loglog(steps_kmh, found, marker, color=colour, fillstyle="none", label=literal(name))
            axes.loglog(steps_kmh, derived, color=colour, linestyle="-", linewidth=1)
    time_axes.plot([], [], color="0.3", linestyle="-", linewidth=1, label=r"derived term in $\Delta V^2$")
    for axes, title in ((time_axes, "time"), (distance_axes, "distance")):
        axes.set(xlabel=r"step $\Delta V$ (km/h)", title=title)
        axes.xaxis.set(major_formatter=StrMethodFormatter("{x:g}"), minor_formatter=NullFormatter())
    time_axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: np.format_float_positional(value, 10, trim="-")))
    time_axes.set_ylabel("size of the error (%)")
    time_axes.legend(loc="upper left")
    return figure


@styled
def stepwise_run_figure(train: Train, line: Line, *, step_kmh: float = 10.0, load_t: float | None = None) -> Figure:
    """The run in steps beside the exact one, and how far apart their clocks are along the line."""
    exact, stepped = run(train, line, load_t), stepwise_run(train, line, load_t, step_kmh=step_kmh)
    figure = new_figure(7.5, 4.2)
    speed_axes, gap_axes = figure.subplots(2, sharex=True, height_ratios=(5, 2))
    for journey, name in ((exact, "exact"), (stepped, f"steps of {step_kmh:g} km/h")):
        trace = journey.trace()
        speed_axes.plot(trace.position_m / M_PER_KM, trace.speed_kmh, label=f"{name}: {journey.running_time_s:.1f} s")
    positions_m = np.linspace(line.start_m, line.end_m, 400)
    gap_axes.plot(positions_m / M_PER_KM, stepped.time_s_at(positions_m) - exact.time_s_at(positions_m), gid="gap")
    speed_axes.set(ylabel=_SPEED, ylim=(0, None), xlim=(line.start_m / M_PER_KM, line.end_m / M_PER_KM))
    gap_axes.set(xlabel="position (km)", ylabel="time error (s)")
    figure.legend(loc="outside upper center", ncols=2, frameon=False)
    return figure


@styled
def accumulation_figure(journey: Run, quantities: Mapping[str, tuple[Accumulation, float]]) -> Figure:
    """The speed with its minute marks, and below it each running total over the line, as in his figure 3.

    ``quantities`` maps an axis label to an accumulation and the factor that gives it the label's unit.
    """
    figure = new_figure(7.5, 1.8 + 1.4 * len(quantities))
    speed_axes, *others = figure.subplots(1 + len(quantities), sharex=True, squeeze=False)[:, 0]
    trace, marks = journey.trace(), journey.at_times(np.arange(60, journey.running_time_s, 60))
    speed_axes.plot(trace.position_m / M_PER_KM, trace.speed_kmh)
    speed_axes.plot(marks.position_m / M_PER_KM, marks.speed_kmh, "ko", markersize=3, label="whole minutes")
    speed_axes.set(ylabel=_SPEED, ylim=(0, None), xlim=trace.position_m[[0, -1]] / M_PER_KM)
    speed_axes.legend(loc="lower right", bbox_to_anchor=(1, 1), frameon=False, borderaxespad=0)
    for axes, (label, (accumulation, factor)) in zip(others, quantities.items(), strict=True):
        axes.plot(accumulation.positions_m / M_PER_KM, factor * accumulation.totals, color=COLOURS[1])
        axes.set_ylabel(literal(label))
    figure.axes[-1].set_xlabel("position (km)")
    figure.align_ylabels()
    return figure
