"""Constant acceleration: the braking curve, and the time to cover a distance."""

from functools import cache

import sympy as sp

from derivations.formula import Formula
from derivations.running.symbols import p0, piece_step, t, v0
from derivations.step import StepList

__all__ = ["formulas", "steps"]

v, s, braking, final = sp.symbols("v s b v_e", positive=True)

_SPEED = v0 + sp.Poly(p0, t).integrate().as_expr()
_DISTANCE = sp.Poly(_SPEED, t).integrate().as_expr()


@cache
def steps() -> StepList:
    """The braking curve, and two forms of the time that never subtract like numbers."""
    (mean_acceleration,) = sp.solve(_SPEED - final, p0, check=False, simplify=False)
    (duration,) = sp.solve(_SPEED - final, t, check=False, simplify=False)
    (time_between,) = sp.solve(sp.expand(_DISTANCE.subs(p0, mean_acceleration)) - s, t, check=False, simplify=False)
    speed_reached = sp.sqrt(sp.expand(_SPEED**2 - 2 * p0 * (_DISTANCE - s)))
    return StepList(
        [
            piece_step(
                "braking.distance",
                "Braking at the constant net rate b from v₀ to vₑ takes a distance that no gradient changes.",
                "s",
                sp.factor(_DISTANCE.subs(t, duration).subs(p0, -braking)),
                lambda candidate: [(candidate.subs({final: _SPEED, braking: -p0}), _DISTANCE)],
            ),
            piece_step(
                "braking.time",
                "At any constant rate, the time is the distance over the mean of the two speeds.",
                "t",
                sp.factor(time_between),
                lambda candidate: [(candidate.subs({final: _SPEED, s: _DISTANCE}), t)],
            ),
            piece_step(
                "covering-time",
                "The time to cover a distance at constant acceleration. Applied again and again to the distance that "
                "is left, it finds where a section ends, tripling the number of correct digits each time.",
                "t",
                sp.factor(time_between).subs(final, speed_reached),
                lambda candidate: [(_DISTANCE.subs(t, candidate), s)],
            ),
        ]
    )


def formulas() -> list[Formula]:
    """All three."""
    distance, time, covering = (step.result for step in steps())
    ends = {"speed": v0, "final_speed": final}
    return [
        Formula("braking_distance", {**ends, "braking": braking}, distance, "Distance to brake to a speed."),
        Formula("uniform_time", {"distance": s, **ends}, time, "Time over a distance at constant acceleration."),
        Formula("covering_time", {"distance": s, "speed": v0, "p0": p0}, covering, "Time to cover a distance at p0."),
    ]
