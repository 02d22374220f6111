"""Hartmann's coast-down tests: the force balance, his worksheet, and the motion that is fitted in its place."""

from functools import cache

from derivations import FormulaModule, StepList
from derivations.hartmann import balance, motion, worksheet

__all__ = ["formulas", "steps"]


@cache
def steps() -> StepList:
    """The derivation in reading order."""
    return StepList([*balance.steps(), *worksheet.steps(), *motion.steps()])


@cache
def formulas() -> list[FormulaModule]:
    """What the coast-down model and the audit calculate with."""
    exported = [*balance.formulas(steps()), *worksheet.formulas(steps()), *motion.formulas(steps())]
    return [FormulaModule("hartmann", "Force balance and motion of a coasting vehicle, in SI units.", exported)]
