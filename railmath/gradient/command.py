"""``railmath gradient``: Bräuler's cheapest and fastest gradient."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from railmath.cli.options import JsonOption, UnitsOption, number_option, numbers_option, parse_numbers
from railmath.cli.outputs import check_outputs
from railmath.cli.terminal import print_json
from railmath.errors import InputError, NegativeResult, blaming
from railmath.examples import examples
from railmath.running.command import journey
from railmath.units import UnitSystem

if TYPE_CHECKING:
    from railmath.gradient import Locomotive, Resistance

__all__ = ["command"]

_SHIPPED = ", ".join([*examples("locomotives"), "klein", *examples("trains")])
_LAW = "a law's name, or a and c of a + c·V² in ‰, as '2.5 0.00052'"


def _amount(name: str, help: str, metavar: str = "NUMBER") -> Any:
    return number_option(name, help, metavar, sign="non-negative")


def command(
    *,
    source: Annotated[
        str | None,
        typer.Argument(metavar="LOCOMOTIVE", help=f"A locomotive or train as YAML or JSON, or one of {_SHIPPED}."),
    ] = None,
    speeds_kmh: Annotated[
        Sequence[float] | None,
        numbers_option("--speeds", "Speeds for the cheapest gradient: '20 30 40'.", "KMH", sign="positive"),
    ] = None,
    loads_t: Annotated[
        Sequence[float] | None,
        numbers_option("--load", "Loads for the fastest gradient: '200 400'.", "T", sign="non-negative"),
    ] = None,
    adhesion: Annotated[
        float | None,
        _amount("--adhesion", "The greatest pull as a share of the weight on the driving wheels, such as 0.15."),
    ] = None,
    adhesive_mass_t: Annotated[float | None, _amount("--adhesive-mass", "Mass on the driving wheels.", "T")] = None,
    heating_surface_m2: Annotated[
        float | None, _amount("--heating-surface", "The boiler's heating surface H.", "M2")
    ] = None,
    gamma: Annotated[
        float | None, _amount("--gamma", "γ, where the boiler gives (γ + δ·V)·H metric horsepower; by default 2.")
    ] = None,
    delta: Annotated[float | None, _amount("--delta", "δ of that law; by default 0.05.")] = None,
    engine_t: Annotated[float | None, _amount("--engine-mass", "Mass of the engine.", "T")] = None,
    tender_t: Annotated[float | None, _amount("--tender-mass", "Mass of the tender.", "T")] = None,
    max_speed_kmh: Annotated[float | None, _amount("--max-speed", "Top speed.", "KMH")] = None,
    engine_resistance: Annotated[
        str | None, typer.Option(metavar="LAW", help=f"The engine's resistance: {_LAW}.")
    ] = None,
    load_resistance: Annotated[str | None, typer.Option(metavar="LAW", help="The same for wagons and tender.")] = None,
    train_resistance: Annotated[
        str | None,
        typer.Option(
            metavar="LAW", help="One law for the whole train in the fastest climb; or 'separate' for the two above."
        ),
    ] = None,
    cost_per_km: Annotated[
        float | None,
        _amount("--cost-per-km", "a, where a kilometre at the tractive effort Z costs a + b·Z; by default 50."),
    ] = None,
    cost_per_force_km: Annotated[
        float | None, _amount("--cost-per-force-km", "b of that cost, with Z in tonnes-force; by default 24.")
    ] = None,
    currency: Annotated[
        str | None, typer.Option(metavar="NAME", help="The unit of a and b; by default Pf (pfennigs).")
    ] = None,
    train_options: journey.TrainOptions,
    plot: journey.PlotOption = None,
    units: UnitsOption = UnitSystem.METRIC,
    as_json: JsonOption = False,
) -> None:
    """Find the cheapest and the fastest gradient for a climb.

    This is Bräuler's method, for any locomotive. Name a file or an example, or describe a steam engine by
    --heating-surface and --engine-mass. Options take the place of what the file says. The exit status is 1 if the
    engine can take no load at any of the speeds.

    \b
    Examples:
      railmath gradient braeuler --plot hyperbolas.svg
      railmath gradient klein --load 400 --adhesion 0.15 --adhesive-mass 55
      railmath gradient --heating-surface 150 --engine-mass 60 --tender-mass 40 --max-speed 70
    """
    from railmath.gradient import Boiler, Locomotive, survey
    from railmath.gradient.files import locomotive_path, read_locomotive
    from railmath.gradient.report import print_survey, survey_record

    path = None if source is None else locomotive_path(source)
    inputs = [*([path] if path else []), *train_options.files]
    check_outputs(inputs, figures=[plot])
    if source is not None:
        locomotive = read_locomotive(source, **train_options.choice)
    elif any(train_options.choice.values()):
        raise InputError("--train-id, --formation and --vehicles choose from a file; name the file")
    elif heating_surface_m2 is None or engine_t is None:
        raise InputError(f"give a locomotive's file, an example ({_SHIPPED}), or --heating-surface and --engine-mass")
    else:
        locomotive = Locomotive(traction=Boiler(heating_surface_m2), engine_t=engine_t)

    changes = _given(engine_t=engine_t, tender_t=tender_t, max_speed_kmh=max_speed_kmh, speeds_kmh=speeds_kmh)
    changes |= _given(adhesion=adhesion, adhesive_mass_t=adhesive_mass_t)
    changes |= _given(cost_per_km=cost_per_km, cost_per_force_km=cost_per_force_km, currency=currency)
    if engine_resistance is not None:
        changes["engine_resistance"] = _resistance("--engine-resistance", engine_resistance)
    if load_resistance is not None:
        changes["load_resistance"] = _resistance("--load-resistance", load_resistance)
    if train_resistance is not None:
        is_dropped = train_resistance.lower() == "separate"
        changes["whole_train_resistance"] = None if is_dropped else _resistance("--train-resistance", train_resistance)
    boiler = _given(heating_surface_m2=heating_surface_m2, gamma=gamma, delta=delta)
    locomotive = _changed(locomotive, changes, boiler, loads_t)

    try:
        result = survey(locomotive)
    except NegativeResult as reason:
        if as_json:
            print_json(
                {"name": locomotive.name, "cheapest": [], "fastest": [], "meetings": [], "impossible": [str(reason)]}
            )
        raise
    if plot:
        from railmath.gradient.plots import plot_survey
        from railmath.plots.style import save_figure

        save_figure(plot_survey(result), plot, inputs=inputs)
    if as_json:
        print_json(survey_record(result))
    else:
        print_survey(result, units)


def _given(**options: object) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def _resistance(option: str, text: str) -> "Resistance":
    from railmath.gradient import Resistance

    with blaming(option):
        if text.strip()[:1].isalpha():
            return Resistance.named(text.strip())
        constant, *rest = parse_numbers(text)
        if len(rest) > 2:
            raise InputError("has too many terms; give 'constant quadratic' or 'constant linear quadratic'")
        return Resistance(constant, *[0.0, 0.0, *rest][-2:])


def _changed(
    locomotive: "Locomotive", changes: Mapping[str, Any], boiler: Mapping[str, float], loads_t: Sequence[float] | None
) -> "Locomotive":
    """The locomotive with the options applied. Speeds and masses of the file that no longer suit it are left out."""
    from railmath.gradient import Boiler

    if boiler:
        if not isinstance(locomotive.traction, Boiler):
            raise InputError(
                "this train has an effort curve of its own; leave out --heating-surface, --gamma and --delta"
            )
        changes = {"traction": replace(locomotive.traction, **boiler), **changes}
    top_kmh = changes.get("max_speed_kmh", locomotive.max_speed_kmh)
    own_t = changes.get("engine_t", locomotive.engine_t) + changes.get("tender_t", locomotive.tender_t)
    masses_t = locomotive.train_masses_t if loads_t is None else [own_t + load_t for load_t in loads_t]
    cases = {
        "speeds_kmh": tuple(speed for speed in locomotive.speeds_kmh if speed <= top_kmh),
        "train_masses_t": tuple(mass for mass in masses_t if mass >= own_t),
    }
    return replace(locomotive, **{**cases, **changes})
