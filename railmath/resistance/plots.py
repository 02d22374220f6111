"""Figures 15, 17 and 18 of the textbook excerpt, reconstructed from its formulas, and the laws side by side.

``titled=False`` leaves out the textbook's number and title, for a page that has captions of its own.
"""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator

from railmath.plots.labels import Labeller
from railmath.plots.style import COLOURS, DASHES, new_figure, styled
from railmath.resistance import curve_law, law, running_law

__all__ = ["figure_15", "figure_17", "figure_18", "frank_and_roeckl", "running_laws"]

_ROECKL_LETTERS = {
    "a": "roeckl-main",
    "b": "roeckl-branch",
    "c": "roeckl-1000mm",
    "d": "roeckl-750mm",
    "e": "roeckl-600mm",
}
_STARTING_DISTANCES_M = {"I": 500, "II": 1000, "III": 1500, "IV": 2000}
_CURVE_AXES = {"xlabel": "radius $R$ (m)", "ylabel": "curve resistance $w_k$ (kgf/t)"}
_TRAIN_LAWS = ("klein-locomotive", "goering-locomotive", "clark", "goering-wagons", "klein-wagons")


@styled
def figure_15(*, titled: bool = True) -> Figure:
    """Röckl's five formulas, each over its valid range."""
    figure = new_figure(7.5, 4.2)
    axes, widest_m = figure.add_subplot(), 800
    lines = {}
    for letter, name in _ROECKL_LETTERS.items():
        roeckl = curve_law(name)
        (valid,) = roeckl.valid
        radii_m = np.geomspace(valid.low, min(valid.high, widest_m), 300)
        label = f"{letter}  {roeckl.formula}, {roeckl.applies_to}"
        (lines[letter],) = axes.plot(radii_m, roeckl(radii_m, outside="ignore"), label=label, gid=name)
    axes.set(xlim=(0, widest_m), ylim=(0, 14), **_CURVE_AXES)
    if titled:
        axes.set_title("Figure 15 (reconstruction): curve resistance after Röckl")
    axes.legend()
    labels = Labeller(axes, size=10)
    for letter, line in lines.items():
        radius_m, resistance = np.asarray(line.get_xydata())[0]
        labels.beside(radius_m, resistance, letter, colour=line.get_color(), towards_deg=90)
    return figure


@styled
def frank_and_roeckl(wheelbase_m: float = 4.5) -> Figure:
    """Frank's two formulas for one wheelbase beside Röckl's for standard gauge."""
    figure = new_figure()
    axes, radii_m = figure.add_subplot(), np.linspace(100, 1000, 901)
    roeckl = curve_law("roeckl")(radii_m)
    jump = np.searchsorted(radii_m, curve_law("roeckl-main").valid[0].low)
    axes.plot(np.insert(radii_m, jump, np.nan), np.insert(roeckl, jump, np.nan), label="Röckl, standard gauge")
    for name, label in (("frank-passenger", "Frank, passenger trains"), ("frank-freight", "Frank, goods trains")):
        frank = curve_law(name, wheelbase_m=wheelbase_m)
        valid_m = radii_m[wheelbase_m / radii_m <= frank.valid[0].high]
        axes.plot(valid_m, frank(valid_m), label=label, gid=name)
    axes.set(xlim=(0, 1000), ylim=(0, 9), title=f"wheelbase {wheelbase_m:g} m", **_CURVE_AXES)
    axes.legend()
    return figure


@styled
def figure_17(*, titled: bool = True) -> Figure:
    """Gradient resistance against the gradient 1:n, and beside it what the tangent costs."""
    figure = new_figure(8.2, 4.0)
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    ratios, marked = np.geomspace(20, 500, 400), np.array([25, 40, 60, 100, 200, 400])
    by_tangent = law("gradient-tangent")
    left.plot(ratios, by_tangent(1000 / ratios), gid="gradient")
    left.plot(marked, by_tangent(1000 / marked), "o", color=COLOURS[0], markersize=4)
    left.set(xlim=(0, 500), ylim=(0, 50), xlabel="$n$ of the gradient 1:$n$")
    left.set(ylabel="gradient resistance $w_s$ (kgf/t)")
    if titled:
        left.set_title("Figure 17 (reconstruction): gradient resistance")
        right.set_title("The tangent in place of the sine")

    gradients_permille = np.linspace(0, 100, 201)
    right.plot(gradients_permille, 100 * law("gradient-tangent-error")(gradients_permille), gid="error")
    right.set(xlim=(0, 100), ylim=(0, 0.5), xlabel="gradient $i$ (‰)", ylabel="excess of tangent over sine (%)")
    labels = Labeller(left, size=9.5)
    for n in marked:
        labels.beside(n, by_tangent(1000 / n), f"1:{n}, {by_tangent(1000 / n):.3g} kgf/t")
    return figure


@styled
def figure_18(*, titled: bool = True) -> Figure:
    """The specific effort that reaches a speed within 500 to 2000 m, exactly and by the rule 4·V²/l."""
    figure = new_figure(7.5, 4.2)
    axes, speeds_kmh = figure.add_subplot(), np.linspace(0, 100, 201)
    starting = law("starting")
    rounded_factor = round(law("acceleration-work")(1))
    lines = {}
    for (numeral, distance_m), colour in zip(_STARTING_DISTANCES_M.items(), COLOURS, strict=False):
        by_rule = rounded_factor * speeds_kmh**2 / distance_m
        (lines[f"{numeral}: $l$ = {distance_m} m"],) = axes.plot(
            speeds_kmh, by_rule, color=colour, linestyle="-", gid=numeral
        )
        exact = starting(speeds_kmh, distance_m)
        axes.plot(speeds_kmh, exact, color=colour, linestyle=DASHES[1], linewidth=0.8, gid=f"{numeral} exact")
    axes.plot([], [], color="0.3", linestyle="-", label=f"the rule {rounded_factor}·$V^2\\,/\\,l$")
    axes.plot([], [], color="0.3", linestyle=DASHES[1], linewidth=0.8, label="exact, with standard gravity")
    axes.set(xlim=(0, 100), ylim=(0, 80), xlabel="speed $V$ (km/h)", ylabel="acceleration resistance $w_p$ (kgf/t)")
    if titled:
        axes.set_title("Figure 18 (reconstruction): reaching the speed $V$ within the distance $l$")
    axes.xaxis.set_major_locator(MultipleLocator(10))
    axes.legend(loc="upper left")
    labels = Labeller(axes, size=9.5)
    for text, line in lines.items():
        labels.along(line, text, at=0.88, side=1)
    return figure


@styled
def running_laws(names: Sequence[str] = _TRAIN_LAWS) -> Figure:
    """The named running-resistance laws, each over its valid range."""
    figure = new_figure()
    axes = figure.add_subplot()
    for running in map(running_law, names):
        speeds_kmh = np.linspace(0, running.valid[0].high, 121)
        axes.plot(speeds_kmh, running(speeds_kmh), label=f"{running.name}: {running.formula}", gid=running.name)
    axes.set(xlabel="speed $V$ (km/h)", ylabel="running resistance $w$ (kgf/t)")
    axes.margins(x=0)
    axes.set_ylim(bottom=0)
    axes.legend(loc="upper left")
    return figure
