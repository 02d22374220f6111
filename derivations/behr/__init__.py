"""Behr 1938: time elements, running-time supplements and the spacing of movements in a station throat."""

from functools import cache

from derivations.behr import elements, runs, spacing
from derivations.formula import FormulaModule
from derivations.step import StepList

__all__ = ["formulas", "steps"]


@cache
def steps() -> StepList:
    """Every proved result, in reading order."""
    return StepList([*elements.steps(), *runs.steps(), *spacing.steps()])


@cache
def formulas() -> list[FormulaModule]:
    """The results that the station model and the audit compute with."""
    exported = [*elements.formulas(), *runs.formulas(), *spacing.formulas()]
    return [FormulaModule("behr", "Time elements, runs and headways after Behr (1938).", exported, "math")]
