"""Numbers as they stand on the page."""

import re
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from railmath.audit.interval import Interval
from railmath.wording import did_you_mean

__all__ = ["Method", "Printed", "read_printed"]

_PLAIN_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?")


class Method(StrEnum):
    """How the author came by a number."""

    GIVEN = "given"
    """An input that is exact as stated: a chosen speed, a constant of a law."""
    MEASURED = "measured"
    """An input that was rounded for printing."""
    CALCULATION = "calculation"
    """A result worked out in full, which must be right to its last digit."""
    SLIDE_RULE = "slide_rule"
    """A result worked on a slide rule, which is usually allowed 0.5 %."""
    CHART = "chart"
    """A value read off a chart, which is usually allowed 3 %."""

    @property
    def is_input(self) -> bool:
        """Whether such a number is stated and not worked out, so that there is nothing to check."""
        return self in (Method.GIVEN, Method.MEASURED)

    @property
    def precision(self) -> float:
        """The relative error that the method allows, as a fraction."""
        return {Method.SLIDE_RULE: 0.005, Method.CHART: 0.03}.get(self, 0.0)


@dataclass(frozen=True)
class Printed:
    """A number with exactly its printed digits, its place in the source and the author's method.

    >>> Printed("Z", "3.00", "table I").interval
    Interval(low=2.995, high=3.005)
    """

    id: str
    """Its name within the paper, by which checks and findings refer to it."""
    text: str
    """The printed digits with a decimal point, such as ``"3.00"``; trailing zeros count."""
    where: str
    """Its place in the source, such as a page or a table."""
    method: Method = Method.CALCULATION
    """How the author came by it, which decides the error that it is allowed."""

    def __post_init__(self) -> None:
        if not _PLAIN_DECIMAL.fullmatch(self.text):
            raise ValueError(f"{self.id}: {self.text!r} is not a number with a decimal point and no plus sign")

    @property
    def value(self) -> float:
        """The digits as a number, in the unit in which the source prints it."""
        return float(self.text)

    @property
    def decimals(self) -> int:
        """How many digits follow the decimal point."""
        return len(self.text.partition(".")[2])

    @property
    def half_unit(self) -> float:
        """Half a unit of the last printed digit."""
        return 0.5 * 10.0**-self.decimals

    @property
    def interval(self) -> Interval:
        """The values that round to these digits."""
        return Interval(self.value - self.half_unit, self.value + self.half_unit)


def read_printed(path: Path) -> list[Printed]:
    """Read a paper's numbers from a table with the columns ``id,printed,method,where``, as any spreadsheet saves it."""
    from railmath.files.tables import Column, read_table
    from railmath.files.text import quoted

    columns = [Column("id", kind="text"), Column("printed"), Column("method", kind="text")]
    table = read_table(path, [*columns, Column("where", kind="text", blank=True)], free=True)
    methods = [method.value for method in Method]
    numbers = []
    for row in table.rows:
        method = re.sub(r"[ -]", "_", row["method"].casefold())
        if method not in methods:
            mend = did_you_mean(method, methods, f"choose from {', '.join(methods)}")
            raise table.error(row, "method", f"{row['method']!r} is no method; {mend}")
        digits, rest = table.printed(row, table.found["printed"])
        if rest:
            written = quoted(row.cell(table.found["printed"]).text)
            raise table.error(row, "printed", f"{written} is no plain decimal number; write it as one, without a unit")
        numbers.append(Printed(row["id"], f"{digits:f}", row["where"] or "", Method(method)))
    return numbers
