"""``railmath station``: check a station's timetable with Behr's dependency plan."""

from pathlib import Path
from typing import Annotated

import typer

from railmath.cli.options import DecimalOption, JsonOption, clock_option, number_option
from railmath.cli.terminal import print_json, say
from railmath.errors import InputError, NegativeResult
from railmath.running.command.journey import duration_s

__all__ = ["command"]


def _repeat_s(text: str) -> float:
    from railmath.station.files.timetables import parse_repeat

    try:
        return parse_repeat(text)
    except InputError as error:
        raise typer.BadParameter(str(error)) from None


def command(
    source: Annotated[
        str, typer.Argument(metavar="PLAN", help="A YAML file, or an example: behr, terminus, crossing.")
    ],
    timetable: Annotated[
        str | None, typer.Option(metavar="TABLE", help="A CSV or xlsx timetable, in place of the plan's own.")
    ] = None,
    fit: Annotated[
        list[str] | None,
        typer.Option(metavar="MOVEMENT", help="List the times at which one more such movement fits; may be repeated."),
    ] = None,
    dwell_s: Annotated[
        float | None,
        typer.Option(
            "--dwell", metavar="S", parser=duration_s, help="The seconds for which that movement stays at its platform."
        ),
    ] = None,
    from_s: Annotated[
        float | None,
        clock_option("--from", "Start of the period for --fit, for the shares of time and for the drawing."),
    ] = None,
    until_s: Annotated[float | None, clock_option("--until", "End of that period.")] = None,
    day_starts_s: Annotated[
        float | None, clock_option("--day-starts", "Take times earlier than this one to be after midnight.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(metavar="FILE", help="Draw the plan as .svg, .pdf or .png.")] = None,
    page_min: Annotated[float, number_option("--page-minutes", "Minutes on a page.", "MIN", sign="positive")] = 60,
    everything: Annotated[
        bool, typer.Option("--all", help="Print every row of every table, and how long each movement blocks its route.")
    ] = False,
    decimal: DecimalOption = None,
    as_json: JsonOption = False,
    repeat_s: Annotated[
        float | None,
        typer.Option(
            "--repeat",
            metavar="CYCLE",
            parser=_repeat_s,
            help="The timetable repeats: every hour, day, week or, say, 30min.",
        ),
    ] = None,
) -> None:
    """Check a station's timetable for conflicts.

    The report also gives the time to spare between movements, the least times at which they can follow each other, and
    how full the switches and platforms are. The exit status is 1 if movements conflict, or overlap without being known
    to be free of each other.

    Example: railmath station behr --fit 8a --plot plan.pdf
    """
    from railmath.station.files.reader import read_plan
    from railmath.station.report.records import examine
    from railmath.station.report.text import print_report, verdict

    if dwell_s is not None and not fit:
        raise InputError("--dwell belongs to the movement that is to be fitted in; add --fit MOVEMENT")
    try:
        plan = read_plan(source, timetable, day_starts_s=day_starts_s, decimal=decimal, repeat_s=repeat_s)
    except NegativeResult as stall:
        if as_json:
            print_json({"stall": str(stall)})
        raise
    if not plan.timetable and (fit or plot) and None in (from_s, until_s):
        raise InputError(f"{source}: has no timetable to take a period from; give --timetable, or --from and --until")
    period = None if from_s is None and until_s is None else plan.between(from_s, until_s)
    report = examine(plan, period, fit=fit or (), dwell_s=dwell_s or 0.0)
    written: list[Path] = []
    if plot is not None:
        from railmath.station.plots.plan import save_plan

        inputs = filter(None, [source, timetable])
        written = save_plan(plan, plot, period, page_s=60 * page_min, windows=report.windows, inputs=inputs)
    if as_json:
        print_json({**report.as_data(), "plots": [str(path) for path in written]})
    else:
        print_report(report, everything=everything)
        if written:
            say(f"\nWrote {written[0]}" + (f" to {written[-1]}" if len(written) > 1 else ""))
    if report.conflicts:
        raise NegativeResult(f"{source}: {verdict(report)}")
