"""What was found in the logs of a coast-down test."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import nnls

from railmath.coastdown.intervals import Estimate
from railmath.coastdown.logs.correlated import Mixture
from railmath.coastdown.logs.fit import Coast
from railmath.coastdown.logs.ground import Ground
from railmath.coastdown.logs.trace import Trace
from railmath.coastdown.runs import Floats
from railmath.errors import require_between
from railmath.units import KMH_PER_MS, UnitSystem

__all__ = ["LoggedCoastDown", "Stretch"]

_WORST_MISS_KMH, _WORST_MISS_M = 1.5, 15.0


@dataclass(frozen=True, eq=False)
class Stretch:
    """A part of a log in which the vehicle coasts. Stretches are numbered from 1, the excluded ones too."""

    number: int
    trace: Trace
    coast: Coast
    direction: str
    used: bool

    @property
    def start_s(self) -> float:
        return float(self.coast.grid_s[0])

    @property
    def end_s(self) -> float:
        return float(self.coast.grid_s[-1])

    @property
    def speeds_kmh(self) -> Floats:
        """The fitted speeds; the logged ones if the stretch was not used."""
        return self.coast.speeds_ms * KMH_PER_MS

    @property
    def residuals(self) -> Floats:
        """Each reading less the fit, in km/h or, where positions were fitted, in metres."""
        return self.coast.residuals * (KMH_PER_MS if self.coast.of_speed else 1.0)

    @property
    def miss(self) -> float:
        """The root mean square of the residuals."""
        return float(np.sqrt(np.mean(self.residuals**2)))


@dataclass(frozen=True, eq=False, repr=False)
class LoggedCoastDown:
    """The resistance A + B·V + C·V² in N/kg, with V in km/h, and the stretches on which it rests."""

    traces: tuple[Trace, ...]
    """For each log, the speed and the way against time that were worked from."""
    stretches: tuple[Stretch, ...]
    """The parts of the logs in which the vehicle coasts, the excluded ones too."""
    terms: int
    """How many of A, B and C were fitted, from A on."""
    ground: Ground
    """The line's profile or the one gradient that was given; with neither, the gradient was fitted."""
    rotating_mass_factor: float
    """ρ, the mass to be accelerated over the vehicle's mass; 1 leaves rotating parts out."""
    mixture: Mixture
    """The joint distribution of the fitted constants, from which every interval is taken."""
    remarks: tuple[str, ...]
    """What had to be assumed on the way."""

    @property
    def used(self) -> list[Stretch]:
        """The stretches that were fitted."""
        return [stretch for stretch in self.stretches if stretch.used]

    def resistance(self, speed_kmh: float) -> Estimate:
        """Specific resistance in N/kg at a speed."""
        require_between("the speed", speed_kmh, 0, 1000, "km/h")
        powers = np.arange(len(self.mixture.mean))
        return self.mixture.estimate(np.where(powers < self.terms, float(speed_kmh) ** powers, 0.0))

    @property
    def coefficients(self) -> tuple[Estimate, ...]:
        """A in N/kg, B in N/kg per km/h and C in N/kg per (km/h)², as far as they were fitted. Their errors largely
        cancel in the resistance."""
        return tuple(map(self.mixture.estimate, np.eye(len(self.mixture.mean))[: self.terms]))

    @property
    def gradient(self) -> Estimate | None:
        """The gradient in ‰, in the direction of the first stretch, if both directions had to give it."""
        if self.ground.is_known:
            return None
        return self.mixture.estimate(np.eye(self.terms + 1)[-1]).scaled(self.stretches[0].coast.sense)

    @property
    def law_for_a_train(self) -> tuple[float, float, float]:
        """The best A, B and C of which none is negative, so that the law stays sound beyond the measured speeds.

        Their units are those of :attr:`coefficients`.
        """
        mean, covariance = self.mixture.mean[: self.terms], self.mixture.covariance[: self.terms, : self.terms]
        if (mean < 0).any():
            errors = np.sqrt(np.diag(covariance))
            whiten = np.linalg.inv(np.linalg.cholesky(covariance / np.outer(errors, errors)))
            mean = nnls(whiten, whiten @ (mean / errors))[0] * errors
        constant, linear, quadratic = np.pad(mean, (0, 3 - self.terms)).tolist()
        return constant, linear, quadratic

    @property
    def speed_range_kmh(self) -> tuple[float, float]:
        """The lowest and highest fitted speed, in km/h."""
        speeds = np.concatenate([stretch.speeds_kmh for stretch in self.used])
        return max(float(speeds.min()), 0.0), float(speeds.max())

    def is_measured(self, speed_kmh: float) -> bool:
        """Whether the stretches reach this speed or lie on both sides of it."""
        return self.speed_range_kmh[0] <= speed_kmh <= self.speed_range_kmh[1]

    def warnings(self, speeds_kmh: Sequence[float] = (), units: UnitSystem = UnitSystem.METRIC) -> list[str]:
        """Everything that a reader of the resistances at these speeds should be told."""
        doubts = list(self.remarks)
        for stretch in self.used:
            if spikes := stretch.coast.spikes:
                doubts.append(f"stretch {stretch.number}: skipped {spikes} wild reading{'s' * (spikes > 1)}")
            name, worst = ("miss_kmh", _WORST_MISS_KMH) if stretch.coast.of_speed else ("miss_m", _WORST_MISS_M)
            if stretch.miss > worst:
                doubts.append(
                    f"stretch {stretch.number} misses the fit by {units.text(name, stretch.miss)}; "
                    "check the gradient and the direction, and whether it holds power or braking"
                )
        if len(self.used) <= 1 + (not self.ground.is_known):
            doubts.append("so few stretches cannot show how runs differ; the intervals cover the log's errors only")
        probes = np.linspace(*self.speed_range_kmh, 3)
        found = [self.resistance(speed) for speed in probes]
        if found[1].value <= 0:
            doubts.append("the fitted resistance is not positive; check the gradient, its sign and the directions")
        elif not all(map(Estimate.covers, found, np.polyval(self.law_for_a_train[::-1], probes))):
            doubts.append("no law without a negative term fits, so the lines for a train file leave the intervals")
        return doubts + [
            f"{units.text('speed_kmh', speed, None)} lies outside the measured speeds; its resistance is extrapolated"
            for speed in speeds_kmh
            if not self.is_measured(speed)
        ]

    def __repr__(self) -> str:
        speed_kmh = round(sum(self.speed_range_kmh) / 2)
        found = self.resistance(speed_kmh)
        return (
            f"<coast-down log, {len(self.used)} of {len(self.stretches)} stretches used: "
            f"{found.value:.4f} ± {found.margin:.4f} N/kg at {speed_kmh} km/h>"
        )
