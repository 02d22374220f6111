"""Klein's worked example: the line, a run cut into the rows of a table, and how one error can undo another."""

from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np
from matplotlib.figure import Figure
from scipy.optimize import brentq

from railmath.display.sketches import parts
from railmath.display.sketches.parts import BLUE, GREEN, INK, RED, label
from railmath.plots.style import new_figure, styled
from railmath.running import Line, Run
from railmath.units import M_PER_KM

__all__ = ["sketch_line", "sketch_rows", "sketch_two_errors"]

_WIDTH, _HEIGHT = 100.0, 14.0
_MOTIONS = {
    "starting": (GREEN, (0, (1, 0.7))),
    "full effort": (BLUE, "-"),
    "holding the speed": ("black", (0, (4, 1, 1, 1))),
    "braking": (RED, (0, (3, 1.2))),
}


def _stretches(line: Line, values: list[float]) -> Iterator[tuple[float, float, float]]:
    """Start, end and value of each longest stretch over which the value stays the same."""
    for value, group in groupby(zip(pairwise(line.positions_m), values, strict=True), key=lambda pair: pair[1]):
        ends = [position for section, _ in group for position in section]
        yield ends[0], ends[-1], value


@styled
def sketch_line(line: Line) -> Figure:
    """A line in section, with its gradients, its kilometre posts and its speed restrictions."""
    figure, axes = parts.canvas((-6, _WIDTH + 5), (-11, _HEIGHT + 9), width_in=7.8)
    along = _WIDTH * (line.positions_m - line.start_m) / line.length_m
    heights = _HEIGHT * (line.heights_m - line.heights_m.min()) / (np.ptp(line.heights_m) or 1)

    def place(position_m: float) -> tuple[float, float]:
        x, y = (float(np.interp(position_m, line.positions_m, values)) for values in (along, heights))
        return x, y

    parts.track(axes, along, heights, ground_to=-5.5)
    stretches = list(_stretches(line, line.gradients_permille.tolist()))
    for start, end, gradient in stretches:
        text = f"{gradient:+g} ‰".replace("-", "−") if gradient else "0"
        label(axes, (place((start + end) / 2)[0], -3), text, "centre")
    for post in (line.start_m, *(end for _, end, _ in stretches)):
        x, y = place(post)
        axes.plot([x, x], [-6.3, y], "-", color="0.6", linewidth=0.7)
        label(axes, (x, -6), f"{post / M_PER_KM:g}", "below", size=10)
    label(axes, (-3.4, -6), "km", "below", size=10)
    for start, end, limit in _stretches(line, line.speed_limits_kmh.tolist()):
        if limit < line.speed_limits_kmh.max():
            x, y = place((start + end) / 2)
            axes.plot(*zip(place(start), place(end), strict=True), "-", color=RED, linewidth=5, solid_capstyle="butt")
            axes.plot([x, x], [y, y + 5], "-", color=RED, linewidth=1)
            label(axes, (x, y + 5), f"{limit:g} km/h\nfor {end - start:g} m", colour=RED)
    start, end, _ = max(stretches, key=lambda stretch: (stretch[2] == 0, stretch[1] - stretch[0]))
    parts.train(axes, place(start + 0.93 * (end - start)), ("locomotive", "tender", "coach"), scale=0.6)
    for position, text in ((line.start_m, "start"), (line.end_m, "stop")):
        x, y = place(position)
        axes.plot([x, x], [y, y + 4], "-", color=INK, linewidth=1)
        label(axes, (x, y + 4), text)
    return figure


