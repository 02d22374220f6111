"""Least squares on the raw times: one law of resistance for all runs, and an entry speed for each."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from railmath.coastdown.intervals import Estimate, Uncertainty
from railmath.coastdown.motion import Coasting
from railmath.coastdown.runs import Floats, TimedRun
from railmath.coastdown.scatter import Scatter, likeliest_ratio
from railmath.coastdown.stack import Stack
from railmath.errors import InputError
from railmath.formulas import hartmann
from railmath.units import KMH_PER_MS, STANDARD_GRAVITY_MS2

__all__ = ["Fit", "FittedRun", "Track", "fit_runs"]

_MOST_STEPS = 200
_MOST_HALVINGS = 30
_SCATTER_ROUNDS = 2
_SETTLED = 1e-12
_WORST_CONDITION = 1e7
# A law this steep has no deceleration left at the end of a run: it explains one odd reading, not the vehicle.
_MOST_TIME_CONSTANTS = 10.0


@dataclass(frozen=True)
class Track:
    """What the fit takes as known. A gradient of None is fitted too."""

    reference: str
    """The direction in which a positive gradient rises."""
    gradient_permille: float | None
    rotating_mass_factor: float = 1.0

    def gradient_deceleration_ms2(self, gradient_permille: float) -> float:
        """What a gradient alone takes from the speed of a climbing vehicle."""
        angle = math.atan(gradient_permille / 1000)
        return -float(hartmann.acceleration_ms2(0, angle, self.rotating_mass_factor, STANDARD_GRAVITY_MS2))

    def resistance_n_per_kg(self, deceleration_ms2: float) -> float:
        """The resistance that slows a vehicle at this rate on the level."""
        return float(
            hartmann.resistance_n_per_kg(-deceleration_ms2, 0, self.rotating_mass_factor, STANDARD_GRAVITY_MS2)
        )


@dataclass(frozen=True, eq=False)
class FittedRun:
    """One run under the fitted law."""

    run: TimedRun
    motion: Coasting
    start_s: float
    """The fitted time at the run's first mark."""
    elapsed_s: Floats
    """The fitted time from there to each mark."""
    residuals_s: Floats
    """Read less fitted time at each mark; 0 for a start signal."""

    @property
    def speeds_kmh(self) -> Floats:
        """The fitted speed at each mark."""
        return self.motion.state(self.elapsed_s)[1] * KMH_PER_MS


@dataclass(frozen=True, eq=False)
class Fit:
    """The fitted law f_w = f₀ + f₁·V, with the runs that it rests on."""

    track: Track
    runs: tuple[FittedRun, ...]
    parameters: Floats
    """Deceleration on the level at standstill in m/s², its slope in 1/s, and the gradient's deceleration."""
    is_free: NDArray[np.bool_]
    """Which of the three were fitted."""
    uncertainty: Uncertainty

    def resistance(self, speed_kmh: float) -> Estimate:
        """Specific resistance in N/kg."""
        return self._estimate(1, speed_kmh / KMH_PER_MS, 0).scaled(self.track.resistance_n_per_kg(1))

    def slope(self) -> Estimate | None:
        """Growth of the resistance with speed, in N/kg per km/h; None if it had to be held at 0."""
        if not self.is_free[1]:
            return None
        return self._estimate(0, 1 / KMH_PER_MS, 0).scaled(self.track.resistance_n_per_kg(1))

    def gradient(self) -> Estimate:
        """The fitted gradient in ‰, rising in the track's reference direction."""
        sine = self._estimate(0, 0, 1).scaled(
            hartmann.gradient_sine(-1, 1, self.track.rotating_mass_factor, STANDARD_GRAVITY_MS2)
        )
        if abs(sine.value) >= 1:
            raise InputError("the two directions differ by more than gravity can explain; check the times and marks")
        return sine.scaled(1000 / math.sqrt(1 - sine.value**2))

    def _estimate(self, *combination: float) -> Estimate:
        return self.uncertainty.estimate(
            self.parameters[self.is_free], np.array(combination, dtype=float)[self.is_free]
        )


def fit_runs(runs: Sequence[TimedRun], track: Track) -> Fit:
    """Fit the linear law or, where the readings leave its slope open, a constant resistance."""
    stack, fits_gradient = Stack(runs, track.reference), track.gradient_permille is None
    if (lacking := 2 + fits_gradient - stack.spare_readings) > 0:
        raise InputError(f"too few readings for an interval; add marks or runs for at least {lacking} more")
    for fits_slope in (True, False):
        if fit := _Problem(stack, track, np.array([True, fits_slope, fits_gradient])).solve():
            return fit
    raise InputError("no coasting motion fits these times; check them, the directions and the gradient")


@dataclass(frozen=True, eq=False)
class _Point:
    shared: Floats
    entry_ms: Floats
    clock_s: Floats
    motion: Coasting
    times_s: Floats
    residuals_s: Floats


@dataclass(frozen=True, eq=False)
class _Plane:
    """The problem made linear at a point: the Jacobian and then the residuals, as ``Stack.split_off`` leaves them."""

    point: _Point
    columns: Floats
    entry: Floats
    clock: Floats
    raw_scatter: Scatter
    scatter: Scatter

    def misfit(self, point: _Point) -> float:
        return float((self.raw_scatter.whiten(point.residuals_s[:, None]) ** 2).sum())


