"""A timetable pushed together until no slack is left, as a measure of how full the throat is."""

import heapq
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace

from railmath.station.cycles import shortest_cycle
from railmath.station.layout import Station
from railmath.station.movements import TOUCH_S, Span
from railmath.station.timetable import Entry, Placed, Plan
from railmath.station.traffic import Traffic

__all__ = ["Compression", "compress"]


@dataclass(frozen=True)
class Compression:
    """The timetable with all slack taken out."""

    plan: Plan
    """The same movements at their earliest times."""
    period: Span
    """The time that was rated, against which the occupied time is measured."""
    chain: tuple[Entry, ...]
    """The movements, at their scheduled times, that follow each other without slack and so set the length."""

    @property
    def occupied_s(self) -> float:
        """The time in s from the first blocking time to the end of the last, once compressed; or the shortest possible
        cycle."""
        return self.plan.period.duration_s

    @property
    def share(self) -> float:
        """How full the throat is: the occupied time over the period. Above 1 the movements do not fit."""
        return self.occupied_s / self.period.duration_s if self.period.duration_s else 0.0


def compress(plan: Plan, period: Span | None = None) -> Compression:
    """Push each movement as early as the headways allow, keeping the order on every section.

    With a ``period`` only the movements timed within it count, its end left out. Without one, a timetable that
    repeats is pushed into its shortest cycle. This rates the throat alone: platform tracks, dwell times and
    connections are left aside.
    """
    if period is None and plan.repeat_s is not None and plan.timetable:
        return _in_one_cycle(plan, plan.repeat_s)
    whole, period = period is None, plan.checked(period)
    chosen = [one for one in plan.unrolled(period).placed if whole or period.start_s <= one.entry.time_s < period.end_s]
    moved, holders = _earliest(plan.station, chosen, period)
    chain = []
    link = max(range(len(moved)), key=lambda rank: moved[rank].time_s + chosen[rank].movement.whole.end_s, default=None)
    while link is not None:
        chain.append(chosen[link].entry)
        link = holders[link]
    return Compression(Plan(plan.station, moved), period, tuple(reversed(chain)))


def _parted(station: Station, placed: Sequence[Placed]) -> list[float]:
    """Times without a conflict: each movement in turn is delayed, and stays behind whatever it was behind."""
    kinds: dict[str, tuple[list[float], list[float]]] = {one.movement.id: ([], []) for one in placed}
    barred = {b: [(*kinds[a], span) for a in kinds for span in station.barred(a, b)] for b in kinds}
    times_s = []
    for one in placed:
        time_s, settled_s = one.entry.time_s, None
        for listed_s, delayed_s, span in barred[one.movement.id]:
            if ahead := bisect_left(listed_s, one.entry.time_s - span.start_s - TOUCH_S):
                time_s = max(time_s, delayed_s[ahead - 1] + span.end_s)
        # Once it is late it may meet a train that it should have overtaken or crossed, and must wait for that too.
        while time_s not in (settled_s, one.entry.time_s):
            settled_s = time_s
            for _, delayed_s, span in barred[one.movement.id]:
                if ahead := bisect_left(delayed_s, time_s - span.start_s - TOUCH_S):
                    time_s = max(time_s, delayed_s[ahead - 1] + span.end_s)
        kinds[one.movement.id][0].append(one.entry.time_s)
        kinds[one.movement.id][1].append(time_s)
        times_s.append(time_s)
    return times_s


def _earliest(station: Station, placed: Sequence[Placed], period: Span) -> tuple[tuple[Entry, ...], list[int | None]]:
    """Each movement at its earliest time, and the rank of the one that holds it there.

    A movement gains on feasible times at most what its leader gains, plus the slack between them. No slack is
    negative, so Dijkstra's method finds the gains, even where two trains that cross each wait for the other.
    """
    feasible_s = _parted(station, placed)
    traffic = Traffic(station, [(one.movement, s) for one, s in zip(placed, feasible_s, strict=True)], None)
    times_s = [period.start_s - one.movement.whole.start_s for one in placed]
    holders: list[int | None] = [None] * len(placed)
    done = [False] * len(placed)
    reached: list[tuple[float, int]] = []
    # Nearly all are reached through a leader, so they are kept out of the heap, which then stays small.
    unled = sorted(((feasible_s[rank] - time_s, rank) for rank, time_s in enumerate(times_s)), reverse=True)
    while unled or reached:
        _, rank = heapq.heappop(reached) if reached and (not unled or reached[0] < unled[-1]) else unled.pop()
        if done[rank]:
            continue
        done[rank] = True
        for other, _, headway_s in traffic.followers(rank):
            if not done[other] and (time_s := times_s[rank] + headway_s) > times_s[other]:
                times_s[other], holders[other] = time_s, rank
                heapq.heappush(reached, (feasible_s[other] - time_s, other))
    return tuple(replace(one.entry, time_s=time_s) for one, time_s in zip(placed, times_s, strict=True)), holders


def _in_one_cycle(plan: Plan, repeat_s: float) -> Compression:
    start_s = plan.period.start_s
    rows = [(one, start_s + (one.entry.time_s - start_s) % repeat_s) for one in plan.placed]
    rows.sort(key=lambda row: row[1] + row[0].movement.locked_s)
    traffic = Traffic(plan.station, [(one.movement, time_s) for one, time_s in rows], repeat_s)
    starts_s = [start_s - one.movement.whole.start_s for one, _ in rows]
    # Stairways in conflict may be in an order that no cycle allows. One after the other they always fit.
    for overtaking in (True, False):
        followers = [list(traffic.followers(rank, overtaking=overtaking)) for rank in range(len(rows))]
        if cycle := shortest_cycle(starts_s, followers):
            break
    assert cycle is not None
    moved = tuple(replace(one.entry, time_s=time_s) for (one, _), time_s in zip(rows, cycle.times_s, strict=True))
    chain = tuple(rows[rank][0].entry for rank in cycle.chain)
    return Compression(Plan(plan.station, moved, cycle.length_s), plan.period, chain)
