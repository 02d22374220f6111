"""Simulated phone logs of a vehicle whose resistance is known, with errors that are correlated in time."""

from dataclasses import dataclass

import numpy as np

from railmath.coastdown.logs.record import SpeedLog
from railmath.coastdown.runs import Floats
from railmath.errors import require_between
from railmath.units import KMH_PER_MS, STANDARD_GRAVITY_MS2

__all__ = ["PhoneTest"]

_STEPS_A_SECOND = 5
_POWER_MS2, _BRAKE_MS2 = 0.35, 0.6
_STANDING_S, _CRUISING_S = 15, 20
_LONGEST_COAST_S = 240


@dataclass(frozen=True)
class PhoneTest:
    """Runs to and fro on one gradient, the first of them up: start, hold the speed, coast, brake and stand.

    The errors of speed and position each wander with a memory (a Gauss–Markov process), and have white noise on top:
    half their size for the speed, a tenth for the position.
    ``smoothing_s`` is the time constant of a filter in the phone.

    >>> PhoneTest(runs=2).log(seed=1)
    <log of 362 readings over 361 s>
    """

    runs: int = 4
    """How many times the vehicle coasts, up and down in turn."""
    law: tuple[float, float, float] = (0.06, 0.0006, 0.000025)
    """A, B and C in N/kg, for V in km/h."""
    gradient_permille: float = 3.0
    """The gradient in ‰, positive if the first run climbs."""
    rotating_mass_factor: float = 1.06
    """ρ, the mass to be accelerated over the vehicle's mass."""
    from_kmh: float = 40.0
    """The speed in km/h at which coasting begins, give or take 5 % in each run."""
    to_kmh: float = 10.0
    """The speed in km/h at which the brake ends the coasting, unless four minutes pass first."""
    run_scatter_n_per_kg: float = 0.0
    """The standard deviation of the resistance from run to run, in N/kg."""
    speed_error_kmh: float | None = 0.35
    """The standard deviation of the wandering error of speed, in km/h; None for a log of positions alone."""
    speed_memory_s: float = 8.0
    """The time in s over which the correlation of that error falls to 1/e."""
    position_error_m: float = 2.0
    """The standard deviation of the wandering error of position, in m."""
    position_memory_s: float = 60.0
    """The time in s over which the correlation of the position's error falls to 1/e."""
    smoothing_s: float = 0.0
    """The time constant in s by which the phone's filter makes its readings lag; 0 for none."""

    def __post_init__(self) -> None:
        require_between("the number of runs", self.runs, 1, 200)
        require_between("the speed at which coasting begins", self.from_kmh, self.to_kmh, 400, "km/h")

    def resistance(self, speed_kmh: float) -> float:
        """The true resistance in N/kg."""
        return self.law[0] + speed_kmh * (self.law[1] + speed_kmh * self.law[2])

    def log(self, seed: int = 0) -> SpeedLog:
        """One log of all runs, at a reading a second."""
        random = np.random.default_rng(seed)
        velocities = np.concatenate([(-1) ** run * self._run((-1) ** run, random) for run in range(self.runs)])
        way_m = (np.cumsum(velocities) - velocities / 2)[::_STEPS_A_SECOND] / _STEPS_A_SECOND
        speeds_kmh, count = np.abs(velocities[::_STEPS_A_SECOND]) * KMH_PER_MS, len(way_m)
        way_m = way_m + self.position_error_m * _errors(count, self.position_memory_s, 0.1, random)
        speeds_kmh = speeds_kmh + (self.speed_error_kmh or 0) * _errors(count, self.speed_memory_s, 0.5, random)
        logged_kmh = None if self.speed_error_kmh is None else np.abs(_lagging(speeds_kmh, self.smoothing_s))
        return SpeedLog(np.arange(count), logged_kmh, _lagging(way_m, self.smoothing_s))

    def _run(self, sense: int, random: np.random.Generator) -> Floats:
        step_s, top_ms = 1 / _STEPS_A_SECOND, self.from_kmh * random.uniform(0.95, 1.05) / KMH_PER_MS
        pull = sense * STANDARD_GRAVITY_MS2 * self.gradient_permille / 1000 + random.normal(
            0, self.run_scatter_n_per_kg
        )

        def slowing(speed_ms: float) -> float:
            return (self.resistance(speed_ms * KMH_PER_MS) + pull) / self.rotating_mass_factor

        coasting = [top_ms]
        while coasting[-1] * KMH_PER_MS > self.to_kmh and len(coasting) < _LONGEST_COAST_S * _STEPS_A_SECOND:
            coasting.append(coasting[-1] - step_s * slowing(coasting[-1] - step_s / 2 * slowing(coasting[-1])))
        standing, cruising = np.zeros(_STANDING_S * _STEPS_A_SECOND), np.full(_CRUISING_S * _STEPS_A_SECOND, top_ms)
        starting, braking = np.arange(0, top_ms, _POWER_MS2 * step_s), np.arange(coasting[-1], 0, -_BRAKE_MS2 * step_s)
        return np.concatenate([standing, starting, cruising, coasting, braking[1:]])


def _errors(count: int, memory_s: float, white_share: float, random: np.random.Generator) -> Floats:
    kept = np.exp(-1 / memory_s) if memory_s else 0.0
    wandering = random.normal(size=count)
    for index in range(1, count):
        wandering[index] = kept * wandering[index - 1] + np.sqrt(1 - kept**2) * wandering[index]
    return wandering + white_share * random.normal(size=count)


def _lagging(values: Floats, smoothing_s: float) -> Floats:
    shown = values.copy()
    for index in range(1, len(values) if smoothing_s else 0):
        shown[index] += np.exp(-1 / smoothing_s) * (shown[index - 1] - values[index])
    return shown
