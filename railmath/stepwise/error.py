"""The error of the steps: measured against the exact solver, and predicted by the derivation."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from railmath.errors import InputError
from railmath.formulas import kother as formulas
from railmath.running import Line, Train, run
from railmath.stepwise.grid import SAME_SPEED_KMH, kinks_kmh
from railmath.stepwise.table import SpeedSteps, speed_steps
from railmath.units import M_PER_KM

__all__ = ["StepError", "step_errors"]

_ENDLESS_M = 1e8
_SLOPE_SPAN = 1e-5
"""The share of a step over which the slope of the acceleration is taken at each of its ends."""


@dataclass(frozen=True)
class StepError:
    """Stepwise less exact, for one size of step. A negative error means that the steps flatter the train."""

    step_kmh: float
    """The size ΔV of the steps, in km/h."""
    exact_time_s: float
    """The time that the gain of speed takes by the exact solver, in s."""
    exact_distance_m: float
    """The distance that it takes by the exact solver, in m."""
    time_error_s: float
    """The stepwise time less the exact one, in s."""
    distance_error_m: float
    """The stepwise distance less the exact one, in m."""
    predicted_time_error_s: float | None
    """The derived term in ΔV² of the time's error, in s; None if a kink of the train's laws lies inside a step, where
    it does not apply."""
    predicted_distance_error_m: float | None
    """The same term of the distance's error, in m; None in the same case."""


def step_errors(
    train: Train,
    to_kmh: float,
    steps_kmh: Iterable[float] = (20, 10, 5, 2, 1, 0.5),
    *,
    from_kmh: float = 0.0,
    gradient_permille: float = 0.0,
    load_t: float | None = None,
    at_kinks: bool = False,
) -> list[StepError]:
    """The error of :func:`speed_steps` in gaining speed, for each of the sizes ``steps_kmh``."""
    if not to_kmh > from_kmh:
        raise InputError(f"to_kmh is {to_kmh:g}; the error is measured on a gain of speed, so give more than from_kmh")
    train = train.with_load(load_t)
    tables = [
        (
            step,
            speed_steps(
                train, to_kmh, from_kmh=from_kmh, step_kmh=step, gradient_permille=gradient_permille, at_kinks=at_kinks
            ),
        )
        for step in steps_kmh
    ]
    exact = run(train, Line([0, _ENDLESS_M], gradient_permille, to_kmh), entry_speed_kmh=from_kmh).phases[0]
    return [
        StepError(
            float(step),
            exact.duration_s,
            exact.length_m,
            table.time_s - exact.duration_s,
            table.distance_m - exact.length_m,
            *_predicted(train, table, gradient_permille),
        )
        for step, table in tables
    ]


def _predicted(train: Train, table: SpeedSteps, gradient_permille: float) -> tuple[float, float] | tuple[None, None]:
    """The rise of E(V), taken step by step, so that steps may be unequal and may end on a jump."""
    speeds, steps = table.speeds_kmh, table.steps_kmh
    kinks = kinks_kmh(train, gradient_permille, speeds[0], speeds[-1])
    if any(np.abs(speeds - kink).min() > SAME_SPEED_KMH for kink in kinks):
        return None, None
    rise = np.zeros(2)
    for sign, ends in ((1, speeds[1:]), (-1, speeds[:-1])):
        inwards = -sign * _SLOPE_SPAN * steps
        near, far = (train.acceleration_ms2(ends + n * inwards, gradient_permille) for n in (1, 2))
        rise += sign * np.sum(formulas.summed_error(ends, steps, 2 * near - far, (far - near) / inwards), axis=1)
    return float(rise[0]), float(M_PER_KM * rise[1])
