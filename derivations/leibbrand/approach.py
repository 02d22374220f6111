"""Bringing a train to the crest: the approach ramp, the counter-gradient, and one group taking up the next."""

from functools import cache

import sympy as sp

from derivations import Formula, Step, StepList
from derivations.leibbrand.common import THOUSAND, g_red, root_of, s, step, t, v, v0, w, work_balance

__all__ = ["formulas", "steps"]

v_a, m1, m2, u1, u2, E, m, length, spring, c = sp.symbols("v_a m_1 m_2 u_1 u_2 E m l c_p c", positive=True)
i = sp.Symbol("i", real=True)


def _work_steps() -> list[Step]:
    gained = sp.collect(sp.expand(root_of(work_balance(v_a, v, -i - w, s), v**2)), g_red * s, sp.factor)
    return [
        step(
            id="approach-speed",
            statement="A train that starts at v_a has this speed after the distance s.",
            lhs="v",
            result=sp.sqrt(gained),
            proof=lambda speed: [(speed * speed.diff(s), -g_red * (i + w) / 1000), (speed.subs(s, 0), v_a)],
            assumptions="i and w are means over the train and the distance",
            misprint=sp.sqrt(v_a - (i + w) * s * 2 * g_red / 1000),
            ranges={i: (-8.0, -6.0)},
            written=sp.sqrt(v_a**2 - 2 * g_red * s * (i + w) / THOUSAND),
        ),
        step(
            id="counter-gradient",
            statement="A counter-gradient of this length stops wagons that run on at the humping speed.",
            lhs="l",
            result=root_of(work_balance(v0, sp.S.Zero, -i - w, length), length),
            proof=lambda run: [(v0**2, 2 * g_red * (i + w) / 1000 * run)],
            misprint=1000 * v0 / (2 * g_red * (i + w)),
            written=THOUSAND * v0**2 / (2 * g_red * (i + w)),
        ),
    ]


def _train_steps() -> list[Step]:
    common = root_of(m1 * u1 + m2 * u2 - (m1 + m2) * v, v)
    loss = sp.factor((m1 * u1**2 + m2 * u2**2 - (m1 + m2) * common**2) / 2)

    def rod(speed: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        # Wagons of mass m and length l between springs c_p form a rod of density m/l and stiffness c_p·l.
        wave = sp.exp(s - speed * t)
        return m / length * wave.diff(t, 2) / wave, spring * length * wave.diff(s, 2) / wave

    inertia, tension = rod(c)
    return [
        step(
            id="take-up",
            statement="A head of mass m₁ and speed u₁ takes up the group m₂, u₂; momentum gives their common speed.",
            lhs="v",
            result=common,
            proof=lambda speed: [(m1 * (u1 - speed), m2 * (speed - u2))],
        ),
        step(
            id="take-up-loss",
            statement="The take-up destroys this much kinetic energy.",
            lhs=r"\Delta E",
            result=loss,
            proof=lambda lost: [(lost, m1 * (u1 - common) ** 2 / 2 + m2 * (u2 - common) ** 2 / 2)],
        ),
        step(
            id="joint-start",
            statement="Groups that all stretch at once turn the energy E in their buffers into one speed.",
            lhs="u",
            result=sp.sqrt(root_of(m * v**2 / 2 - E, v**2)),
            proof=lambda speed: [(m * speed**2 / 2, E)],
            sign=1,
            assumptions="m is here their whole mass",
            written=sp.sqrt(2 * E / m, evaluate=False),
        ),
        step(
            id="wave-speed",
            statement="The release runs back through the bunched train like a wave through a rod, at this speed.",
            lhs="c",
            result=sp.sqrt(root_of(inertia - tension, c**2)),
            proof=lambda speed: [rod(speed)],
            sign=1,
            assumptions="wagons of mass m and length l, with buffers of stiffness c_p between them",
            written=sp.Mul(length, sp.sqrt(spring / m, evaluate=False), evaluate=False),
        ),
    ]


@cache
def steps() -> StepList:
    """The work equation on the approach, and the start of a bunched train."""
    return StepList([*_work_steps(), *_train_steps()])


def formulas() -> list[Formula]:
    """The same as functions. Gradients are in per mille, uphill positive."""
    result = {each.id: each.result for each in steps()}
    track = {"gradient": i, "resistance": w, "reduced_gravity": g_red}
    pair = {"first_mass": m1, "first_ms": u1, "second_mass": m2, "second_ms": u2}
    return [
        Formula(
            "approach_speed_ms",
            {"start_ms": v_a, "distance_m": s, **track},
            result["approach-speed"],
            "Speed after this distance under constant forces.",
        ),
        Formula(
            "counter_gradient_m",
            {"speed_ms": v0, **track},
            result["counter-gradient"],
            "Distance within which a rise stops a wagon.",
        ),
        Formula("take_up_speed_ms", pair, result["take-up"], "Common speed after an inelastic take-up."),
        Formula("take_up_loss", pair, result["take-up-loss"], "Kinetic energy lost; in kJ for masses in t."),
        Formula(
            "wave_speed_ms",
            {"wagon_m": length, "wagon_t": m, "stiffness_kn_per_m": spring},
            result["wave-speed"],
            "Speed of a disturbance in a bunched train.",
        ),
    ]
