"""Tractive effort at the wheel as a function of speed.

Every law can state itself as pieces of the form c₀ + c₁·v + c₂·v² + Σ k·v^α, which is all that the running-time
solver needs to know of it.

>>> railcar = ForceAndPower(max_force_n=120_000, power_w=1_000_000)
>>> railcar.force_n([0, 30, 90]).round().tolist()
[120000.0, 120000.0, 40000.0]
>>> float((railcar + railcar).force_n(90).round())
80000.0
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError
from railmath.units import KMH_PER_MS, N_PER_KGF

__all__ = ["CombinedEffort", "EffortPiece", "EffortTable", "ForceAndPower", "ForceLaw", "KleinLaw", "PiecewiseEffort"]

_LARGEST_COEFFICIENT = 1e30
_LARGEST_EXPONENT = 10.0
_LARGEST_FORCE_N = 1e12


class EffortPiece(NamedTuple):
    """Force in N from ``from_ms`` up to the next piece: constant + linear·v + quadratic·v² + Σ k·v^α, v in m/s."""

    from_ms: float
    """The speed from which this piece holds, in m/s."""
    constant: float
    """The term that does not depend on the speed, in N."""
    linear: float = 0.0
    """The factor of v, in N per m/s."""
    quadratic: float = 0.0
    """The factor of v², in N per (m/s)²."""
    powers: tuple[tuple[float, float], ...] = ()
    """Further terms k·v^α, as pairs of k in N per (m/s)^α and α."""


class ForceLaw(ABC):
    """The greatest tractive effort at each speed. Laws add and scale: ``locomotive + 0.8 * banker``."""

    @abstractmethod
    def pieces(self) -> tuple[EffortPiece, ...]:
        """The law by rising speed. The first piece starts at rest and has no powers; the last has no end."""

    def force_n(self, speed_kmh: ArrayLike) -> NDArray[np.float64]:
        """The effort in newtons; where the law jumps, the value above the jump."""
        speed_ms = np.asarray(speed_kmh, dtype=float) / KMH_PER_MS
        if not np.all(np.isfinite(speed_ms) & (speed_ms >= 0)):
            raise InputError("tractive effort needs finite speeds of 0 km/h or more")
        pieces = self.pieces()
        starts, constant, linear, quadratic = np.array([piece[:4] for piece in pieces], dtype=float).T
        index = np.searchsorted(starts, speed_ms, side="right") - 1
        force = np.array(constant[index] + speed_ms * (linear[index] + speed_ms * quadratic[index]))
        for number, piece in enumerate(pieces):
            for factor, exponent in piece.powers:
                force[index == number] += factor * speed_ms[index == number] ** exponent
        return force

    def __add__(self, other: ForceLaw) -> CombinedEffort:
        return CombinedEffort((self, other))

    def __mul__(self, factor: float) -> PiecewiseEffort:
        _require_positive("the factor of an effort", factor)
        return PiecewiseEffort(tuple(_scaled(piece, factor) for piece in self.pieces()))

    __rmul__ = __mul__


@dataclass(frozen=True)
class PiecewiseEffort(ForceLaw):
    """A law that is given by its pieces outright."""

    given: tuple[EffortPiece, ...]
    """The pieces by rising speed, of which the first starts at rest."""

    def pieces(self) -> tuple[EffortPiece, ...]:
        return self.given


@dataclass(frozen=True)
class KleinLaw(ForceLaw):
    """Klein's Z = A·V^α + B·V² + C, with Z in kgf and V in km/h, and a constant effort in the adhesion range.

    Below ``transition_kmh`` the effort is ``adhesion_kgf``, by default the curve's own value at that speed. Only
    α = 0, 1 and 2 can do without an adhesion range: any other power of V is infinite or not smooth at rest.

    >>> law = KleinLaw(A=125_100, B=-0.0202, C=2979, alpha=-0.8, transition_kmh=44, adhesion_kgf=9000)
    >>> law.force_kgf([20, 120]).round().tolist()
    [9000.0, 5404.0]
    """

    A: float
    """The factor of V^α, in kgf per (km/h)^α."""
    B: float
    """The factor of V², in kgf per (km/h)²."""
    C: float
    """The constant term, in kgf."""
    alpha: float
    """α, the exponent of the speed: −1 for constant power, −0.8 in Klein's example."""
    transition_kmh: float = 0.0
    """The speed in km/h at which the adhesion range ends and the formula begins; 0 if it holds from rest."""
    adhesion_kgf: float | None = None
    """The constant effort below that speed, in kgf; None for the formula's own value there."""
    n_per_kgf: float = N_PER_KGF
    """The weight of one kilogram, in N; Klein worked with 9.81."""

    def __post_init__(self) -> None:
        for name in ("A", "B", "C"):
            if not abs(getattr(self, name)) <= _LARGEST_COEFFICIENT:
                raise InputError(f"Klein's law: {name} is {getattr(self, name):g}; give a number within ±1e30")
        if not abs(self.alpha) <= _LARGEST_EXPONENT:
            raise InputError(f"Klein's law: alpha is {self.alpha:g}; give an exponent from -10 to 10")
        if not (self.transition_kmh == 0 or 1e-6 <= self.transition_kmh <= 1e4):
            raise InputError(
                f"Klein's law: transition_kmh is {self.transition_kmh:g}; give a speed above 0 and up to 10000 km/h"
            )
        if self.transition_kmh == 0 and (self.alpha not in (0, 1, 2) or self.adhesion_kgf is not None):
            raise InputError(
                f"Klein's law with alpha = {self.alpha:g} does not hold at rest; "
                "give transition_kmh, the speed at which the adhesion range ends"
            )
        if self.adhesion_kgf is not None:
            _require_positive("Klein's law: adhesion_kgf", self.adhesion_kgf)
        _require_positive("Klein's law: n_per_kgf", self.n_per_kgf)

    def force_kgf(self, speed_kmh: ArrayLike) -> NDArray[np.float64]:
        """The effort in kilograms-force (kgf)."""
        return self.force_n(speed_kmh) / self.n_per_kgf

    def pieces(self) -> tuple[EffortPiece, ...]:
        polynomial = [self.C * self.n_per_kgf, 0.0, self.B * self.n_per_kgf * KMH_PER_MS**2]
        factor = self.A * self.n_per_kgf * KMH_PER_MS**self.alpha
        powers: tuple[tuple[float, float], ...] = ()
        if self.alpha in (0, 1, 2):
            polynomial[int(self.alpha)] += factor
        elif factor:
            powers = ((factor, float(self.alpha)),)
        motor = EffortPiece(self.transition_kmh / KMH_PER_MS, polynomial[0], polynomial[1], polynomial[2], powers)
        if self.transition_kmh == 0:
            return (motor,)
        adhesion_kgf = self.adhesion_kgf
        if adhesion_kgf is None:
            adhesion_kgf = self.A * self.transition_kmh**self.alpha + self.B * self.transition_kmh**2 + self.C
        return (EffortPiece(0.0, adhesion_kgf * self.n_per_kgf), motor)


