"""Figures for the chapters on Klein's method."""

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike, NDArray
from scipy.integrate import solve_ivp

from railmath.fitting.law import fit_four_points, fourth_point_miss_kgf
from railmath.ideal import KleinTrain, ideal_acceleration, poles
from railmath.plots.style import COLOURS, new_figure, styled
from railmath.units import KMH_PER_MS

if TYPE_CHECKING:
    from railmath.papers.klein import TableTimes

__all__ = [
    "plot_branches",
    "plot_collapse",
    "plot_four_point_fit",
    "plot_loads",
    "plot_motion",
    "plot_poles",
    "plot_roots",
    "plot_table_times",
]

_MARKERS = "os^Dv"


@styled
def plot_loads(
    speeds_kmh: ArrayLike,
    accelerations: Mapping[float, ArrayLike],
    units: Mapping[float, tuple[float, float, float]],
    gradient_permille: float,
) -> Figure:
    """The acceleration for several loads, in real and in ideal units.

    By load, ``accelerations`` has dV/dt in km/h per second, and ``units`` has V/u, t/z and g₂.
    """
    figure = new_figure(8, 3.6)
    real, ideal = figure.subplots(1, 2)
    for index, (load, curve) in enumerate(accelerations.items()):
        speeds, rates = np.broadcast_arrays(speeds_kmh, curve)
        speed_unit, time_unit, g2 = units[load]
        look: dict[str, Any] = {
            "color": COLOURS[index % len(COLOURS)],
            "marker": _MARKERS[index % len(_MARKERS)],
            "markevery": max(1, len(speeds) // 6),
            "markersize": 4,
            "linestyle": "-",
        }
        real.plot(speeds, rates / KMH_PER_MS, label=f"{load:g} t", **look)
        ideal.plot(speeds / speed_unit, rates * time_unit / speed_unit - g2, lw=0.7, label=f"$g_2 = {g2:z.2f}$", **look)
    real.axhline(0, color="0.3", linewidth=0.8, linestyle="-")
    title = f"Real units, on {gradient_permille:zg} ‰".replace("-", "−")
    real.set(xlabel="speed V (km/h)", ylabel="acceleration p (m/s²)", title=title)
    ideal.set(xlabel="ideal speed u", ylabel="$du/dz - g_2$", title="Ideal units")
    real.legend(title="load Q", loc="upper right")
    ideal.legend(loc="upper right")
    return figure


def plot_collapse(train: KleinTrain, loads_t: Sequence[float], gradient_permille: float = 0.0) -> Figure:
    """:func:`plot_loads` for a train that follows Klein's law."""
    speeds = np.linspace(train.transition_kmh, train.max_speed_kmh, 97)
    units = {
        scales.load_t: (scales.speed_kmh, scales.time_s, float(scales.ideal_gradient(gradient_permille)))
        for scales in map(train.scales, loads_t)
    }
    curves = {load: ideal_acceleration(speeds / V, g2, train.alpha) * V / t for load, (V, t, g2) in units.items()}
    return plot_loads(speeds, curves, units, gradient_permille)


@styled
def plot_four_point_fit(speeds_kmh: ArrayLike, forces_kgf: ArrayLike) -> Figure:
    """Klein's search for α: the miss at the fourth point against the trial exponent, and the law that results."""
    law, speeds = fit_four_points(speeds_kmh, forces_kgf), np.asarray(speeds_kmh, dtype=float)
    figure = new_figure(8, 3.3)
    search, curve = figure.subplots(1, 2)
    trials = law.alpha + np.linspace(-1, 1, 100)
    search.plot(trials, fourth_point_miss_kgf(speeds, forces_kgf, trials))
    search.axhline(0, color="0.3", linewidth=0.8, linestyle="-")
    search.plot(law.alpha, 0, "ko", label=f"$α = {law.alpha:.3f}$")
    search.set(xlabel="trial exponent α", ylabel="miss at the fourth point $ΔZ_4$ (kgf)")
    search.legend()
    grid = np.linspace(speeds.min(), speeds.max(), 100)
    curve.plot(grid, law.force_kgf(grid), label="$A V^α + B V^2 + C$")
    curve.plot(speeds, forces_kgf, "ko", label="the four points")
    curve.set(xlabel="speed V (km/h)", ylabel="tractive effort Z (kgf)")
    curve.legend()
    return figure


def plot_branches(g2: float, alpha: float) -> Figure:
    """:func:`plot_motion` for Klein's law."""
    return plot_motion(lambda u: ideal_acceleration(u, g2, alpha), f"α = {alpha:g},  $g_2$ = {g2:g}")


@styled
def plot_motion(acceleration: Callable[[Any], Any], title: str) -> Figure:
    """An ideal acceleration against speed, and beside it the motion from several starting speeds."""
    figure = new_figure(8, 3.6)
    law, motion = figure.subplots(1, 2, sharey=True, width_ratios=(2, 3))
    u, z, top = np.linspace(0.005, 1.8, 1000), np.linspace(0, 5, 101), 1.8
    rates = np.broadcast_to(acceleration(u), u.shape)
    law.plot(rates, u, "-", color="black")
    law.axvline(0, color="0.3", linewidth=0.8, linestyle="-")
    reach = 0.9 + max(0.0, abs(float(acceleration(1.0))) - 0.4)
    law.set(xlim=(-reach, reach), ylim=(0, top), xlabel="ideal acceleration du/dz", ylabel="ideal speed u")
    starts = np.array([0.1, 0.25, 0.4, 0.6, 1.0, 1.4, 1.75])
    gaining = np.interp(starts, u, rates) > 0
    # Beyond the edges of the figure the rate is held, so a stalled train simply leaves at the bottom.
    speeds = solve_ivp(lambda _, now: np.interp(now, u, rates), (0.0, float(z[-1])), starts, t_eval=z, rtol=1e-6).y
    for chosen, style, colour, name in (
        (gaining, "-", COLOURS[0], "accelerating"),
        (~gaining, "--", COLOURS[1], "slowing"),
    ):
        for line in motion.plot(z, speeds[chosen].T, style, color=colour)[:1]:
            line.set_label(name)
    for index, below in enumerate(np.flatnonzero(np.diff(rates > 0))):
        law.plot(0, u[below], "ko", markerfacecolor="black" if rates[below] > 0 else "white")
        motion.axhline(u[below], color="black", linestyle=":", linewidth=1, label=None if index else "balancing speed")
    motion.set(xlim=(0, z[-1]), xlabel="ideal time z")
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.suptitle(title.replace("-", "−"), fontsize="medium")
    return figure


def plot_poles(g2: float, alpha: Fraction) -> Figure:
    """:func:`plot_roots` for Klein's law."""
    return plot_roots(poles(g2, alpha), f"α = {alpha},  $g_2$ = {g2:g}")


@styled
def plot_roots(roots: NDArray[np.complex128], title: str) -> Figure:
    """The roots over which a closed form is summed, in the complex plane of w = u^(1/q)."""
    reach = 1.3 * float(np.abs(roots).max())
    physical = (np.abs(roots.imag) < 1e-9) & (roots.real > 0)
    figure = new_figure(6.8, 3.7)
    axes = figure.subplots()
    axes.plot([0, reach], [0, 0], "-", color="0.6", linewidth=3, label="speeds that a train can have")
    axes.plot(
        roots[~physical].real, roots[~physical].imag, "o", color=COLOURS[0], fillstyle="none", label="other roots"
    )
    axes.plot(roots[physical].real, roots[physical].imag, "s", color=COLOURS[1], label="balancing speed")
    axes.set(
        xlabel="real part of w",
        ylabel="imaginary part of w",
        aspect="equal",
        xlim=(-reach, reach),
        ylim=(-reach, reach),
    )
    axes.set_title(title.replace("-", "−"))
    figure.legend(loc="outside right center", frameon=False)
    return figure


@styled
def plot_table_times(tables: Sequence["TableTimes"], factor: float) -> Figure:
    """Each row's printed time over its replayed time, beside the lines for no error and for a common ``factor``."""
    figure = new_figure(8, 3.6)
    panels = figure.subplots(1, len(tables), sharey=True, squeeze=False)[0]
    for axes, table in zip(panels, tables, strict=True):
        rows, ratios = np.array(table.rows), np.divide(table.printed_s, table.replayed_s)
        charted = np.isin(rows, table.motor_range().rows)
        axes.axhline(1, color="0.3", linewidth=0.8, linestyle="-")
        axes.axhline(factor, color="black", linewidth=1, linestyle="--", label=f"factor {factor:.3f}")
        axes.plot(rows[charted], ratios[charted], "s", color=COLOURS[1], label="read from the working chart")
        axes.plot(rows[~charted], ratios[~charted], "o", color=COLOURS[0], fillstyle="none", label="other rows")
        axes.set(xlabel="row", xticks=rows, title=f"Table {table.table}: {table.load_t:g} t")
    panels[0].set_ylabel("printed time / replayed time")
    panels[0].legend(loc="lower left")
    return figure
