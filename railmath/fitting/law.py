"""Klein's law Z = A·V^α + B·V² + C fitted to a tractive-effort curve, with Z in kgf and V in km/h."""

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import brentq, least_squares

from railmath.arrays import finite_array
from railmath.errors import InputError
from railmath.formulas import klein
from railmath.running.traction import KleinLaw

__all__ = ["fit_four_points", "fit_least_squares", "fourth_point_miss_kgf"]

_EXPONENTS = (-10.0, 10.0)
_TRIAL_EXPONENTS = 200
_ROUNDING = 1e-12
_WIDEST_SPEED_RATIO = 1e12
"""Beyond it the squares of the trial powers leave floating point."""


def fit_four_points(speeds_kmh: ArrayLike, forces_kgf: ArrayLike) -> KleinLaw:
    """Klein's own fit: A, B and C from three points for a trial α (equations 2 to 4), and α from the fourth.

    The law holds from the lowest of the four speeds; below it the effort is constant.

    >>> speeds = np.array([44, 60, 90, 120])
    >>> law = fit_four_points(speeds, 125_100 * speeds**-0.8 - 0.0202 * speeds**2 + 2979)
    >>> round(law.A), round(law.B, 4), round(law.C), round(law.alpha, 6)
    (125100, -0.0202, 2979, -0.8)
    """
    speeds, forces = _curve(speeds_kmh, forces_kgf)
    if len(speeds) != 4:
        raise InputError(f"the four-point fit takes four points, not {len(speeds)}; use the least-squares fit for more")

    def miss(alpha: float) -> float:
        return float(_miss(speeds, forces, alpha))

    # A parabola keeps α = 1, for which the solver has a closed form; so does a curve that needs no term in V^α.
    if abs(miss(1.0)) <= _ROUNDING * forces.max():
        alpha = 1.0
    elif miss(_EXPONENTS[0]) * miss(_EXPONENTS[1]) > 0:
        raise InputError(
            "no alpha from -10 to 10 takes Klein's law through these four points; "
            "choose points on one smooth part of the curve, or use the least-squares fit"
        )
    else:
        alpha = brentq(miss, *_EXPONENTS, xtol=1e-14)
    return _law(_through_three(speeds, forces, alpha), alpha, speeds)


def fourth_point_miss_kgf(speeds_kmh: ArrayLike, forces_kgf: ArrayLike, alpha: ArrayLike) -> NDArray[np.float64]:
    """Klein's ΔZ₄ in kgf: how far the law through the first three of four points misses the last, for each α tried."""
    speeds, forces = _curve(speeds_kmh, forces_kgf)
    if len(speeds) != 4:
        raise InputError(f"the miss at the fourth point takes four points, not {len(speeds)}")
    exponents = finite_array("alpha", alpha)
    if np.any((exponents < _EXPONENTS[0]) | (exponents > _EXPONENTS[1])):
        raise InputError("give trial values of alpha from -10 to 10")
    return _miss(speeds, forces, exponents)


def fit_least_squares(
    speeds_kmh: ArrayLike, forces_kgf: ArrayLike, *, alpha_range: tuple[float, float] = _EXPONENTS
) -> KleinLaw:
    """The law with the least sum of squared force errors over four or more points, with α within ``alpha_range``.

    >>> speeds = np.linspace(44, 120, 12)
    >>> round(fit_least_squares(speeds, 125_100 * speeds**-0.8 - 0.0202 * speeds**2 + 2979).alpha, 6)
    -0.8
    """
    speeds, forces = _curve(speeds_kmh, forces_kgf)
    ends = finite_array("alpha_range", alpha_range)
    if ends.shape != (2,) or not _EXPONENTS[0] <= ends[0] < ends[1] <= _EXPONENTS[1]:
        raise InputError(f"alpha_range is {alpha_range}; give a rising pair from -10 to 10")
    least, most = ends.tolist()
    relative = speeds / speeds[-1]

    # For a given α the problem is linear, so only α is searched for.
    def solve(alpha: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        basis = np.column_stack([relative**alpha, relative**2, np.ones_like(relative)])
        norms = np.linalg.norm(basis, axis=0)
        coefficients = np.linalg.lstsq(basis / norms, forces)[0] / norms
        return coefficients, (basis @ coefficients - forces) / forces.max()

    def residuals(trial: NDArray[np.float64]) -> NDArray[np.float64]:
        return solve(trial[0])[1]

    if least <= 1 <= most and np.abs(solve(1.0)[1]).max() <= _ROUNDING:
        return _law(solve(1.0)[0], 1.0, speeds)
    start = min(np.linspace(least, most, _TRIAL_EXPONENTS), key=lambda alpha: float(np.sum(solve(alpha)[1] ** 2)))
    best = least_squares(residuals, [start], "3-point", (least, most), xtol=1e-14, ftol=1e-14, gtol=1e-15)
    alpha = float(best.x[0])
    return _law(solve(alpha)[0], alpha, speeds)


def _miss(speeds: NDArray[np.float64], forces: NDArray[np.float64], alpha: ArrayLike) -> NDArray[np.float64]:
    # At α = 0 and 2 the term in V^α merges with another, but the miss itself passes through smoothly.
    exponents = np.asarray(alpha, dtype=float)
    exponents = np.where((np.abs(exponents) < 1e-9) | (np.abs(exponents - 2) < 1e-9), exponents + 1e-7, exponents)
    return np.asarray(forces[3] - _through_three(speeds, forces, exponents).sum(axis=0))


def _through_three(speeds: NDArray[np.float64], forces: NDArray[np.float64], alpha: ArrayLike) -> NDArray[np.float64]:
    """A, B and C through the first three points, for speeds relative to the fourth."""
    (v1, v2, v3), (z1, z2, z3) = speeds[:3] / speeds[3], forces[:3]
    return np.array(klein.law_through_points(v1, v2, v3, z1, z2, z3, alpha))


def _law(coefficients: NDArray[np.float64], alpha: float, speeds: NDArray[np.float64]) -> KleinLaw:
    """From coefficients in terms of the speed relative to the highest one."""
    a, b, c = (coefficients / speeds[-1] ** np.array([alpha, 2, 0])).tolist()
    return KleinLaw(a, b, c, alpha, transition_kmh=float(speeds[0]))


def _curve(speeds_kmh: ArrayLike, forces_kgf: ArrayLike) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    speeds, forces = finite_array("speeds_kmh", speeds_kmh), finite_array("forces_kgf", forces_kgf)
    if speeds.ndim != 1 or speeds.shape != forces.shape:
        raise InputError(f"a curve needs one force for each speed, not {forces.size} for {speeds.size}")
    if not (np.all(speeds > 0) and np.all(forces >= 0) and forces.any()):
        raise InputError("Klein's law is fitted to the motor range: give speeds above 0 and positive forces")
    if len(np.unique(speeds)) < 4:
        raise InputError(f"Klein's law has four constants, but the curve has only {len(np.unique(speeds))} speeds")
    if speeds.min() < speeds.max() / _WIDEST_SPEED_RATIO:
        raise InputError(f"{speeds.min():g} km/h is as good as rest; give only the points of the motor range")
    order = np.argsort(speeds, kind="stable")
    return speeds[order], forces[order]
