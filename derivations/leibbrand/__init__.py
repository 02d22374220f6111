"""Leibbrand 1938: a wagon's roll from the hump, the gaps between wagons, retarders, and a yard's capacity."""

from functools import cache

from derivations import FormulaModule, StepList
from derivations.leibbrand import approach, capacity, roll, spacing

__all__ = ["formulas", "steps"]

_TOPICS = (roll, spacing, approach, capacity)


@cache
def steps() -> StepList:
    """Every result, in the order of the two chapters."""
    return StepList(step for topic in _TOPICS for step in topic.steps())


@cache
def formulas() -> list[FormulaModule]:
    """The functions that the hump model and the audit call."""
    exported = [formula for topic in _TOPICS for formula in topic.formulas()]
    return [FormulaModule("leibbrand", "The hump yard after Leibbrand 1938.", exported, library="math")]
