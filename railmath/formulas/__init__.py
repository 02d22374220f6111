"""Numeric functions generated from the proved derivations by ``make formulas``."""
