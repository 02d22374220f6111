"""How an author worked and rounded a column, and the verdict on one of its cells."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from railmath.audit.interval import Interval
from railmath.audit.printed import Method, Printed
from railmath.audit.verdict import Verdict, judge

__all__ = ["Figure", "Rounding", "Style"]

_TIE = 1e-6  # of a unit


class Rounding(StrEnum):
    """What the author did with the digits that he left off. On a tie either neighbour is right."""

    NEAREST = "nearest"
    DOWN = "down"
    """Cut off, towards zero."""
    UP = "up"
    """Away from zero."""


@dataclass(frozen=True)
class Style:
    """The author's way with a column."""

    method: Method = Method.CALCULATION
    rounding: Rounding = Rounding.NEAREST
    step: float | None = None
    """What he rounded to, if coarser than the last printed digit: 10, or 0.5."""
    significant: int | None = None
    """The digits that count, if he filled up with zeros."""

    def figure(self, number: Decimal) -> "Figure":
        """A printed number of this column."""
        last_place = int(number.as_tuple().exponent)
        if self.significant and number:
            last_place = max(last_place, number.adjusted() + 1 - self.significant)
        unit = max(10.0**last_place, self.step or 0.0)
        return Figure("", f"{number:zf}", "", self.method, unit, self.rounding)


@dataclass(frozen=True)
class Figure(Printed):
    """A printed number with its own unit of rounding and rounding rule."""

    unit: float = 1.0
    rounding: Rounding = Rounding.NEAREST

    @property
    def half_unit(self) -> float:
        return self.unit / 2

    @property
    def interval(self) -> Interval:
        """The values that the author's rule turns into these digits."""
        if self.value == 0 and self.rounding is Rounding.DOWN:
            return Interval(-self.unit, self.unit)
        middle = self.value - self._lean(self.value)
        return Interval(middle - self.half_unit, middle + self.half_unit)

    def verdict(self, computed: float, reach: Callable[[], Interval | None]) -> Verdict:
        """As ``judge``, under this rounding rule."""
        lean = self._lean(self.value or computed)

        def leaning_reach() -> Interval | None:
            allowed = reach()
            return allowed and Interval(allowed.low + lean, allowed.high + lean)

        return judge(self, computed + lean, leaning_reach)

    def sound_values(self, reach: Interval) -> Interval:
        """What a faultless author may have gone on with in place of this number, rounded or not."""
        if not math.isfinite(reach.high - reach.low):
            return reach
        low = reach.low - self.method.precision * abs(reach.low)
        high = reach.high + self.method.precision * abs(reach.high)
        least = math.floor((low + self._lean(low)) / self.unit + 0.5 + _TIE) * self.unit
        most = math.ceil((high + self._lean(high)) / self.unit - 0.5 - _TIE) * self.unit
        return Interval(min(low, least, most), max(high, least, most))

    def _lean(self, value: float) -> float:
        """What must be added to a value so that rounding it to the nearest follows the author's rule."""
        outward = math.copysign(self.half_unit, value)
        return {Rounding.NEAREST: 0.0, Rounding.DOWN: -outward, Rounding.UP: outward}[self.rounding]
