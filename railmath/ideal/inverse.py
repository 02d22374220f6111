"""The speed reached after a given ideal time or distance."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from railmath.ideal.arguments import Floats, broadcast, exponent
from railmath.ideal.balance import balancing_speeds, ideal_acceleration
from railmath.ideal.integrals import ideal_distance, ideal_time

__all__ = ["speed_after_distance", "speed_after_time"]

_TOLERANCE = 1e-14
_MOST_STEPS = 200
"""Enough halvings to resolve any speed above 1e-30."""
_WIDE_RANGE = 1e3


def speed_after_time(u1: ArrayLike, z: ArrayLike, g2: ArrayLike, alpha: float) -> Any:
    """Klein's u(z), equation 19: the ideal speed after the ideal time ``z``; 0 once the train has stalled.

    >>> round(float(speed_after_time(0.43, 0.799313723290, 0.7253, -0.8)), 9)
    1.17
    """
    return _invert(ideal_time, 0, broadcast(g2, u1=u1, z=z), exponent(alpha))


def speed_after_distance(u1: ArrayLike, r: ArrayLike, g2: ArrayLike, alpha: float) -> Any:
    """The ideal speed after the ideal distance ``r``; 0 if the train stalls before.

    >>> round(float(speed_after_distance(0.43, 0.743763678666, 0.7253, -0.8)), 9)
    1.17
    """
    return _invert(ideal_distance, 1, broadcast(g2, u1=u1, r=r), exponent(alpha))


def _invert(integral: Callable[..., Any], power: int, arrays: tuple[Floats, ...], alpha: float) -> Any:
    """Newton's method between the start and the speed that the train tends to, halving where it leaves that range."""
    g2, start, wanted = (array.ravel() for array in arrays)
    near, far = start.copy(), _final_speeds(start, g2, alpha)
    arrived = integral(start, far, g2, alpha) <= wanted
    speed = np.where(arrived, far, np.where(wanted == 0, start, (near + far) / 2))
    open_ = np.flatnonzero(~arrived & (wanted > 0))
    for _ in range(_MOST_STEPS):
        if not open_.size:
            break
        u = speed[open_]
        excess = integral(start[open_], u, g2[open_], alpha) - wanted[open_]
        near[open_], far[open_] = np.where(excess < 0, (u, far[open_]), (near[open_], u))
        low, high = np.sort([near[open_], far[open_]], axis=0)
        with np.errstate(all="ignore"):
            newton = u - excess * ideal_acceleration(u, g2[open_], alpha) / u**power
        speed[open_] = np.where((low <= newton) & (newton <= high), newton, (low + high) / 2)
        # Either kind of step gains only a factor of 2 at a time across many powers of ten.
        floor = np.maximum(low, 1)
        speed[open_] = np.where(high > _WIDE_RANGE * floor, np.sqrt(floor) * np.sqrt(high), speed[open_])
        open_ = open_[np.abs(speed[open_] - u) > _TOLERANCE * u]
    return speed.reshape(arrays[0].shape)[()]


def _final_speeds(start: Floats, g2: Floats, alpha: float) -> Floats:
    """The balancing speed that each start leads to, or rest."""
    final = np.zeros_like(start)
    acceleration = ideal_acceleration(start, g2, alpha)
    for value in np.unique(g2):
        if speeds := balancing_speeds(value, alpha):
            chosen = (g2 == value) & ((acceleration > 0) | (start >= (speeds[0] + speeds[-1]) / 2))
            final[chosen] = speeds[-1]
    leaves_rest = (start == 0) & (g2 == 0) & (0 < alpha < 1)
    return np.where(leaves_rest, 1.0, np.where(acceleration == 0, start, final))
