"""The whitelist: everything that a formula can do."""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass

from railmath.audit.formula import bounds as b
from railmath.audit.interval import Interval

__all__ = ["FUNCTIONS", "NEGATE", "OPERATORS", "Operation"]

_ZERO, _ONE, _MINUS_ONE, _TWO, _LN_10 = map(b.point, (0.0, 1.0, -1.0, 2.0, math.log(10)))


@dataclass(frozen=True)
class Operation:
    """A function of one or two numbers, with bounds on its value and on its partial derivatives over intervals."""

    arity: int
    value: Callable[..., float]
    bounds: Callable[..., Interval]
    slopes: Callable[..., tuple[Interval, ...]]
    """The whole line wherever the function may be undefined."""


def _unary(
    value: Callable[[float], float],
    slope: Callable[[Interval], Interval],
    bounds: Callable[[Interval], Interval] | None = None,
) -> Operation:
    return Operation(1, value, bounds or b.monotonic(value), lambda x: (slope(x),))


def _reciprocal(x: Interval) -> Interval:
    return b.divide(_ONE, x) if x.low > 0 else b.WHOLE_LINE


def _power_slopes(x: Interval, y: Interval) -> tuple[Interval, Interval]:
    if x.low <= 0 and not (y.low == y.high and float(y.low).is_integer()):
        return b.WHOLE_LINE, b.WHOLE_LINE
    by_exponent = b.multiply(b.power(x, y), _ln(x)) if x.low > 0 else b.WHOLE_LINE
    return b.multiply(y, b.power(x, b.subtract(y, _ONE))), by_exponent


def _maximum_slopes(x: Interval, y: Interval) -> tuple[Interval, Interval]:
    if x.low >= y.high:
        return _ONE, _ZERO
    return (_ZERO, _ONE) if y.low >= x.high else (Interval(0.0, 1.0), Interval(0.0, 1.0))


def _extreme(choose: Callable[[float, float], float], slopes: Callable[..., tuple[Interval, ...]]) -> Operation:
    return Operation(2, choose, lambda x, y: Interval(choose(x.low, y.low), choose(x.high, y.high)), slopes)


def _absolute_slope(x: Interval) -> Interval:
    return Interval(1.0 if x.low >= 0 else -1.0, 1.0 if x.high > 0 or x.low >= 0 else -1.0)


def _one_minus_square(x: Interval) -> Interval:
    return b.subtract(_ONE, b.power(x, _TWO))


def _arcsine_slope(x: Interval) -> Interval:
    return _reciprocal(_sqrt(_one_minus_square(x)))


def _cosh(x: Interval) -> Interval:
    return b.monotonic(math.cosh)(b.absolute(x))


def _lg(x: Interval) -> Interval:
    return b.divide(_ln(x), _LN_10)


_sqrt = b.monotonic(math.sqrt, 0.0)
_ln = b.monotonic(lambda x: math.log(x) if x else -math.inf, 0.0)

NEGATE = _unary(operator.neg, lambda _: _MINUS_ONE)

OPERATORS = {
    "+": Operation(2, operator.add, b.add, lambda *_: (_ONE, _ONE)),
    "-": Operation(2, operator.sub, b.subtract, lambda *_: (_ONE, _MINUS_ONE)),
    "*": Operation(2, operator.mul, b.multiply, lambda x, y: (y, x)),
    "/": Operation(
        2, operator.truediv, b.divide, lambda x, y: (b.divide(_ONE, y), b.divide(b.negate(x), b.power(y, _TWO)))
    ),
    "^": Operation(2, math.pow, b.power, _power_slopes),
}

FUNCTIONS = {
    "sqrt": _unary(math.sqrt, lambda x: _reciprocal(b.multiply(_TWO, _sqrt(x))), _sqrt),
    "exp": _unary(math.exp, b.monotonic(math.exp)),
    "ln": _unary(math.log, _reciprocal, _ln),
    "lg": _unary(math.log10, lambda x: _reciprocal(b.multiply(x, _LN_10)), _lg),
    "sin": _unary(math.sin, b.cosine, b.sine),
    "cos": _unary(math.cos, lambda x: b.negate(b.sine(x)), b.cosine),
    "tan": _unary(math.tan, lambda x: _reciprocal(b.power(b.cosine(x), _TWO)), b.tangent),
    "asin": _unary(math.asin, _arcsine_slope, b.monotonic(math.asin, -1.0, 1.0)),
    "acos": _unary(math.acos, lambda x: b.negate(_arcsine_slope(x)), b.monotonic(math.acos, -1.0, 1.0)),
    "atan": _unary(math.atan, lambda x: _reciprocal(b.add(_ONE, b.power(x, _TWO)))),
    "sinh": _unary(math.sinh, _cosh),
    "cosh": _unary(math.cosh, b.monotonic(math.sinh), _cosh),
    "tanh": _unary(math.tanh, lambda x: _one_minus_square(b.monotonic(math.tanh)(x))),
    "atanh": _unary(math.atanh, lambda x: _reciprocal(_one_minus_square(x))),
    "radians": _unary(math.radians, lambda _: b.point(math.radians(1))),
    "degrees": _unary(math.degrees, lambda _: b.point(math.degrees(1))),
    "abs": _unary(abs, _absolute_slope, b.absolute),
    "max": _extreme(max, _maximum_slopes),
    "min": _extreme(min, lambda x, y: _maximum_slopes(y, x)),
}
FUNCTIONS["log10"] = FUNCTIONS["lg"]
