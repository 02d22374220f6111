"""``railmath sweep``: running time against load, and the heaviest load."""

import math
from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from typing import Annotated

import numpy as np
import typer

from railmath.cli.options import JsonOption, UnitsOption, number_option, numbers_option
from railmath.cli.outputs import check_outputs, input_files
from railmath.cli.terminal import print_json, print_table, progress, say
from railmath.errors import InputError, NegativeResult
from railmath.round_numbers import round_step
from railmath.running import Runaway, heaviest_load_t, sweep
from railmath.running.command import journey, models
from railmath.running.report import sweep_table
from railmath.units import UnitSystem

__all__ = ["command"]

_MOST_LOADS = 100_000
_USUAL_STEPS = 20
_USUAL_LOAD_PER_TRACTION_T = 50


def command(
    *,
    train_source: journey.TrainArgument,
    line_source: journey.LineArgument,
    time_s: Annotated[
        float | None,
        typer.Option(
            "--time",
            metavar="S",
            parser=journey.duration_s,
            help="Also find the heaviest load that keeps this time: 900 or 15:00.",
        ),
    ] = None,
    loads_t: Annotated[
        Sequence[float] | None,
        numbers_option("--loads", "Try just these loads: '100 250 400'.", "T", sign="non-negative"),
    ] = None,
    min_load_t: Annotated[
        float | None, number_option("--min-load", "First load; by default 0.", "T", sign="non-negative")
    ] = None,
    max_load_t: Annotated[
        float | None,
        number_option(
            "--max-load", "Last load; by default the first at which the train stalls.", "T", sign="non-negative"
        ),
    ] = None,
    step_t: Annotated[
        float | None, number_option("--step", "Step between loads; by default a round one.", "T", sign="positive")
    ] = None,
    spread_mass: models.SpreadMassOption = False,
    route: journey.RouteOptions,
    train_options: journey.TrainOptions,
    line_options: journey.LineOptions,
    csv: journey.CsvOption = None,
    plot: journey.PlotOption = None,
    units: UnitsOption = UnitSystem.METRIC,
    as_json: JsonOption = False,
) -> None:
    """Find the heaviest load that a train can take over a line.

    The table gives the running time for each load. With --time, the command also finds the heaviest load that keeps
    that time. The exit status is 1 if the train fails even without a load.

    \b
    Examples:
      railmath sweep klein klein --time 15:00
      railmath sweep banked-goods incline --step 50 --plot sweep.svg
    """
    if loads_t is not None and (min_load_t, max_load_t, step_t) != (None, None, None):
        raise InputError("--loads names the loads itself; leave out --min-load, --max-load and --step")
    inputs = input_files(trains=[train_source, *train_options.files], lines=[line_source, *line_options.files])
    check_outputs(inputs, csv, figures=[plot])
    train = train_options.read(train_source)
    line = route.along(line_options.read(line_source))

    clearing_t = keeping_t = failure = None
    try:
        clearing_t = heaviest_load_t(train, line, **route.ends, spread_mass=spread_mass)
        keeping_t = (
            None if time_s is None else heaviest_load_t(train, line, time_s, **route.ends, spread_mass=spread_mass)
        )
    except NegativeResult as result:
        failure = result
    if loads_t is None:
        usual_last_t = min(clearing_t or 0.0, _USUAL_LOAD_PER_TRACTION_T * train.traction_mass_t)
        # Round numbers of the tons that are shown, unless the loads go into a file.
        ton_t = 1.0 if as_json or csv else 1 / units.converted("load_t", 1.0)
        loads_t = _even_loads(min_load_t or 0.0, max_load_t, step_t, usual_last_t, ton_t)
    ticks = progress(range(len(loads_t)), "Sweeping")
    times_s = sweep(
        train,
        line,
        loads_t,
        **route.ends,
        spread_mass=spread_mass,
        progress=lambda done: deque(islice(ticks, done), maxlen=0),
    )
    next(ticks, None)  # lets the bar end, and vanish
    table = sweep_table(loads_t, times_s).shown_in(units)

    notices = [models.length_notice(train)]
    if not spread_mass:
        comparison = models.SpreadComparison(train, line, route.ends)
        notices = [comparison.of_heaviest_load(clearing_t), comparison.of_sweep(loads_t, times_s.tolist())]
        if time_s is not None:
            notices.append(comparison.of_heaviest_load(keeping_t, time_s))
    # With real brakes it may be these that set the limit, and then "stalls" would be the wrong word.
    verb = "fails" if train.brakes else "stalls"
    if train.brakes and clearing_t is not None and clearing_t < math.inf:
        with suppress(InputError):
            beyond = models.outcome_of(
                train.with_load(math.floor(10 * clearing_t + 1) / 10), line, route.ends, spread_mass
            )
            notices.append(f"the brakes set the heaviest load: {beyond}" if isinstance(beyond, Runaway) else None)

    if csv:
        table.write_csv(csv, inputs=inputs)
    if plot:
        from railmath.plots.style import save_figure
        from railmath.running.plots.runs import plot_sweep

        kept = (keeping_t, time_s) if time_s and keeping_t is not None and math.isfinite(keeping_t) else None
        figure = plot_sweep(
            loads_t,
            times_s,
            clearing_load_t=clearing_t,
            kept=kept,
            title=f"{train.name} on {line.name}",
            failure=verb,
            units=units,
        )
        save_figure(figure, plot, inputs=inputs)
    if as_json:
        print_json(
            {
                "train": train.name,
                "line": line.name,
                "runs": table.records(),
                "clears_line": _answer(clearing_t),
                "keeps_time": None if time_s is None else {"running_time_s": time_s, **_answer(keeping_t)},
                "spread_mass": spread_mass,
                "notices": [notice for notice in notices if notice],
            }
        )
    else:
        say(f"{train.name} on {line.name}{', with spread mass' if spread_mass else ''}\n")
        print_table(
            table.headings, [[load, time.replace("stalls", verb)] for load, time in table.shown_rows()], left=()
        )
        say()
        _say_heaviest("clears the line", clearing_t, units)
        if time_s is not None:
            _say_heaviest(f"keeps {time_s:.10g} s", keeping_t, units)
    models.warn(notices)
    if failure is not None:
        raise failure


