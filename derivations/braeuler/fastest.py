"""Equations 11 to 16: the gradient on which a given train gains height fastest, and where it is also the cheapest."""

import sympy as sp

from derivations.algebra import solve_linear
from derivations.braeuler.balance import BOILER_FORCE, KAPPA, LOAD, RATIO, in_full
from derivations.braeuler.cheapest import CONSTANTS, HYPERBOLA
from derivations.braeuler.laws import (
    BOILER_POWER,
    RESISTANCE,
    WHOLE_TRAIN_LAW,
    A,
    B,
    C,
    G,
    H,
    L,
    Q,
    T,
    V,
    Z,
    alpha,
    alpha1,
    alpha2,
    beta,
    beta1,
    beta2,
    delta,
    gamma,
    kappa,
    n,
    step,
    w,
    w1,
    w2,
    without_minus,
)
from derivations.step import Step
from derivations.typeset import numeral

__all__ = ["BEST_SPEED", "VERTICAL_TIME", "WHOLE_TRAIN_RATIO", "rate_of_climb", "steps"]

t, V_kl = sp.symbols("t V_kl", positive=True)

_WHOLE_TRAIN_SURPLUS = sp.collect(sp.expand((Z - RESISTANCE).xreplace({w: w2, w1: w2}).subs(Q, G - L - T)), G)
WHOLE_TRAIN_RATIO = 1 / solve_linear(_WHOLE_TRAIN_SURPLUS, 1 / n)
_BOILER = {Z: BOILER_FORCE, w2: WHOLE_TRAIN_LAW}
_RATIO = WHOLE_TRAIN_RATIO.xreplace(_BOILER)
_TIME = _RATIO / V


def rate_of_climb(ratio: sp.Expr) -> sp.Expr:
    """Kilometres of height an hour, as a polynomial in V."""
    return sp.collect(sp.expand(sp.cancel(V / ratio)), V)


def _by_speed(falling: sp.Expr) -> sp.Expr:
    """A constant less a multiple of V², written so."""
    constant, rest = sp.expand(falling).as_independent(V)
    return constant + sp.factor(rest)


def _best_speed(ratio: sp.Expr) -> sp.Expr:
    top, bottom = sp.fraction(sp.cancel(solve_linear(rate_of_climb(ratio).diff(V), V**2)))
    sign = sp.sign(top.coeff(kappa * delta * H))
    return sp.sqrt(-sp.collect(-sign * top, alpha) / sp.collect(sp.factor(sign * bottom), beta), evaluate=False)


BEST_SPEED = _best_speed(_RATIO)
VERTICAL_TIME = 1 / rate_of_climb(_RATIO).subs(V, 0)
_AT_BEST = {delta: solve_linear(rate_of_climb(_RATIO).diff(V), delta).subs(V, V_kl)}
"""Eliminates δ in favour of the best speed."""
_LEAST_TIME = sp.factor(1 / rate_of_climb(_RATIO).subs(V, V_kl).xreplace(_AT_BEST).expand())


