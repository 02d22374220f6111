"""The results that ``railmath.gradient`` and the audit compute with."""

from functools import cache

from derivations.braeuler import adhesion, balance, cheapest, claims, fastest
from derivations.braeuler import heating_surface as size
from derivations.braeuler.laws import (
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
    a,
    alpha2,
    b,
    beta2,
    delta,
    gamma,
    kappa,
    n,
    w,
    w1,
    w2,
)
from derivations.formula import Formula, FormulaModule

__all__ = ["formulas"]


@cache
def formulas() -> list[FormulaModule]:
    """One module; forces are in tonnes and specific resistances are fractions of the weight."""
    unit = {kappa: balance.KAPPA}
    boiler = {"heating_surface_m2": H, "gamma": gamma, "delta": delta}
    engine = {"force_t": Z, "w": w, "w1": w1, "engine_t": L, "tender_t": T}
    costs, curve = {"a": a, "b": b}, {"A": A, "B": B, "C": C}
    train = {"mass_t": G, "alpha2": alpha2, "beta2": beta2}
    sized = {"z": size.z, "w": w, "w1": w1, "base_t": size.L0, "growth_t": size.lam, "tender_t": T, "n": n}
    table = [
        (
            "boiler_force_t",
            {"speed_kmh": V, **boiler},
            balance.BOILER_FORCE.subs(unit),
            "Equation 2: the tractive effort at the boiler's limit.",
        ),
        ("steady_ratio", {**engine, "load_t": Q}, balance.RATIO, "Equation 1: n of the gradient that is just held."),
        ("load_t", {**engine, "n": n}, balance.LOAD, "Equation 3: the load on the gradient 1:n."),
        (
            "hyperbola",
            {**engine, **costs},
            tuple(cheapest.CONSTANTS[name] for name in (A, B, C)),
            "A, B and C of equation 5.",
        ),
        ("cost", {"n": n, **curve}, cheapest.HYPERBOLA, "Equation 5: the cost of lifting a tonne by a kilometre."),
        ("asymptote", {"n": n, **curve}, cheapest.ASYMPTOTE, "Equation 7: the slanting asymptote."),
        ("cheapest_ratio", curve, cheapest.BEST_RATIO, "Equation 9: n of the cheapest gradient."),
        (
            "band",
            {"x": claims.x, "excess": claims.p},
            claims.BAND,
            "The relative changes of n that raise the least cost by the fraction excess; x is w·n at the minimum.",
        ),
        (
            "chord",
            {"n_a": cheapest.n_a, "slope": cheapest.m, **curve},
            (cheapest.CHORD_ON_ASYMPTOTE, cheapest.CHORD_END),
            "Where a straight line through the point at n_a meets the slanting asymptote, and the hyperbola again.",
        ),
        (
            "size_hyperbola",
            {**sized, **costs},
            tuple(size.CONSTANTS[name] for name in (size.P, size.k0, size.H0)),
            "P, k₀ and H₀ of the cost against size H, for the force z·H and the engine weight base_t + growth_t·H.",
        ),
        (
            "size_cost",
            {"size": H, "P": size.P, "k0": size.k0, "H0": size.H0},
            size.HYPERBOLA,
            "The cost against the size of the engine.",
        ),
        (
            "whole_train_ratio",
            {"force_t": Z, "w2": w2, "mass_t": G},
            fastest.WHOLE_TRAIN_RATIO,
            "Equation 12: n of the gradient that is just held.",
        ),
        (
            "fastest_speed_squared",
            {"heating_surface_m2": H, "delta": delta, **train},
            fastest.BEST_SPEED.subs(unit) ** 2,
            "The square of equation 13; negative where the time has no minimum.",
        ),
        (
            "vertical_time_h",
            {"heating_surface_m2": H, "gamma": gamma, "mass_t": G},
            fastest.VERTICAL_TIME.subs(unit),
            "The time for one kilometre of height at n = 0.",
        ),
        (
            "adhesion_speed_kmh",
            {"adhesion_t": adhesion.Z_mu, **boiler},
            adhesion.ADHESION_SPEED.subs(unit),
            "The speed below which the boiler's tractive effort exceeds adhesion_t.",
        ),
        (
            "gripping_speed_squared",
            {"adhesion_t": adhesion.Z_mu, **train},
            adhesion.GRIPPING_SQUARE,
            "The square of the speed of the fastest climb under the constant force adhesion_t.",
        ),
    ]
    return [FormulaModule("braeuler", "Bräuler's cheapest and fastest gradient.", [Formula(*row) for row in table])]
