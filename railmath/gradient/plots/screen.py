"""Bräuler's figures at the size of a screen or a chapter."""

import textwrap

from matplotlib.figure import Figure

from railmath.gradient import Locomotive, Survey, survey
from railmath.gradient.plots.climbs import draw_climbs, draw_meeting
from railmath.gradient.plots.costs import draw_costs, draw_sizes, typical_ratio
from railmath.plots.style import literal, new_figure, styled

__all__ = ["plot_climbs", "plot_costs", "plot_meeting", "plot_sizes", "plot_survey"]

_SIZE_IN = (8.0, 5.6)


@styled
def plot_survey(result: Survey) -> Figure:
    """The hyperbolas of the cost beside the times of the climb."""
    figure = new_figure(12, 5.2, constrained=False)
    figure.suptitle(literal(textwrap.shorten(result.locomotive.name, 100) or "locomotive"), weight="bold")
    figure.subplots_adjust(left=0.065, right=0.98, bottom=0.1, top=0.88, wspace=0.16)
    panels = figure.subplots(1, 2 if result.fastest else 1, squeeze=False)[0]
    panels[0].set_title("Cheapest gradient at each speed (●; × where adhesion rules it out)")
    draw_costs(panels[0], result, reading=False)
    if result.fastest:
        panels[1].set_title("Fastest gradient for each train mass (dashed where the wheels slip)")
        draw_climbs(panels[1], result, reading=False)
    return figure


@styled
def plot_costs(locomotive: Locomotive, *, reading: bool = False) -> Figure:
    """Bräuler's figure 1: the hyperbolas k(n); ``reading`` adds the chord construction and one minimum read off."""
    figure = new_figure(*_SIZE_IN)
    draw_costs(figure.subplots(), survey(locomotive), reading)
    return figure


@styled
def plot_sizes(locomotive: Locomotive, ratio: float | None = None) -> Figure:
    """Bräuler's figure 2: the hyperbolas k(H) on the gradient 1:``ratio``, by default a round one near the cheapest."""
    figure, result = new_figure(*_SIZE_IN), survey(locomotive)
    ratio = typical_ratio(result) if ratio is None else ratio
    draw_sizes(figure.add_subplot(title=f"on a gradient of 1:{ratio:g}"), result, False, ratio)
    return figure


@styled
def plot_climbs(locomotive: Locomotive) -> Figure:
    """Bräuler's figure 3: the time of the climb against the gradient."""
    figure = new_figure(*_SIZE_IN)
    draw_climbs(figure.subplots(), survey(locomotive), reading=False)
    return figure


@styled
def plot_meeting(locomotive: Locomotive) -> Figure:
    """Bräuler's figures 4 and 5 side by side, with the meeting point read off."""
    figure, result = new_figure(9, 4.4, constrained=False), survey(locomotive)
    figure.subplots_adjust(left=0.08, right=0.98, bottom=0.12, top=0.97, wspace=0.22)
    for axes, against_speed in zip(figure.subplots(1, 2), (False, True), strict=True):
        draw_meeting(axes, result, reading=True, against_speed=against_speed, label_pt=9.5)
    return figure
