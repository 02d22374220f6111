"""Figures of a run and of a sweep."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from railmath.plots.labels import Labeller
from railmath.plots.style import COLOURS, literal, new_figure, styled
from railmath.running import Line, Run
from railmath.units import M_PER_KM, S_PER_MIN, UnitSystem

__all__ = [
    "draw_limits",
    "draw_profile",
    "plot_run",
    "plot_sweep",
    "position_axis",
    "run_panels",
    "short_label",
    "shown_posts",
    "write_heading",
]

_RUN, _ACCENT = COLOURS[:2]
_SHADE = "0.9"
_SECTIONS_OF_A_WIDE_FIGURE = 60
_LONGEST_IN_SECONDS = 1500.0
_MOST_NAMES = 16
_MOST_MARKERS = 60
_LEAST_SHARE_FOR_A_LABEL = 0.05
_VISIBLE_SHARE = 0.004
_SWEEP_CEILING = 3.0
"""The time grows without bound towards a stall, so a sweep is drawn up to this multiple of its shortest time."""


def short_label(text: str, most: int = 40) -> str:
    """A user's name for a title or a label: on one line, cut short if long, and never read as mathematics."""
    line = " ".join("".join(sign if sign.isprintable() else " " for sign in text).split())
    return literal(line if len(line) <= most else line[: most - 1] + "…")


def shown_posts(positions_m: ArrayLike, units: UnitSystem) -> NDArray[np.float64]:
    """In kilometres or miles."""
    return np.asarray(np.divide(positions_m, M_PER_KM) * units.converted("post_km", 1.0))


def position_axis(axes: Axes, line: Line, units: UnitSystem = UnitSystem.METRIC) -> None:
    """Kilometre or mile posts along x, so that the train runs from left to right."""
    margin_m = 0.01 * line.length_m * line.direction
    ends = shown_posts([line.start_m - margin_m, line.end_m + margin_m], units)
    axes.set(xlim=tuple(ends), xlabel=f"position ({units.unit('post_km')})")
    axes.ticklabel_format(axis="x", useOffset=False)


@styled
def plot_run(
    run: Run, *, title: str | None = None, units: UnitSystem | str = UnitSystem.METRIC, compact: bool = False
) -> Figure:
    """Speed and time against position, with the speed limits and the line's profile.

    The run up to a stall (``Stall.run``) ends in a cross. ``compact`` leaves out the panel of the time and the names
    of train and line, so that the figure fits a slide.
    """
    line, units = run.line, UnitSystem(units)
    is_wide = len(line.gradients_permille) > _SECTIONS_OF_A_WIDE_FIGURE
    figure, speed, time, profile = run_panels(line, units, (3, 2.1, 1.4), is_wide=is_wide, compact=compact)
    states = run.trace(2000 if is_wide else 600)
    posts = shown_posts(states.position_m, units)
    time_unit, unit_s = _time_unit(run.running_time_s)

    speed.plot(posts, units.converted("speed_kmh", states.speed_kmh), color=_RUN, label="speed", gid="speed", zorder=3)
    draw_limits(speed, run, units)
    _shade_sections(speed, line, units)
    if time:
        time.plot(posts, states.time_s / unit_s, color=_RUN, gid="time")
        time.set(ylabel=f"time ({time_unit})", ylim=(0, 1.1 * run.running_time_s / unit_s or 1))

    outcome = f"{run.running_time_s:.1f} s"
    if not math.isclose(run.distance_m, line.length_m):
        outcome = f"stalls at {units.unit('post_km')} {posts[-1]:.3f}"
        speed.plot(posts[-1], 0, "kX", markersize=8, label="stall", clip_on=False, zorder=4)
    if run.spread_mass:
        outcome = f"spread mass, {outcome}"
    speed.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=4 if len(speed.get_legend_handles_labels()[0]) <= 4 else 3,
        frameon=False,
        borderaxespad=0.1,
    )
    write_heading(figure, run, f"load {units.text('load_t', run.train.load_t, None)}, {outcome}", title, compact)
    figure.align_ylabels()
    if time:
        _mark_passings(time, run, unit_s, units)
    if profile:
        _label_gradients(profile, line, units, 9.5 if compact else 8.0)
    return figure


def run_panels(
    line: Line, units: UnitSystem, heights: tuple[float, float, float], *, is_wide: bool, compact: bool
) -> tuple[Figure, Axes, Axes | None, Axes | None]:
    """Panels along the line for the speed, a time and the profile. ``compact`` drops the time and a level profile."""
    if compact and not line.gradients_permille.any() and np.isinf(line.radii_m).all():
        figure, middle, profile = new_figure(8.2, 3.6), None, None
        speed = figure.add_subplot()
    elif compact:
        figure, middle = new_figure(8.2, 4.2), None
        speed, profile = figure.subplots(2, sharex=True, height_ratios=(2.6, 1))
    else:
        figure = new_figure(11.0 if is_wide else 7.5, 6.6)
        speed, middle, profile = figure.subplots(3, sharex=True, height_ratios=heights)
    position_axis(profile or speed, line, units)
    if profile:
        draw_profile(profile, line, units)
    return figure, speed, middle, profile