def _is_best(speed: sp.Expr, time: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    return sp.expand(sp.numer(sp.together(time.diff(V)))).subs(V, speed), sp.S.Zero


def _separate_resistances() -> list[Step]:
    ratio = in_full(RATIO)
    spare_power = in_full(kappa * BOILER_POWER - V * (w * (T + Q) + w1 * L))
    time = (L + T + Q) / sp.Add(*(V * term for term in sp.Add.make_args((L + T + Q) / ratio)))
    top = kappa * delta * H - alpha * (T + Q) - alpha1 * L
    bottom = 3 * beta * (T + Q) + 3 * beta1 * L
    return [
        step(
            "climb-time",
            "",
            "The time to gain one kilometre of height is n/V.",
            "t",
            time,
            lambda hours: [(in_full(Z - RESISTANCE).subs(n, V * hours), 0), (hours, (L + T + Q) / spare_power)],
        ),
        step(
            "climb-slope",
            "",
            "The slope of the time against the speed vanishes where the two balance.",
            r"\frac{dt}{dV}",
            -(time**2) / (L + T + Q) * _by_speed(spare_power.diff(V)),
            lambda slope: [(slope, time.diff(V))],
            misprint=(L + T + Q) * (top - bottom * V**2) / spare_power**2,
        ),
        step(
            "fastest-speed",
            "11",
            "The speed at which the time is stationary.",
            "V_{kl}",
            _best_speed(ratio),
            lambda speed: [(spare_power.diff(V).subs(V, speed), 0), (speed, sp.sqrt(top / bottom))],
            ranges={H: (400, 800)},
        ),
    ]


def _whole_train() -> list[Step]:
    surplus = _WHOLE_TRAIN_SURPLUS.xreplace(_BOILER)
    printed_12 = V * G / (kappa * BOILER_POWER - V * WHOLE_TRAIN_LAW * G)
    constant_part = (RESISTANCE - (L + T + Q) / n).xreplace({w: alpha2, w1: alpha2})
    curve = sp.collect(sp.expand(n * surplus.subs(V, n / t)), n)
    printed_15 = (kappa * delta * H - alpha2 * G) * n + kappa * gamma * H * t - beta2 * G * n**2 / t**2 - G
    his = {kappa: KAPPA, H: 125, gamma: 2, delta: sp.Rational("0.05")}
    his |= {alpha2: sp.Rational("0.0024"), beta2: sp.Rational("0.000001")}
    printed_16 = sp.Rational("67.5") / V + sp.Rational("1.6875") - sp.Rational("2.4") * G / 1000 - G * V**2 / 1000**2
    return [
        step(
            "whole-train-constant",
            "",
            "With one resistance law for the whole train, the constant part of the resistance is proportional to G.",
            r"\alpha (T + Q) + \alpha_1 L",
            sp.expand(constant_part.subs(Q, G - L - T)),
            lambda part: [(part.subs(G, L + T + Q), constant_part)],
            misprint=alpha2 / G,
        ),
        step(
            "whole-train",
            "12",
            "Equation 1 with that law.",
            "n",
            _RATIO,
            lambda ratio: [(surplus.subs(n, ratio), 0), (ratio, printed_12)],
        ),
        step(
            "whole-train-speed",
            "13",
            "The speed of the fastest climb.",
            "V_{kl}",
            BEST_SPEED,
            lambda speed: [
                _is_best(speed, _TIME),
                (speed, sp.sqrt((kappa * delta * H - alpha2 * G) / (3 * beta2 * G))),
            ],
            assumptions="α₂G < κδH",
            ranges={H: (400, 800)},
        ),
        step(
            "fastest",
            "14",
            "The fastest gradient, in a shorter form than Bräuler's.",
            "n_{kl}",
            V_kl * _LEAST_TIME,
            lambda ratio: [(ratio, printed_12.subs(V, V_kl).xreplace(_AT_BEST))],
            sign=1,
        ),
        step(
            "climb-curve",
            "15",
            "The curve of time against gradient.",
            "0",
            curve,
            lambda zero: [(zero.subs(n, V * t).subs(t, _TIME), 0), (zero.subs(n, 0).subs(t, 0), -G)],
            misprint=printed_15,
        ),
        step(
            "his-law",
            "",
            "The resistance law that equation 16 contains, which is Clark's.",
            r"\alpha_2 + \beta_2 V^2",
            sp.expand(solve_linear((G / WHOLE_TRAIN_RATIO).subs(Z, BOILER_FORCE).xreplace(his) - printed_16, w2)),
            lambda law: [((BOILER_FORCE.xreplace(his) - law * G), printed_16)],
            misprint=sp.Rational("0.001") / (sp.Rational("2.4") + V**2 / 1000),
        ),
        step(
            "his-engine",
            "16",
            "Equation 12 for Bräuler's engine.",
            r"\frac{G}{n}",
            sp.expand((G / _RATIO).xreplace(his)),
            lambda pull: [(surplus.xreplace(his).subs(n, G / pull), 0), (pull, printed_16)],
            written=numeral("67.5") / V + numeral("1.6875") - G * (numeral("2.4") + V**2 / 1000) / numeral("1000"),
        ),
        step(
            "his-speed",
            "",
            "Equation 13 for Bräuler's engine.",
            "V_{kl}^2",
            without_minus(sp.factor(BEST_SPEED.xreplace(his) ** 2)),
            lambda square: [
                _is_best(sp.sqrt(square), _TIME.xreplace(his)),
                (square, 10**2 * (sp.Rational("1687.5") - sp.Rational("2.4") * G) / (sp.Rational("0.3") * G)),
            ],
            written=562500 / G - 800,
        ),
        step(
            "vertical",
            "",
            "At n = 0 the curve ends in the time of a vertical lift.",
            "t_0",
            VERTICAL_TIME,
            lambda hours: [(curve.subs(n, 0).subs(t, hours), 0)],
        ),
    ]


def _claims() -> list[Step]:
    rate = rate_of_climb(_RATIO).xreplace(_AT_BEST)
    time = 1 / sp.expand(rate)
    loss = sp.factor(sp.expand(rate.subs(V, V_kl) - rate))
    slope = time.diff(V) / (V * time).diff(V)
    curvature = (slope.diff(V) / (V * time).diff(V)).subs(V, V_kl)
    square = BEST_SPEED**2
    return [
        step(
            "least-time",
            "",
            "The least time.",
            "t_{kl}",
            _LEAST_TIME,
            lambda hours: [(hours, _TIME.subs(V, V_kl).xreplace(_AT_BEST))],
            sign=1,
        ),
        step(
            "climb-minimum",
            "",
            "At every other speed the train climbs more slowly, so the minimum is global.",
            r"\frac{1/t_{kl} - 1/t}{(V - V_{kl})^2}",
            loss / (V - V_kl) ** 2,
            lambda factor: [(1 / _LEAST_TIME - factor * (V - V_kl) ** 2, (1 / _TIME).xreplace(_AT_BEST))],
            sign=1,
        ),
        step(
            "climb-monotonic",
            "",
            "The loss grows steadily with the deviation, on either side.",
            r"\frac{1}{V - V_{kl}}\,\frac{d}{dV}\left(-\frac{1}{t}\right)",
            sp.factor(loss.diff(V) / (V - V_kl)),
            lambda factor: [(factor * (V - V_kl), (-1 / _TIME).diff(V).xreplace(_AT_BEST))],
            sign=1,
        ),
        step(
            "climb-curvature",
            "",
            "The curvature of t(n) at the minimum grows with the best speed.",
            r"\frac{d^2t}{dn^2}",
            sp.factor(curvature),
            lambda bend: [(bend, curvature)],
            sign=1,
        ),
        step(
            "lighter-is-faster",
            "",
            "The best speed falls with the weight, so a lighter train has the sharper minimum.",
            r"\frac{dV_{kl}^2}{dG}",
            sp.factor(square.diff(G)),
            lambda change: [(change, square.diff(G))],
            sign=-1,
        ),
        step(
            "heaviest",
            "",
            "From this weight on there is no minimum: the steeper, the faster.",
            r"G_\mathrm{max}",
            solve_linear(sp.numer(square), G),
            lambda weight: [(rate_of_climb(_RATIO).diff(V).subs({G: weight, V: 0}), 0)],
        ),
    ]


def _meeting() -> list[Step]:
    """With one resistance law on both sides, equal weight and equal gradient imply equal speed."""
    fastest_load = solve_linear(in_full(V * (Z - w * (Q + T) - w1 * L)).expand().diff(V), Q)
    slope = sp.numer(sp.factor(HYPERBOLA.diff(n)))
    stationary = slope.subs(B, A / w).subs(C, CONSTANTS[C]).subs(n, RATIO) / A
    (condition,) = (f for f, _ in sp.factor_list(sp.numer(sp.together(stationary)))[1] if f.has(Q) and f.has(Z))
    force = solve_linear(condition, Z)
    own = w * T + w1 * L
    return [
        step(
            "meeting-fastest",
            "",
            "The load for which V is the speed of the fastest climb.",
            "Q",
            _by_speed(sp.numer(fastest_load)) / sp.denom(fastest_load),
            lambda load: [(in_full(V / RATIO).diff(V).subs(Q, load), 0)],
        ),
        step(
            "meeting-cheapest",
            "",
            "Q runs on its cheapest gradient if this holds; with the last equation it fixes the meeting point.",
            "Z - w T - w_1 L",
            sp.factor(force - own),
            lambda pull: [
                (stationary.subs(Z, pull + own), 0),
                (LOAD.subs(Z, pull + own).subs(n, (L + T) / (w * Q)), Q),
            ],
        ),
    ]


def steps() -> list[Step]:
    return [*_separate_resistances(), *_whole_train(), *_claims(), *_meeting()]
