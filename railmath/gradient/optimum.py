"""What the cheapest and the fastest gradient have in common."""

import math
from dataclasses import dataclass

from railmath.gradient.locomotive import PERMILLE
from railmath.markup import ShownAsTable

__all__ = ["Optimum", "exceeds"]

_ROUNDING = 1e-12


def exceeds(force_t: float, limit_t: float) -> bool:
    """Whether the force is above the limit by more than rounding."""
    return force_t > limit_t * (1 + _ROUNDING)


@dataclass(frozen=True, kw_only=True)
class Optimum(ShownAsTable):
    """A train at steady speed on the gradient 1:``ratio``."""

    speed_kmh: float
    """The steady speed of the climb, in km/h."""
    ratio: float
    """n of the gradient 1:n, the metres of line for each metre of height."""
    load_t: float
    """The mass behind engine and tender, in t."""
    mass_t: float
    """Engine, tender and load together, in t."""
    force_t: float
    """The tractive effort, in tonnes-force."""
    adhesion_needed: float
    """The tractive effort over the weight on the driving wheels."""
    ruled_out: bool
    """Whether that is more than the locomotive's coefficient of adhesion."""

    @property
    def gradient_permille(self) -> float:
        """The same gradient in ‰, which is 1000/n."""
        return PERMILLE / self.ratio if self.ratio else math.inf
