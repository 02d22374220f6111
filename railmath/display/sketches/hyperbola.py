"""One of Bräuler's cost curves: its parts by name, and how he drew it with a ruler."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from railmath.display.sketches.parts import BLUE, INK, RED, label
from railmath.gradient import CostCurve
from railmath.gradient.plots.marks import GRADIENT_LABEL, beyond
from railmath.plots.style import new_figure, styled

__all__ = ["parts_of_a_hyperbola", "ruler_construction"]


def _hyperbola(curve: CostCurve) -> tuple[Figure, Axes]:
    figure, right, top = new_figure(7.5, 3.8), 2.4 * curve.best_ratio, 2.2 * curve.least_cost
    axes = figure.add_subplot(xlim=(0, right), ylim=(0, top), xlabel=GRADIENT_LABEL)
    axes.set_ylabel("cost k to lift 1 t by 1 km (Pf)")
    axes.grid(visible=False)
    ratios = beyond(curve.C, right)
    axes.plot(ratios, curve.cost(ratios), color=BLUE, linestyle="-", linewidth=2, gid="cost")
    for x, y in (([curve.C] * 2, [0, top]), ([0, right], curve.asymptote([0, right]))):
        axes.plot(x, y, color=INK, linestyle="--", linewidth=1)
    return figure, axes


@styled
def parts_of_a_hyperbola(curve: CostCurve) -> Figure:
    """The curve between its two asymptotes, with its lowest point and the reason for each rising end."""
    figure, axes = _hyperbola(curve)
    best, least = curve.best_ratio, curve.least_cost
    axes.axvspan(0, curve.C, color="0.9", linewidth=0)
    label(axes, (curve.C / 2, 1.4 * least), "no load at all", "centre").set_rotation(90)
    axes.plot(best, least, "o", color=INK)
    label(axes, (best, 1.03 * least), "the cheapest\ngradient")
    label(axes, (0.37 * best, 1.9 * least), "too steep: few tonnes share the bill", "right", colour=BLUE)
    label(axes, (1.9 * best, 1.2 * least), "too flat: the way is long", colour=BLUE)
    label(axes, (curve.C, 0.25 * least), "upright asymptote", "right")
    label(axes, (1.7 * best, 0.95 * float(curve.asymptote(1.4 * best))), "slanting asymptote", "below")
    return figure


@styled
def ruler_construction(curve: CostCurve, crossing: float) -> Figure:
    """A ruler through the lowest point a, which meets the upright asymptote at the cost ``crossing``, gives d."""
    figure, axes = _hyperbola(curve)
    a, b, c, d = curve.chord(curve.best_ratio, (curve.least_cost - crossing) / (curve.best_ratio - curve.C))
    axes.axline(tuple(a), tuple(c), color=RED, linestyle="-", linewidth=0.8)
    for start, end in ((a, b), (c, d)):
        axes.plot(*zip(start, end, strict=True), color=RED, linestyle="-", linewidth=4, solid_capstyle="butt")
    for (x, y), name, offset in zip((a, b, c, d), "abcd", ((5, 6), (-3, -19), (-11, -14), (8, 4)), strict=True):
        axes.plot(x, y, "o", color=INK, markersize=5, gid=name)
        label(axes, (x, y), name, size=13).set_position(offset)
    return figure
