"""Section III: the cost against the heating surface, for an engine whose weight grows with it."""

import sympy as sp

from derivations.algebra import solve_linear
from derivations.braeuler.balance import BOILER_FORCE, COST, OWN_RESISTANCE
from derivations.braeuler.laws import H, L, T, Z, a, b, n, step, w, w1, without_minus
from derivations.step import Step

__all__ = ["CONSTANTS", "H0", "HYPERBOLA", "L0", "P", "k0", "lam", "steps", "z"]

z, L0, lam, P, k0, H0 = sp.symbols("z L_0 lambda P k_0 H_0", positive=True)
S, W0, r = sp.symbols("S W_0 r", positive=True)

_COST = COST.xreplace({Z: z * H, L: L0 + lam * H})
_OWN = OWN_RESISTANCE.subs(L, L0 + lam * H)
_PARTS = {W0: _OWN.subs(H, 0), r: sp.factor_terms(_OWN.diff(H))}
_SHORT = sp.factor(COST * (Z - OWN_RESISTANCE)).subs(Z, z * H) / ((z - r) * H - W0)
_TOP, _BOTTOM = sp.fraction(_SHORT)
_SHORT_CONSTANTS = {
    k0: _TOP.diff(H) / _BOTTOM.diff(H),
    P: _TOP.subs(H, 0) / _BOTTOM.diff(H),
    H0: without_minus(solve_linear(_BOTTOM, H)),
}
CONSTANTS = {name: value.xreplace(_PARTS) for name, value in _SHORT_CONSTANTS.items()}
HYPERBOLA = (P + k0 * H) / (H - H0)

_NOTATION = "Z = z·H and L = L₀ + λ·H; engine and tender resist with W₀ + r·H on the gradient"


def _his_engines() -> list[Step]:
    printed_bracket = w * T + w1 * (15 + H / 5) + (15 + T) / n + H / (5 * n)
    mass = sp.factor(solve_linear(OWN_RESISTANCE - printed_bracket, L)).expand()
    per_m2 = BOILER_FORCE / H
    cost = COST.xreplace({Z: BOILER_FORCE, L: mass})
    return [
        step(
            "engine-mass",
            "",
            "The engine's weight in tonnes that Bräuler's own cost formula contains.",
            "L",
            mass,
            lambda candidate: [(OWN_RESISTANCE.subs(L, candidate), printed_bracket)],
            misprint=15 + sp.sqrt(H),
        ),
        step(
            "size-cost",
            "",
            "Equation 4 for such an engine.",
            "k",
            cost,
            lambda candidate: [(candidate, n * (a + b * per_m2 * H) * (w + 1 / n) / (per_m2 * H - printed_bracket))],
            misprint=(a + per_m2) * b * H * n * (w + 1 / n) / (per_m2 / H - printed_bracket),
        ),
    ]


def _hyperbola() -> list[Step]:
    def constant(id: str, name: sp.Symbol, statement: str) -> Step:
        return step(
            id,
            "",
            statement,
            sp.latex(name),
            _SHORT_CONSTANTS[name],
            lambda value: [(HYPERBOLA.xreplace({**CONSTANTS, name: value.xreplace(_PARTS)}), _COST)],
        )

    return [
        step(
            "size-hyperbola",
            "",
            "At a fixed speed and gradient the cost is a hyperbola in H with asymptotes parallel to the axes.",
            "k",
            HYPERBOLA,
            lambda cost: [(cost.xreplace(CONSTANTS), _COST)],
            assumptions=_NOTATION,
        ),
        constant("size-floor", k0, "The cost that no size of engine reaches."),
        constant("size-pole", H0, "The heating surface that can move only engine and tender."),
        constant("size-numerator", P, "The part of the numerator that does not grow with the engine."),
    ]


def _claims() -> list[Step]:
    def positive(expression: sp.Expr) -> sp.Expr:
        """In terms of the pull S that is left for the load."""
        return sp.factor(expression.subs(z, solve_linear(_BOTTOM - S, z)))

    def plain(expression: sp.Expr) -> sp.Expr:
        return expression.subs(S, _BOTTOM)

    def derivative(id: str, statement: str, lhs: str, variables: tuple[sp.Symbol, ...], sign: int) -> Step:
        true = _SHORT.diff(*variables, simplify=False)
        assumptions = "S = (z − r)·H − W₀ > 0 is left for the load" if len(variables) == 1 else ""
        return step(id, "", statement, lhs, positive(true), lambda slope: [(plain(slope), true)], assumptions, sign)

    def mixed(variable: sp.Symbol, change: str, sign: int) -> Step:
        lhs = rf"\frac{{\partial^2 k}}{{\partial H\,\partial {sp.latex(variable)}}}"
        statement = f"A higher speed {change}, which steepens the fall of the cost with H."
        return derivative(f"size-gain-{variable.name.replace('_', '')}", statement, lhs, (H, variable), sign)

    return [
        derivative("size-falls", "The cost falls with H, so it has no minimum.", r"\frac{dk}{dH}", (H,), -1),
        derivative("size-convex", "It falls ever more slowly.", r"\frac{d^2k}{dH^2}", (H, H), 1),
        mixed(z, "lowers z", 1),
        mixed(r, "raises r", -1),
        mixed(W0, "raises W₀", -1),
        mixed(w, "raises w", -1),
    ]


def steps() -> list[Step]:
    return [*_his_engines(), *_hyperbola(), *_claims()]
