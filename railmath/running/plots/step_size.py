"""The pieces that a run is solved on, and what a calculator loses by stepping instead."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from railmath.plots.style import COLOURS, literal, new_figure, styled
from railmath.running import Line, Train, run
from railmath.running.stepping import stepped_corners, stepped_time_s
from railmath.units import KMH_PER_MS

__all__ = ["plot_pieces", "plot_step_errors", "plot_stepped_run"]

_EXTENSION_KMH = 18.0


@styled
def plot_pieces(train: Train, gradient_permille: float = 0.0) -> Figure:
    """Acceleration against speed for a train with an effort table, each piece drawn on as the parabola that it is."""
    figure = new_figure(7.5, 3.9)
    axes = figure.add_subplot()
    top_kmh = train.max_speed_kmh
    starts_kmh = [piece.from_ms * KMH_PER_MS for piece in train.traction.pieces()]
    edges_kmh = [*(speed for speed in starts_kmh if speed < top_kmh - 1e-9), top_kmh]
    for low, high in pairwise(edges_kmh):
        inside = np.linspace(low, high, 5)[1:-1]
        parabola = np.polynomial.Polynomial.fit(inside, train.acceleration_ms2(inside, gradient_permille), 2)
        wider = np.linspace(low - _EXTENSION_KMH, high + _EXTENSION_KMH)
        (extended,) = axes.plot(wider, parabola(wider), ":", color="0.4", linewidth=1)
    extended.set_label("each parabola, continued")
    speeds_kmh = np.linspace(0, top_kmh, 1601)
    accelerations = train.acceleration_ms2(speeds_kmh, gradient_permille)
    axes.plot(speeds_kmh, accelerations, "-", color=COLOURS[0], label=f"full effort on {gradient_permille:g} ‰")
    at_edges = train.acceleration_ms2(edges_kmh, gradient_permille)
    axes.plot(edges_kmh, at_edges, "o", color=COLOURS[0], markersize=5, clip_on=False, label="points of the table")
    axes.axhline(0, color="black", linewidth=0.8)
    for index in np.flatnonzero((accelerations[:-1] > 0) & (accelerations[1:] <= 0)):
        label = f"balancing speed, {speeds_kmh[index]:.0f} km/h"
        axes.plot(speeds_kmh[index], 0, "D", color=COLOURS[1], label=label)
    axes.set(xlim=(0, top_kmh), xlabel="speed V (km/h)", ylabel="acceleration p (m/s²)")
    axes.legend(loc="upper right")
    return figure


@styled
def plot_stepped_run(train: Train, line: Line, step_m: float) -> Figure:
    """The exact speed beside that of fixed steps, and the time by which the stepped train is early."""
    exact = run(train, line)
    trace = exact.trace()
    positions_m, times_s, speeds_kmh = np.transpose(stepped_corners(train, line, step_m))
    figure = new_figure(7.5, 4.3)
    speed_axes, lead_axes = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    speed_axes.plot(trace.position_m / 1000, trace.speed_kmh, label=f"closed form: {exact.running_time_s:.2f} s")
    # Within a step the square of the speed is linear in distance.
    fine_m = np.union1d(line.distance_at(positions_m), line.distance_at(trace.position_m))
    stepped_kmh = np.sqrt(np.interp(fine_m, line.distance_at(positions_m), speeds_kmh**2))
    label = f"steps of {step_m:g} m: {times_s[-1]:.2f} s"
    speed_axes.plot(line.position_at(fine_m) / 1000, stepped_kmh, "--", color=COLOURS[1], label=label)
    speed_axes.plot(positions_m / 1000, speeds_kmh, "o", color=COLOURS[1], markersize=3.5)
    speed_axes.set(ylabel="speed V (km/h)", ylim=(0, None))
    speed_axes.legend(loc="lower center")
    on_line_m = line.position_at(np.clip(line.distance_at(positions_m), 0, line.length_m))
    lead_s = np.append(exact.time_s_at(on_line_m[:-1]), exact.running_time_s) - times_s
    lead_axes.plot(positions_m / 1000, lead_s, "o--", color=COLOURS[1], markersize=3.5)
    lead_axes.set(xlabel="position (km)", ylabel="too early by (s)")
    return figure


@styled
def plot_step_errors(trains: Mapping[str, Train], line: Line, steps_m: Sequence[float]) -> Figure:
    """The error of the running time against the length of the step, for trains by their labels."""
    figure = new_figure(7.5, 4.0)
    axes = figure.add_subplot(xscale="log", yscale="log")
    any_slow = False
    for number, (label, train) in enumerate(trains.items()):
        exact_s = run(train, line).running_time_s
        errors_s = np.array([stepped_time_s(train, line, step_m) - exact_s for step_m in steps_m])
        marker, slow = "os^Dv"[number % 5], errors_s > 0
        any_slow |= bool(slow.any())
        (curve,) = axes.plot(steps_m, np.abs(errors_s), marker=marker, markersize=6, label=literal(label))
        axes.plot(np.array(steps_m)[slow], errors_s[slow], marker, color=curve.get_color(), markersize=6, mfc="white")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axis.set_minor_locator(NullLocator())
    axes.set(xlabel="length of a step (m)", ylabel="size of the error (s)" if any_slow else "arrives too early by (s)")
    if any_slow:
        axes.set_title("Filled marks: the steps make the train too fast. Open marks: too slow.")
    axes.legend(loc="upper left")
    return figure
