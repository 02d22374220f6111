"""The papers' mathematics in SymPy: one package a subject, each with ``steps()`` and ``formulas()``."""

from derivations.formula import Formula, FormulaModule
from derivations.step import Identity, Step, StepList, is_exactly_zero

__all__ = ["Formula", "FormulaModule", "Identity", "Step", "StepList", "is_exactly_zero"]
