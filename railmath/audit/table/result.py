"""What the audit of a table finds."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import Any, Literal

from railmath.audit.table.notation import Decimals, Notation, decimals
from railmath.audit.verdict import Check, Verdict

__all__ = ["Bias", "CellCheck", "Explanation", "Fit", "Pattern", "Slip", "TableAudit", "Tracker"]

Tracker = Callable[[Sequence[Any], str], Iterable[Any]]
"""Goes through the items of a named stage of the work, as a progress bar does."""

_SIZES = {0: "0", 1: "1", 2: "2", 3: "3–9", 10: "10–99", 100: "100–999", 1000: "1000 or more"}
_WEIGHTS = {
    Verdict.DISCREPANCY: 0,
    Verdict.CARRIED: 1,
    Verdict.UNCHECKABLE: 2,
    Verdict.APPROXIMATE: 3,
    Verdict.ROUNDING: 4,
}


class Slip(StrEnum):
    """The simple ways in which a number goes wrong, the most telling first."""

    ADDED_UP = "the rounding of the inputs and the method's error together"
    SIGN = "lost sign"
    DECIMAL_POINT = "slipped decimal point"
    SWAP = "swapped digits"
    NEIGHBOUR = "neighbouring value"
    CUT = "cut off instead of rounded"
    DIGIT = "one wrong digit"
    OMISSION = "a digit left out"
    COLUMN = "whole column off"
    ARGUMENT = "misprinted argument"
    SHIFT = "shifted rows"
    INTERPOLATED = "interpolated"
    RAISED = "rounded up throughout"


@dataclass(frozen=True)
class Explanation:
    """A candidate: a slip that would turn a sound number into the printed one. It fits; it is not proved."""

    kind: Slip
    text: str
    intended: str | None = None
    """The sound number, where the slip points to one."""


@dataclass(frozen=True, kw_only=True)
class CellCheck(Check):
    """The check of one cell."""

    row: int
    """1 is the first row under the header."""
    column: str
    """The name that the formula gives it."""
    position: int
    """The index of its column in the table, from 0."""
    explanations: tuple[Explanation, ...] = ()
    written: str = ""
    """The cell as it stands in the table."""
    value: float | None = None
    """The printed number as the formula's: 3.5 for ``3½``."""
    units_off: int | None = None
    """Printed less rightly rounded, in units of the last printed place."""
    at: str = ""
    """The printed arguments that find the cell in the source: ``arc = 77``."""
    footnote: str = ""
    gap: float | None = field(default=None, repr=False)
    notation: Notation | None = field(default=None, repr=False)
    digits: Decimal | None = field(default=None, repr=False)
    """The recomputed value to 200 digits, where a double was not enough."""

    @property
    def computed_text(self) -> str:
        """The recomputed value in the table's notation, a little finer than the printed one."""
        if self.computed is None or self.notation is None:
            return super().computed_text
        if (
            self.digits is None
            and isinstance(self.notation, Decimals)
            and self.notation is decimals(self.notation.places)
        ):
            return f"{self.computed:z.{max(self.notation.places, 0) + 2}f}"
        return self.notation.finer(Decimal(repr(self.computed)) if self.digits is None else self.digits)

    @property
    def deviation(self) -> float | None:
        """Printed less recomputed."""
        return self.gap

    @property
    def deviation_text(self) -> str:
        return "" if self.gap is None else f"{self.gap:+z.3g}"

    @property
    def relative_deviation(self) -> float | None:
        return self.gap / abs(self.computed) if self.computed and self.gap is not None else None


@dataclass(frozen=True)
class Pattern:
    """A candidate for a fault that is not a slip in one result."""

    column: str
    kind: Slip
    """Cut off, rounded up, shifted rows, interpolated, or a misprinted argument."""
    checks: tuple[str, ...]
    """The ids of the discrepancies that it accounts for."""
    text: str


@dataclass(frozen=True)
class Fit:
    """A constant that was found from the table."""

    name: str
    value: float
    """What the cells are judged with: the simplest number that leaves the sound ones sound, or else the estimate."""
    estimate: float
    """By least squares, without the outliers."""
    uncertainty: float
    """One standard error of the estimate."""
    cells: int
    used: int
    """How many of the cells the estimate rests on."""
    text: str


@dataclass(frozen=True)
class Bias:
    """A candidate for why a column is off as a whole."""

    column: str
    kind: Literal["factor", "offset", "constant"]
    value: float
    """The factor or offset that turns recomputed into printed values, or the constant as the author had it."""
    low: float
    high: float
    """With ``low``, the values that fit; or, if there is scatter, the range of the cells' own values."""
    cells: int
    fitting: int
    """How many of the cells are sound once this is allowed for."""
    scatter: float | None
    """The mean relative gap that is left, if the printed digits and the method do not cover it."""
    text: str
    constant: str | None = None


@dataclass(frozen=True, repr=False)
class TableAudit:
    """The checks of a table in its own order, and what may be wrong with whole columns."""

    checks: tuple[CellCheck, ...]
    """One for each cell that a formula gives, in the table's own order."""
    biases: tuple[Bias, ...]
    """Candidates for why a whole column is off, such as a common factor or another value of a constant."""
    patterns: tuple[Pattern, ...] = field(default=(), kw_only=True)
    """Candidates for faults that are no slip in a single result."""
    fits: tuple[Fit, ...] = field(default=(), kw_only=True)
    """The constants that were fitted to the table because they were not given."""

    def counts(self) -> dict[Verdict, int]:
        """The number of checks with each verdict."""
        counted = Counter(check.verdict for check in self.checks)
        return {verdict: counted[verdict] for verdict in Verdict}

    @property
    def discrepancies(self) -> tuple[CellCheck, ...]:
        """The checks whose printed number is wrong, and not merely carried from an earlier fault."""
        return tuple(check for check in self.checks if check.verdict is Verdict.DISCREPANCY)

    @property
    def worst_first(self) -> tuple[CellCheck, ...]:
        """All checks: discrepancies before the other verdicts, and within each the most units off first."""
        return tuple(
            sorted(
                self.checks, key=lambda c: (_WEIGHTS.get(c.verdict, 5), -abs(c.units_off or 0), bool(c.explanations))
            )
        )

    def sizes(self) -> dict[str, int]:
        """The number of recomputed cells by the units of the last place that they are off."""
        ends, names = list(_SIZES), list(_SIZES.values())
        counted = Counter(bisect_right(ends, abs(c.units_off)) - 1 for c in self.checks if c.units_off is not None)
        return {name: counted[index] for index, name in enumerate(names)}

    @property
    def passed(self) -> bool:
        """Whether no cell is a discrepancy."""
        return not self.discrepancies

    @property
    def summary(self) -> str:
        """Such as ``6 checks: 4 exact, 2 discrepancy``."""
        counted = ", ".join(f"{count} {verdict}" for verdict, count in self.counts().items() if count)
        return f"{len(self.checks)} check{'s' if len(self.checks) != 1 else ''}: {counted}"

    def __repr__(self) -> str:
        return f"<{self.summary}>"
