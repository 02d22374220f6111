"""The closed forms in logarithms and arc tangents: α = 1, 0, −1, −2, and the degenerate α = 2."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import sympy as sp

from derivations.algebra import solve_linear
from derivations.klein.partial_fractions import antiderivative, differentiated_back
from derivations.klein.substitution import substitute
from derivations.klein.symbols import KMH_PER_MS, V, alpha, beta, f_1, f_2, g_1, g_2, klein_step, u, z
from derivations.step import Step

__all__ = ["CASES", "delta", "derive", "omega", "u_g"]

delta, omega, u_g = sp.symbols("delta omega U", positive=True)
_HALF, _QUARTER, _ZERO = sp.Rational(1, 2), sp.Rational(1, 4), sp.S.Zero
_BALANCED_AT_MINUS_ONE = u_g**2 - 1 / u_g
"""The g₂ that makes U the balancing speed for α = −1."""


@dataclass(frozen=True)
class Case:
    """One range of g₂ for one α, described by the zeros of the ideal acceleration."""

    alpha: int
    condition: str
    roots: tuple[sp.Expr, ...] = ()
    pair: tuple[sp.Expr, sp.Expr] | None = None
    meanings: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)
    """How the symbols in the roots depend on each other."""
    gradient: sp.Expr | None = None
    """The g₂ that the condition names; α = 2 has none."""

    @property
    def acceleration(self) -> sp.Expr:
        """du/dz as the product of its factors."""
        quadratic = (u - self.pair[0]) ** 2 + self.pair[1] ** 2 if self.pair else 1
        return -sp.Mul(*(u - root for root in self.roots)) * quadratic * u ** min(self.alpha, 0)

    def factorises(self) -> tuple[sp.Expr, sp.Expr]:
        """The identity that makes this product Klein's u^α − u² + g₂ for the g₂ of this case."""
        difference = self.acceleration - substitute().ideal.subs({alpha: self.alpha, g_2: self.gradient})
        return sp.expand(difference).subs(self.meanings), _ZERO


CASES = {
    "one.apart": Case(1, "g₂ = δ² − 1/4", (_HALF + delta, _HALF - delta), gradient=delta**2 - _QUARTER),
    "one.double": Case(1, "g₂ = −1/4", (_HALF, _HALF), gradient=-_QUARTER),
    "one.complex": Case(1, "g₂ = −ω² − 1/4", pair=(_HALF, omega), gradient=-(omega**2) - _QUARTER),
    "zero.apart": Case(0, "g₂ = δ² − 1", (delta, -delta), gradient=delta**2 - 1),
    "zero.double": Case(0, "g₂ = −1", (_ZERO, _ZERO), gradient=sp.S.NegativeOne),
    "zero.complex": Case(0, "g₂ = −ω² − 1", pair=(_ZERO, omega), gradient=-(omega**2) - 1),
    "minus_one.complex": Case(
        -1,
        "a balancing speed with U³ < 4, where ω² = 1/U − U²/4",
        (u_g,),
        (-u_g / 2, omega),
        {omega: sp.sqrt(1 / u_g - u_g**2 / 4)},
        _BALANCED_AT_MINUS_ONE,
    ),
    "minus_one.double": Case(
        -1,
        "a balancing speed with U³ = 4",
        (u_g, -u_g / 2, -u_g / 2),
        None,
        {u_g: sp.cbrt(4)},
        _BALANCED_AT_MINUS_ONE,
    ),
    "minus_one.apart": Case(
        -1,
        "a balancing speed with U³ > 4, where δ² = U²/4 − 1/U",
        (u_g, -u_g / 2 + delta, -u_g / 2 - delta),
        None,
        {delta: sp.sqrt(u_g**2 / 4 - 1 / u_g)},
        _BALANCED_AT_MINUS_ONE,
    ),
    "minus_two": Case(-2, "g₂ = U² − 1/U²", (u_g, -u_g), (_ZERO, 1 / u_g), gradient=u_g**2 - 1 / u_g**2),
}


def derive() -> list[Step]:
    integrals = [_integral(name, case, power) for name, case in CASES.items() for power in (0, 1)]
    return [*integrals, *_inverses({step.id: step.result for step in integrals}), *_alpha_two()]


