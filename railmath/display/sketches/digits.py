"""Pictures for the audit of a table: what a printed number claims, and the things that the tables are about."""

import math
from collections.abc import Mapping
from decimal import Decimal

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Arc, Circle, Rectangle

from railmath.display.sketches.parts import BLUE, GREEN, INK, METAL, RED, canvas, dimension, force, label, track
from railmath.plots.style import styled

__all__ = ["boyles_tube", "chord_and_sag", "claims", "piston_and_wheel", "turnout_ladder"]

_TINT = "#d5e8f4"


@styled
def claims(recomputed: Mapping[str, float]) -> Figure:
    """For each printed text, the stretch of the number line that rounds to it, and its recomputed value."""
    pitch, unit = 13.0, 18.0
    figure, axes = canvas((-34, 52), (7 - pitch * len(recomputed), 9), 8.0)
    for row, (text, value) in enumerate(recomputed.items()):
        printed, y = Decimal(text), -pitch * row
        last_place = Decimal(1).scaleb(int(printed.as_tuple().exponent))
        units = (value - float(printed)) / float(last_place)
        is_inside = abs(units) <= 0.5
        colour = BLUE if is_inside else RED
        axes.add_patch(Rectangle((-unit / 2, y), unit, 2.2, facecolor=_TINT, edgecolor=BLUE, linewidth=0.7))
        axes.plot([-1.6 * unit, 1.6 * unit], [y, y], "-", color=INK, linewidth=1)
        for step in (-1, 0, 1):
            axes.plot([step * unit] * 2, [y - 0.6, y], "-", color=INK, linewidth=1)
            name = f"printed: {text}" if step == 0 else str(printed + step * last_place)
            label(axes, (step * unit, y - 0.4), name, "below", colour="0.45" if step else INK)
        x = unit * float(np.clip(units, -1.6, 1.6))
        axes.plot(x, y + 1.1, "o" if is_inside else "X", color=colour, markersize=8, gid=text)
        digits = 2 - int(printed.as_tuple().exponent)
        label(axes, (x, y + 2.4), f"recomputed: {value:.{digits}f}", colour=colour)
        label(axes, (32, y), "inside: exact" if is_inside else "outside: discrepancy", "right", colour=colour)
    return figure


@styled
def piston_and_wheel() -> Figure:
    """One cylinder with its piston, the rod, and the driving wheel on the rail."""
    figure, axes = canvas((-19, 49), (-4.5, 23), 7.5)
    radius, crank, piston_x = 10.0, 4.5, 34.0
    track(axes, [-18, 48], [0, 0], ground_to=-1)
    axes.add_patch(Circle((0, radius), radius, facecolor="white", edgecolor=INK, linewidth=2.5))
    for turn in np.linspace(0, 2 * math.pi, 12, endpoint=False):
        axes.plot([0, radius * math.cos(turn)], [radius, radius * (1 + math.sin(turn))], "-", color="0.8", linewidth=1)
    axes.add_patch(Circle((0, radius), crank, fill=False, edgecolor=INK, linestyle=":", zorder=3))
    axes.add_patch(Rectangle((piston_x, 6.5), crank + 1, 7, facecolor=_TINT))
    axes.add_patch(Rectangle((piston_x - crank - 1, 6.5), 2 * crank + 2, 7, fill=False, edgecolor=INK, linewidth=2))
    axes.add_patch(Rectangle((piston_x - 0.5, 6.5), 1, 7, facecolor=INK))
    rod = ([0, 0, 22, piston_x], [radius, radius - crank, radius, radius])
    axes.plot(*rod, "o-", color=INK, linewidth=3, markersize=7, markerfacecolor="white", markevery=[0, 1, 2])
    force(axes, (piston_x + 4.7, 8.7), 4, 180)
    label(axes, (piston_x + 3, 9.6), "$p_m$", colour=BLUE)
    dimension(axes, (piston_x - crank, 15.5), (piston_x + crank, 15.5), "stroke $h$", "above")
    dimension(axes, (42, 6.5), (42, 13.5), "$d$", "right")
    dimension(axes, (-13, 0), (-13, 2 * radius), "$D$", "left")
    label(axes, (piston_x, 6), "one of $N$ cylinders", "below")
    force(axes, (0, -2.5), 12, 0, "tractive effort $Z$, at the rail")
    return figure


