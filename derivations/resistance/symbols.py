"""Symbols of the resistance formulas. Each stands for a pure number in the unit that the textbook gives it."""

import sympy as sp

__all__ = ["F", "G", "R", "V", "a", "b", "c", "d", "g", "i", "k", "kgf", "length", "m", "p", "s", "t", "v", "v_r"]

G, R, V, F, d, g, v = sp.symbols("G R V F d g v", positive=True)
a, b, c, k = sp.symbols("a b c k", positive=True)
i, p, v_r = sp.symbols("i p v_r", real=True)
length = sp.Symbol("l", positive=True)

# Units, as algebraic factors. The tonne is kept apart from the kilogram-force so that kgf/t stays visible.
kgf, t, m, s = (sp.Symbol(rf"\,\mathrm{{{name}}}", positive=True) for name in ("kgf", "t", "m", "s"))
