"""``railmath coastdown``: running resistance from stopwatch times or from logs."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from railmath.cli.options import DecimalOption, JsonOption, UnitsOption, gradient_option, number_option, numbers_option
from railmath.cli.outputs import check_outputs, input_files
from railmath.cli.terminal import print_json, say
from railmath.coastdown.command.logs import LogOptions, fit_logs, sheet_as_logs, with_direction
from railmath.coastdown.command.output import Output
from railmath.errors import InputError, blaming
from railmath.examples import locate
from railmath.units import UnitSystem

__all__ = ["command"]

_GRADIENT_HELP = (
    "In ‰, % or as 1:400. Runs marked down fall at this rate and runs marked up climb. Without such marks it is "
    "positive if the first run climbs. Leave it out to have runs in both directions estimate it."
)


def command(
    log_options: LogOptions,
    runs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="RUNS", help="A stopwatch sheet, one or more logs (GPX, CSV, TSV or xlsx), or an example's name."
        ),
    ] = None,
    mass_t: Annotated[
        float | None,
        number_option("--mass", "Mass in tonnes, to give the resistance as a force too.", "T", sign="positive"),
    ] = None,
    gradient_permille: Annotated[float | None, gradient_option("--gradient", _GRADIENT_HELP)] = None,
    speeds_kmh: Annotated[
        Sequence[float] | None,
        numbers_option("--speeds", "Speeds to report, such as '25 20 15'.", "KMH", sign="non-negative"),
    ] = None,
    rotating_mass_factor: Annotated[
        float,
        number_option(
            "--rotating-mass",
            "The factor for the inertia of the wheels, such as 1.08; 1 leaves it out, as Hartmann does.",
            "RHO",
        ),
    ] = 1.0,
    spacing_m: Annotated[
        float | None,
        number_option("--spacing", "Metres between marks that are counted 0, 1, 2, ...", "M", sign="positive"),
    ] = None,
    wheel_diameter_m: Annotated[
        float | None,
        number_option("--wheel-diameter", "In metres, where the marks are wheel turns.", "M", sign="positive"),
    ] = None,
    nominal_speed_kmh: Annotated[
        float,
        number_option("--nominal-speed", "The entry speed aimed at; slower runs are flagged.", "KMH", sign="positive"),
    ] = 25.0,
    exclude: Annotated[
        list[str] | None,
        typer.Option(
            "--exclude", metavar="RUN", help="Leave out this run, or the stretch of this number; may be repeated."
        ),
    ] = None,
    keep_flagged: Annotated[
        bool, typer.Option("--keep-flagged", help="Also fit the readings that look faulty.")
    ] = False,
    free_start: Annotated[
        bool, typer.Option("--free-start", help="Distrust the start signal: fit when each run's watches started.")
    ] = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a one-page report (pdf, svg, png).")
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Draw a log with its stretches, or a sheet's time, speed and acceleration."),
    ] = None,
    title: Annotated[
        str | None, typer.Option(metavar="TEXT", help="The report's title; by default the file's name.")
    ] = None,
    blank: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Instead, write a blank timing sheet to print (pdf, svg, png).")
    ] = None,
    sections: Annotated[int, typer.Option(metavar="N", help="Sections on the blank sheet.")] = 5,
    decimal: DecimalOption = None,
    units: UnitsOption = UnitSystem.METRIC,
    as_json: JsonOption = False,
) -> None:
    """Find a vehicle's resistance from how it slows when it coasts.

    Give a phone's log or a sheet of stopwatch times. The result comes with its 95 % interval.

    A log is a GPX file, or a table with the time and either the speed or latitude and longitude; the stretches in which
    the vehicle coasts are found and listed. A stopwatch sheet has a row for each reading (run, direction, position_m,
    time_s), or a row for each run (run, direction, and a column for each mark: 20 m, 40 m, ...).

    \b
    Examples:
      railmath coastdown hartmann-run7 --mass 23.3 --gradient 2.5
      railmath coastdown simulated-tank-engine --mass 36 --gradient 1:400 --report report.pdf
      railmath coastdown simulated-wheel-turns --wheel-diameter 1.1
      railmath coastdown simulated-phone-log --gradient 3 --direction up --rotating-mass 1.06 --plot log.png
      railmath coastdown --blank timing-sheet.pdf
    """
    if wheel_diameter_m is not None:
        if spacing_m is not None:
            raise InputError("--spacing and --wheel-diameter both set the distance between marks; give one of them")
        spacing_m = math.pi * wheel_diameter_m
    if blank is not None:
        if runs or report or plot:
            raise InputError("--blank writes an empty sheet and fits nothing; leave out RUNS, --report and --plot")
        _write_blank(blank, spacing_m or 20.0, sections, nominal_speed_kmh, as_json)
        return
    if not runs:
        raise InputError("give a stopwatch sheet or a log, such as the example hartmann-run7, or --blank FILE to print")

    from railmath.coastdown import analyse
    from railmath.coastdown.files import read_logs, read_stopwatch_sheet
    from railmath.coastdown.files.kinds import is_log

    sources, named = [locate(name, "coastdown") for name in runs], ", ".join(runs)
    check_outputs([*sources, *input_files(lines=[log_options.line])], figures=[report, plot])
    output = Output(title or sources[0].stem, speeds_kmh, mass_t, units, report, plot, as_json)
    for_a_sheet = spacing_m is not None or keep_flagged or free_start
    for_a_log = len(sources) > 1 or log_options != LogOptions()
    if_in_doubt = False if for_a_sheet else for_a_log or None
    are_logs = [is_log(source, decimal, spacing_m, if_in_doubt) for source in sources]
    if len(sources) > 1 and not all(are_logs):
        raise InputError(f"{runs[are_logs.index(False)]}: is no log; only logs can be given several at a time")
    if not are_logs[0] and not log_options.need_a_log:
        timed = with_direction(read_stopwatch_sheet(sources[0], spacing_m=spacing_m, decimal=decimal), log_options)
        with blaming(named):
            test = analyse(
                timed,
                gradient_permille=gradient_permille,
                rotating_mass_factor=rotating_mass_factor,
                nominal_speed_kmh=nominal_speed_kmh,
                exclude=exclude or (),
                keep_flagged=keep_flagged,
                free_start=free_start,
            )
        output.show_sheet(test)
        return
    if not are_logs[0]:
        logs, log_options = sheet_as_logs(sources[0], log_options, spacing_m, exclude or (), decimal)
        exclude = None
    elif for_a_sheet:
        raise InputError(f"{named}: is a log; leave out --spacing, --wheel-diameter, --keep-flagged and --free-start")
    else:
        logs = read_logs(*sources, decimal=decimal)
    output.show_logs(
        fit_logs(logs, named, log_options, gradient_permille, rotating_mass_factor, exclude or (), decimal)
    )


def _write_blank(target: Path, spacing_m: float, sections: int, nominal_speed_kmh: float, as_json: bool) -> None:
    from railmath.coastdown.plots.pages import timing_sheet
    from railmath.plots.style import save_figure

    save_figure(timing_sheet(spacing_m, sections, nominal_speed_kmh=nominal_speed_kmh), target)
    if as_json:
        print_json({"file": str(target), "spacing_m": spacing_m, "sections": sections})
    else:
        say(f"Wrote {target}.")
