"""Which of Klein's proved results become numeric functions."""

from collections.abc import Callable

import sympy as sp

from derivations.formula import Formula, FormulaModule
from derivations.klein import adhesion, balance, elementary, fitting, level, rescaling, root_sums, stable
from derivations.klein import symbols as k
from derivations.step import StepList

__all__ = ["formula_modules"]

_PYTHON_NAMES = {
    adhesion.w_L: "w_L",
    adhesion.w_Q: "w_Q",
    elementary.u_g: "u_g",
    stable.anchor: "anchor",
    stable.gap: "gap",
    stable.slope: "slope",
}


def formula_modules(steps: StepList) -> list[FormulaModule]:
    def result(id: str) -> sp.Expr:
        return steps.get(id).result.subs(k.KMH_PER_MS, sp.Rational(18, 5))

    return [
        FormulaModule("klein", "Klein's substitutions, in kgf, t, km/h and ‰.", _substitutions(result)),
        FormulaModule("klein_closed", "Antiderivatives of Klein's ideal equation of motion.", _closed_forms(result)),
    ]


def _formula(name: str, expression: sp.Expr | tuple[sp.Expr, ...], doc: str, *arguments: sp.Symbol) -> Formula:
    return Formula(name, {_PYTHON_NAMES.get(symbol, symbol.name): symbol for symbol in arguments}, expression, doc)


def _substitutions(result: Callable[[str], sp.Expr]) -> list[Formula]:
    tails = sp.symbols("tail_alpha tail_rest")
    rising = result("stable.rising").xreplace(
        {stable.TAIL(k.alpha * stable.x): tails[0], stable.TAIL((2 - k.alpha) * stable.x): tails[1]}
    )
    peak, points = result("balance.peak"), (*fitting.SPEEDS, *fitting.FORCES)
    fitted_b = result("eq3")
    fitted_a = result("eq2").subs(k.B, fitted_b)
    reference = {marked: plain for plain, marked in rescaling.AT_REFERENCE.items()}
    constants = (k.A, k.C, k.L, k.Q, k.a_L, k.a_Q)
    pull = (adhesion.Z_a, k.L, k.Q, adhesion.w_L, adhesion.w_Q, k.i, k.rho, k.g)
    anchored = (stable.x, stable.anchor, k.alpha)
    return [
        _formula("f_1", result("eq7"), "Equation 7.", k.A, k.L, k.Q, k.rho, k.g),
        _formula("f_2", result("eq8"), "Equation 8.", k.A, k.B, k.L, k.Q, k.b_L, k.b_Q),
        _formula("g_1", result("eq9"), "Equation 9.", k.i, *constants),
        _formula("ideal_speed", result("eq11"), "Equation 11.", k.V, k.f_2, k.alpha),
        _formula("g_2", result("eq13"), "Equation 13.", k.g_1, k.f_2, k.alpha),
        _formula("f_3", result("eq14"), "Equation 14.", k.f_1, k.f_2, k.alpha),
        _formula("f_4", result("eq21"), "Equation 21.", k.f_1, k.f_2),
        _formula(
            "gradient", result("eq13.reference").xreplace(reference), "Equation 13′.", k.g_2, k.f_2, k.alpha, *constants
        ),
        _formula("acceleration", result("eq16a"), "Equation 16a.", k.u, k.g_2, k.alpha),
        _formula("peak_speed", peak, "Where the ideal acceleration is greatest, for 0 < α < 2.", k.alpha),
        _formula(
            "critical_gradient",
            result("balance.critical").subs(balance.u_m, peak),
            "The least g₂ with a balancing speed, for 0 < α < 2.",
            k.alpha,
        ),
        _formula("falling_change", result("stable.falling"), "du/dz at anchor·exp(x) less du/dz at anchor.", *anchored),
        _formula("rising_change", rising, "The same for α > 0.", *anchored, stable.gap, stable.slope, *tails),
        _formula("mean_resistance", result("eq5a"), "Equation 5a.", k.a_L, k.b_L, adhesion.V_a),
        _formula("adhesion_acceleration", result("eq30"), "Equation 30, in m/s².", *pull),
        _formula("acceleration_by_distance", result("eq31"), "Equation 31.", adhesion.V_a, adhesion.s_a),
        _formula("acceleration_by_time", result("eq32"), "Equation 32.", adhesion.V_a, adhesion.t_a),
        _formula(
            "law_through_points",
            (fitted_a, fitted_b, result("eq4").subs({k.A: fitted_a, k.B: fitted_b})),
            "A, B and C by equations 2 to 4.",
            *points,
            k.alpha,
        ),
    ]


def _closed_forms(result: Callable[[str], sp.Expr]) -> list[Formula]:
    formulas = []
    for name, case in elementary.CASES.items():
        both = (result(f"{name}.z"), result(f"{name}.r"))
        parameters = sorted(sp.Tuple(*both).free_symbols - {k.u}, key=str)
        doc = f"z and r for α = {case.alpha} and {case.condition}."
        formulas.append(_formula(name.replace(".", "_"), both, doc, k.u, *parameters))
    for branch in ("accelerating", "slowing"):
        time = result(f"level.{branch}.z")
        (series,) = time.atoms(sp.lerchphi)
        parts = (time / series, series.args[0], series.args[2])
        formulas.append(_formula(f"level_{branch}", parts, "k, x and b in z = k·Φ(x, 1, b) at g₂ = 0.", k.u, k.alpha))
    exponent = (root_sums.x, root_sums.p, root_sums.q)
    return [
        *formulas,
        _formula("level_distance", result("level.r"), "r at g₂ = 0.", k.u, k.alpha),
        _formula("level_logarithm", result("level.logarithm"), "Part of z at g₂ = 0 for α = 2 − 1/m.", k.u, level.m),
        _formula("level_power", result("level.power"), "The other parts, for 0 < n < m.", k.u, level.m, level.n),
        _formula("root_weight", result("rational.weight"), "The factor of log(w − x) in z, for α = p/q.", *exponent),
    ]
