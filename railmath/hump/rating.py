"""The greatest safe humping speed, and what limits it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from railmath.errors import InputError
from railmath.formulas.leibbrand import humping_speed_ms, switch_gap_m
from railmath.hump.bounds import SLOWEST_HUMPING_MS
from railmath.hump.course import course
from railmath.hump.edge import Progress, edge, unwatched
from railmath.hump.margin import Criterion, Margin
from railmath.hump.retarder import Timers
from railmath.hump.setting import is_safe, slack
from railmath.hump.trial import Trial, try_speed
from railmath.hump.wagon import RUNNERS
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable

__all__ = ["Rating", "greatest_speed_ms", "rate"]

_GRID_MS = SLOWEST_HUMPING_MS
_RESOLUTION_MS = 1e-4
_STRIDE = 4
"""Setting the retarders together is dear, so at first it is tried at only every fourth speed."""
_JUST_ABOVE_MS = 0.01
_EDGE_TRIALS = 24
_SPEEDS_SHOWN_IF_NONE_IS_SAFE = 8
_REHEARSALS = 10
"""About how often the way to a retarder's goal is run to find its setting."""
_MOST_PIECES = 6_000_000


@dataclass(frozen=True)
class Rating(ShownAsTable):
    """The highest band of safe humping speeds."""

    _shown = ("greatest_ms", "limit", "least_ms", "lower_limit")

    greatest_ms: float | None
    """The greatest safe humping speed, in m/s; None if no speed is safe."""
    limit: Margin
    """The condition that fails just above the greatest speed; if none is safe, the chief fault in ``trial``."""
    trial: Trial
    """All margins at the greatest speed; if none is safe, at the least faulty of a few that span the range."""
    least_ms: float | None = None
    """The least safe speed in m/s, if slower humping is unsafe too, as when slow wagons outlast fixed timers and go
    unbraked; otherwise None."""
    lower_limit: Margin | None = None
    """The condition that fails just below ``least_ms``; None if that is None."""
    limits: tuple[Margin, ...] = ()
    """The margins of ``trial`` that are used up. Retarders that are set together trade one against another, so
    there may be several."""
    by_own_rules_ms: float | None = None
    """The greatest speed in m/s if each retarder followed its own rule, whatever the others need."""


@lru_cache(maxsize=4)
def rate(yard: Yard, progress: Progress = unwatched) -> Rating:
    """Find the greatest humping speed at which every condition holds in every weather.

    Safety need not be monotonic in the speed, so speeds are tried downwards in steps of 0.1 m/s, and the edges of
    the first safe band are then found to 0.1 mm/s. A band narrower than one step can be missed. Above what the
    retarders' own rules allow, they are set together. A yard too intricate for the search is refused at once.

    ``progress(steps, description)`` may wrap the steps of each stage in a progress bar, as ``tqdm`` does.
    """
    speeds = _speeds(yard)
    alone, top = _top_edges(yard, speeds, progress)
    if top is None:
        some = progress(speeds[:: math.ceil(len(speeds) / _SPEEDS_SHOWN_IF_NONE_IS_SAFE)], "Seeking the cause")
        best = min((try_speed(yard, speed) for speed in some), key=_badness)
        # A wagon that stops also blocks those behind it, so a fault of one wagon is the likelier cause.
        return Rating(None, min(best.faults, key=lambda fault: len(fault.wagons)), best)
    greatest, too_fast = top
    trial, limit = try_speed(yard, greatest), _chief_fault(yard, too_fast)
    others = try_speed(yard, greatest + _JUST_ABOVE_MS).faults if trial.settings else ()
    rating = Rating(greatest, limit, trial, None, None, _used_up(trial, (limit, *others)), alone[0] if alone else None)
    slower = progress([speed for speed in speeds if speed < greatest], "Trying slower speeds")
    doubtful = (speed for speed in slower if not _seems_safe(yard, speed))
    too_slow = next((speed for speed in doubtful if _failing_weather(yard, speed) is not None), None)
    if too_slow is None:
        return rating
    safe_ms = _first_safe(yard, (speed for speed in reversed(speeds) if too_slow < speed < greatest))
    least, too_slow = _edge(yard, safe_ms or greatest, too_slow, progress)
    return replace(rating, least_ms=least, lower_limit=_chief_fault(yard, too_slow))


def greatest_speed_ms(yard: Yard) -> float | None:
    """That of :func:`rate`, without the rest."""
    top = _top_edges(yard, _speeds(yard), unwatched)[1]
    return None if top is None else top[0]


def _badness(trial: Trial) -> tuple[bool, int]:
    """A wagon that is pushed too fast may get through with few faults, but that hides what is wrong with the yard."""
    return any(fault.criterion is Criterion.OVERSPEED for fault in trial.faults), len(trial.faults)


