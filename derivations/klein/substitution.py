"""From Newton's law to the equation without the load: equations 6 to 26."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cache

import sympy as sp

from derivations.algebra import solve_linear
from derivations.klein.symbols import (
    INERTIA,
    KMH_PER_MS,
    A,
    B,
    L,
    Q,
    V,
    alpha,
    b_L,
    b_Q,
    beta,
    effort,
    f_1,
    f_2,
    g_1,
    g_2,
    i,
    klein_step,
    merge_powers,
    power_step,
    resistance,
    s,
    t,
    u,
)
from derivations.step import Identity, Step

__all__ = ["Substitution", "derive", "substitute"]


@dataclass(frozen=True)
class Substitution:
    """Klein's reduction, for one exponent of the resistance law."""

    acceleration: sp.Expr
    """dV/dt in the train's own constants."""
    abbreviations: dict[sp.Symbol, sp.Expr]
    """f₁, f₂ and g₁ in the train's own constants."""
    reduced: sp.Expr
    """dV/dt in f₁, f₂ and g₁."""
    determinant: sp.Expr
    """Of the linear system for the logarithms of the scale factors."""
    speed_factor: sp.Expr
    f_3: sp.Expr
    f_4: sp.Expr
    g_2: sp.Expr
    ideal: sp.Expr
    """du/dz in u and g₂."""

    def scaled(self, speed_factor: sp.Expr, time_factor: sp.Expr) -> sp.Expr:
        """du/dz by the chain rule, for u = speed_factor·V and z = time_factor·t."""
        return _scaled(self.reduced, speed_factor, time_factor)


def _scaled(acceleration: sp.Expr, speed_factor: sp.Expr, time_factor: sp.Expr) -> sp.Expr:
    return speed_factor / time_factor * acceleration.subs(V, u / speed_factor)


def _coefficients(expression: sp.Expr, variable: sp.Symbol, exponent: sp.Expr) -> list[sp.Expr]:
    """Of variable^α, of variable^exponent, and the constant term."""
    terms: defaultdict[sp.Expr, sp.Expr] = defaultdict(lambda: sp.S.Zero)
    for term in sp.Add.make_args(sp.expand(expression, power_exp=False)):
        coefficient, power = term.as_independent(variable, as_Add=False)
        terms[power] += coefficient
    return [terms[variable**alpha], terms[variable**exponent], terms[sp.S.One]]


@cache
def substitute(exponent: sp.Expr = 2) -> Substitution:
    """Reduce Newton's law, solving for the scale factors that leave no constant of the train but one."""
    force, rate, speed_factor, time_factor, way_factor = sp.symbols("force rate k_V k_t k_s", positive=True)
    surplus = effort(exponent) - resistance(exponent)
    acceleration = solve_linear(INERTIA * rate - force, rate).subs(force, surplus)
    motor, air, constant = _coefficients(surplus, V, exponent)
    abbreviations = {f_1: INERTIA / motor, f_2: -air / motor, g_1: _gradient_apart(constant) / motor}
    reduced = (V**alpha - f_2 * V**exponent + g_1) / f_1

    # Both coefficients are to become 1. They are products of powers, so their logarithms give a linear system.
    motor, air, constant = _coefficients(_scaled(reduced, speed_factor, time_factor), u, exponent)
    logarithms = {sp.log(speed_factor): sp.Dummy(), sp.log(time_factor): sp.Dummy()}
    conditions = [sp.expand_log(sp.log(c)).xreplace(logarithms) for c in (motor, -air)]
    matrix, right_side = sp.linear_eq_to_matrix(conditions, list(logarithms.values()))
    solution = matrix.adjugate() * right_side / matrix.det()
    factors = {k: _from_logarithm(value) for k, value in zip((speed_factor, time_factor), solution, strict=True)}

    # The distance is scaled so that dr/dz = u, as ds/dt = V/3.6.
    way = solve_linear(way_factor / time_factor * u / speed_factor / KMH_PER_MS - u, way_factor)
    ideal_gradient = merge_powers(constant.subs(factors))
    ideal = merge_powers(_scaled(reduced, *factors.values()).subs(g_1, g_1 * g_2 / ideal_gradient))
    return Substitution(
        acceleration,
        abbreviations,
        reduced,
        matrix.det(),
        factors[speed_factor],
        factors[time_factor],
        merge_powers(way.subs(factors)),
        ideal_gradient,
        ideal,
    )


