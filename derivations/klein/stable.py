"""The ideal acceleration in forms that keep their digits next to a balancing speed.

With u = e·exp(x), each form gives the change from the acceleration at an anchor speed e.
"""

import sympy as sp
from sympy.codegen.cfunctions import expm1

from derivations.klein.substitution import substitute
from derivations.klein.symbols import alpha, klein_step, merge_powers, u
from derivations.step import Identity, Step

__all__ = ["TAIL", "anchor", "derive", "gap", "slope", "x"]

anchor = sp.Symbol("e", positive=True)
x, gap, slope = sp.symbols("x D S", real=True)
TAIL = sp.Function("E")
"""E(y) = exp(y) − 1 − y, which the caller sums as a series."""


def derive() -> list[Step]:
    acceleration = substitute().ideal
    change = acceleration.subs(u, anchor * sp.exp(x)) - acceleration.subs(u, anchor)
    meanings = {gap: anchor**alpha - anchor**2, slope: change.diff(x).subs(x, 0)}

    def proof(candidate: sp.Expr) -> list[Identity]:
        spelt_out = candidate.replace(TAIL, lambda y: sp.exp(y) - 1 - y).replace(expm1, lambda y: sp.exp(y) - 1)
        return [(spelt_out.subs(meanings), change)]

    rest = (2 - alpha) * x
    falling = sp.Add(
        *(term.subs(u, anchor) * expm1(x * merge_powers(u * term.diff(u) / term)) for term in (u**alpha, -(u**2)))
    )
    rising = slope * x + gap * TAIL(alpha * x) - anchor**2 * (expm1(alpha * x) * expm1(rest) + TAIL(rest))
    return [
        klein_step(
            "stable.falling",
            "",
            "For α ≤ 0 both parts of the change in acceleration have the same sign, so nothing cancels.",
            r"\Delta\frac{du}{dz}",
            falling,
            proof,
        ),
        klein_step(
            "stable.rising",
            "",
            "For α > 0 the slope S at the anchor and the difference D = e^α − e² are split off, with "
            "E(y) = exp(y) − 1 − y. Then neither a double root nor an α close to 2 costs digits.",
            r"\Delta\frac{du}{dz}",
            rising,
            proof,
        ),
    ]
