"""Behr's catalogue of time elements (Betriebselemente), and what each kind of movement is made of."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from types import MappingProxyType
from typing import TypeAlias

from railmath.errors import InputError
from railmath.formulas import behr
from railmath.station.clock import DAY_S
from railmath.wording import did_you_mean

__all__ = [
    "ELEMENTS_S",
    "SHUNTING_SPEED_KMH",
    "Catalogue",
    "Elements",
    "Kind",
    "check_seconds",
    "fit_line",
    "round_half_up",
]

Elements: TypeAlias = Sequence[str | float]
"""Things done one after another: names from the catalogue, or seconds."""

ELEMENTS_S: Mapping[str, float] = MappingProxyType(
    {
        **{f"levers_{count}": seconds for count, seconds in enumerate((3, 4, 6, 7, 9, 10), 1)},
        "track_check": 5,
        "route_lever": 2,
        "signal": 4,
        "signal_with_distant": 5,
        "light_signal": 2,
        "exit_margin": 65,
        "entry_margin": 13,
        "train_order": 16,
        "shunt_order": 12,
        "engine_order": 5,
        "signal_back": 3,
        "route_lever_back": 2,
        "release_key": 1,
        "signal_to_stop": 3,
        "signal_already_at_stop": 2,
        "notice_block": 3,
        "block_instrument": 4,
        "telegraph": 30,
        "shunt_reversal": 9,
        "engine_reversal": 10,
        "railcar_reversal": 15,
        "railcar_reversal_one_cab": 30,
    }
)
"""Seconds for each element, from section III A of the paper. The lever times are for electric interlockings."""


class Kind(StrEnum):
    """What moves. It decides the default elements, the meaning of the timetable's time and the symbol drawn."""

    DEPARTURE = "departure"
    """A train that starts from a platform. The timetable gives the moment of its starting order."""
    ARRIVAL = "arrival"
    """A train that stops at a platform. The timetable gives the end of its run."""
    THROUGH = "through"
    """A train that does not stop. The timetable gives the moment at which it passes a chosen point."""
    SHUNT = "shunt"
    """A shunting movement with wagons. The timetable gives the start of its setup."""
    ENGINE = "engine"
    """A light engine. The timetable gives the start of its setup."""

    @property
    def is_train(self) -> bool:
        """Whether it is a train, and neither a shunt nor a light engine."""
        return self not in (Kind.SHUNT, Kind.ENGINE)


SHUNTING_SPEED_KMH: Mapping[Kind, float] = MappingProxyType({Kind.SHUNT: 20, Kind.ENGINE: 22})
"""The cruising speeds of his table 4."""


def check_seconds(seconds: float, what: str) -> None:
    """Refuse what is not a duration of at most a day."""
    if not 0 <= seconds <= DAY_S:
        raise InputError(f"{what} is {seconds:g} s; give a time from 0 to {DAY_S:g} s")


@dataclass(frozen=True)
class Catalogue:
    """Behr's elements, with any that ``overrides_s`` changes or adds.

    ``signallers`` is the number of people who work the switches, 1 or 2; it sets the levers of his table 1.

    >>> Catalogue({"exit_margin": 45}).seconds(["track_check", "levers_4", "exit_margin", 3])
    60.0
    """

    overrides_s: Mapping[str, float] = field(default_factory=dict)
    """The time in s of each element that differs from Behr's or is new, by its name."""
    signallers: int = 1
    """How many people work the switches, 1 or 2; with two, each throws fewer levers."""

    def __post_init__(self) -> None:
        for name, seconds in self.overrides_s.items():
            check_seconds(seconds, f"the element {name}")
        if self.signallers not in (1, 2):
            raise InputError(f"signallers is {self.signallers}; Behr's table gives the levers for 1 or 2")

    def seconds(self, elements: Elements) -> float:
        """The sum of the elements, in s."""
        return math.fsum(self._one(element) for element in elements)

    def defaults(self, kind: Kind) -> dict[str, Elements]:
        """The elements of each phase of a movement that does not name its own."""
        levers = f"levers_{(5 if kind.is_train else 4) - self.signallers}"
        if not kind.is_train:
            return {
                "setup": ["track_check", levers, "light_signal"],
                "margin": [],
                "order": [f"{kind}_order"],
                "release": [],
                "halt": [f"{kind}_reversal"],
            }
        departs = kind is Kind.DEPARTURE
        return {
            "setup": ["track_check", levers, "signal" if departs else "signal_with_distant"],
            "margin": ["exit_margin" if departs else "entry_margin"],
            "order": ["train_order"] if departs else [],
            "release": ["signal_back"],
            "halt": ["railcar_reversal"],
        }

    def _one(self, element: str | float) -> float:
        if not isinstance(element, str):
            check_seconds(element, "a time element")
            return element
        known = self.overrides_s if element in self.overrides_s else ELEMENTS_S
        if element not in known:
            mend = did_you_mean(element, [*ELEMENTS_S, *self.overrides_s], "give seconds, or define it under elements")
            raise InputError(f"no time element is called {element[:40]!r}; {mend}")
        return known[element]


def fit_line(
    levers: Sequence[float], times_s: Sequence[float], weights: Sequence[float] | None = None
) -> tuple[float, float]:
    """Seconds a lever and fixed seconds of the least-squares line t = a·n + c.

    >>> fit_line([1, 2, 3, 4], [3, 5, 7, 9])
    (2.0, 1.0)
    """
    weights = [1.0] * len(levers) if weights is None else weights
    if not len(levers) == len(times_s) == len(weights) or len(set(levers)) < 2:
        raise InputError("a line needs a time for each of at least two different numbers of levers")
    if not all(map(math.isfinite, [*levers, *times_s, *weights])) or min(weights) <= 0:
        raise InputError("the lever times must be finite numbers and their weights positive")
    rows = [(w * n, w * t, w * n * n, w * n * t) for n, t, w in zip(levers, times_s, weights, strict=True)]
    return behr.best_line(*(math.fsum(column) / math.fsum(weights) for column in zip(*rows, strict=True)))


def round_half_up(seconds: float) -> int:
    """Whole seconds as Behr rounds them.

    >>> round_half_up(2.5), round(2.5)
    (3, 2)
    """
    return math.floor(seconds + 0.5)
