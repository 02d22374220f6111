"""Wagons an hour and a day on a single or a double hump, and the locomotives that it takes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

from railmath.errors import InputError, require_between
from railmath.formulas import leibbrand as formulas
from railmath.hump.bounds import FASTEST_HUMPING_MS, SLOWEST_HUMPING_MS, require_count
from railmath.markup import ShownAsTable

__all__ = ["Capacity", "DoubleHump", "Traffic", "capacity", "double_cycle_min"]

_MOST_CROSSING_IF_INDEPENDENT = 0.25
_ROUNDING_NOISE = 1e-9


@dataclass(frozen=True)
class DoubleHump:
    """Two humps, each in front of one half of the classification tracks, linked by holding tracks."""

    first_crossing: float
    """The share of the first hump's wagons that cross to the other half."""
    second_crossing: float
    """The share of the second hump's wagons that cross, from 0 to 1."""
    changeover_min: float = 0.3
    """The minutes lost each time a bottleneck changes from one holding track to the other: twice a cycle."""

    def __post_init__(self) -> None:
        for share in (self.first_crossing, self.second_crossing):
            require_between("a crossing share (0.25 is a quarter)", share, 0, 1)
        require_between("changeover_min", self.changeover_min, 0, 60)

    @property
    def independent(self) -> bool:
        """Leibbrand lets the humps run freely if they exchange equal shares of at most a quarter."""
        return self.first_crossing == self.second_crossing <= _MOST_CROSSING_IF_INDEPENDENT


@dataclass(frozen=True)
class Traffic:
    """The trains and how the yard is worked. The defaults are Leibbrand's."""

    trains: Mapping[int, float]
    """By the number of wagons, how often such a train comes; only the proportions count."""
    wagon_length_m: float = 9.0
    """The mean length of a wagon over its buffers, in m."""
    interval_min: float = 0.9
    """The minutes from the last wagon of one train to the first of the next."""
    locomotive_away_min: float = 6.5
    """The minutes that a locomotive needs to run round the next train, bring it up and wait for the list."""
    working_hours: float = 18.0
    """For how many hours of the day the hump is worked."""
    double: DoubleHump | None = None
    """How two humps share the work; None for a single hump."""

    def __post_init__(self) -> None:
        require_count("trains", len(self.trains), 1, 200)
        for wagons, share in self.trains.items():
            require_between("the number of wagons in a train", wagons, 1, 500)
            require_between("a train's share", share, 0, 1e9)
        if not any(self.trains.values()):
            raise InputError("every train has the share 0; give one a positive share")
        require_between("wagon_length_m", self.wagon_length_m, 2, 40)
        require_between("interval_min", self.interval_min, 0, 120)
        require_between("locomotive_away_min", self.locomotive_away_min, 0, 600)
        require_between("working_hours", self.working_hours, 0.1, 24)


@dataclass(frozen=True)
class Capacity(ShownAsTable):
    """What the yard passes in the long run: all wagons over all the time that they take."""

    _shown = ("humping_ms", "wagons_per_hour", "wagons_per_day", "locomotives", "mean_cycle_min")

    humping_ms: float
    """The speed at which the trains are pushed over the crest, in m/s."""
    wagons_per_hour: float
    """The wagons that pass in an hour, over both humps if there are two."""
    wagons_per_day: float
    """The wagons that pass in the working hours of one day."""
    locomotives: int
    """How many hump locomotives it takes so that no hump waits for a train."""
    mean_cycle_min: float
    """The mean minutes from the start of one train to that of the next on the same hump."""
    mean_of_rates_per_min: float
    """Leibbrand's average in wagons a minute, which weights every train alike however long it holds the hump."""


def double_cycle_min(traffic: Traffic, double: DoubleHump, first: int, second: int, humping_ms: float) -> float:
    """Minutes for one train over each hump of a double hump that works in step.

    The slowest of four places sets the cycle: the hump with the longer train, the entry to either half of the
    classification tracks, and the crossing. The rule is inferred from Leibbrand's tables 3 and 4; he does not state it.

    >>> round(double_cycle_min(Traffic({60: 1}), DoubleHump(0, 0.25), 60, 60, humping_ms=2.5), 2)
    5.1
    """
    leaving, arriving = double.first_crossing * first, double.second_crossing * second
    busiest = max(first - leaving + arriving, second - arriving + leaving, leaving + arriving)
    return max(
        formulas.cycle_min(max(first, second), traffic.wagon_length_m, humping_ms, traffic.interval_min),
        formulas.cycle_min(busiest, traffic.wagon_length_m, humping_ms, 2 * double.changeover_min),
    )


def capacity(traffic: Traffic, humping_ms: float) -> Capacity:
    """The throughput at this humping speed. On a double hump, trains meet in pairs at random.

    >>> result = capacity(Traffic({40: 1}), humping_ms=2.5)
    >>> round(result.wagons_per_hour), result.locomotives
    (727, 3)
    """
    require_between("the humping speed in m/s", humping_ms, SLOWEST_HUMPING_MS, FASTEST_HUMPING_MS)
    total = sum(traffic.trains.values())
    shares = [(wagons, share / total) for wagons, share in traffic.trains.items()]
    double, humps = traffic.double, 1 if traffic.double is None else 2
    if double is None or double.independent:
        length, interval = traffic.wagon_length_m, traffic.interval_min
        cycles = [(share, humps * n, formulas.cycle_min(n, length, humping_ms, interval)) for n, share in shares]
    else:
        cycles = [
            (one * other, first + second, double_cycle_min(traffic, double, first, second, humping_ms))
            for (first, one), (second, other) in product(shares, shares)
        ]
    cycle = sum(share * minutes for share, _, minutes in cycles)
    hourly = 60 * sum(share * wagons for share, wagons, _ in cycles) / cycle
    return Capacity(
        humping_ms=humping_ms,
        wagons_per_hour=hourly,
        wagons_per_day=hourly * traffic.working_hours,
        locomotives=humps * math.ceil(formulas.locomotives(traffic.locomotive_away_min, cycle) - _ROUNDING_NOISE),
        mean_cycle_min=cycle,
        mean_of_rates_per_min=sum(share * wagons / minutes for share, wagons, minutes in cycles),
    )
