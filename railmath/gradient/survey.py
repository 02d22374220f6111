"""Both optima over a range of speeds and weights, as Bräuler tabulates them, and where the two coincide."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeVar

import numpy as np
from scipy.optimize import brentq

from railmath.errors import NegativeResult
from railmath.gradient.cheapest import Cheapest, cheapest_gradient
from railmath.gradient.fastest import Fastest, fastest_gradient
from railmath.gradient.locomotive import Locomotive
from railmath.markup import ShownAsTable

__all__ = ["Meeting", "Survey", "meetings", "survey"]

_Result = TypeVar("_Result")

_SCANNED_SPEEDS = 60
_SAME_RATIO = 1e-6
_ROUND_STEPS_KMH = (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 25, 50, 100)
_MOST_ROUND_SPEEDS = 8


@dataclass(frozen=True)
class Meeting:
    """A train whose cheapest gradient is also its fastest.

    The two speeds differ only if the fastest climb uses a resistance law of its own.
    """

    cheapest: Cheapest
    """The cheapest gradient, at the speed at which the two meet."""
    fastest: Fastest
    """The fastest gradient for the train of that optimum."""


@dataclass(frozen=True)
class Survey(ShownAsTable):
    """Bräuler's tables II, IV and VII and the point of his figures 4 and 5, for one locomotive."""

    _shown = ("cheapest", "fastest")

    locomotive: Locomotive
    """The locomotive that was surveyed, with its costs and resistances."""
    cheapest: tuple[Cheapest, ...]
    """The cheapest gradient for each speed, by rising speed."""
    fastest: tuple[Fastest, ...]
    """The fastest gradient for each mass of train, by falling mass."""
    meetings: tuple[Meeting, ...]
    """The trains whose cheapest gradient is also their fastest, by rising speed; there may be none."""
    impossible: tuple[str, ...]
    """Why a speed or a mass that was asked for has no row."""


def survey(locomotive: Locomotive) -> Survey:
    """The optima for the locomotive's speeds and train masses; ``NegativeResult`` if no speed allows a load."""
    impossible: list[str] = []

    def each(optimum: Callable[[Locomotive, float], _Result], cases: Iterable[float]) -> tuple[_Result, ...]:
        found = []
        for case in cases:
            try:
                found.append(optimum(locomotive, case))
            except NegativeResult as reason:
                impossible.append(str(reason))
        return tuple(found)

    cheapest = each(cheapest_gradient, sorted(set(locomotive.speeds_kmh)) or _round_speeds(locomotive))
    if not cheapest:
        raise NegativeResult(impossible[0])
    masses = set(locomotive.train_masses_t)
    if not masses:
        masses = {max(float(f"{best.mass_t:.3g}"), locomotive.own_t) for best in cheapest}
        masses |= set() if locomotive.usual_load_t is None else {locomotive.own_t + locomotive.usual_load_t}
    fastest = each(fastest_gradient, sorted(masses, reverse=True))
    return Survey(locomotive, cheapest, fastest, meetings(locomotive), tuple(impossible))


def meetings(locomotive: Locomotive) -> tuple[Meeting, ...]:
    """Each train, by rising speed, for which the two gradients are the same; there may be none or several.

    A speed gives a cheapest gradient and its train mass, and that mass a fastest gradient. The speeds up to the top
    speed are scanned in 60 steps for a change of sign of the difference, which is then solved for.
    """

    def both(speed_kmh: float) -> Meeting:
        cheapest = cheapest_gradient(locomotive, speed_kmh)
        return Meeting(cheapest, fastest_gradient(locomotive, cheapest.mass_t))

    def gap(speed_kmh: float) -> float:
        try:
            pair = both(speed_kmh)
        except NegativeResult:
            return math.nan
        return 1 - pair.fastest.ratio / pair.cheapest.ratio

    speeds = np.linspace(0, _highest_speed_kmh(locomotive, 0.01), _SCANNED_SPEEDS + 1)[1:].clip(min=0.01)
    gaps = [gap(speed) for speed in speeds]
    roots = [speed for speed, value in zip(speeds, gaps, strict=True) if abs(value) < _SAME_RATIO]
    for (low, low_gap), (high, high_gap) in pairwise(zip(speeds, gaps, strict=True)):
        if low_gap * high_gap < 0 and min(abs(low_gap), abs(high_gap)) >= _SAME_RATIO:
            roots.append(brentq(lambda speed: np.nan_to_num(gap(speed), nan=1.0), low, high))
    # Where the effort jumps, the difference can change its sign without passing through zero.
    return tuple(both(speed) for speed in sorted(set(roots)) if abs(gap(speed)) < _SAME_RATIO)


def _highest_speed_kmh(locomotive: Locomotive, spare: float) -> float:
    """The highest speed at which engine and tender leave the fraction ``spare`` of the effort; else the top speed."""
    speeds = np.linspace(0, locomotive.max_speed_kmh, 1001)[1:]
    own_t = locomotive.engine_t * locomotive.engine_resistance.fraction(speeds)
    own_t += locomotive.tender_t * locomotive.load_resistance.fraction(speeds)
    able = speeds[own_t < (1 - spare) * locomotive.force_t(speeds)]
    return float(able[-1]) if able.size else locomotive.max_speed_kmh


def _round_speeds(locomotive: Locomotive) -> list[float]:
    """Up to eight round speeds, ending where the locomotive needs half its effort for itself."""
    top_kmh = max(_highest_speed_kmh(locomotive, 0.5), _ROUND_STEPS_KMH[0])
    step = next(step for step in _ROUND_STEPS_KMH if top_kmh / step < _MOST_ROUND_SPEEDS + 1)
    return [round(step * count, 1) for count in range(1, math.floor(top_kmh / step) + 1)]
