"""Kother's symbols. Each stands for a pure number in his unit: km, km/h, s, ‰ and m/s²."""

import sympy as sp

from derivations.typeset import numeral

__all__ = ["KMH_PER_MS", "V", "V_m", "b", "dV", "g", "gamma", "surplus", "surplus_reduced"]

V, V_m, b, g, gamma = sp.symbols("V V_m b g gamma", positive=True)
dV = sp.Symbol(r"\Delta V", positive=True)
surplus = sp.Symbol("s", positive=True)
"""The gradient that the train could climb at steady speed."""
surplus_reduced = sp.Symbol("s'", positive=True)
"""The same, reduced for the rotating masses."""
KMH_PER_MS = numeral("3.6")
