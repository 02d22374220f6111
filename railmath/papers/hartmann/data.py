"""Hartmann's printed figures, for setting beside a new result."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from railmath.audit import read_printed
from railmath.coastdown import TimedRun

__all__ = ["NUMBERS", "Locomotive", "locomotives", "run_7", "worksheet_row"]

NUMBERS = Path(__file__).with_name("printed.csv")


@dataclass(frozen=True)
class Locomotive:
    """One line of his table 3."""

    name: str
    mass_t: float
    resistance_n_per_kg: dict[float, float]
    """By speed in km/h, without rotating mass."""


@cache
def _printed() -> dict[str, float]:
    return {number.id: number.value for number in read_printed(NUMBERS)}


def locomotives() -> list[Locomotive]:
    """The two six-coupled tank engines that he tested."""
    return [
        Locomotive(name, _printed()[f"{key}.mass"], {speed: _printed()[f"{key}.{speed}"] for speed in (25, 20)})
        for name, key in (("DHEF 1", "dhef"), ("Hermann", "hermann"))
    ]


def worksheet_row(name: str) -> dict[float, float]:
    """A row of the worksheet by distance in m: as ``read``, or the smoothed ``time``, ``speed`` or ``acceleration``.

    >>> worksheet_row("speed")[100]
    5.64
    """
    return {float(id.partition(".")[2]): value for id, value in _printed().items() if id.startswith(f"{name}.")}


def run_7() -> TimedRun:
    """The only run whose times he prints."""
    read = worksheet_row("read")
    return TimedRun("7", [0, *read], [0, *read.values()], "down")
