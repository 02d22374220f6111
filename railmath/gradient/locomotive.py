"""A locomotive in Bräuler's terms: forces and weights in tonnes, speeds in km/h."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, require_between
from railmath.formulas import braeuler
from railmath.resistance import running_law
from railmath.running.traction import ForceLaw
from railmath.running.train import HEAVIEST_LOAD_T, RunningResistance, Train
from railmath.units import KG_PER_T, STANDARD_GRAVITY_MS2

__all__ = ["PERMILLE", "Boiler", "Locomotive", "Resistance", "locomotive_of"]

PERMILLE = 1000.0

_HIGHEST_SPEED_KMH = 500.0
_MOST_CURVES = 40
_HIS_BASE_T = {"tender engine": 15.0, "tank engine": 11.0}
_HIS_T_PER_M2 = 0.2


@dataclass(frozen=True)
class Boiler:
    """A heating surface that gives γ + δ·V metric horsepower a square metre; by default Bräuler's γ and δ."""

    heating_surface_m2: float
    """Bräuler's H, the boiler's heating surface in m²."""
    gamma: float = 2.0
    """γ, the power of a square metre extrapolated to rest, in PS/m²."""
    delta: float = 0.05
    """δ, what each km/h adds to that power, in PS/m² per km/h."""

    def __post_init__(self) -> None:
        require_between("the heating surface in m²", self.heating_surface_m2, 0.01, 1e5)
        require_between("gamma", self.gamma, 1e-6, 1e3)
        require_between("delta", self.delta, 0, 1e3)


@dataclass(frozen=True)
class Resistance:
    """w = constant + linear·V + quadratic·V² in ‰ of the weight (kgf/t), with V in km/h."""

    constant: float
    """The resistance at rest, in ‰ of the weight."""
    linear: float = 0.0
    """The factor of V, in ‰ per km/h; it may be negative."""
    quadratic: float = 0.0
    """The factor of V², in ‰ per (km/h)²."""

    def __post_init__(self) -> None:
        require_between("the constant term of a resistance in ‰", self.constant, 0, 1e6)
        require_between("the linear term of a resistance in ‰", self.linear, -1e6, 1e6)
        require_between("the quadratic term of a resistance in ‰", self.quadratic, 0, 1e6)

    @classmethod
    def named(cls, name: str) -> Resistance:
        """A law of ``railmath.resistance``, such as ``clark`` or ``goering-wagons``."""
        return cls(*running_law(name).coefficients)

    def fraction(self, speed_kmh: ArrayLike) -> NDArray[np.float64]:
        """The resistance as a fraction of the weight, which is how Bräuler's equations take it."""
        speed = np.asarray(speed_kmh, dtype=float)
        return np.asarray((self.constant + speed * (self.linear + speed * self.quadratic)) / PERMILLE)


