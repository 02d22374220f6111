"""The arguments that name a train and a line, which ``run``, ``sweep`` and ``fit`` share."""

import math
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Annotated, Any, TypedDict

import typer

from railmath.cli.options import DecimalOption, number_option, option_value
from railmath.cli.terminal import print_table
from railmath.errors import InputError, InputWarning
from railmath.examples import examples
from railmath.files.quantities import measure_of, names_unit, parse_quantity, quantity_words
from railmath.files.text import quoted
from railmath.running import Halt, Line, PointOfInterest, Train
from railmath.running.files import read_line, read_train
from railmath.running.files.doubts import doubt_load
from railmath.running.report import ResultTable
from railmath.units import M_PER_KM, UnitSystem

__all__ = [
    "CsvOption",
    "LineArgument",
    "LineOptions",
    "LoadOption",
    "PlotOption",
    "RouteOptions",
    "TrainArgument",
    "TrainOptions",
    "clock_text",
    "duration_s",
    "positions_m",
    "print_result",
]

_POSITION = measure_of("position_m")


def _shipped(kind: str) -> str:
    return ", ".join(["klein", *examples(kind)])


def positions_m(option: str, texts: Iterable[str] | None, line: Line) -> list[float]:
    """The positions of an option that may be repeated, each time with several: ``2,9 km``, ``3+450``, ``1m 69ch``."""
    return [
        position_m
        for text in texts or ()
        for position_m in _positions_m(option, text, line, lambda text: quantity_words(text, _POSITION))
    ]


def _position_m(option: str, text: str | None, line: Line) -> float | None:
    return None if text is None else _positions_m(option, text, line, lambda text: [text])[0]


def _positions_m(option: str, text: str, line: Line, split: Callable[[str], list[str]]) -> list[float]:
    try:
        found_m = [option_value(option, word, "position_m") for word in split(text)]
    except InputError as error:
        units = "" if any(map(str.isdigit, text)) else ", in metres or followed by km or another unit"
        raise InputError(f"{option}: {error}{units}") from None
    low_m, high_m = sorted((line.start_m, line.end_m))
    if not names_unit(text) and any(found_m) and all(low_m <= number * M_PER_KM <= high_m for number in found_m):
        message = f"{option}: {quoted(text)} is read in metres; write km or mi after it, or m to say so"
        warnings.warn(message, InputWarning, stacklevel=2)
    return found_m


def duration_s(text: str) -> float:
    """A time from ``900``, ``15 min``, ``15:00`` or ``1:15:00``."""
    with suppress(InputError):
        if (time_s := parse_quantity(text, measure_of("time_s"))) >= 0:
            return time_s
    raise typer.BadParameter(f"{quoted(text)} is not a duration; write it like 90, 15min or 1:30")


def _exit_speed(text: str | float) -> float:
    if not isinstance(text, str):
        return text  # the default
    try:
        return math.inf if text == "free" else option_value("--exit-speed", text, "speed_kmh")
    except InputError as error:
        raise typer.BadParameter(f"{error}, or 'free'") from None


TrainArgument = Annotated[
    str, typer.Argument(metavar="TRAIN", help=f"A YAML or JSON file, or one of {_shipped('trains')}.")
]
LineArgument = Annotated[
    str,
    typer.Argument(
        metavar="LINE", help=f"A table or a folder of tables, a YAML or JSON file, or one of {_shipped('lines')}."
    ),
]
LoadOption = Annotated[
    float | None,
    number_option(
        "--load", "Tonnes behind the locomotives; by default the train's own load.", "T", sign="non-negative"
    ),
]
CsvOption = Annotated[Path | None, typer.Option("--csv", metavar="FILE", help="Write the table as CSV.")]
PlotOption = Annotated[Path | None, typer.Option("--plot", metavar="FILE", help="Draw a figure: .svg, .pdf or .png.")]


@dataclass(frozen=True)
class TrainOptions:
    """Which train of a file is meant."""

    train_id: Annotated[str | None, typer.Option("--train-id", metavar="ID", help="Choose among a file's trains.")] = (
        None
    )
    formation: Annotated[
        str | None,
        typer.Option(
            "--formation", metavar="IDS", help="Form a train from the vehicles of a railtoolkit file: 'V90,10*Facs'."
        ),
    ] = None
    vehicles: Annotated[
        list[Path] | None,
        typer.Option("--vehicles", metavar="FILE", help="A further file of vehicles; may be repeated."),
    ] = None

    @property
    def files(self) -> list[Path]:
        return self.vehicles or []

    @property
    def choice(self) -> dict[str, Any]:
        """As keywords for a reader."""
        return {"id": self.train_id, "formation": self.formation, "vehicles": self.files}

    def read(self, source: str) -> Train:
        return read_train(source, **self.choice)

    def loaded(self, source: str, load_t: float | None) -> Train:
        """The train with the load of ``--load``, if that is given."""
        train = self.read(source)
        doubt_load(train, load_t)
        return train.with_load(load_t)


