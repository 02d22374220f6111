"""What it costs in running time that Klein's law misses a measured curve; Klein left this question open.

The train runs the line with the curve, taken as straight between its points, and again with the fitted law. Only the
fitted range differs: below it both runs use the curve, and neither goes faster than its last point.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError
from railmath.running import Line, Run, Train, run
from railmath.running.traction import EffortPiece, EffortTable, ForceLaw, KleinLaw, PiecewiseEffort
from railmath.units import KMH_PER_MS

__all__ = ["Misfit", "misfit_cost", "run_by_curve", "time_per_percent_s"]

_PERCENT = 0.01


@dataclass(frozen=True)
class Misfit:
    """Two runs that differ only in the tractive effort."""

    with_curve: Run
    """The run by the measured curve, taken as straight between its points."""
    with_law: Run
    """The same run by Klein's law in the fitted range."""
    residual_cost_s: float
    """The part of ``cost_s`` owed to the residuals, in s. The rest is the law's bend between the points of the
    curve."""

    @property
    def cost_s(self) -> float:
        """How much longer the run takes by the fitted law, in s; negative if the law flatters the locomotive."""
        return self.with_law.running_time_s - self.with_curve.running_time_s

    @property
    def cost_percent(self) -> float:
        """The same, in % of the running time by the curve."""
        return 100 * self.cost_s / self.with_curve.running_time_s

    def lag_s(self, position_m: ArrayLike) -> NDArray[np.float64]:
        """How much later the train passes these posts by the fitted law, in s."""
        return self.with_law.time_s_at(position_m) - self.with_curve.time_s_at(position_m)


def run_by_curve(curve: EffortTable, train: Train, line: Line) -> Run:
    """The run of ``train`` with ``curve`` in place of its own effort, and no faster than the curve's last point."""
    return _run_with(curve, curve, train, line)


def misfit_cost(curve: EffortTable, law: KleinLaw, train: Train, line: Line) -> Misfit:
    """Compare ``law``, from its ``transition_kmh`` up, with ``curve``. Both replace the effort of ``train``.

    Raises :class:`railmath.running.Stall` if the train stalls with either.
    """
    from_ms, motor = law.transition_kmh / KMH_PER_MS, law.pieces()[-1]
    if law.transition_kmh >= curve.speeds_kmh[-1]:
        raise InputError(f"the law begins at {law.transition_kmh:g} km/h, where the curve has ended; fit it lower down")
    below = tuple(piece for piece in curve.pieces() if piece.from_ms < from_ms)
    with_curve = run_by_curve(curve, train, line)
    with_law = _run_with(PiecewiseEffort((*below, motor)), curve, train, line)
    through_points = _run_with(PiecewiseEffort((*below, *_through_points(curve, law))), curve, train, line)
    return Misfit(with_curve, with_law, with_law.running_time_s - through_points.running_time_s)


def time_per_percent_s(curve: EffortTable, train: Train, line: Line) -> float:
    """The running time in s that 1 % more effort at every speed saves, and so the accuracy that test runs need."""
    stronger = (1 + _PERCENT) * curve
    return run_by_curve(curve, train, line).running_time_s - _run_with(stronger, curve, train, line).running_time_s


def _run_with(effort: ForceLaw, curve: EffortTable, train: Train, line: Line) -> Run:
    return run(replace(train, traction=effort, max_speed_kmh=min(train.max_speed_kmh, curve.speeds_kmh[-1])), line)


def _through_points(curve: EffortTable, law: KleinLaw) -> list[EffortPiece]:
    """The law plus its residuals, joined by straight lines: it bends like the law and meets every point."""
    motor = law.pieces()[-1]
    points = [(v, z) for v, z in zip(curve.speeds_kmh, curve.forces_n, strict=True) if v > law.transition_kmh]
    speeds_kmh, forces_n = np.array([(law.transition_kmh, curve.force_n(law.transition_kmh)), *points]).T
    residuals = zip((speeds_kmh / KMH_PER_MS).tolist(), (forces_n - law.force_n(speeds_kmh)).tolist(), strict=True)
    pieces = []
    for (low_ms, low_n), (high_ms, high_n) in pairwise(residuals):
        if not math.isclose(low_ms, high_ms):
            slope = (high_n - low_n) / (high_ms - low_ms)
            constant = motor.constant + low_n - slope * low_ms
            pieces.append(motor._replace(from_ms=low_ms, constant=constant, linear=motor.linear + slope))
    return pieces
