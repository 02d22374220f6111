"""Minimum running times without a step size, for any train on any line."""

from railmath.running.klein import klein_line, klein_train
from railmath.running.line import Halt, Line, PointOfInterest
from railmath.running.train import RunningResistance, Train

__all__ = ["Halt", "Line", "PointOfInterest", "RunningResistance", "Train", "klein_line", "klein_train"]
