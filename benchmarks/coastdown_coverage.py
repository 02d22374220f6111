"""Coverage of the coast-down intervals, and runs for a precision: ``python benchmarks/coastdown_coverage.py``.

Every sheet is simulated from a fixed seed and analysed as a user's would be. An argument sets the number of trials
(1000). The exit status is 1 if a resistance interval covers the truth significantly less often than 93 times in 100,
unless the scenario is there to show a systematic error.
"""

import math
import sys
from dataclasses import replace

from railmath.coastdown import Experiment, repeat, runs_needed

LEAST_COVERAGE = 0.93
WANTED_N_PER_KG = (0.05, 0.03, 0.02)

STOPWATCHES = Experiment()
RUNS_DIFFER = Experiment(run_scatter_n_per_kg=0.02)
LIGHT_BARRIERS = replace(RUNS_DIFFER, timing_error_s=0.005)
CONSTANT = Experiment(resistance_25_n_per_kg=0.15, resistance_20_n_per_kg=0.15)
LATE = replace(CONSTANT, start_delay_s=0.2)

SCENARIOS = [
    *(("stopwatches", replace(STOPWATCHES, runs=runs), False) for runs in (1, 2, 4, 8, 16)),
    *(("runs differ", replace(RUNS_DIFFER, runs=runs), False) for runs in (2, 4, 8, 16)),
    *(("light barriers", replace(LIGHT_BARRIERS, runs=runs), False) for runs in (4, 8)),
    ("uneven start", Experiment(start_error_s=0.1), False),
    ("15 % of readings lost", Experiment(missing_share=0.15), False),
    ("constant resistance", CONSTANT, False),
    ("constant, late start", LATE, False),
    ("the same, `--free-start`", LATE, True),
]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def percent(share: float | None) -> str:
    return "" if share is None else f"{100 * share:.1f}"


def coverage_holds(trials: int) -> bool:
    row("Scenario", "Runs", "Resistance", "Slope", "Gradient", "± N/kg", "Fall found", "False flag")
    least, holds = LEAST_COVERAGE - 2 * math.sqrt(0.95 * 0.05 / trials), True
    for seed, (name, experiment, free_start) in enumerate(SCENARIOS):
        found = repeat(experiment, trials, seed=seed, free_start=free_start)
        coverages = map(percent, (found.coverage, found.slope_coverage, found.gradient_coverage))
        rates = map(percent, (found.significant_fall, found.false_alarms))
        row(name, experiment.runs, *coverages, f"{found.margin_n_per_kg:.3f}", *rates)
        holds &= found.coverage >= least or (experiment is LATE and not free_start)
    return holds


def print_runs_needed(trials: int) -> None:
    row("Procedure", *(f"± {margin} N/kg" for margin in WANTED_N_PER_KG))
    for name, experiment in (
        ("stopwatches", STOPWATCHES),
        ("runs differ", RUNS_DIFFER),
        ("light barriers", LIGHT_BARRIERS),
    ):
        row(name, *(runs_needed(experiment, margin, trials=trials) for margin in WANTED_N_PER_KG))


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    passed = coverage_holds(count)
    print()
    print_runs_needed(max(count // 10, 20))
    sys.exit(not passed)
