"""The laws by which American and German railways reckoned whole trains: Davis, Strahl and Sauthoff."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from railmath.formulas import resistance as formulas
from railmath.resistance.definition import Argument, Law, Range, RunningLaw
from railmath.resistance.sources import DAVIS, MODIFIED_DAVIS, MOTOR_TRAINS, NO_RANGE_STATED, TEGA
from railmath.resistance.vehicles import SPEED, quadratic_law
from railmath.units import convert

__all__ = ["STRAHL_LAWS", "VEHICLE_LAWS", "Terms", "VehicleLaw"]

_MPH = convert(1, "km/h", "mph")
_SHORT_TONS = convert(1, "t", "short ton")
_SQUARE_FEET = convert(1, "m²", "ft²")
_LB_PER_TON = convert(1, "lbf/short ton", "kgf/t")

_MASS = Argument("vehicle_mass_t", "G", "t")
_VEHICLES = Argument("vehicles", "z", "")


class Terms(NamedTuple):
    """constant + linear·V + air·(V + wind)² in kgf/t, with V in km/h."""

    constant: Any
    linear: Any
    air: Any
    end_air: Any = 0.0
    """The ends of the train add this times (V + wind)² in kgf, however many vehicles run between them."""


@dataclass(frozen=True, repr=False, kw_only=True)
class VehicleLaw(Law):
    """Resistance in kgf/t on straight level track that depends on the build of the vehicles, not on speed alone."""

    terms: Callable[..., Terms] = field(compare=False)
    """Takes the law's arguments by name, without ``speed_kmh`` and ``vehicles``."""
    wind_kmh: float = 0.0
    """The allowance for wind that belongs to the law, in km/h."""


def _value(terms: Callable[..., Terms], wind_kmh: float, speed_kmh: Any, vehicles: Any = 1, **build: Any) -> Any:
    constant, linear, air, end_air = terms(**build)
    all_air = air + end_air / (vehicles * build["vehicle_mass_t"])
    return formulas.quadratic(speed_kmh, constant, linear, 0) + formulas.quadratic(speed_kmh + wind_kmh, 0, 0, all_air)


def _vehicle_law(
    terms: Callable[..., Terms], *arguments: Argument, wind_kmh: float = 0.0, **description: Any
) -> VehicleLaw:
    return VehicleLaw(
        arguments=(SPEED, _MASS, *arguments),
        function=partial(_value, terms, wind_kmh),
        terms=terms,
        wind_kmh=wind_kmh,
        domain=(Range(SPEED, 0), *(Range(argument, 0, excludes_low=True) for argument in (_MASS, *arguments))),
        **description,
    )


def _american(per_ton: float, per_axle: float, per_mph: float, vehicle_mass_t: Any, axles: Any, k: Any) -> Terms:
    """From pounds for each short ton, for each axle, for each ton and mph, and for each vehicle and mph²."""
    tons = vehicle_mass_t * _SHORT_TONS
    in_pounds = (per_ton + per_axle * axles / tons, per_mph * _MPH, k * _MPH**2 / tons)
    return Terms(*(_LB_PER_TON * term for term in in_pounds))


def _davis(name: str, flange: float, drag: float, area_ft2: float, axles: int | None, applies_to: str) -> VehicleLaw:
    def terms(vehicle_mass_t: Any, axles: Any, area_m2: Any) -> Terms:
        return _american(1.3, 29, flange, vehicle_mass_t, axles, drag * area_m2 * _SQUARE_FEET)

    count = Argument("axles", "n", "", axles)
    return _vehicle_law(
        terms,
        count,
        Argument("area_m2", "A", "m²", area_ft2 / _SQUARE_FEET),
        name=name,
        formula=f"(1.3 + 29/w + {flange:g}·v + {drag:g}·a·v²/(w·n))/2",
        applies_to=applies_to,
        source=DAVIS,
        valid=(Range(SPEED, 0, 145), Range(_MASS, 4.5, per=count)),
        range_basis="Davis has another formula below 5 short tons an axle; the top speed, 90 mph, is ours",
    )


def _sauthoff_terms(vehicle_mass_t: Any, axles: Any, area_m2: Any) -> Terms:
    air = 0.0048 * area_m2
    return Terms(1.9, np.interp(axles, (2, 3, 4), (0.007, 0.004, 0.0025)), air / vehicle_mass_t, 2.7 * air)


_FOUR_AXLES = Argument("axles", "n", "", 4)

VEHICLE_LAWS = (
    _davis("davis", 0.045, 0.0005, 110, 4, "freight cars with plain bearings"),
    _davis("davis-passenger", 0.03, 0.00034, 120, 4, "passenger cars"),
    _davis("davis-locomotive", 0.03, 0.0024, 120, None, "a leading locomotive, without the friction of its machinery"),
    _vehicle_law(
        partial(_american, 0.6, 20, 0.01),
        _FOUR_AXLES,
        Argument("k", "K", "lbf/mph²", 0.07),
        name="modified-davis",
        formula="(0.6 + 20/w + 0.01·v + K·v²/(w·n))/2",
        applies_to="freight cars with roller bearings; K is 0.07, or 0.0935 with containers and 0.16 with trailers",
        source=MODIFIED_DAVIS,
        valid=(Range(SPEED, 0, 130),),
        range_basis=f"{NO_RANGE_STATED}: 80 mph, the speed of the fastest freight trains",
    ),
    _vehicle_law(
        _sauthoff_terms,
        _VEHICLES,
        _FOUR_AXLES,
        Argument("area_m2", "f", "m²", 1.45),
        wind_kmh=15,
        name="sauthoff",
        formula="1.9 + b·V + 0.0048·(z + 2.7)·f·(V + 15)²/(z·G)",
        applies_to="coaches behind a locomotive; b is 0.007, 0.004 or 0.0025 for two, three, or four and more axles",
        source=f"Sauthoff 1932, in {MOTOR_TRAINS}; b, f and the wind as in {TEGA}",
        valid=(Range(SPEED, 0, 160), Range(_FOUR_AXLES, 2)),
        range_basis=f"{NO_RANGE_STATED}: the top speed of the coaches for which it was used",
    ),
)


def _strahl_coaches(name: str, k: float, applies_to: str) -> RunningLaw:
    source, reason = f"Frank and Strahl, in {MOTOR_TRAINS}", "the express trains of his time"
    return quadratic_law(name, 2.5, k / 100, f"2.5 + {k:g}·(V/10)²", applies_to, source, 120, reason)


def _strahl_goods(name: str, m: int, applies_to: str) -> RunningLaw:
    source, formula = f"Strahl, in the later form of the German railways, in {TEGA}", f"2 + (0.007 + 1/{m})·(V/10)²"
    return quadratic_law(name, 2, (0.007 + 1 / m) / 100, formula, applies_to, source, 100, "the speed of goods trains")


STRAHL_LAWS = (
    _strahl_coaches("strahl-express", 0.025, "heavy coaches with gangways"),
    _strahl_coaches("strahl-light-express", 0.033, "light coaches"),
    _strahl_goods("strahl-goods", 25, "loaded goods wagons"),
    _strahl_goods("strahl-empty-goods", 10, "empty goods wagons"),
)
