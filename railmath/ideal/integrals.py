"""Ideal time and distance between two speeds, for any real α below 2.

The range of speeds is cut at the peak of the acceleration. Each part is measured from the end where the acceleration
is smaller, since only there can a pole be near. That value is found in wide arithmetic if need be, the change from it
by a form that cannot cancel, and the quadrature points crowd towards that end.
"""

import math
from typing import Any

import numpy as np
from numpy.polynomial import legendre, polynomial
from numpy.typing import ArrayLike, NDArray

from railmath.formulas import klein
from railmath.ideal.arguments import Floats, broadcast, exponent
from railmath.ideal.balance import acceleration_and_slope, beyond_floating_point, peak_speed
from railmath.ideal.level import level_antiderivatives

__all__ = ["ideal_distance", "ideal_time", "reachable"]

_NODES, _WEIGHTS = legendre.leggauss(20)
_AGREEMENT = 1e-13
_MOST_PANELS = 1024
_POINTS_AT_ONCE = 200_000
_NEGLIGIBLE = 1e-18
_TAIL_SERIES = [1 / math.factorial(n) for n in range(2, 12)]


def ideal_time(u1: ArrayLike, u2: ArrayLike, g2: ArrayLike, alpha: float) -> Any:
    """Klein's z = ∫ du/(u^α − u² + g₂), the ideal time in which the speed goes from ``u1`` to ``u2`` (equation 17).

    All are pure numbers: :class:`~railmath.ideal.Scales` turns a real speed and gradient into u and g₂, and z into
    seconds. ``alpha`` is the exponent in Klein's law.

    ``u1``, ``u2`` and ``g2`` broadcast. The result is never negative, on the slowing branch either. It is ``inf``
    where the train never gets from ``u1`` to ``u2``: a balancing speed is in the way, or the speed changes in the
    other direction. The relative error is below 1e-10.

    >>> round(float(ideal_time(0.43, 1.17, 0.7253, -0.8)), 12)
    0.79931372329
    >>> ideal_time(0, [0.5, 1.5], 0, 0).round(6).tolist()  # artanh 0.5, and beyond the balancing speed 1
    [0.549306, inf]
    """
    return _integral(0, u1, u2, g2, alpha)


def ideal_distance(u1: ArrayLike, u2: ArrayLike, g2: ArrayLike, alpha: float) -> Any:
    """Klein's r = ∫ u du/(u^α − u² + g₂), the ideal distance (equation 27); otherwise like :func:`ideal_time`.

    >>> round(float(ideal_distance(0.43, 1.17, 0.7253, -0.8)), 12)
    0.743763678666
    """
    return _integral(1, u1, u2, g2, alpha)


def reachable(u1: Floats, u2: Floats, g2: Floats, alpha: float) -> NDArray[np.bool_]:
    """Whether the acceleration points from ``u1`` to ``u2`` all the way, for flat arrays."""
    low, high, direction = np.minimum(u1, u2), np.maximum(u1, u2), np.sign(u2 - u1)
    at_low, at_peak, at_high = (
        np.sign(acceleration_and_slope(speed, g2, alpha)[0])
        for speed in (low, np.clip(peak_speed(alpha), low, high), high)
    )
    # With 0 < α < 1 the force grows so steeply from nothing that the train leaves rest in a finite time.
    leaves_rest = (low == 0) & (g2 == 0) & (direction > 0) & (0 < alpha < 1)
    passes: NDArray[np.bool_] = ((at_low == direction) | leaves_rest) & (at_peak == direction) & (at_high == direction)
    return passes


