"""Declared columns, and the headings that name them."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Literal

from railmath.units import KMH_PER_MS, N_PER_KGF

__all__ = [
    "COMMON_UNITS",
    "FORCE_N",
    "LENGTH_M",
    "MASS_T",
    "RATIO",
    "SPEED_KMH",
    "TIME_S",
    "Column",
    "heading_key",
    "split_heading",
]

LENGTH_M = {"m": 1.0, "km": 1000.0, "metres": 1.0, "meter": 1.0, "kilometres": 1000.0, "kilometer": 1000.0}
SPEED_KMH = {"km/h": 1.0, "m/s": KMH_PER_MS, "mph": 1.609344, "kph": 1.0, "km/Std": 1.0}
TIME_S = {"s": 1.0, "min": 60.0, "sec": 1.0, "sek": 1.0, "seconds": 1.0, "Sekunden": 1.0, "minutes": 60.0}
FORCE_N = {"N": 1.0, "kN": 1000.0, "kgf": N_PER_KGF, "kp": N_PER_KGF, "kg": N_PER_KGF, "Mp": 1000 * N_PER_KGF}
MASS_T = {"t": 1.0, "kg": 0.001}
_GRADIENT_PERMILLE = {
    **dict.fromkeys(("‰", "permille", "Promille", "per mil", "mm/m", "m/km", "o/oo", "0/00", "v.T."), 1.0),
    **dict.fromkeys(("%", "percent", "Prozent"), 10.0),
}
COMMON_UNITS = {
    *("mm", "cm", "m", "km", "m2", "qm", "s", "sek", "min", "kmh", "ms", "ms2"),
    *("kg", "t", "kgt", "kgf", "kp", "kn", "kw", "kwh", "ps", "%", "‰", "permille", "percent", "deg"),
}
"""The keys of the units that are recognised where no declared column names its own."""

RATIO = -1.0
"""In place of a unit's factor: the column holds the n of a gradient 1:n."""

_LONGEST_HEADING = 200
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_BRACKETED = re.compile(r"([^\[(]*)[\[(]([^\])]*)[\])]\s*")


@lru_cache(maxsize=4096)
def heading_key(text: str) -> str:
    """What is left of a heading or a unit without case, spaces and punctuation.

    >>> heading_key("Länge [km/h]")
    'laengekmh'
    """
    folded = unicodedata.normalize("NFKC", text[:_LONGEST_HEADING]).casefold().translate(_UMLAUTS)
    return "".join(sign for sign in folded if sign.isalnum() or sign in "%‰")


def split_heading(text: str) -> tuple[str, str]:
    """A heading's name, and what follows it in brackets."""
    match = _BRACKETED.fullmatch(text[:_LONGEST_HEADING])
    return (match[1].strip(), match[2].strip()) if match else (text, "")


@dataclass(frozen=True)
class Column:
    """A column that a reader expects.

    A heading matches the name or an alias in any case and punctuation, followed by any of the units:
    ``position_m``, ``Position [km]``, ``Weg in m``. A name or alias that is a unit (``km``) or ends in one after
    an underscore (``strecken_km``) also matches without it, and an alias then implies that unit.
    """

    name: str
    aliases: tuple[str, ...] = ()
    kind: Literal["number", "text", "gradient", "clock", "duration"] = "number"
    """A gradient is read in ‰ from ‰, % or 1:400; a clock time in seconds after midnight from 16:03, 16.03 or
    16:03:30; a duration in seconds from a number, m:ss.s or h:mm:ss."""
    units: Mapping[str, float] = field(default_factory=dict)
    """The units that a heading or a cell may name, each with the factor that gives the column's own."""
    required: bool = True
    blank: bool = False
    """Whether cells may be empty (or a dash); they are then None. Those of an optional column always may."""
    blank_signs: tuple[str, ...] = ()
    """What else counts as an empty cell, such as the radius ∞ of a straight."""
    sign: Literal["any", "positive", "non-negative"] = "any"
    needs_unit: bool = False
    """Whether a heading must name its unit, because none is customary."""

    @cached_property
    def known_units(self) -> Mapping[str, float]:
        """The declared units, or those that go with the kind."""
        by_kind = {"gradient": {**_GRADIENT_PERMILLE, "1:n": RATIO, "1:": RATIO}, "duration": TIME_S}
        return self.units or by_kind.get(self.kind, {})

    @cached_property
    def factors(self) -> dict[str, float]:
        """The factor of each unit, by its key."""
        return {heading_key(unit): factor for unit, factor in self.known_units.items()}

    @cached_property
    def headings(self) -> dict[str, float | None]:
        """The key of every heading that names this column, with its unit's factor; None if it names no unit."""
        bare: dict[str, float | None] = {}
        with_unit: dict[str, float | None] = {}
        for name in (self.name, *self.aliases):
            stem, _, ending = name.rpartition("_")
            factor = self.factors.get(heading_key(ending))
            stem = heading_key(stem if stem and factor else name)
            bare.setdefault(stem, None if name == self.name and "_" in name else factor)
            for unit, size in self.factors.items():
                with_unit |= dict.fromkeys((stem + unit, f"{stem}in{unit}"), size)
        return with_unit | bare

    def factor_of(self, heading: str) -> float | None:
        """The factor of the unit that a heading of this column names, if it names one."""
        return self.headings.get(heading_key(heading)) or self.factors.get(heading_key(split_heading(heading)[1]))

    def is_named_by(self, heading: str) -> bool:
        """Whether the heading is this column's, whatever stands in its brackets."""
        return heading_key(heading) in self.headings or heading_key(split_heading(heading)[0]) in self.headings
