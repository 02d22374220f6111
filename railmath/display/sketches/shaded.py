"""Graphs whose point is a shaded region: the parts of a resistance, spare power, and the time of a start."""

from collections.abc import Callable, Mapping

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray

from railmath.display.sketches.parts import BLUE, GREEN, INK, RED, dimension, label
from railmath.plots.style import new_figure, styled
from railmath.units import convert

__all__ = ["piled_resistances", "spare_power", "time_as_an_area"]

_SHADED_SHARE, _SHOWN_SHARE = 0.75, 0.93


@styled
def piled_resistances(speeds_kmh: ArrayLike, totals_kgf: Mapping[str, ArrayLike], marked_kmh: float) -> Figure:
    """Three resistances as bands. ``totals_kgf`` holds the upper edge of each, from the lowest band up."""
    speeds, lower = np.broadcast_arrays(np.asarray(speeds_kmh, dtype=float), 0.0)
    figure = new_figure(7.5, 3.8)
    axes = figure.add_subplot(xlim=(0, speeds[-1]), xlabel="speed V (km/h)", ylabel="tractive effort Z (kgf)")
    for (name, total), colour, hatch in zip(totals_kgf.items(), (BLUE, RED, GREEN), ("", "////", ".."), strict=True):
        upper = np.asarray(total, dtype=float)
        band = axes.fill_between(speeds, lower, upper, facecolor=(colour, 0.25), edgecolor=colour, label=name)
        band.set_hatch(hatch)
        band.sticky_edges.y.append(0)
        lower = upper
    marked_kgf = float(np.interp(marked_kmh, speeds, lower))
    axes.plot(marked_kmh, marked_kgf, "o", color=INK, gid="total")
    label(axes, (marked_kmh, marked_kgf), f"{marked_kgf:.0f} kgf").set(ha="right")
    axes.legend(loc="upper left", reverse=True, fontsize=10.5)
    return figure


@styled
def spare_power(speeds_kmh: ArrayLike, engine_ps: ArrayLike, spare_ps: ArrayLike) -> Figure:
    """The engine's power and what the running resistance takes of it, with the widest gap between them marked."""
    speeds, given, spare = np.broadcast_arrays(speeds_kmh, engine_ps, spare_ps)
    taken, widest = given - spare, int(np.argmax(spare))
    figure = new_figure(7.5, 3.8)
    axes = figure.add_subplot(xlim=(0, speeds[-1]), ylim=(0, 1.25 * given.max()), xlabel="speed V (km/h)")
    axes.set_ylabel("power (PS)")
    axes.plot(speeds, given, color=BLUE, linestyle="-", linewidth=2, label="what the engine gives")
    axes.plot(speeds, taken, color=RED, linestyle="--", linewidth=2, label="what the running resistance takes")
    axes.fill_between(speeds, given, taken, where=spare > 0, facecolor=(BLUE, 0.13), label="spare, for lifting")
    axes.legend(loc="upper left", fontsize=10.5)
    if spare[widest] > 0:
        text = f"{spare[widest]:.0f} PS at\n{speeds[widest]:.0f} km/h"
        dimension(axes, (speeds[widest], taken[widest]), (speeds[widest], given[widest]), text, "right")
    return figure


@styled
def time_as_an_area(acceleration_ms2: Callable[[NDArray[np.float64]], ArrayLike], balancing_ms: float) -> Figure:
    """The seconds needed to gain 1 km/h, over the speed. The acceleration is a function of the speed in m/s."""
    kmh = float(convert(1.0, "m/s", "km/h"))
    shares = np.linspace(1e-3, 0.999, 999)
    speeds_kmh, seconds = kmh * balancing_ms * shares, 1 / (kmh * np.asarray(acceleration_ms2(balancing_ms * shares)))
    shaded, pole_kmh, top = shares <= _SHADED_SHARE, kmh * balancing_ms, seconds[shares <= _SHOWN_SHARE].max()
    figure = new_figure(7.5, 3.6)
    axes = figure.add_subplot(xlim=(0, 1.1 * pole_kmh), ylim=(0, top), xlabel="speed (km/h)")
    axes.set_ylabel("time to gain 1 km/h (s)")
    axes.plot(speeds_kmh, seconds, color=BLUE, linewidth=2, gid="seconds")
    axes.fill_between(speeds_kmh[shaded], seconds[shaded], color=BLUE, alpha=0.25, linewidth=0)
    axes.axvline(pole_kmh, color=INK, linestyle="--", linewidth=1)
    label(axes, (pole_kmh, top / 2), "balancing speed", "right").set_rotation(90)
    axes.annotate(
        f"this area is the time\nfrom rest to {speeds_kmh[shaded][-1]:.0f} km/h",
        (0.65 * pole_kmh, np.interp(0.65, shares, seconds) / 2),
        (0.35 * pole_kmh, 0.5 * top),
        arrowprops={"arrowstyle": "->", "color": INK},
        ha="center",
        size=11,
    )
    return figure
