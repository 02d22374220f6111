"""``railmath fit``: Klein's law for a user's curve, and what its misfit costs."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from railmath.cli.options import JsonOption, number_option, numbers_option
from railmath.cli.outputs import check_outputs, input_files
from railmath.cli.terminal import print_json, print_table, say
from railmath.errors import InputError, InputWarning, NegativeResult, blaming
from railmath.examples import examples
from railmath.files.output import csv_text, write_file
from railmath.files.text import is_document
from railmath.fitting.files import read_curve
from railmath.fitting.misfit import Misfit, misfit_cost, run_by_curve, time_per_percent_s
from railmath.running import Line, Stall, Train
from railmath.running.command import journey

if TYPE_CHECKING:
    from railmath.fitting.curve import CurveFit
    from railmath.running.traction import EffortTable

__all__ = ["command"]

_FIT_ROWS = {
    "A": ("A", ".7g"),
    "B": ("B", ".7g"),
    "C": ("C", ".7g"),
    "alpha": ("α", ".7g"),
    "rms_kgf": ("rms residual [kgf]", ".1f"),
    "worst_kgf": ("worst residual [kgf]", "+z.1f"),
}
_COST_ROWS = {
    "running_time_s": ("running time [s]", ".3f"),
    "cost_s": ("more than by the curve [s]", "+z.3f"),
    "cost_percent": ("  the same [%]", "+z.3f"),
    "residual_cost_s": ("  owed to the residuals [s]", "+z.3f"),
}


def command(
    *,
    source: Annotated[
        str,
        typer.Argument(
            metavar="CURVE", help="A table of speed and tractive effort, a train that has one, or steam-curve."
        ),
    ],
    transition_kmh: Annotated[
        float | None,
        number_option(
            "--transition",
            "Fit from this speed upwards; by default from where the effort starts to fall.",
            "KMH",
            sign="positive",
        ),
    ] = None,
    through_kmh: Annotated[
        Sequence[float] | None,
        numbers_option("--points", "The speeds for the fit through four points: '35 60 85 110'.", "KMH"),
    ] = None,
    train_source: Annotated[
        str | None,
        typer.Option(
            "--train",
            metavar="TRAIN",
            help="Take mass, resistance and brakes from this train; by default from Klein's.",
        ),
    ] = None,
    line_source: Annotated[
        str, typer.Option("--line", metavar="LINE", help="The line on which the running times are compared.")
    ] = "klein",
    load_t: journey.LoadOption = None,
    train_options: journey.TrainOptions,
    line_options: journey.LineOptions,
    csv: Annotated[
        Path | None, typer.Option("--csv", metavar="FILE", help="Write the law's miss at each point as CSV.")
    ] = None,
    plot: journey.PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    """Fit Klein's formula to a locomotive's measured pull.

    His law for the tractive effort is Z = A·V^α + B·V² + C. It is fitted by least squares and, as he did, through four
    points. A train is then run over a line to show what each misfit costs in time. The exit status is 1 if it stalls.

    \b
    Examples:
      railmath fit steam-curve
      railmath fit steam-express --line valley --plot fit.svg
    """
    from railmath.fitting.curve import as_table

    trains = [source, train_source, *train_options.files]
    inputs = input_files(curves=[source], trains=trains, lines=[line_source, *line_options.files])
    check_outputs(inputs, csv, figures=[plot])
    is_train = is_document(Path(source)) or (source in ("klein", *examples("trains")) and not Path(source).is_file())
    if is_train and train_source:
        raise InputError(f"{source}: is a train already; leave out --train")
    train_source = source if is_train else train_source or "klein"
    train = train_options.loaded(train_source, load_t)
    line = line_options.read(line_source)
    curve = None if is_train else read_curve(source, decimal=line_options.decimal)
    with blaming(source):
        curve = curve or as_table(train.traction)
        fits = _fits(curve, transition_kmh, through_kmh)

    cost, misfits, failures = _costs(curve, fits, train, line)
    records = [_record(fit, misfits.get(fit.method)) for fit in fits]

    if csv:
        write_file(csv, csv_text(_residuals(fits)), inputs=inputs)
    if plot:
        from railmath.fitting.plots import plot_fit
        from railmath.plots.style import save_figure

        save_figure(plot_fit(curve, fits, misfits, title=f"Klein's law for {Path(source).name}"), plot, inputs=inputs)
    if as_json:
        print_json({"fits": records, "with_curve": cost, "stalls": failures, "residuals": _residuals(fits)})
    else:
        _print_report(fits, records, cost)
    if failures:
        raise NegativeResult("\n".join(failures))


def _fits(curve: EffortTable, transition_kmh: float | None, through_kmh: Sequence[float] | None) -> list[CurveFit]:
    from railmath.fitting.curve import four_point_fit, least_squares_fit

    fits = [least_squares_fit(curve, transition_kmh)]
    try:
        fits.append(four_point_fit(curve, transition_kmh, through_kmh))
    except InputError:
        if through_kmh is not None:
            raise
        message = "Klein's law passes through no four evenly spread points of this curve; choose others with --points"
        warnings.warn(message, InputWarning, stacklevel=2)
    return fits


def _costs(
    curve: EffortTable, fits: Sequence[CurveFit], train: Train, line: Line
) -> tuple[dict[str, Any] | None, dict[str, Misfit], list[str]]:
    """The run by the curve, the misfit of each method with which the train arrives, and a sentence for each stall."""
    try:
        cost = {
            "train": train.name,
            "line": line.name,
            "load_t": train.load_t,
            "running_time_s": run_by_curve(curve, train, line).running_time_s,
            "time_per_percent_s": time_per_percent_s(curve, train, line),
        }
    except Stall as stall:
        return None, {}, [f"by the curve itself, {stall}; for a cost in time choose another --load, --train or --line"]
    misfits, failures = {}, []
    for fit in fits:
        try:
            misfits[fit.method] = misfit_cost(curve, fit.law, train, line)
        except Stall as stall:
            failures.append(f"by the law from {fit.method}, though not by the curve, {stall}")
    return cost, misfits, failures


def _record(fit: CurveFit, misfit: Misfit | None) -> dict[str, Any]:
    return {
        "method": fit.method,
        **{key: getattr(fit.law, key) for key in ("A", "B", "C", "alpha", "transition_kmh", "adhesion_kgf")},
        **{key: getattr(fit, key) for key in ("through_kmh", "rms_kgf", "worst_kgf")},
        "running_time_s": misfit and misfit.with_law.running_time_s,
        **{key: misfit and getattr(misfit, key) for key in ("cost_s", "cost_percent", "residual_cost_s")},
    }


def _residuals(fits: Sequence[CurveFit]) -> list[dict[str, float]]:
    columns = {"speed_kmh": fits[0].speeds_kmh, "force_kgf": fits[0].forces_kgf}
    columns |= {f"{fit.method.replace(' ', '_')}_residual_kgf": fit.residuals_kgf for fit in fits}
    return [dict(zip(columns, map(float, row), strict=True)) for row in zip(*columns.values(), strict=True)]


def _shown(value: float | None, spec: str) -> str:
    return "stalls" if value is None else format(value, spec)


def _print_report(fits: Sequence[CurveFit], records: Sequence[dict[str, Any]], cost: dict[str, Any] | None) -> None:
    law, speeds_kmh = fits[0].law, fits[0].speeds_kmh
    points = f"{len(speeds_kmh)} points from {speeds_kmh[0]:g} to {speeds_kmh[-1]:g} km/h"
    say(f"Z = A·V^α + B·V² + C in kgf and km/h, for {points}")
    if len(fits) > 1:
        say(f"Klein's four points: {', '.join(f'{speed:g}' for speed in fits[1].through_kmh)} km/h")
    say()
    rows = _FIT_ROWS | (_COST_ROWS if cost else {})
    print_table(
        ["", *(fit.method for fit in fits)],
        [[label, *(_shown(record[key], spec) for record in records)] for key, (label, spec) in rows.items()],
    )
    if cost:
        say(f"\nTimes are for this effort in {cost['train']}, with {cost['load_t']:.6g} t on {cost['line']}.")
        say(f"By the curve itself the run takes {cost['running_time_s']:.3f} s.")
        say(f"1 % more effort at every speed would save {cost['time_per_percent_s']:.3f} s.")
    say("\nThe least-squares law for a train file:")
    constants = ", ".join(f"{key}: {records[0][key]:.10g}" for key in ("A", "B", "C", "alpha", "transition_kmh"))
    say(f"  klein: {{{constants}}}")
    if law.adhesion_kgf:
        say(f"  max_force_kgf: {law.adhesion_kgf:.6g}")
