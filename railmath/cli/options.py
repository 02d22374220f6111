"""Options that the commands share. Numbers are finite and take a decimal comma::

def command(
    load_t: Annotated[float | None, number_option("--load", "Mass of the load.", "T", sign="non-negative")] = None,
    speeds: Annotated[Sequence[float], numbers_option("--speeds", "Speeds.", "KMH")] = (25, 20),
    decimal: DecimalOption = None,
    as_json: JsonOption = False,
) -> None: ...
"""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal, TypeVar

import typer

from railmath.errors import InputError
from railmath.files.numbers import DecimalMark, parse_number
from railmath.files.tables import parse_clock, parse_gradient
from railmath.files.text import quoted

__all__ = [
    "DecimalOption",
    "JsonOption",
    "clock_option",
    "gradient_option",
    "number_option",
    "numbers_option",
    "parse_numbers",
]

Sign = Literal["any", "positive", "non-negative"]
T = TypeVar("T")

JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON alone, at full precision.")]
DecimalOption = Annotated[
    DecimalMark | None,
    typer.Option("--decimal", case_sensitive=False, help="The table's decimal mark, where 1.250 is ambiguous."),
]


def number_option(name: str, help: str, metavar: str = "NUMBER", *, sign: Sign = "any") -> Any:
    """An option for one ``float``."""
    return _option(name, help, metavar, lambda text: _signed(parse_number(text), sign))


def numbers_option(name: str, help: str, metavar: str = "NUMBERS", *, sign: Sign = "any") -> Any:
    """An option for several numbers in one word (see ``parse_numbers``); annotate it as ``Sequence[float]``."""
    return _option(name, help, metavar, lambda text: tuple(_signed(number, sign) for number in parse_numbers(text)))


def gradient_option(name: str, help: str, metavar: str = "PERMILLE") -> Any:
    """An option for a gradient in ‰, given as 2,5 or 0.25% or 1:400."""
    return _option(name, help, metavar, parse_gradient)


def clock_option(name: str, help: str, metavar: str = "TIME") -> Any:
    """An option for a time of day, in seconds after midnight."""
    return _option(name, help, metavar, parse_clock)


def parse_numbers(text: str) -> tuple[float, ...]:
    """Numbers separated by semicolons or spaces, or by commas where those cannot be decimal commas.

    >>> parse_numbers("12,5; 20"), parse_numbers("10,20,30"), parse_numbers("12.5,20"), parse_numbers("12,5")
    ((12.5, 20.0), (10.0, 20.0, 30.0), (12.5, 20.0), (12.5,))
    """
    words = re.split(r",?\s+|;", text.strip())
    if len(words) == 1 and (text.count(",") > 1 or "." in text):
        words = text.split(",")
    elif len(words) == 1 and (pair := re.fullmatch(r"([-+]?[1-9][0-9]*),([1-9][0-9]+)", words[0])):
        first, second = pair.groups()
        raise InputError(f"'{text}' may be one number or two; write {first}.{second} or '{first} {second}'")
    numbers = tuple(parse_number(word) for word in words if word)
    if not numbers:
        raise InputError("needs at least one number")
    return numbers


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
