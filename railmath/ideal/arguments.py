"""Checks on the arguments that all functions of the ideal motion share."""

import reprlib
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError

__all__ = ["Floats", "broadcast", "exponent", "single_number"]

Floats: TypeAlias = NDArray[np.float64]


def _real_numbers(name: str, value: object) -> Floats:
    """Finite floats from real numbers of any type, with −0 as 0, since its odd negative powers would be −∞."""
    try:
        array = None if value is None or np.iscomplexobj(np.asarray(value)) else np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        array = None
    except OverflowError as error:
        raise InputError(f"{name} is too large for floating point") from error
    if array is None:
        raise InputError(f"{name} must be a real number or an array of them, not {reprlib.repr(value)}")
    if not np.all(np.isfinite(array)):
        raise InputError(f"{name} must be finite, not {array[~np.isfinite(array)].flat[0]}")
    return np.asarray(array + 0.0)


def single_number(name: str, value: object) -> float:
    """One finite float."""
    array = _real_numbers(name, value)
    if array.ndim != 0:
        raise InputError(f"{name} must be a single number")
    return float(array)


def exponent(alpha: object) -> float:
    """α as a float, if Klein's substitution holds for it."""
    value = single_number("alpha", alpha)
    if value >= 2:
        raise InputError(f"alpha is {value:g}, but the ideal motion needs alpha < 2; at 2 the substitution degenerates")
    return value


def broadcast(g2: ArrayLike, **magnitudes: ArrayLike) -> tuple[Floats, ...]:
    """The finite ``g2``, then the non-negative ``magnitudes``, in one shape."""
    arrays = {name: _real_numbers(name, value) for name, value in {"g2": g2, **magnitudes}.items()}
    for name, array in arrays.items():
        if name in magnitudes and np.any(array < 0):
            raise InputError(f"{name} must be 0 or more, not {array.min():g}")
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError as error:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(f"these shapes do not broadcast: {shapes}") from error
