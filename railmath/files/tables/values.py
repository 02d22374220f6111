"""The value in one cell. Errors name the cause and the mend; the caller adds the place."""

import re
from collections.abc import Callable
from decimal import Decimal

from railmath.errors import InputError
from railmath.files.numbers import plain_signs, split_number
from railmath.files.tables.columns import RATIO, Column, heading_key
from railmath.files.tables.grid import Cell
from railmath.files.text import quoted

__all__ = ["Splitter", "cell_value", "is_blank", "parse_clock", "parse_gradient", "unit_list"]

Splitter = Callable[[str], tuple[Decimal, str]]
"""Reads a number and its unit under a table's convention for decimals."""

_RATIO = re.compile(r"([-+]?) ?0?1 ?(?::|/|in|zu) ?(.+)")
_LEVEL = re.compile(r"[-+]?(∞|inf|oo)", re.IGNORECASE)
_CLOCK = re.compile(
    r"(?P<h>[0-9]{1,2})[:.,h](?P<m>[0-5][0-9])(?:[:.](?P<s>[0-5][0-9](?:[.,][0-9]+)?))?"
    r" ?(?:uhr|h|(?P<half>[ap])\.?m\.?)?"
)
_DURATION = re.compile(r"(?:([0-9]{1,3}):(?=[0-5][0-9]:))?([0-9]{1,4}):([0-5][0-9](?:[.,][0-9]+)?)")
_LAST_HOUR = 47  # timetables count on past midnight
_UNITS_LISTED = 5
_GRADIENT = Column("gradient", kind="gradient")


def is_blank(text: str) -> bool:
    """Whether a cell is empty, or holds the dash that printed tables put for nothing."""
    return not plain_signs(text).strip("-")


def unit_list(column: Column) -> str:
    """The column's chief units, for a message."""
    return ", ".join(list(column.known_units)[:_UNITS_LISTED])


def parse_clock(text: str) -> float:
    """Seconds after midnight. The hours may count on to 47.

    >>> parse_clock("16:03"), parse_clock("16.03"), parse_clock("4:03:30 pm")
    (57780.0, 57780.0, 57810.0)
    """
    match = _CLOCK.fullmatch(plain_signs(text).lower())
    if match is None or int(match["h"]) > (12 if match["half"] else _LAST_HOUR):
        raise InputError(f"{quoted(text)} is not a time of day; write it like 16:03, 16.03 or 16:03:30")
    hours = int(match["h"])
    if match["half"]:
        hours = hours % 12 + (12 if match["half"] == "p" else 0)
    return 3600 * hours + 60 * int(match["m"]) + float((match["s"] or "0").replace(",", "."))


def parse_gradient(text: str) -> float:
    """A gradient in ‰.

    >>> [parse_gradient(text) for text in ("2,5", "0.25 %", "1:400", "−1:400", "1:∞")]
    [2.5, 2.5, 2.5, -2.5, 0.0]
    """
    return _gradient(text, _GRADIENT, 1.0, split_number)


def cell_value(cell: Cell, column: Column, factor: float, split: Splitter) -> float | str | None:
    """The cell in the column's unit; ``factor`` belongs to the unit in the heading."""
    if is_blank(cell.text) or cell.text in column.blank_signs:
        if column.blank or not column.required:
            return None
        raise InputError("the value is missing; fill it in or delete the row")
    if column.kind == "text":
        return cell.text
    if column.kind == "clock":
        return parse_clock(_typed_clock(cell))
    text, split = (cell.text, split) if cell.stored is None else (cell.stored, split_number)
    if column.kind == "gradient":
        value = _gradient(text, column, factor, split)
    elif column.kind == "duration" and (match := _DURATION.fullmatch(plain_signs(text))):
        value = float(3600 * int(match[1] or 0) + 60 * int(match[2]) + Decimal(match[3].replace(",", ".")))
    else:
        value = _quantity(text, column, factor, split)
    if value < 0 and column.sign != "any":
        raise InputError(f"{quoted(cell.text)} is negative; enter a {column.sign} number")
    if value == 0 and column.sign == "positive":
        raise InputError(f"{quoted(cell.text)} is zero; enter a positive number")
    return value


def _typed_clock(cell: Cell) -> str:
    """A spreadsheet takes 16.30 for a number and drops its last zero."""
    if cell.stored is None:
        return cell.text
    hours, _, minutes = cell.stored.partition(".")
    return f"{hours}.{minutes:0<2}"


def _quantity(text: str, column: Column, factor: float, split: Splitter) -> float:
    number, unit = split(text)
    if unit:
        # Punctuation counts for nothing in a key, but "5 -" and "5 m?" are not quantities.
        own = column.factors.get(heading_key(unit)) if unit[0].isalpha() or unit[0] in "%‰" else None
        if own is None or own == RATIO:
            units = f" or with one of the units {unit_list(column)}" if column.known_units else ""
            raise InputError(f"{quoted(text)} is not a number; write the number alone{units}")
        factor = own
    # In decimal arithmetic 8.2 km is exactly 8200 m.
    return float(number if factor == 1 else number * Decimal(repr(factor)))


def _gradient(text: str, column: Column, factor: float, split: Splitter) -> float:
    plain = plain_signs(text)
    ratio = _RATIO.fullmatch(plain)
    if ratio is None and factor != RATIO:
        return _quantity(text, column, factor, split)
    sign, run_text = ratio.groups() if ratio else ("", plain)
    if _LEVEL.fullmatch(run_text):
        return 0.0
    run, rest = split(run_text)
    if rest or (ratio and not run):
        raise InputError(f"{quoted(text)} is not a gradient; write it like 2.5, 0.25 % or 1:400, and 0 for level")
    return float((-1000 if sign == "-" else 1000) / run) if run else 0.0
