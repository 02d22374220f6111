"""Train resistance: what mechanics gives exactly, and the dimensions and limits of the empirical laws."""

from functools import cache

import sympy as sp

from derivations.formula import Formula, FormulaModule
from derivations.resistance.empirical import FRANK, PIRATH, QUADRATIC, ROECKL, STUGERA, empirical_steps
from derivations.resistance.mechanics import mechanical_steps
from derivations.resistance.symbols import F, G, R, V, a, b, c, d, g, i, k, length, p, v_r
from derivations.step import StepList

__all__ = ["formulas", "steps"]


@cache
def steps() -> StepList:
    """All results, in reading order."""
    return StepList([*empirical_steps(), *mechanical_steps()])


def formulas() -> list[FormulaModule]:
    """The numeric functions behind ``railmath.resistance``."""

    def result(id: str) -> sp.Expr:
        return steps().get(id).result

    functions = [
        Formula("roeckl", {"radius_m": R, "a": a, "b": b}, ROECKL, "Curve resistance a/(R - b) in kgf/t."),
        Formula("frank", {"radius_m": R, "wheelbase_m": d, "k": k}, FRANK, "Frank's curve resistance in kgf/t."),
        Formula(
            "frank_limits",
            {"k": k},
            (result("frank.peak"), result("frank.zero")),
            "The ratios d/R at which Frank's resistance is greatest and at which it vanishes.",
        ),
        Formula("quadratic", {"speed_kmh": V, "a": a, "b": b, "c": c}, QUADRATIC, "Running resistance in kgf/t."),
        Formula(
            "pirath",
            {"air_speed_ms": v_r, "area_m2": F, "mass_t": G, "drag_coefficient": c},
            PIRATH,
            "Air resistance in kgf/t, with the sign of the air speed.",
        ),
        Formula("stugera", {"mass_t": G, "k": k}, STUGERA, "Bearing and rolling resistance of a wagon in kgf/t."),
        Formula("gradient", {"gradient_permille": i}, result("gradient.exact"), "Gradient resistance in kgf/t."),
        Formula("gradient_by_tangent", {"gradient_permille": i}, result("gradient.tangent"), "The same, roughly."),
        Formula(
            "tangent_error",
            {"gradient_permille": i},
            result("gradient.error.stable"),
            "The fraction by which the tangent exceeds the sine.",
        ),
        Formula(
            "acceleration",
            {"acceleration_ms2": p, "gravity_ms2": g},
            result("acceleration.specific"),
            "Acceleration resistance in kgf/t.",
        ),
        Formula(
            "acceleration_work",
            {"speed_kmh": V, "gravity_ms2": g},
            result("acceleration.work"),
            "Work of a start in kgf m/t.",
        ),
        Formula(
            "starting",
            {"speed_kmh": V, "distance_m": length, "gravity_ms2": g},
            result("acceleration.effort") / G,
            "Extra tractive effort in kgf/t that reaches a speed within a distance.",
        ),
    ]
    return [FormulaModule("resistance", "Specific resistances in the technical units of their sources.", functions)]
