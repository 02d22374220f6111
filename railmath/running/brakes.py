"""Brakes that have to work against the gradient, where a constant net rate is not enough."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from railmath.errors import InputError, require_between
from railmath.running.traction import CombinedEffort, EffortTable, ForceLaw

__all__ = ["Brakes"]


@dataclass(frozen=True, kw_only=True)
class Brakes:
    """The greatest braking: the sum of the parts that are given. Resistance and gradient act on top of it.

    >>> brakes = Brakes(rates_ms2=[(0, 0.8), (100, 0.6)], load_force_n_per_t=100)
    >>> brakes.law(inertia_kg=200_000, load_t=50).force_n([0, 50, 160]).round().tolist()
    [165000.0, 145000.0, 125000.0]
    """

    rates_ms2: Sequence[tuple[float, float]] = ()
    """Pairs of a speed in km/h and the deceleration by the brakes alone in m/s², at any load. It is linear between them
    and held beyond them; a speed given twice makes a step."""
    force: ForceLaw | None = None
    """A force at the wheel that stays the same whatever the load, such as that of an electric brake."""
    load_force_n_per_t: float = 0.0
    """The braking force that the wagons add for each tonne of load, in N/t."""
    max_deceleration_ms2: float = math.inf
    """The cap for comfort, in m/s²: the brakes are eased so that the net deceleration does not exceed it."""

    def __post_init__(self) -> None:
        rates = tuple((float(speed), float(rate)) for speed, rate in self.rates_ms2)
        object.__setattr__(self, "rates_ms2", rates)
        for speed, rate in rates:
            require_between("a speed in the table of braking rates", speed, 0, 1e4, "km/h")
            require_between(f"the braking rate at {speed:g} km/h", rate, 0, 100, "m/s²")
        for (before, _), (speed, _) in pairwise(rates):
            if speed < before:
                raise InputError(f"table of braking rates: {speed:g} km/h follows {before:g}; sort by speed")
        require_between("the braking force for each tonne of load", self.load_force_n_per_t, 0, 1e5, "N")
        require_between("max_deceleration_ms2", self.max_deceleration_ms2, 1e-3, math.inf)
        if not (any(rate for _, rate in rates) or self.force or self.load_force_n_per_t):
            raise InputError("the brakes have no effect; give them rates or a force")

    def law(self, inertia_kg: float, load_t: float) -> ForceLaw:
        """The braking force of a train with this inertia and load."""
        speeds_kmh, rates = zip(*(self.rates_ms2 or [(0.0, 0.0)]), strict=True)
        table = EffortTable(speeds_kmh, [inertia_kg * rate + load_t * self.load_force_n_per_t for rate in rates])
        return CombinedEffort((table, self.force)) if self.force else table
