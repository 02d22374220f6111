"""Conversions between SI, the papers' technical units, and British and American units.

The papers give forces in kilograms-force (written kg), specific resistances in kg/t, which equals ‰ of the
weight, and power in metric horsepower (PS). Multiply by a constant to get SI; divide to get back. Or name the units:

>>> round(9000 * N_PER_KGF)
88260
>>> round(convert(1000, "PS", "kW"), 3)
735.499
>>> round(convert(2.5, "kg/t", "N/t"), 2)
24.52
"""

from enum import StrEnum
from typing import TYPE_CHECKING, TypeVar, overload

from railmath.errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

__all__ = [
    "KGF_M_PER_S_PER_PS",
    "KG_PER_T",
    "KMH_PER_MS",
    "M_PER_KM",
    "N_PER_KGF",
    "N_PER_KG_PER_KGF_PER_T",
    "STANDARD_GRAVITY_MS2",
    "S_PER_H",
    "S_PER_MIN",
    "UNITS",
    "W_PER_PS",
    "UnitSystem",
    "convert",
]

STANDARD_GRAVITY_MS2 = 9.80665
"""The standard acceleration of gravity, in m/s²."""
J_PER_KWH = 3.6e6
"""The joules in a kilowatt-hour."""
KMH_PER_MS = 3.6
"""The km/h in one m/s. Divide a speed in km/h by it to get m/s."""
KG_PER_T = 1000.0
"""The kilograms in a metric tonne."""
M_PER_KM = 1000.0
"""The metres in a kilometre."""
S_PER_MIN = 60.0
"""The seconds in a minute."""
S_PER_H = 3600.0
"""The seconds in an hour."""
KGF_M_PER_S_PER_PS = 75.0
"""The kgf·m/s in a metric horsepower (PS), which define it."""
N_PER_KGF = STANDARD_GRAVITY_MS2
"""The newtons in a kilogram-force, which the papers write as kg."""
N_PER_KG_PER_KGF_PER_T = N_PER_KGF / KG_PER_T
"""The N/kg in a specific resistance of 1 kgf/t, which is 1 ‰ of the weight."""
W_PER_PS = KGF_M_PER_S_PER_PS * N_PER_KGF
"""The watts in a metric horsepower (PS)."""

_FOOT_M = 0.3048
_CHAIN_M = 20.1168
_MILE_M = 1609.344
_POUND_KG = 0.45359237
_LBF_N = _POUND_KG * STANDARD_GRAVITY_MS2
_HP_W = 550 * _FOOT_M * _LBF_N

UNITS: dict[str, dict[str, float]] = {
    "force": {
        "N": 1.0,
        "daN": 10.0,
        "kN": 1e3,
        "MN": 1e6,
        "kgf": N_PER_KGF,
        "kp": N_PER_KGF,
        "tf": KG_PER_T * N_PER_KGF,
        "lbf": _LBF_N,
        "kip": 1e3 * _LBF_N,
    },
    # An acceleration is a force for each kilogram too.
    "specific resistance": {
        "N/kg": 1.0,
        "m/s²": 1.0,
        "m/s2": 1.0,
        "N/t": 1 / KG_PER_T,
        "daN/t": 10 / KG_PER_T,
        "kN/t": 1.0,
        **dict.fromkeys(("kgf/t", "kg/t", "N/kN", "‰", "permille"), N_PER_KG_PER_KGF_PER_T),
        "lbf/long ton": STANDARD_GRAVITY_MS2 / 2240,
        "lbf/short ton": STANDARD_GRAVITY_MS2 / 2000,
        "km/h/s": 1 / KMH_PER_MS,
        "mph/s": _MILE_M / S_PER_H,
        "ft/s²": _FOOT_M,
        "%g": STANDARD_GRAVITY_MS2 / 100,
    },
    "power": {"W": 1.0, "kW": 1e3, "MW": 1e6, "PS": W_PER_PS, "kgf·m/s": N_PER_KGF, "hp": _HP_W},
    "work": {
        "J": 1.0,
        "kJ": 1e3,
        "MJ": 1e6,
        "kWh": 1e3 * S_PER_H,
        "PSh": W_PER_PS * S_PER_H,
        "kgf·m": N_PER_KGF,
        "hp·h": _HP_W * S_PER_H,
    },
    "speed": {"m/s": 1.0, "km/h": 1 / KMH_PER_MS, "mph": _MILE_M / S_PER_H, "ft/s": _FOOT_M},
    "mass": {
        "kg": 1.0,
        "t": KG_PER_T,
        "lb": _POUND_KG,
        "cwt": 112 * _POUND_KG,
        "long ton": 2240 * _POUND_KG,
        "short ton": 2000 * _POUND_KG,
    },
    "length": {
        "m": 1.0,
        "mm": 1e-3,
        "cm": 1e-2,
        "km": M_PER_KM,
        "in": 0.0254,
        "ft": _FOOT_M,
        "yd": 0.9144,
        "ch": _CHAIN_M,
        "mi": _MILE_M,
    },
    "area": {"m²": 1.0, "ft²": _FOOT_M**2},
    "length per mass": {
        "m/t": 1e-3,
        "ft/long ton": _FOOT_M / (2240 * _POUND_KG),
        "ft/short ton": _FOOT_M / (2000 * _POUND_KG),
    },
    "stiffness": {"N/m": 1.0, "kN/m": 1e3, "kN/mm": 1e6, "lbf/in": _LBF_N / 0.0254},
    "time": {"s": 1.0, "min": S_PER_MIN, "h": S_PER_H},
}
"""The size in SI of each unit that :func:`convert` knows, by kind of quantity."""


