"""Figures for Behr's time elements and runs."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from railmath.plots.style import new_figure, styled
from railmath.station import cruising_speed_kmh, fit_line, uniform_motion
from railmath.station.elements import round_half_up
from railmath.units import KMH_PER_MS

__all__ = ["lever_figure", "schedule_figure"]


@styled
def lever_figure(levers: Sequence[float], times_s: Sequence[float]) -> Figure:
    """The observed lever times, their best line, and the whole seconds of the catalogue."""
    slope, intercept = fit_line(levers, times_s)
    figure = new_figure(6.0, 3.6)
    axes = figure.subplots()
    ends = np.array([0, max(levers) + 0.5])
    axes.plot(ends, slope * ends + intercept, label=f"least squares: t = {slope:.3f} n + {intercept:.3f}")
    axes.plot(levers, times_s, "o", color="black", markersize=4, linestyle="none", label="observed means", zorder=3)
    rounded = [round_half_up(time) for time in times_s]
    axes.plot(levers, rounded, "s", markerfacecolor="none", markersize=8, linestyle="none", label="catalogue")
    axes.set(xlabel="levers thrown, n", ylabel="time t (s)", xlim=ends, ylim=(0, None))
    axes.legend()
    return figure


@styled
def schedule_figure(length_m: float, time_s: float, accelerations_ms2: Sequence[float], braking_ms2: float) -> Figure:
    """Ways of keeping one scheduled time, as speed and as distance against time."""
    figure = new_figure(9.0, 3.8)
    speeds, distances = figure.subplots(1, 2)
    for acceleration in accelerations_ms2:
        speed_kmh = cruising_speed_kmh(length_m, time_s, acceleration, braking_ms2)
        motion = uniform_motion(length_m, speed_kmh, acceleration, braking_ms2)
        corners_s = [0, speed_kmh / KMH_PER_MS / acceleration, time_s - speed_kmh / KMH_PER_MS / braking_ms2, time_s]
        speeds.plot(corners_s, [0, speed_kmh, speed_kmh, 0])
        along_m = length_m * (1 - np.cos(np.linspace(0, np.pi, 200))) / 2
        label = f"p = {acceleration:g} m/s², V = {speed_kmh:.1f} km/h"
        distances.plot([motion.time_at(s) for s in along_m], along_m, label=label)
    speeds.set(xlabel="time t (s)", ylabel="speed V (km/h)", xlim=(0, time_s), ylim=(0, None))
    distances.set(xlabel="time t (s)", ylabel="distance s (m)", xlim=(0, time_s), ylim=(0, 1.25 * length_m))
    distances.legend(loc="upper left")
    return figure
