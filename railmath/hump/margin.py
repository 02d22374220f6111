"""The conditions that have to hold for two runners in one weather, and by how much they do."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import chain, product

from railmath.hump.pair import Pair
from railmath.hump.retarder import Aim, ExitSpeed
from railmath.hump.roll import Roll
from railmath.hump.wagon import Runner
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable
from railmath.units import UnitSystem

__all__ = ["Criterion", "Margin", "margins_of", "slack_of", "stretches"]


class Criterion(StrEnum):
    """What can go wrong on the way from the crest to the classification tracks."""

    SWITCH = "switch"
    """A switch needs time to move between two wagons. The margin is in s."""
    RETARDER = "retarder"
    """A retarder's section needs its operating time between two wagons. The margin is in s."""
    CATCH_UP = "catch-up"
    """No wagon may reach the one ahead before the last clearance point. The margin is in m beyond that point."""
    STOP_SHORT = "stop short"
    """A wagon's rear must pass the last clearance point before it stops. The margin is in m beyond that point."""
    OVERSPEED = "overspeed"
    """No wagon may exceed the yard's greatest speed. The margin is in m/s."""
    SETTING = "setting"
    """A retarder must be able to slow a wagon to the speed asked of it. The margin is in m/s."""
    GAP = "buffer gap"
    """The least gap before the clearance point, in m. It is never negative: where it has closed, the fault is a
    catch-up."""

    @property
    def unit(self) -> str:
        """The unit of a margin."""
        return {"switch": "s", "retarder": "s", "catch-up": "m", "stop short": "m", "buffer gap": "m"}.get(
            self.value, "m/s"
        )

    @property
    def fault(self) -> str:
        """What happens when the margin is gone."""
        return {
            "switch": "the switch has too little time to move",
            "retarder": "the retarder has too little time between two wagons",
            "catch-up": "a wagon catches up before the last clearance point",
            "stop short": "a wagon stops before it has passed the last clearance point",
            "overspeed": "a wagon runs faster than allowed",
            "setting": "the retarder cannot slow the wagon to the speed asked for",
            "buffer gap": "the buffers of two wagons touch",
        }[self.value]


@dataclass(frozen=True)
class Margin(ShownAsTable):
    """One condition, for one wagon or for a leader and its follower, in one weather."""

    _shown = ("criterion", "place", "position_m", "weather", "runners", "spare", "unit")

    criterion: Criterion
    """Which condition this is."""
    place: str
    """The switch or retarder; empty on the open track."""
    position_m: float
    """Where on the route it is decided, in m."""
    weather: str
    """The name of the weather in which the wagons roll."""
    wagons: tuple[Runner, ...]
    """The one runner, or the leader and then its follower: each ``"poor"`` or ``"good"``."""
    spare: float
    """What is left, in the criterion's unit; negative if the condition fails."""

    @property
    def unit(self) -> str:
        """That of ``spare``: ``"s"``, ``"m"`` or ``"m/s"``."""
        return self.criterion.unit

    @property
    def runners(self) -> str:
        """The wagons in words, such as ``poor followed by good``."""
        return " followed by ".join(self.wagons)

    def __str__(self) -> str:
        return self.text()

    def text(self, units: UnitSystem = UnitSystem.METRIC) -> str:
        """What happens when this margin is gone, where, and to whom."""
        at = f"at {units.text('length_m', self.position_m)}"
        where = f"{self.place!r} {at}" if self.place else at
        return f"{self.criterion.fault}: {where}, {self.runners} runner, weather {self.weather!r}"


def margins_of(yard: Yard, rolls: Sequence[Roll], humping_ms: float) -> Iterator[Margin]:
    """Of the poor and the good runner, alone and in all four orders."""
    pairs = [Pair(leader, follower, humping_ms) for leader, follower in product(rolls, rolls)]
    yield from _of_wagons_and_equipment(yard, rolls, pairs)
    for pair in pairs:
        weather, wagons = pair.leader.weather, (pair.leader.runner, pair.follower.runner)
        position_m, gap_m = pair.least_gap(yard.clearance_m)
        if meeting := pair.catch_up:
            spare = meeting.position_m - yard.clearance_m
            yield Margin(Criterion.CATCH_UP, "", meeting.position_m, weather, wagons, spare)
            position_m = meeting.position_m if spare < 0 else position_m
        yield Margin(Criterion.GAP, "", position_m, weather, wagons, max(gap_m, 0.0))


def slack_of(yard: Yard, rolls: Sequence[Roll], humping_ms: float, enough: float = -math.inf) -> float:
    """The least margin, whatever its unit: it changes sign where safety ends, and does so without a jump.

    The first margin below ``enough`` is returned at once.
    """
    pairs = [Pair(leader, follower, humping_ms) for leader, follower in product(rolls, rolls)]
    pairs.sort(key=lambda pair: pair.leader is pair.follower)  # a mixed pair is the likelier to fail
    least = math.inf
    for spare in chain(
        (margin.spare for margin in _of_wagons_and_equipment(yard, rolls, pairs)),
        (pair.least_gap(yard.clearance_m)[1] for pair in pairs),
    ):
        if (least := min(least, spare)) < enough:
            break
    return least


def stretches(yard: Yard) -> list[tuple[Criterion, str, list[tuple[float, float]], float]]:
    """For each switch and retarder: its name, what has to be free between two wagons, and for how many seconds."""
    needs = [(Criterion.SWITCH, s.name, [(s.position_m, s.end_m)], s.throw_time_s) for s in yard.switches]
    return needs + [(Criterion.RETARDER, r.name, r.spans_m, r.operating_time_s) for r in yard.retarders]


def _of_wagons_and_equipment(yard: Yard, rolls: Sequence[Roll], pairs: Sequence[Pair]) -> Iterator[Margin]:
    for each in rolls:
        yield from _of_one_wagon(yard, each)
    for pair, (criterion, name, spans, needed_s) in product(pairs, stretches(yard)):
        spare = min(pair.clear_time_s(*span) for span in spans) - needed_s
        if spare < math.inf:
            wagons = (pair.leader.runner, pair.follower.runner)
            yield Margin(criterion, name, spans[0][0], pair.leader.weather, wagons, spare)


def _of_one_wagon(yard: Yard, path: Roll) -> Iterator[Margin]:
    def margin(criterion: Criterion, place: str, position_m: float, spare: float) -> Margin:
        return Margin(criterion, place, position_m, path.weather, (path.runner,), spare)

    yield margin(Criterion.OVERSPEED, "", path.fastest.position_m, yard.max_speed_ms - path.fastest.speed_ms)
    stop_m = yard.profile.crest_m if path.release_m is None else path.stop_m
    if stop_m is not None:
        yield margin(Criterion.STOP_SHORT, "", stop_m, stop_m - path.wagon.length_m / 2 - yard.clearance_m)
    for retarder, braking in zip(sorted(yard.retarders, key=lambda r: r.position_m), path.brakings, strict=True):
        if isinstance(retarder.control, ExitSpeed | Aim) and braking.slowest_ms is not None:
            # A retarder between this one and its aim may have slowed the wagon further.
            slowest_ms = min(braking.slowest_ms, path.speed_ms(yard.goal_m(retarder, path.wagon)))
            yield margin(Criterion.SETTING, retarder.name, retarder.position_m, retarder.control.speed_ms - slowest_ms)
