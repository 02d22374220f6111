"""The rules that turn a printed and a recomputed number into a verdict."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from railmath.audit.interval import Interval
from railmath.audit.printed import Method, Printed
from railmath.markup import ShownAsTable

__all__ = ["Check", "Verdict", "judge"]

# Binary floating point cannot hold a decimal tie such as 5.0625 ± 0.0005 exactly.
_FLOAT_NOISE = 1e-13


class Verdict(StrEnum):
    """What a check found. The first rule that applies decides."""

    EXACT = "exact"
    """The recomputed value rounds to the printed digits."""
    ROUNDING = "rounding"
    """The printed number follows once the rounding of its inputs is carried through."""
    APPROXIMATE = "approximate"
    """It lies within the precision of the author's method, or within a stated tolerance."""
    CARRIED = "carried"
    """It is wrong, but follows rightly from an earlier discrepancy."""
    DISCREPANCY = "discrepancy"
    """It is wrong, and neither rounding, method nor an earlier fault accounts for that."""
    UNCHECKABLE = "uncheckable"
    """An input is missing, or the formula has no value there."""

    @property
    def is_wrong(self) -> bool:
        """Whether the number is a discrepancy, or carried from one."""
        return self in (Verdict.CARRIED, Verdict.DISCREPANCY)

    @property
    def colour(self) -> str:
        """The background that every report gives this verdict."""
        return _COLOURS[self]


_COLOURS = dict(zip(Verdict, ("#cfe8f7", "#e2f1f9", "#fdf6d3", "#fde0c0", "#f6b99a", "#e4e4e4"), strict=True))


@dataclass(frozen=True)
class Check(ShownAsTable):
    """One printed number beside its recomputed value."""

    _shown = ("id", "where", "printed", "computed", "verdict", "method", "deviation")

    paper: str
    """The short name of the paper, such as ``klein``."""
    id: str
    """The name of the printed number within that paper."""
    where: str
    """Its place in the source, such as a page or a table."""
    printed: str
    """The printed digits with a decimal point, such as ``"3.00"``."""
    computed: float | None
    """The recomputed value, in the unit of the printed one; None if it cannot be recomputed."""
    verdict: Verdict
    """How well the two agree."""
    note: str = ""
    """What else to know: an input that is missing, an earlier fault, or the finding that explains it."""
    carried_from: tuple[str, ...] = ()
    """For a carried verdict, the discrepancies that account for its deviation."""
    method: Method = Method.CALCULATION
    """How the author came by the number, which decides the error that it is allowed."""
    repeats: str = ""
    """The id under which the same number was first printed, if this one only repeats it."""
    bounds: tuple[float | None, float | None] | None = None
    """Where an input is lost: the least and the most that the text still allows. If the printed number breaks one
    of them, that bound is its ``computed``."""

    @property
    def deviation(self) -> float | None:
        """The printed number less the recomputed one, in their unit; None without a recomputed one."""
        return None if self.computed is None else float(self.printed) - self.computed

    @property
    def relative_deviation(self) -> float | None:
        """The same as a fraction of the recomputed number's size, if that is not 0."""
        return (float(self.printed) - self.computed) / abs(self.computed) if self.computed else None

    @property
    def deviation_text(self) -> str:
        """Both deviations in short, as ``+12.3 (+5.9 %)``."""
        if self.deviation is None:
            return ""
        text = f"{self.deviation:+z.{len(self.printed.partition('.')[2]) + 1}f}"
        if not float(text):
            return "0"
        share = self.relative_deviation
        if share is None or abs(share) >= 100:
            return text
        return f"{text} ({100 * share:+z.{2 if abs(share) < 0.01 else 1}f} %)"

    @property
    def computed_text(self) -> str:
        """The recomputed value with two more decimals than the printed one."""
        decimals = len(self.printed.partition(".")[2]) + 2
        return "" if self.computed is None else f"{self.computed:z.{decimals}f}"


def judge(
    printed: Printed,
    computed: float,
    reach: Callable[[], Interval | None] = lambda: None,
    *,
    allowance: float | None = None,
) -> Verdict:
    """Exact, rounding, approximate or discrepancy.

    ``reach`` gives the results that the rounding of the inputs allows; it is called only if needed. ``allowance``
    is the error allowed to the method, in the number's own unit, if not its usual share of ``computed``.

    >>> judge(Printed("Z", "5.062", "table I"), 5.0625).value
    'exact'
    """
    gap = abs(computed - printed.value)
    slack = printed.half_unit + _FLOAT_NOISE * abs(printed.value)
    if gap <= slack:
        return Verdict.EXACT
    allowed = reach()
    # The ends of a rounding interval are ties: merely touching it would excuse a whole unit in a copied number.
    inner = printed.half_unit - _FLOAT_NOISE * abs(printed.value)
    if allowed is not None:
        margin = slack if allowed.low == allowed.high else inner
        if allowed.meets(Interval(printed.value - margin, printed.value + margin)):
            return Verdict.ROUNDING
    if gap <= slack + (printed.method.precision * abs(computed) if allowance is None else allowance):
        return Verdict.APPROXIMATE
    return Verdict.DISCREPANCY