@dataclass(frozen=True, init=False)
class EffortTable(ForceLaw):
    """Effort that is linear between the points of a table, and held below the first and above the last.

    A speed given twice makes a jump, as at a change of gear.

    >>> EffortTable([0, 40, 100], [200e3, 200e3, 80e3]).force_n([70, 160]).round().tolist()
    [140000.0, 80000.0]
    """

    speeds_kmh: tuple[float, ...]
    """The speed of each point in km/h, rising."""
    forces_n: tuple[float, ...]
    """The tractive effort at the wheel at each of these speeds, in N."""

    def __init__(self, speeds_kmh: ArrayLike, forces_n: ArrayLike) -> None:
        speeds, forces = (tuple(np.asarray(c, dtype=float).ravel().tolist()) for c in (speeds_kmh, forces_n))
        if not speeds or len(speeds) != len(forces):
            raise InputError(f"the effort table has {len(speeds)} speeds and {len(forces)} forces; give them in pairs")
        for number, (speed, force) in enumerate(zip(speeds, forces, strict=True), start=1):
            if not (0 <= speed < math.inf and 0 <= force <= _LARGEST_FORCE_N):
                raise InputError(
                    f"effort table, point {number}: {force:g} N at {speed:g} km/h; both must be finite and 0 or more"
                )
        for number, (before, speed) in enumerate(pairwise(speeds), start=2):
            if speed < before:
                raise InputError(f"effort table, point {number}: {speed:g} km/h follows {before:g}; sort by speed")
        object.__setattr__(self, "speeds_kmh", speeds)
        object.__setattr__(self, "forces_n", forces)

    def pieces(self) -> tuple[EffortPiece, ...]:
        return self._pieces

    @cached_property
    def _pieces(self) -> tuple[EffortPiece, ...]:
        points = list(zip(self.speeds_kmh, self.forces_n, strict=True))
        pieces: list[EffortPiece] = []
        previous_slope = None
        for (low, low_n), (high, high_n) in pairwise([(0.0, points[0][1]), *points, (math.inf, points[-1][1])]):
            # Points a rounding error apart are a jump too; points on one straight line make one piece.
            slope = (high_n - low_n) / (high - low) if high - low > 1e-9 else None
            if slope is not None and slope != previous_slope:
                pieces.append(EffortPiece(low / KMH_PER_MS if pieces else 0.0, low_n - slope * low, slope * KMH_PER_MS))
            previous_slope = slope
        return tuple(pieces)


