"""Klein's law fitted to the motor range of an effort table, with its residuals."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from railmath.errors import InputError
from railmath.fitting.law import fit_four_points, fit_least_squares
from railmath.running.traction import CombinedEffort, EffortTable, ForceLaw, KleinLaw
from railmath.units import N_PER_KGF

__all__ = ["CurveFit", "adhesion_end_kmh", "as_table", "four_point_fit", "least_squares_fit"]

_PLATEAU = 0.99


@dataclass(frozen=True, eq=False)
class CurveFit:
    """A fitted law beside the points of the curve from its ``transition_kmh`` up."""

    method: str
    """How it was fitted: ``"least squares"``, or Klein's own ``"four points"``."""
    law: KleinLaw
    """The fitted Z = A·V^α + B·V² + C, with a constant effort below its transition speed."""
    speeds_kmh: NDArray[np.float64]
    """The speeds of the curve's points in the motor range, in km/h."""
    forces_kgf: NDArray[np.float64]
    """The curve's tractive effort at each of them, in kgf."""
    through_kmh: tuple[float, ...] = ()
    """The speeds in km/h at which the law was made to meet the curve; none for least squares."""

    @property
    def residuals_kgf(self) -> NDArray[np.float64]:
        """Law minus curve at each point, in kgf."""
        return self.law.force_kgf(self.speeds_kmh) - self.forces_kgf

    @property
    def rms_kgf(self) -> float:
        """The root of the mean squared residual, in kgf."""
        return float(np.sqrt(np.mean(self.residuals_kgf**2)))

    @property
    def worst_kgf(self) -> float:
        """The largest residual in kgf; positive if the law lies above the curve there."""
        return float(max(self.residuals_kgf, key=abs))


def as_table(effort: ForceLaw) -> EffortTable:
    """The effort table of one traction unit, or the sum of the tables of several."""
    if isinstance(effort, EffortTable):
        return effort
    if not isinstance(effort, CombinedEffort):
        raise InputError("the tractive effort is a formula, not a table; give a curve, or a train that has one")
    speeds_kmh = np.unique(np.concatenate([as_table(unit).speeds_kmh for unit in effort.units]))
    return EffortTable(speeds_kmh, effort.force_n(speeds_kmh))


def adhesion_end_kmh(curve: EffortTable) -> float:
    """The last speed in km/h at which the effort is within 1 % of its greatest, or else the first above rest.

    >>> adhesion_end_kmh(EffortTable([0, 20, 40, 60], [90e3, 90e3, 60e3, 45e3]))
    20.0
    """
    speeds_kmh, forces_n = np.array(curve.speeds_kmh), np.array(curve.forces_n)
    if not speeds_kmh[-1]:
        raise InputError("the curve has no point above 0 km/h; add the effort at some speeds")
    return float(max(speeds_kmh[forces_n >= _PLATEAU * forces_n.max()][-1], speeds_kmh[speeds_kmh > 0][0]))


def least_squares_fit(curve: EffortTable, transition_kmh: float | None = None) -> CurveFit:
    """The least-squares fit to the points from ``transition_kmh`` up, by default from :func:`adhesion_end_kmh`."""
    from_kmh, speeds_kmh, forces_kgf = _motor_range(curve, transition_kmh)
    law = fit_least_squares(speeds_kmh, forces_kgf)
    return CurveFit("least squares", _joined(law, curve, from_kmh), speeds_kmh, forces_kgf)


def four_point_fit(
    curve: EffortTable, transition_kmh: float | None = None, through_kmh: Sequence[float] | None = None
) -> CurveFit:
    """Klein's own fit through four speeds, by default four points of the curve spread evenly over its motor range."""
    from_kmh, speeds_kmh, forces_kgf = _motor_range(curve, transition_kmh)
    if through_kmh is None:
        distinct_kmh = np.unique(speeds_kmh)
        through_kmh = distinct_kmh[np.linspace(0, len(distinct_kmh) - 1, 4).round().astype(int)].tolist()
    if len(set(through_kmh)) != 4 or not all(from_kmh <= speed <= speeds_kmh[-1] for speed in through_kmh):
        raise InputError(f"the four-point fit needs four different speeds from {from_kmh:g} to {speeds_kmh[-1]:g} km/h")
    law = fit_four_points(through_kmh, curve.force_n(through_kmh) / N_PER_KGF)
    return CurveFit("four points", _joined(law, curve, from_kmh), speeds_kmh, forces_kgf, tuple(sorted(through_kmh)))


def _motor_range(
    curve: EffortTable, transition_kmh: float | None
) -> tuple[float, NDArray[np.float64], NDArray[np.float64]]:
    from_kmh = adhesion_end_kmh(curve) if transition_kmh is None else transition_kmh
    speeds_kmh, forces_kgf = np.array(curve.speeds_kmh), np.array(curve.forces_n) / N_PER_KGF
    # Of a jump at the transition, only the value above it belongs to the motor range.
    kept = (speeds_kmh >= from_kmh) & (np.append(speeds_kmh[1:], np.inf) > from_kmh)
    if (count := len(np.unique(speeds_kmh[kept]))) < 4:
        raise InputError(
            f"Klein's law has four constants, but from {from_kmh:g} km/h up the curve has {count} point"
            f"{'' if count == 1 else 's'}; add points, or start lower with --transition"
        )
    return from_kmh, speeds_kmh[kept], forces_kgf[kept]


def _joined(law: KleinLaw, curve: EffortTable, from_kmh: float) -> KleinLaw:
    """Below the motor range the law holds the mean effort of the curve's points there."""
    below_n = [force for speed, force in zip(curve.speeds_kmh, curve.forces_n, strict=True) if speed < from_kmh]
    adhesion_kgf = float(np.mean(below_n)) / N_PER_KGF if any(below_n) else None
    return replace(law, transition_kmh=from_kmh, adhesion_kgf=adhesion_kgf)
