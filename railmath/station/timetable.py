"""A timetable laid over a station."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from railmath.errors import InputError
from railmath.station.clock import DAY_S, LAST_DAY, clock_text
from railmath.station.elements import check_seconds
from railmath.station.layout import Station
from railmath.station.movements import Movement, Span

__all__ = ["MAX_ENTRIES", "TOUCH_S", "Entry", "Placed", "Plan"]

MAX_ENTRIES = 100_000
TOUCH_S = 1e-6
"""Blocking times that overlap by no more than this merely touch: it absorbs the rounding of floats."""


@dataclass(frozen=True, slots=True)
class Entry:
    """One row of a timetable. ``time_s`` counts from the midnight on which the plan begins."""

    time_s: float
    movement: str
    train: str = ""
    dwell_s: float | None = None
    """The stay at the platform, for a train whose arrival or departure there is not in this timetable."""

    def __post_init__(self) -> None:
        if not -2 * DAY_S <= self.time_s <= (LAST_DAY + 1) * DAY_S:
            raise InputError(f"the time of {self.movement} is {self.time_s:g} s; give one within {LAST_DAY} days")
        if self.dwell_s is not None:
            check_seconds(self.dwell_s, "the dwell")

    def __str__(self) -> str:
        return f"{self.train} ({self.movement}) at {clock_text(self.time_s)}".lstrip()


@dataclass(frozen=True, slots=True)
class Placed:
    """A movement's picture put at its time in the plan."""

    entry: Entry
    movement: Movement

    @property
    def whole(self) -> Span:
        """From its first blocking time to the end of its last."""
        return self.movement.whole.shifted(self.entry.time_s)

    @property
    def locked_s(self) -> float:
        """The moment from which it holds its whole route."""
        return self.entry.time_s + self.movement.locked_s


@dataclass(frozen=True)
class Plan:
    """A station with its timetable (Fahrtenabhängigkeitsplan)."""

    station: Station
    timetable: Sequence[Entry] = ()

    def __post_init__(self) -> None:
        if len(self.timetable) > MAX_ENTRIES:
            raise InputError(f"the timetable has {len(self.timetable)} rows; split it into {MAX_ENTRIES} at most")
        for entry in self.timetable:
            self.station.movement(entry.movement)

    @cached_property
    def placed(self) -> tuple[Placed, ...]:
        """The movements in the order in which they take their routes."""
        placed = (Placed(entry, self.station.movement(entry.movement)) for entry in self.timetable)
        return tuple(sorted(placed, key=lambda one: one.locked_s))

    @cached_property
    def period(self) -> Span:
        """From the first blocking time to the end of the last."""
        return Span(
            min((one.whole.start_s for one in self.placed), default=0.0),
            max((one.whole.end_s for one in self.placed), default=0.0),
        )

    def between(self, from_s: float | None = None, until_s: float | None = None) -> Span:
        """The period between two times of day, either of which may lie after midnight. None is the plan's own end."""
        own = self.period

        def nearest(time_s: float) -> float:
            return min(time_s, time_s + DAY_S, key=lambda time: max(own.start_s - time, time - own.end_s, 0))

        start_s = own.start_s if from_s is None else nearest(from_s)
        if until_s is None:
            end_s = own.end_s
        elif from_s is None:
            end_s = nearest(until_s)
        else:
            end_s = until_s if until_s > start_s else start_s + ((until_s - start_s) % DAY_S or DAY_S)
        if end_s < start_s:
            raise InputError(
                f"the period would run from {clock_text(start_s)} back to {clock_text(end_s)}; give both of its ends"
            )
        return Span(start_s, end_s)

    def adding(self, *entries: Entry) -> "Plan":
        """The plan with more movements."""
        return replace(self, timetable=(*self.timetable, *entries))

    def without(self, *entries: Entry) -> "Plan":
        """The plan with these movements taken out."""
        return replace(self, timetable=tuple(entry for entry in self.timetable if entry not in entries))

    def __repr__(self) -> str:
        return f"<plan of {len(self.timetable)} movements in {len(self.station.groups)} groups>"
