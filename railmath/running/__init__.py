"""Minimum running times without a step size, for any train on any line.

>>> round(run(klein_train(), klein_line()).running_time_s, 3)
685.807
"""

from railmath.running.klein import klein_line, klein_train
from railmath.running.line import Halt, Line, PointOfInterest
from railmath.running.loads import heaviest_load_t, sweep
from railmath.running.result import Passing, Phase, Run, States
from railmath.running.solver import Stall, run
from railmath.running.train import RunningResistance, Train

__all__ = [
    "Halt",
    "Line",
    "Passing",
    "Phase",
    "PointOfInterest",
    "Run",
    "RunningResistance",
    "Stall",
    "States",
    "Train",
    "heaviest_load_t",
    "klein_line",
    "klein_train",
    "run",
    "sweep",
]
