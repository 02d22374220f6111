"""The readings of one run, and the direction in which a gradient is meant."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from railmath.errors import InputError
from railmath.units import KMH_PER_MS

__all__ = ["DOWN", "UP", "Floats", "TimedRun", "reference_direction"]

Floats: TypeAlias = NDArray[np.float64]

UP, DOWN = "up", "down"

_SECTION_SPEEDS_KMH = (0.01, 1000.0)
_SECTION_LENGTHS_M = (0.001, 100_000.0)


@dataclass(frozen=True)
class TimedRun:
    """One pass over the marks (*Meßfahrt*): distances along the way and the times at which they were passed.

    A first time of 0 is the start signal, from which all watches run. Any other first time is a reading like the
    rest, off a clock whose zero is unknown. ``direction`` is ``"up"`` (uphill), ``"down"``, or a name of your own.
    """

    name: str
    """What flags and reports call it; no two runs of a test may share one."""
    distances_m: Sequence[float]
    """Where the marks stand, in m along the direction of travel, rising."""
    times_s: Sequence[float]
    """When each mark was passed, in s, rising."""
    direction: str = ""
    """``"up"`` (uphill), ``"down"`` or a name of your own; empty if it is not stated."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "distances_m", tuple(map(float, self.distances_m)))
        object.__setattr__(self, "times_s", tuple(map(float, self.times_s)))
        if len(self.distances_m) != len(self.times_s):
            raise InputError(f"run {self.name}: give as many times as distances")
        if not np.isfinite([self.distances_m, self.times_s]).all():
            raise InputError(f"run {self.name}: a distance or time is not a finite number; leave a missing one out")
        lengths_m, durations_s = np.diff(self.distances_m), np.diff(self.times_s)
        if (lengths_m <= 0).any() or (durations_s <= 0).any():
            raise InputError(f"run {self.name}: distances and times must both grow from one reading to the next")
        for what, values, limits, unit in (
            ("length", lengths_m, _SECTION_LENGTHS_M, "m"),
            ("speed", self.section_speeds_kmh, _SECTION_SPEEDS_KMH, "km/h"),
        ):
            if len(odd := values[(values < limits[0]) | (values > limits[1])]):
                raise InputError(
                    f"run {self.name}: a section has a {what} of {odd[0]:.4g} {unit}; give metres, and seconds "
                    "counted from the start of the run"
                )

    @property
    def from_signal(self) -> bool:
        """Whether the watches started at the first mark."""
        return bool(self.times_s) and self.times_s[0] == 0

    @property
    def spare_readings(self) -> int:
        """The readings beyond the two that fix the run's start and entry speed."""
        return len(self.times_s) - 2

    @property
    def section_speeds_kmh(self) -> Floats:
        """The mean speed between each reading and the next, in km/h."""
        return np.diff(self.distances_m) / np.diff(self.times_s) * KMH_PER_MS

    def keeping(self, kept: Sequence[bool] | NDArray[np.bool_]) -> "TimedRun":
        """The run with only the readings marked true."""
        chosen = np.asarray(kept, dtype=bool)
        distances_m, times_s = np.asarray(self.distances_m)[chosen], np.asarray(self.times_s)[chosen]
        return replace(self, distances_m=distances_m.tolist(), times_s=times_s.tolist())


def reference_direction(runs: Sequence[TimedRun]) -> str:
    """The direction in which a positive gradient rises: ``up`` if the runs say up or down, else the first run's."""
    runs = [run for run in runs if run.spare_readings > 0]  # the unused rows of a form have no direction
    directions = list(dict.fromkeys(run.direction for run in runs))
    if set(directions) <= {UP, DOWN}:
        return UP
    if len(directions) > 1 and "" in directions:
        unnamed = next(run.name for run in runs if not run.direction)
        raise InputError(f"run {unnamed} has no direction though others have; fill it in")
    if len(directions) > 2 or {UP, DOWN} & set(directions):
        raise InputError(f"the runs have the directions {', '.join(directions)}; use up and down, or two other names")
    return directions[0]