@overload
def convert(value: float, source: str, target: str) -> float: ...
@overload
def convert(value: "NDArray[np.float64]", source: str, target: str) -> "NDArray[np.float64]": ...
def convert(value: "float | NDArray[np.float64]", source: str, target: str) -> "float | NDArray[np.float64]":
    """A number or an array in the unit ``source``, expressed in the unit ``target``.

    ``kg`` is always a mass; the force that the papers write so is ``kgf``. A space or ``*`` may stand for ``·``.

    >>> convert(1, "PS", "kgf m/s")
    75.0
    """
    (source_kind, source_size), (target_kind, target_size) = _look_up(source), _look_up(target)
    if source_kind != target_kind:
        hint = "; the papers' kg of force is kgf here" if {source_kind, target_kind} == {"force", "mass"} else ""
        raise InputError(f"cannot convert {source} ({source_kind}) into {target} ({target_kind}){hint}")
    return value * (source_size / target_size)


def _look_up(unit: str) -> tuple[str, float]:
    spelled = "·".join(unit.replace("*", " ").split())
    for kind, sizes in UNITS.items():
        if size := sizes.get(unit) or sizes.get(spelled):
            return kind, size
    if "ton" in unit:
        raise InputError(f"unknown unit {unit!r}; a ton is t, 'long ton' or 'short ton', as in 'lbf/short ton'")
    raise InputError(f"unknown unit {unit!r}; choose from {', '.join(u for sizes in UNITS.values() for u in sizes)}")


_Values = TypeVar("_Values", float, "NDArray[np.float64]")

_SHOWN_IN = {
    "n_per_kg": ("N/kg", "lbf/long ton", "lbf/short ton", -2),
    "kmh": ("km/h", "mph", "mph", 0),
    "ms": ("m/s", "mph", "mph", 0),
    "ms2": ("m/s²", "mph/s", "mph/s", 0),
    "m": ("m", "yd", "ft", 0),
    "km": ("km", "mi", "mi", 0),
    "m2": ("m²", "ft²", "ft²", -1),
    "t": ("t", "long ton", "short ton", 0),
    "n": ("N", "lbf", "lbf", 0),
    "kn": ("kN", "lbf", "lbf", -2),
    "kgf": ("kgf", "lbf", "lbf", 0),
    "tf": ("tf", "lbf", "lbf", -3),
    "kw": ("kW", "hp", "hp", 0),
    "ps": ("PS", "hp", "hp", 0),
    "permille": ("‰", "‰", "%", 1),
    **{
        ending: (unit, unit, unit, 0)
        for ending, unit in (("percent", "%"), ("kwh", "kWh"), ("s", "s"), ("min", "min"), ("h", "h"))
    },
}
"""By the ending of a name: its unit in each system, and how many more decimals a converted value needs."""
_ALONG_THE_LINE = ("m", "mi", "mi", 2)
_PLACES = ("position_m", "start_m", "end_m", "from_m", "to_m", "distance_m")


