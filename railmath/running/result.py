"""A finished run: its phases, its passing times, and the state of the train at any place or time."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError
from railmath.markup import ShownAsTable
from railmath.running.kernel import BRAKE, COAST, DWELL, SLOW
from railmath.running.trajectory import State, Trajectory
from railmath.units import J_PER_KWH, KMH_PER_MS

__all__ = ["Passing", "Phase", "PhaseKind", "Run", "States"]

PhaseKind = Literal["accelerate", "hold", "slow", "brake", "dwell", "coast"]
"""``slow`` is losing speed in spite of full effort; ``coast`` is rolling without effort."""

_ARCS_A_BATCH = 500
# A move shorter than this is a rounding error between two events that coincide.
_INSTANT_S = 1e-9
_LEAST_GAIN_MS = 1e-9


@dataclass(frozen=True)
class Phase(ShownAsTable):
    """A stretch of one kind of driving. Positions are the line's posts, at the head of the train."""

    _shown = ("kind", "start_m", "end_m", "start_kmh", "end_kmh", "start_s", "end_s")

    kind: PhaseKind
    """``"accelerate"``, ``"hold"``, ``"slow"`` (in spite of full effort), ``"coast"``, ``"brake"`` or ``"dwell"``."""
    start_m: float
    """The post at which it begins, in m."""
    end_m: float
    """The post at which it ends, in m."""
    start_s: float
    """When it begins, in s since the start of the run."""
    end_s: float
    """When it ends, in s since the start of the run."""
    start_kmh: float
    """The speed at its beginning, in km/h."""
    end_kmh: float
    """The speed at its end, in km/h."""

    @property
    def length_m(self) -> float:
        """The distance covered, in m."""
        return abs(self.end_m - self.start_m)

    @property
    def duration_s(self) -> float:
        """The time taken, in s."""
        return self.end_s - self.start_s


@dataclass(frozen=True)
class Passing(ShownAsTable):
    """When a point of interest is passed or a halt reached; ``None`` if the run ends before that."""

    _shown = ("name", "measure", "position_m", "speed_kmh", "time_s", "departure_s")

    name: str
    """That of the point of interest or the halt; it may be empty."""
    position_m: float
    """The post of the place itself in m, wherever the head of the train then is."""
    measure: Literal["front", "middle", "rear", "halt"]
    """The part of the train whose passing counts, or ``"halt"`` for a stop."""
    time_s: float | None
    """When that part gets there, in s since the start of the run."""
    speed_kmh: float | None
    """The speed at that moment, in km/h."""
    departure_s: float | None
    """When it moves on, in s since the start of the run; later than ``time_s`` if the train stands there."""


@dataclass(frozen=True, eq=False)
class States:
    """The train at several moments, as arrays of one shape."""

    position_m: NDArray[np.float64]
    """The post at the head of the train, in m."""
    time_s: NDArray[np.float64]
    """The time since the start of the run, in s."""
    speed_kmh: NDArray[np.float64]
    """The speed in km/h, never negative."""
    acceleration_ms2: NDArray[np.float64]
    """The acceleration in m/s²; negative where the train loses speed."""
    effort_n: NDArray[np.float64]
    """Tractive effort at the wheel, in N; 0 where the train coasts, brakes or stands."""


