"""Reconstructions of Bräuler's figures 1 to 5 (his plate 29), for use with a ruler."""

import textwrap
from collections.abc import Callable
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from railmath.gradient import Boiler, Locomotive, Survey, survey
from railmath.gradient.plots.climbs import draw_climbs, draw_meeting, middle_climb, shown_meetings
from railmath.gradient.plots.costs import chord_points, draw_costs, draw_sizes, middle_row, size_curves, typical_ratio
from railmath.plots.sheet import Sheet, fine_grid
from railmath.plots.style import literal, styled

__all__ = ["SHEETS", "climb_sheet", "cost_sheet", "meeting_sheet", "meeting_speed_sheet", "size_sheet"]


@styled
def cost_sheet(locomotive: Locomotive, *, paper: str = "A4", reading: bool = False) -> Figure:
    """Bräuler's figure 1: the cost against the gradient. The reading shows one minimum and the chord construction."""
    result = survey(locomotive)
    best, (a, _, _, d) = result.cheapest[-1], chord_points(result)
    return _page(
        "figure 1: the cheapest gradient",
        "Each hyperbola is for one speed, with the load that takes the engine's full effort. Dots mark the least costs."
        + _slipping(result, " Dashed curves and crosses need more adhesion than {:g}."),
        f"at {best.speed_kmh:g} km/h the cost is least on 1:{best.ratio:.1f}, where it is {best.cost:.4g} "
        f"{locomotive.currency}. Chord: rule any line through a known point a ({a[0]:.1f}; {a[1]:.4g}) to the "
        f"asymptotes at b and c, and make cd = ab. Then d ({d[0]:.1f}; {d[1]:.4g}) lies on the same hyperbola.",
        draw_costs,
        result,
        paper,
        reading,
    )


@styled
def size_sheet(locomotive: Locomotive, *, paper: str = "A4", reading: bool = False) -> Figure:
    """Bräuler's figure 2: the cost against the heating surface, or against the size of any other engine."""
    result = survey(locomotive)
    ratio, (base_t, growth_t) = typical_ratio(result), locomotive.mass_by_size
    curves = size_curves(result, ratio)
    speed = list(curves)[len(curves) // 2]
    mass = (f"{base_t:.3g} + " if base_t else "") + f"{growth_t:.3g}·H"
    unit = "m²" if isinstance(locomotive.traction, Boiler) else "%"
    return _page(
        "figure 2: the cost against the size of the engine",
        f"On a gradient of 1:{ratio:g}, for engines of this type that weigh {mass} tonnes and "
        "are fully loaded. The cost falls towards k₀ and has no minimum; up to H₀ the engine takes no load. Adhesion "
        "is not considered.",
        f"H = {locomotive.size:g} {unit} at {speed:g} km/h costs {float(curves[speed].cost(locomotive.size)):.4g} "
        f"{locomotive.currency}.",
        draw_sizes,
        result,
        paper,
        reading,
    )


@styled
def climb_sheet(locomotive: Locomotive, *, paper: str = "A4", reading: bool = False) -> Figure:
    """Bräuler's figure 3: the time for a kilometre of height against the gradient."""
    result = survey(locomotive)
    best = middle_climb(result)
    return _page(
        "figure 3: the fastest gradient",
        "Each curve is for one mass of the whole train, at full effort up to the top speed. Dots mark the least times; "
        "the dotted rays join equal speeds."
        + _slipping(result, " Dashed parts and crosses need more adhesion than {:g}.", always=True),
        f"{best.mass_t:g} t climb fastest on 1:{best.ratio:.1f}, in {best.time_h:.3g} h at {best.speed_kmh:.1f} km/h.",
        draw_climbs,
        result,
        paper,
        reading,
    )


@styled
def meeting_sheet(locomotive: Locomotive, *, paper: str = "A4", reading: bool = False) -> Figure:
    """Bräuler's figure 4: the mass of the train whose cheapest gradient is also its fastest."""
    result = survey(locomotive)
    return _page(
        "figure 4: where cheapest and fastest gradient meet",
        "For each train mass, the gradient that is cheapest at the speed that goes with it, and the one that is "
        "fastest." + _slipping(result, " Crosses need more adhesion than {:g}."),
        _meeting_reading(result),
        draw_meeting,
        result,
        paper,
        reading,
    )


@styled
def meeting_speed_sheet(locomotive: Locomotive, *, paper: str = "A4", reading: bool = False) -> Figure:
    """Bräuler's figure 5: the speed of the train whose cheapest gradient is also its fastest."""
    result = survey(locomotive)
    two_laws = " The two curves use different resistance laws, so they do not cross exactly at that mass."
    return _page(
        "figure 5: the speed at the meeting point",
        "For each train mass, its speed on its cheapest and on its fastest gradient. Enter with the mass from figure 4."
        + (two_laws if locomotive.whole_train_resistance else "")
        + _slipping(result, " Crosses need more adhesion than {:g}."),
        _meeting_reading(result),
        partial(draw_meeting, against_speed=True),
        result,
        paper,
        reading,
    )


SHEETS = {1: cost_sheet, 2: size_sheet, 3: climb_sheet, 4: meeting_sheet, 5: meeting_speed_sheet}
"""By the number of Bräuler's figure."""


def _slipping(result: Survey, sentence: str, *, always: bool = False) -> str:
    """The sentence with the coefficient of adhesion in it, if the sheet shows anything that this rules out."""
    adhesion = result.locomotive.adhesion
    is_shown = adhesion is not None and (always or any(best.ruled_out for best in result.cheapest))
    return sentence.format(adhesion) if is_shown else ""


def _meeting_reading(result: Survey) -> str:
    meetings = shown_meetings(result)
    best = meetings[-1].cheapest if meetings else middle_row(result)
    which = (
        "both the cheapest and the fastest gradient" if meetings else "the cheapest gradient; the curves do not meet"
    )
    return f"for {best.mass_t:.1f} t at {best.speed_kmh:.1f} km/h, 1:{best.ratio:.1f} is {which}."


def _page(
    title: str,
    caption: str,
    worked: str,
    draw: Callable[[Axes, Survey, bool], None],
    result: Survey,
    paper: str,
    reading: bool,
) -> Figure:
    locomotive = result.locomotive
    facts = f"L = {locomotive.engine_t:g} t, T = {locomotive.tender_t:g} t"
    if isinstance(boiler := locomotive.traction, Boiler):
        facts += f", ({boiler.gamma:g} + {boiler.delta:g}·V)·{boiler.heating_surface_m2:g} PS"
    facts += (
        f"; a kilometre costs {locomotive.cost_per_km:g} + {locomotive.cost_per_force_km:g}·Z {locomotive.currency}"
    )
    sheet = Sheet(
        f"Bräuler's {title}",
        literal(f"{textwrap.shorten(locomotive.name, 80)}: {facts}"),
        paper=paper,
        caption=literal(caption + (f"\nWorked reading: {worked}" if reading else "")),
    )
    axes = sheet.panel()
    draw(axes, result, reading)
    fine_grid(axes)
    return sheet.figure
