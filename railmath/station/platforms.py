"""Which train holds which platform track, and when (Gleisbesetzungsplan)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from railmath.station.movements import Movement, Span, hull
from railmath.station.timetable import Entry, Plan

__all__ = ["Occupation", "occupations", "track_claims"]


@dataclass(frozen=True, slots=True)
class Occupation:
    """One train's hold on a track: from the setting of its route in until it first releases its route out."""

    track: str
    held: Span
    arrival: Entry | None
    departure: Entry | None
    complete: bool
    """False if the timetable does not say when the train came or went; ``held`` is then only the known part."""

    @property
    def entry(self) -> Entry:
        """The movement with which it begins, as far as the timetable tells."""
        first = self.arrival or self.departure
        assert first is not None
        return first

    @property
    def train(self) -> str:
        """The train's name, or both if it leaves under another."""
        return " / ".join(dict.fromkeys(e.train or e.movement for e in (self.arrival, self.departure) if e))


def track_claims(movement: Movement, dwell_s: float = 0.0) -> dict[str, Span]:
    """The platform tracks that one movement holds by itself, in seconds from its time in the timetable."""
    whole, trains = movement.whole, movement.kind.is_train
    claims = {}
    if movement.from_track is not None:
        boards_s = (0.0 if trains else whole.start_s) - dwell_s
        claims[movement.from_track] = Span(min(whole.start_s, boards_s), movement.first_release_s)
    if movement.to_track is not None:
        stands_s = (0.0 if trains else whole.end_s) + dwell_s
        claims[movement.to_track] = Span(whole.start_s, max(movement.first_release_s, stands_s))
    return claims


@dataclass(frozen=True, eq=False)
class _Visit:
    entry: Entry
    held: Span
    arrives: bool


def occupations(plan: Plan) -> list[Occupation]:
    """The occupation of every platform track, by track and time.

    A departure takes away the train of the same name, or else the one that came last. A movement with
    a dwell, and one that enters and leaves the same track, needs no partner.
    """
    found = []
    visits = defaultdict(list)
    for one in plan.placed:
        entry, movement = one.entry, one.movement
        for track, claim in track_claims(movement, entry.dwell_s or 0.0).items():
            held = claim.shifted(entry.time_s)
            arrives, leaves = track == movement.to_track, track == movement.from_track
            if entry.dwell_s is not None or (arrives and leaves):
                found.append(Occupation(track, held, entry if arrives else None, entry if leaves else None, True))
            else:
                visits[track].append(_Visit(entry, held, arrives))
    for track, on_track in visits.items():
        found.extend(_paired(track, on_track))
    return sorted(found, key=lambda one: (len(one.track), one.track, one.held.start_s))


def _paired(track: str, visits: Sequence[_Visit]) -> Iterator[Occupation]:
    # By the timetable's times: after a short stop the route out is set before the train has come in.
    visits = sorted(visits, key=lambda visit: (visit.entry.time_s, not visit.arrives))
    for by_name in (True, False):
        waiting: defaultdict[str, list[_Visit]] = defaultdict(list)
        matched: set[_Visit] = set()
        for visit in visits:
            if by_name and not visit.entry.train:
                continue
            standing = waiting[visit.entry.train if by_name else ""]
            if visit.arrives:
                standing.append(visit)
            elif standing:
                came = standing.pop()
                matched |= {came, visit}
                yield Occupation(track, hull([came.held, visit.held]), came.entry, visit.entry, True)
        visits = [visit for visit in visits if visit not in matched]
    for visit in visits:
        arrival, departure = (visit.entry, None) if visit.arrives else (None, visit.entry)
        yield Occupation(track, visit.held, arrival, departure, False)
