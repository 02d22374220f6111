"""The greatest safe humping speed, and what limits it."""

import math
from dataclasses import dataclass

from railmath.formulas.leibbrand import humping_speed_ms, switch_gap_m
from railmath.hump.bounds import SLOWEST_HUMPING_MS
from railmath.hump.trial import Margin, Trial, margins, try_speed
from railmath.hump.yard import Yard

__all__ = ["Rating", "rate"]

_GRID_MS = SLOWEST_HUMPING_MS
_RESOLUTION_MS = 1e-4


@dataclass(frozen=True)
class Rating:
    """The highest band of safe humping speeds."""

    greatest_ms: float | None
    """None if no speed is safe."""
    limit: Margin
    """The condition that fails just above the greatest speed; if none is safe, the first to fail in ``trial``."""
    trial: Trial
    """At the greatest speed; if none is safe, at the fastest of those with the fewest faults."""
    least_ms: float | None = None
    """Set if humping slower than this is unsafe too, as when slow wagons outlast fixed timers and go unbraked."""
    lower_limit: Margin | None = None


def rate(yard: Yard) -> Rating:
    """Find the greatest humping speed at which every condition holds in every weather.

    Safety need not be monotonic in the speed, so speeds are tried downwards in steps of 0.1 m/s, and the edges of
    the first safe band are then bisected to 0.1 mm/s. A band narrower than one step can be missed.
    """
    speeds = [step * _GRID_MS for step in range(math.ceil(_ceiling_ms(yard) / _GRID_MS) + 1, 0, -1)]
    top = next((speed for speed in speeds if _is_safe(yard, speed)), None)
    if top is None:
        best = min((try_speed(yard, speed) for speed in speeds), key=lambda trial: len(trial.faults))
        return Rating(None, best.faults[0], best)
    greatest, limit = _edge(yard, top, top + _GRID_MS)
    too_slow = next((speed for speed in speeds if speed < top and not _is_safe(yard, speed)), None)
    lower = (None, None) if too_slow is None else _edge(yard, too_slow + _GRID_MS, too_slow)
    return Rating(greatest, limit, try_speed(yard, greatest), *lower)


def _ceiling_ms(yard: Yard) -> float:
    """Even like wagons at the greatest speed allowed cannot open the switches' gaps above this humping speed."""
    fastest, ceiling = yard.max_speed_ms, yard.max_speed_ms
    for wagon in (yard.poor, yard.good):
        overhang = (wagon.length_m - wagon.wheelbase_m) / 2
        for switch in yard.switches:
            gap = switch_gap_m(switch.detection_length_m, fastest, switch.throw_time_s, overhang, overhang)
            ceiling = min(ceiling, humping_speed_ms(wagon.length_m, gap, fastest))
    return ceiling


def _is_safe(yard: Yard, humping_ms: float) -> bool:
    return all(margin.spare >= 0 for margin in margins(yard, humping_ms))


def _edge(yard: Yard, safe_ms: float, unsafe_ms: float) -> tuple[float, Margin]:
    while abs(unsafe_ms - safe_ms) > _RESOLUTION_MS:
        middle = (safe_ms + unsafe_ms) / 2
        safe_ms, unsafe_ms = (middle, unsafe_ms) if _is_safe(yard, middle) else (safe_ms, middle)
    return safe_ms, try_speed(yard, unsafe_ms).faults[0]
