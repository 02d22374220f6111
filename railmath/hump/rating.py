"""The greatest safe humping speed, and what limits it."""

import math
from dataclasses import dataclass
from functools import lru_cache

from railmath.errors import InputError
from railmath.formulas.leibbrand import humping_speed_ms, switch_gap_m
from railmath.hump.bounds import SLOWEST_HUMPING_MS
from railmath.hump.course import course
from railmath.hump.retarder import Timers
from railmath.hump.trial import Margin, Trial, margins, try_speed
from railmath.hump.wagon import RUNNERS
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable

__all__ = ["Rating", "rate"]

_GRID_MS = SLOWEST_HUMPING_MS
_RESOLUTION_MS = 1e-4
_BISECTION_TRIALS = 24
_SPEEDS_SHOWN_IF_NONE_IS_SAFE = 8
_REHEARSALS = 10
"""About how often the way to a retarder's goal is run to find its setting."""
_MOST_PIECES = 6_000_000
"""A search of this size takes about a minute."""


@dataclass(frozen=True)
class Rating(ShownAsTable):
    """The highest band of safe humping speeds."""

    _shown = ("greatest_ms", "limit", "least_ms", "lower_limit")

    greatest_ms: float | None
    """None if no speed is safe."""
    limit: Margin
    """The condition that fails just above the greatest speed; if none is safe, the chief fault in ``trial``."""
    trial: Trial
    """At the greatest speed; if none is safe, at the one with the fewest faults among a few that span the range."""
    least_ms: float | None = None
    """Set if humping slower than this is unsafe too, as when slow wagons outlast fixed timers and go unbraked."""
    lower_limit: Margin | None = None


@lru_cache(maxsize=4)
def rate(yard: Yard) -> Rating:
    """Find the greatest humping speed at which every condition holds in every weather.

    Safety need not be monotonic in the speed, so speeds are tried downwards in steps of 0.1 m/s, and the edges of
    the first safe band are then bisected to 0.1 mm/s. A band narrower than one step can be missed. A yard so
    intricate that the search would take much more than a minute is refused at once.
    """
    speeds = [step * _GRID_MS for step in range(math.ceil(_ceiling_ms(yard) / _GRID_MS) + 1, 0, -1)]
    if (excess := (len(speeds) + _BISECTION_TRIALS) * _pieces_in_a_trial(yard) / _MOST_PIECES) > 1:
        raise InputError(
            f"the yard needs {math.ceil(10 * excess) / 10:g} times the calculation that a rating may take; "
            "rate fewer weathers at a time, or leave out vertical curves and retarders beyond the clearance point"
        )
    top = next((speed for speed in speeds if _is_safe(yard, speed)), None)
    if top is None:
        some = speeds[:: math.ceil(len(speeds) / _SPEEDS_SHOWN_IF_NONE_IS_SAFE)]
        best = min((try_speed(yard, speed) for speed in some), key=lambda trial: len(trial.faults))
        # A wagon that stops also blocks those behind it, so a fault of one wagon is the likelier cause.
        return Rating(None, min(best.faults, key=lambda fault: len(fault.wagons)), best)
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


def _pieces_in_a_trial(yard: Yard) -> int:
    """The work for one humping speed, counted in closed-form stretches."""
    count = 0
    for runner in RUNNERS:
        wagon, pieces = yard.wagon(runner), course(yard, runner)
        count += len(pieces)
        for retarder in yard.retarders:
            if not isinstance(retarder.control, Timers):
                entry_m, goal_m = retarder.position_m - wagon.axles_m[0], yard.goal_m(retarder, wagon)
                count += _REHEARSALS * sum(entry_m <= piece.start_m < goal_m for piece in pieces)
    return count * len(yard.weathers)


def _is_safe(yard: Yard, humping_ms: float) -> bool:
    return all(margin.spare >= 0 for margin in margins(yard, humping_ms))


def _edge(yard: Yard, safe_ms: float, unsafe_ms: float) -> tuple[float, Margin]:
    while abs(unsafe_ms - safe_ms) > _RESOLUTION_MS:
        middle = (safe_ms + unsafe_ms) / 2
        safe_ms, unsafe_ms = (middle, unsafe_ms) if _is_safe(yard, middle) else (safe_ms, middle)
    return safe_ms, try_speed(yard, unsafe_ms).faults[0]
