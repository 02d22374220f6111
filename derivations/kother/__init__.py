"""Kother 1937: running time in steps of speed, the chart for it, and the error of the steps."""

from functools import cache

import sympy as sp

from derivations.formula import Formula, FormulaModule
from derivations.kother.equations import equation_steps
from derivations.kother.error import SLOPE, error_steps
from derivations.kother.symbols import V, V_m, b, dV, g, gamma, surplus, surplus_reduced
from derivations.step import StepList

__all__ = ["formulas", "steps"]


@cache
def steps() -> StepList:
    """All results, in reading order."""
    equations = StepList(equation_steps())
    return StepList([*equations, *error_steps(equations)])


def formulas() -> list[FormulaModule]:
    """The numeric functions behind ``railmath.stepwise`` and the audit."""

    def result(id: str) -> sp.Expr:
        return steps().get(id).result

    speed, acceleration, gravity = {"speed_kmh": V}, {"acceleration_ms2": b}, {"gravity_ms2": g}
    reduced, step = {"reduced_permille": surplus_reduced}, {"step_kmh": dV}
    functions = [
        Formula("km_per_s", speed, result("eq1"), "Equation 1: dS/dt."),
        Formula("s_per_kmh", acceleration, result("eq2"), "Equation 2: dt/dV."),
        Formula("km_per_kmh", speed | acceleration, result("eq3"), "Equation 3: dS/dV."),
        Formula("reduced_permille", acceleration | gravity, result("eq4"), "Equation 4: s' from b."),
        Formula(
            "acceleration_ms2",
            {"surplus_permille": surplus, "allowance": gamma} | gravity,
            result("eq4.inverse"),
            "Equation 4: b from s and the allowance for rotating masses, a fraction.",
        ),
        Formula(
            "step_distance_km",
            {"mean_speed_kmh": V_m} | step | reduced | gravity,
            result("eq6"),
            "Equation 6: the distance of one step.",
        ),
        Formula("step_time_s", step | acceleration, result("step.time"), "Equation 8 for any step."),
        Formula(
            "summed_error",
            speed | step | acceleration | {"slope_ms2_per_kmh": SLOPE},
            (result("error.time.sum"), result("error.distance.sum")),
            "E(V) for the time in s and the distance in km; the error of a run is its rise from start to end.",
        ),
        Formula(
            "rescaling_error",
            {"allowance": gamma},
            result("rescale.error"),
            "The relative error of the printed factor for allowances other than 6 %.",
        ),
    ]
    return [FormulaModule("kother", "Kother's equations, in km, km/h, s, per mille and m/s2.", functions)]
