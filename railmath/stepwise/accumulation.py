"""Quantities that act over time, summed along a run: charge from current, heat from its square, steam, fuel.

>>> from railmath.running import klein_line, klein_train, run
>>> journey = run(klein_train(), klein_line())
>>> round(accumulate(journey, lambda speed_kmh: speed_kmh / 3.6).total, 3)
16400.0
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError
from railmath.running import Run
from railmath.running.result import PhaseKind

__all__ = ["Accumulation", "Rate", "accumulate", "accumulate_by_marks"]

_Array: TypeAlias = NDArray[np.float64]
Rate: TypeAlias = Callable[[_Array], ArrayLike] | float
"""An amount for each second: a constant, or a function of the speed in km/h."""

# Lobatto's rule on [0, 1]. It samples the ends, so no jump can hide there; they are moved a hair inside, since
# the rate itself may jump at the border between two phases.
_NODES = np.array([1e-11, (1 - math.sqrt(3 / 7)) / 2, 0.5, (1 + math.sqrt(3 / 7)) / 2, 1 - 1e-11])
_WEIGHTS = np.array([9, 49, 64, 49, 9]) / 180
_TOLERANCE = 1e-11
_MOST_HALVINGS = 45
_MOST_INTERVALS = 20_000
_STATIONS = 200


@dataclass(frozen=True, eq=False)
class Accumulation:
    """The running total of ∫ rate·dt at places along a run, in the rate's unit times seconds."""

    positions_m: _Array
    """The posts at which the running total is given, in m."""
    times_s: _Array
    """When the train reaches each of them, in s since the start."""
    totals: _Array
    """The sum up to each of them, in the rate's unit times seconds."""
    total: float
    """The sum over the whole run, in the rate's unit times seconds."""
    duration_s: float
    """The time of the whole run in s, dwells included."""

    @property
    def mean(self) -> float:
        """The mean rate, in its own unit. For a squared current, its root is the steady current that heats the motor as
        much."""
        return self.total / self.duration_s if self.duration_s else 0.0


def accumulate(
    run: Run,
    rate: Rate | Mapping[str, Rate],
    *,
    at_full_effort: bool = False,
    positions_m: ArrayLike | None = None,
) -> Accumulation:
    """∫ rate(V)·dt along any run, to about nine digits. The rate may have kinks and jumps.

    With ``at_full_effort`` the rate is the one under full effort, as a motor's current curve gives it. Where the run
    needs only a share of that effort it then counts by that share, as if the driver switched on and off, and not at
    all where the train brakes or stands. A mapping gives each kind of phase its own rate; a kind left out counts
    nothing. The running total is given on arrival at ``positions_m``, by default at places fit for drawing.
    """
    kinds = get_args(PhaseKind)
    rates = dict(rate) if isinstance(rate, Mapping) else dict.fromkeys(kinds, rate)
    if unknown := [kind for kind in rates if kind not in kinds]:
        raise InputError(f"no phase is of the kind {unknown[0]!r}; choose from {', '.join(kinds)}")
    kind_of_phase = np.array([phase.kind for phase in run.phases])

    def integrand(times_s: _Array) -> _Array:
        states, values = run.at_times(times_s), np.zeros_like(times_s)
        kind_at = kind_of_phase[run.phase_index_at(times_s)]
        shares = np.ones_like(times_s)
        if at_full_effort:
            full_n = run.train.traction.force_n(states.speed_kmh)
            shares = np.divide(states.effort_n, full_n, out=np.zeros_like(times_s), where=full_n > 0)
        for kind, one_rate in rates.items():
            chosen = (kind_at == kind) & (shares > 0)
            values[chosen] = shares[chosen] * _evaluate(one_rate, states.speed_kmh[chosen])
        return values

    trace = run.trace(_STATIONS)
    shown = trace if positions_m is None else run.at_positions(positions_m)
    shown_s = np.minimum(shown.time_s, run.running_time_s)
    cuts_s = np.union1d(np.minimum(trace.time_s, run.running_time_s), shown_s)
    totals = np.append(0.0, np.cumsum(_integrals(integrand, cuts_s) if run.phases else np.zeros(cuts_s.size - 1)))
    return Accumulation(
        shown.position_m, shown_s, totals[np.searchsorted(cuts_s, shown_s)], float(totals[-1]), run.running_time_s
    )


