"""Journeys of the TTOBench library: windows of time and speed along a track."""

import math
import warnings
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Annotated

from pydantic import Field

from railmath.errors import InputError, InputWarning, blaming
from railmath.files.documents import NonNegative, Number, Strict, Text, read_document
from railmath.files.text import quoted
from railmath.running import Halt, Line, PointOfInterest
from railmath.running.driving.timetable import TimingPoint, line_for
from railmath.running.files.foreign import Open, unit_factor, validate_open
from railmath.units import KMH_PER_MS, M_PER_KM, S_PER_MIN
from railmath.wording import listed

__all__ = ["Journey", "read_journey"]

_ToSeconds = Annotated[float, unit_factor({"s": 1.0, "min": S_PER_MIN})]
_ToKmh = Annotated[float, unit_factor({"km/h": 1.0, "m/s": KMH_PER_MS})]
_Bound = NonNegative | None
_UNBOUNDED = (math.nan, 0.0, math.inf, 0.0, math.inf)


class _Metadata(Open):
    unused = ("library version", "description", "created by", "license")
    id: Text
    track: Text | None = Field(None, alias="associated track")


class _Units(Strict):
    position: Annotated[float, unit_factor({"m": 1.0, "km": M_PER_KM})]
    earliest: _ToSeconds = Field(alias="lower time constraint")
    latest: _ToSeconds = Field(alias="upper time constraint")
    lowest: _ToKmh = Field(alias="lower speed constraint")
    highest: _ToKmh = Field(alias="upper speed constraint")


class _Points(Strict):
    units: _Units
    values: Annotated[list[tuple[Number, _Bound, _Bound, _Bound, _Bound]], Field(min_length=2)]


class _JourneyFile(Open):
    metadata: _Metadata
    points: _Points = Field(alias="timing points")


@dataclass(frozen=True)
class Journey:
    """The timing points of one run, from its departure to its arrival."""

    name: str
    """The id that the file gives it."""
    track: str | None
    """The name of the track that it was made for."""
    timing_points: tuple[TimingPoint, ...]
    """Its windows of time and speed, in the order of travel."""

    def part_of(self, line: Line) -> Line:
        """The line from the first timing point to the last. Halts at which the journey does not stop are passed.

        Its times count from the departure to the arrival, so the line's dwells at those two places are left out.
        """
        if self.track not in (None, line.name):
            message = f"the journey {quoted(self.name)} is for the track {quoted(self.track)}, not {quoted(line.name)}"
            warnings.warn(message, InputWarning, stacklevel=2)
        with blaming(f"journey {quoted(self.name)}"):
            part = line.between(self.timing_points[0].position_m, self.timing_points[-1].position_m)
        stops_m = {point.position_m for point in self.timing_points if point.highest_kmh == 0}
        ends_m = (part.start_m, part.end_m)
        halts = [replace(halt, dwell_s=0.0) for halt in line.halts if halt.position_m in ends_m]
        halts += [halt for halt in part.halts if halt.position_m not in ends_m]
        passed = [halt for halt in halts if halt.position_m not in stops_m]
        if places := [f"{halt.position_m:.10g}" for halt in passed if halt.position_m not in ends_m]:
            message = f"the journey passes the halts at {listed(places)} m without stopping"
            warnings.warn(message, InputWarning, stacklevel=2)
        names = {point.position_m: point.name for point in part.points if point.name}
        added_m = stops_m - {halt.position_m for halt in halts} - {part.start_m}
        halts += [Halt(position_m, name=names.get(position_m, "")) for position_m in added_m]
        passing = replace(
            part,
            halts=tuple(halt for halt in halts if halt.position_m in stops_m),
            points=(*part.points, *(PointOfInterest(halt.position_m, halt.name) for halt in passed)),
        )
        return line_for(passing, self.timing_points)


def read_journey(path: str | Path) -> Journey:
    """The journey in a TTOBench file; give its ``timing_points`` and its ``part_of(line)`` to ``least_work``."""
    document = read_document(Path(path))
    if not (isinstance(document, dict) and "timing points" in document):
        raise InputError(f"{path}: is not a TTOBench journey, since it has no key 'timing points'")
    file = validate_open(_JourneyFile, document, path)
    factors, points = list(file.points.units.model_dump().values()), []
    for number, row in enumerate(file.points.values, start=1):
        # Rounded, so that 8.2 km is exactly 8200 m.
        values = (
            unbounded if value is None else round(value * factor, 6)
            for value, factor, unbounded in zip(row, factors, _UNBOUNDED, strict=True)
        )
        with blaming(f"{path}, timing points.values[{number}]"):
            points.append(TimingPoint(*values))
    direction = -1 if points[-1].position_m < points[0].position_m else 1
    for number, (before, point) in enumerate(pairwise(points), start=2):
        if (point.position_m - before.position_m) * direction < 0:
            raise InputError(
                f"{path}, timing points.values[{number}]: {point.position_m:.10g} m follows "
                f"{before.position_m:.10g} m; positions must all rise or all fall"
            )
    return Journey(file.metadata.id, file.metadata.track, tuple(points))
