"""Options that the commands share. A metavar that is a unit (T, KMH, M, M/S, S, ...) lets the user write any other::

def command(
    load_t: Annotated[float | None, number_option("--load", "Mass of the load.", "T", sign="non-negative")] = None,
    speeds: Annotated[Sequence[float], numbers_option("--speeds", "Speeds.", "KMH")] = (25, 20),
    decimal: DecimalOption = None,
    as_json: JsonOption = False,
) -> None: ...
"""

import warnings
from collections.abc import Callable
from contextvars import ContextVar
from typing import Annotated, Any, Literal, TypeVar

import typer

from railmath.errors import InputError, InputWarning
from railmath.files.numbers import DecimalMark, parse_number
from railmath.files.quantities import measure_of, names_unit, number_words, parse_quantity, quantity_words
from railmath.files.quantities.forms import is_ratio
from railmath.files.text import heading_key, quoted
from railmath.units import UnitSystem

__all__ = [
    "DecimalOption",
    "JsonOption",
    "UnitsOption",
    "clock_option",
    "gradient_option",
    "number_option",
    "numbers_option",
    "option_value",
    "parse_numbers",
]

Sign = Literal["any", "positive", "non-negative"]
T = TypeVar("T")

JsonOption = Annotated[bool, typer.Option("--json", help="Print the result as JSON, at full precision.")]
DecimalOption = Annotated[
    DecimalMark | None,
    typer.Option("--decimal", case_sensitive=False, help="The table's decimal mark, where 1.250 is ambiguous."),
]

_SYSTEMS = {"si": "metric", "uk": "british", "imperial": "british", "us": "american"}
_shown_in = ContextVar("shown_in", default=UnitSystem.METRIC)


def _unit_system(text: str) -> UnitSystem:
    try:
        return UnitSystem(_SYSTEMS.get(text.casefold(), text.casefold()))
    except ValueError:
        raise typer.BadParameter(f"{quoted(text)} is no system of units; give metric, british or american") from None


def _remember(context: typer.Context, units: UnitSystem) -> UnitSystem:
    _shown_in.set(units)
    context.call_on_close(lambda: _shown_in.set(UnitSystem.METRIC))
    return units


UnitsOption = Annotated[
    UnitSystem,
    typer.Option(
        "--units",
        metavar="SYSTEM",
        parser=_unit_system,
        callback=_remember,
        is_eager=True,
        help="Show the results in metric, british or american units. JSON and CSV stay metric.",
    ),
]


def option_value(option: str, text: str, name: str) -> float:
    """The quantity in an option, in the unit in which ``name`` ends."""
    value, shown_in = parse_quantity(text, measure_of(name), place=option), _shown_in.get()
    if value and not (names_unit(text) or is_ratio(text)) and shown_in.unit(name) != UnitSystem.METRIC.unit(name):
        message = (
            f"{option}: {quoted(text)} is read in {UnitSystem.METRIC.unit(name)}, whatever --units shows; "
            f"write its unit, as in '{text} {shown_in.unit(name)}'"
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    return value


def number_option(name: str, help: str, metavar: str = "NUMBER", *, sign: Sign = "any") -> Any:
    """An option for one ``float``, in the unit of the metavar."""
    quantity = f"value_{heading_key(metavar)}"
    return _option(name, help, metavar, lambda text: _signed(option_value(name, text, quantity), sign))


def numbers_option(name: str, help: str, metavar: str = "NUMBERS", *, sign: Sign = "any") -> Any:
    """An option for several numbers in one word (see ``parse_numbers``); annotate it as ``Sequence[float]``."""
    quantity = f"value_{heading_key(metavar)}"

    def parse(text: str) -> tuple[float, ...]:
        words = quantity_words(text, measure_of(quantity))
        return tuple(_signed(option_value(name, word, quantity), sign) for word in words)

    return _option(name, help, metavar, parse)


def gradient_option(name: str, help: str, metavar: str = "PERMILLE") -> Any:
    """An option for a gradient in ‰, given as 2,5 or 0.25% or 1:400 or '1 in 400 F'."""
    return _option(name, help, metavar, lambda text: option_value(name, text, "gradient_permille"))


def clock_option(name: str, help: str, metavar: str = "TIME") -> Any:
    """An option for a time of day, in seconds after midnight."""
    from railmath.files.tables import parse_clock

    return _option(name, help, metavar, parse_clock)


def parse_numbers(text: str) -> tuple[float, ...]:
    """Numbers separated by semicolons or spaces, or by commas where those cannot be decimal commas.

    >>> parse_numbers("12,5; 20"), parse_numbers("10,20,30"), parse_numbers("12.5,20"), parse_numbers("12,5")
    ((12.5, 20.0), (10.0, 20.0, 30.0), (12.5, 20.0), (12.5,))
    """
    return tuple(map(parse_number, number_words(text)))


def _signed(number: float, sign: Sign) -> float:
    if (sign != "any" and number < 0) or (sign == "positive" and number == 0):
        raise InputError(f"{quoted(f'{number:g}')} is {'negative' if number else 'zero'}; give a {sign} number")
    return number


def _option(name: str, help: str, metavar: str, parse: Callable[[str], T]) -> Any:
    def parser(value: str | T) -> T:
        if not isinstance(value, str):
            return value  # the default
        try:
            return parse(value)
        except InputError as error:
            raise typer.BadParameter(str(error)) from None

    return typer.Option(name, help=help, metavar=metavar, parser=parser)
