"""Kother's table: distance and time for each step of speed, at the acceleration of the step's mean speed."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, NegativeResult, require_between
from railmath.formulas import kother as formulas
from railmath.running import Train
from railmath.stepwise.grid import FASTEST_KMH, kinks_kmh, speed_grid
from railmath.units import M_PER_KM, STANDARD_GRAVITY_MS2

__all__ = ["SpeedSteps", "StepRow", "speed_steps"]

_Array: TypeAlias = NDArray[np.float64]

_PROBES = 2001
_UNLIMITED_KMH = 400.0


class StepRow(NamedTuple):
    """One row of Kother's form, at the end of a step."""

    speed_kmh: float
    """The speed at the end of the step, in km/h."""
    mean_speed_kmh: float
    """The speed in the middle of the step, in km/h."""
    surplus_permille: float
    """Kother's s: tractive effort less all resistance at that mean speed, in ‰ of the train's weight."""
    reduced_permille: float
    """His s′ = s/(1 + γ), what the rotating masses leave of the surplus, in ‰."""
    step_distance_m: float
    """The distance ΔS of this step, in m."""
    distance_m: float
    """The distance of all steps so far, in m."""
    step_time_s: float
    """The time Δt of this step, in s."""
    time_s: float
    """The time of all steps so far, in s."""


@dataclass(frozen=True, init=False, eq=False)
class SpeedSteps:
    """n steps between n + 1 speeds, from an s–V diagram: the gradient that the train could hold in each step.

    ``allowance`` is Kother's γ for the rotating masses, as a fraction. Falling speeds go with negative gradients.
    His second example, a city train that could hold 50 ‰:

    >>> start = SpeedSteps([0, 50], [50], allowance=0.18)
    >>> round(start.time_s, 1), round(start.distance_m)
    (33.4, 232)
    """

    speeds_kmh: _Array
    """The n + 1 speeds at which the steps begin and end, in km/h."""
    surplus_permille: _Array
    """His s: tractive effort less all resistance, in ‰ of the train's weight."""
    allowance: float
    """Kother's γ, what the rotating parts add to the mass, as a fraction: 0.06 is 6 %."""
    gravity_ms2: float
    """The acceleration of gravity in m/s², which turns a surplus into an acceleration."""
    name: str
    """What figures call the train."""

    def __init__(
        self,
        speeds_kmh: ArrayLike,
        surplus_permille: ArrayLike,
        allowance: float = 0.06,
        gravity_ms2: float = STANDARD_GRAVITY_MS2,
        name: str = "train",
    ) -> None:
        speeds, surplus = (np.array(values, dtype=float, ndmin=1) for values in (speeds_kmh, surplus_permille))
        if speeds.ndim != 1 or speeds.size < 2 or surplus.shape != (speeds.size - 1,):
            raise InputError(f"there are {speeds.size} speeds and {surplus.size} gradients; give one gradient a step")
        if not (np.all((speeds >= 0) & (speeds <= FASTEST_KMH)) and np.all(np.isfinite(surplus))):
            raise InputError(f"the steps need finite gradients and speeds from 0 to {FASTEST_KMH:g} km/h")
        if not np.all(np.diff(speeds)):
            raise InputError("a speed is given twice in a row; every step must change the speed")
        require_between("the allowance for rotating masses, a fraction such as 0.06,", allowance, 0, 9)
        require_between("gravity_ms2", gravity_ms2, 0.1, 100)
        if np.any(stuck := np.diff(speeds) * surplus <= 0):
            index = int(np.argmax(stuck))
            raise NegativeResult(
                f"with a surplus of {surplus[index]:g} ‰ the speed does not go "
                f"from {speeds[index]:g} to {speeds[index + 1]:g} km/h"
            )
        speeds.flags.writeable = surplus.flags.writeable = False
        # The class is frozen; its fields are set once, here.
        vars(self).update(speeds_kmh=speeds, surplus_permille=surplus)
        vars(self).update(allowance=allowance, gravity_ms2=gravity_ms2, name=name)

    @property
    def steps_kmh(self) -> _Array:
        """ΔV of each step, in km/h; negative where the speed falls."""
        return np.diff(self.speeds_kmh)

    @property
    def mean_speeds_kmh(self) -> _Array:
        """The speed in the middle of each step, in km/h."""
        return (self.speeds_kmh[:-1] + self.speeds_kmh[1:]) / 2

    @property
    def accelerations_ms2(self) -> _Array:
        """His b, the acceleration in each step in m/s², by equation 4."""
        return np.asarray(formulas.acceleration_ms2(self.surplus_permille, self.allowance, self.gravity_ms2))

    @property
    def reduced_permille(self) -> _Array:
        """His s′ = s/(1 + γ) in ‰, what the rotating masses leave of each surplus, by equation 4."""
        return np.asarray(formulas.reduced_permille(self.accelerations_ms2, self.gravity_ms2))

    @property
    def step_distances_m(self) -> _Array:
        """The distance ΔS of each step in m, by equation 6."""
        km = formulas.step_distance_km(self.mean_speeds_kmh, self.steps_kmh, self.reduced_permille, self.gravity_ms2)
        return np.asarray(M_PER_KM * km)

    @property
    def step_times_s(self) -> _Array:
        """The time Δt of each step in s, by equation 8."""
        return np.asarray(formulas.step_time_s(self.steps_kmh, self.accelerations_ms2))

    @property
    def distances_m(self) -> _Array:
        """The distance covered when each of ``speeds_kmh`` is reached, in m."""
        return np.append(0.0, np.cumsum(self.step_distances_m))

    @property
    def times_s(self) -> _Array:
        """The time at which each of ``speeds_kmh`` is reached, in s."""
        return np.append(0.0, np.cumsum(self.step_times_s))

    @property
    def distance_m(self) -> float:
        """The distance of all steps, in m."""
        return float(self.distances_m[-1])

    @property
    def time_s(self) -> float:
        """The time of all steps, in s."""
        return float(self.times_s[-1])

    def rows(self) -> list[StepRow]:
        """The filled-in form, with the columns of his table 1."""
        speeds = (self.speeds_kmh[1:], self.mean_speeds_kmh, self.surplus_permille, self.reduced_permille)
        sums = (self.step_distances_m, self.distances_m[1:], self.step_times_s, self.times_s[1:])
        return [StepRow(*row) for row in np.column_stack([*speeds, *sums]).tolist()]


