"""Kother's method: running times in steps of speed, for any train, and what the steps cost in accuracy."""

from railmath.stepwise.error import StepError, step_errors
from railmath.stepwise.example import kother_start
from railmath.stepwise.line import stepwise_run
from railmath.stepwise.table import SpeedSteps, StepRow, speed_steps

__all__ = ["SpeedSteps", "StepError", "StepRow", "kother_start", "speed_steps", "step_errors", "stepwise_run"]
