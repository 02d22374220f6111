"""The derived closed forms, evaluated as they stand."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from railmath.errors import InputError
from railmath.formulas import klein_closed as forms
from railmath.ideal.arguments import Floats, broadcast, exponent, single_number
from railmath.ideal.balance import balancing_speeds, critical_gradient
from railmath.ideal.integrals import reachable
from railmath.ideal.level import level_antiderivatives

__all__ = ["closed_form", "poles"]

_LARGEST_DEGREE = 500
"""Enough for every α from −3 upwards with two decimals."""
_LEAST_SEPARATION = 1e-6
_BY_DISCRIMINANT: dict[int, tuple[Callable[..., tuple[Any, Any]], ...]] = {
    1: (forms.one_apart, forms.one_double, forms.one_complex),
    0: (forms.zero_apart, forms.zero_double, forms.zero_complex),
    -1: (forms.minus_one_apart, forms.minus_one_double, forms.minus_one_complex),
}


def closed_form(u1: float, u2: float, g2: float, alpha: float | Fraction) -> tuple[float, float]:
    """The ideal time and distance from ``u1`` to ``u2`` by the closed form for this α, with no quadrature.

    α is rational (−0.8 counts as −4/5), or any number below 2 if g₂ = 0. An unreachable speed gives ``inf``.
    A difference of antiderivatives loses digits over a short range and where two roots nearly meet;
    ``ideal_time`` and ``ideal_distance`` do not, and they take arrays.

    >>> [round(value, 12) for value in closed_form(0.43, 1.17, 0.7253, Fraction(-4, 5))]
    [0.79931372329, 0.743763678666]
    """
    value = exponent(alpha)
    u1, u2, g2 = single_number("u1", u1), single_number("u2", u2), single_number("g2", g2)
    gradient, start, end = broadcast([g2], u1=[u1], u2=[u2])
    if u1 == u2:
        return 0.0, 0.0
    if not reachable(start, end, gradient, value)[0]:
        return math.inf, math.inf
    with np.errstate(all="ignore"):
        try:
            time, distance = np.diff(_antiderivatives(np.concatenate([start, end]), g2, value)).ravel().tolist()
        except ArithmeticError:
            time = distance = math.nan
    if not (math.isfinite(time) and math.isfinite(distance)):
        raise InputError(f"for alpha = {value!r} and g2 = {g2:g} the closed form leaves floating point; use ideal_time")
    return time, distance


def poles(g2: float, alpha: float | Fraction) -> NDArray[np.complex128]:
    """The complex roots x of x^p − x^(2q) + g₂ for α = p/q, over which the closed form is summed.

    >>> len(poles(0.7253, Fraction(-4, 5)))
    14
    """
    g2, ratio = single_number("g2", g2), _as_fraction(exponent(alpha))
    p, q, shift = ratio.numerator, ratio.denominator, max(0, -ratio.numerator)
    if 2 * q + shift > _LARGEST_DEGREE:
        raise InputError(f"alpha = {ratio} leads to more than {_LARGEST_DEGREE} roots; use ideal_time")
    coefficients = np.zeros(2 * q + shift + 1)
    np.add.at(coefficients, [p + shift, 2 * q + shift, shift], [1.0, -1.0, g2])
    return np.roots(coefficients[::-1]).astype(np.complex128)


def _as_fraction(alpha: float) -> Fraction:
    ratio = Fraction(alpha).limit_denominator(_LARGEST_DEGREE)
    if float(ratio) != alpha:
        raise InputError(f"alpha = {alpha!r} is no simple fraction, so there is no closed form; use ideal_time")
    return ratio


def _antiderivatives(u: Floats, g2: float, alpha: float) -> tuple[Any, Any]:
    if alpha in (1, 0, -1, -2):
        return _elementary(u, g2, int(alpha))
    if g2 == 0:
        return level_antiderivatives(u, alpha)
    return _root_sums(u, g2, *_as_fraction(alpha).as_integer_ratio())


def _elementary(u: Floats, g2: float, alpha: int) -> tuple[Any, Any]:
    if alpha == -2:
        return forms.minus_two(u, *balancing_speeds(g2, alpha))
    known = balancing_speeds(g2, alpha) if alpha == -1 else ()
    discriminant = known[0] ** 2 / 4 - 1 / known[0] if known else g2 - critical_gradient(alpha)
    apart, double, complex_ = _BY_DISCRIMINANT[alpha]
    if discriminant == 0:
        return double(u, *known)
    return (apart if discriminant > 0 else complex_)(u, *known, math.sqrt(abs(discriminant)))


def _root_sums(u: Floats, g2: float, p: int, q: int) -> tuple[Floats, Floats]:
    w = u ** (1 / q)
    roots = poles(g2, Fraction(p, q))
    separations = np.abs(roots[:, None] - roots) / np.abs(roots) + np.eye(len(roots))
    if separations.min() < _LEAST_SEPARATION:
        raise InputError(f"for alpha = {p}/{q} and g2 = {g2:g} two roots coincide, so the sum fails; use ideal_time")
    # The logarithm of the ratio stays on one sheet, since no root lies between the two speeds.
    terms = forms.root_weight(roots, p, q) * np.log((w[:, None] - roots) / (w[0] - roots))
    return terms.sum(axis=1).real, (terms * roots**q).sum(axis=1).real
