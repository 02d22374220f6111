"""The work of a hump yard: its one narrow place, the locomotives' turns, the double hump and the approach ramp."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from railmath.display.sketches.parts import BLUE, INK, ORANGE, PALE_BLUE, RED, canvas, force, label, track, vehicle
from railmath.hump import Group
from railmath.plots.style import new_figure, styled

__all__ = ["plot_busy_times", "sketch_bottleneck", "sketch_double_hump", "sketch_ramp", "sketch_turns"]

_RAIL: dict[str, Any] = {"color": INK, "linestyle": "-", "linewidth": 1.0}
_SHADES = (BLUE, ORANGE, PALE_BLUE, INK)
_PHASES: dict[str, dict[str, Any]] = {
    "interval $t_z$": {"facecolor": "white", "hatch": "////"},
    "pushing": {"facecolor": BLUE},
    "away $t_l$": {"facecolor": "0.88"},
}


def _bundle(axes: Axes, neck: tuple[float, float], spread_x: float, end_x: float, levels: Sequence[float]) -> None:
    """Parallel tracks that fan out from one point."""
    for level in levels:
        axes.plot([neck[0], spread_x, end_x], [neck[1], level, level], **_RAIL)


def _crest(axes: Axes, x: float, y: float) -> None:
    axes.plot(x, y, "^", color=INK, markersize=13, zorder=4)


def _wagons(axes: Axes, first_x: float, y: float, shades: Sequence[int]) -> None:
    for place, shade in enumerate(shades):
        x = first_x + 2.6 * place
        axes.fill_between([x, x + 2.2], y - 0.7, y + 0.7, facecolor=_SHADES[shade], edgecolor=INK, lw=0.6, zorder=3)


@styled
def sketch_bottleneck() -> Figure:
    """A yard in plan: mixed trains wait side by side, pass one hump, and stand sorted beyond it."""
    figure, axes = canvas((0, 100), (-17, 17), 8.5)
    _bundle(axes, (38, 0), 27, 1, (-6, -2, 2, 6))
    _bundle(axes, (57, 0), 73, 99, np.linspace(-10.5, 10.5, 8).tolist())
    axes.plot([38, 57], [0, 0], **_RAIL)
    mixed = np.random.default_rng(4).integers(0, len(_SHADES), (3, 9)).tolist()
    for level, shades in zip((-6.0, 2.0, 6.0), mixed, strict=True):
        _wagons(axes, 2.5, level, shades)
    _wagons(axes, 38.5, 0, (2, 0, 1))
    _wagons(axes, 53, 0, (3,))
    for shade, (level, count) in enumerate(((10.5, 6), (4.5, 4), (-1.5, 7), (-7.5, 5))):
        _wagons(axes, 98 - 2.6 * count, level, [shade] * count)
    _crest(axes, 48.5, 0)
    label(axes, (14, 11.5), "arrival tracks")
    label(axes, (48.5, 2), "hump")
    label(axes, (86, 11.5), "classification tracks")
    label(axes, (14, -11.5), "mixed trains, side by side", "below")
    label(axes, (48, -11.5), "one wagon at a time", "below")
    label(axes, (85, -11.5), "a track for each destination", "below")
    force(axes, (43, -4.5), 11, 0)
    return figure


@styled
def sketch_turns(interval_min: float, pushing_min: float, away_min: float, locomotives: int) -> Figure:
    """What the hump and each locomotive do in half an hour, if a train starts as soon as both are free."""
    figure = new_figure(8.5, 3.4)
    axes = figure.subplots()
    cycle_min, shown_min = interval_min + pushing_min, 30
    round_min = max(locomotives * cycle_min, cycle_min + away_min)
    for engine in range(locomotives):
        for start in np.arange(engine * cycle_min, shown_min, round_min):
            edges = np.cumsum([start, interval_min, pushing_min, away_min])
            for phase, (name, look) in enumerate(_PHASES.items()):
                rows = [engine + 1, 0] if phase < 2 else [engine + 1]
                width, key = edges[phase + 1] - edges[phase], name if start == 0 else None
                axes.barh(rows, width, 0.62, edges[phase], edgecolor=INK, linewidth=0.6, label=key, **look)
    rows_shown = max(locomotives, 4)
    axes.set_yticks(range(rows_shown + 1), ["hump", *(f"locomotive {n + 1}" for n in range(rows_shown))], size=11)
    axes.set(xlim=(0, shown_min), ylim=(rows_shown + 0.6, -0.6), xlabel="time (min)")
    axes.grid(visible=False, axis="y")
    figure.legend(loc="outside upper center", ncols=3, frameon=False, fontsize=11)
    return figure


@styled
def sketch_double_hump() -> Figure:
    """Two humps, each with a holding track for its own half of the yard and one for the other half."""
    figure, axes = canvas((0, 100), (-22, 22), 8.5)
    for number, side, half, colour, dash in ((1, 1, "A", BLUE, "-"), (2, -1, "B", RED, "--")):
        y = 12 * side
        stream: dict[str, Any] = {"color": colour, "linestyle": dash, "linewidth": 2.2}
        axes.plot([1, 20, 26, 62, 72], [y, y, y + 3 * side, y + 3 * side, y], **stream)
        axes.plot([20, 26, 52, 72], [y, y - 5 * side, y - 5 * side, -y], **stream)
        axes.plot([72, 78], [y, y], **_RAIL)
        _bundle(axes, (78, y), 86, 95, (y + np.linspace(-7, 7, 6)).tolist())
        _crest(axes, 14, y)
        label(axes, (14, y + 1.5), f"hump $E_{number}$")
        label(axes, (9, y - 1), f"$n_{number}$ wagons", "below")
        label(axes, (40, y + 3 * side), f"$(1 - x_{number})\\,n_{number}$ stay", "above" if side > 0 else "below")
        label(axes, (40, y - 5 * side), f"$x_{number} n_{number}$ cross over", "above" if side > 0 else "below")
        label(axes, (95, y), half, "right", size=14)
        label(axes, (73, y + 2.6 * side), f"entry $n_{half}$", "above" if side > 0 else "below")
    axes.plot([72, 72, 52 + 20 * 7 / 19], [12, -12, 0], "o", color=INK, markersize=17, fillstyle="none")
    label(axes, (62, 0), "crossing $n_X$", "right")
    label(axes, (39, 0), "holding tracks", "centre")
    return figure


@styled
def plot_busy_times(minutes: Mapping[str, float], wagons: float, longest_min: float) -> Figure:
    """For how long each place of a double hump is busy in one cycle. The longest bar sets the cycle."""
    figure = new_figure(7.5, 3.2)
    axes = figure.subplots()
    cycle_min = max(minutes.values())
    shades = [BLUE if np.isclose(each, cycle_min) else "0.85" for each in minutes.values()]
    bars = axes.barh(list(minutes), list(minutes.values()), 0.62, color=shades, edgecolor=INK, linewidth=0.6)
    axes.bar_label(bars, fmt="%.2f", padding=4, size=11, bbox={"facecolor": "white", "edgecolor": "none", "pad": 1})
    axes.axvline(cycle_min, color=INK, linestyle=":", zorder=0.8)
    axes.set(xlim=(0, 1.12 * longest_min), ylim=(len(minutes) - 0.4, -0.6), xlabel="time needed in one cycle (min)")
    axes.tick_params(axis="y", labelsize=11)
    axes.grid(visible=False, axis="y")
    axes.set_title(f"{wagons:g} wagons in {cycle_min:.2f} min: {wagons / cycle_min:.1f} a minute", size=12)
    return figure


@styled
def sketch_ramp(groups: Sequence[Group]) -> Figure:
    """A train on an approach ramp, its head at the right against the holding retarder. One wagon stands for a group."""
    step, count = 11.5, len(groups)
    falls = np.array([group.gradient_permille for group in groups[::-1]]) * 0.012
    edges, heights = step * np.arange(count + 1), np.concatenate([[0], np.cumsum(step * falls)])
    figure, axes = canvas((-1, step * count + 15), (heights[-1] - 7.5, 12), 9.0)
    ground = heights[-1] - 7.5
    track(axes, [*edges, edges[-1] + 15], [*heights, heights[-1] - 0.5], ground_to=ground)
    heaviest_t = max(group.mass_t for group in groups)
    for place, group in enumerate(groups[::-1]):
        foot = (edges[place] + step / 2, heights[place : place + 2].mean())
        angle_deg, loaded = np.degrees(np.arctan(falls[place])), group.mass_t > heaviest_t / 2
        wagon = vehicle(
            axes, "open wagon" if loaded else "wagon", foot, angle_deg=angle_deg, colour=_SHADES[2 - loaded]
        )
        label(axes, wagon.top, f"group {count - place}\n{group.mass_t:g} t")
        label(axes, (foot[0], foot[1] - 1.6), f"{-group.gradient_permille:.1f} ‰", "below")
        if place:
            coils = np.linspace(-1.5, 1.5, 9)
            spring = heights[place] + 1.15 + falls[place] * coils + 0.55 * np.array([0, 1, -1, 1, -1, 1, -1, 1, 0])
            axes.plot(edges[place] + coils, spring, "-", color=RED, linewidth=1.2, zorder=4)
    held = edges[-1] + np.array([-5.0, 0.0])
    axes.plot(held, np.interp(held, edges, heights), "-", color="0.55", linewidth=7, solid_capstyle="butt", zorder=4)
    label(axes, (edges[-1], heights[-1] - 3), "holding\nretarder", "right")
    force(axes, (edges[-1] + 3, heights[-1] + 3), 9, 0, "to the crest", side="above")
    return figure