def _gradient_apart(force: sp.Expr) -> sp.Expr:
    return force.subs(i, 0) + sp.factor(i * force.diff(i))


def _from_logarithm(logarithm: sp.Expr) -> sp.Expr:
    expanded = sp.expand(logarithm)
    return merge_powers(sp.Mul(*(base ** expanded.coeff(sp.log(base)) for base in (f_1, f_2))))


def derive() -> list[Step]:
    return [*_newton(substitute()), *_scales(substitute()), *_any_resistance_exponent(substitute(beta))]


def _newton(k: Substitution) -> list[Step]:
    def obeys_newton(acceleration: sp.Expr, **candidate: sp.Expr) -> list[Identity]:
        values = {symbol: candidate.get(symbol.name, value) for symbol, value in k.abbreviations.items()}
        return [(INERTIA * acceleration.subs(values), effort() - resistance())]

    return [
        klein_step(
            "eq6",
            "6",
            "Newton's law gives the acceleration, in km/h per second, from tractive effort and resistance.",
            r"\frac{dV}{dt}",
            k.acceleration,
            obeys_newton,
        ),
        klein_step(
            "eq7",
            "7",
            "The inertia, divided by the coefficient A of the leading term, is the first abbreviation.",
            "f_1",
            k.abbreviations[f_1],
            lambda c: obeys_newton(k.reduced, f_1=c),
        ),
        klein_step(
            "eq8",
            "8",
            "The second collects all that goes with V². B is tractive effort, so it enters with a minus sign.",
            "f_2",
            k.abbreviations[f_2],
            lambda c: obeys_newton(k.reduced, f_2=c),
            misprint=B / A + (L * b_L + Q * b_Q) / A,
        ),
        klein_step(
            "eq9",
            "9",
            "The third collects all that does not depend on the speed, the gradient included.",
            "g_1",
            k.abbreviations[g_1],
            lambda c: obeys_newton(k.reduced, g_1=c),
        ),
        klein_step(
            "eq10",
            "10",
            "With them the equation of motion separates.",
            r"\frac{dt}{dV}",
            1 / k.reduced,
            lambda c: obeys_newton(1 / c),
        ),
    ]


