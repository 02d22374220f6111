"""Conversions between the papers' technical units and SI.

The papers give forces in kilograms-force (written kg), specific resistances in kg/t, which equals ‰ of the
weight, and power in metric horsepower (PS). Multiply by a constant to get SI; divide to get back. Or name the units:

>>> round(9000 * N_PER_KGF)
88260
>>> round(convert(1000, "PS", "kW"), 3)
735.499
>>> round(convert(2.5, "kg/t", "N/t"), 2)
24.52
"""

from typing import TYPE_CHECKING, overload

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
    "convert",
]

STANDARD_GRAVITY_MS2 = 9.80665
KMH_PER_MS = 3.6
KG_PER_T = 1000.0
M_PER_KM = 1000.0
S_PER_MIN = 60.0
S_PER_H = 3600.0
KGF_M_PER_S_PER_PS = 75.0
N_PER_KGF = STANDARD_GRAVITY_MS2
N_PER_KG_PER_KGF_PER_T = N_PER_KGF / KG_PER_T
W_PER_PS = KGF_M_PER_S_PER_PS * N_PER_KGF

UNITS: dict[str, dict[str, float]] = {
    "force": {"N": 1.0, "kN": 1e3, "kgf": N_PER_KGF, "kp": N_PER_KGF, "tf": KG_PER_T * N_PER_KGF},
    "specific resistance": {
        "N/kg": 1.0,
        "m/s²": 1.0,
        "m/s2": 1.0,
        "N/t": 1 / KG_PER_T,
        **dict.fromkeys(("kgf/t", "kg/t", "N/kN", "‰", "permille"), N_PER_KG_PER_KGF_PER_T),
    },
    "power": {"W": 1.0, "kW": 1e3, "MW": 1e6, "PS": W_PER_PS, "kgf·m/s": N_PER_KGF},
    "work": {
        "J": 1.0,
        "kJ": 1e3,
        "MJ": 1e6,
        "kWh": 1e3 * S_PER_H,
        "PSh": W_PER_PS * S_PER_H,
        "kgf·m": N_PER_KGF,
    },
    "speed": {"m/s": 1.0, "km/h": 1 / KMH_PER_MS},
    "mass": {"kg": 1.0, "t": KG_PER_T},
    "length": {"m": 1.0, "mm": 1e-3, "km": M_PER_KM},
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
        if spelled in sizes:
            return kind, sizes[spelled]
    raise InputError(f"unknown unit {unit!r}; choose from {', '.join(u for sizes in UNITS.values() for u in sizes)}")
