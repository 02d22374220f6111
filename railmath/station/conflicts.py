"""Behr's four rules: conflicts, and the slack between movements.

Hatched areas may overlap (rule 1). A black area may overlap neither a hatched one (rule 2) nor a black one (rule 3),
as far as it is valid for the other movement. So two movements conflict just if each is blocking the other's group at
the same moment, and the later may close up until its black top meets the earlier's hatched bottom (rule 4).
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum

from railmath.errors import InputError
from railmath.station.clock import clock_text
from railmath.station.layout import Relation, Station
from railmath.station.movements import Span
from railmath.station.platforms import Occupation, occupations
from railmath.station.timetable import TOUCH_S, Entry, Placed, Plan

__all__ = ["MAX_AT_ONCE", "MAX_CONFLICTS", "Cause", "Conflict", "Gap", "find_conflicts", "find_slack"]

MAX_AT_ONCE = 200
MAX_CONFLICTS = 100_000


class Cause(StrEnum):
    """Why two movements cannot be run as timed."""

    EXCLUDED = "excluded routes"
    """Rule 2."""
    SAME_ROUTE = "same route"
    """Rule 3."""
    PLATFORM = "platform"
    UNKNOWN = "unknown pair"
    """They move at the same time, and nothing says that they may."""


@dataclass(frozen=True, slots=True)
class Conflict:
    """Two movements in each other's way during ``overlap``; delaying the second by ``delay_s`` parts them."""

    first: Entry
    second: Entry
    cause: Cause
    overlap: Span
    delay_s: float
    track: str | None = None


@dataclass(frozen=True, slots=True)
class Gap:
    """By how much ``first`` may be late before it hinders ``second``; negative in a conflict."""

    first: Entry
    second: Entry
    slack_s: float
    known: bool
    """False if it is not known that the two exclude each other at all."""


def find_conflicts(plan: Plan) -> list[Conflict]:
    """Every conflict on routes and platforms, in the order of time. The work grows as n·log n."""
    found = []
    for candidates in (_route_conflicts(plan), _platform_conflicts(occupations(plan))):
        for conflict in candidates:
            found.append(conflict)
            if len(found) > MAX_CONFLICTS:
                raise InputError(f"the timetable has more than {MAX_CONFLICTS} conflicts; check its times")
    return sorted(found, key=lambda conflict: conflict.overlap.start_s)


def _overlapping(spans: Iterable[Span]) -> Iterator[tuple[int, int]]:
    """The indices of the pairs that overlap, the one that starts earlier first."""
    active: list[tuple[float, int]] = []
    for start_s, index, end_s in sorted((span.start_s, index, span.end_s) for index, span in enumerate(spans)):
        active = [pair for pair in active if pair[0] > start_s + TOUCH_S]
        if len(active) >= MAX_AT_ONCE:
            raise InputError(
                f"more than {MAX_AT_ONCE} movements are under way at {clock_text(start_s)}; check their times"
            )
        yield from ((other, index) for _, other in active)
        active.append((end_s, index))


def _route_conflicts(plan: Plan) -> Iterator[Conflict]:
    station = plan.station
    for pair in _overlapping(one.whole for one in plan.placed):
        first, second = plan.placed[min(pair)], plan.placed[max(pair)]
        groups = first.movement.group, second.movement.group
        relation = station.relation(*groups)
        if relation is Relation.FREE:
            continue
        hatched, black = _blocking(station, first, second), _blocking(station, second, first)
        if (delay_s := hatched.end_s - black.start_s) > TOUCH_S:
            known = Cause.SAME_ROUTE if groups[0] == groups[1] else Cause.EXCLUDED
            cause = Cause.UNKNOWN if relation is Relation.UNKNOWN else known
            yield Conflict(first.entry, second.entry, cause, _common(hatched, black), delay_s)


def _platform_conflicts(occupied: Sequence[Occupation]) -> Iterator[Conflict]:
    tracks = defaultdict(list)
    for one in occupied:
        tracks[one.track].append(one)
    for track, on_track in tracks.items():
        for earlier, later in _overlapping(one.held for one in on_track):
            first, second = on_track[earlier], on_track[later]
            delay_s = first.held.end_s - second.held.start_s
            leaving = first.departure or first.entry
            yield Conflict(leaving, second.entry, Cause.PLATFORM, _common(first.held, second.held), delay_s, track)


def _blocking(station: Station, one: Placed, other: Placed) -> Span:
    return station.picture(one.movement.id)[other.movement.group].shifted(one.entry.time_s)


def _common(a: Span, b: Span) -> Span:
    return Span(max(a.start_s, b.start_s), min(a.end_s, b.end_s))


def find_slack(plan: Plan) -> list[Gap]:
    """For each movement the gap to the tightest one before it and to the tightest one after it, in order of time."""
    ranks = range(len(plan.placed))
    slack_s = {(other, rank): gap_s for rank, other, gap_s in _tightest(plan, ranks, backwards=False)}
    slack_s |= {(rank, other): gap_s for rank, other, gap_s in _tightest(plan, reversed(ranks), backwards=True)}
    gaps = []
    for earlier, later in sorted(slack_s):
        first, second, gap_s = plan.placed[earlier], plan.placed[later], slack_s[earlier, later]
        known = plan.station.relation(first.movement.group, second.movement.group) is Relation.EXCLUDED
        gaps.append(Gap(first.entry, second.entry, 0.0 if abs(gap_s) <= TOUCH_S else gap_s, known))
    return gaps


def _tightest(plan: Plan, ranks: Iterable[int], *, backwards: bool) -> Iterator[tuple[int, int, float]]:
    """Each movement with the one already passed that leaves it least room. Backwards, time is mirrored."""
    # For each column, by the group that blocks it: until when, and through which movement.
    blocked: defaultdict[str, dict[str, tuple[float, int]]] = defaultdict(dict)
    for rank in ranks:
        one = plan.placed[rank]
        time_s, own = one.entry.time_s, one.movement.group
        column, least = blocked[own], None
        for group, span in plan.station.picture(one.movement.id).items():
            start_s, end_s = time_s + span.start_s, time_s + span.end_s
            if backwards:
                start_s, end_s = -end_s, -start_s
            if (before := column.get(group)) and (least is None or start_s - before[0] < least[1]):
                least = before[1], start_s - before[0]
            other = blocked[group]
            if own not in other or end_s > other[own][0]:
                other[own] = end_s, rank
        if least is not None:
            yield rank, *least
