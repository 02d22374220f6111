"""Seeded tests of a vehicle whose resistance is known: do the intervals hold, and how many runs does it take?"""

from dataclasses import dataclass, replace

import numpy as np

from railmath.coastdown.analysis import MOST_RUNS, analyse
from railmath.coastdown.fit import Track
from railmath.coastdown.flags import FlagKind
from railmath.coastdown.motion import Coasting
from railmath.coastdown.runs import DOWN, UP, Floats, TimedRun
from railmath.errors import NegativeResult, require_between
from railmath.units import KMH_PER_MS

__all__ = ["Experiment", "Trials", "repeat", "runs_needed", "simulate"]


@dataclass(frozen=True)
class Experiment:
    """The truth and the procedure of a simulated test. The defaults are Hartmann's test of *Hermann*.

    Runs go down and up in turn. Each scatter and error is the standard deviation of a normal distribution.
    """

    runs: int = 8
    """How many runs the sheet has, both directions together."""
    resistance_25_n_per_kg: float = 0.196
    """The true resistance at 25 km/h, in N/kg."""
    resistance_20_n_per_kg: float = 0.106
    """The true resistance at 20 km/h, in N/kg; the law is the straight line through the two."""
    gradient_permille: float = 2.5
    """The size of the gradient in ‰, never negative."""
    spacing_m: float = 20.0
    """The distance from one mark to the next, in m."""
    sections: int = 5
    """How many such distances are timed: one fewer than there are marks."""
    entry_kmh: float = 27.0
    """The mean speed at the first mark, in km/h."""
    entry_scatter_kmh: float = 1.0
    """By how much that speed differs from run to run, in km/h."""
    timing_error_s: float = 0.1
    """The error of a single stopwatch reading, in s."""
    run_scatter_n_per_kg: float = 0.0
    """By how much the resistance differs from run to run, in N/kg."""
    start_error_s: float = 0.0
    """The error in s of the start signal, which all watches of a run share."""
    start_delay_s: float = 0.0
    """By how much the watches start late in every run, in s; negative if early."""
    missing_share: float = 0.0
    """The chance that a reading is lost, from 0 to 1."""

    def __post_init__(self) -> None:
        require_between("runs", self.runs, 1, MOST_RUNS)
        require_between("sections", self.sections, 2, 1000)
        require_between("spacing_m", self.spacing_m, 0.01, 1000)
        require_between("entry_kmh", self.entry_kmh, 1, 400)
        require_between("gradient_permille", self.gradient_permille, 0, 250)
        require_between("start_delay_s", self.start_delay_s, -1, 1)
        require_between("entry_scatter_kmh", self.entry_scatter_kmh, 0, self.entry_kmh / 5)
        fractions = ("timing_error_s", "run_scatter_n_per_kg", "start_error_s", "missing_share")
        for name in ("resistance_25_n_per_kg", "resistance_20_n_per_kg", *fractions):
            require_between(name, getattr(self, name), 0, 1)

    @property
    def slope(self) -> float:
        """The true growth of resistance with speed, in N/kg per km/h."""
        return (self.resistance_25_n_per_kg - self.resistance_20_n_per_kg) / (25 - 20)

    def resistance(self, speed_kmh: float) -> float:
        """The true resistance in N/kg."""
        return self.resistance_25_n_per_kg + self.slope * (speed_kmh - 25)


@dataclass(frozen=True)
class Trials:
    """What many repetitions of one experiment gave. Coverages and rates are shares of the repetitions."""

    coverage: float
    """How often the interval of the resistance held the truth."""
    margin_n_per_kg: float
    """The median half-width of that interval, in N/kg."""
    bias_n_per_kg: float
    """The mean of the fitted resistances less the true one, in N/kg."""
    slope_coverage: float
    """How often the interval of the resistance's growth with speed held the truth."""
    mean_slope: float
    """The mean fitted growth of resistance with speed, in N/kg per km/h."""
    significant_fall: float
    """How often the resistance was found to fall with the speed, at the 5 % level."""
    gradient_coverage: float | None
    """How often the interval of the gradient held the truth, where the runs gave one; None if none did."""
    false_alarms: float
    """How often a sound run was accused of steam, braking or a misread time."""


