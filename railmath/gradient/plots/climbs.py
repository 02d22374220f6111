"""Bräuler's figures 3 to 5: the time of the climb, and the train whose two best gradients agree."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from railmath.errors import NegativeResult
from railmath.gradient import Cheapest, Fastest, Meeting, Survey, cheapest_gradient, fastest_gradient, steady_ratio
from railmath.gradient.plots.costs import middle_row
from railmath.gradient.plots.marks import (
    CURVE,
    GRADIENT_LABEL,
    GUIDE,
    LOCUS,
    SLIPPING,
    mark_optima,
    read_off,
    round_range,
)
from railmath.plots.labels import Labeller

__all__ = ["draw_climbs", "draw_meeting", "middle_climb", "shown_meetings"]

_MASS_LABEL = "mass G of the whole train (t)"


def middle_climb(survey: Survey) -> Fastest:
    """The train for which a reading is worked."""
    if not survey.fastest:
        raise NegativeResult(f"there is no climb to draw: {survey.impossible[-1]}")
    return survey.fastest[len(survey.fastest) // 2]


def draw_climbs(axes: Axes, survey: Survey, reading: bool) -> None:
    """The curves t(n) for each train mass, dashed where the wheels would slip, over rays of equal speed."""
    locomotive, rows, worked = survey.locomotive, survey.fastest, middle_climb(survey)
    _, right = round_range(0, 2.2 * max(max(best.ratio for best in rows), survey.cheapest[0].ratio))
    _, top = round_range(0, 1.5 * max(best.time_h for best in rows))
    axes.set(xlim=(0, right), ylim=(0, top), xlabel=GRADIENT_LABEL, ylabel="time t to climb 1 km (h)")
    rays = {}
    for speed in (best.speed_kmh for best in survey.cheapest):
        (rays[speed],) = axes.plot([0, right], [0, right / speed], gid=f"speed {speed:g}", **GUIDE)
    curves = []
    for best in rows:
        extra = [speed for speed in (best.speed_kmh, locomotive.adhesion_speed_kmh, 1e-6) if speed]
        speeds = np.union1d(np.linspace(0, locomotive.max_speed_kmh, 1201)[1:], extra)
        speeds = speeds[speeds <= locomotive.max_speed_kmh]
        n = steady_ratio(locomotive, best.mass_t, speeds)
        n[~np.isfinite(n)] = np.nan
        slips = locomotive.force_t(speeds) >= locomotive.adhesion_t * (1 - 1e-9)
        grips = locomotive.force_t(speeds) <= locomotive.adhesion_t * (1 + 1e-9)
        (dashed,) = axes.plot(np.where(slips, n, np.nan), n / speeds, gid=f"slipping {best.mass_t:g}", **SLIPPING)
        (solid,) = axes.plot(np.where(grips, n, np.nan), n / speeds, gid=f"climb {best.mass_t:g}", **CURVE)
        curves.append((solid, dashed))
    mark_optima(axes, [(best.ratio, best.time_h) for best in rows], [best.ruled_out for best in rows], "minima")
    if reading:
        read_off(axes, worked.ratio, worked.time_h)

    labels = Labeller(axes)
    for best, (solid, dashed) in zip(rows, curves, strict=True):
        if not labels.along(solid, f"{best.mass_t:g} t", at=0.85):
            labels.along(dashed, f"{best.mass_t:g} t")
    for speed, ray in rays.items():
        labels.along(ray, f"{speed:g} km/h", at=0.97)


def shown_meetings(survey: Survey) -> list[Meeting]:
    """Those within the speeds of figures 4 and 5."""
    slowest, fastest = _speed_range(survey)
    return [meeting for meeting in survey.meetings if slowest <= meeting.cheapest.speed_kmh <= fastest]


def draw_meeting(
    axes: Axes, survey: Survey, reading: bool, *, against_speed: bool = False, label_pt: float = 8.0
) -> None:
    """The train mass over the gradient (figure 4) or the speed (figure 5) of the two optima."""

    def points(rows: Sequence[Cheapest | Fastest]) -> NDArray[np.float64]:
        return np.array([(best.speed_kmh if against_speed else best.ratio, best.mass_t) for best in rows])

    meetings = [meeting.cheapest for meeting in shown_meetings(survey)]
    cheapest: list[Cheapest] = []
    fastest: list[Fastest] = []
    for speed in np.union1d(np.linspace(*_speed_range(survey), 80), [best.speed_kmh for best in meetings]):
        with suppress(NegativeResult):
            cheapest.append(cheapest_gradient(survey.locomotive, speed))
            fastest.append(fastest_gradient(survey.locomotive, cheapest[-1].mass_t))
    low, high = (extreme(points([*cheapest, *fastest]), axis=0) for extreme in (np.min, np.max))
    margin = 0.04 * (high - low) + 0.002 * high
    x_range, y_range = (round_range(max(a, 0), b) for a, b in zip(low - margin, high + margin, strict=True))
    x_label = "speed V (km/h)" if against_speed else GRADIENT_LABEL
    axes.set(xlim=x_range, ylim=y_range, xlabel=x_label, ylabel=_MASS_LABEL)
    (cost_line,) = axes.plot(*points(cheapest).T, gid="cheapest", **CURVE)
    (time_line,) = axes.plot(*points(fastest).reshape(-1, 2).T, gid="fastest", **LOCUS)
    tabulated = [*survey.cheapest, *meetings]
    mark_optima(axes, list(map(tuple, points(tabulated))), [best.ruled_out for best in tabulated], "optima")
    worked = meetings[-1] if meetings else middle_row(survey)
    if reading:
        read_off(axes, *points([worked])[0])

    labels = Labeller(axes, size=label_pt)
    for best, (x, y) in zip(meetings, points(meetings), strict=True):
        value = f"{best.speed_kmh:.1f} km/h" if against_speed else f"1:{best.ratio:.1f}"
        labels.beside(x, y, f"{best.mass_t:.1f} t, {value}", towards_deg=20 if against_speed else 0)
    labels.along(cost_line, "cheapest gradient", at=0.85 if against_speed else 0.15, side=1)
    labels.along(time_line, "fastest gradient", at=0.15, side=1)
    if not against_speed:
        for best, (x, y) in zip(survey.cheapest, points(survey.cheapest), strict=True):
            labels.beside(x, y, f"{best.speed_kmh:g} km/h", colour=CURVE["color"], towards_deg=-135)


def _speed_range(survey: Survey) -> tuple[float, float]:
    slowest, fastest = survey.cheapest[0].speed_kmh, survey.cheapest[-1].speed_kmh
    return (slowest if slowest < fastest else max(fastest / 2, 0.01)), fastest
