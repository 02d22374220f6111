"""Curve resistance after Röckl and Frank."""

import math
from functools import partial
from typing import Any

import numpy as np

from railmath.formulas import resistance as formulas
from railmath.resistance.definition import Argument, CurveLaw, Range
from railmath.resistance.sources import LEIBBRAND, NO_RANGE_STATED, TEXTBOOK

__all__ = ["CURVE_LAWS"]

_RADIUS = Argument("radius_m", "R", "m", may_be_infinite=True)
_WHEELBASE = Argument("wheelbase_m", "d", "m")
_MAIN_LINE_FROM_M = 300.0


def _roeckl(
    name: str,
    a: float,
    b: float,
    applies_to: str,
    least_m: float,
    below_m: float = math.inf,
    *,
    basis: str = NO_RANGE_STATED,
    source: str = f"Röckl, in {TEXTBOOK}",
) -> CurveLaw:
    return CurveLaw(
        name=name,
        formula=f"{a:g}/(R − {b:g})",
        applies_to=applies_to,
        source=source,
        arguments=(_RADIUS,),
        function=partial(formulas.roeckl, a=a, b=b),
        domain=(Range(_RADIUS, b, excludes_low=True),),
        valid=(Range(_RADIUS, least_m, below_m, excludes_high=math.isfinite(below_m)),),
        range_basis=basis,
    )


def _frank(name: str, k: float, applies_to: str) -> CurveLaw:
    peak, zero = formulas.frank_limits(k)
    return CurveLaw(
        name=name,
        formula=f"(d/R)·(180 − {k:g}·d/R)",
        applies_to=f"{applies_to}; d is the wheelbase, of one bogie if there are bogies",
        source=f"Frank, in {TEXTBOOK}",
        arguments=(_RADIUS, _WHEELBASE),
        function=partial(formulas.frank, k=k),
        domain=(
            Range(_RADIUS, 0, excludes_low=True),
            Range(_WHEELBASE, 0, excludes_low=True),
            Range(_WHEELBASE, high=zero, excludes_high=True, per=_RADIUS),
        ),
        valid=(Range(_WHEELBASE, high=peak, per=_RADIUS),),
        range_basis=f"{NO_RANGE_STATED}: in sharper curves the formula falls again",
    )


_MAIN = _roeckl("roeckl-main", 650, 55, "main lines", _MAIN_LINE_FROM_M, basis="stated by the source")
_BRANCH = _roeckl(
    "roeckl-branch",
    500,
    30,
    "standard-gauge branch lines",
    100,
    _MAIN_LINE_FROM_M,
    basis="the upper limit is stated by the source; the lower one is ours",
)


def _by_radius(radius_m: Any) -> Any:
    # The main-line formula is kept away from its pole, which lies among the branch-line radii.
    wide = _MAIN.function(np.maximum(radius_m, _MAIN_LINE_FROM_M))
    return np.where(radius_m >= _MAIN_LINE_FROM_M, wide, _BRANCH.function(radius_m))


CURVE_LAWS = (
    CurveLaw(
        name="roeckl",
        formula=f"{_MAIN.formula} from {_MAIN_LINE_FROM_M:g} m, else {_BRANCH.formula}",
        applies_to="standard gauge",
        source=_MAIN.source,
        arguments=(_RADIUS,),
        function=_by_radius,
        domain=_BRANCH.domain,
        valid=(Range(_RADIUS, _BRANCH.valid[0].low),),
        range_basis="the change of formula is stated by the source; the lower limit is ours",
    ),
    _MAIN,
    _BRANCH,
    _roeckl("roeckl-1000mm", 400, 20, "metre gauge", 50),
    _roeckl("roeckl-750mm", 300, 10, "750 mm gauge", 40),
    _roeckl("roeckl-600mm", 200, 5, "600 mm gauge", 25),
    _frank("frank-passenger", 1000, "passenger trains"),
    _frank("frank-freight", 2000, "goods trains"),
    _roeckl("leibbrand-curve", 520, 55, "single wagons in hump yards", 140, source=f"Röckl, modified, in {LEIBBRAND}"),
)
