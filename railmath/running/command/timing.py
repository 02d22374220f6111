"""The options with which ``railmath run`` goes from the shortest time to a timetable."""

from __future__ import annotations

import math
import re
import warnings
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from railmath.cli.options import clock_option
from railmath.errors import InputError, InputWarning, blaming, require_between
from railmath.files.numbers import parse_number
from railmath.files.quantities import measure_of, names_unit, parse_quantity
from railmath.files.text import quoted
from railmath.running import Line, Train
from railmath.running.command.journey import EndSpeeds, RouteOptions, duration_s

if TYPE_CHECKING:
    from railmath.running import Margin, TimingPoint

__all__ = ["TimingOptions", "parse_margin"]

_PER = re.compile(r"\s*(?:/|\bper\b|\bpro\b|\bje\b)\s*", re.IGNORECASE)
_PER_CENT = re.compile(r"\s*(?:per ?cent|pct|prozent)$", re.IGNORECASE)
_HALT_WORDS = ("halt", "stop", "station")
_MARGIN_FORMS = "5%, 3min/100km, 20s/halt or 90s"


def _share(text: str) -> float:
    """From ``90%`` or ``0.9``. A bare 90 can only be per cent, and a bare 1 is all."""
    try:
        number = parse_number(text.strip().removesuffix("%"))
    except InputError:
        raise typer.BadParameter(f"{quoted(text)} is not a share; write it like 90% or 0.9") from None
    return number / 100 if text.strip().endswith("%") or number > 1 else number


def parse_margin(text: str) -> Margin:
    """The sum of the parts that are joined by a plus sign.

    >>> parse_margin("4% + 1.5 min/50km + 20s per halt")
    Margin(percent=4.0, minutes_per_100_km=3.0, seconds_per_halt=20.0, seconds=0.0)
    """
    from railmath.running import Margin

    total = Margin()
    for part in filter(None, map(str.strip, text.split("+"))) if text.strip("+ ") else [text]:
        amount, *per = _PER.split(_PER_CENT.sub("%", part))
        if amount.endswith("%") and not per:
            total += Margin(percent=parse_number(amount[:-1]))
            continue
        if len(per) > 1 or not (names_unit(amount) or ":" in amount or amount == "0"):
            raise InputError(f"{quoted(part)} does not say what it measures; write it like {_MARGIN_FORMS}")
        seconds = parse_quantity(amount, measure_of("time_s"))
        if not per:
            total += Margin(seconds=seconds)
        elif per[0].casefold() in _HALT_WORDS:
            total += Margin(seconds_per_halt=seconds)
        else:
            total += Margin(minutes_per_100_km=seconds / 60 * 1e5 / _distance_m(per[0]))
    return total


def _distance_m(text: str) -> float:
    counted = text if text[:1].isdigit() else f"1 {text}"
    if not names_unit(counted) or (distance_m := parse_quantity(counted, measure_of("distance_m"))) <= 0:
        raise InputError(f"{quoted(text)} is neither a halt nor a distance; write it like {_MARGIN_FORMS}")
    return distance_m


