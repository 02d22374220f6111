"""The geometry of Klein's charts: why a straight line across three scales multiplies or adds."""

from functools import cache

from derivations.formula import Formula, FormulaModule
from derivations.nomograms import geometry
from derivations.nomograms.geometry import k, m_1, m_2
from derivations.step import StepList

__all__ = ["formulas", "steps"]


@cache
def steps() -> StepList:
    """The working chart, then the Z-nomogram, then the alignment chart."""
    return StepList([*geometry.working_chart(), *geometry.z_nomogram(), *geometry.alignment_chart()])


def formulas() -> list[FormulaModule]:
    """Where the drawn scales go."""
    moduli = {"m_1": m_1, "m_2": m_2}
    exported = (
        ("diagonal_share", {"k": k, **moduli}, "nomogram.diagonal", "The place of the factor k on a Z's diagonal."),
        ("middle_share", moduli, "nomogram.middle", "The place of the middle scale between the outer two."),
        ("middle_modulus", moduli, "nomogram.modulus", "The length of one unit on the middle scale."),
    )
    functions = [Formula(name, arguments, steps().get(id).result, doc) for name, arguments, id, doc in exported]
    return [FormulaModule("nomograms", "Nomograms whose outer scales have units of length m₁ and m₂.", functions)]
