"""Conversions between the papers' technical units and SI.

The papers give forces in kilograms-force (written kg), specific resistances in kg/t, which equals ‰ of the
weight, and power in metric horsepower (PS). Multiply by a constant to get SI; divide to get back.

>>> round(9000 * N_PER_KGF)
88260
>>> round(1000 * W_PER_PS)
735499
"""

__all__ = [
    "KGF_M_PER_S_PER_PS",
    "KG_PER_T",
    "KMH_PER_MS",
    "N_PER_KGF",
    "N_PER_KG_PER_KGF_PER_T",
    "STANDARD_GRAVITY_MS2",
    "W_PER_PS",
]

STANDARD_GRAVITY_MS2 = 9.80665
KMH_PER_MS = 3.6
KG_PER_T = 1000.0
KGF_M_PER_S_PER_PS = 75.0
N_PER_KGF = STANDARD_GRAVITY_MS2
N_PER_KG_PER_KGF_PER_T = N_PER_KGF / KG_PER_T
W_PER_PS = KGF_M_PER_S_PER_PS * N_PER_KGF
