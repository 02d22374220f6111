"""The part of ``railmath coastdown`` that deals with logs."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from railmath.cli.options import number_option
from railmath.errors import InputError, InputWarning, blaming

if TYPE_CHECKING:
    from railmath.coastdown import LoggedCoastDown, SpeedLog, TimedRun

__all__ = ["LogOptions", "fit_logs", "sheet_as_logs", "with_direction"]


@dataclass(frozen=True)
class LogOptions:
    """Where a log lies, which parts of it coast, and which law is wanted."""

    direction: Annotated[
        str | None,
        typer.Option(
            metavar="WORD",
            help="Whether the first stretch or run goes up or down the gradient; or for each: up,down,up.",
        ),
    ] = None
    stretch: Annotated[
        list[str] | None,
        typer.Option(
            metavar="FROM..TO",
            help="A coasting stretch of a log, in place of those found: 40..120, 10:00:40..10:02:00 or all; may be "
            "repeated.",
        ),
    ] = None
    line: Annotated[
        str | None, typer.Option("--line", metavar="LINE", help="A line table with the gradients and curves.")
    ] = None
    start_m: Annotated[
        float | None, number_option("--start", "The line's post at the log's first reading, as 12.4km.", "M")
    ] = None
    reverse: Annotated[
        bool | None,
        typer.Option(
            "--reverse/--forward", help="Whether the vehicle first moves against the order of the line's rows."
        ),
    ] = None
    terms: Annotated[
        int | None,
        typer.Option(
            metavar="N", help="Fit 1, 2 or 3 terms of A + B·V + C·V²; by default the range of speeds decides."
        ),
    ] = None

    @property
    def directions(self) -> list[str]:
        """The words of ``--direction``."""
        from railmath.coastdown.files.directions import direction_of

        with blaming("--direction"):
            return [word for text in re.split(r"[,; ]+", self.direction or "") if (word := direction_of(text))]

    @property
    def need_a_log(self) -> bool:
        """Whether anything is asked for that the fit of a stopwatch sheet does not do."""
        return any(value is not None for value in vars(replace(self, direction=None)).values())


def with_direction(runs: Sequence["TimedRun"], options: LogOptions) -> list["TimedRun"]:
    """The runs of a sheet, marked up or down as ``--direction`` says of the first."""
    from railmath.coastdown.runs import DOWN, UP

    if not (words := options.directions):
        return list(runs)
    if words not in ([UP], [DOWN]) or any(run.direction in (UP, DOWN) for run in runs):
        raise InputError("--direction says up or down for the first run of a sheet that does not say so itself")
    return [
        replace(run, direction=UP if (run.direction == runs[0].direction) == (words == [UP]) else DOWN) for run in runs
    ]


def sheet_as_logs(
    source: Path, options: LogOptions, spacing_m: float | None, exclude: Sequence[str], decimal: str | None
) -> tuple[list["SpeedLog"], LogOptions]:
    """The runs of a stopwatch sheet as logs of positions, which coast from end to end."""
    from railmath.coastdown import SpeedLog, read_logs, read_stopwatch_sheet

    runs = read_stopwatch_sheet(source, spacing_m=spacing_m, decimal=decimal)
    if options.line is None:
        runs, options = with_direction(runs, options), replace(options, direction=None)
        logs = [SpeedLog(r.times_s, None, r.distances_m, r.name, r.direction) for r in runs if r.spare_readings > 0]
    else:
        try:
            logs = read_logs(source, decimal=decimal)
        except InputError as error:
            raise InputError(f"on a line, a sheet needs a row for each reading, with its post: {error}") from None
    if unknown := set(exclude) - {log.name for log in logs}:
        raise InputError(f"{source}: there is no run {min(unknown)} to exclude")
    message = f"{source}: is fitted as a log, without the tests for steam and braking; --exclude such runs"
    warnings.warn(message, InputWarning, stacklevel=2)
    return [log for log in logs if log.name not in exclude], replace(options, stretch=options.stretch or ["all"])


def fit_logs(
    logs: Sequence["SpeedLog"],
    source: str,
    options: LogOptions,
    gradient_permille: float | None,
    rotating_mass_factor: float,
    exclude: Sequence[str],
    decimal: str | None,
) -> "LoggedCoastDown":
    """The analysis that the options ask for."""
    from railmath.coastdown import analyse_logs
    from railmath.coastdown.files.moments import stretch_of
    from railmath.running import read_line

    numbers = [word for text in exclude for word in re.split(r"[,; ]+", text)]
    if odd := [word for word in numbers if not (word.isascii() and word.isdigit() and len(word) < 9)]:
        raise InputError(f"--exclude {odd[0]}: give the number of a stretch, as the table of stretches has it")
    line = None if options.line is None else read_line(options.line, decimal=decimal, needs_limits=False)
    stretches = [stretch_of(text, logs[0]) for text in options.stretch or ()]
    with blaming(source):
        return analyse_logs(
            logs,
            gradient_permille=gradient_permille,
            directions=options.directions,
            line=line,
            start_m=options.start_m,
            reverse=options.reverse,
            rotating_mass_factor=rotating_mass_factor,
            stretches=stretches or None,
            exclude=[int(word) for word in numbers],
            terms=options.terms,
        )