@dataclass(frozen=True)
class ForceAndPower(ForceLaw):
    """The lesser of a greatest force and of the power at the wheel divided by speed."""

    max_force_n: float
    """The greatest tractive effort, which holds at low speed, in N."""
    power_w: float
    """The power at the wheel, in W."""

    def __post_init__(self) -> None:
        _require_positive("the greatest tractive force", self.max_force_n)
        _require_positive("the power at the wheel", self.power_w)

    @property
    def transition_kmh(self) -> float:
        """The speed above which power is the limit, in km/h."""
        return self.power_w / self.max_force_n * KMH_PER_MS

    def pieces(self) -> tuple[EffortPiece, ...]:
        hyperbola = EffortPiece(self.power_w / self.max_force_n, 0.0, powers=((self.power_w, -1.0),))
        return (EffortPiece(0.0, self.max_force_n), hyperbola)


@dataclass(frozen=True, init=False)
class CombinedEffort(ForceLaw):
    """The sum of the efforts of several traction units."""

    units: tuple[ForceLaw, ...]
    """The law of each traction unit."""

    def __init__(self, units: Sequence[ForceLaw]) -> None:
        if not units:
            raise InputError("a train needs at least one traction unit")
        object.__setattr__(self, "units", tuple(units))

    def pieces(self) -> tuple[EffortPiece, ...]:
        laws = [unit.pieces() for unit in self.units]
        starts = sorted({piece.from_ms for law in laws for piece in law})
        return tuple(
            _sum(start, [law[bisect_right(law, start, key=lambda piece: piece.from_ms) - 1] for law in laws])
            for start in starts
        )


def _scaled(piece: EffortPiece, by: float) -> EffortPiece:
    powers = tuple((by * factor, exponent) for factor, exponent in piece.powers)
    return EffortPiece(piece.from_ms, by * piece.constant, by * piece.linear, by * piece.quadratic, powers)


def _sum(from_ms: float, pieces: Sequence[EffortPiece]) -> EffortPiece:
    factors: dict[float, float] = {}
    for piece in pieces:
        for factor, exponent in piece.powers:
            factors[exponent] = factors.get(exponent, 0.0) + factor
    return EffortPiece(
        from_ms,
        sum(piece.constant for piece in pieces),
        sum(piece.linear for piece in pieces),
        sum(piece.quadratic for piece in pieces),
        tuple((factor, exponent) for exponent, factor in factors.items()),
    )


def _require_positive(name: str, value: float) -> None:
    if not 1e-6 <= value <= _LARGEST_FORCE_N:
        raise InputError(f"{name} is {value:g}; give a number above 0 and below 1e12")