def simulate(experiment: Experiment, seed: int | np.random.Generator = 0) -> list[TimedRun]:
    """One sheet of stopwatch times."""
    generator = np.random.default_rng(seed)
    marks_m = experiment.spacing_m * np.arange(experiment.sections + 1.0)
    climbing_ms2 = Track(UP, None).gradient_deceleration_ms2(experiment.gradient_permille)
    runs = []
    for number in range(experiment.runs):
        direction, sense = ((DOWN, -1), (UP, 1))[number % 2]
        entry_kmh = generator.normal(experiment.entry_kmh, experiment.entry_scatter_kmh)
        deceleration_ms2 = generator.normal(experiment.resistance(entry_kmh), experiment.run_scatter_n_per_kg)
        motion = Coasting(
            entry_kmh / KMH_PER_MS, deceleration_ms2 + sense * climbing_ms2, experiment.slope * KMH_PER_MS
        )
        times_s = _times_until_standstill(motion, marks_m)
        late_s = generator.normal(experiment.start_delay_s, experiment.start_error_s)
        times_s[1:] += generator.normal(-late_s, experiment.timing_error_s, len(times_s) - 1)
        taken = np.flatnonzero(np.append(True, generator.random(len(times_s) - 1) >= experiment.missing_share))
        runs.append(TimedRun(str(number + 1), marks_m[taken].tolist(), times_s[taken].tolist(), direction))
    return runs


def _times_until_standstill(motion: Coasting, marks_m: Floats) -> Floats:
    for reached in range(len(marks_m), 1, -1):
        if (times_s := motion.passing_times(marks_m[:reached])) is not None:
            return times_s
    return np.zeros(1)


def repeat(
    experiment: Experiment, trials: int = 200, *, speed_kmh: float = 25.0, seed: int = 0, free_start: bool = False
) -> Trials:
    """Simulate a test many times and analyse each sheet as a user would, screening included."""
    require_between("trials", trials, 1, 1_000_000)
    generator = np.random.default_rng(seed)
    sheets = (simulate(experiment, generator) for _ in range(trials))
    tests = [analyse(sheet, gradient_permille=experiment.gradient_permille, free_start=free_start) for sheet in sheets]
    found, truth = [test.resistance(speed_kmh) for test in tests], experiment.resistance(speed_kmh)
    gradients = [test.gradient.covers(experiment.gradient_permille) for test in tests if test.gradient is not None]
    slopes = [test.slope for test in tests if test.slope is not None]
    accusations = {FlagKind.UNDER_STEAM, FlagKind.BRAKED_EARLY, FlagKind.MISREAD}
    return Trials(
        coverage=float(np.mean([estimate.covers(truth) for estimate in found])),
        margin_n_per_kg=float(np.median([estimate.margin for estimate in found])),
        bias_n_per_kg=float(np.mean([estimate.value for estimate in found])) - truth,
        slope_coverage=sum(slope.covers(experiment.slope) for slope in slopes) / trials,
        mean_slope=sum(slope.value for slope in slopes) / trials,
        significant_fall=float(np.mean([test.falls_significantly for test in tests])),
        gradient_coverage=float(np.mean(gradients)) if gradients else None,
        false_alarms=float(np.mean([any(flag.kind in accusations for flag in test.flags) for test in tests])),
    )


def runs_needed(
    experiment: Experiment, margin_n_per_kg: float, *, speed_kmh: float = 25.0, trials: int = 100, seed: int = 0
) -> int:
    """The fewest runs, as many up as down, with which half of all tests reach ± ``margin_n_per_kg``."""
    require_between("the wanted margin", margin_n_per_kg, 1e-6, 10, "N/kg")

    def suffices(pairs: int) -> bool:
        outcome = repeat(replace(experiment, runs=2 * pairs), trials, speed_kmh=speed_kmh, seed=seed)
        return outcome.margin_n_per_kg <= margin_n_per_kg

    too_few, enough = 0, 1
    while not suffices(enough):
        if enough == MOST_RUNS // 2:
            raise NegativeResult(f"{MOST_RUNS} runs do not reach ± {margin_n_per_kg:g} N/kg; time more exactly")
        too_few, enough = enough, min(2 * enough, MOST_RUNS // 2)
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if suffices(middle) else (middle, enough)
    return 2 * enough
