"""Figures of the run of least work."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from railmath.plots.style import COLOURS, literal, new_figure, styled
from railmath.running.driving.result import Drive
from railmath.running.driving.thumb import RuleOfThumb
from railmath.running.plots.runs import draw_limits, run_panels, short_label, shown_posts, write_heading
from railmath.running.result import Run, States
from railmath.units import UnitSystem

__all__ = ["plot_drive", "plot_work_curve"]

# Width and dashes tell the phases apart without their colours.
_PHASES = {
    "full effort": (("accelerate", "slow"), {"color": COLOURS[1], "linestyle": "-", "linewidth": 3.0}),
    "hold": (("hold",), {"color": COLOURS[0], "linestyle": "-", "linewidth": 1.6}),
    "coast": (("coast",), {"color": COLOURS[2], "linestyle": (0, (3, 1.2)), "linewidth": 2.2}),
    "brake": (("brake",), {"color": "k", "linestyle": (0, (1, 1)), "linewidth": 1.8}),
}
_LONG_LINE_M = 40_000


@styled
def plot_drive(
    drive: Drive, *, title: str | None = None, units: UnitSystem | str = UnitSystem.METRIC, compact: bool = False
) -> Figure:
    """The phases of a run against the fastest run, with the time that it has lost and the line's profile.

    ``compact`` leaves out the lost time and the names of train and line, so that the figure fits a slide.
    """
    units, run, fastest, line = UnitSystem(units), drive.run, drive.fastest, drive.run.line
    is_wide = line.length_m > _LONG_LINE_M
    figure, speed, lost, _ = run_panels(line, units, (3.4, 1.4, 1.4), is_wide=is_wide, compact=compact)
    quickest, states = fastest.trace(1500), run.trace(1500)
    speed.plot(
        shown_posts(quickest.position_m, units),
        units.converted("speed_kmh", quickest.speed_kmh),
        "-",
        color="0.5",
        linewidth=1,
        label="fastest run",
        gid="fastest",
        zorder=2.5,
    )
    _draw_phases(speed, run, states, units)
    draw_limits(speed, fastest, units)
    speed.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=6 if compact else 4,
        columnspacing=1.2,
        frameon=False,
        borderaxespad=0.1,
    )

    if lost:
        posts_m = np.unique(states.position_m.clip(line.positions_m.min(), line.positions_m.max()))
        lost_s = run.time_s_at(posts_m) - fastest.time_s_at(posts_m)
        lost.plot(shown_posts(posts_m, units), lost_s, color=COLOURS[0], gid="lost")
        lost.set(ylabel="margin used (s)", ylim=(0, 1.1 * drive.margin_s or 1))
    outcome = (
        f"{drive.work_kwh:.1f} kWh in {run.running_time_s:.1f} s, "
        f"against {drive.fastest_work_kwh:.1f} kWh in {fastest.running_time_s:.1f} s"
    )
    write_heading(figure, run, outcome, title, compact)
    figure.align_ylabels()
    return figure


def _draw_phases(axes: Axes, run: Run, states: States, units: UnitSystem) -> None:
    shown = np.array([shown_posts(states.position_m, units), units.converted("speed_kmh", states.speed_kmh)])
    for label, (kinds, style) in _PHASES.items():
        pieces = []
        for phase in run.phases:
            if phase.kind in kinds:
                inside = (states.time_s >= phase.start_s) & (states.time_s <= phase.end_s)
                pieces += [shown[:, inside], np.full((2, 1), np.nan)]
        if pieces:
            axes.plot(*np.hstack(pieces), label=label, gid=label, zorder=3, solid_capstyle="butt", **style)  # type: ignore[arg-type]


@styled
def plot_work_curve(
    curve: Sequence[Drive], *, chosen: Drive | None = None, rules: Sequence[RuleOfThumb] = (), title: str | None = None
) -> Figure:
    """The least work against the running time. ``chosen`` marks one run, and ``rules`` what they need in its time."""
    drives = sorted(curve, key=lambda drive: drive.running_time_s)
    figure = new_figure()
    axes = figure.subplots()
    times_s, works_kwh = np.transpose([(drive.running_time_s, drive.work_kwh) for drive in drives])
    axes.plot(times_s, works_kwh, marker="o", markersize=3.5, label="least work", gid="work")
    fastest = drives[0].fastest
    axes.plot(fastest.running_time_s, drives[0].fastest_work_kwh, "ks", markersize=6, label="fastest run")
    if chosen is not None:
        axes.plot(chosen.running_time_s, chosen.work_kwh, "D", color=COLOURS[1], markersize=7, label="this run")
        for rule, marker in zip(rules, "^v", strict=False):
            if rule.work_kwh is not None:
                axes.plot(chosen.running_time_s, rule.work_kwh, marker, color="k", mfc="w", label=rule.rule)
    less = ", less regeneration" if drives[0].regeneration else ""
    axes.set(xlabel="running time (s)", ylabel=f"work at the wheel{less} (kWh)")
    axes.set_title(
        f"{short_label(fastest.train.name)} on {short_label(fastest.line.name)}" if title is None else literal(title)
    )
    axes.legend(loc="upper right")
    return figure