@dataclass(frozen=True, kw_only=True)
class Locomotive:
    """An engine with its tender, the resistances and costs that go with it, and the cases to be tabulated.

    The defaults are those of Bräuler's example: Goering's resistances and Launhardt's costs.
    """

    traction: Boiler | ForceLaw
    """Where the tractive effort comes from: a boiler, or any law of force against speed."""
    engine_t: float
    """Bräuler's L, the mass of the engine without its tender, in t."""
    tender_t: float = 0.0
    """Bräuler's T, the mass of the tender in t; 0 for a tank engine or an electric one."""
    engine_resistance: Resistance = Resistance.named("goering-locomotive")  # noqa: RUF009
    """Bräuler's w₁, the running resistance of the engine in ‰ of its weight."""
    load_resistance: Resistance = Resistance.named("goering-wagons")  # noqa: RUF009
    """Bräuler's w, the running resistance of wagons and tender in ‰ of their weight."""
    whole_train_resistance: Resistance | None = None
    """If given, the fastest climb uses this one law for all vehicles, as Bräuler's section IV does."""
    cost_per_km: float = 50.0
    """What a kilometre of running costs whatever the effort, in ``currency``."""
    cost_per_force_km: float = 24.0
    """What each tonne of tractive effort adds to the cost of a kilometre, in ``currency``."""
    currency: str = "Pf"
    """The label of the unit of all costs; nothing is converted."""
    adhesion: float | None = None
    """The coefficient of adhesion; without it no optimum is ruled out."""
    adhesive_mass_t: float | None = None
    """The mass on the driving wheels in t, if not the whole engine's."""
    max_speed_kmh: float = _HIGHEST_SPEED_KMH
    """The top speed in km/h, beyond which no optimum is sought."""
    mass_law: tuple[float, float] | None = None
    """L₀ in t and λ in t/m² of L = L₀ + λ·H, for engines of the same type with other boilers."""
    speeds_kmh: tuple[float, ...] = ()
    """The speeds of a survey, in km/h; if empty, round speeds are chosen."""
    train_masses_t: tuple[float, ...] = ()
    """The whole masses of a survey, in t; if empty, those of the cheapest gradients and that with ``usual_load_t``."""
    usual_load_t: float | None = None
    """A load in t, without engine and tender, whose fastest gradient a survey adds to its own choice."""
    gravity_ms2: float = STANDARD_GRAVITY_MS2
    """The acceleration of gravity in m/s², which turns the newtons of a force law into tonnes-force."""
    name: str = "locomotive"
    """What reports and figures call it."""

    def __post_init__(self) -> None:
        require_between("the engine's mass in t", self.engine_t, 1e-3, HEAVIEST_LOAD_T)
        require_between("the tender's mass in t", self.tender_t, 0, HEAVIEST_LOAD_T)
        require_between("the cost of a kilometre", self.cost_per_km, 0, 1e12)
        require_between("the cost of a tonne of force for a kilometre", self.cost_per_force_km, 0, 1e12)
        require_between("the sum of the two costs", self.cost_per_km + self.cost_per_force_km, 1e-9, math.inf)
        require_between("the top speed in km/h", self.max_speed_kmh, 1, _HIGHEST_SPEED_KMH)
        require_between("gravity_ms2", self.gravity_ms2, 0.1, 100)
        require_between("the mass on the driving wheels in t", self.driven_t, 1e-3, self.own_t)
        if self.adhesion is not None:
            require_between("the coefficient of adhesion", self.adhesion, 0.001, 1)
        if self.usual_load_t is not None:
            require_between("the load in t", self.usual_load_t, 0, HEAVIEST_LOAD_T)
        for law in (self.engine_resistance, self.load_resistance, self.whole_train_resistance):
            if law is not None and law.fraction(np.linspace(0, self.max_speed_kmh, 101)).min() < 0:
                raise InputError(
                    f"a resistance with the linear term {law.linear:g} turns negative below {self.max_speed_kmh:g} "
                    "km/h; mend the law or give a lower top speed"
                )
        for term in self.mass_law or ():
            require_between("a term of the mass law", term, 0, HEAVIEST_LOAD_T)
        if max(len(self.speeds_kmh), len(self.train_masses_t)) > _MOST_CURVES:
            raise InputError(f"too many speeds or masses; give at most {_MOST_CURVES} of each")
        for speed in self.speeds_kmh:
            self.require_speed(speed)
        for mass in self.train_masses_t:
            self.require_mass(mass)

    def require_speed(self, speed_kmh: float) -> None:
        """Refuse a speed at which this locomotive does not run."""
        if speed_kmh > self.max_speed_kmh:
            raise InputError(
                f"{speed_kmh:g} km/h is above the top speed of {self.max_speed_kmh:g} km/h; "
                "lower the one or raise the other"
            )
        require_between("the speed in km/h", speed_kmh, 0.01, self.max_speed_kmh)

    def require_mass(self, mass_t: float) -> None:
        """Refuse a train that is lighter than its locomotive."""
        require_between("the mass of the whole train in t, with engine and tender,", mass_t, self.own_t, 1e8)

    @property
    def own_t(self) -> float:
        """The mass of engine and tender together, in t."""
        return self.engine_t + self.tender_t

    @property
    def driven_t(self) -> float:
        """The mass on the driving wheels, in t."""
        return self.engine_t if self.adhesive_mass_t is None else self.adhesive_mass_t

    @property
    def adhesion_t(self) -> float:
        """The greatest force that the wheels transmit, in tonnes-force; infinite if no coefficient is given."""
        return math.inf if self.adhesion is None else self.adhesion * self.driven_t

    @property
    def adhesion_speed_kmh(self) -> float | None:
        """The speed below which the boiler overpowers the wheels, in km/h; None without a boiler or a coefficient."""
        boiler = self.traction
        if not isinstance(boiler, Boiler) or self.adhesion is None:
            return None
        with np.errstate(divide="ignore"):
            limit_t = np.float64(self.adhesion_t)
            speed = float(braeuler.adhesion_speed_kmh(limit_t, boiler.heating_surface_m2, boiler.gamma, boiler.delta))
        return speed if speed > 0 else math.inf

    @property
    def size(self) -> float:
        """The heating surface in m², or 100 % for an engine that is described by its effort."""
        return self.traction.heating_surface_m2 if isinstance(self.traction, Boiler) else 100.0

    @property
    def mass_by_size(self) -> tuple[float, float]:
        """L₀ in t, and λ in t for each unit of :attr:`size`, of the engine's mass L = L₀ + λ·size.

        Unless ``mass_law`` says otherwise, a steam engine follows Bräuler's rule, scaled to pass through its own
        mass, and any other engine weighs in proportion to its effort.
        """
        if not isinstance(self.traction, Boiler):
            return 0.0, self.engine_t / self.size
        if self.mass_law is not None:
            return self.mass_law
        base_t = _HIS_BASE_T["tender engine" if self.tender_t else "tank engine"]
        scale = self.engine_t / (base_t + _HIS_T_PER_M2 * self.size)
        return scale * base_t, scale * _HIS_T_PER_M2

    def force_t(self, speed_kmh: ArrayLike, *, within_adhesion: bool = False) -> NDArray[np.float64]:
        """The tractive effort at speeds above 0, in tonnes-force; on request no more than the wheels transmit."""
        speed, law = np.asarray(speed_kmh, dtype=float), self.traction
        if not np.all(np.isfinite(speed) & (speed > 0)):
            raise InputError("a steady climb needs finite speeds above 0 km/h")
        if isinstance(law, Boiler):
            force = np.asarray(braeuler.boiler_force_t(speed, law.heating_surface_m2, law.gamma, law.delta))
        else:
            force = law.force_n(speed) / (KG_PER_T * self.gravity_ms2)
        return np.minimum(force, self.adhesion_t) if within_adhesion else force

    def train_resistance(self, mass_t: float) -> Resistance:
        """The mean specific resistance of a whole train of this mass; with it equation 13 is equation 11."""
        self.require_mass(mass_t)
        if self.whole_train_resistance is not None:
            return self.whole_train_resistance
        engine, load, share = self.engine_resistance, self.load_resistance, self.engine_t / mass_t
        return Resistance(
            share * engine.constant + (1 - share) * load.constant,
            share * engine.linear + (1 - share) * load.linear,
            share * engine.quadratic + (1 - share) * load.quadratic,
        )


def locomotive_of(train: Train) -> Locomotive:
    """The traction units of any train, with its wagons' resistance for the load.

    Length, rotating mass and brakes play no part at a steady speed.
    """

    def specific(resistance: RunningResistance, mass_t: float) -> Resistance:
        terms = (resistance.constant_n, resistance.linear_n_per_kmh, resistance.quadratic_n_per_kmh2)
        return Resistance(*(term / (mass_t * train.gravity_ms2) for term in terms))

    return Locomotive(
        name=train.name,
        traction=train.traction,
        engine_t=train.traction_mass_t,
        engine_resistance=specific(train.traction_resistance, train.traction_mass_t),
        load_resistance=specific(train.resistance_per_load_t, 1.0),
        max_speed_kmh=min(train.max_speed_kmh, _HIGHEST_SPEED_KMH),
        usual_load_t=train.load_t,
        gravity_ms2=train.gravity_ms2,
    )
