"""What stands on which platform track, and when (Gleisbesetzungsplan)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from railmath.errors import InputError
from railmath.station.elements import Kind
from railmath.station.movements import Span, hull
from railmath.station.pairing import stays_of
from railmath.station.stays import Call, Stay, moment_s, name_keys, track_claims
from railmath.station.timetable import Entry, Placed, Plan

__all__ = ["Occupation", "occupations", "track_claims"]

_NO_ARRIVAL = "{} has no arrival or dwell, and comes from outside the plan at the last moment"
_NO_DEPARTURE = "{} has no departure or dwell, and leaves the plan by another way at once"
_NO_ENGINE = "{} has lost its engine and has no departure or dwell, so its coaches stay to the end"
_NO_REST = "a portion of {} has no departure, and leaves with the other or by another way"
_FOR_EVER = "{} belongs to vehicles that never leave the track"


@dataclass(frozen=True, slots=True)
class Occupation:
    """One train's hold on a track: from the setting of its route in until its last part first releases its way out."""

    track: str
    """The name of the platform track."""
    held: Span
    """When no other train can have the track, in s from the midnight on which the plan begins."""
    arrival: Entry | None
    """The movement that brings the train; None if the timetable has none."""
    departure: Entry | None
    """The movement that takes it away; None if the timetable has none."""
    complete: bool
    """False if the timetable does not say when the train came or went; ``held`` is then only the known part."""
    changes: tuple[Entry, ...] = ()
    """The engines, wagons and portions that join it, leave it or run round it."""
    assumed: tuple[str, ...] = ()
    """What had to be assumed, where the timetable leaves open which movements belong together."""
    standing: Span | None = None
    """When it is known to stand still, so that an engine can join it or leave it. None for a through train."""

    @property
    def entry(self) -> Entry:
        """The movement with which it begins, as far as the timetable tells."""
        return self.arrival or self.departure or self.changes[0]

    @property
    def train(self) -> str:
        """The train's name, or both if it leaves under another."""
        return " / ".join(dict.fromkeys(e.train or e.movement for e in (self.entry, self.departure) if e))


def occupations(plan: Plan) -> list[Occupation]:
    """The occupation of every platform track, by track and time; for one cycle, if the timetable repeats.

    Movements belong together by their names, or by ``joins``, ``splits`` and ``was``. Failing that, a departure
    takes away the train that came last, and an engine or a shunt belongs to the train that stands there; each such
    guess is noted. A through train, and a movement with a dwell, needs no partner.
    """
    tracks = defaultdict(list)
    for one in plan.placed:
        for track, claim in track_claims(one.movement, one.entry.dwell_s or 0.0).items():
            tracks[track].append(_call(one, track, claim))
    found: list[Occupation] = []
    for track, calls in tracks.items():
        if plan.repeat_s is None:
            found += (_occupation(track, stay, plan.period.end_s) for stay in stays_of(_in_order(calls)))
        else:
            found += _in_one_cycle(track, _in_order(calls), plan.repeat_s)
    return sorted(found, key=lambda one: (len(one.track), one.track, one.held.start_s))


def _call(one: Placed, track: str, claim: Span) -> Call:
    entry, movement = one.entry, one.movement
    enters, leaves = track == movement.to_track, track == movement.from_track
    partner = (enters and entry.joins) or (leaves and (entry.splits or entry.was)) or ""
    time_s, held = entry.time_s + moment_s(movement, track), claim.shifted(entry.time_s)
    return Call(entry, movement.kind, enters, leaves, time_s, held, name_keys(entry.train), name_keys(partner))


def _in_order(calls: Sequence[Call]) -> list[Call]:
    # Not by their blocking times: after a short stop the route out is set before the train has come in.
    return sorted(calls, key=lambda call: (call.time_s, not call.enters))


def _in_one_cycle(track: str, calls: Sequence[Call], cycle_s: float) -> Iterator[Occupation]:
    """Pair the calls of several cycles, and keep the stays that begin with a row as it is listed."""
    reach = 2 + math.floor((calls[-1].time_s - calls[0].time_s) / cycle_s)
    # A train that is listed as coming and then going stays for just that time, even if it is longer than a cycle.
    first = {name: call for call in reversed(calls) for name in call.names}
    last = {name: call for call in calls for name in call.names}
    long = {
        name
        for name, call in first.items()
        if call.enters and last[name].leaves and last[name].time_s - call.time_s >= cycle_s
    }

    def repeated(call: Call, cycle: int) -> Call:
        by_s = cycle * cycle_s
        names, partners = ([f"{n}+{cycle}" if n in long else n for n in keys] for keys in (call.names, call.partners))
        held = call.held.shifted(by_s)
        return replace(call, time_s=call.time_s + by_s, held=held, names=names, partners=partners, shift_s=by_s)

    stays = stays_of(_in_order([repeated(call, cycle) for cycle in range(-reach, reach + 1) for call in calls]))
    kept = [stay for stay in stays if not min(stay.calls, key=lambda call: call.time_s).shift_s]
    for stay in kept:
        # Coaches that are never fetched still stand there when the same train has come in again.
        yield _occupation(track, stay, _in_order(stay.calls)[0].held.end_s + cycle_s)
    seen = {id(call.listed) for stay in kept for call in stay.calls}
    for stay in stays:
        if rest := _in_order([call for call in stay.calls if not call.shift_s and id(call.listed) not in seen]):
            always, entries = Span(0, cycle_s).shifted(rest[0].held.start_s), tuple(call.entry for call in rest)
            yield Occupation(track, always, None, None, False, entries, (_FOR_EVER.format(entries[0]),), always)


def _check_partners(track: str, calls: Sequence[Call]) -> None:
    bearers = Counter(name for call in calls for name in call.names)
    for call in calls:
        if any(bearers[name] <= call.names.count(name) for name in call.partners):
            key = next(key for key in ("joins", "splits", "was") if getattr(call.listed, key))
            raise InputError(
                f"{call.entry} has '{key}: {getattr(call.listed, key)}', but no train of that name stands on "
                f"track {track} then; give the name in that train's own row, and check both times"
            )


def _occupation(track: str, stay: Stay, end_s: float) -> Occupation:
    calls, held = _in_order(stay.calls), hull([call.held for call in stay.calls])
    _check_partners(track, calls)
    own = calls if stay.calls[0].is_engine else [c for c in calls if not c.is_engine or (c.leaves and c.listed.was)]
    arrival = own[0] if own[0].enters and stay.begun else None
    departure = own[-1] if own[-1].leaves and stay.ended else None
    assumed = [sentence.format(call.entry, train.entry) for sentence, call, train in stay.notes]
    standing = Span(stay.from_s, stay.until_s)
    if not stay.begun:
        assumed.insert(0, _NO_ARRIVAL.format(own[0].entry))
    if not stay.ended:
        in_part = stay.portions and any(call.trains_taken for call in calls)
        stranded = stay.engines < 0
        assumed.append((_NO_ENGINE if stranded else _NO_REST if in_part else _NO_DEPARTURE).format(own[0].entry))
        if stranded:
            held, standing = Span(held.start_s, max(held.end_s, end_s)), Span(stay.from_s, max(stay.until_s, end_s))
    return Occupation(
        track,
        held,
        arrival.entry if arrival else None,
        departure.entry if departure else None,
        stay.begun and stay.ended,
        tuple(call.entry for call in calls if call is not arrival and call is not departure),
        tuple(assumed),
        None if own[0].kind is Kind.THROUGH else standing,
    )
