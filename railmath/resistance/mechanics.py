"""The resistances that mechanics gives exactly: gradient and acceleration."""

from railmath.formulas import resistance as formulas
from railmath.resistance.definition import Argument, Law, Range
from railmath.resistance.sources import NO_RANGE_STATED, TEXTBOOK
from railmath.resistance.vehicles import SPEED
from railmath.units import STANDARD_GRAVITY_MS2

__all__ = ["MECHANICAL_LAWS"]

_GRADIENT = Argument("gradient_permille", "i", "‰")
_ACCELERATION = Argument("acceleration_ms2", "p", "m/s²")
_DISTANCE = Argument("distance_m", "l", "m")
_GRAVITY = Argument("gravity_ms2", "g", "m/s²", STANDARD_GRAVITY_MS2)

_POSITIVE_GRAVITY = Range(_GRAVITY, 0, excludes_low=True)
_EXACT = "none is needed: the formula is exact"

MECHANICAL_LAWS = (
    Law(
        name="gradient",
        formula="1000·sin(arctan(i/1000))",
        applies_to="any vehicle; negative downhill",
        source=TEXTBOOK,
        arguments=(_GRADIENT,),
        function=formulas.gradient,
        range_basis=_EXACT,
    ),
    Law(
        name="gradient-tangent",
        formula="i",
        applies_to="any vehicle on a gentle gradient",
        source=TEXTBOOK,
        arguments=(_GRADIENT,),
        function=formulas.gradient_by_tangent,
        valid=(Range(_GRADIENT, -100, 100),),
        range_basis=f"{NO_RANGE_STATED}: the error stays below 0.5 %",
    ),
    Law(
        name="gradient-tangent-error",
        formula="√(1 + (i/1000)²) − 1",
        applies_to="the excess of gradient-tangent over gradient",
        source="derived here",
        arguments=(_GRADIENT,),
        function=formulas.tangent_error,
        range_basis=_EXACT,
        unit="of the exact value",
    ),
    Law(
        name="acceleration",
        formula="1000·p/g",
        applies_to="any vehicle, without rotating masses; negative in braking",
        source=TEXTBOOK,
        arguments=(_ACCELERATION, _GRAVITY),
        function=formulas.acceleration,
        domain=(_POSITIVE_GRAVITY,),
        range_basis=_EXACT,
    ),
    Law(
        name="acceleration-work",
        formula="1000·(V/3.6)²/(2g)",
        applies_to="a start from rest, without rotating masses",
        source=TEXTBOOK,
        arguments=(SPEED, _GRAVITY),
        function=formulas.acceleration_work,
        domain=(Range(SPEED, 0), _POSITIVE_GRAVITY),
        range_basis=_EXACT,
        unit="kgf·m/t",
    ),
    Law(
        name="starting",
        formula="1000·(V/3.6)²/(2g·l)",
        applies_to="a start that reaches V within the distance l, without rotating masses",
        source=f"{TEXTBOOK}, less its stray factor 1000",
        arguments=(SPEED, _DISTANCE, _GRAVITY),
        function=formulas.starting,
        domain=(Range(SPEED, 0), Range(_DISTANCE, 0, excludes_low=True), _POSITIVE_GRAVITY),
        range_basis=_EXACT,
    ),
)
