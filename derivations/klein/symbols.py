"""Klein's symbols and the laws that he starts from. Forces are in kgf, masses in t, speeds in km/h."""

from functools import partial

import sympy as sp

from derivations.step import Step
from derivations.typeset import numeral

V, t, s = sp.symbols("V t s", positive=True)
L, Q, A, rho, g = sp.symbols("L Q A rho g", positive=True)
a_L, a_Q, b_L, b_Q = sp.symbols("a_L a_Q b_L b_Q", positive=True)
B, C, i, alpha, beta = sp.symbols("B C i alpha beta", real=True)
f_1, f_2, f_3, f_4 = sp.symbols("f_1:5", positive=True)
g_1, g_2 = sp.symbols("g_1 g_2", real=True)
u = sp.Symbol("u", positive=True)
z = sp.Symbol("z", real=True)

KMH_PER_MS = numeral("3.6")
"""A symbol, so that it is printed as the paper prints it; the proofs hold for any value."""
INERTIA = rho * (L + Q) * 1000 / (KMH_PER_MS * g)
"""The force that one km/h per second takes."""
FALLING_EFFORT = {alpha: (-1.5, -0.3)}
"""Witness points for α, well away from the degenerate α = 2."""

klein_step = partial(Step, "klein")


def effort(exponent: sp.Expr = 2) -> sp.Expr:
    """Equation 1."""
    return A * V**alpha + B * V**exponent + C


def resistance(exponent: sp.Expr = 2) -> sp.Expr:
    """Equation 5; Klein writes n_r for the gradient i."""
    return L * (a_L + b_L * V**exponent + i) + Q * (a_Q + b_Q * V**exponent + i)


def merge_powers(expression: sp.Expr) -> sp.Expr:
    """One power for each positive base, with its exponent in lowest terms.

    SymPy leaves (f₂^(1/(2−α)))^α alone, because it cannot rule out α = 2.
    """
    flat = sp.expand(expression, multinomial=False, power_exp=False).replace(
        lambda e: e.is_Pow and e.base.is_Pow and e.base.base.is_positive, lambda e: e.base.base ** (e.base.exp * e.exp)
    )
    merged = sp.powsimp(flat, combine="exp")
    return merged.replace(lambda e: e.is_Pow and not e.exp.is_Number, lambda e: e.base ** _lowest_terms(e.exp))


def _lowest_terms(exponent: sp.Expr) -> sp.Expr:
    """With 2 − α rather than α − 2 in the denominator, since that is positive."""
    numerator, denominator = sp.fraction(sp.cancel(exponent))
    return -numerator / -denominator if denominator.coeff(alpha).is_positive else numerator / denominator


power_step = partial(klein_step, ranges=FALLING_EFFORT, normalise=merge_powers)
"""A step whose proof is a matter of exponents."""
