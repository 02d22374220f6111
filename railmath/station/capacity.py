"""What more the throat can take: windows for one more movement, and the timetable compressed."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from railmath.errors import InputError
from railmath.station.elements import check_seconds
from railmath.station.movements import Span
from railmath.station.platforms import occupations, track_claims
from railmath.station.timetable import TOUCH_S, Entry, Plan

__all__ = ["Compression", "blocked_shares", "compress", "find_windows"]


def find_windows(plan: Plan, movement: str, period: Span | None = None, *, dwell_s: float = 0.0) -> list[Span]:
    """Every stretch of timetable times within ``period`` at which one more ``movement`` causes no conflict.

    Both ends of a window may be used. Unknown pairs are kept apart, and the movement's platform track has to be free
    for its own blocking time and ``dwell_s``. The period is the plan's own unless one is given.
    """
    check_seconds(dwell_s, "the dwell")
    period = _checked(plan, period)
    extra, picture = plan.station.movement(movement), plan.station.picture(movement)
    barred = [
        _barred(plan.station.picture(one.movement.id)[extra.group].shifted(one.entry.time_s), black)
        for one in plan.placed
        if (black := picture.get(one.movement.group))
    ]
    if claims := track_claims(extra, dwell_s):
        barred += [_barred(one.held, claims[one.track]) for one in occupations(plan) if one.track in claims]
    return list(_between(barred, period))


def _checked(plan: Plan, period: Span | None) -> Span:
    period = period or plan.period
    if not (math.isfinite(period.duration_s) and period.duration_s >= 0):
        raise InputError("the period must end after it begins; swap its ends")
    return period


def _barred(taken: Span, needed: Span) -> tuple[float, float]:
    """The times at which ``needed``, counted from that time, would overlap ``taken``."""
    return taken.start_s - needed.end_s, taken.end_s - needed.start_s


def _between(spans: Iterable[tuple[float, float]], period: Span) -> Iterator[Span]:
    """What the spans leave of the period. Spans that only touch leave the moment between them."""
    free_s = period.start_s
    for start_s, end_s in sorted(spans):
        if start_s >= period.end_s:
            break
        if start_s >= free_s - TOUCH_S / 2:
            yield Span(free_s, max(free_s, start_s))
        free_s = max(free_s, end_s)
    if free_s <= period.end_s:
        yield Span(free_s, period.end_s)


def blocked_shares(plan: Plan, period: Span | None = None) -> dict[str, float]:
    """For each group the share of the period in which its column is black or hatched."""
    period = _checked(plan, period)
    station, shares = plan.station, {}
    # Column by column, so that a long timetable never has all its areas in memory at once.
    for group in station.groups:
        spans = {m.id: station.picture(m.id).get(group.id) for m in station.movements}
        areas = [
            (e.time_s + span.start_s, e.time_s + span.end_s) for e in plan.timetable if (span := spans[e.movement])
        ]
        free_s = sum(free.duration_s for free in _between(areas, period))
        shares[group.id] = 1 - free_s / period.duration_s if period.duration_s else 0.0
    return shares


@dataclass(frozen=True)
class Compression:
    """The timetable with all slack taken out."""

    plan: Plan
    """The same movements at their earliest times."""
    period: Span
    chain: tuple[Entry, ...]
    """The movements, at their scheduled times, that follow each other without slack and so set the length."""

    @property
    def occupied_s(self) -> float:
        """From the first blocking time to the end of the last, once compressed."""
        return self.plan.period.duration_s

    @property
    def share(self) -> float:
        """How full the throat is: the occupied time over the period. Above 1 the movements do not fit."""
        return self.occupied_s / self.period.duration_s if self.period.duration_s else 0.0


def compress(plan: Plan, period: Span | None = None) -> Compression:
    """Push each movement as early as rule 4 allows, keeping the order of those that exclude each other.

    With a ``period`` only the movements timed within it count, its end left out. This rates the throat alone:
    platform tracks, dwell times and connections are left aside.
    """
    chosen = [one for one in plan.placed if period is None or period.start_s <= one.entry.time_s < period.end_s]
    period = _checked(plan, period)
    # For each column, by the group that blocks it: until when, and through which movement.
    blocked: defaultdict[str, dict[str, tuple[float, int]]] = defaultdict(dict)
    moved: list[Entry] = []
    holders: list[int | None] = []
    for rank, one in enumerate(chosen):
        picture, own = plan.station.picture(one.movement.id), one.movement.group
        time_s, holder = period.start_s - one.movement.whole.start_s, None
        for group, (until_s, earlier) in blocked[own].items():
            if (earliest_s := until_s - picture[group].start_s) > time_s:
                time_s, holder = earliest_s, earlier
        for group, span in picture.items():
            # Movements of one group exclude each other, but a later one may release another column sooner.
            column, until_s = blocked[group], time_s + span.end_s
            if own not in column or until_s > column[own][0]:
                column[own] = until_s, rank
        moved.append(replace(one.entry, time_s=time_s))
        holders.append(holder)
    chain = []
    link = max(range(len(moved)), key=lambda rank: moved[rank].time_s + chosen[rank].movement.whole.end_s, default=None)
    while link is not None:
        chain.append(chosen[link].entry)
        link = holders[link]
    return Compression(Plan(plan.station, tuple(moved)), period, tuple(reversed(chain)))
