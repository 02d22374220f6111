"""Finds runs that were still under steam or braked early, and single times that were misread.

Each fault is tried as one more term in the linear form of the motion. The fault that explains most is accepted if it
is both significant and large; its readings are set aside, and the search begins again with the rest.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import orth
from scipy.special import stdtrit

from railmath.coastdown.fit import Track
from railmath.coastdown.flags import Flag, FlagKind
from railmath.coastdown.runs import Floats, TimedRun
from railmath.coastdown.stack import Stack
from railmath.formulas import hartmann

__all__ = ["find_faults"]

_LEVEL = 0.01
_OWN_LAW = 2
"""The readings that a run spends on a resistance and a slope of its own."""
_STEPS = 10
_NATURAL_SCATTER = 0.1
"""Sound runs may differ by this share of the resistance."""
# A fault has to be this large: in m/s², and as a share of the resistance.
_LEAST_STEAM_MS2, _LEAST_STEAM_SHARE = 0.03, 0.75
_LEAST_BRAKING_MS2, _LEAST_BRAKING_SHARE = 0.1, 0.5
_LEAST_SLIP_S = 0.2
_FREEST_ROLLING_MS2 = 0.005
_FINEST_TIMING_S = 0.001
_NOTHING_LEFT = 1e-9


def find_faults(runs: Sequence[TimedRun], track: Track) -> tuple[list[Flag], list[TimedRun]]:
    """The faults found, and what remains of the runs without the readings that they spoil."""
    flags, remaining = list[Flag](), list(runs)
    for _ in range(2 * len(runs)):
        if not remaining or (fault := _worst_fault(Stack(remaining, track.reference), track)) is None:
            break
        flag, rest = fault
        flags.append(flag)
        remaining = [rest if run.name == flag.run else run for run in remaining]
        remaining = [run for run in remaining if run.spare_readings > 0]
    return flags, remaining


@dataclass(frozen=True)
class _Trial:
    kind: FlagKind
    share: float
    """When the steam ends or the braking begins, as a share of the run's time."""


_TRIALS = (
    *(_Trial(FlagKind.UNDER_STEAM, n / _STEPS) for n in range(3, _STEPS + 1)),
    *(_Trial(FlagKind.BRAKED_EARLY, n / _STEPS) for n in range(3, _STEPS - 1)),
    _Trial(FlagKind.MISREAD, 0.0),
)
_IS_STEAM = np.array([trial.kind is FlagKind.UNDER_STEAM for trial in _TRIALS])
_IS_BRAKING = np.array([trial.kind is FlagKind.BRAKED_EARLY for trial in _TRIALS])
_SHARES = np.array([trial.share for trial in _TRIALS])


def _worst_fault(stack: Stack, track: Track) -> tuple[Flag, TimedRun] | None:
    def search(gradient_permille: float | None) -> tuple[Flag, TimedRun] | None:
        climbing_ms2 = None if gradient_permille is None else track.gradient_deceleration_ms2(gradient_permille)
        return _Search(stack, climbing_ms2).worst_fault()

    if all(run.spare_readings <= _OWN_LAW for run in stack.runs):
        return None  # nothing is left over to judge the timing error by
    stated, fewer_way = track.gradient_permille, min((stack.sense > 0).sum(), (stack.sense < 0).sum())
    if stated is None:
        return search(None) if fewer_way else None
    if fewer_way < 2:
        return search(stated)
    # A wrong figure for the gradient must accuse nobody, but the right one tells best which run is at fault.
    fault = search(None)
    return fault and (search(stated) or fault)