def _integral(power: int, u1: ArrayLike, u2: ArrayLike, g2: ArrayLike, alpha: float) -> Any:
    alpha = exponent(alpha)
    arrays = broadcast(g2, u1=u1, u2=u2)
    gradient, start, end = (array.ravel() for array in arrays)
    passes = reachable(start, end, gradient, alpha)
    total = np.where(passes | (start == end), 0.0, np.inf)
    low, high = np.minimum(start, end), np.maximum(start, end)
    peak = np.clip(peak_speed(alpha), low, high)
    for lower, upper in ((low, peak), (peak, high)):
        wanted = passes & (lower < upper)
        from_nothing = wanted & (lower == 0) & (gradient == 0) & (alpha > 0)
        if from_nothing.any():
            total[from_nothing] += level_antiderivatives(upper[from_nothing], alpha)[power]
        if (wanted := wanted & ~from_nothing).any():
            total[wanted] += _monotonic_part(power, lower[wanted], upper[wanted], gradient[wanted], alpha)
    return total.reshape(arrays[0].shape)[()]


def _monotonic_part(power: int, low: Floats, high: Floats, g2: Floats, alpha: float) -> Floats:
    at_low, at_high = (np.abs(acceleration_and_slope(speed, g2, alpha)[0]) for speed in (low, high))
    with np.errstate(all="ignore"):
        # Logarithms cannot reach rest; the part cut off adds less than the last digit.
        low = np.maximum(low, _NEGLIGIBLE * high * np.minimum(1, at_low / at_high))
        anchor, other = np.where(at_low < at_high, (low, high), (high, low))
        span = np.where(high < 2 * low, np.log1p((other - anchor) / anchor), np.log(other / anchor))
        acceleration, slope = acceleration_and_slope(anchor, g2, alpha)
        curvature = alpha**2 * anchor**alpha + 4 * anchor**2
        to_pole = np.fmin(np.fmin(np.abs(acceleration / slope), np.sqrt(np.abs(acceleration / curvature))), 1)
        parts = np.stack([anchor, span, to_pole, acceleration, slope])

        result, open_ = _quadrature(power, parts, alpha, 1), np.arange(len(anchor))
        panels = 2
        while panels <= _MOST_PANELS and open_.size:
            finer = _quadrature(power, parts[:, open_], alpha, panels)
            settled = np.abs(finer - result[open_]) <= _AGREEMENT * finer
            result[open_] = finer
            open_, panels = open_[~settled], 2 * panels
    if open_.size:
        raise beyond_floating_point(high[open_[0]], g2[open_[0]], alpha)
    return result


def _quadrature(power: int, parts: Floats, alpha: float, panels: int) -> Floats:
    """Gauss–Legendre in τ, where log(u/anchor) = ±to_pole·(exp τ − 1)."""
    fractions = ((np.arange(panels)[:, None] + (_NODES + 1) / 2) / panels).ravel()
    weights = np.tile(_WEIGHTS, panels) / (2 * panels)
    results = []
    for chunk in np.array_split(parts, 1 + parts.shape[1] * fractions.size // _POINTS_AT_ONCE, axis=1):
        anchor, span, to_pole, acceleration, slope = chunk[:, :, None]
        length = np.log1p(np.abs(span) / to_pole)
        offset = to_pole * np.expm1(length * fractions)
        x = np.copysign(offset, span)
        values = (anchor * np.exp(x)) ** (power + 1) / np.abs(acceleration + _change(x, anchor, slope, alpha))
        results.append((values * (offset + to_pole) * length) @ weights)
    return np.concatenate(results)


def _change(x: Floats, anchor: Floats, slope: Floats, alpha: float) -> Any:
    if alpha <= 0:
        return klein.falling_change(x, anchor, alpha)
    gap = anchor**2 * np.expm1((alpha - 2) * np.log(anchor))
    return klein.rising_change(x, anchor, alpha, gap, slope, _tail(alpha * x), _tail((2 - alpha) * x))


def _tail(y: Floats) -> Floats:
    """exp(y) − 1 − y without cancellation."""
    return np.where(np.abs(y) < 0.1, y**2 * polynomial.polyval(y, _TAIL_SERIES), np.expm1(y) - y)
