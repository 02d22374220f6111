"""A timetable laid over a station."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from railmath.errors import InputError
from railmath.station.clock import DAY_S, LAST_DAY, clock_text
from railmath.station.elements import Kind, check_seconds
from railmath.station.layout import Station
from railmath.station.movements import TOUCH_S, Movement, Span, hull

__all__ = ["MAX_ENTRIES", "TOUCH_S", "Entry", "Placed", "Plan"]

MAX_ENTRIES = 100_000


@dataclass(frozen=True, slots=True)
class Entry:
    """One row of a timetable. ``time_s`` counts from the midnight on which the plan begins."""

    time_s: float
    """The time in the timetable, in s from the midnight on which the plan begins."""
    movement: str
    """The id of the station's movement that is run."""
    train: str = ""
    """The train's name or number, which links its arrival to its departure; it may be empty."""
    dwell_s: float | None = None
    """The stay at the platform in s, for a train whose arrival or departure there is not in this timetable."""
    joins: str = ""
    """The standing train to which it is coupled on the track that it enters."""
    splits: str = ""
    """The standing train from which it is taken off, while the rest stays."""
    was: str = ""
    """The name under which it came, if it takes all of that train away."""

    def __post_init__(self) -> None:
        if not -LAST_DAY * DAY_S <= self.time_s <= (LAST_DAY + 1) * DAY_S:
            raise InputError(f"the time of {self.movement} is {self.time_s:g} s; give one within {LAST_DAY} days")
        if self.dwell_s is not None:
            check_seconds(self.dwell_s, "the dwell")
        if self.splits and self.was:
            raise InputError("splits leaves a part of the train standing, and was leaves none; give one of the two")

    def check_with(self, movement: Movement) -> None:
        """Refuse a partner at a track that the movement does not stop at."""
        if not (self.joins or self.splits or self.was):
            return
        if movement.kind is Kind.THROUGH:
            raise InputError(f"{self} runs through, so it can neither join nor split; make it an arrival or departure")
        if self.joins and movement.to_track is None:
            raise InputError(f"{self} enters no track on which it could join a train; give its movement a to_track")
        if (self.splits or self.was) and movement.from_track is None:
            raise InputError(f"{self} leaves no track on which a train could stand; give its movement a from_track")

    def shifted(self, by_s: float) -> "Entry":
        """The same row, ``by_s`` later."""
        return replace(self, time_s=self.time_s + by_s) if by_s else self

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
        """The moment from which it holds its route, or the first steps of its stairway."""
        return self.entry.time_s + self.movement.locked_s


@dataclass(frozen=True)
class Plan:
    """A station with its timetable (Fahrtenabhängigkeitsplan)."""

    station: Station
    """The routes and movements that the timetable draws on."""
    timetable: Sequence[Entry] = ()
    """The movements with their times, in any order."""
    repeat_s: float | None = None
    """The time after which the whole timetable runs again, in s: 3600 for every hour. None if it runs once."""

    def __post_init__(self) -> None:
        if self.repeat_s is not None and not 0 < self.repeat_s <= LAST_DAY * DAY_S:
            raise InputError(f"the timetable repeats after {self.repeat_s:g} s; give a time above 0, such as 3600")
        if len(self.timetable) > MAX_ENTRIES:
            raise InputError(f"the timetable has {len(self.timetable)} rows; split it into {MAX_ENTRIES} at most")
        for entry in self.timetable:
            entry.check_with(self.station.movement(entry.movement))

    @cached_property
    def placed(self) -> tuple[Placed, ...]:
        """The movements in the order in which they take their routes."""
        placed = (Placed(entry, self.station.movement(entry.movement)) for entry in self.timetable)
        return tuple(sorted(placed, key=lambda one: one.locked_s))

    @cached_property
    def period(self) -> Span:
        """From the first blocking time to the end of the last; or one cycle, if the timetable repeats."""
        if self.repeat_s is not None:
            times_s = [entry.time_s for entry in self.timetable] or [0.0]
            start_s = min(times_s) // self.repeat_s * self.repeat_s
            if max(times_s) >= start_s + self.repeat_s:
                start_s = min(times_s) // 60 * 60
            return Span(start_s, start_s + self.repeat_s)
        return Span(
            min((one.whole.start_s for one in self.placed), default=0.0),
            max((one.whole.end_s for one in self.placed), default=0.0),
        )

    def checked(self, period: Span | None) -> Span:
        """``period`` if it is one, or the plan's own for None."""
        period = period or self.period
        if not (math.isfinite(period.duration_s) and period.duration_s >= 0):
            raise InputError("the period must end after it begins; swap its ends")
        return period

    def shifts_s(self, span: Span, period: Span) -> list[float]:
        """By how much later ``span`` comes each time that it touches ``period``, in s; 0 is the time as listed."""
        early_s, late_s = period.start_s - span.end_s, period.end_s - span.start_s
        if self.repeat_s is None:
            return [0.0] if early_s <= 0 <= late_s else []
        cycles = range(math.ceil(early_s / self.repeat_s), math.floor(late_s / self.repeat_s) + 1)
        if len(cycles) * len(self.timetable) > 10 * MAX_ENTRIES:
            raise InputError(f"the timetable would be repeated {len(cycles)} times; choose a shorter period")
        return [cycle * self.repeat_s for cycle in cycles]

    def unrolled(self, period: Span) -> "Plan":
        """A plan that runs once, with each repetition of a movement that is timed or under way in ``period``."""
        if self.repeat_s is None:
            return self
        reach = [(one.entry, hull([one.whole, Span(one.entry.time_s, one.entry.time_s)])) for one in self.placed]
        return Plan(self.station, [entry.shifted(s) for entry, span in reach for s in self.shifts_s(span, period)])

    def between(self, from_s: float | None = None, until_s: float | None = None) -> Span:
        """The period between two times of day, either of which may lie after midnight. None is the plan's own end."""
        own = self.period
        if self.repeat_s is not None and from_s is not None:
            own = Span(from_s, from_s + self.repeat_s)
        elif self.repeat_s is not None and until_s is not None:
            own = Span(until_s - self.repeat_s, until_s)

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
