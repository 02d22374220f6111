"""Intervals, and what a function makes of them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from railmath.errors import RailmathError

__all__ = ["Interval", "propagate"]


@dataclass(frozen=True)
class Interval:
    """All numbers from ``low`` to ``high``."""

    low: float
    """The lower end, which belongs to it."""
    high: float
    """The upper end, which belongs to it."""

    @classmethod
    def spanning(cls, *values: float) -> "Interval":
        """The narrowest interval that holds these numbers."""
        return cls(min(values), max(values))

    @property
    def middle(self) -> float:
        """The number halfway between the two ends."""
        return (self.low + self.high) / 2

    def meets(self, other: "Interval") -> bool:
        """Whether the two share a number."""
        return self.low <= other.high and other.low <= self.high


def propagate(function: Callable[..., float], inputs: Sequence[Interval]) -> Interval | None:
    """The values that ``function`` takes as its arguments range over ``inputs``; None if it has none there.

    Each argument in turn is moved to the end of its interval that widens the result. Over the last digit of a
    printed number a formula is monotonic, and then this is the exact image. Unlike interval arithmetic done
    operation by operation, it never overestimates where an input occurs twice, and it works through solvers.

    >>> propagate(lambda x: x * (4 - x), [Interval(0.5, 1.5)])
    Interval(low=1.75, high=3.75)
    """
    low, high = -_climb(function, inputs, -1.0), _climb(function, inputs, 1.0)
    return Interval(low, high) if low <= high else None


def _climb(function: Callable[..., float], inputs: Sequence[Interval], direction: float) -> float:
    def height(point: list[float]) -> float:
        try:
            value = direction * float(function(*point))
        except (ArithmeticError, ValueError, RailmathError):
            return -math.inf  # a corner of the box may lie outside the function's domain
        return value if math.isfinite(value) else -math.inf

    point = [interval.middle for interval in inputs]
    best = height(point)
    for index, interval in enumerate(inputs):
        if interval.low == interval.high:
            continue
        for end in (interval.low, interval.high):
            trial = [*point[:index], end, *point[index + 1 :]]
            # A tie moves too: x·y around zero shows its range only once one factor has left the middle.
            if (value := height(trial)) >= best:
                best, point = value, trial
    return best
