"""The forces on a train: where they act, and at which speed they balance."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from railmath.display.sketches.parts import (
    BLUE,
    GREEN,
    INK,
    RED,
    Kind,
    canvas,
    force,
    label,
    track,
    train,
    train_length_m,
)
from railmath.plots.labels import Labeller
from railmath.plots.style import DASHES, new_figure, styled

__all__ = ["plot_balance", "plot_forces"]

_SLOPE_DEG = 12.0
_TRAIN_LENGTH = 36.0
_WEIGHT_LENGTH = 16.0


@styled
def plot_forces(
    *,
    effort: str = "tractive\neffort $Z$",
    resistance: str = "running\nresistance",
    weight: str = "weight",
    downhill: str = "its part along the track:\nthe gradient resistance",
    rise: str = "$i$ m",
    run: str = "1000 m",
    vehicles: Sequence[Kind] = ("locomotive", "tender", "wagon", "wagon"),
    names: Sequence[str] = (),
    motion: str = "speed $V$",
) -> Figure:
    """A train on a much exaggerated climb, with an arrow for each force. An empty text leaves its part out.

    ``names`` stand above the vehicles, from the front. ``rise`` and ``run`` are the sides of the gradient's triangle.
    """
    figure, axes = canvas((0, 76), (-9.5, 22.5))
    cos, sin = math.cos(math.radians(_SLOPE_DEG)), math.sin(math.radians(_SLOPE_DEG))
    slope = sin / cos
    track(axes, [0, 76], [0, 76 * slope], ground_to=-9.5)
    scale = _TRAIN_LENGTH / max(train_length_m(vehicles), 0.7 * _TRAIN_LENGTH)
    front = 37 + cos * scale * train_length_m(vehicles) / 2
    placed = train(axes, (front, front * slope), vehicles, scale=scale, angle_deg=_SLOPE_DEG)
    for one, name in zip(placed, names, strict=False):
        label(axes, one.at(0, 4.7), name)
    if effort:
        force(axes, placed[0].at(placed[0].length_m / 2, 2.3), 10, _SLOPE_DEG)
        label(axes, placed[0].at(placed[0].length_m / 2 + 7.5 / scale, 3.7), effort, colour=BLUE)
    if resistance:
        force(axes, placed[-1].at(-placed[-1].length_m / 2, 2.3), 6, 180 + _SLOPE_DEG, colour=RED)
        label(axes, placed[-1].at(-placed[-1].length_m / 2 - 7 / scale, 3.7), resistance, colour=RED)
    if weight:
        x, y = 37.0, 37 * slope + 2.0 * scale
        force(axes, (x, y), _WEIGHT_LENGTH, -90, colour=GREEN)
        label(axes, (x - 0.5, y - 0.6 * _WEIGHT_LENGTH), weight, "left", colour=GREEN)
        axes.plot(x, y, "o", color=GREEN, markeredgecolor="white", zorder=6)
        if downhill:
            corner = x + _WEIGHT_LENGTH * cos * sin, y - _WEIGHT_LENGTH * cos * cos
            axes.plot([x, corner[0]], [y, corner[1]], color=GREEN, linestyle=":", linewidth=1)
            force(axes, corner, _WEIGHT_LENGTH * sin, 180 + _SLOPE_DEG, colour=RED)
            label(axes, corner, downhill, "right", colour=RED)
    if rise:
        left, right = 55.0, 70.0
        axes.plot([left, right, right], np.array([left, left, right]) * slope, color=INK, linestyle="-", linewidth=0.7)
        label(axes, ((left + right) / 2, left * slope), run, "below")
        label(axes, (right, (left + right) / 2 * slope), rise, "right")
    if motion:
        axes.annotate("", (31, 17.5 + 8 * slope), (23, 17.5), arrowprops={"arrowstyle": "->", "color": INK})
        label(axes, (23, 17.4), motion, "left")
    return figure


@styled
def plot_balance(
    speeds: ArrayLike,
    effort: ArrayLike,
    resistances: Mapping[str, ArrayLike],
    *,
    effort_label: str = "tractive effort $Z$",
    xlabel: str = "speed $V$ (km/h)",
    ylabel: str = "force (kgf)",
    unit: str = "km/h",
    top: float | None = None,
) -> Figure:
    """Effort against one or more resistances, with the balancing speed marked where the effort falls below each.

    The surplus and the shortfall against the first resistance are shaded. ``top`` ends the axis of the forces.
    """
    speed, pull = np.broadcast_arrays(np.asarray(speeds, dtype=float), np.asarray(effort, dtype=float))
    drags = {name: np.broadcast_to(np.asarray(drag, dtype=float), speed.shape) for name, drag in resistances.items()}
    figure = new_figure(7.5, 3.8)
    figure.set_layout_engine("constrained", w_pad=0.1)
    axes = figure.add_subplot(xlabel=xlabel, ylabel=ylabel, xlim=(speed[0], speed[-1]))
    forces = np.array([pull, *drags.values()])
    axes.set_ylim(min(0.0, 1.1 * np.nanmin(forces)), top or 1.15 * np.nanmax(forces))
    lines = axes.plot(speed, pull, color=BLUE, linestyle="-", linewidth=2.2, label=effort_label, gid="effort")
    for number, (name, drag) in enumerate(drags.items()):
        lines += axes.plot(speed, drag, color=RED, linestyle=DASHES[1 + number % 6], linewidth=1.8, label=name)
    first = next(iter(drags.values()))
    shades = [
        axes.fill_between(speed, pull, first, where=where, interpolate=True, linewidth=0, label=text, **look)
        for where, text, look in (
            (pull >= first, "surplus: the train gains speed", {"facecolor": (BLUE, 0.13)}),
            (pull < first, "shortfall: it loses speed", {"facecolor": "none", "edgecolor": (RED, 0.4), "hatch": "|||"}),
        )
    ]
    figure.legend(handles=shades, loc="outside upper center", ncols=2, frameon=False, fontsize=10.5)
    balances = [(at, float(np.interp(at, speed, pull))) for drag in drags.values() for at in _falls(speed, pull - drag)]
    for at, level in balances:
        axes.plot([at, at], [axes.get_ylim()[0], level], color=INK, linestyle=":", linewidth=0.9)
        axes.plot(at, level, "o", color=INK, gid="balance")
    labeller = Labeller(axes, size=10.5)
    for at, level in balances:
        words = "balancing speed\n" if len(balances) == 1 else ""
        labeller.beside(at, level, f"{words}{at:.0f} {unit}", colour=INK, towards_deg=70)
    for line in lines:
        # Level text on no backing, since a long label would cut into a bent curve.
        heights = np.asarray(line.get_ydata())
        visible = np.flatnonzero(heights < 0.92 * axes.get_ylim()[1])
        if visible.size:
            at = visible[len(visible) // 5]
            text = labeller.beside(
                speed[at], heights[at], str(line.get_label()), colour=line.get_color(), towards_deg=90
            )
            if text:
                text.set_bbox(None)
    return figure


def _falls(speed: NDArray[np.float64], surplus: NDArray[np.float64]) -> list[float]:
    """The speeds at which the surplus passes from above zero to below."""
    before = np.flatnonzero((surplus[:-1] > 0) & (surplus[1:] <= 0))
    return [float(np.interp(0, surplus[[k + 1, k]], speed[[k + 1, k]])) for k in before]
