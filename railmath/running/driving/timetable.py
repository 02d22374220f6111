"""What a timetable asks of a run: margins on the minimum time, and windows at halts and passing points."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import groupby

from railmath.errors import InputError, require_between
from railmath.running.line import Halt, Line, PointOfInterest
from railmath.running.result import Run

__all__ = ["Margin", "TimingPoint", "Window", "line_for", "windows_of"]

LONGEST_S = 1e7
_SAME_PLACE_M = 1e-6
_NARROWEST_S = 0.008
"""What is left of a window of arrival before a wait, so that rounding cannot put the train outside it."""


@dataclass(frozen=True, kw_only=True)
class Margin:
    """Time that is added to the minimum. The parts add up, and so do margins.

    >>> from railmath.running import klein_line, klein_train, run
    >>> round(Margin(percent=5, minutes_per_100_km=3).seconds_for(run(klein_train(), klein_line())), 1)
    63.8
    """

    percent: float = 0.0
    """The part that grows with time, in % of the minimum time in motion; dwells get none."""
    minutes_per_100_km: float = 0.0
    """The part that grows with distance, in minutes for each 100 km of line."""
    seconds_per_halt: float = 0.0
    """The part for each halt between the two ends, in s."""
    seconds: float = 0.0
    """A fixed part for the whole run, in s."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            require_between(f"the margin in {name.replace('_', ' ')}", value, 0, LONGEST_S)

    def __add__(self, other: Margin) -> Margin:
        return Margin(**{name: value + getattr(other, name) for name, value in vars(self).items()})

    def seconds_for(self, fastest: Run) -> float:
        """The margin on this run, in s."""
        line = fastest.line
        halts = {halt.position_m for halt in line.halts} - {line.start_m, line.end_m}
        by_time = self.percent / 100 * (fastest.running_time_s - fastest.dwell_s)
        return (
            by_time
            + 60 * self.minutes_per_100_km * line.length_m / 1e5
            + self.seconds_per_halt * len(halts)
            + self.seconds
        )


@dataclass(frozen=True)
class TimingPoint:
    """When, and how fast, the head of the train is to pass a post. Times count from the start of the run.

    A highest speed of 0 makes it a halt. At a halt the window is for the arrival, and that of a second point at the
    same post for the departure.
    """

    position_m: float
    """The post, in m as the line counts them."""
    earliest_s: float = 0.0
    """The train may not be there sooner, in s since the start of the run."""
    latest_s: float = math.inf
    """The train may not be there later, in s since the start of the run."""
    lowest_kmh: float = 0.0
    """The least speed at which it may pass, in km/h."""
    highest_kmh: float = math.inf
    """The greatest speed at which it may pass, in km/h; 0 for a halt."""

    def __post_init__(self) -> None:
        at = f"at {self.position_m:.10g} m"
        require_between(f"the earliest time {at}", self.earliest_s, 0, LONGEST_S, "s")
        require_between(f"the latest time {at}", self.latest_s, self.earliest_s, math.inf, "s")
        require_between(f"the lowest speed {at}", self.lowest_kmh, 0, 1e4, "km/h")
        require_between(f"the highest speed {at}", self.highest_kmh, self.lowest_kmh, math.inf, "km/h")


@dataclass(frozen=True)
class Window:
    """All that is asked at one post: on arrival, and how long the train stands there."""

    point: TimingPoint
    is_halt: bool
    dwell_s: float


def line_for(line: Line, points: Iterable[TimingPoint]) -> Line:
    """The line with a halt or a point of interest for each timing point."""
    halts, marked = list(line.halts), list(line.points)
    known_m = {line.start_m, line.end_m, *(halt.position_m for halt in halts)}
    for point in sorted(points, key=lambda point: point.highest_kmh):
        if point.position_m not in known_m:
            known_m.add(point.position_m)
            if point.highest_kmh == 0:
                halts.append(Halt(point.position_m))
            elif not any(known.position_m == point.position_m and known.measure == "front" for known in marked):
                marked.append(PointOfInterest(point.position_m))
    return (
        line
        if (len(halts), len(marked)) == (len(line.halts), len(line.points))
        else replace(line, halts=tuple(halts), points=tuple(marked))
    )


def windows_of(line: Line, points: Iterable[TimingPoint]) -> list[Window]:
    """One window for each post that has timing points, in the order of travel; the line has their halts already.

    Standing saves no work, so a train arrives as late as its departure allows, and waits only if it has to.
    """
    windows = []
    ordered = sorted(points, key=lambda point: point.position_m * line.direction)
    for position_m, group in groupby(ordered, lambda point: point.position_m):
        first, *others = group
        dwells_s = [halt.dwell_s for halt in line.halts if abs(halt.position_m - position_m) < _SAME_PLACE_M]
        dwell_s, is_halt = float(sum(dwells_s)), bool(dwells_s) or first.highest_kmh == 0
        if position_m == line.start_m and is_halt:
            first, others = TimingPoint(position_m, 0.0, 0.0, first.lowest_kmh, 0.0), [first, *others][-1:]
        earliest_s, latest_s = (
            (max(p.earliest_s for p in others), min(p.latest_s for p in others)) if others else (0.0, math.inf)
        )
        if is_halt:
            dwell_s = max(dwell_s, earliest_s - max(first.latest_s - _NARROWEST_S, first.earliest_s))
            earliest_s, latest_s = min(earliest_s - dwell_s, first.latest_s), latest_s - dwell_s
        earliest_s, latest_s = max(first.earliest_s, earliest_s), min(first.latest_s, latest_s)
        lowest_kmh = max(point.lowest_kmh for point in (first, *others))
        highest_kmh = 0.0 if is_halt else min(point.highest_kmh for point in (first, *others))
        if earliest_s > latest_s or lowest_kmh > highest_kmh:
            standing = f", where the train halts for {dwell_s:g} s" if is_halt else ""
            raise InputError(
                f"the timing points at {position_m:.10g} m{standing} cannot all be kept; widen their windows"
            )
        windows.append(Window(TimingPoint(position_m, earliest_s, latest_s, lowest_kmh, highest_kmh), is_halt, dwell_s))
    return windows