@dataclass(frozen=True)
class LineOptions:
    """How a line's file is read."""

    line_id: Annotated[
        str | None, typer.Option("--line-id", "--path-id", metavar="ID", help="Choose among a file's lines or sheets.")
    ] = None
    curve_law: Annotated[
        str | None,
        typer.Option(
            "--curve-law",
            metavar="NAME",
            help="The resistance in curves, such as roeckl-1000mm; by default the table's law, or roeckl.",
        ),
    ] = None
    wheelbase_m: Annotated[
        float | None,
        number_option(
            "--wheelbase",
            "The wheelbase, which the curve laws frank-passenger and frank-freight need.",
            "M",
            sign="positive",
        ),
    ] = None
    decimal: DecimalOption = None
    tables: Annotated[
        list[Path] | None,
        typer.Option("--with", metavar="TABLE", help="A further table, of limits, curves or stops; may be repeated."),
    ] = None
    speed_column: Annotated[
        str | None,
        typer.Option(
            "--speed-column",
            metavar="WORD",
            help="Choose among several columns of speed limits by a word of the heading: 'freight'.",
        ),
    ] = None

    @property
    def files(self) -> list[Path]:
        return self.tables or []

    def read(self, source: str) -> Line:
        return read_line(
            source,
            id=self.line_id,
            curve_law=self.curve_law,
            wheelbase_m=self.wheelbase_m,
            decimal=self.decimal,
            tables=self.files,
            speed_column=self.speed_column,
        )


class EndSpeeds(TypedDict):
    """The keywords with which the solver takes the speeds at the two ends."""

    entry_speed_kmh: float
    exit_speed_kmh: float


@dataclass(frozen=True)
class RouteOptions:
    """Where a run begins, halts and ends."""

    start: Annotated[
        str | None,
        typer.Option("--from", metavar="POSITION", help="Start at this post of the line: 2900 (metres) or 2.9km."),
    ] = None
    end: Annotated[str | None, typer.Option("--to", metavar="POSITION", help="End at this post.")] = None
    reverse: Annotated[
        bool, typer.Option("--reverse", help="Run the line backwards, from its last row to its first.")
    ] = False
    entry_speed_kmh: Annotated[
        float, number_option("--entry-speed", "Speed at the start.", "KMH", sign="non-negative")
    ] = 0.0
    exit_speed_kmh: Annotated[
        float,
        typer.Option(
            "--exit-speed",
            metavar="KMH",
            parser=_exit_speed,
            help="Highest speed at the end, or 'free' to run through.",
        ),
    ] = 0.0
    halts: Annotated[
        list[str] | None, typer.Option("--halt", metavar="POSITIONS", help="Halt here too: '3900 12400' or 3.9km.")
    ] = None
    dwell_s: Annotated[
        float | None,
        typer.Option(
            "--dwell",
            metavar="S",
            parser=duration_s,
            help="Seconds to stand at every halt on the way; by default the line's own.",
        ),
    ] = None
    nonstop: Annotated[bool, typer.Option("--nonstop", help="Pass the line's own halts.")] = False

    @property
    def ends(self) -> EndSpeeds:
        return {"entry_speed_kmh": self.entry_speed_kmh, "exit_speed_kmh": self.exit_speed_kmh}

    def along(self, line: Line) -> Line:
        """The line as the options cut it, turn it and give it halts."""
        from_m, to_m = _position_m("--from", self.start, line), _position_m("--to", self.end, line)
        if self.reverse:
            line = line.reversed()
            if from_m is not None and to_m is not None and (to_m - from_m) * line.direction < 0:
                from_m, to_m = to_m, from_m
        if from_m is not None or to_m is not None:
            line = line.between(from_m, to_m)
        kept = () if self.nonstop else line.halts
        passed = [PointOfInterest(halt.position_m, halt.name) for halt in line.halts if self.nonstop]
        added = set(positions_m("--halt", self.halts, line)) - {halt.position_m for halt in kept}
        names = {place.position_m: place.name for place in (*line.points, *passed) if place.name}
        stops = [*kept, *(Halt(position_m, name=names.get(position_m, "")) for position_m in added)]
        self._check_ends(line, {halt.position_m for halt in stops})
        if self.dwell_s is not None:
            ends_m = (line.start_m, line.end_m)
            stops = [halt if halt.position_m in ends_m else replace(halt, dwell_s=self.dwell_s) for halt in stops]
            if all(halt.position_m in ends_m for halt in stops):
                raise InputError("--dwell: the train halts nowhere on the way; add a halt with --halt")
        whole = replace(line.whole, halts=()) if self.nonstop and line.whole else line.whole
        return replace(line, halts=tuple(stops), points=(*line.points, *passed), whole=whole)

    def _check_ends(self, line: Line, halts_m: set[float]) -> None:
        mend = "pass the line's halts with --nonstop, and name the others with --halt"
        if self.entry_speed_kmh and line.start_m in halts_m:
            raise InputError(f"--entry-speed: the line starts with a halt at {line.start_m:.10g} m; {mend}")
        if self.exit_speed_kmh and line.end_m in halts_m:
            message = f"--exit-speed changes nothing, since the line ends with a halt at {line.end_m:.10g} m; {mend}"
            warnings.warn(message, InputWarning, stacklevel=2)


def print_result(table: ResultTable, units: UnitSystem = UnitSystem.METRIC) -> None:
    """Print a table of results, rounded for reading."""
    table = table.shown_in(units)
    print_table(table.headings, table.shown_rows(), left=table.text_columns)


def clock_text(time_s: float) -> str:
    """A time in seconds, and as a timetable would give it.

    >>> clock_text(685.807), clock_text(3599.96)
    ('685.807 s (11 min 25.8 s)', '3599.960 s (1 h 0 min 0.0 s)')
    """
    minutes, tenths = divmod(round(10 * time_s), 600)
    hours = f"{minutes // 60} h " if minutes >= 60 else ""
    return f"{time_s:.3f} s" + (f" ({hours}{minutes % 60} min {tenths / 10:.1f} s)" if minutes else "")
