"""A train as the equation of motion sees it: effort, resistance, mass and length."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, require_between
from railmath.running.brakes import Brakes
from railmath.running.traction import ForceLaw
from railmath.units import KG_PER_T, STANDARD_GRAVITY_MS2

__all__ = ["HEAVIEST_LOAD_T", "LONGEST_TRAIN_M", "RunningResistance", "Train"]

HEAVIEST_LOAD_T = 1e7
LONGEST_TRAIN_M = 1e5


@dataclass(frozen=True)
class RunningResistance:
    """W = constant + linear·V + quadratic·V² on level, straight track, in newtons with V in km/h.

    Resistances add, and multiply by a number.

    >>> coach = RunningResistance.specific(40, constant=2.5, quadratic=0.0003)
    >>> float((10 * coach).force_n(100).round())
    21575.0
    """

    constant_n: float = 0.0
    """The resistance at rest, in N."""
    linear_n_per_kmh: float = 0.0
    """The factor of V, in N per km/h; it may be negative."""
    quadratic_n_per_kmh2: float = 0.0
    """The factor of V², chiefly the air's resistance, in N per (km/h)²."""

    def __post_init__(self) -> None:
        # A fitted law may well have a negative linear term.
        require_between("the constant term of the resistance", self.constant_n, 0, 1e12)
        require_between("the linear term of the resistance", self.linear_n_per_kmh, -1e12, 1e12)
        require_between("the quadratic term of the resistance", self.quadratic_n_per_kmh2, 0, 1e12)

    @classmethod
    def specific(
        cls,
        mass_t: float,
        constant: float = 0.0,
        linear: float = 0.0,
        quadratic: float = 0.0,
        *,
        wind_kmh: float = 0.0,
        gravity_ms2: float = STANDARD_GRAVITY_MS2,
    ) -> RunningResistance:
        """From w = constant + linear·V + quadratic·(V + wind)² in ‰ of the weight (kgf/t), with V in km/h."""
        in_permille = cls(constant + quadratic * wind_kmh**2, linear + 2 * quadratic * wind_kmh, quadratic)
        return mass_t * gravity_ms2 * in_permille

    def force_n(self, speed_kmh: ArrayLike) -> NDArray[np.float64]:
        """The resistance in newtons."""
        speed = np.asarray(speed_kmh, dtype=float)
        return np.asarray(self.constant_n + speed * (self.linear_n_per_kmh + speed * self.quadratic_n_per_kmh2))

    def __add__(self, other: RunningResistance) -> RunningResistance:
        return RunningResistance(
            self.constant_n + other.constant_n,
            self.linear_n_per_kmh + other.linear_n_per_kmh,
            self.quadratic_n_per_kmh2 + other.quadratic_n_per_kmh2,
        )

    def __mul__(self, factor: float) -> RunningResistance:
        return RunningResistance(
            factor * self.constant_n, factor * self.linear_n_per_kmh, factor * self.quadratic_n_per_kmh2
        )

    __rmul__ = __mul__


