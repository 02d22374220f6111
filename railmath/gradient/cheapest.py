"""The cost of lifting a tonne of load by a kilometre: against the gradient, and against the size of the engine."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, NegativeResult, require_between
from railmath.formulas import braeuler
from railmath.gradient.locomotive import Locomotive
from railmath.gradient.optimum import Optimum, exceeds

__all__ = ["Cheapest", "CostCurve", "SizeCurve", "cheapest_gradient", "cost_curve", "size_curve"]


@dataclass(frozen=True)
class CostCurve:
    """Bräuler's hyperbola k = (A·n² + B·n)/(n − C) for one speed.

    >>> curve = CostCurve(A=1, B=3, C=1)
    >>> curve.best_ratio, curve.least_cost, curve.cost([1, 2]).tolist()
    (3.0, 9.0, [inf, 10.0])
    """

    A: float
    """K·w/D, the slope of the slanting asymptote: cost in the locomotive's currency per t of load and km of line."""
    B: float
    """K/D, the cost per t of load and km of height that lifting alone would take, in the locomotive's currency."""
    C: float
    """(L + T)/D, the n of the gradient 1:n on which the engine can just lift itself and its tender."""

    def __post_init__(self) -> None:
        if not all(0 < constant < math.inf for constant in (self.A, self.B, self.C)):
            raise InputError(f"A, B and C are {self.A:g}, {self.B:g} and {self.C:g}; give three numbers above 0")

    def cost(self, ratio: ArrayLike) -> NDArray[np.float64]:
        """The cost on the gradient 1:``ratio``; infinite from 1:C on, where the engine can take no load.

        It is in the locomotive's currency, for one tonne of load and one kilometre of height.
        """
        n = np.asarray(ratio, dtype=float)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(n <= self.C, np.inf, braeuler.cost(n, self.A, self.B, self.C))

    def asymptote(self, ratio: ArrayLike) -> NDArray[np.float64]:
        """The cost k on the slanting asymptote at n = ``ratio``; the other asymptote is n = C."""
        return np.asarray(braeuler.asymptote(np.asarray(ratio, dtype=float), self.A, self.B, self.C))

    @property
    def best_ratio(self) -> float:
        """n of the gradient 1:n on which the cost is least."""
        return float(braeuler.cheapest_ratio(self.A, self.B, self.C))

    @property
    def least_cost(self) -> float:
        """The cost on that gradient in the locomotive's currency, for a tonne of load and a kilometre of height."""
        return float(self.cost(self.best_ratio))

    def band(self, excess: float = 0.01) -> tuple[float, float]:
        """The steepest and the flattest ratio whose cost is within the fraction ``excess`` of the least."""
        require_between("the excess cost", excess, 0, 1e3)
        steep, flat = braeuler.band(self.A / self.B * self.best_ratio, excess)
        return float(self.best_ratio * (1 + steep)), float(self.best_ratio * (1 + flat))

    def chord(self, ratio: float, slope: float) -> NDArray[np.float64]:
        """Bräuler's points a, b, c and d as rows of n and k, on a falling line through the point a at ``ratio``.

        The line meets the slanting asymptote at b, the upright one at c, and the hyperbola again at d; cd = ab.
        """
        if not (self.C < ratio < math.inf and -math.inf < slope < 0):
            raise InputError(f"a chord needs a point beyond n = {self.C:g} and a slope below 0")
        on_asymptote, on_curve = braeuler.chord(ratio, slope, self.A, self.B, self.C)
        n = np.array([ratio, on_asymptote, self.C, on_curve])
        return np.column_stack([n, self.cost(ratio) + slope * (n - ratio)])


@dataclass(frozen=True, kw_only=True)
class Cheapest(Optimum):
    """The gradient on which lifting a tonne of load costs least at one speed."""

    _shown = ("speed_kmh", "ratio", "load_t", "cost", "ruled_out")

    cost: float
    """In the locomotive's currency, for one tonne of load and one kilometre of height."""
    curve: CostCurve
    """The cost against the gradient at this speed, of which this is the lowest point."""
    instead: Cheapest | None = None
    """If this is ruled out: the optimum with the force that the wheels do transmit, if that moves a load."""


