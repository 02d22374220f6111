"""Checks on the arguments that all functions of the ideal motion share."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError

__all__ = ["Floats", "broadcast", "exponent"]

Floats: TypeAlias = NDArray[np.float64]


def exponent(alpha: float) -> float:
    """α as a float, if Klein's substitution holds for it."""
    if np.ndim(alpha) != 0:
        raise InputError("alpha must be a single number")
    value = float(alpha)
    if not -math.inf < value < 2:
        raise InputError(f"alpha is {value:g}, but the ideal motion needs alpha < 2; at 2 the substitution degenerates")
    return value


def broadcast(g2: ArrayLike, **magnitudes: ArrayLike) -> tuple[Floats, ...]:
    """The finite ``g2``, then the non-negative ``magnitudes``, in one shape."""
    arrays = {name: np.asarray(value, dtype=float) for name, value in {"g2": g2, **magnitudes}.items()}
    for name, array in arrays.items():
        if not np.all(np.isfinite(array)):
            raise InputError(f"{name} must be finite, not {array[~np.isfinite(array)].flat[0]}")
        if name in magnitudes and np.any(array < 0):
            raise InputError(f"{name} must be 0 or more, not {array.min():g}")
    try:
        return tuple(np.broadcast_arrays(*arrays.values()))
    except ValueError as error:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(f"these shapes do not broadcast: {shapes}") from error