def write_heading(figure: Figure, run: Run, outcome: str, title: str | None, compact: bool) -> None:
    """The user's title or else the outcome, which in a full figure stands below the names of train and line."""
    names = "" if compact else f"{short_label(run.train.name)} on {short_label(run.line.name)}\n"
    figure.suptitle(names + outcome if title is None else literal(title), size="medium")


def _time_unit(longest_s: float) -> tuple[str, float]:
    return ("s", 1.0) if longest_s <= _LONGEST_IN_SECONDS else ("min", S_PER_MIN)


def draw_limits(axes: Axes, run: Run, units: UnitSystem) -> None:
    """The limits of the line, and those that bind the head of this train."""
    line, scale = run.line, units.converted("speed_kmh", 1.0)
    binding_m, binding_kmh = run.limits()
    # A limit far above what the train can do would only flatten its curve.
    useful_kmh = 1.4 * min(binding_kmh.max(), max(2 * run.top_speed_kmh, binding_kmh.min()))
    limits_kmh = np.append(binding_kmh, line.speed_limits_kmh)
    top_kmh = 1.1 * max(run.top_speed_kmh, limits_kmh[limits_kmh <= useful_kmh].max())
    posted = _steps(line.positions_m, scale * np.minimum(line.speed_limits_kmh, 2 * top_kmh), units)
    axes.fill_between(*posted, 2 * scale * top_kmh, color=_SHADE, linewidth=0, zorder=0)
    name = "line's limit" if line.speed_limits_kmh.min() <= top_kmh else None
    axes.plot(*posted, color="k", linestyle="-", linewidth=0.7, label=name, gid="limit")
    if run.train.length_m > _VISIBLE_SHARE * line.length_m or run.train.max_speed_kmh < line.speed_limits_kmh.max():
        steps = _steps(binding_m, scale * np.minimum(binding_kmh, 2 * top_kmh), units)
        axes.plot(*steps, color=_ACCENT, linestyle="--", linewidth=0.9, label="limit for this train's head")
    axes.set(ylabel=f"speed ({units.unit('speed_kmh')})", ylim=(0, scale * top_kmh))


def _shade_sections(axes: Axes, line: Line, units: UnitSystem) -> None:
    """Bars along the foot of the axes, for tunnels and for sections without power."""
    in_tunnel = (line.tunnel_factors > 1) | np.isfinite(line.tunnel_areas_m2)
    for label, marked, foot, (face, edge, hatch) in (
        ("tunnel", in_tunnel, 0.0, ("0.35", "0.35", "")),
        ("no power", ~line.powered, 0.04, ("w", _ACCENT, "////")),
    ):
        if marked.any():
            edges, is_marked = _steps(line.positions_m, marked, units)
            where, transform = np.asarray(is_marked).tolist(), axes.get_xaxis_transform()
            axes.fill_between(
                edges,
                foot,
                foot + 0.035,
                where=where,
                transform=transform,
                label=label,
                fc=face,
                ec=edge,
                hatch=hatch,
                lw=0.6,
            )


def _steps(edges_m: ArrayLike, values: ArrayLike, units: UnitSystem) -> tuple[ArrayLike, ArrayLike]:
    return shown_posts(np.repeat(edges_m, 2)[1:-1], units), np.repeat(values, 2)


def draw_profile(axes: Axes, line: Line, units: UnitSystem) -> None:
    """The heights along the line, with its curves."""
    posts, heights = shown_posts(line.positions_m, units), units.converted("height_m", line.heights_m)
    span = max(float(np.ptp(heights)), 5.0)
    floor = heights.min() - 0.25 * span
    axes.fill_between(posts, floor, heights, color=_SHADE, linewidth=0, zorder=0)
    axes.plot(posts, heights, color="k", linestyle="-", linewidth=1, gid="profile")
    axes.set(ylabel=f"height ({units.unit('height_m')})", ylim=(floor, heights.min() + 1.45 * span))
    if (curved := np.isfinite(line.radii_m)).any():
        edges, is_curved = _steps(line.positions_m, curved, units)
        bars = (floor, floor + 0.1 * span)
        axes.fill_between(edges, *bars, where=np.asarray(is_curved).tolist(), color="0.3", lw=0, label="curves")
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), frameon=False, borderaxespad=0, handleheight=0.3)


