"""What the audit of a table finds."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Literal

from railmath.audit.verdict import Check, Verdict

__all__ = ["Bias", "CellCheck", "Explanation", "Slip", "TableAudit", "Tracker"]

Tracker = Callable[[Sequence[Any], str], Iterable[Any]]
"""Goes through the items of a named stage of the work, as a progress bar does."""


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
    biases: tuple[Bias, ...]

    def counts(self) -> dict[Verdict, int]:
        """The number of checks with each verdict."""
        counted = Counter(check.verdict for check in self.checks)
        return {verdict: counted[verdict] for verdict in Verdict}

    @property
    def discrepancies(self) -> tuple[CellCheck, ...]:
        return tuple(check for check in self.checks if check.verdict is Verdict.DISCREPANCY)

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