def _speeds(yard: Yard) -> list[float]:
    """Downwards, from one that cannot be safe."""
    speeds = [step * _GRID_MS for step in range(math.ceil(_ceiling_ms(yard) / _GRID_MS) + 1, 0, -1)]
    if (excess := (len(speeds) + _EDGE_TRIALS) * _pieces_in_a_trial(yard) / _MOST_PIECES) > 1:
        raise InputError(
            f"the yard needs {math.ceil(10 * excess) / 10:g} times the calculation that a rating may take; "
            "rate fewer weathers at a time, or leave out vertical curves and retarders beyond the clearance point"
        )
    return speeds


_Edge = tuple[float, float]
"""A safe speed and an unsafe one, side by side."""


def _top_edges(yard: Yard, speeds: Sequence[float], progress: Progress) -> tuple[_Edge | None, _Edge | None]:
    """By the retarders' own rules, and with the retarders set together."""
    by_rule = replace(yard, set_together=False) if yard.free_retarders else yard
    top = _first_safe(by_rule, progress(speeds, "Trying humping speeds"))
    alone = None if top is None else _edge_above(by_rule, top, speeds, progress)
    if not yard.free_retarders:
        return alone, alone
    strides = speeds[::_STRIDE]
    faster = [speed for speed in strides if alone is None or speed > alone[0]]
    top = _first_safe(yard, progress(faster, "Setting the retarders together"))
    if top is None:
        top = alone[0] if alone else _first_safe(yard, progress(speeds, "Setting the retarders together"))
    return alone, None if top is None else _edge_above(yard, top, strides, progress)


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
        wagon, pieces = yard.wagon(runner), course(yard, runner, False)
        count += len(pieces)
        for retarder in yard.retarders:
            if not isinstance(retarder.control, Timers):
                entry_m, goal_m = retarder.position_m - wagon.axles_m[0], yard.goal_m(retarder, wagon)
                count += _REHEARSALS * sum(entry_m <= piece.start_m < goal_m for piece in pieces)
    return count * len(yard.weathers)


def _seems_safe(yard: Yard, humping_ms: float) -> bool:
    return all(is_safe(yard, weather.name, humping_ms) for weather in yard.weathers)


def _failing_weather(yard: Yard, humping_ms: float) -> str | None:
    """The quick look only chooses and skips speeds; every edge rests on this."""
    return next((weather.name for weather in yard.weathers if slack(yard, weather.name, humping_ms) < 0), None)


def _first_safe(yard: Yard, speeds: Iterable[float]) -> float | None:
    return next((speed for speed in speeds if _seems_safe(yard, speed) and _failing_weather(yard, speed) is None), None)


def _edge_above(yard: Yard, safe_ms: float, speeds: Sequence[float], progress: Progress) -> _Edge:
    faster = (speed for speed in reversed(speeds) if speed > safe_ms)
    return _edge(yard, safe_ms, next((v for v in faster if _failing_weather(yard, v) is not None), speeds[0]), progress)


def _edge(yard: Yard, safe_ms: float, unsafe_ms: float, progress: Progress) -> _Edge:
    """The edge in a weather that fails; then, as long as another fails there, the edge in that one."""
    near_ms = unsafe_ms
    while near_ms != safe_ms and (weather := _failing_weather(yard, near_ms)) is not None:
        near_ms, unsafe_ms = edge(
            partial(slack, yard, weather),
            safe_ms,
            near_ms,
            _RESOLUTION_MS,
            steps=lambda steps: progress(steps, "Closing in on the limit"),
        )
    return near_ms, unsafe_ms


def _chief_fault(yard: Yard, unsafe_ms: float) -> Margin:
    """Just beyond the edge, buffers may touch by less than counts as a catch-up."""
    trial = try_speed(yard, unsafe_ms)
    return trial.faults[0] if trial.faults else replace(trial.least_gap, criterion=Criterion.CATCH_UP)


def _used_up(trial: Trial, faults: Iterable[Margin]) -> tuple[Margin, ...]:
    """The margins from which these faults grow. A catch-up grows from a gap, and may appear far from the last one."""
    rows: dict[tuple[Criterion, str], Margin] = {}
    for fault in faults:
        criterion = Criterion.GAP if fault.criterion is Criterion.CATCH_UP else fault.criterion
        same = (m for m in trial.margins if (m.criterion, m.place) == (criterion, fault.place))
        rows[criterion, fault.place] = min(same, key=lambda margin: margin.spare, default=replace(fault, spare=0.0))
    return tuple(sorted(rows.values(), key=lambda margin: margin.position_m))