class UnitSystem(StrEnum):
    """The units in which a result is shown. A value is known by its name, which ends in its metric unit.

    Names such as ``position_m``, ``start_m`` and ``distance_m`` lie along a line, and are shown in miles.

    >>> british, american = UnitSystem.BRITISH, UnitSystem.AMERICAN
    >>> british.text("top_speed_kmh", 96.56), british.text("position_m", 3000), british.text("gradient_permille", -5)
    ('60.0 mph', '1 mi 69.1 ch', '1 in 200 F')
    >>> american.text("load_t", 100), american.heading("position_m"), american.number("position_m", 3000)
    ('110.2 short tons', 'position [mi]', '1.864')
    """

    METRIC = "metric"
    """Metres, km/h, tonnes and ‰, as the names of the values say."""
    BRITISH = "british"
    """Miles and chains, yards, mph, long tons, pounds-force, and gradients as 1 in n."""
    AMERICAN = "american"
    """Miles, feet, mph, short tons, pounds-force, and gradients in %."""

    def unit(self, name: str) -> str:
        """The unit of :meth:`converted`, as for an axis; empty if the name carries none."""
        unit = self._units(name)[1]
        return f"{unit}s" if unit in ("long ton", "short ton") else unit

    def converted(self, name: str, value: _Values) -> _Values:
        """A number or an array in this system's unit."""
        metric, own, _ = self._units(name)
        return value if own == metric else value / 10 if own == "%" else convert(value, metric, own)

    def number(self, name: str, value: float, decimals: int = 1) -> str:
        """For a cell under :meth:`heading`, as finely as ``decimals`` would give it in the metric unit."""
        if self._is_worded(name):
            return _miles_and_chains(value) if name.endswith("_m") else _one_in(value)
        metric, own, more = self._units(name)
        return f"{self.converted(name, value):z.{max(decimals + more * (own != metric), 0)}f}"

    def text(self, name: str, value: float, decimals: int | None = 1) -> str:
        """The number with its unit. Without ``decimals``, a metric value is shown as it was given."""
        if decimals is None:
            return f"{value:.10g} {self.unit(name)}".rstrip() if self is UnitSystem.METRIC else self.text(name, value)
        return f"{self.number(name, value, decimals)} {'' if self._is_worded(name) else self.unit(name)}".rstrip()

    def heading(self, name: str) -> str:
        """The name as a reader wants it, such as ``top speed [mph]``."""
        words = name.removesuffix(f"_{_ending(name)}").replace("_", " ")
        return f"{words} [{self.unit(name)}]" if self.unit(name) and not self._is_worded(name) else words

    def _is_worded(self, name: str) -> bool:
        return self is UnitSystem.BRITISH and name.endswith((*_PLACES, "gradient_permille"))

    def _units(self, name: str) -> tuple[str, str, int]:
        row = _ALONG_THE_LINE if name.endswith(_PLACES) else _SHOWN_IN.get(_ending(name), ("", "", "", 0))
        if name.endswith("height_m"):
            row = ("m", "ft", "ft", 0)
        if name.endswith("_permille") and not name.endswith("gradient_permille"):
            row = ("‰", *_SHOWN_IN["n_per_kg"][1:3], 0)
        return row[0], row[:3][list(UnitSystem).index(self)], row[3]


def _ending(name: str) -> str:
    return next((ending for ending in _SHOWN_IN if name.endswith(f"_{ending}")), "")


def _miles_and_chains(position_m: float) -> str:
    miles, tenths = divmod(round(10 * abs(position_m) / _CHAIN_M), 800)
    return f"{'-' if position_m < 0 and (miles or tenths) else ''}{miles} mi {tenths / 10:04.1f} ch"


def _one_in(permille: float) -> str:
    return f"1 in {round(1000 / abs(permille), 1):.10g} {'R' if permille > 0 else 'F'}" if permille else "level"
