"""How often a faulty coast-down run is flagged: ``python benchmarks/coastdown_flags.py``.

One of eight seeded runs of Hartmann's engine is spoilt, by integrating Newton's law with the fault in it. An argument
sets the number of trials (200).
"""

import sys
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.integrate import solve_ivp

from railmath.coastdown import Experiment, FlagKind, TimedRun, analyse, simulate
from railmath.units import KMH_PER_MS, STANDARD_GRAVITY_MS2

Resistance = Callable[[float, float], float]
"""What is left of the resistance in N/kg at a distance in m."""

FAULTS: dict[str, Resistance] = {
    **{f"steam up to {end} m": lambda x, own, end=end: own * (x > end) for end in (20, 40, 60, 100)},
    "steam up to 40 m, twice as strong": lambda x, own: own if x > 40 else -own,
    **{f"brake from {start} m": lambda x, own, start=start: own + 0.4 * (x > start) for start in (60, 80)},
}
TIMING_ERRORS_S = (0.1, 0.05, 0.005)
SPOILT = 2
"""A downhill run, which the brake does not stop before the last mark."""


def spoilt_times(test: Experiment, run: TimedRun, fault: Resistance) -> np.ndarray:
    def slope(x: float, state: np.ndarray) -> list[float]:
        speed = state[1]
        pull = STANDARD_GRAVITY_MS2 * test.gradient_permille / 1000
        return [1 / speed, (pull - fault(x, test.resistance(speed * KMH_PER_MS))) / speed]

    marks = run.distances_m
    return solve_ivp(slope, (0, marks[-1]), [0, test.entry_kmh / KMH_PER_MS], t_eval=marks, max_step=1, rtol=1e-8).y[0]


def outcome(test: Experiment, fault: Resistance, trials: int) -> str:
    """Per cent of tests that flagged the run, and in brackets per cent whose interval still held the truth."""
    generator = np.random.default_rng(0)
    times_s = spoilt_times(test, simulate(test)[SPOILT], fault)
    flagged = covered = 0
    for _ in range(trials):
        runs = simulate(test, generator)
        errors_s = np.append(0, generator.normal(0, test.timing_error_s, test.sections))
        runs[SPOILT] = replace(runs[SPOILT], times_s=times_s + errors_s)
        result = analyse(runs, gradient_permille=test.gradient_permille)
        flagged += any(flag.run == runs[SPOILT].name and flag.kind is not FlagKind.TOO_SLOW for flag in result.flags)
        covered += result.resistance(25).covers(test.resistance(25))
    return f"{100 * flagged / trials:.0f} ({100 * covered / trials:.0f})"


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    print("| Fault |", " | ".join(f"{error} s" for error in TIMING_ERRORS_S), "|")
    for name, each in FAULTS.items():
        cells = (outcome(Experiment(timing_error_s=error), each, count) for error in TIMING_ERRORS_S)
        print(f"| {name} |", " | ".join(cells), "|", flush=True)