def _even_loads(
    first_t: float, last_t: float | None, step_t: float | None, usual_last_t: float, ton_t: float
) -> list[float]:
    """Without a last load, the steps go on to the first beyond the usual one, so that a stall shows."""
    if last_t is not None and last_t < first_t:
        raise InputError(f"--max-load {last_t:g} is less than --min-load {first_t:g}; swap them")
    span_t = max(usual_last_t - first_t, 0.0) if last_t is None else last_t - first_t
    if not span_t:
        return [first_t]
    if step_t is None:
        step_t = round_step(span_t / ton_t / _USUAL_STEPS) * ton_t
    if span_t / step_t > _MOST_LOADS:
        raise InputError(f"steps of {step_t:g} t make more than the limit of {_MOST_LOADS} loads; give a larger --step")
    loads_t = np.round(first_t + step_t * np.arange(math.ceil(span_t / step_t - 1e-9) + 1), 9)
    return [float(load_t) for load_t in np.minimum(loads_t, math.inf if last_t is None else last_t)]


def _answer(load_t: float | None) -> dict[str, object]:
    """JSON has null both for "no load will do" and for "any will", so a flag tells them apart."""
    return {"heaviest_load_t": load_t, "any_load": load_t == math.inf}


def _say_heaviest(deed: str, load_t: float | None, units: UnitSystem) -> None:
    if load_t == math.inf:
        say(f"Any load {deed}", "bold")
    elif load_t is not None:
        load = math.floor(10 * units.converted("load_t", load_t)) / 10
        say(f"Heaviest load that {deed}: {load:.1f} {units.unit('load_t')}", "bold")
