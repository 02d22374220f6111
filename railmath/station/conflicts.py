"""Behr's four rules: conflicts, and the slack between movements.

Hatched areas may overlap (rule 1). A black area may overlap neither a hatched one (rule 2) nor a black one (rule 3),
as far as it is valid for the other movement, and the later may close up until the two touch (rule 4). The rules are
applied to each shared section by itself, since a train may hold the end of a route while the next takes its beginning.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import chain, islice
from typing import TypeVar

from railmath.errors import InputError
from railmath.station.clock import clock_text
from railmath.station.layout import Relation
from railmath.station.movements import TOUCH_S, Span, hull
from railmath.station.platforms import Occupation, occupations
from railmath.station.timetable import Entry, Placed, Plan
from railmath.station.traffic import Traffic

__all__ = ["MAX_AT_ONCE", "MAX_CONFLICTS", "Cause", "Conflict", "Gap", "find_conflicts", "find_slack"]

MAX_AT_ONCE = 200
MAX_CONFLICTS = 100_000

_Found = TypeVar("_Found")


class Cause(StrEnum):
    """Why two movements cannot be run as timed."""

    EXCLUDED = "excluded routes"
    """Their routes exclude each other, and both are held at once (Behr's rule 2)."""
    SAME_ROUTE = "same route"
    """Both hold the same route at once (Behr's rule 3)."""
    PLATFORM = "platform"
    """Both trains need the same platform track at once."""
    UNKNOWN = "unknown pair"
    """They move at the same time, and nothing says that they may."""


@dataclass(frozen=True, slots=True)
class Conflict:
    """Two movements in each other's way during ``overlap``; delaying the second by ``delay_s`` parts them."""

    first: Entry
    """The movement that is in the way."""
    second: Entry
    """The movement that would have to wait."""
    cause: Cause
    """Why the two cannot be run as timed."""
    overlap: Span
    """When both need the same route or track, in s from the midnight on which the plan begins."""
    delay_s: float
    """The least delay of the second movement that parts the two, in s."""
    track: str | None = None
    """The platform track that both need; None for a conflict of routes."""
    sections: tuple[str, ...] = ()
    """The sections that both hold at once, in order of time. ``overlap`` reaches from the first to the last."""

    def shifted(self, by_s: float) -> "Conflict":
        """The same conflict, ``by_s`` later."""
        first, second = self.first.shifted(by_s), self.second.shifted(by_s)
        return replace(self, first=first, second=second, overlap=self.overlap.shifted(by_s))


@dataclass(frozen=True, slots=True)
class Gap:
    """By how much ``first`` may be late before it hinders ``second``; negative in a conflict."""

    first: Entry
    """The movement that goes ahead."""
    second: Entry
    """The movement that it would hinder."""
    slack_s: float
    """How late the first may be, in s; 0 if the two touch, and negative in a conflict."""
    known: bool
    """False if it is not known that the two exclude each other at all."""


def find_conflicts(plan: Plan) -> list[Conflict]:
    """Every conflict on routes and platforms, in the order of time. The work grows as n·log n.

    In a timetable that repeats each is given once, and its second movement may belong to another cycle.
    """
    on_platforms = _at_most(_platform_conflicts(plan))
    on_routes = (conflict for *_, conflict in _route_conflicts(plan, Traffic.of(plan)))
    return sorted(_at_most(chain(on_routes, on_platforms)), key=lambda conflict: conflict.overlap.start_s)


def _at_most(conflicts: Iterable[_Found]) -> list[_Found]:
    found = list(islice(conflicts, MAX_CONFLICTS + 1))
    if len(found) > MAX_CONFLICTS:
        raise InputError(f"the timetable has more than {MAX_CONFLICTS} conflicts; check its times")
    return found


def _overlapping(spans: Iterable[Span]) -> Iterator[tuple[int, int]]:
    """The indices of the pairs that overlap, the one that starts earlier first."""
    active: list[tuple[float, int]] = []
    for start_s, index, end_s in sorted((span.start_s, index, span.end_s) for index, span in enumerate(spans)):
        active = [pair for pair in active if pair[0] > start_s + TOUCH_S]
        if len(active) >= MAX_AT_ONCE:
            raise InputError(
                f"more than {MAX_AT_ONCE} trains hold one track at {clock_text(start_s)}; check their times"
            )
        yield from ((other, index) for _, other in active)
        active.append((end_s, index))


def _route_conflicts(plan: Plan, traffic: Traffic) -> Iterator[tuple[int, int, Conflict]]:
    """Each conflict, after the ranks of its first and its second movement."""
    for rank, other, shift_s, barred in traffic.clashes():
        one, two = plan.placed[rank], plan.placed[other]
        apart_s = two.entry.time_s + shift_s - one.entry.time_s
        contacts = list(plan.station.contacts(one.movement.id, two.movement.id))
        if one.movement.is_stairway or two.movement.is_stairway:
            lead_s = min(own.start_s for _, own, _ in contacts) - min(theirs.start_s for *_, theirs in contacts)
        else:
            lead_s = one.movement.locked_s - two.movement.locked_s
        if apart_s >= lead_s - TOUCH_S:
            yield rank, other, _conflict(plan, one, two, shift_s, contacts, barred.end_s - apart_s)
        else:
            turned = [(section, theirs, own) for section, own, theirs in contacts]
            yield other, rank, _conflict(plan, two, one, -shift_s, turned, apart_s - barred.start_s)


def _conflict(
    plan: Plan,
    first: Placed,
    second: Placed,
    shift_s: float,
    contacts: Iterable[tuple[str | None, Span, Span]],
    delay_s: float,
) -> Conflict:
    later = second.entry.shifted(shift_s)
    common = [(_common(a.shifted(first.entry.time_s), b.shifted(later.time_s)), name) for name, a, b in contacts]
    both = sorted((pair for pair in common if pair[0].duration_s > 0), key=lambda pair: (pair[0].start_s, pair[1]))
    groups = first.movement.group, second.movement.group
    cause = Cause.SAME_ROUTE if groups[0] == groups[1] else Cause.EXCLUDED
    if plan.station.relation(*groups) is Relation.UNKNOWN:
        cause = Cause.UNKNOWN
    # A group that is named outright is blocked as a whole, so no section can be blamed.
    by_name = groups[1] in first.movement.groups or groups[0] in second.movement.groups
    sections = () if by_name else tuple(dict.fromkeys(name for _, name in both if name))
    return Conflict(first.entry, later, cause, hull([span for span, _ in both]), delay_s, sections=sections)


def _platform_conflicts(plan: Plan) -> Iterator[Conflict]:
    tracks: defaultdict[str, list[Occupation]] = defaultdict(list)
    for one in occupations(plan):
        tracks[one.track].append(one)
    for track, listed in tracks.items():
        reach = hull([one.held for one in listed])
        on_track = [(one, shift_s) for one in listed for shift_s in plan.shifts_s(one.held, reach)]
        for earlier, later in _overlapping(one.held.shifted(shift_s) for one, shift_s in on_track):
            (first, repeated), (second, shift_s) = on_track[earlier], on_track[later]
            if not repeated:
                held, leaving = second.held.shifted(shift_s), first.departure or first.entry
                overlap, delay_s = _common(first.held, held), first.held.end_s - held.start_s
                yield Conflict(leaving, second.entry.shifted(shift_s), Cause.PLATFORM, overlap, delay_s, track)


def _common(a: Span, b: Span) -> Span:
    return Span(max(a.start_s, b.start_s), min(a.end_s, b.end_s))


def find_slack(plan: Plan) -> list[Gap]:
    """For each movement the gap to the tightest one before it and to the tightest one after it, in order of time.

    Two trains that cross or overtake between their shared sections have a gap in each direction.
    """
    traffic, placed = Traffic.of(plan), plan.placed
    # By rank: the slack, the other's rank, and by how much the second of the two is shifted.
    after = [traffic.nearest_after(rank) for rank in range(len(placed))]
    before = [traffic.nearest_before(rank) for rank in range(len(placed))]
    for first, second, conflict in _at_most(_route_conflicts(plan, traffic)):
        shift_s = conflict.second.time_s - placed[second].entry.time_s
        for side, rank, other in ((after, first, second), (before, second, first)):
            side[rank] = min(filter(None, (side[rank], (-conflict.delay_s, other, shift_s))))
    pairs = {(rank, near[1], round(near[2], 3)): near for rank, near in enumerate(after) if near}
    pairs |= {(near[1], rank, round(near[2], 3)): near for rank, near in enumerate(before) if near}
    gaps = []
    for (first, second, _), (gap_s, _, shift_s) in sorted(pairs.items()):
        one, two = placed[first], placed[second]
        known = plan.station.relation(one.movement.group, two.movement.group) is Relation.EXCLUDED
        gaps.append(Gap(one.entry, two.entry.shifted(shift_s), 0.0 if abs(gap_s) <= TOUCH_S else gap_s, known))
    return gaps
