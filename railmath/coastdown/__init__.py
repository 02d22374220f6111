"""Running resistance from stopwatch times: the equation of motion, fitted to all runs of a coast-down test.

>>> run = TimedRun("7", [0, 20, 40, 60, 80, 100], [0, 2.56, 5.73, 8.54, 11.90, 15.32], "down")
>>> found = analyse([run], gradient_permille=2.5).resistance(25)
>>> f"{found.value:.3f} N/kg, from {found.low:.2f} to {found.high:.2f}"
'0.186 N/kg, from -0.22 to 0.59'
"""

from railmath.coastdown.analysis import CoastDown, analyse
from railmath.coastdown.flags import Flag, FlagKind
from railmath.coastdown.intervals import Estimate
from railmath.coastdown.runs import TimedRun
from railmath.coastdown.simulation import Experiment, Trials, repeat, runs_needed, simulate

__all__ = [
    "CoastDown",
    "Estimate",
    "Experiment",
    "Flag",
    "FlagKind",
    "TimedRun",
    "Trials",
    "analyse",
    "repeat",
    "runs_needed",
    "simulate",
]
