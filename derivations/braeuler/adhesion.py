"""Where the wheels would slip. Bräuler warns of this limit twice, and computes nothing for it."""

import sympy as sp

from derivations.algebra import solve_linear
from derivations.braeuler.balance import BOILER_FORCE
from derivations.braeuler.fastest import BEST_SPEED, WHOLE_TRAIN_RATIO, rate_of_climb
from derivations.braeuler.laws import WHOLE_TRAIN_LAW, G, V, Z, step, w2, without_minus
from derivations.step import Step

__all__ = ["ADHESION_SPEED", "GRIPPING_SQUARE", "Z_mu", "steps"]

Z_mu, V_mu = sp.symbols("Z_mu V_mu", positive=True)

ADHESION_SPEED = without_minus(sp.factor(solve_linear(sp.expand(V * (Z_mu - BOILER_FORCE)), V)))
_GRIPPING_RATIO = WHOLE_TRAIN_RATIO.xreplace({Z: Z_mu, w2: WHOLE_TRAIN_LAW})
GRIPPING_SQUARE = without_minus(sp.factor(solve_linear(rate_of_climb(_GRIPPING_RATIO).diff(V), V**2)))


def steps() -> list[Step]:
    return [
        step(
            "adhesion-speed",
            "",
            "Below this speed the boiler gives more than the wheels can transmit, whatever the gradient.",
            r"V_\mu",
            ADHESION_SPEED,
            lambda speed: [(BOILER_FORCE.subs(V, speed), Z_mu)],
            assumptions="Z_μ is the coefficient of adhesion times the weight on the driving wheels, and Z_μ > κδH",
        ),
        step(
            "adhesion-weight",
            "",
            "For a heavier train than this, the speed of equation 13 is below V_μ.",
            r"G_\mu",
            sp.factor(solve_linear(sp.numer(sp.together(BEST_SPEED**2 - V_mu**2)), G)),
            lambda weight: [((BEST_SPEED**2).subs(G, weight), V_mu**2)],
            sign=1,
        ),
        step(
            "adhesion-fastest",
            "",
            "With the constant effort Z_μ the climb is fastest at this speed, or at V_μ if that is lower.",
            "V^2",
            GRIPPING_SQUARE,
            lambda square: [((V / _GRIPPING_RATIO).diff(V).subs(V, sp.sqrt(square)), 0)],
            ranges={Z_mu: (10, 20)},
        ),
    ]
