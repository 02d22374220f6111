"""Klein's working chart with few lines and large type: its question, how it is built and how it is read."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from railmath.display.sketches import parts
from railmath.display.sketches.parts import BLUE, GREEN, RED, label
from railmath.ideal import Branch, WorkingChart
from railmath.ideal.arguments import Floats
from railmath.ideal.readings import Reading
from railmath.plots.labels import Labeller
from railmath.plots.style import new_figure, styled
from railmath.round_numbers import multiples, round_step

__all__ = ["sketch_building", "sketch_question", "sketch_reading"]

_Net = dict[float, tuple[Floats, Floats]]
"""Speeds in km/h and distances in metres of each line, by its gradient or time."""


@styled
def sketch_question() -> Figure:
    """A train about to enter a section: what is given, and what is sought."""
    figure, axes = parts.canvas((0, 100), (-10, 22), width_in=7.5)
    parts.track(axes, (0, 36, 84, 100), (0, 0, 7, 7), ground_to=-3)
    parts.train(axes, (36, 0), ("locomotive", "tender", "coach"))
    for x, y in ((36, 0), (84, 7)):
        axes.plot([x, x], [-5, y + 9], "--", color="0.5", linewidth=0.9)
    parts.force(axes, (24, 8), 10, 0, "entry speed $V_1$", side="above")
    label(axes, (11, 4.5), "load $Q$", colour=BLUE)
    label(axes, (64, 0.5), "gradient $i$", "centre", colour=BLUE)
    parts.dimension(axes, (36, -5), (84, -5), "length $s$", colour=BLUE)
    parts.force(axes, (86.5, 11), 10, 0, "exit speed\n$V_2$ = ?", side="above", colour=RED, dashed=True)
    label(axes, (60, 13), "time $t$ = ?", colour=RED)
    return figure


def _curves(chart: WorkingChart, branch: Branch) -> _Net:
    scales = chart.scales
    low, high = sorted(scales.gradient_permille(chart.gradient_range(branch)))
    whole = float(np.ptp(scales.gradient_permille((chart.g2_min, chart.g2_max))))
    gradients = multiples(low, high, round_step(whole / 14))
    g2 = scales.ideal_gradient(gradients)
    u, _, r = chart.curves(branch, g2)
    distances = (r + chart.offset(branch, g2)[:, None]) * scales.distance_m
    return dict(zip(gradients.tolist(), zip(u * scales.speed_kmh, distances, strict=True), strict=True))


def _isochrones(chart: WorkingChart, branch: Branch) -> _Net:
    scales = chart.scales
    longest_s = 1.15 * chart.r_max * scales.time_s
    step_s = round_step(longest_s / 15)
    times = multiples(step_s, longest_s, step_s)
    u, r = chart.isochrones(branch, times / scales.time_s)
    return dict(zip(times.tolist(), zip(u * scales.speed_kmh, r * scales.distance_m, strict=True), strict=True))


@lru_cache(maxsize=8)
def _net(chart: WorkingChart, branch: Branch, *, shifted: bool = True) -> tuple[_Net, _Net]:
    """Remembered, since a slider draws the same net again and again."""
    chart = chart if shifted else replace(chart, spread=0.0)
    return _curves(chart, branch), _isochrones(chart, branch)


def _draw(axes: Axes, net: _Net, colour: str, dashes: str) -> dict[float, Line2D]:
    return {value: axes.plot(*line, dashes, color=colour, linewidth=1)[0] for value, line in net.items()}


def _frame(axes: Axes, chart: WorkingChart) -> None:
    axes.set(xlabel="speed V (km/h)", ylim=(0, 0.75 * chart.r_max * chart.scales.distance_m))
    axes.set_xlim(chart.u_min * chart.scales.speed_kmh, 1.08 * chart.u_max * chart.scales.speed_kmh)
    axes.grid(visible=False)


def _number_gradients(axes: Axes, curves: _Net, most: int) -> None:
    """Number the curves where they leave at the top, ``most`` of them to the width of the panel."""
    (left, right), top = axes.get_xlim(), axes.get_ylim()[1]
    numbers: dict[float, str] = {}
    for gradient in sorted(curves, key=abs):
        speeds, distances = curves[gradient]
        speed = float(np.interp(top, distances, speeds, right=np.nan))
        if left < speed < right and all(abs(speed - other) > (right - left) / most for other in numbers):
            numbers[speed] = f"{gradient:zg}".replace("-", "−")
    edge = axes.secondary_xaxis("top")
    edge.set_xticks(list(numbers), list(numbers.values()))
    edge.tick_params(colors=BLUE)
    edge.set_xlabel("gradient i (‰)", color=BLUE)


def _number_times(axes: Axes, lines: dict[float, Line2D], every: int) -> None:
    """Number the isochrones from the second on: beyond the right end if that is on the panel, or else along them."""
    leaving, top = {}, axes.get_ylim()[1]
    for time, line in list(lines.items())[1::every]:
        speed, distance = np.asarray(line.get_xydata())[-1]
        if speed < (1 - 0.08 * every) * axes.get_xlim()[1] and distance < 0.96 * top:
            label(axes, (speed, distance), f"{time:g} s", "right", colour=GREEN, size=9.5)
        else:
            leaving[time] = line
    labeller = Labeller(axes, size=9.5)
    for time, line in leaving.items():
        labeller.along(line, f"{time:g} s", at=0.93)


def _free_place(axes: Axes, tail: parts.Point, tip: parts.Point) -> parts.Point:
    """A point near the middle of an arrow where its ringed number covers no text, if there is one."""
    radius_px = 10 / 72 * axes.figure.dpi
    taken = [text.get_window_extent().padded(radius_px) for text in axes.texts if text.get_text()]
    places = [
        (tail[0] + share * (tip[0] - tail[0]), tail[1] + share * (tip[1] - tail[1]))
        for share in (0.4, 0.5, 0.3, 0.6, 0.2, 0.7, 0.8)
    ]
    return min(places, key=lambda place: sum(box.contains(*axes.transData.transform(place)) for box in taken))


@styled
def sketch_building(chart: WorkingChart) -> Figure:
    """The chart for gaining speed in three stages: one curve with time marks, the net, and the net drawn apart."""
    figure = new_figure(8.4, 3.9)
    single, crowded, apart = panels = figure.subplots(1, 3, sharey=True)
    titles = ("1. One gradient", "2. All gradients", "3. The curves drawn apart")
    for axes, title in zip(panels, titles, strict=True):
        _frame(axes, chart)
        axes.set_title(title)
    single.set_ylabel("distance s (m)")
    curves, isochrones = _net(chart, Branch.ACCELERATING, shifted=False)
    scales, gradient = chart.scales, min(curves, key=abs, default=0.0)
    u, z, r = (row[0] for row in chart.curves(Branch.ACCELERATING, scales.ideal_gradient(gradient)))
    level = {gradient: (u * scales.speed_kmh, r * scales.distance_m)}
    _draw(single, level, BLUE, "-")
    _number_gradients(single, level, 8)
    for time in isochrones:
        speed, distance = (float(np.interp(time / scales.time_s, z, each, right=np.nan)) for each in (u, r))
        point = speed * scales.speed_kmh, distance * scales.distance_m
        if point[0] < single.get_xlim()[1] and point[1] < 0.96 * single.get_ylim()[1]:
            for axes in (single, crowded):
                axes.plot(*point, "o", color=GREEN, markersize=5, zorder=3)
            label(single, (point[0] - 1, point[1] + 60), f"{time:g} s", "left", colour=GREEN, size=10)
    _draw(crowded, curves, BLUE, "-")
    _number_gradients(crowded, curves, 8)
    _draw(crowded, isochrones, GREEN, "--")
    curves, isochrones = _net(chart, Branch.ACCELERATING)
    _draw(apart, curves, BLUE, "-")
    _number_gradients(apart, curves, 8)
    _number_times(apart, _draw(apart, isochrones, GREEN, "--"), every=2)
    return figure


@styled
def sketch_reading(chart: WorkingChart, reading: Reading) -> Figure:
    """One reading at the reference load, in four numbered moves, with what each of them finds."""
    figure = new_figure(8.4, 3.9, constrained=False)
    axes, notes = figure.add_axes((0.085, 0.12, 0.57, 0.76)), figure.add_axes((0.68, 0.06, 0.32, 0.9))
    notes.set(xlim=(0, 1), ylim=(0, 1))
    notes.set_axis_off()
    _frame(axes, chart)
    axes.set_ylabel("distance s (m)")
    scales, offset = chart.scales, float(chart.offset(reading.branch, reading.g2))
    s_1, s_2 = ((r + offset) * scales.distance_m for r in (reading.r1, reading.r2))
    v_1, v_2, t_1, t_2 = (
        *(u * scales.speed_kmh for u in (reading.u1, reading.u2)),
        *(z * scales.time_s for z in (reading.z1, reading.z2)),
    )
    axes.set_ylim(0, max(0.95 * chart.r_max * scales.distance_m, 1.04 * s_2))
    curves, isochrones = _net(chart, reading.branch)
    _draw(axes, curves, BLUE, "-")
    _number_gradients(axes, curves, 20)
    _number_times(axes, _draw(axes, isochrones, GREEN, "--"), every=1)
    for time in axes.texts:  # the arrows pass behind the times, which the reader needs
        time.set(zorder=6.5, bbox={"boxstyle": "square,pad=0.08", "facecolor": "white", "edgecolor": "none"})

    u, z, r = (row[0] for row in chart.curves(reading.branch, reading.g2))
    clock = np.linspace(reading.z1, reading.z2, 60)
    stretch = np.interp(clock, z, u) * scales.speed_kmh, (np.interp(clock, z, r) + offset) * scales.distance_m
    axes.plot(*stretch, "-o", color=RED, linewidth=3, markevery=[0, -1], zorder=6)
    left, right = axes.get_xlim()
    margin = left + 0.03 * (right - left)
    axes.plot([v_1, left], [s_1, s_1], ":", color=RED, zorder=6)
    moves = [
        ((v_1, 0), (v_1, s_1)),
        ((margin, s_1), (margin, s_2)),
        ((margin, s_2), (v_2, s_2)),
        ((v_2, s_2), (v_2, 0)),
    ]
    ending = "limit of speed reached;\n" if reading.is_cut_short else ""
    findings = [
        f"Up from $V_1$ = {v_1:.1f} km/h\nto the curve for {reading.section.gradient_permille:zg} ‰:\n"
        f"$s_1$ = {s_1:.0f} m, $t_1$ = {t_1:.1f} s",
        f"Add {reading.distance_m:.0f} m:\n{ending}$s_2$ = {s_2:.0f} m",
        f"Across to the same curve:\n$t_2$ = {t_2:.1f} s",
        f"Down to the exit speed:\n$V_2$ = {v_2:.1f} km/h",
    ]
    ring = {"boxstyle": "circle,pad=0.2", "facecolor": "white", "edgecolor": RED}
    for number, ((tail, tip), finding) in enumerate(zip(moves, findings, strict=True), start=1):
        arrow = {"arrowstyle": "-|>", "color": RED, "lw": 1.8, "shrinkA": 0, "shrinkB": 2, "mutation_scale": 15}
        axes.annotate("", tip, tail, arrowprops=arrow, zorder=6, annotation_clip=False)
        height = 1.09 - 0.2 * number
        for panel, point in ((axes, _free_place(axes, tail, tip)), (notes, (0.03, height))):
            label(panel, point, str(number), "centre", colour=RED).set(bbox=ring, zorder=7)
        label(notes, (0.09, height), finding.replace("-", "−"), "right")
    label(notes, (0.09, 0.1), f"Time: $t_2 - t_1$ = {reading.time_s:.1f} s", "right", colour=RED, size=12)
    return figure