class Run(ShownAsTable):
    """The result of :func:`railmath.running.run`. Whatever is asked of it is computed, never interpolated."""

    _shown = ("running_time_s", "distance_m", "top_speed_kmh", "phases", "passings")

    def __init__(self, arcs: Trajectory) -> None:
        self._arcs = arcs
        self.train = arcs.stretches.train
        """The train, with the load of this run."""
        self.line = arcs.stretches.line
        """The line that it ran on."""
        self.spread_mass = arcs.stretches.spread_mass
        """Whether gradients and curves act on the whole length of the train, and not at its head."""
        self.running_time_s = float(arcs.times_s[-1])
        """The time from start to end in s, dwells included."""
        self.distance_m = float(arcs.distances_m[-1])
        """The distance that the train covered, in m."""

    def __repr__(self) -> str:
        return f"<Run: {self.distance_m:.1f} m in {self.running_time_s:.3f} s>"

    @property
    def dwell_s(self) -> float:
        """The time spent standing at halts, in s."""
        return float(np.diff(self._arcs.times_s)[self._arcs.kinds == DWELL].sum())

    @property
    def top_speed_kmh(self) -> float:
        """The highest speed reached, in km/h."""
        return float(self._arcs.speeds_ms.max()) * KMH_PER_MS

    @property
    def overrun_m(self) -> float | None:
        """The first post from which the train gains speed although it brakes fully, in m; mostly there is none."""
        arcs = self._arcs
        gaining = np.flatnonzero((arcs.kinds == BRAKE) & (np.diff(arcs.speeds_ms) > _LEAST_GAIN_MS))
        return float(self.line.position_at(arcs.distances_m[gaining[0]])) if gaining.size else None

    @cached_property
    def work_j(self) -> float:
        """The work of the tractive effort at the wheel, in J. Braking gives nothing back."""
        batches = self._quadrature_in_batches(())
        return math.fsum(weights_s @ (states.effort_n * states.speed_kmh) for weights_s, states in batches) / KMH_PER_MS

    @property
    def work_kwh(self) -> float:
        """The same work in kilowatt-hours."""
        return self.work_j / J_PER_KWH

    @cached_property
    def phases(self) -> tuple[Phase, ...]:
        """The run, cut wherever the kind of driving changes."""
        return self._phases(self._arcs.kinds)

    @cached_property
    def section_phases(self) -> tuple[Phase, ...]:
        """The phases, cut again where a section or the adhesion range ends, like the rows of Klein's tables."""
        arcs = self._arcs
        first, *others = self.train.traction.pieces()
        transition = others[0].from_ms if others and first.linear == first.quadratic == 0 else 0.0
        is_above = (arcs.speeds_ms[:-1] + arcs.speeds_ms[1:] > 2 * transition) & (arcs.kinds <= SLOW)
        return self._phases(arcs.kinds, arcs.sections, is_above)

    @cached_property
    def passings(self) -> tuple[Passing, ...]:
        """The line's points of interest and halts, in the order in which they are passed."""
        line = self.line
        places = [(p.head_beyond_m(self.train.length_m), p.name, p.position_m, p.measure) for p in line.points]
        halts = [(0.0, halt.name, halt.position_m, "halt") for halt in line.halts]
        found = []
        for beyond_m, name, position_m, measure in (*places, *halts):
            head_m = float(line.distance_at(position_m)) + beyond_m
            found.append((head_m, Passing(name, position_m, measure, *self._passing(head_m))))  # type: ignore[arg-type]
        return tuple(passing for _, passing in sorted(found, key=lambda pair: pair[0]))

    def limits(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """n + 1 positions and the n limits in km/h that bind the head, given the train's length and top speed."""
        stretches = self._arcs.stretches
        limits_kmh = stretches.limits_ms * KMH_PER_MS
        is_new = np.append(True, np.diff(limits_kmh) != 0)
        return self.line.position_at(stretches.distances_m[np.append(is_new, True)]), limits_kmh[is_new]

    def at_positions(self, position_m: ArrayLike) -> States:
        """The train as its head reaches these posts; at a halt, on arrival."""
        distances_m = self.line.distance_at(position_m)
        rounding_m = 4 * math.ulp(max(abs(self.line.start_m), abs(self.line.end_m)))
        if not np.all((distances_m >= 0) & (distances_m <= self.distance_m + rounding_m)):
            end_m = self.line.position_at(self.distance_m)
            raise InputError(f"the run leads from {self.line.start_m:.10g} to {end_m:.10g} m; ask for a position there")
        return self._at_distances(np.minimum(distances_m, self.distance_m))

    def at_times(self, time_s: ArrayLike) -> States:
        """The train at these times since the start."""
        arcs, times_s = self._arcs, self._checked_times(time_s)
        numbers = np.minimum(np.searchsorted(arcs.times_s, times_s, side="right"), len(arcs)) - 1
        into_s = times_s - arcs.times_s[numbers]
        return self._states(numbers, map(arcs.after_time, numbers.ravel().tolist(), into_s.ravel().tolist()))

    def speed_kmh_at(self, position_m: ArrayLike) -> NDArray[np.float64]:
        """The speed at these posts, in km/h."""
        return self.at_positions(position_m).speed_kmh

    def time_s_at(self, position_m: ArrayLike) -> NDArray[np.float64]:
        """The time at which the head reaches these posts, in s since the start."""
        return self.at_positions(position_m).time_s

    def phase_index_at(self, time_s: ArrayLike) -> NDArray[np.intp]:
        """The index into ``phases`` for each of these times."""
        return np.searchsorted([phase.start_s for phase in self.phases[1:]], self._checked_times(time_s), side="right")

    def trace(self, count: int = 600) -> States:
        """States for drawing: every corner of the run, and about ``count`` more spread over time."""
        corners_s = [phase.start_s for phase in self.section_phases]
        moving_s = np.append(0.0, np.cumsum(np.diff(self._arcs.times_s) * (self._arcs.kinds != DWELL)))
        spread_s = np.interp(np.linspace(0, moving_s[-1], max(count, 2)), moving_s, self._arcs.times_s)
        return self.at_times(np.minimum(np.union1d(corners_s, [*spread_s, math.inf]), self.running_time_s))

    def quadrature(self, breaks_kmh: Iterable[float] = ()) -> tuple[NDArray[np.float64], States]:
        """Weights in seconds and states such that ``weights @ f(states)`` is ∫f·dt over the run.

        That is exact to rounding for a smooth f. Name any speed at which f has a kink or a jump in ``breaks_kmh``.
        """
        weights_s, batches = zip(*self._quadrature_in_batches(breaks_kmh), strict=True)
        columns = zip(*(vars(states).values() for states in batches), strict=True)
        return np.concatenate(weights_s), States(*map(np.concatenate, columns))

    def _quadrature_in_batches(self, breaks_kmh: Iterable[float]) -> Iterator[tuple[NDArray[np.float64], States]]:
        """A few arcs at a time, since the nodes of a long line would fill the memory as Python tuples."""
        arcs = self._arcs
        breaks_ms = [speed / KMH_PER_MS for speed in (*breaks_kmh, self.train.mean_resistance_below_kmh)]
        for first in range(0, len(arcs), _ARCS_A_BATCH):
            numbers, weights_s, states = arcs.nodes(range(first, min(first + _ARCS_A_BATCH, len(arcs))), breaks_ms)
            yield weights_s, self._states(numbers, states)

    def _phases(self, *labels: NDArray[np.generic]) -> tuple[Phase, ...]:
        """Neighbouring arcs with the same labels, joined."""
        arcs = self._arcs
        lasting = np.flatnonzero(np.diff(arcs.times_s) > _INSTANT_S)
        if not lasting.size:
            return ()
        firsts = lasting[
            np.append(True, np.any([label[lasting][1:] != label[lasting][:-1] for label in labels], axis=0))
        ]
        cuts = np.concatenate([[0], firsts[1:], [len(arcs)]])
        columns = (self.line.position_at(arcs.distances_m[cuts]), arcs.times_s[cuts], arcs.speeds_ms[cuts] * KMH_PER_MS)
        kinds = get_args(PhaseKind)
        return tuple(
            Phase(kinds[kind], *posts_m, *times_s, *speeds_kmh)
            for kind, posts_m, times_s, speeds_kmh in zip(
                arcs.kinds[firsts].tolist(), *(pairwise(column.tolist()) for column in columns), strict=True
            )
        )

    def _passing(self, head_m: float) -> tuple[float | None, float | None, float | None]:
        if head_m > self.distance_m:
            return None, None, None
        arcs, state = self._arcs, self._at_distances(np.array(head_m))
        last = np.searchsorted(arcs.distances_m, head_m, side="right") - 1
        departure_s = arcs.times_s[last] if arcs.distances_m[last] == head_m else state.time_s
        has_left = head_m < self.distance_m or not arcs.has_stalled
        return float(state.time_s), float(state.speed_kmh), float(departure_s) if has_left else None

    def _checked_times(self, time_s: ArrayLike) -> NDArray[np.float64]:
        times_s = np.asarray(time_s, dtype=float)
        if not np.all((times_s >= 0) & (times_s <= self.running_time_s)):
            raise InputError(f"the run lasts from 0 to {self.running_time_s:.10g} s; ask for a time within it")
        return times_s

    def _at_distances(self, distances_m: NDArray[np.float64]) -> States:
        arcs = self._arcs
        numbers = np.maximum(np.searchsorted(arcs.distances_m, distances_m), 1) - 1
        into_m = distances_m - arcs.distances_m[numbers]
        return self._states(numbers, map(arcs.after_distance, numbers.ravel().tolist(), into_m.ravel().tolist()))

    def _states(self, numbers: NDArray[np.intp], within: Iterable[State] | NDArray[np.float64]) -> States:
        """States from the numbers of their arcs and from how far into these they lie."""
        arcs, train = self._arcs, self.train
        rows = within if isinstance(within, np.ndarray) else np.array(list(within))
        time_s, distance_m, speed_ms, acceleration = rows.reshape(-1, 4).T.reshape(4, *numbers.shape)
        speed_kmh = speed_ms * KMH_PER_MS
        distance_m, sections = arcs.distances_m[numbers] + distance_m, arcs.sections[numbers]
        track = arcs.stretches.track_ms2(sections, distance_m, speed_ms)
        needed_n = train.inertia_kg * (acceleration + track) + train.resistance_n(speed_kmh)
        is_standing = (speed_ms == 0) & (acceleration == 0)
        is_shut_off = is_standing | (arcs.kinds[numbers] == COAST) | ~arcs.stretches.powered[sections]
        return States(
            self.line.position_at(distance_m),
            arcs.times_s[numbers] + time_s,
            speed_kmh,
            acceleration,
            np.maximum(needed_n, 0.0) * ~is_shut_off,
        )
