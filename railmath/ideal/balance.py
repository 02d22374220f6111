"""The ideal acceleration, and the speeds at which it vanishes."""

import math
from decimal import Context, Decimal, localcontext
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from railmath.errors import InputError
from railmath.formulas import klein
from railmath.ideal.arguments import Floats, broadcast, exponent, single_number

__all__ = [
    "acceleration_and_slope",
    "balancing_speeds",
    "beyond_floating_point",
    "critical_gradient",
    "ideal_acceleration",
    "peak_speed",
]

_CANCELLATION = 1e-3
"""A sum this much smaller than its terms has lost too many digits in floating point."""
_WIDE = Context(prec=50)
_LOG_RANGE = 700.0


def ideal_acceleration(u: ArrayLike, g2: ArrayLike, alpha: float) -> Any:
    """du/dz = u^α − u² + g₂ (equation 16a), to full relative precision even beside a balancing speed.

    >>> float(ideal_acceleration(0.5, 0.25, 1))
    0.5
    """
    gradient, speed = broadcast(g2, u=u)
    return acceleration_and_slope(speed.ravel(), gradient.ravel(), exponent(alpha))[0].reshape(speed.shape)[()]


def acceleration_and_slope(u: Floats, g2: Floats, alpha: float) -> tuple[Floats, Floats]:
    """du/dz and its derivative by log u, for flat arrays."""
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        motor, air = u**alpha, u**2
        acceleration, slope = klein.acceleration(u, g2, alpha), alpha * motor - 2 * air
        cancels = np.abs(acceleration) < _CANCELLATION * (motor + air)
    # Infinity less infinity, or nothing less nothing, has lost even its sign.
    lost = np.isnan(acceleration) | ((u > 0) & (g2 == 0) & (motor == 0) & (air == 0))
    if lost.any():
        raise beyond_floating_point(u[lost][0], g2[lost][0], alpha)
    for index in np.flatnonzero(cancels & (u > 0)):
        with localcontext(_WIDE):
            speed, power = Decimal(u[index]), Decimal(alpha)
            wide_motor, wide_air = speed**power, speed**2
            rounded_terms = wide_air if alpha == 0 else wide_motor + wide_air
            acceleration[index] = _significant(wide_motor + Decimal(g2[index]) - wide_air, rounded_terms)
            slope[index] = power * wide_motor - 2 * wide_air
    return acceleration, slope


def beyond_floating_point(u: float, g2: float, alpha: float) -> InputError:
    """The refusal of a case whose powers overflow or underflow."""
    return InputError(
        f"u = {u:g} with g2 = {g2:g} and alpha = {alpha:g} is beyond the range of floating point; "
        "ideal speeds and gradients are of the order of 1"
    )


def _significant(total: Decimal, size: Decimal) -> Decimal:
    return total if abs(total) > size.scaleb(5 - _WIDE.prec) else Decimal(0)


def peak_speed(alpha: float) -> float:
    """The ideal speed of greatest acceleration; above it the acceleration falls steadily."""
    return float(klein.peak_speed(alpha)) if alpha > 0 else 0.0


def critical_gradient(alpha: float) -> float:
    """The g₂ below which the train slows down at every speed; −∞ for α < 0, where it never does.

    >>> critical_gradient(1)
    -0.25
    """
    alpha = exponent(alpha)
    return float(klein.critical_gradient(alpha)) if alpha > 0 else -1.0 if alpha == 0 else -math.inf


def balancing_speeds(g2: float, alpha: float) -> tuple[float, ...]:
    """The ideal speeds above 0 at which the train neither gains nor loses speed: none, one or two, rising.

    Of two, the lower is unstable: from below it the train stalls. For α very close to 0 it may be too small
    for floating point, and is then given as 0.

    >>> [round(speed, 6) for speed in balancing_speeds(-0.21, 1)]
    [0.3, 0.7]
    >>> balancing_speeds(-0.3, 1)
    ()
    """
    from scipy.optimize import brentq

    g2, alpha = single_number("g2", g2), exponent(alpha)
    peak = peak_speed(alpha)

    def acceleration(log_u: float) -> float:
        return float(ideal_acceleration(math.exp(log_u), g2, alpha))

    def root_beyond(start: float, direction: float) -> float:
        reach = 1.0
        while acceleration(start + direction * reach) * acceleration(start) > 0:
            if (reach := 2 * reach) > _LOG_RANGE:
                if direction < 0:
                    return 0.0
                raise InputError(f"for g2 = {g2:g} and alpha = {alpha:g} a balancing speed is beyond floating point")
        return math.exp(brentq(acceleration, start, start + direction * reach, xtol=1e-16, maxiter=500))

    greatest = float(ideal_acceleration(peak, g2, alpha))
    if greatest <= 0:
        return (peak,) if greatest == 0 and peak > 0 else ()
    if peak == 0:
        return (root_beyond(0.0, math.copysign(1, g2)),)
    upper = root_beyond(math.log(peak), 1)
    return (root_beyond(math.log(peak), -1), upper) if g2 < 0 else (upper,)