def speed_steps(
    train: Train,
    to_kmh: float | None = None,
    *,
    from_kmh: float = 0.0,
    step_kmh: float = 10.0,
    gradient_permille: float = 0.0,
    load_t: float | None = None,
    at_kinks: bool = False,
) -> SpeedSteps:
    """Kother's table for any train under full effort on one gradient.

    Steps end on the multiples of ``step_kmh``; with ``at_kinks`` also wherever the train's laws change. Without
    ``to_kmh`` the table runs to the top speed, or to the last step that the train can complete. A speed that the
    train cannot reach is a negative result, even where the mean speeds alone would not show it.

    >>> from railmath.running import klein_train
    >>> start = speed_steps(klein_train(), 100, load_t=400)
    >>> len(start.rows()), start.rows()[0].mean_speed_kmh
    (10, 5.0)
    """
    train = train.with_load(load_t)
    require_between("gradient_permille", gradient_permille, -1000, 1000)
    if to_kmh is None:
        to_kmh = _last_step_kmh(train, from_kmh, step_kmh, gradient_permille)
    kinks = kinks_kmh(train, gradient_permille, from_kmh, to_kmh) if at_kinks else ()
    speeds = speed_grid(from_kmh, to_kmh, step_kmh, kinks)
    if max(from_kmh, to_kmh) > train.max_speed_kmh:
        raise InputError(f"the train's top speed is {train.max_speed_kmh:g} km/h; ask for no more than that")
    if (barrier_kmh := _barrier_kmh(train, from_kmh, to_kmh, gradient_permille)) is not None:
        raise NegativeResult(
            f"under full effort on {gradient_permille:g} ‰ the speed does not go from {from_kmh:g} to {to_kmh:g} "
            f"km/h; it gets no further than {barrier_kmh:.1f} km/h"
        )
    accelerations = train.acceleration_ms2([(low + high) / 2 for low, high in pairwise(speeds)], gradient_permille)
    surplus = train.rotating_mass_factor * formulas.reduced_permille(accelerations, train.gravity_ms2)
    return SpeedSteps(speeds, surplus, train.rotating_mass_factor - 1, train.gravity_ms2, train.name)


def _barrier_kmh(train: Train, from_kmh: float, to_kmh: float, gradient_permille: float) -> float | None:
    """The first speed on the way at which the acceleration points back, if there is one."""
    kinks = kinks_kmh(train, gradient_permille, from_kmh, to_kmh)
    # Just inside each step: at a jump only the side that the train is on counts.
    edges = speed_grid(from_kmh, to_kmh, abs(to_kmh - from_kmh) / _PROBES, kinks)
    probes = np.ravel(edges[:-1, None] + np.diff(edges)[:, None] * [1e-6, 1 - 1e-6])
    stuck = train.acceleration_ms2(probes, gradient_permille) * (to_kmh - from_kmh) <= 0
    return float(probes[np.argmax(stuck)]) if stuck.any() else None


def _last_step_kmh(train: Train, from_kmh: float, step_kmh: float, gradient_permille: float) -> float:
    top_kmh = train.max_speed_kmh if math.isfinite(train.max_speed_kmh) else max(_UNLIMITED_KMH, from_kmh + step_kmh)
    speeds = speed_grid(from_kmh, top_kmh, step_kmh)
    barrier_kmh = _barrier_kmh(train, from_kmh, top_kmh, gradient_permille)
    if barrier_kmh is None:
        return top_kmh
    # If not even the first step is possible, asking for it brings the explanation.
    reached = int(np.count_nonzero(speeds < barrier_kmh - (top_kmh - from_kmh) / _PROBES))
    return float(speeds[max(1, reached - 1)])
