"""Klein (1937): the dimensionless equation of motion and its closed forms."""

from functools import cache

from derivations.formula import FormulaModule
from derivations.klein import adhesion, balance, elementary, fitting, level, rescaling, root_sums, stable, substitution
from derivations.klein.exports import formula_modules
from derivations.klein.root_sums import root_sum_steps
from derivations.step import StepList

__all__ = ["formulas", "root_sum_steps", "steps"]


@cache
def steps() -> StepList:
    """Every step, in the order of the chapters."""
    parts = (substitution, rescaling, adhesion, fitting, balance, elementary, root_sums, level, stable)
    return StepList(step for part in parts for step in part.derive())


def formulas() -> list[FormulaModule]:
    """The results that the library computes with."""
    return formula_modules(steps())
