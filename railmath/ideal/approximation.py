"""Any train in Klein's terms: as it is if it follows his laws, and otherwise as nearly as they allow."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import polynomial
from scipy.optimize import lsq_linear, minimize_scalar

from railmath.errors import InputError
from railmath.ideal.arguments import Floats
from railmath.ideal.scales import KleinTrain
from railmath.running import Train
from railmath.units import KG_PER_T

__all__ = ["FitError", "in_klein_terms"]

_POINTS = 101
_EXPONENTS = ((-4.0, -0.1), (0.1, 1.0))
"""Towards α = 0 the term in V^α merges with C. Towards 2 the loads' scales of speed drift so far apart that no sheet
holds them, and the parabola α = 1 follows a humped curve nearly as well."""
_LEAST_MOTOR_TERM = 0.01
_MOST_AIR_CANCELLED = 0.5
_LEAST_AIR_TERM = 0.002
_TRANSITION_SHARES = (0.2, 0.7)
_FULL_EFFORT = 0.995


@dataclass(frozen=True)
class FitError:
    """How far the surplus of effort over resistance in Klein's terms is from the train's own, at the train's load."""

    worst_percent: float
    """The greatest miss in the motor range, as a share of the tractive effort at that speed."""
    worst_permille: float
    """The greatest miss in the motor range, as the gradient that has the same effect."""
    adhesion_percent: float
    """The greatest miss of the constant surplus below the transition speed, as a share of the effort."""


def in_klein_terms(train: Train) -> tuple[KleinTrain, FitError | None]:
    """The train's own constants and None, or the least-squares fit over its motor range and its error.

    The fit keeps to α ≤ 1, A > 0 and f₂ > 0, so that it serves every load. The linear resistance of the
    traction units is taken off their effort, and that of the load is shared out between a and b.

    >>> from railmath.running import klein_train
    >>> klein, error = in_klein_terms(klein_train())
    >>> klein.alpha, error
    (-0.8, None)
    """
    if not math.isfinite(train.max_speed_kmh):
        raise InputError(f"{train.name}: a chart needs a top speed; give the train max_speed_kmh")
    try:
        klein = KleinTrain.of(train)
        klein.scales(0)
    except InputError:
        return _fitted(train)
    return (klein, None) if 0 < klein.transition_kmh < klein.max_speed_kmh else _fitted(train)


def _fitted(train: Train) -> tuple[KleinTrain, FitError]:
    gravity, own, transition_kmh = train.gravity_ms2, train.traction_resistance, _transition_kmh(train)
    speeds = np.linspace(transition_kmh, train.max_speed_kmh, _POINTS)
    effort_kgf = train.traction.force_n(speeds) / gravity
    if not effort_kgf.max() > 0:
        raise InputError(f"{train.name}: has no tractive effort above {transition_kmh:g} km/h, so it has no chart")
    air = own.quadratic_n_per_kmh2 / gravity
    A, B, C, alpha = _effort_law(speeds, effort_kgf - own.linear_n_per_kmh * speeds / gravity, air)
    a_load, b_load = polynomial.polyfit(speeds**2, train.resistance_per_load_t.force_n(speeds) / gravity, 1).tolist()
    klein = KleinTrain(
        A=A,
        B=B,
        C=C,
        alpha=alpha,
        locomotive_t=train.traction_mass_t,
        a_locomotive=own.constant_n / gravity / train.traction_mass_t,
        b_locomotive=air / train.traction_mass_t,
        a_load=a_load,
        b_load=max(b_load, 0.0),
        rotating_mass_factor=train.rotating_mass_factor,
        gravity_ms2=gravity,
        transition_kmh=transition_kmh,
        adhesion_kgf=0.0,
        max_speed_kmh=train.max_speed_kmh,
        name=train.name,
    )
    # The constant effort of the adhesion range is the one that gives the train's own mean surplus there.
    slow = (np.arange(_POINTS) + 0.5) / _POINTS * transition_kmh
    slow_kgf = _surplus_kgf(train, slow)
    without_effort_kgf = klein.adhesion_acceleration_ms2(train.load_t) * train.inertia_kg / gravity
    klein = replace(klein, adhesion_kgf=float(slow_kgf.mean() - without_effort_kgf))

    resistance_kgf = own.constant_n / gravity + air * speeds**2 + train.load_t * (a_load + klein.b_load * speeds**2)
    miss_kgf = np.abs(A * speeds**alpha + B * speeds**2 + C - resistance_kgf - _surplus_kgf(train, speeds))
    return klein, FitError(
        worst_percent=_worst_percent(miss_kgf, effort_kgf),
        worst_permille=float(1000 * miss_kgf.max() / (KG_PER_T * train.mass_t)),
        adhesion_percent=_worst_percent(np.abs(slow_kgf - slow_kgf.mean()), train.traction.force_n(slow) / gravity),
    )


def _surplus_kgf(train: Train, speeds_kmh: Floats) -> Floats:
    return (train.traction.force_n(speeds_kmh) - train.resistance.force_n(speeds_kmh)) / train.gravity_ms2


def _worst_percent(miss: Floats, effort: Floats) -> float:
    return float(100 * np.max(miss[effort > 0] / effort[effort > 0], initial=0.0))


def _transition_kmh(train: Train) -> float:
    """Where the effort begins to fall, to three digits; a fifth of the top speed if it falls from rest."""
    speeds = np.linspace(0, train.max_speed_kmh, 20 * _POINTS)
    effort = train.traction.force_n(speeds)
    last_full_kmh = speeds[effort >= _FULL_EFFORT * effort.max()][-1]
    return float(f"{np.clip(last_full_kmh, *np.multiply(_TRANSITION_SHARES, train.max_speed_kmh)):.3g}")


def _effort_law(speeds: Floats, forces: Floats, air: float) -> tuple[float, float, float, float]:
    """A, B, C and α. Unlike ``fit_least_squares`` it bounds A and B, so that the substitution holds for every load."""
    top, unit = float(speeds[-1]), float(np.abs(forces).max())
    relative, air_term = speeds / top, air * top**2 / unit
    most_b = min(_MOST_AIR_CANCELLED * air_term, air_term - _LEAST_AIR_TERM)
    bounds = ([_LEAST_MOTOR_TERM, -np.inf, -np.inf], [np.inf, most_b, np.inf])

    def solve(alpha: float) -> tuple[float, Floats]:
        basis = np.column_stack([relative**alpha, relative**2, np.ones_like(relative)])
        result = lsq_linear(basis, forces / unit, bounds, method="bvls")
        return float(result.cost), result.x

    searches = [minimize_scalar(lambda a: solve(a)[0], bounds=side, options={"xatol": 1e-7}) for side in _EXPONENTS]
    alpha = float(min(searches, key=lambda search: float(search.fun)).x)
    a, b, c = (unit * solve(alpha)[1]).tolist()
    return a / top**alpha, b / top**2, c, alpha