@dataclass(frozen=True, eq=False)
class _Problem:
    stack: Stack
    track: Track
    is_free: NDArray[np.bool_]

    def solve(self) -> Fit | None:
        """Plain least squares first; then again with the scatter between runs that its residuals show."""
        start = self._first_guess() if self.stack.spare_readings > self.is_free.sum() else None
        plane = self._minimise(start, 0.0) if start else None
        for _ in range(_SCATTER_ROUNDS if len(self.stack.runs) > 1 else 0):
            if plane and (ratio := likeliest_ratio(self.stack, plane.columns)) != plane.scatter.ratio:
                plane = self._minimise(plane.point, ratio) or plane
        if plane is None:
            return None
        uncertainty = Uncertainty(plane.scatter, plane.columns)
        return Fit(self.track, self._fitted_runs(plane), plane.point.shared, self.is_free, uncertainty)

    def _minimise(self, point: _Point, ratio: float) -> _Plane | None:
        """Gauss and Newton's method, with each run's own unknowns eliminated from every step."""
        for _ in range(_MOST_STEPS):
            if abs(point.shared[1]) * point.times_s.max() > _MOST_TIME_CONSTANTS:
                break
            plane = self._linearise(point, ratio)
            white = plane.scatter.whiten(plane.columns)
            step, _, _, singular = np.linalg.lstsq(white[:, :-1], white[:, -1])
            if singular[-1] * _WORST_CONDITION <= singular[0]:
                break
            if (better := self._descend(plane, step.astype(float))) is None:
                return plane
            point = better
        return None

    def _first_guess(self) -> _Point | None:
        """The regression on the linear form, with its deceleration eased until every mark is within reach."""
        stack = self.stack
        distances, columns = stack.linear_form()
        columns = np.column_stack([columns, columns[:, 0] * stack.sense[stack.owner]])
        stated = np.array([0, 0, self.track.gradient_deceleration_ms2(self.track.gradient_permille or 0.0)])
        fitted = np.zeros(3)
        fitted[self.is_free] = np.linalg.lstsq(columns[:, self.is_free], distances - columns @ stated)[0]
        mean_ms = stack.distance_m[stack.ends] / stack.time_s[stack.ends]
        for share in 0.5 ** np.arange(_MOST_HALVINGS):
            shared = stated + share * fitted
            lost_ms = self._decelerations(shared, mean_ms) * stack.time_s[stack.ends] / 2
            if point := self._at(shared, mean_ms + lost_ms, np.zeros(len(mean_ms))):
                return point
        return None

    def _linearise(self, point: _Point, ratio: float) -> _Plane:
        stack, motion = self.stack, point.motion
        by_entry, by_level, by_slope = motion.time_sensitivity(point.times_s)
        by_law = [by_level, by_slope + by_level * motion.entry_ms, by_level * stack.sense[stack.owner]]
        columns = np.column_stack([*compress(by_law, self.is_free), point.residuals_s])
        left, entry, clock = stack.split_off(columns, by_entry + by_level * motion.slope_per_s)
        return _Plane(point, left, entry, clock, Scatter(stack, by_level, ratio), Scatter(stack, left[:, 0], ratio))

    def _descend(self, plane: _Plane, step: Floats) -> _Point | None:
        """A point along the step that fits better, or None at the minimum."""
        point, combination = plane.point, np.append(-step, 1)
        departures = plane.scatter.departures(plane.columns @ combination)
        entry_step, clock_step = (own @ combination - own[:, 0] * departures for own in (plane.entry, plane.clock))
        misfit = plane.misfit(point)
        for length in 0.5 ** np.arange(_MOST_HALVINGS):
            shared = point.shared.copy()
            shared[self.is_free] += length * step
            trial = self._at(shared, point.entry_ms + length * entry_step, point.clock_s + length * clock_step)
            gain = -math.inf if trial is None else misfit - plane.misfit(trial)
            if abs(gain) <= _SETTLED * misfit + _SETTLED**2:
                break
            if gain > 0:
                return trial
        return None

    def _fitted_runs(self, plane: _Plane) -> tuple[FittedRun, ...]:
        """Each run with its own departure from the law; wild ones that would miss a mark are drawn without it."""
        point, stack = plane.point, self.stack
        departures = plane.scatter.departures(plane.columns[:, -1])
        residuals = np.split(point.residuals_s - plane.raw_scatter.effect * departures[stack.owner], stack.starts[1:])
        drawn = self._at(point.shared, point.entry_ms, point.clock_s, departures) or point
        decelerations = np.asarray(drawn.motion.deceleration_ms2)[stack.starts]
        elapsed = np.split(drawn.times_s, stack.starts[1:])
        return tuple(
            FittedRun(
                run,
                Coasting(float(point.entry_ms[n]), float(decelerations[n]), point.motion.slope_per_s),
                run.times_s[0] + float(point.clock_s[n]),
                *(np.append([0.0] * run.from_signal, values[n]) for values in (elapsed, residuals)),
            )
            for n, run in enumerate(stack.runs)
        )

    def _decelerations(self, shared: Floats, entry_ms: Floats) -> Floats:
        return np.asarray(shared[0] + shared[1] * entry_ms + self.stack.sense * shared[2])

    def _at(self, shared: Floats, entry_ms: Floats, clock_s: Floats, departures: Floats | float = 0.0) -> _Point | None:
        owner = self.stack.owner
        decelerations = self._decelerations(shared, entry_ms) + departures
        motion = Coasting(entry_ms[owner], decelerations[owner], float(shared[1]))
        times_s = motion.passing_times(self.stack.distance_m) if (entry_ms > 0).all() else None
        if times_s is None:
            return None
        return _Point(shared, entry_ms, clock_s, motion, times_s, self.stack.time_s - times_s - clock_s[owner])