@dataclass(frozen=True)
class TimingOptions:
    """How much time the run may take, and what is to be shown of it."""

    time_s: Annotated[
        float | None,
        typer.Option(
            "--time", metavar="S", parser=duration_s, help="Take this long, with the least work: 900 or 15:00."
        ),
    ] = None
    margins: Annotated[
        list[str] | None,
        typer.Option(
            "--margin",
            metavar="MARGIN",
            help="Take so much longer than the minimum, with the least work: 5%, 3min/100km, 20s/halt or 90s.",
        ),
    ] = None
    journey_file: Annotated[
        Path | None,
        typer.Option(
            "--journey",
            metavar="FILE",
            help="Keep the earliest and latest times in this file, a journey in TTOBench's format.",
        ),
    ] = None
    departure_s: Annotated[
        float | None, clock_option("--departure", "Leave at this time of day, and give clock times: 8:15.")
    ] = None
    regeneration: Annotated[
        float | None,
        typer.Option(
            "--regeneration",
            metavar="SHARE",
            parser=_share,
            help="The share of the braking work that is recovered: 70%.",
        ),
    ] = None
    effort: Annotated[
        float | None,
        typer.Option(
            "--effort", metavar="SHARE", parser=_share, help="Use only this share of the tractive effort: 90%."
        ),
    ] = None
    shows_curve: Annotated[
        bool, typer.Option("--work-curve", help="Tabulate the least work for margins from 0 to 30 %.")
    ] = False
    curve_csv: Annotated[
        Path | None, typer.Option("--work-curve-csv", metavar="FILE", help="Write that table as CSV.")
    ] = None
    curve_plot: Annotated[
        Path | None, typer.Option("--work-curve-plot", metavar="FILE", help="Draw that table: .svg, .pdf or .png.")
    ] = None
    timetable_csv: Annotated[
        Path | None,
        typer.Option("--timetable-csv", metavar="FILE", help="Write the times and the work from halt to halt as CSV."),
    ] = None

    def __post_init__(self) -> None:
        if self.time_s is not None and self.margins:
            raise InputError("--time and --margin each fix the running time; give one of them")
        require_between("--regeneration", 100 * (self.regeneration or 0), 0, 99, "%")
        require_between("--effort", 100 if self.effort is None else 100 * self.effort, 1, 100, "%")

    @property
    def wants_curve(self) -> bool:
        return bool(self.shows_curve or self.curve_csv or self.curve_plot)

    @property
    def wants_timetable(self) -> bool:
        """Whether anything but the fastest run is asked for."""
        given = (
            self.time_s,
            self.margins or None,
            self.journey_file,
            self.departure_s,
            self.regeneration,
            self.timetable_csv,
        )
        return self.wants_curve or any(value is not None for value in given)

    @property
    def is_fastest(self) -> bool:
        """Whether nothing asks for a run other than the fastest, or for another way to count its work."""
        return self.time_s is None and not (self.margins or self.journey_file or self.regeneration)

    def eased(self, train: Train) -> Train:
        """The train with the effort that it may use."""
        return train if self.effort in (None, 1) else replace(train, traction=train.traction * (self.effort or 1))

    def along(self, line: Line, route: RouteOptions) -> tuple[Line, EndSpeeds, tuple[TimingPoint, ...]]:
        """The line as it is run, the speeds at its ends, and the timing points of a journey."""
        if self.journey_file is None:
            return route.along(line), route.ends, ()
        from railmath.running import read_journey

        journey = read_journey(self.journey_file)
        part, points = journey.part_of(line), journey.timing_points
        if route.start or route.end or (route.reverse and part.direction == line.direction):
            raise InputError(
                f"the journey runs from {part.start_m:.10g} to {part.end_m:.10g} m; "
                "leave out --from, --to and --reverse, or change its timing points"
            )
        first, last = points[0], points[-1]
        if not first.lowest_kmh <= (entry_kmh := route.entry_speed_kmh or first.lowest_kmh) <= first.highest_kmh:
            raise InputError(
                f"--entry-speed {entry_kmh:g} is outside the journey's first window, "
                f"{first.lowest_kmh:g} to {first.highest_kmh:g} km/h"
            )
        runs_through = last.lowest_kmh > 0 or last.highest_kmh < math.inf
        exit_kmh = route.exit_speed_kmh or (last.highest_kmh if runs_through else 0.0)
        if exit_kmh > last.highest_kmh:
            raise InputError(
                f"--exit-speed: the journey ends at {last.highest_kmh:g} km/h at most; leave the option out"
            )
        route = replace(route, reverse=False, entry_speed_kmh=entry_kmh, exit_speed_kmh=exit_kmh)
        return route.along(part), route.ends, points

    def counted_from_departure(self, line: Line) -> TimingOptions:
        """With the clock set back by the dwell at the start, which a run includes. A journey has its own zero."""
        if self.departure_s is None or self.journey_file:
            return self
        dwell_s = sum(halt.dwell_s for halt in line.halts if halt.position_m == line.start_m)
        return replace(self, departure_s=self.departure_s - dwell_s)

    def margin_on(self, line: Line) -> Margin | None:
        """None if a time or a journey says when the train arrives."""
        if not self.margins and (self.time_s is not None or self.journey_file):
            return None
        with blaming("--margin"):
            margin = parse_margin("+".join(self.margins or ["0"]))
        if margin.seconds_per_halt and all(halt.position_m in (line.start_m, line.end_m) for halt in line.halts):
            warnings.warn(
                "--margin: the train halts nowhere on the way, so no seconds per halt are added",
                InputWarning,
                stacklevel=2,
            )
        return margin
