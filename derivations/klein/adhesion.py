"""The adhesion range: constant force against a mean resistance, equations 30 to 32."""

import sympy as sp

from derivations.algebra import solve_linear
from derivations.klein.symbols import INERTIA, KMH_PER_MS, L, Q, V, a_L, b_L, g, i, klein_step, rho, t
from derivations.step import Step

__all__ = ["V_a", "Z_a", "derive", "p", "s_a", "t_a", "w_L", "w_Q"]

Z_a, V_a, s_a, t_a, p = sp.symbols("Z_a V_a s_a t_a p", positive=True)
w_L, w_Q = sp.symbols(r"\bar{w}_L \bar{w}_Q", positive=True)


def derive() -> list[Step]:
    specific = a_L + b_L * V**2
    newton = Z_a - L * w_L - Q * w_Q - (L + Q) * i - INERTIA * KMH_PER_MS * p
    acceleration = solve_linear(newton, p)
    by_load, by_gradient = acceleration.subs(i, 0), sp.cancel(acceleration.diff(i)) * i

    speed = sp.integrate(KMH_PER_MS * p, t)
    way = sp.integrate(speed / KMH_PER_MS, t)
    duration = solve_linear(speed - V_a, t)
    (from_way,) = sp.solve(way.subs(t, duration) - s_a, p)
    return [
        klein_step(
            "eq5a",
            "5a",
            "Below the transition speed V_a each resistance is replaced by the mean of its values at the two ends.",
            r"\bar{w}_L",
            (specific.subs(V, 0) + specific.subs(V, V_a)) / 2,
            lambda c: [(c - specific.subs(V, 0), specific.subs(V, V_a) - c)],
        ),
        klein_step(
            "eq30",
            "30",
            "The acceleration, in m/s², is then a function of the load plus a function of the gradient.",
            "p",
            by_load + by_gradient,
            lambda c: [(newton.subs(p, c), 0), (c.diff(Q, i), 0)],
            assumptions="constant tractive effort Z_a",
            written=g / rho * ((Z_a - L * w_L - Q * w_Q) / (L + Q) - i) / 1000,
        ),
        klein_step(
            "eq31",
            "31",
            "It fixes the distance s_a in which the train reaches the transition speed from rest.",
            "p",
            from_way,
            lambda c: [(way.subs(t, duration).subs(p, c), s_a)],
        ),
        klein_step(
            "eq32",
            "32",
            "It also fixes the time t_a.",
            "p",
            solve_linear(speed.subs(t, t_a) - V_a, p),
            lambda c: [(speed.subs({t: t_a, p: c}), V_a)],
        ),
    ]
