"""A hump yard drawn as Leibbrand draws it: time–distance and buffer-gap lines over the profile."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from railmath.hump import Trial, Yard
from railmath.hump.wagon import RUNNERS, Runner
from railmath.plots.style import COLOURS, DASHES, literal, new_figure, styled
from railmath.units import UnitSystem

__all__ = ["plot_speeds", "plot_trial"]

_SEQUENCE: tuple[Runner, ...] = ("poor", "good", "poor")
_COLOUR = {"poor": COLOURS[0], "good": COLOURS[1]}
_DASH: dict[Runner, Literal["-", "--"]] = {"poor": "-", "good": "--"}
_RETARDER_GREY = "0.78"
_SHOWN_BEYOND_CLEARANCE = 0.15
_LONGEST_TITLE = 70


@styled
def plot_trial(trial: Trial, weathers: Sequence[str] | None = None, units: UnitSystem = UnitSystem.METRIC) -> Figure:
    """For each weather the poor–good–poor sequence: time–distance bands, the two gap lines, and the profile."""
    yard = trial.yard
    names = list(weathers or (weather.name for weather in yard.weathers))
    figure = new_figure(max(7.5, 4.6 * len(names)), 7.6)
    panels = figure.subplots(3, len(names), sharex=True, sharey="row", squeeze=False, height_ratios=(3, 2, 1.3))
    first_m, last_m = _extent_m(yard)
    tops = []
    for (times, gaps, profile), name in zip(panels.T, names, strict=True):
        times.set_title(f"weather: {_short(name)}")
        tops.append((_draw_times(times, trial, name, last_m), _draw_gaps(gaps, trial, name, last_m)))
        _draw_profile(profile, yard, first_m, last_m)
        for axes in (times, gaps, profile):
            _draw_landmarks(axes, yard)
        if (least := trial.least_gap).weather == name and _marks_least_gap(trial):
            gaps.plot(least.position_m, least.spare, "D", color="k", markersize=4, clip_on=False, zorder=5)
        for fault in trial.faults:
            if fault.weather == name:
                gaps.plot(fault.position_m, 1, "X", color="k", transform=gaps.get_xaxis_transform(), clip_on=False)
    latest_s, widest_m = np.max(tops, axis=0)
    panels[0, 0].set(xlim=(first_m, last_m), ylim=(1.04 * latest_s, 0), ylabel="time (s)")
    panels[1, 0].set_ylim(0, 1.08 * widest_m + 0.1)
    _label(panels[1, 0].yaxis, "buffer gap", "gap_m", units)
    _label(panels[2, 0].yaxis, "height", "height_m", units)
    for profile in panels[2]:
        _label(profile.xaxis, "position", "length_m", units)
    figure.suptitle(_title(trial, units))
    figure.legend(handles=_key(trial), loc="outside lower center", ncols=3, frameon=False)
    return figure


@styled
def plot_speeds(trial: Trial, units: UnitSystem = UnitSystem.METRIC) -> Figure:
    """The speed of both runners in every weather, over the profile."""
    yard = trial.yard
    figure = new_figure(8.5, 4.2 + 0.2 * len(yard.weathers))
    speeds, profile = figure.subplots(2, sharex=True, height_ratios=(3, 1))
    first_m, last_m = _extent_m(yard)
    for dash, weather in zip(DASHES, yard.weathers, strict=False):
        for runner, width in zip(RUNNERS, (1.1, 2.2), strict=True):
            _, position, speed = trial.roll(runner, weather.name).nodes
            label = f"{runner} runner, {_short(weather.name)}"
            speeds.plot(position, speed, color=_COLOUR[runner], linestyle=dash, linewidth=width, label=label)
    speeds.axhline(yard.max_speed_ms, color="k", linestyle="-", linewidth=0.7, label="greatest speed allowed")
    speeds.set(xlim=(first_m, last_m), ylim=(0, None))
    speeds.set_title(_title(trial, units))
    key = [*speeds.get_legend_handles_labels()[0], *_landmark_key(yard)]
    figure.legend(handles=key, loc="outside lower center", ncols=3, frameon=False)
    _draw_profile(profile, yard, first_m, last_m)
    _label(speeds.yaxis, "speed", "speed_ms", units)
    _label(profile.yaxis, "height", "height_m", units)
    _label(profile.xaxis, "position", "length_m", units)
    for axes in (speeds, profile):
        _draw_landmarks(axes, yard)
    return figure


def _title(trial: Trial, units: UnitSystem) -> str:
    speed = f"{units.converted('humping_ms', trial.humping_ms):.3g} {units.unit('humping_ms')}"
    return f"{_short(trial.yard.name)}, humped at {speed}"


def _label(axis: Axis, words: str, name: str, units: UnitSystem) -> None:
    """The lines stay metric; in other units, the ticks stand at round numbers of those."""
    axis.set_label_text(f"{words} ({units.unit(name)})")
    if (factor := units.converted(name, 1.0)) != 1:
        low, high = factor * np.sort(axis.get_view_interval())
        ticks = [tick for tick in MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high) if low <= tick <= high]
        axis.set_ticks(
            [tick / factor for tick in ticks], [f"{tick:zg}".replace("-", "\N{MINUS SIGN}") for tick in ticks]
        )


def _short(text: str) -> str:
    line = " ".join(text.split())
    return literal(line if len(line) <= _LONGEST_TITLE else line[: _LONGEST_TITLE - 1] + "…")


def _extent_m(yard: Yard) -> tuple[float, float]:
    crest = yard.profile.crest_m
    needed = max([yard.clearance_m, *(retarder.end_m for retarder in yard.retarders)])
    return crest - 1.5 * yard.poor.length_m, min(
        needed + _SHOWN_BEYOND_CLEARANCE * (needed - crest), yard.profile.end_m
    )


def _draw_times(axes: Axes, trial: Trial, weather: str, last_m: float) -> float:
    """Each wagon is a band from buffer to buffer, drawn as if it met no other. Returns the latest time shown."""
    delay_s, latest_s = trial.pair("poor", "good", weather).delay_s, 0.0
    for place, runner in enumerate(_SEQUENCE):
        path = trial.roll(runner, weather)
        time, centre, _ = path.nodes
        time, half = time + place * delay_s, path.wagon.length_m / 2
        axes.fill_betweenx(time, centre - half, centre + half, color=_COLOUR[runner], alpha=0.3, linewidth=0)
        axes.plot(centre, time, color=_COLOUR[runner], linestyle=_DASH[runner], linewidth=1.1)
        shown_s = path.time_s(min(trial.yard.clearance_m, last_m, centre[-1]))
        latest_s = max(latest_s, shown_s + place * delay_s)
    return latest_s


def _draw_gaps(axes: Axes, trial: Trial, weather: str, last_m: float) -> float:
    """Returns the widest gap shown."""
    widest_m = 0.0
    for leader, follower in (_SEQUENCE[:2], _SEQUENCE[1:]):
        pair = trial.pair(leader, follower, weather)
        position, gap = pair.gap_line()
        axes.plot(position, gap, color=_COLOUR[leader], linestyle=_DASH[leader], gid=f"gap {leader} {weather}")
        widest_m = max(widest_m, gap[position <= last_m].max(initial=0))
        if pair.catch_up and pair.catch_up.position_m <= last_m:
            axes.plot(pair.catch_up.position_m, 0, "o", color="k", markerfacecolor="w", clip_on=False, zorder=5)
    return widest_m


def _draw_profile(axes: Axes, yard: Yard, first_m: float, last_m: float) -> None:
    position = np.linspace(first_m, last_m, 800)
    axes.plot(position, yard.profile.height_m(position), color="k", linestyle="-", linewidth=1.2)
    for curve in yard.curves:
        along = np.linspace(curve.position_m, curve.end_m, 20)
        along = along[(first_m <= along) & (along <= last_m)]
        axes.plot(along, yard.profile.height_m(along), color=COLOURS[2], linestyle="-", linewidth=4, zorder=1.9)
    places = [switch.position_m for switch in yard.switches]
    axes.plot(places, yard.profile.height_m(places), "^", color="k", markerfacecolor="w")


def _draw_landmarks(axes: Axes, yard: Yard) -> None:
    for retarder in yard.retarders:
        axes.axvspan(retarder.position_m, retarder.end_m, color=_RETARDER_GREY, linewidth=0, zorder=0.6)
    axes.axvline(yard.clearance_m, color="k", linestyle=":", linewidth=1)


def _mark(marker: str, label: str, face: str = "w") -> Line2D:
    return Line2D([], [], linestyle="", marker=marker, color="k", markerfacecolor=face, label=label)


def _landmark_key(yard: Yard) -> list[Line2D | Patch]:
    curve = Line2D([], [], color=COLOURS[2], linestyle="-", linewidth=4, label="curve")
    return [
        _mark("^", "switch"),
        *([curve] if yard.curves else []),
        Patch(color=_RETARDER_GREY, label="retarder"),
        Line2D([], [], color="k", linestyle=":", linewidth=1, label="last clearance point"),
    ]


def _marks_least_gap(trial: Trial) -> bool:
    """Only the gaps between unlike runners are drawn."""
    return trial.least_gap.spare > 0 and len(set(trial.least_gap.wagons)) == 2


def _key(trial: Trial) -> list[Line2D | Patch]:
    return [
        *(
            Line2D([], [], color=_COLOUR[runner], linestyle=_DASH[runner], label=f"{runner} runner, and gap behind it")
            for runner in RUNNERS
        ),
        _mark("o", "catch-up"),
        *([_mark("D", "least buffer gap", "k")] if _marks_least_gap(trial) else []),
        *_landmark_key(trial.yard),
        *([_mark("X", "condition that fails", "k")] if trial.faults else []),
    ]
