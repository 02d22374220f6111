"""Figures for the chapters on Leibbrand's paper."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from railmath.hump import Start, Traffic, Yard, capacity
from railmath.hump.wagon import RUNNERS
from railmath.papers.leibbrand.cases import Passage
from railmath.plots.style import COLOURS, DASHES, literal, new_figure, styled

__all__ = ["plot_capacity", "plot_passages", "plot_resistances", "plot_start", "plot_table_5_column"]

_MARKERS = "os^D"


@styled
def plot_resistances(yard: Yard, printed: Mapping[tuple[str, str], Mapping[int, float]]) -> Figure:
    """Total resistance against speed; ``printed`` has, by weather and runner, his values by speed."""
    figure = new_figure()
    axes = figure.subplots()
    speed = np.linspace(0, yard.max_speed_ms, 100)
    cases = [(weather, runner) for weather in yard.weathers for runner in RUNNERS]
    for (weather, runner), marker, colour, dash in zip(cases, _MARKERS, COLOURS, DASHES, strict=False):
        air = speed + weather.headwind_ms
        total = weather.basic_permille(runner) + yard.wagon(runner).air_permille * air * np.abs(air)
        axes.plot(speed, total, color=colour, linestyle=dash, label=f"{runner} runner, {literal(weather.name)} weather")
        points = printed[weather.name, runner]
        axes.plot(list(points), list(points.values()), marker, color=colour, fillstyle="none", clip_on=False)
    axes.set(xlabel="speed v (m/s)", ylabel="resistance w (‰)", xlim=(0, speed[-1]), ylim=(0, None))
    axes.legend(title="lines computed, marks printed", loc="upper left", ncols=2, fontsize="small")
    axes.set_ylim(top=1.25 * axes.get_ylim()[1])
    return figure


@styled
def plot_passages(passages: Mapping[str, Passage]) -> Figure:
    """Speed through a timed retarder; the marks are where an axle enters, leaves or is let go."""
    figure = new_figure()
    axes = figure.subplots()
    for (label, passage), marker in zip(passages.items(), _MARKERS, strict=False):
        distance, speed, _ = np.array(passage.points).T
        fine = np.union1d(distance, np.linspace(0, distance[-1], 200))
        # Under a constant force the square of the speed is linear in the distance.
        curve = np.sqrt(np.interp(fine, distance, speed**2))
        axes.plot(
            fine,
            curve,
            marker=marker,
            markevery=np.searchsorted(fine, distance).tolist(),
            markersize=4,
            label=literal(label),
        )
    axes.set(xlabel="distance run since the first axle entered (m)", ylabel="speed (m/s)", xlim=(0, None))
    axes.legend()
    return figure


@styled
def plot_start(starts: Mapping[str, Start]) -> Figure:
    """The speed of a train's head just before and just after it takes up each group."""
    figure = new_figure()
    axes = figure.subplots()
    for (label, start), marker in zip(starts.items(), _MARKERS, strict=False):
        points = [(start.delays_s[0], 0.0)]
        points += [(each.time_s, speed) for each in start.take_ups for speed in (each.head_ms, each.common_ms)]
        axes.plot(*np.array(points).T, marker=marker, markersize=4, label=literal(label))
    axes.set(xlabel="time since the holding retarder opened (s)", ylabel="speed of the head (m/s)")
    axes.set(xlim=(0, None), ylim=(0, None))
    axes.legend(loc="lower right")
    return figure


@styled
def plot_capacity(traffic: Traffic, marked_ms: float) -> Figure:
    """Wagons an hour against humping speed for each train length, with the whole mix marked at one speed."""
    figure = new_figure()
    axes = figure.subplots()
    speeds = np.linspace(0.2, 5, 60)
    for wagons in sorted(traffic.trains, reverse=True):
        alone = replace(traffic, trains={wagons: 1})
        axes.plot(speeds, [capacity(alone, speed).wagons_per_hour for speed in speeds], label=f"trains of {wagons}")
    hourly = capacity(traffic, marked_ms).wagons_per_hour
    axes.plot(
        marked_ms, hourly, "o", color="k", markerfacecolor="w", label=f"the mix: {hourly:.0f} at {marked_ms:g} m/s"
    )
    axes.set(xlabel="humping speed v₀ (m/s)", ylabel="wagons an hour", xlim=(0, 5), ylim=(0, None))
    axes.set_title(f"{traffic.interval_min:g} min between trains")
    axes.legend(loc="upper left")
    return figure


@styled
def plot_table_5_column(
    shares: Sequence[float], rules: Mapping[str, Sequence[float]], printed: Mapping[int, float]
) -> Figure:
    """The first column of table 5: what each rule gives at these shares in per cent, and what he prints."""
    figure = new_figure()
    axes = figure.subplots()
    for (label, rates), colour, dash in zip(rules.items(), COLOURS, DASHES, strict=False):
        axes.plot(shares, rates, color=colour, linestyle=dash, label=literal(label))
    axes.plot(list(printed), list(printed.values()), "o", color="k", label="printed")
    axes.set(xlabel="share of the second hump's wagons that cross (%)", ylabel="wagons a minute")
    axes.set_xticks([shares[0], *printed])
    axes.legend()
    return figure
