"""The closed forms at g₂ = 0, which hold for any α."""

import numpy as np

from railmath.formulas import klein_closed as forms
from railmath.ideal.arguments import Floats

__all__ = ["level_antiderivatives"]

_WHOLE = 1e-9


def level_antiderivatives(u: Floats, alpha: float) -> tuple[Floats, Floats]:
    """z(u) and r(u) for speeds on one side of the balancing speed 1; for α < 1 both are 0 at rest."""
    if np.all(u > 1):
        factor, x, b = forms.level_slowing(u, alpha)
        return factor * _lerch(x, b), forms.level_distance(u, alpha)
    factor, x, b = forms.level_accelerating(u, alpha)
    distance = -np.log1p(-x) / (2 - alpha)  # level_distance, without its cancellation near rest
    if b < _WHOLE and abs(b - round(b)) < _WHOLE and alpha >= 1:
        order = 1 - round(b)
        powers = sum(forms.level_power(u, order, n) for n in range(1, order))
        return forms.level_logarithm(u, order) + powers, distance
    return factor * _lerch(x, b), distance


def _lerch(x: Floats, b: float) -> Floats:
    """Φ(x, 1, b), as a hypergeometric function."""
    from scipy.special import hyp2f1

    return np.asarray(hyp2f1(1, b, 1 + b, x) / b, dtype=float)
