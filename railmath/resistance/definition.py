"""A resistance law: a formula that knows its source, its units and where it holds."""

import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, InputWarning
from railmath.units import KMH_PER_MS, N_PER_KG_PER_KGF_PER_T

__all__ = ["Argument", "CurveLaw", "Law", "Outside", "Range", "RangeWarning", "RunningLaw"]

Outside: TypeAlias = Literal["warn", "raise", "ignore"]
"""What a law does with a value outside its valid range."""

_Values: TypeAlias = Mapping[str, NDArray[np.float64]]


class RangeWarning(InputWarning):
    """A law was used outside its valid range."""


@dataclass(frozen=True)
class Argument:
    """One input of a law."""

    name: str
    symbol: str
    unit: str
    default: float | None = None
    may_be_infinite: bool = False


@dataclass(frozen=True)
class Range:
    """Bounds on one argument of a law, or on its ratio to a second one (``per``)."""

    argument: Argument
    low: float = -math.inf
    high: float = math.inf
    excludes_low: bool = False
    excludes_high: bool = False
    per: Argument | None = None

    def __str__(self) -> str:
        if math.isinf(self.high):
            return f"{self._symbol} {'>' if self.excludes_low else '≥'} {self.low:g}{self._unit}"
        start = "" if math.isinf(self.low) else f"{self.low:g} {'<' if self.excludes_low else '≤'} "
        return f"{start}{self._symbol} {'<' if self.excludes_high else '≤'} {self.high:g}{self._unit}"

    def offender(self, values: _Values) -> str | None:
        """The first value outside the bounds, as text; None if there is none."""
        value = values[self.argument.name] / (values[self.per.name] if self.per else 1.0)
        below = value <= self.low if self.excludes_low else value < self.low
        above = value >= self.high if self.excludes_high else value > self.high
        outside = np.asarray(value)[below | above]
        if not outside.size:
            return None
        others = f" (and {outside.size - 1} more)" if outside.size > 1 else ""
        return f"{self._symbol} = {outside[0]:g}{self._unit}{others}"

    @property
    def _symbol(self) -> str:
        return self.argument.symbol + (f"/{self.per.symbol}" if self.per else "")

    @property
    def _unit(self) -> str:
        return "" if self.per else f" {self.argument.unit}".rstrip()


@dataclass(frozen=True, repr=False, kw_only=True)
class Law:
    """A formula to call with numbers or arrays, by position or by the names of its ``arguments``.

    Outside its ``domain`` the formula has no meaning (a pole, a negative mass) and always refuses. Outside its
    ``valid`` ranges it warns, or refuses with ``outside="raise"``, or extrapolates with ``outside="ignore"``.
    """

    name: str
    """What the catalogue and the files call it, such as ``roeckl``."""
    formula: str
    """The formula as text, in the symbols of its arguments."""
    applies_to: str
    """The vehicles or the track that it was made for."""
    source: str
    """Where it was published, or where it is quoted from."""
    arguments: tuple[Argument, ...]
    """Its inputs in order, each with its name, symbol and unit."""
    function: Callable[..., Any] = field(compare=False)
    """The bare formula, which checks no range; call the law itself instead."""
    domain: tuple[Range, ...] = ()
    """The bounds outside which the formula has no meaning, so that it always refuses."""
    valid: tuple[Range, ...] = ()
    """The bounds within which it can be trusted; empty if only the domain limits it."""
    range_basis: str
    """Who set the valid range: the source, or we for want of one there."""
    unit: str = "kgf/t"
    """That of the result; kgf/t is the same as ‰ of the weight."""

    def __repr__(self) -> str:
        return f"<{self.name}: {self.formula} {self.unit}; {self.valid_range}>"

    @property
    def valid_range(self) -> str:
        """The valid range as text."""
        return ", ".join(map(str, self.valid or self.domain)) or "no limit"

    def __call__(self, *values: ArrayLike, outside: Outside = "warn", **named: ArrayLike) -> Any:
        """The result in ``unit``: a float for numbers, an array for arrays, which broadcast."""
        if outside not in get_args(Outside):
            raise InputError(f"outside={outside!r} is not known; choose from {', '.join(get_args(Outside))}")
        arrays = self._bind(values, named)
        if outside != "ignore" and (complaint := self._complaint(arrays)):
            if outside == "raise":
                raise InputError(f"{complaint}; choose another law")
            warnings.warn(complaint, RangeWarning, stacklevel=2)
        result = np.array(self.function(**arrays), dtype=np.float64)
        return result if result.ndim else float(result)

    def complaint(self, *values: ArrayLike, **named: ArrayLike) -> str | None:
        """One line that says which value lies outside the valid range; None if all lie within."""
        return self._complaint(self._bind(values, named))

    def _complaint(self, arrays: _Values) -> str | None:
        for bounds in self.valid:
            if offender := bounds.offender(arrays):
                return f"{offender} is outside the valid range of the law {self.name} ({bounds})"
        return None

    def _bind(self, values: tuple[ArrayLike, ...], named: Mapping[str, ArrayLike]) -> _Values:
        names = [argument.name for argument in self.arguments]
        if len(values) > len(names) or not set(named) <= set(names[len(values) :]):
            raise InputError(f"the law {self.name} takes {', '.join(names)}, each once")
        given = dict(zip(names, values, strict=False)) | dict(named)
        arrays = [self._array(argument, given.get(argument.name, argument.default)) for argument in self.arguments]
        try:
            bound = dict(zip(names, np.broadcast_arrays(*arrays), strict=True))
        except ValueError:
            shapes = " and ".join(str(array.shape) for array in arrays)
            raise InputError(f"the law {self.name} got arrays of shapes {shapes}, which do not fit together") from None
        for bounds in self.domain:
            if offender := bounds.offender(bound):
                raise InputError(f"the law {self.name} has no meaning at {offender}; it needs {bounds}")
        return bound

    def _array(self, argument: Argument, value: ArrayLike | None) -> NDArray[np.float64]:
        if value is None:
            raise InputError(f"the law {self.name} needs {argument.name}")
        try:
            array = np.asarray(value, dtype=np.float64)
        except (TypeError, ValueError):
            raise InputError(f"the law {self.name} needs numbers for {argument.name}") from None
        if np.any(np.isnan(array) if argument.may_be_infinite else ~np.isfinite(array)):
            raise InputError(f"the law {self.name} needs finite numbers for {argument.name}")
        return array


@dataclass(frozen=True, repr=False, kw_only=True)
class CurveLaw(Law):
    """Curve resistance in kgf/t from ``radius_m``; an infinite radius is straight track."""


@dataclass(frozen=True, repr=False, kw_only=True)
class RunningLaw(Law):
    """Resistance in kgf/t on straight level track in still air, from ``speed_kmh``."""

    coefficients: tuple[float, float, float]
    """(a, b, c) of w = a + b·V + c·V², with w in kgf/t and V in km/h."""

    @property
    def coefficients_si(self) -> tuple[float, float, float]:
        """(a, b, c) of the same law in N/kg, with the speed in m/s."""
        a, b, c = (N_PER_KG_PER_KGF_PER_T * coefficient for coefficient in self.coefficients)
        return a, b * KMH_PER_MS, c * KMH_PER_MS**2