def _integral(name: str, case: Case, power: int) -> Step:
    letter, word = (("z", "time"), ("r", "distance"))[power]
    integrand = u**power / case.acceleration
    return klein_step(
        f"{name}.{letter}",
        "",
        f"The ideal {word} for α = {case.alpha} and {case.condition}.".replace("-", "−"),
        letter,
        antiderivative(integrand, u, case.roots, case.pair),
        lambda c: [case.factorises(), *differentiated_back(c, u, integrand)],
    )


def _inverses(times: Mapping[str, sp.Expr]) -> list[Step]:
    """u(z) for α = 1, by solving z(u) for u on each branch."""

    def between_roots(sign: int, shape: sp.FunctionClass) -> sp.Expr:
        # z is a multiple of the logarithm of the ratio of the distances to the two roots.
        upper, lower = CASES["one.apart"].roots
        y = sp.Dummy(positive=True)
        speed = solve_linear((u - lower) - sign * sp.exp(2 * y) * (upper - u), u)
        amplitude = sp.cancel((speed - _HALF) / shape(y).rewrite(sp.exp))
        return _HALF + amplitude * shape(z / (2 * times["one.apart.z"].coeff(sp.log(sp.Abs(u - lower)))))

    def solved(name: str) -> sp.Expr:
        return sp.expand(sp.solve(times[f"{name}.z"] - z, u, check=False, simplify=False)[0])

    def step(name: str, statement: str, case: str, speed: sp.Expr) -> Step:
        return klein_step(
            f"one.inverse.{name}",
            "19",
            statement,
            "u",
            speed,
            lambda c: [(c.diff(z), CASES[case].acceleration.subs(u, c))],
            assumptions=f"α = 1 and {CASES[case].condition}",
            normalise=lambda e: e.rewrite(sp.exp) if e.has(sp.coth) else e,
        )

    return [
        step("accelerating", "Between the two roots the speed rises.", "one.apart", between_roots(1, sp.tanh)),
        step("slowing", "Outside them it falls.", "one.apart", between_roots(-1, sp.coth)),
        step("double", "Towards a double root it falls far more slowly.", "one.double", solved("one.double")),
        step("complex", "Without a real root it falls until the train stalls.", "one.complex", solved("one.complex")),
    ]


def _alpha_two() -> list[Step]:
    k = substitute()
    acceleration = k.reduced.subs(alpha, 2)
    force, way = f_1 * acceleration, V / KMH_PER_MS / acceleration
    c = sp.Symbol("c", positive=True)

    def time(name: str, value: sp.Expr, case: Case) -> Step:
        integrand = 1 / acceleration.subs(g_1, value)
        return klein_step(
            f"two.{name}.t",
            "",
            f"The time, in seconds, for α = 2 and {case.condition}.",
            "t",
            antiderivative(integrand, V, case.roots, case.pair),
            lambda candidate: differentiated_back(candidate, V, integrand),
        )

    return [
        klein_step(
            "two.determinant",
            "",
            "The linear system for the scale factors has this determinant. At α = 2 it is singular: the two powers "
            "merge, and no ideal speed can tell them apart.",
            r"\Delta",
            k.determinant,
            lambda candidate: [(candidate, substitute(beta).determinant.subs(beta, 2)), (candidate.subs(alpha, 2), 0)],
        ),
        klein_step(
            "two.s",
            "",
            "For α = 2 the real equation integrates directly. This is the distance in metres, on any gradient.",
            "s",
            sp.factor(way * force / force.diff(V)) * sp.log(sp.Abs(sp.collect(force, V))),
            lambda candidate: differentiated_back(candidate, V, way),
            assumptions="f₂ ≠ 1; otherwise the acceleration is constant",
        ),
        time("apart", (f_2 - 1) * c**2, Case(2, "g₁ = (f₂ − 1)·c², so that c is the balancing speed", (c, -c))),
        time("double", _ZERO, Case(2, "g₁ = 0", (_ZERO, _ZERO))),
        time("complex", (1 - f_2) * c**2, Case(2, "g₁ = (1 − f₂)·c²", pair=(_ZERO, c))),
    ]