@styled
def turnout_ladder() -> Figure:
    """Parallel tracks in plan, joined by a ladder track at 1:n. The angle is drawn too large."""
    figure, axes = canvas((-7, 76), (-5, 23), 7.5)
    spacing, ahead = 7.0, 21.0
    axes.plot([-6, 75], [0, 0], "-", color=INK, linewidth=2)
    for number in (1, 2, 3):
        axes.plot([number * ahead, 75], [number * spacing] * 2, "-", color=INK, linewidth=2)
    axes.plot(np.arange(4) * ahead, np.arange(4) * spacing, "o-", color=BLUE, linewidth=2.5, markevery=[0, 1, 2])
    angle = math.atan2(spacing, ahead)
    axes.add_patch(Arc((0, 0), 20, 20, theta2=math.degrees(angle), color=RED))
    label(axes, (10, 1.7), "angle, inclined at $1:n$", "right", colour=RED)
    x, y = ahead - 2 * math.sin(angle), spacing + 2 * math.cos(angle)
    dimension(axes, (x, y), (x + ahead, y + spacing), "", colour=BLUE)
    label(axes, (x + ahead / 2, y + spacing / 2 + 1.5), "length for one turnout", "left", colour=BLUE)
    dimension(axes, (2 * ahead, spacing), (2 * ahead, 2 * spacing), "$e$", "right")
    dimension(axes, (ahead, spacing - 1.2), (2 * ahead, spacing - 1.2), "")
    label(axes, (1.8 * ahead, spacing - 1.2), r"$n \cdot e$", "below")
    label(axes, (0, -0.5), "turnout", "below", colour=BLUE)
    label(axes, (64, spacing), "parallel tracks")
    return figure


@styled
def boyles_tube() -> Figure:
    """A bent tube in which a column of mercury compresses the air in the closed leg."""
    figure, axes = canvas((-30, 42), (-2, 28), 7.0)
    turn = np.linspace(math.pi, 2 * math.pi, 30)
    bend_x, bend_y = 4 + 4 * np.cos(turn), 4 + 4 * np.sin(turn)
    for closed_y, open_y, colour, width in ((15.3, 23, INK, 17), (15, 23.1, "white", 14), (7, 18, METAL, 14)):
        tube = ([0, *bend_x, 8], [closed_y, *bend_y, open_y])
        axes.plot(*tube, "-", color=colour, linewidth=width, solid_capstyle="butt")
    axes.plot([0, 0], [7, 15], "-", color=_TINT, linewidth=14, solid_capstyle="butt")
    axes.plot([1.5, 12], [7, 7], ":", color=INK, linewidth=0.8)
    dimension(axes, (-3.5, 7), (-3.5, 15), "$A$: length of the air,\nwhich has the pressure $D$", "left", colour=BLUE)
    dimension(axes, (12, 7), (12, 18), "$B$: height of the mercury", "right")
    force(axes, (8, 27.5), 5, 270, colour=GREEN)
    label(axes, (9.5, 25.5), "the atmosphere adds 29⅛ inches", "right", colour=GREEN)
    label(axes, (0, 15.5), "closed")
    return figure


@styled
def chord_and_sag() -> Figure:
    """A bent curve, the straight line between two calculated entries, and the entries filled in along it."""
    figure, axes = canvas((-40, 40), (-5, 27), 7.5)
    half = 24.0
    fine, entries = np.linspace(-29, 29, 80), np.linspace(-half, half, 6)
    curve = np.polynomial.Polynomial([19, 0.2, -0.014])
    chord = np.interp(entries, [-half, half], curve(np.array([-half, half])))
    axes.plot(fine, curve(fine), "-", color=BLUE, linewidth=2)
    axes.plot(entries, chord, "X--", color=RED, markersize=7, markevery=slice(1, -1))
    axes.plot(entries[[0, -1]], chord[[0, -1]], "o", color=BLUE, markersize=8)
    dimension(axes, (0, float(chord.mean())), (0, float(curve(0))), "error", "right")
    for end, height in zip(entries[[0, -1]], chord[[0, -1]], strict=True):
        axes.plot([end, end], [0, height], ":", color=INK, linewidth=0.8)
    label(axes, (-half - 1, chord[0] + 1), "calculated", "left", colour=BLUE)
    label(axes, (half + 1, chord[-1] + 1), "calculated", "right", colour=BLUE)
    label(axes, (6, 20.5), "the true function", colour=BLUE)
    label(axes, (6, 8.5), "filled in along a straight line", "below", colour=RED)
    dimension(axes, (-half, 0), (half, 0), "step $s$")
    return figure
