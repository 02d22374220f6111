"""One cell's formula with one set of inputs."""

from dataclasses import dataclass
from functools import cached_property

from railmath.audit.formula import Expression, image
from railmath.audit.interval import Interval
from railmath.audit.table.style import Figure
from railmath.audit.verdict import Verdict

__all__ = ["Calculation"]


@dataclass(frozen=True)
class Calculation:
    """The inputs at their best values, and the ``box`` in which the author's own lay."""

    expression: Expression
    arguments: tuple[float, ...]
    box: tuple[Interval, ...]

    @cached_property
    def value(self) -> float:
        return self.expression(*self.arguments)

    @cached_property
    def reach(self) -> Interval | None:
        return image(self.expression, self.box)

    def verdict(self, figure: Figure) -> Verdict:
        return figure.verdict(self.value, lambda: self.reach)

    def allows(self, figure: Figure) -> bool:
        return self.verdict(figure) is not Verdict.DISCREPANCY

    def nearly_allows(self, figure: Figure) -> bool:
        """Whether the rounding of the inputs and the method's error give the number if they add up."""
        if self.reach is None or not figure.method.precision:
            return False
        nearest = min(max(figure.value, self.reach.low), self.reach.high)
        return figure.verdict(nearest, lambda: None) is not Verdict.DISCREPANCY

    def with_input(self, index: int, value: float, interval: Interval) -> "Calculation":
        """The same with one input replaced."""
        arguments = (*self.arguments[:index], value, *self.arguments[index + 1 :])
        return Calculation(self.expression, arguments, (*self.box[:index], interval, *self.box[index + 1 :]))
