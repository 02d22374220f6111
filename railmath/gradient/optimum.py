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
    ratio: float
    load_t: float
    mass_t: float
    """Engine, tender and load."""
    force_t: float
    adhesion_needed: float
    """The tractive effort over the weight on the driving wheels."""
    ruled_out: bool
    """Whether that is more than the locomotive's coefficient of adhesion."""

    @property
    def gradient_permille(self) -> float:
        return PERMILLE / self.ratio if self.ratio else math.inf