def cost_curve(locomotive: Locomotive, speed_kmh: float, *, within_adhesion: bool = False) -> CostCurve:
    """The hyperbola from the general constants A = K·w/D, B = K/D and C = (L + T)/D.

    K = a + b·Z is the cost of a kilometre and D = Z − w·T − w₁·L the pull that is left on the level.
    """
    force_t, w, w1 = _forces(locomotive, speed_kmh, within_adhesion)
    engine_t, tender_t = locomotive.engine_t, locomotive.tender_t
    if not braeuler.load_t(force_t, w, w1, engine_t, tender_t, math.inf) > 0:
        raise NegativeResult(f"at {speed_kmh:g} km/h the locomotive can take no load even on the level")
    costs = (locomotive.cost_per_km, locomotive.cost_per_force_km)
    return CostCurve(*braeuler.hyperbola(force_t, w, w1, engine_t, tender_t, *costs))


def cheapest_gradient(locomotive: Locomotive, speed_kmh: float, *, within_adhesion: bool = False) -> Cheapest:
    """The minimum n = C + √(C² + C/w) of the hyperbola, with the load that goes with it.

    Like Bräuler it uses the engine's full effort, and says if the wheels cannot transmit that; ``within_adhesion``
    cuts the effort down to what they can. Raises ``NegativeResult`` if the locomotive cannot take a load.
    """
    curve = cost_curve(locomotive, speed_kmh, within_adhesion=within_adhesion)
    force_t, w, w1 = _forces(locomotive, speed_kmh, within_adhesion)
    load_t = float(braeuler.load_t(force_t, w, w1, locomotive.engine_t, locomotive.tender_t, curve.best_ratio))
    ruled_out = exceeds(force_t, locomotive.adhesion_t)
    try:
        instead = cheapest_gradient(locomotive, speed_kmh, within_adhesion=True) if ruled_out else None
    except NegativeResult:
        instead = None
    return Cheapest(
        speed_kmh=float(speed_kmh),
        ratio=curve.best_ratio,
        load_t=load_t,
        mass_t=load_t + locomotive.own_t,
        force_t=force_t,
        adhesion_needed=force_t / locomotive.driven_t,
        ruled_out=ruled_out,
        cost=curve.least_cost,
        curve=curve,
        instead=instead,
    )


@dataclass(frozen=True)
class SizeCurve:
    """The hyperbola k = (P + k₀·H)/(H − H₀) of the cost against the size H of the engine."""

    P: float
    """The part of the numerator that does not grow with the engine, in the unit of k times that of H."""
    k0: float
    """The cost that ever larger engines approach, in the locomotive's currency per t of load and km of height."""
    H0: float
    """The size at which the engine can just lift itself and its tender: m² of heating surface, or % of its effort."""

    def cost(self, size: ArrayLike) -> NDArray[np.float64]:
        """The cost per t of load and km of height at a size in the unit of H₀; infinite up to H₀, where no load
        moves."""
        H = np.asarray(size, dtype=float)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(H <= self.H0, np.inf, braeuler.size_cost(H, self.P, self.k0, self.H0))


def size_curve(locomotive: Locomotive, speed_kmh: float, ratio: float) -> SizeCurve:
    """The cost on 1:``ratio`` for larger and smaller engines of the same type with the same tender.

    Size is as in ``Locomotive.size``; the effort grows in proportion to it, and the mass by ``mass_by_size``.
    """
    require_between("n of the gradient 1:n", ratio, 1, 1e6)
    force_t, w, w1 = _forces(locomotive, speed_kmh, within_adhesion=False)
    base_t, growth_t = locomotive.mass_by_size
    if not braeuler.load_t(force_t / locomotive.size, w, w1, growth_t, 0, ratio) > 0:
        raise NegativeResult(f"no engine of this type takes a load up 1:{ratio:g} at {speed_kmh:g} km/h")
    costs = (locomotive.cost_per_km, locomotive.cost_per_force_km)
    return SizeCurve(
        *braeuler.size_hyperbola(force_t / locomotive.size, w, w1, base_t, growth_t, locomotive.tender_t, ratio, *costs)
    )


def _forces(locomotive: Locomotive, speed_kmh: float, within_adhesion: bool) -> tuple[float, float, float]:
    """Z, w and w₁."""
    locomotive.require_speed(speed_kmh)
    w, w1 = (float(law.fraction(speed_kmh)) for law in (locomotive.load_resistance, locomotive.engine_resistance))
    if w < 1e-9 or w1 < 0:
        raise InputError(
            f"the running resistance of load or engine at {speed_kmh:g} km/h is not above 0, "
            "so no gradient is the cheapest; give a resistance law"
        )
    return float(locomotive.force_t(speed_kmh, within_adhesion=within_adhesion)), w, w1
