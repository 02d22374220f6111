"""Real antiderivatives of rational functions, and their proof on both branches.

SymPy's ``integrate`` is not used: for α = −1 it returns 0, and for α = −2 it takes minutes.
"""

from collections.abc import Sequence
from itertools import product

import sympy as sp

from derivations.step import Identity

__all__ = ["antiderivative", "differentiated_back"]


def antiderivative(
    integrand: sp.Expr, x: sp.Symbol, roots: Sequence[sp.Expr] = (), pair: tuple[sp.Expr, sp.Expr] | None = None
) -> sp.Expr:
    """Integrate a proper fraction whose poles are the real ``roots`` and a complex ``pair`` centre ± i·width.

    A double root is listed twice. The poles only suggest the terms; the caller's proof decides.
    """
    terms = []
    for root in dict.fromkeys(roots):
        order = roots.count(root)
        regular = sp.cancel(integrand * (x - root) ** order)
        terms.append(sp.factor(regular.diff(x, order - 1).subs(x, root)) * sp.log(sp.Abs(x - root)))
        if order == 2:
            terms.append(-sp.factor(regular.subs(x, root)) / (x - root))
    if pair is not None:
        centre, width = pair
        quadratic = (x - centre) ** 2 + width**2
        numerator, denominator = sp.fraction(sp.cancel(integrand * quadratic))
        linear = sp.rem(numerator * sp.invert(denominator, sp.expand(quadratic), x), sp.expand(quadratic), x)
        terms.append(sp.factor(linear.diff(x) / 2) * sp.log(quadratic))
        terms.append(sp.factor(linear.subs(x, centre) / width) * sp.atan((x - centre) / width))
    return sp.Add(*terms)


def differentiated_back(candidate: sp.Expr, x: sp.Symbol, integrand: sp.Expr) -> list[Identity]:
    """The candidate's derivative beside the integrand, once for each choice of signs inside absolute values."""
    moduli = sorted(candidate.atoms(sp.Abs), key=sp.default_sort_key)
    return [
        (candidate.xreplace({m: sign * m.args[0] for m, sign in zip(moduli, signs, strict=True)}).diff(x), integrand)
        for signs in product((1, -1), repeat=len(moduli))
    ]