def _scales(k: Substitution) -> list[Step]:
    normal_form = u**alpha - u**2 + k.g_2
    in_g_1 = {g_2: k.g_2}
    real_speed = u / k.speed_factor / KMH_PER_MS
    garbled_f_3 = f_2 ** (-(1 + alpha) / (alpha - 2)) / f_1
    return [
        power_step(
            "eq11",
            "11",
            "Only this ideal speed gives the terms in V^α and V² the same coefficient.",
            "u",
            V * k.speed_factor,
            lambda c: [(k.scaled(c / V, k.f_3), normal_form)],
            assumptions="α ≠ 2 and f₂ > 0",
        ),
        power_step(
            "eq12",
            "12",
            "In the ideal speed, the load is left in one factor and one constant term.",
            r"\frac{du}{dt}",
            k.f_3 * k.ideal.subs(in_g_1),
            lambda c: [(c, k.scaled(k.speed_factor, 1))],
            misprint=garbled_f_3 * (u**alpha - u**2 + g_1 / f_2 ** (-alpha / (alpha - 2))),
        ),
        power_step(
            "eq13",
            "13",
            "The constant term is the ideal gradient.",
            "g_2",
            k.g_2,
            lambda c: [(k.scaled(k.speed_factor, k.f_3), u**alpha - u**2 + c)],
            misprint=g_1 / f_2 ** (-alpha / (alpha - 2)),
        ),
        power_step(
            "eq14",
            "14",
            "The factor sets the scale of time.",
            "f_3",
            k.f_3,
            lambda c: [(k.scaled(k.speed_factor, c), normal_form)],
            misprint=garbled_f_3,
        ),
        power_step(
            "eq15",
            "15",
            "The ideal time absorbs it.",
            "z",
            t * k.f_3,
            lambda c: [(k.scaled(k.speed_factor, c.diff(t)), normal_form)],
        ),
        power_step(
            "eq16a",
            "16a",
            "The ideal acceleration knows the locomotive only by α, and load and gradient only by g₂.",
            r"\frac{du}{dz}",
            k.ideal,
            lambda c: [(c.subs(in_g_1), k.scaled(k.speed_factor, k.f_3))],
        ),
        power_step(
            "eq17",
            "16b, 17",
            "The ideal time is the integral of its reciprocal; the inverse function is u(z), equation 19.",
            r"\frac{dz}{du}",
            1 / k.ideal,
            lambda c: [(c.subs(in_g_1) * k.speed_factor / k.f_3, 1 / k.reduced.subs(V, u / k.speed_factor))],
        ),
        power_step(
            "eq20",
            "18, 20",
            "The definition of speed, ds/dt = V/3.6, gives the distance covered in a unit of ideal time.",
            r"\frac{ds}{dz}",
            u / k.f_4,
            lambda c: [(c * k.f_3, real_speed)],
        ),
        power_step(
            "eq21",
            "21",
            "Its factor sets the scale of distance, and α drops out of it.",
            "f_4",
            k.f_4,
            lambda c: [(c * real_speed / k.f_3, u)],
        ),
        power_step(
            "eq22",
            "22",
            "The ideal distance absorbs that factor.",
            "r",
            s * k.f_4,
            lambda c: [(c.diff(s) * real_speed / k.f_3, u)],
        ),
        power_step(
            "eq23",
            "23, 24",
            "Ideal speed is ideal distance per ideal time, so r(z) is the integral of u(z).",
            r"\frac{dr}{dz}",
            merge_powers(k.f_4 * real_speed / k.f_3),
            lambda c: [(c / k.f_4 * k.f_3, real_speed)],
        ),
        power_step(
            "eq25",
            "25",
            "The chain rule removes the time from the real equation of motion.",
            r"\frac{dV}{ds}",
            k.reduced / (V / KMH_PER_MS),
            lambda c: [(INERTIA * (c * V / KMH_PER_MS).subs(k.abbreviations), effort() - resistance())],
        ),
        power_step(
            "eq26",
            "26",
            "In ideal quantities it gives the distance as an integral over the speed, equation 27.",
            r"\frac{dr}{du}",
            u / k.ideal,
            lambda c: [(k.f_4 * real_speed / c.subs(in_g_1), k.scaled(k.speed_factor, 1))],
        ),
    ]


def _any_resistance_exponent(k: Substitution) -> list[Step]:
    newton = ((effort(beta) - resistance(beta)) / INERTIA, k.reduced.subs(k.abbreviations))
    return [
        power_step(
            "beta.speed",
            "",
            "If resistance and tractive effort both have V^β in place of V², only the exponent of the scale changes.",
            "u",
            V * k.speed_factor,
            lambda c: [newton, (k.scaled(c / V, k.f_3), u**alpha - u**beta + k.g_2)],
            assumptions="β ≠ α",
        ),
        power_step(
            "beta.motion",
            "",
            "The load drops out as before, so any exponent β serves, as Klein remarks.",
            r"\frac{du}{dz}",
            k.ideal,
            lambda c: [(c.subs(g_2, k.g_2), k.scaled(k.speed_factor, k.f_3))],
        ),
    ]