class _Search:
    """Every trial on every run at once: the arrays of results have a row a run and a column a trial."""

    def __init__(self, stack: Stack, climbing_ms2: float | None) -> None:
        self.stack = stack
        distances, columns = stack.linear_form()
        self.level, self.by_slope = columns.T
        climbing = self.level * stack.sense[stack.owner]
        distances = distances - climbing * (climbing_ms2 or 0.0)
        shared = np.column_stack([self.level, self.by_slope, climbing * (climbing_ms2 is None)])
        # Both faults make deceleration grow as speed falls. A law that does so too would hide them.
        if np.linalg.lstsq(shared, distances)[0][1] <= 0:
            shared[:, 1] = 0
        law = np.linalg.lstsq(shared, distances)[0]
        self.basis = orth(shared)
        self.residuals = distances - shared @ law
        self.typical_ms2 = float(law[0] + law[1] * stack.rough_speed_ms.mean())
        self.suspects = self._most_isolated()
        self.own_freedom = np.array([max(run.spare_readings - _OWN_LAW, 0) for run in stack.runs])

    def worst_fault(self) -> tuple[Flag, TimedRun] | None:
        """The accepted fault that explains most; for each run only its likeliest fault counts."""
        stack, effects = self.stack, self._effects()
        overlap = stack.total(effects[:, :, None] * self.basis[:, None, :])
        squares = stack.total(effects**2)
        weights = squares - (overlap**2).sum(axis=2)
        weights[weights <= _NOTHING_LEFT * squares] = np.inf
        explained = stack.total(effects * self.residuals[:, None])
        sizes = explained / weights
        strengths = np.where(_IS_STEAM | _IS_BRAKING, sizes, np.abs(sizes))
        gains = explained * sizes * (strengths > 0)

        # How large each fault would seem in a run that merely had 1 m/s² more resistance throughout.
        level_overlap = stack.total(self.basis * self.level[:, None])
        mimicry = (
            stack.total(effects * self.level[:, None]) - np.einsum("rtp,rp->rt", overlap, level_overlap)
        ) / weights
        # Timing error is judged within runs, each with a law of its own, so that faults do not mask each other.
        within = self._left_by(self.by_slope[:, None])
        variances = self._variance(within.sum() - within + self._left_by(effects))
        errors = np.sqrt(variances / weights + (_NATURAL_SCATTER * self.typical_ms2 * mimicry) ** 2)

        for n in np.argsort(-gains.max(axis=1), kind="stable"):
            best = self._likeliest(gains[n], sizes[n])
            kind = _TRIALS[best].kind
            if strengths[n, best] > max(self._threshold(kind) * errors[n, best], self._least_size(kind)):
                return self._describe(int(n), _TRIALS[best], float(sizes[n, best]))
        return self._rolls_too_freely(self._variance(np.asarray(within.sum())))

    def _rolls_too_freely(self, variance: Floats) -> tuple[Flag, TimedRun] | None:
        """Alone, or among others like it, a run under power shows only in beating the freest vehicle."""
        squares = self.stack.total(self.level**2)
        own_ms2 = self.typical_ms2 + self.stack.total(self.level * self.residuals) / squares
        at_most_ms2 = own_ms2 + self._threshold(FlagKind.UNDER_STEAM) * np.sqrt(variance / squares)
        n = int(at_most_ms2.argmin())
        if at_most_ms2[n] >= _FREEST_ROLLING_MS2:
            return None
        run = self.stack.runs[n]
        evidence = f"beyond the gradient it slows by {own_ms2[n]:z.3f} m/s², less than any coasting vehicle"
        return Flag(run.name, FlagKind.UNDER_STEAM, evidence), run.keeping([False] * len(run.times_s))

    def _variance(self, squares: Floats) -> Floats:
        return np.maximum(squares / int(self.own_freedom.sum()), _FINEST_TIMING_S**2)

    def _threshold(self, kind: FlagKind) -> float:
        """Student's t for the level, shared out among the chances: any reading can be misread, either way."""
        chances = 4 * len(self.residuals) if kind is FlagKind.MISREAD else len(self.stack.runs)
        return -float(stdtrit(self.own_freedom.sum(), _LEVEL / chances))

    def _likeliest(self, gains: Floats, sizes: Floats) -> int:
        best = int(gains.argmax())
        if len(self.stack.runs) > 1 or not (_IS_STEAM | _IS_BRAKING)[best]:
            return best
        # A single run shows a kink but not which side of it is coasting: steam leaves no resistance before it.
        # The run's mean holds about this share of a step in the deceleration.
        before_ms2 = self.typical_ms2 - sizes[best] * (1 - _SHARES[best]) ** 2 * (1 + 2 * _SHARES[best])
        return int((gains * (_IS_STEAM if before_ms2 < _LEAST_STEAM_MS2 else _IS_BRAKING)).argmax())

    def _least_size(self, kind: FlagKind) -> float:
        if kind is FlagKind.MISREAD:
            return _LEAST_SLIP_S
        if kind is FlagKind.UNDER_STEAM:
            return max(_LEAST_STEAM_MS2, _LEAST_STEAM_SHARE * self.typical_ms2)
        return max(_LEAST_BRAKING_MS2, _LEAST_BRAKING_SHARE * self.typical_ms2)

    def _effects(self) -> Floats:
        """What 1 m/s² of steam or of braking, and 1 s too much on one watch, do to each reading."""
        stack = self.stack
        time_s = stack.time_s[:, None]
        change_s = stack.time_s[stack.ends][stack.owner, None] * _SHARES
        since_change = hartmann.linear_terms(np.maximum(time_s - change_s, 0), 0)[1]
        effects = np.where(_IS_STEAM, since_change - hartmann.linear_terms(time_s, 0)[1], since_change * _IS_BRAKING)
        effects[self.suspects, -1] = -stack.rough_speed_ms[self.suspects]
        return stack.as_times(effects)

    def _most_isolated(self) -> list[int]:
        """In each run, the row before the last that stands out most. A late last reading is braking."""
        stack = self.stack
        blocks = np.split(np.abs(self.residuals), stack.starts[1:])
        return [int(start + block[:-1].argmax()) for start, block in zip(stack.starts, blocks, strict=True)]

    def _left_by(self, columns: Floats) -> Floats:
        """Each run's sum of squares once it has a level of its own and, in turn, each of the columns."""
        stack, level = self.stack, self.level
        both = np.column_stack([self.residuals, columns])
        both = (
            both - level[:, None] * (stack.total(both * level[:, None]) / stack.total(level**2)[:, None])[stack.owner]
        )
        rest, others = both[:, :1], both[:, 1:]
        norms = stack.total(others**2)
        norms[norms <= _NOTHING_LEFT * stack.total(columns**2)] = np.inf
        left = stack.total(rest**2) - stack.total(others * rest) ** 2 / norms
        return np.maximum(left, 0) * (self.own_freedom > 0)[:, None]

    def _describe(self, n: int, trial: _Trial, size: float) -> tuple[Flag, TimedRun]:
        run = self.stack.runs[n]
        elapsed = (np.asarray(run.times_s) - run.times_s[0]) / (run.times_s[-1] - run.times_s[0])
        where_m = np.interp(trial.share, elapsed, run.distances_m)
        if trial.kind is FlagKind.UNDER_STEAM:
            extent = "throughout" if trial.share == 1 else f"up to about {where_m:.0f} m"
            evidence, kept = f"it slows by {size:.2f} m/s² too little {extent}", elapsed < 0
        elif trial.kind is FlagKind.BRAKED_EARLY:
            evidence = f"it slows by {size:.2f} m/s² too much from about {where_m:.0f} m on"
            kept = elapsed <= trial.share - 1 / _STEPS
        else:
            reading = self.suspects[n] - self.stack.starts[n] + run.from_signal
            evidence = f"{run.times_s[reading]:g} s at {run.distances_m[reading]:g} m is off by {size:+.2f} s"
            kept = np.arange(len(elapsed)) != reading
        return Flag(run.name, trial.kind, evidence), run.keeping(kept)