def accumulate_by_marks(run: Run, rate: Rate, *, interval_s: float = 60.0) -> Accumulation:
    """Kother's construction: between two time marks, the mean of the rate over the speeds that lie between them.

    That is exact while the acceleration is constant. It sees only the speed at the marks, so it suits a start or a
    climb under full effort; :func:`accumulate` serves every run.
    """
    if not max(run.running_time_s / _MOST_INTERVALS, 1e-3) <= interval_s < math.inf:
        raise InputError(f"interval_s is {interval_s:g}; give a time that makes at most {_MOST_INTERVALS} marks")
    marks = run.at_times(np.append(np.arange(0, run.running_time_s, interval_s), run.running_time_s))
    count = marks.time_s.size

    def rate_between_marks(mark_numbers: _Array) -> _Array:
        return _evaluate(rate, np.interp(mark_numbers, np.arange(count), marks.speed_kmh))

    means = _integrals(rate_between_marks, np.arange(count, dtype=float))
    totals = np.append(0.0, np.cumsum(means * np.diff(marks.time_s)))
    return Accumulation(marks.position_m, marks.time_s, totals, float(totals[-1]), run.running_time_s)


def _evaluate(rate: Rate, speeds_kmh: _Array) -> _Array:
    if not speeds_kmh.size:
        return speeds_kmh
    values: object = rate
    if callable(rate):
        try:
            values = rate(speeds_kmh.copy())
        except (TypeError, ValueError):
            # A function written for one number, with ``if`` or ``math``; a real fault in it is raised again here.
            values = [rate(speed) for speed in speeds_kmh.tolist()]
    try:
        result = np.broadcast_to(np.asarray(values, dtype=float), speeds_kmh.shape)
    except (TypeError, ValueError):
        raise InputError("the rate must be a number, or a function that gives one number for each speed") from None
    if not np.all(finite := np.isfinite(result)):
        index = np.argmin(finite)
        raise InputError(f"the rate is {result[index]:g} at {speeds_kmh[index]:.6g} km/h; it must be finite")
    return result


def _integrals(function: Callable[[_Array], _Array], cuts: _Array) -> _Array:
    """The integral between each two neighbouring cuts; an interval is halved until its halves agree with it."""

    def rule(starts: _Array, ends: _Array) -> _Array:
        nodes = np.minimum(starts[:, None] + (ends - starts)[:, None] * _NODES, ends[:, None])
        return np.asarray((ends - starts) * (function(nodes.ravel()).reshape(nodes.shape) @ _WEIGHTS))

    starts, ends, owners = cuts[:-1], cuts[1:], np.arange(cuts.size - 1)
    sums, whole = np.zeros(owners.size), rule(starts, ends)
    for _ in range(_MOST_HALVINGS):
        middles = (starts + ends) / 2
        first, second = rule(starts, middles), rule(middles, ends)
        scale = np.abs(sums).sum() + np.abs(first).sum() + np.abs(second).sum()
        rough = np.abs(first + second - whole) > _TOLERANCE * scale
        np.add.at(sums, owners[~rough], (first + second)[~rough])
        if not rough.any():
            return sums
        if np.count_nonzero(rough) > _MOST_INTERVALS:
            break
        starts, ends = np.append(starts[rough], middles[rough]), np.append(middles[rough], ends[rough])
        whole, owners = np.append(first[rough], second[rough]), np.tile(owners[rough], 2)
    raise InputError("the rate does not settle to an integral; give one without poles or noise")
