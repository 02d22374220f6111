"""How a running-time calculator sees a run: in steps or in pieces, and the train as a point or with its length."""

import math
from itertools import pairwise

import numpy as np
from matplotlib.figure import Figure

from railmath.display.sketches.parts import (
    BLUE,
    GREEN,
    INK,
    RED,
    canvas,
    curve,
    dimension,
    graph,
    label,
    signal,
    track,
    train,
    train_length_m,
)
from railmath.plots.style import styled

__all__ = ["plot_long_train", "plot_piece_ends", "plot_steps"]


@styled
def plot_steps() -> Figure:
    """The falling acceleration of a start, and the staircase that a calculator with fixed steps puts in its place."""
    figure, axes = canvas((0, 76), (-5, 30))
    start, floor, step = 19.0, 7.0, 9.0
    graph(axes, (start, floor), 49, 19.5, "place", "acceleration")
    stakes = start + step * np.arange(6)

    def height(place: float) -> float:
        return floor + 17 / (1 + (place - start) / 13)

    for left, right in pairwise(stakes):
        places = np.linspace(left, right, 30)
        heights = [height(place) for place in places]
        axes.fill_between(places, heights, height(left), facecolor="none", edgecolor=(RED, 0.5), hatch="////", lw=0)
        curve(axes, places, heights, BLUE)
        curve(axes, [left, right, right], [height(left), height(left), height(right)], RED, width=1.5)
        axes.plot(left, height(left), "o", color=RED, zorder=3)
    for stake in stakes:
        curve(axes, stake, [-1.8, height(stake)], dashes=":", width=0.8)
    label(
        axes, (stakes[1] + 1, 22), "the calculator keeps the first value\nto the end of each step", "right", colour=RED
    )
    label(axes, (start, 17), "the true\nacceleration\nfalls all the time", "left", colour=BLUE)
    curve(axes, [start - 0.4, start + 5], [17, height(start + 5)], BLUE, width=0.7)
    track(axes, [0, 76], 0, ground_to=-5)
    train(axes, (start, 0), ("railcar", "coach"), scale=0.7)
    dimension(axes, (stakes[1], -1.6), (stakes[2], -1.6), "step $\\Delta s$")
    return figure


@styled
def plot_piece_ends() -> Figure:
    """A run of three pieces, each of which ends for another reason, and the braking curve to its halt."""
    figure, axes = canvas((0, 76), (-2, 33))
    start, floor, halt = 6.0, 7.0, 66.0
    graph(axes, (start, floor), 63, 22.5, "place", "speed")
    corners = [(start, 0.0), (15.0, 10.0), (35.0, 16.0), (56.0, 13.5)]
    for (left, low), (right, high) in pairwise(corners):
        places = np.linspace(left, right, 200)
        curve(axes, places, floor + np.sqrt(np.interp(places, [left, right], [low**2, high**2])), BLUE)
        axes.plot(right, floor + high, "o", color=INK, zorder=4)
    meeting, speed = corners[-1]
    for first, last, dashes in ((meeting, halt, "-"), (42.0, meeting, "--")):
        places = np.linspace(first, last, 200)
        curve(axes, places, floor + speed * np.sqrt((halt - places) / (halt - meeting)), RED, dashes, 1.8)
    curve(axes, [start, 15], floor + 10, dashes=":", width=0.9)
    curve(axes, 35, [0, floor + 16], dashes=":", width=0.9)
    curve(axes, halt, [3, floor], dashes=":", width=0.9)
    label(axes, (14.5, floor + 7.3), "1. a speed of the\ntable is reached", "right")
    label(axes, (28, floor + 16.3), "2. the gradient changes")
    label(axes, (57, floor + 15.3), "3. the train meets\nthe braking curve", "right")
    label(axes, (44, floor + 22.8), "braking curve, drawn\nbackwards from the halt", "right", colour=RED)
    track(axes, [0, 35, 61, 76], [0, 0, 3, 3], ground_to=-2)
    train(axes, (27, 0), ("railcar", "coach"), scale=0.6)
    label(axes, (halt, 3), "halt", "below")
    return figure


@styled
def plot_long_train() -> Figure:
    """A train at a signal just past a summit, with its head on the level and its tail on the bank."""
    figure, axes = canvas((0, 76), (-11, 14.5))
    summit, head, scale, angle_deg = 48.0, 63.7, 0.8, 10.0
    slope = math.tan(math.radians(angle_deg))
    track(axes, [0, summit, 76], [-summit * slope, 0, 0], ground_to=-11)
    front = train(axes, (head, 0), ("locomotive", "open wagon"), scale=scale)
    behind = train(axes, (summit, 0), ("open wagon",) * 6, scale=scale, angle_deg=angle_deg)
    tail = summit - scale * train_length_m(("open wagon",) * 6) * math.cos(math.radians(angle_deg))
    signal(axes, (head + 1.5, 0))
    for place, foot, top in ((tail, behind[-1].rear[1], 10.5), (summit, 0, 5.8), (head, front[0].front[1], 10.5)):
        curve(axes, place, [foot, top], dashes=":", width=0.9)
    dimension(axes, (tail, 10.5), (head, 10.5), "length of the train $l$", "above")
    dimension(axes, (summit, 5.8), (head, 5.8), "$s$", "above")
    dimension(axes, (tail, 5.8), (summit, 5.8), "$l - s$", "above")
    label(axes, (28, -5.5), "gradient $i_1$", "below")
    label(axes, (54, -0.3), "gradient $i_2$", "below")
    axes.plot(head, 0, "o", color=GREEN, markeredgecolor="white", markersize=10, zorder=6)
    curve(axes, head, [0, -4], GREEN, width=0.7)
    label(axes, (head, -3.6), "a point mass has all\nits weight here", "below", colour=GREEN)
    return figure
