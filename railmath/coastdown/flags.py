"""Doubts about single runs, and Hartmann's rule for a run that was too slow."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from railmath.coastdown.runs import TimedRun
from railmath.units import KMH_PER_MS

__all__ = ["Flag", "FlagKind", "longest_first_time_s", "too_slow"]

# Hartmann repeats a run for 25 km/h whose first 20 m take more than 3 s.
_FIRST_SECTION_M = 20.0
_SLOWEST_SHARE = (_FIRST_SECTION_M / 3 * KMH_PER_MS) / 25


class FlagKind(StrEnum):
    """What is wrong with a run."""

    TOO_SLOW = "too slow"
    """It covered the first 20 m at less than 96 % of the nominal speed. It is still used."""
    UNDER_STEAM = "still under steam"
    """The engine still seems to have been pulling. The run is left out, unless flagged runs are kept."""
    BRAKED_EARLY = "braked early"
    """The brake seems to have acted before the last mark. The run is cut short, unless flagged runs are kept."""
    MISREAD = "misread time"
    """One time does not fit the others. It is skipped, unless flagged runs are kept."""
    TOO_FEW = "too few readings"
    """It has fewer than the three times that a fit needs, and is left out."""
    EXCLUDED = "excluded"
    """It is left out because the caller asked for that."""


@dataclass(frozen=True)
class Flag:
    """A doubt about one run, with the evidence."""

    run: str
    """The name of the run that is in doubt."""
    kind: FlagKind
    """What seems to be wrong with it."""
    evidence: str
    """The figures behind the doubt, in words."""


def longest_first_time_s(length_m: float, nominal_speed_kmh: float) -> float:
    """The most that the first stretch may take.

    >>> round(longest_first_time_s(20, 25), 2)
    3.0
    """
    return length_m * KMH_PER_MS / (_SLOWEST_SHARE * nominal_speed_kmh)


def too_slow(run: TimedRun, nominal_speed_kmh: float) -> Flag | None:
    """Hartmann's rule for any spacing and speed: the first 20 m must be covered at 96 % of the nominal speed."""
    length_m = min(_FIRST_SECTION_M, run.distances_m[-1] - run.distances_m[0])
    time_s = float(np.interp(run.distances_m[0] + length_m, run.distances_m, run.times_s)) - run.times_s[0]
    longest_s = longest_first_time_s(length_m, nominal_speed_kmh)
    if round(time_s - longest_s, 9) <= 0:
        return None
    evidence = (
        f"{time_s:.2f} s for the first {length_m:.3g} m, where {nominal_speed_kmh:g} km/h allows {longest_s:.2f} s"
    )
    return Flag(run.name, FlagKind.TOO_SLOW, evidence)
