"""Any rational α = p/q: with u = w^q both integrals are sums of logarithms over the roots of a polynomial."""

import sympy as sp

from derivations.klein.partial_fractions import antiderivative
from derivations.klein.substitution import substitute
from derivations.klein.symbols import alpha, g_2, klein_step, merge_powers, u
from derivations.step import Identity, Step, StepList
from derivations.typeset import typeset

__all__ = ["derive", "p", "q", "root_sum_steps", "w", "x"]

w, x, q = sp.symbols("w x q", positive=True)
p = sp.Symbol("p", real=True)


def derive() -> list[Step]:
    named = {"half": sp.Rational(1, 2), "minus_half": sp.Rational(-1, 2), "klein": sp.Rational(-4, 5)}
    return [*_general(), *(step for name, value in named.items() for step in root_sum_steps(value, name))]


def _general() -> list[Step]:
    acceleration = substitute().ideal
    in_w = acceleration.subs(alpha, p / q).subs(u, w**q)
    a, b, c_1, c_2 = sp.symbols("a b c_1 c_2", positive=True)
    pair = (c_1 + sp.I * c_2) / (w - a - sp.I * b) + (c_1 - sp.I * c_2) / (w - a + sp.I * b)
    weight = (w**q).diff(w) / in_w.diff(w)
    return [
        klein_step(
            "rational.integrand",
            "",
            "For α = p/q the substitution u = w^q makes the integrand a rational function of w.",
            r"\frac{dz}{dw}",
            sp.powsimp((w**q).diff(w) / in_w),
            lambda c: [((c / (w**q).diff(w)).subs(w, u ** (1 / q)), 1 / acceleration.subs(alpha, p / q))],
            normalise=merge_powers,
        ),
        klein_step(
            "rational.weight",
            "",
            "Each simple root x of its denominator adds c(x)·ln(w − x) to z, and x^q times as much to r.",
            "c(x)",
            sp.cancel(weight).subs(w, x),
            lambda c: [(c.subs(x, w) * in_w.diff(w), (w**q).diff(w))],
        ),
        klein_step(
            "rational.pair",
            "",
            "A pair of roots a ± ib with the weights c₁ ± ic₂ adds a real term, and a real root adds c·ln|w − x|.",
            r"z_\text{pair}",
            antiderivative(sp.cancel(pair), w, pair=(a, b)),
            lambda c: [(c.diff(w), pair)],
        ),
    ]


def root_sum_steps(exponent: sp.Rational, name: str = "rational") -> StepList:
    """The closed forms of z and r for one rational α below 2, with their proofs.

    >>> root_sum_steps(sp.Rational(-2, 3)).holds()
    True
    """
    exponent = sp.Rational(exponent)
    if exponent >= 2:
        raise ValueError(f"α must be below 2, not {exponent}")
    speed = w**exponent.q
    acceleration = substitute().ideal.subs(alpha, exponent).subs(u, speed)
    polynomial = sp.expand(acceleration * w ** max(0, -exponent.p))
    in_x = polynomial.subs(w, x)

    def step(letter: str, word: str, integrand: sp.Expr) -> Step:
        def proof(weight: sp.Expr) -> list[Identity]:
            # The derivative of c(x)·log(w − x) is c(x)/(w − x), and at a root P(w)/(w − x) is a polynomial.
            cofactor = sp.quo(polynomial - in_x, w - x, x)
            return [(_sum_over_roots(weight, cofactor, in_x) / polynomial, integrand)]

        return klein_step(
            f"{name}.{letter}",
            "",
            f"The ideal {word} for α = {exponent}, with u = w^{exponent.q}.".replace("-", "−"),
            rf"{letter} = \sum_{{{typeset(in_x)}\,=\,0}} c(x)\,\ln(w - x), \qquad c(x)",
            sp.cancel(integrand * acceleration / acceleration.diff(w)).subs(w, x),
            proof,
            assumptions="the roots are simple",
        )

    by_w = speed.diff(w) / acceleration
    return StepList([step("z", "time", by_w), step("r", "distance", speed * by_w)])


def _sum_over_roots(weight: sp.Expr, cofactor: sp.Expr, polynomial: sp.Expr) -> sp.Expr:
    """Σ weight(x)·cofactor(x, w) over the roots x, exactly: reduce to a polynomial in x, then use its power sums."""
    field = sp.QQ.frac_field(g_2)
    modulus = sp.Poly(polynomial, x, domain=field).monic()
    numerator, denominator = (sp.Poly(part, x, domain=field) for part in sp.fraction(sp.together(weight)))
    reduced = (numerator * denominator.invert(modulus)).rem(modulus)

    coefficients = modulus.rep.to_list()
    power_sums = [field(modulus.degree())]
    for n in range(1, modulus.degree()):  # Newton's identities
        power_sums.append(-n * coefficients[n] - sum((coefficients[j] * power_sums[n - j] for j in range(1, n)), 0))

    total = sp.S.Zero
    for (power,), factor in sp.Poly(cofactor, w).terms():
        remainder = (reduced * sp.Poly(factor, x, domain=field)).rem(modulus).rep.to_list()[::-1]
        total += w**power * field.to_sympy(sum((c * s for c, s in zip(remainder, power_sums, strict=False)), field(0)))
    return total