def _rows(run: Run, transition_kmh: float) -> Iterator[tuple[float, float, str]]:
    """Start, end and kind of motion of each piece with one gradient and one law."""
    posts = [end for _, end, _ in _stretches(run.line, run.line.gradients_permille.tolist())]
    for phase in run.phases:
        cuts = [phase.start_m, *(post for post in posts if phase.start_m + 1e-6 < post < phase.end_m - 1e-6)]
        for start, end in pairwise([*cuts, phase.end_m]):
            if phase.kind not in ("accelerate", "slow"):
                yield start, end, "braking" if phase.kind == "brake" else "holding the speed"
                continue
            excess = [float(run.speed_kmh_at(position)) - transition_kmh for position in (start, end)]
            crosses = min(excess) < -1e-6 and max(excess) > 1e-6
            middle = [brentq(lambda s: float(run.speed_kmh_at(s)) - transition_kmh, start, end)] if crosses else []
            for low, high in pairwise([start, *middle, end]):
                yield low, high, "starting" if run.speed_kmh_at((low + high) / 2) < transition_kmh else "full effort"


@styled
def sketch_rows(run: Run, transition_kmh: float) -> Figure:
    """The speed along the line, cut into numbered pieces wherever the gradient or the kind of motion changes."""
    figure = new_figure(7.8, 3.6)
    axes = figure.subplots()
    for number, (start, end, motion) in enumerate(_rows(run, transition_kmh), start=1):
        positions = start + (end - start) * (1 - np.cos(np.linspace(0, np.pi, 41))) / 2
        speeds = np.asarray(run.speed_kmh_at(np.clip(positions, start, end)))
        colour, dashes = _MOTIONS[motion]
        axes.plot(positions / M_PER_KM, speeds, color=colour, linestyle=dashes, linewidth=2.2)
        axes.plot(positions[[0, -1]] / M_PER_KM, speeds[[0, -1]], "o", color=INK, markersize=3.5, zorder=3)
        steepness = (speeds[-1] - speeds[0]) / max(end - start, 1)
        side: parts.Side = "right" if steepness > 0.03 else "left" if steepness < -0.03 else "above"
        if side == "above" and speeds[20] < transition_kmh:
            side = "below"
        label(axes, (positions[20] / M_PER_KM, speeds[20]), str(number), side, colour=colour)
    for motion, (colour, dashes) in _MOTIONS.items():
        axes.plot([], [], color=colour, linestyle=dashes, linewidth=2.2, label=motion)
    axes.set(xlabel="position (km)", ylabel="speed V (km/h)", ylim=(0, 1.13 * run.line.speed_limits_kmh.max()))
    axes.set_xlim(run.line.start_m / M_PER_KM - 0.2, run.line.end_m / M_PER_KM + 0.2)
    figure.legend(loc="outside upper center", ncols=len(_MOTIONS), frameon=False, handlelength=3)
    return figure


@styled
def sketch_two_errors(loads_t: tuple[float, float], units_s: tuple[float, float], used_s: float) -> Figure:
    """The way from an ideal time to a real one at two loads, if ``used_s`` stands in for the first load's unit."""
    figure, axes = parts.canvas((-1, 100), (1, 35), width_in=7.8)
    wrong = f"{100 * (used_s / units_s[0] - 1):.0f} % too long"

    def box(x: float, y: float, text: str, colour: str) -> None:
        frame = {"boxstyle": "round,pad=0.5", "facecolor": "white", "edgecolor": colour, "linewidth": 1.4}
        label(axes, (x, y), text, "centre", colour=colour, size=12).set_bbox(frame)

    box(8, 18, "ideal time\n$z$", INK)
    parts.force(axes, (16, 18), 15, 0, f"× {used_s:g} s", side="above", colour=RED)
    label(axes, (23.5, 17), f"should be\n{units_s[0]:.1f} s", "below")
    box(42, 18, f"chart time $t^*$\n{wrong}", RED)
    parts.force(axes, (53, 20.5), 24.5, 18, colour=INK)
    label(axes, (66, 26.5), "taken as it is", "left")
    box(88, 28.5, f"time with {loads_t[0]:g} t\n{wrong}", RED)
    parts.force(axes, (53, 15.5), 24.5, -18, colour=RED)
    label(axes, (66, 9.5), f"× {units_s[1]:.1f} / {used_s:g}", "left", colour=RED)
    label(axes, (66, 6), f"should be {units_s[1]:.1f} / {units_s[0]:.1f}", "left")
    box(88, 7.5, f"time with {loads_t[1]:g} t\nright", BLUE)
    return figure
