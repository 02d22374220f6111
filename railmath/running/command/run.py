"""``railmath run``: one train on one line, in the shortest time or with the least work."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, cast

import typer

from railmath.cli.options import JsonOption, UnitsOption
from railmath.cli.outputs import check_outputs, input_files
from railmath.cli.terminal import print_json, say
from railmath.errors import NegativeResult
from railmath.running import PointOfInterest, Run, Runaway, Stall, Train
from railmath.running.command import journey, models
from railmath.running.command.timing import TimingOptions
from railmath.running.report import ResultTable, passings_table, phases_table, run_summary, states_table
from railmath.running.report.timetable import with_clock
from railmath.units import UnitSystem

__all__ = ["command"]


def command(
    *,
    train_source: journey.TrainArgument,
    line_source: journey.LineArgument,
    load_t: journey.LoadOption = None,
    spread_mass: models.SpreadMassOption = False,
    route: journey.RouteOptions,
    timing: TimingOptions,
    at: Annotated[
        list[str] | None,
        typer.Option("--at", metavar="POSITIONS", help="Give time and speed here: '3900 12400' or 3.9km."),
    ] = None,
    by_section: Annotated[
        bool, typer.Option("--sections", help="Start a new row wherever gradient or limit changes.")
    ] = False,
    train_options: journey.TrainOptions,
    line_options: journey.LineOptions,
    csv: Annotated[
        Path | None,
        typer.Option("--csv", metavar="FILE", help="Write the table of phases (accelerate, hold, brake, ...) as CSV."),
    ] = None,
    passings_csv: Annotated[
        Path | None, typer.Option("--passings-csv", metavar="FILE", help="Write the passing times as CSV.")
    ] = None,
    trace_csv: Annotated[
        Path | None, typer.Option("--trace-csv", metavar="FILE", help="Write time, speed and effort along the run.")
    ] = None,
    plot: journey.PlotOption = None,
    units: UnitsOption = UnitSystem.METRIC,
    as_json: JsonOption = False,
) -> None:
    """Find the running time of a train on a line.

    By default this is the shortest possible time. With --time or --margin, it is the run that takes so long with the
    least work at the wheel.

    The exit status is 1 if the train stalls (the run is shown up to that place), if its brakes are too weak, or if the
    time asked for is too short.

    \b
    Examples:
      railmath run klein klein --load 400
      railmath run steam-express valley --reverse --at 12km --plot run.svg
      railmath run electric-unit valley --margin 5% --departure 8:15 --plot margin.svg
    """
    inputs = input_files(trains=[train_source, *train_options.files], lines=[line_source, *line_options.files])
    inputs += [timing.journey_file] if timing.journey_file else []
    texts = (csv, passings_csv, trace_csv, timing.timetable_csv, timing.curve_csv)
    check_outputs(inputs, *texts, figures=[plot, timing.curve_plot])
    at_full_effort = train_options.loaded(train_source, load_t)
    train = timing.eased(at_full_effort)
    line, ends, points = timing.along(line_options.read(line_source), route)
    timing = timing.counted_from_departure(line)
    if at:
        line = replace(line, points=(*line.points, *map(PointOfInterest, journey.positions_m("--at", at, line))))

    outcome = models.outcome_of(train, line, ends, spread_mass)
    result = outcome.run if isinstance(outcome, Stall) else outcome
    notices = [
        models.length_notice(train) if spread_mass else models.SpreadComparison(train, line, ends).of_run(outcome),
        None if isinstance(result, Runaway) else models.brake_notice(result),
    ]
    extras: dict[str, Any] = {"runaway": None, "spread_mass": spread_mass, "effort": timing.effort or 1.0}
    timetable = eased = failure = None
    if isinstance(outcome, Run) and (timing.wants_timetable or train is not at_full_effort):
        from railmath.running.command.timetable import EasedEffort, Timetable

        try:
            if timing.wants_timetable:
                timetable = Timetable.of(train, line, points, timing, **ends, spread_mass=spread_mass)
                result = timetable.drive.run
                notices += [f"the work may not be the least: {why}" for why in timetable.drive.approximations]
            if train is not at_full_effort and timing.is_fastest:
                eased = EasedEffort.of(extras["effort"], outcome, at_full_effort, **ends, spread_mass=spread_mass)
        except NegativeResult as negative:
            failure = negative
    extras["notices"] = [notice for notice in notices if notice]
    if failure or isinstance(result, Runaway):
        failure = failure or cast(Runaway, result)
        if as_json:
            print_json(extras | _failure_summary(failure, train, line.name))
        models.warn(notices)
        raise failure

    reports: list[Timetable | EasedEffort] = [report for report in (timetable, eased) if report]
    passings = with_clock(passings_table(result), timing.departure_s)
    if csv:
        phases_table(result, by_section=by_section).write_csv(csv, inputs=inputs)
    if passings_csv:
        passings.write_csv(passings_csv, inputs=inputs)
    if trace_csv:
        states_table(result).write_csv(trace_csv, inputs=inputs)
    if timetable:
        timetable.write(inputs)
    if plot:
        from railmath.plots.style import save_figure
        from railmath.running import plot_drive, plot_run

        figure = (
            plot_drive(timetable.drive, units=units) if timetable and timetable.rules else plot_run(result, units=units)
        )
        save_figure(figure, plot, inputs=inputs)
    if as_json:
        summary = run_summary(outcome if isinstance(outcome, Stall) else result, by_section=by_section)
        for more in reports:
            extras |= more.summary()
        print_json(summary | {"passings": passings.records()} | extras)
    else:
        _print_tables(result, passings, by_section, units)
        if timetable:
            timetable.print_tables(units)
        if isinstance(outcome, Run):
            _print_totals(result, units)
        elif isinstance(outcome, Stall) and units is not UnitSystem.METRIC:
            say(f"\nThe train stalls at {units.text('position_m', outcome.position_m)}", "bold")
        for more in reports:
            more.print_totals(units)
    models.warn(notices)
    if isinstance(outcome, Stall):
        raise outcome


def _failure_summary(failure: NegativeResult, train: Train, line_name: str) -> dict[str, Any]:
    """The keys of a run's summary, for a train that must not set out or cannot keep its times."""
    cause = {"position_m": getattr(failure, "position_m", None), "message": str(failure)}
    return {
        "train": train.name,
        "line": line_name,
        "load_t": train.load_t,
        "mass_t": train.mass_t,
        **dict.fromkeys(("running_time_s", "stall", "distance_m", "dwell_s", "top_speed_kmh", "work_kwh")),
        "phases": [],
        "passings": [],
        **(
            {"runaway": cause}
            if isinstance(failure, Runaway)
            else {"not_kept": cause, "minimum_time_s": getattr(failure, "minimum_s", None)}
        ),
    }


def _print_tables(result: Run, passings: ResultTable, by_section: bool, units: UnitSystem) -> None:
    train, line = result.train, result.line
    spread = (
        f", spread over {units.text('length_m', train.length_m, None)}" if result.spread_mass and train.length_m else ""
    )
    mass, load = (units.text("mass_t", mass_t, None) for mass_t in (train.mass_t, train.load_t))
    start, end = (units.text("position_m", position_m, None) for position_m in (line.start_m, line.end_m))
    say(f"{train.name}: {mass}, of which {load} load{spread}")
    say(f"{line.name}: from {start.removesuffix(' m')} to {end}")
    for table in (phases_table(result, by_section=by_section), passings):
        if table:
            say()
            journey.print_result(table, units)


def _print_totals(result: Run, units: UnitSystem) -> None:
    dwell = f", of which {result.dwell_s:.6g} s dwell" if result.dwell_s else ""
    say()
    say(f"Running time {journey.clock_text(result.running_time_s)}{dwell}", "bold")
    say(
        f"Distance {units.text('distance_m', result.distance_m)}, "
        f"top speed {units.text('speed_kmh', result.top_speed_kmh)}, "
        f"work at the wheel {result.work_kwh:.1f} kWh"
    )