@dataclass(frozen=True, kw_only=True)
class Train:
    """Traction units and the load behind them.

    A change of load scales the wagons' mass and resistance. The rotating-mass factor stays as it is, and so does the
    length unless ``load_length_m_per_t`` is given.
    """

    traction: ForceLaw
    """The greatest tractive effort at the wheel against speed, of all powered vehicles together."""
    traction_mass_t: float
    """Mass of all powered vehicles in t, with their tenders and their own payload."""
    traction_resistance: RunningResistance = RunningResistance()
    """The running resistance of all powered vehicles together, in N against km/h."""
    load_t: float = 0.0
    """Mass behind the traction units in t, unless a run is given another."""
    load_resistance_per_t: RunningResistance | None = None
    """Resistance of one tonne of load; if not given, that of one tonne of the traction units."""
    rotating_mass_factor: float = 1.06
    """The mass to be accelerated over the train's mass: 1.06 adds 6 % for rotating parts."""
    length_m: float = 0.0
    """The length of the whole train with ``load_t``, in m; 0 treats it as a point."""
    max_speed_kmh: float = math.inf
    """The train's own top speed in km/h; infinite if only the line limits it."""
    braking_ms2: float = 0.5
    """The constant net deceleration under braking in m/s², whatever the gradient; positive. Unused if there are
    ``brakes``."""
    max_acceleration_ms2: float = math.inf
    """The greatest acceleration allowed, in m/s². To keep it the effort is eased, and on a steep fall the brakes are
    used."""
    mean_resistance_below_kmh: float = 0.0
    """Klein's simplification: below this speed in km/h, the resistance is the mean of its values at rest and at this
    speed."""
    gravity_ms2: float = STANDARD_GRAVITY_MS2
    """The acceleration of gravity in m/s², which turns a gradient into a force."""
    name: str = "train"
    """What reports and figures call it."""
    brakes: Brakes | None = None
    """Brakes on which gradient and resistance act, in place of the constant net rate."""
    brake_delay_s: float = 0.0
    """The time that the brakes take to apply, in s. The train coasts for so long before it brakes."""
    load_length_m_per_t: float = 0.0
    """What each tonne of load adds to the length, in m/t. ``length_m`` is the length with ``load_t``."""
    tunnel_resistance: Sequence[tuple[float, float]] = ()
    """Pairs of a tunnel's cross section in m² and the air resistance that it adds, in N/(km/h)²."""

    def __post_init__(self) -> None:
        require_between("traction_mass_t", self.traction_mass_t, 1e-3, HEAVIEST_LOAD_T)
        require_between("the load in tonnes", self.load_t, 0, HEAVIEST_LOAD_T)
        require_between("rotating_mass_factor", self.rotating_mass_factor, 1, 10)
        require_between("length_m", self.length_m, 0, LONGEST_TRAIN_M)
        require_between("max_speed_kmh", self.max_speed_kmh, 0.01, math.inf)
        require_between("braking_ms2", self.braking_ms2, 1e-3, 100)
        require_between("max_acceleration_ms2", self.max_acceleration_ms2, 1e-3, math.inf)
        require_between("mean_resistance_below_kmh", self.mean_resistance_below_kmh, 0, 1e4)
        require_between("gravity_ms2", self.gravity_ms2, 0.1, 100)
        require_between("brake_delay_s", self.brake_delay_s, 0, 600)
        require_between("load_length_m_per_t", self.load_length_m_per_t, 0, 100)
        if self.load_length_m_per_t * self.load_t > self.length_m + 1e-6:
            raise InputError(
                f"the load alone is {self.load_length_m_per_t * self.load_t:g} m long, but length_m is "
                f"{self.length_m:g}; give the length of the whole train"
            )
        object.__setattr__(self, "tunnel_resistance", _checked_tunnels(self.tunnel_resistance))

    @property
    def mass_t(self) -> float:
        """Mass of the whole train, in t."""
        return self.traction_mass_t + self.load_t

    @property
    def inertia_kg(self) -> float:
        """Mass to be accelerated in kg, with the allowance for rotating parts."""
        return self.rotating_mass_factor * KG_PER_T * self.mass_t

    @property
    def resistance_per_load_t(self) -> RunningResistance:
        """What each tonne of load adds to the resistance."""
        return self.load_resistance_per_t or self.traction_resistance * (1 / self.traction_mass_t)

    @property
    def resistance(self) -> RunningResistance:
        """The resistance law of the whole train."""
        return self.traction_resistance + self.load_t * self.resistance_per_load_t

    def with_load(self, load_t: float | None) -> Train:
        """The same train with another load; ``None`` keeps the present one."""
        if load_t is None:
            return self
        require_between("the load in tonnes", load_t, 0, HEAVIEST_LOAD_T)
        length_m = max(self.length_m + self.load_length_m_per_t * (load_t - self.load_t), 0.0)
        if length_m > LONGEST_TRAIN_M:
            raise InputError(f"with {load_t:g} t the train is over {LONGEST_TRAIN_M / 1e3:g} km long; give less load")
        return replace(self, load_t=float(load_t), length_m=float(length_m))

    def tunnel_n_per_kmh2(self, area_m2: ArrayLike) -> NDArray[np.float64]:
        """The added resistance by ``tunnel_resistance``, in N per (km/h)²: linear in 1/area, and proportional to it
        beyond the table."""
        narrowness = 1 / np.asarray(area_m2, dtype=float)
        known, added = np.array([(0.0, 0.0), *((1 / area, k) for area, k in reversed(self.tunnel_resistance))]).T
        beyond = np.maximum(narrowness / known[-1], 1.0) if known[-1] else 1.0
        return np.asarray(np.interp(narrowness, known, added) * beyond)

    def resistance_n(self, speed_kmh: ArrayLike) -> NDArray[np.float64]:
        """Resistance in N on level, straight track as a run applies it, with Klein's mean where that is asked for."""
        mean_n = self.resistance.force_n([0.0, self.mean_resistance_below_kmh]).mean()
        is_slow = np.asarray(speed_kmh) < self.mean_resistance_below_kmh
        return np.where(is_slow, mean_n, self.resistance.force_n(speed_kmh))

    def acceleration_ms2(self, speed_kmh: ArrayLike, gradient_permille: ArrayLike = 0.0) -> NDArray[np.float64]:
        """Acceleration under full effort, in m/s²; a gradient is positive uphill."""
        climbing_n = self.mass_t * self.gravity_ms2 * np.asarray(gradient_permille, dtype=float)
        surplus_n = self.traction.force_n(speed_kmh) - self.resistance_n(speed_kmh) - climbing_n
        return np.asarray(np.minimum(surplus_n / self.inertia_kg, self.max_acceleration_ms2))

    def deceleration_ms2(self, speed_kmh: ArrayLike, gradient_permille: ArrayLike = 0.0) -> NDArray[np.float64]:
        """The greatest net deceleration in open air, in m/s²; negative on a fall that the brakes cannot hold."""
        climbing_n = self.mass_t * self.gravity_ms2 * np.asarray(gradient_permille, dtype=float)
        resisting_n = self.resistance_n(speed_kmh) + climbing_n
        if self.brakes is None:
            return np.full(np.shape(resisting_n), float(self.braking_ms2))
        braking_n = self.brakes.law(self.inertia_kg, self.load_t).force_n(speed_kmh)
        return np.asarray(np.minimum((braking_n + resisting_n) / self.inertia_kg, self.brakes.max_deceleration_ms2))


def _checked_tunnels(pairs: Sequence[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    table = tuple(sorted((float(area_m2), float(added)) for area_m2, added in pairs))
    for area_m2, added in table:
        require_between("the cross section of a tunnel", area_m2, 1, 1e4, "m²")
        require_between(f"the resistance in a tunnel of {area_m2:g} m²", added, 0, 1e6, "N/(km/h)²")
    for (area_m2, _), (next_m2, _) in pairwise(table):
        if area_m2 == next_m2:
            raise InputError(f"the tunnel resistance is given twice for {area_m2:g} m²; keep one")
    return table