def _mark_passings(axes: Axes, run: Run, unit_s: float, units: UnitSystem) -> None:
    """Halts choose their labels' places first, and are the only ones named where there are many points."""
    passings = sorted(run.passings, key=lambda passing: passing.measure != "halt")
    marks = [(p, float(shown_posts(p.position_m, units)), p.time_s / unit_s) for p in passings if p.time_s is not None]
    if len(marks) > _MOST_NAMES:
        marks = [mark for mark in marks if mark[0].measure == "halt"][:_MOST_MARKERS]
    for passing, x, y in marks:
        marker, fill = ("s", "k") if passing.measure == "halt" else ("o", "w")
        axes.plot(x, y, marker, color="k", mfc=fill, markersize=4, clip_on=False, zorder=4)
    if named := [mark for mark in marks[:_MOST_NAMES] if mark[0].name]:
        labels = Labeller(axes)
        for passing, x, y in named:
            labels.beside(x, y, short_label(passing.name, 20), towards_deg=135)


def _label_gradients(axes: Axes, line: Line, units: UnitSystem, size: float) -> None:
    """Each stretch of one gradient that is long enough to hold its figure."""
    gradients = line.gradients_permille
    corners = np.flatnonzero(np.concatenate([[True], gradients[1:] != gradients[:-1], [True]]))
    posts, heights = shown_posts(line.positions_m[corners], units), units.converted("height_m", line.heights_m[corners])
    shares = np.abs(np.diff(line.positions_m[corners])) / line.length_m
    labels = Labeller(axes, size=size)
    for index in np.flatnonzero(shares >= _LEAST_SHARE_FOR_A_LABEL):
        gradient = gradients[corners[index]]
        text = f"{units.converted('gradient_permille', gradient):+.3g} {units.unit('gradient_permille')}"
        if gradient and units is UnitSystem.BRITISH:
            text = f"1 in {1000 / abs(gradient):.0f}"
        text = text.replace("-", "−") if gradient else "0"
        towards_deg = 90 + 45 * np.sign(gradient)
        labels.beside(posts[index : index + 2].mean(), heights[index : index + 2].mean(), text, towards_deg=towards_deg)


@styled
def plot_sweep(
    loads_t: ArrayLike,
    running_times_s: ArrayLike,
    *,
    clearing_load_t: float | None = None,
    kept: tuple[float, float] | None = None,
    title: str = "",
    failure: str = "stalls",
    units: UnitSystem | str = UnitSystem.METRIC,
) -> Figure:
    """Running time against load.

    Loads above ``clearing_load_t`` are shaded and labelled with ``failure``;
    ``kept`` marks a load in t and the time in s that it keeps.
    """
    order = np.argsort(np.ravel(loads_t))
    loads, times = (np.asarray(values, dtype=float).ravel()[order] for values in (loads_t, running_times_s))
    scale, tons = UnitSystem(units).converted("load_t", 1.0), UnitSystem(units).unit("load_t")
    loads, clearing = scale * loads, math.inf if clearing_load_t is None else scale * clearing_load_t
    arrives = np.isfinite(times)
    shortest_s = times.min() if arrives.any() else 1.0
    top_s = max(min(times[arrives].max(initial=shortest_s), _SWEEP_CEILING * shortest_s), kept[1] if kept else 0)
    time_unit, unit_s = _time_unit(top_s)

    figure = new_figure()
    axes = figure.subplots()
    marker = "o" if len(loads) <= _MOST_MARKERS else ""
    axes.plot(loads[arrives], times[arrives] / unit_s, marker=marker, markersize=3.5, label="running time", gid="time")
    if kept:
        label = f"heaviest load for {kept[1]:g} s: {math.floor(10 * scale * kept[0]) / 10:.1f} {tons}"
        axes.plot(scale * kept[0], kept[1] / unit_s, "D", color=_ACCENT, markersize=6, label=label, zorder=3)
    axes.update_datalim([(loads[0], shortest_s / unit_s), (loads[-1], top_s / unit_s)])
    if clearing <= 1.25 * loads[-1]:
        edge = 1.06 * max(loads[-1], clearing)
        label = f"{failure} above {math.floor(10 * clearing) / 10:.1f} {tons}"
        axes.axvspan(clearing, edge, facecolor=_SHADE, edgecolor="0.5", hatch="//", lw=0.6, label=label)
        axes.set_xlim(right=edge)
    axes.set(xlabel=f"load ({tons})", ylabel=f"running time ({time_unit})", ylim=(0, 1.12 * top_s / unit_s))
    axes.set_title(short_label(title, 85))
    axes.legend(loc="lower left")
    return figure
