"""``railmath hump``: rate a hump yard."""

import warnings
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from railmath.cli.options import JsonOption, UnitsOption, number_option
from railmath.cli.outputs import check_outputs
from railmath.cli.terminal import print_json, progress
from railmath.errors import InputError, InputWarning, NegativeResult, blaming, require_between
from railmath.units import UnitSystem

if TYPE_CHECKING:
    from railmath.hump import Rating, Sizing, Trial
    from railmath.hump.files.reader import Study

__all__ = ["command"]


def command(
    source: Annotated[
        str,
        typer.Argument(
            metavar="YARD", help="A YAML or JSON file, or small-yard, profile-iii, profile-iii-reconciled or ramp-a."
        ),
    ],
    speed_ms: Annotated[
        float | None,
        number_option(
            "--speed",
            "Report on this speed, and on the length of retarder (track brake) that it needs.",
            "M/S",
            sign="positive",
        ),
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Draw the wagons' paths and the gaps between them: .svg, .pdf or .png."),
    ] = None,
    as_json: JsonOption = False,
    own_rules: Annotated[
        bool, typer.Option("--own-rules", help="Let each retarder follow its own rule; do not set them together.")
    ] = False,
    units: UnitsOption = UnitSystem.METRIC,
) -> None:
    """Find how fast a hump yard can safely sort wagons.

    The report gives the greatest safe speed at which a train may be pushed over the hump, what limits that speed, and
    the wagons sorted in an hour. The exit status is 1 if the speed asked for is unsafe, if no speed is safe, or if a
    train on the approach ramp does not start.

    Example: railmath hump profile-iii --plot hump.svg
    """
    from railmath import hump
    from railmath.hump.bounds import FASTEST_HUMPING_MS, SLOWEST_HUMPING_MS
    from railmath.hump.files.reader import read_study
    from railmath.hump.report.text import print_report

    study = read_study(source)
    if study.yard is None and (speed_ms is not None or plot is not None):
        raise InputError(f"{source}: holds only an approach ramp; --speed and --plot need a whole yard")
    check_outputs([study.path], figures=[plot])
    rating = trial = sizing = None
    if study.yard is not None:
        yard = replace(study.yard, set_together=False) if own_rules else study.yard
        for line in yard.warnings():
            warnings.warn(f"{source}, {line}", InputWarning, stacklevel=2)
        chosen_ms = study.humping_ms if speed_ms is None else speed_ms
        if chosen_ms is not None:
            require_between("the humping speed in m/s", chosen_ms, SLOWEST_HUMPING_MS, FASTEST_HUMPING_MS)
        with blaming(source):
            rating = hump.rate(yard, progress)
        trial = rating.trial if chosen_ms is None else hump.try_speed(yard, chosen_ms)
        sizing = None if chosen_ms is None else hump.size_retarders(yard, chosen_ms, progress)
    record = _record(study, rating, trial, sizing)
    if plot is not None and trial is not None:
        from railmath.hump.plots import plot_trial
        from railmath.plots.style import save_figure

        save_figure(plot_trial(trial, units=units), plot, inputs=[study.path])
    if as_json:
        print_json(record)
    else:
        print_report(record, rating, units)
    if rating is not None and trial is rating.trial and rating.greatest_ms is None:
        raise NegativeResult(f"{source}: no humping speed is safe; {rating.limit.text(units)}")
    if trial is not None and not trial.safe:
        speed = units.text("humping_ms", trial.humping_ms, 2)
        raise NegativeResult(f"{source}: at {speed} {trial.faults[0].text(units)}")
    if record["start"] and not record["start"]["runs_on"]:
        raise NegativeResult(f"{source}: the train on the approach ramp does not start")


def _record(study: "Study", rating: "Rating | None", trial: "Trial | None", sizing: "Sizing | None") -> dict[str, Any]:
    from railmath import hump
    from railmath.examples import examples
    from railmath.hump.report.records import rating_record, sizing_record, start_record, trial_record

    record: dict[str, Any] = {"name": study.name, "assumed": study.assumed, "fitted": study.fitted}
    record["start"] = None if study.approach is None else start_record(hump.start(study.approach))
    if rating is None or trial is None:
        return record
    record |= rating_record(rating) | trial_record(trial) | {"capacity": None}
    record["retarder_lengths"] = None if sizing is None else sizing_record(sizing)
    if study.traffic is None:
        return record
    safe_ms = trial.humping_ms if trial.safe else rating.greatest_ms
    if safe_ms is not None:
        layout = "single" if study.traffic.double is None else "double"
        record["capacity"] = {"layout": layout, **asdict(hump.capacity(study.traffic, safe_ms))}
    if study.path.stem.startswith("profile-iii") and study.path.resolve() in map(
        Path.resolve, examples("yards").values()
    ):
        from railmath.hump.report.leibbrand import REMARKS, compare

        rows = compare(trial.yard, study.traffic, rating)
        record["remark"] = REMARKS[study.path.stem]
        record["leibbrand"] = [asdict(row) | {"difference_percent": row.difference_percent} for row in rows]
    return record
