"""From a real train and load to Klein's ideal quantities, and back."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from railmath.errors import InputError
from railmath.formulas import klein
from railmath.ideal.arguments import exponent
from railmath.markup import ShownAsTable
from railmath.running import Train
from railmath.running.traction import KleinLaw

__all__ = ["KleinTrain", "Scales"]


@dataclass(frozen=True, kw_only=True)
class KleinTrain:
    """A train in Klein's own terms: Z = A·V^α + B·V² + C in kgf, and resistances a + b·V² in kgf/t, V in km/h.

    >>> from railmath.running import klein_train
    >>> scales = KleinTrain.of(klein_train()).scales(load_t=100)
    >>> round(scales.speed_kmh, 3), round(scales.time_s, 2), round(scales.distance_m, 1)
    (102.254, 207.7, 5899.5)
    """

    A: float
    """The factor of V^α in the tractive effort, in kgf per (km/h)^α; positive."""
    B: float
    """The factor of V² in the tractive effort, in kgf per (km/h)²."""
    C: float
    """The constant term of the tractive effort, in kgf."""
    alpha: float
    """α, the exponent of the speed; negative for an effort that falls like a hyperbola."""
    locomotive_t: float
    """Klein's L, the mass of the locomotive in t."""
    a_locomotive: float
    """The locomotive's resistance at rest, in kgf/t."""
    b_locomotive: float
    """The factor of V² in the locomotive's resistance, in kgf/t per (km/h)²."""
    a_load: float
    """The wagons' resistance at rest, in kgf/t."""
    b_load: float
    """The factor of V² in the wagons' resistance, in kgf/t per (km/h)²."""
    rotating_mass_factor: float
    """ρ, the mass to be accelerated over the train's mass; 1.06 adds 6 % for rotating parts."""
    gravity_ms2: float
    """The acceleration of gravity in m/s², and so the newtons in a kilogram-force."""
    transition_kmh: float
    """The speed in km/h at which the adhesion range ends and the law begins."""
    adhesion_kgf: float
    """The constant tractive effort below that speed, in kgf."""
    max_speed_kmh: float = math.inf
    """The top speed in km/h; infinite if there is none."""
    name: str = "train"
    """What charts and messages call it."""

    def __post_init__(self) -> None:
        exponent(self.alpha)
        if not self.A > 0:
            raise InputError(f"{self.name}: Klein's substitution needs A > 0, but A is {self.A:g}")

    @classmethod
    def of(cls, train: Train) -> KleinTrain:
        """The constants of a train that follows Klein's law and has no resistance linear in speed."""
        law, per_load = train.traction, train.resistance_per_load_t
        if not isinstance(law, KleinLaw):
            raise InputError(f"{train.name}: the tractive effort is not Klein's law; fit that law to it first")
        if train.traction_resistance.linear_n_per_kmh or per_load.linear_n_per_kmh:
            raise InputError(f"{train.name}: Klein's substitution allows no resistance that is linear in speed")
        # A gradient of 1 ‰ is 1 kgf/t only if the kilogram weighs what it does on this train's line.
        gravity, force_scale = train.gravity_ms2, law.n_per_kgf / train.gravity_ms2
        return cls(
            A=law.A * force_scale,
            B=law.B * force_scale,
            C=law.C * force_scale,
            alpha=law.alpha,
            locomotive_t=train.traction_mass_t,
            a_locomotive=train.traction_resistance.constant_n / gravity / train.traction_mass_t,
            b_locomotive=train.traction_resistance.quadratic_n_per_kmh2 / gravity / train.traction_mass_t,
            a_load=per_load.constant_n / gravity,
            b_load=per_load.quadratic_n_per_kmh2 / gravity,
            rotating_mass_factor=train.rotating_mass_factor,
            gravity_ms2=gravity,
            transition_kmh=law.transition_kmh,
            adhesion_kgf=float(law.force_n(0)) / gravity,
            max_speed_kmh=train.max_speed_kmh,
            name=train.name,
        )

    def scales(self, load_t: float) -> Scales:
        """f₁ to f₄ for one load."""
        if not 0 <= load_t < math.inf:
            raise InputError(f"the load is {load_t:g} t; give 0 t or more")
        f_1 = klein.f_1(self.A, self.locomotive_t, load_t, self.rotating_mass_factor, self.gravity_ms2)
        f_2 = klein.f_2(self.A, self.B, self.locomotive_t, load_t, self.b_locomotive, self.b_load)
        if not f_2 > 0:
            raise InputError(
                f"{self.name}: with {load_t:g} t, B = {self.B:g} outweighs the air resistance, so f₂ is not positive "
                "and Klein's substitution fails"
            )
        return Scales(self, load_t, f_1, f_2, klein.f_3(f_1, f_2, self.alpha), klein.f_4(f_1, f_2))

    def adhesion_acceleration_ms2(self, load_t: ArrayLike, gradient_permille: ArrayLike = 0.0) -> Any:
        """The constant acceleration in m/s² below the transition speed, equation 30; uphill is positive."""
        return klein.adhesion_acceleration(
            self.adhesion_kgf,
            self.locomotive_t,
            np.asarray(load_t, dtype=float),
            klein.mean_resistance(self.a_locomotive, self.b_locomotive, self.transition_kmh),
            klein.mean_resistance(self.a_load, self.b_load, self.transition_kmh),
            np.asarray(gradient_permille, dtype=float),
            self.rotating_mass_factor,
            self.gravity_ms2,
        )


@dataclass(frozen=True)
class Scales(ShownAsTable):
    """What one unit of each ideal quantity stands for at one load."""

    _shown = ("load_t", "speed_kmh", "time_s", "distance_m", "f_1", "f_2", "f_3", "f_4")

    train: KleinTrain
    """The train that the scales belong to."""
    load_t: float
    """Klein's Q, the mass behind the locomotive in t."""
    f_1: float
    """The inertia over A, the factor of dV/dt (equation 7), in s·(km/h)^(α − 1)."""
    f_2: float
    """The air resistance less B, over A: the factor of V² (equation 8), in (km/h)^(α − 2)."""
    f_3: float
    """The ideal time for each real second, z/t (equation 14), in 1/s."""
    f_4: float
    """The ideal distance for each real metre, r/s (equation 21), in 1/m."""

    @property
    def speed_kmh(self) -> float:
        """The real speed in km/h at u = 1: V/u, equation 11′."""
        return float(1 / klein.ideal_speed(1.0, self.f_2, self.train.alpha))

    @property
    def time_s(self) -> float:
        """The real time in s at z = 1: t/z, equation 15′."""
        return 1 / self.f_3

    @property
    def distance_m(self) -> float:
        """The real distance in m at r = 1: s/r, equation 22′."""
        return 1 / self.f_4

    def ideal_gradient(self, gradient_permille: ArrayLike) -> Any:
        """g₂ on a real gradient, equation 13. It falls as the line climbs."""
        g_1 = klein.g_1(np.asarray(gradient_permille, dtype=float), *self._level_constants)
        return klein.g_2(g_1, self.f_2, self.train.alpha)

    def gradient_permille(self, g2: ArrayLike) -> Any:
        """The real gradient in ‰, uphill positive, that an ideal one stands for; equation 13′."""
        return klein.gradient(np.asarray(g2, dtype=float), self.f_2, self.train.alpha, *self._level_constants)

    @property
    def _level_constants(self) -> tuple[float, ...]:
        train = self.train
        return train.A, train.C, train.locomotive_t, self.load_t, train.a_locomotive, train.a_load
