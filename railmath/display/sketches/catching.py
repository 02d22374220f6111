"""A good runner between two poor ones: where they are at one moment, and the gaps between them."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from railmath.display.sketches.hump import Section
from railmath.display.sketches.parts import BLUE, INK, RED, blank, label, train_length_m
from railmath.hump import Trial, Yard
from railmath.hump.pair import Pair
from railmath.plots.style import literal, new_figure, styled

__all__ = ["plot_gaps", "sketch_chase"]

_DRAWN_WAGON_M = train_length_m(["wagon"])


@styled
def sketch_chase(trial: Trial, weather: str, time_s: float) -> Figure:
    """A poor and a good runner so long after the first has passed the crest, above their buffer-gap line."""
    yard, pair = trial.yard, trial.pair("poor", "good", weather)
    position, gap = pair.gap_line()
    first_m, last_m = yard.profile.crest_m - 20, min(position[-1], yard.clearance_m) + 40
    figure = new_figure(9.0, 4.4)
    above, below = figure.subplots(2, sharex=True, height_ratios=(1.1, 1))
    section = Section(above, yard, 6)
    ground = float(section.height(last_m)) - 12
    blank(above, (first_m, last_m), (ground, 16))
    above.set_aspect("auto")
    section.draw(first_m, last_m, ground)
    times, places, _ = pair.leader.nodes
    rear_m = min(float(np.interp(time_s, times, places)) - yard.poor.length_m / 2, position[-1])
    gap_m = max(pair.gap_m(rear_m), 0.0)
    poor = section.runner("poor", rear_m + yard.poor.length_m / 2, yard.poor.length_m / _DRAWN_WAGON_M)
    good = section.runner("good", rear_m - gap_m - yard.good.length_m / 2, yard.good.length_m / _DRAWN_WAGON_M)
    label(above, poor.top, "S", colour=BLUE, size=12)
    label(above, good.top, "B", colour=RED, size=12)
    for retarder in yard.retarders:
        if retarder.end_m < last_m:
            label(above, (retarder.position_m + 3, float(section.height(retarder.end_m)) - 3), "retarder", "below")
    switch_m = yard.switches[0].position_m
    label(above, (switch_m, float(section.height(switch_m)) - 5), "switch", "below")
    above.set_title(f"after {time_s:g} s the gap is {gap_m:.1f} m", size=12)
    _landmarks(below, yard)
    below.plot(position, gap, "-", color="0.75", linewidth=1)
    below.plot(position[position <= rear_m], gap[position <= rear_m], "-", color=BLUE, linewidth=2.2)
    below.plot(rear_m, gap_m, "o", color=INK, clip_on=False, zorder=5, gid="now")
    below.set(xlim=(first_m, last_m), ylim=(0, 1.15 * gap.max() + 0.1), ylabel="buffer gap (m)")
    below.set_xlabel("place of the rear buffer of S, from the crest (m)")
    return figure


@styled
def plot_gaps(trial: Trial, widest_m: float = 40.0) -> Figure:
    """Both buffer-gap lines in each weather, side by side, with gaps of up to ``widest_m``."""
    yard = trial.yard
    figure = new_figure(9.0, 3.8)
    panels = figure.subplots(1, len(yard.weathers), sharey=True, squeeze=False)[0]
    for axes, weather in zip(panels, yard.weathers, strict=True):
        axes.set(xlim=(0, 1.1 * yard.clearance_m), ylim=(0, widest_m), xlabel="place of the leader's rear buffer (m)")
        _gap_line(axes, trial.pair("poor", "good", weather.name), "S, then B", BLUE, "-")
        _gap_line(axes, trial.pair("good", "poor", weather.name), "B, then S", RED, "--")
        axes.plot([], [], "o", color=INK, markerfacecolor="w", label="they meet")
        _landmarks(axes, yard)
        axes.set_title(f"{literal(weather.name)} weather", size=11)
    panels[0].set_ylabel("buffer gap (m)")
    handles = panels[0].get_legend_handles_labels()[0]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), frameon=False)
    return figure


def _gap_line(axes: Axes, pair: Pair, name: str, colour: str, dash: str) -> None:
    axes.plot(*pair.gap_line(), dash, color=colour, linewidth=1.9, label=name)
    if pair.catch_up and pair.catch_up.position_m < axes.get_xlim()[1]:
        axes.plot(pair.catch_up.position_m, 0, "o", color=INK, markerfacecolor="w", clip_on=False, zorder=5)


def _landmarks(axes: Axes, yard: Yard) -> None:
    for number, retarder in enumerate(yard.retarders):
        name = None if number else "retarder"
        axes.axvspan(retarder.position_m, retarder.end_m, color="0.82", linewidth=0, zorder=0.6, label=name)
    axes.axvline(yard.clearance_m, color=INK, linestyle=":", linewidth=1, label="last clearance point")
