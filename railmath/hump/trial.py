"""Humping at one speed: every condition that has to hold, and by how much it does."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import product

from railmath.hump.pair import Pair
from railmath.hump.retarder import Aim, ExitSpeed
from railmath.hump.roll import Roll, roll
from railmath.hump.wagon import RUNNERS, Runner
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable

__all__ = ["Criterion", "Margin", "Trial", "margins", "try_speed"]

_SETTING_TOLERANCE_MS = 1e-3


class Criterion(StrEnum):
    """What can go wrong on the way from the crest to the classification tracks."""

    SWITCH = "switch"
    RETARDER = "retarder"
    CATCH_UP = "catch-up"
    STOP_SHORT = "stop short"
    OVERSPEED = "overspeed"
    SETTING = "setting"

    @property
    def unit(self) -> str:
        """The unit of a margin."""
        return {"switch": "s", "retarder": "s", "catch-up": "m", "stop short": "m"}.get(self.value, "m/s")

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
        }[self.value]


@dataclass(frozen=True)
class Margin(ShownAsTable):
    """One condition, for one wagon or for a leader and its follower, in one weather."""

    _shown = ("criterion", "place", "position_m", "weather", "runners", "spare", "unit")

    criterion: Criterion
    place: str
    """The switch or retarder; empty on the open track."""
    position_m: float
    weather: str
    wagons: tuple[Runner, ...]
    spare: float
    """What is left, in the criterion's unit; negative if the condition fails."""

    @property
    def unit(self) -> str:
        return self.criterion.unit

    @property
    def runners(self) -> str:
        return " followed by ".join(self.wagons)

    def __str__(self) -> str:
        where = f"{self.place!r} at {self.position_m:z.1f} m" if self.place else f"at {self.position_m:z.1f} m"
        return f"{self.criterion.fault}: {where}, {self.runners} runner, weather {self.weather!r}"


@dataclass(frozen=True, eq=False, repr=False)
class Trial(ShownAsTable):
    """Both runners in every order and every weather, at one humping speed."""

    _shown = ("humping_ms", "safe", "faults")

    yard: Yard
    humping_ms: float
    margins: tuple[Margin, ...]

    def __repr__(self) -> str:
        return f"<trial at {self.humping_ms:.2f} m/s: {len(self.faults)} faults>"

    @property
    def faults(self) -> tuple[Margin, ...]:
        """The conditions that fail, from the crest downwards."""
        return tuple(sorted((margin for margin in self.margins if margin.spare < 0), key=lambda m: m.position_m))

    @property
    def safe(self) -> bool:
        return not self.faults

    def tightest(self) -> tuple[Margin, ...]:
        """For each criterion and place the least margin, from the crest downwards."""
        least: dict[object, Margin] = {}
        for margin in sorted(self.margins, key=lambda margin: margin.spare):
            least.setdefault((margin.criterion, margin.place, margin.position_m if margin.place else None), margin)
        return tuple(sorted(least.values(), key=lambda margin: margin.position_m))

    def roll(self, runner: Runner, weather: str) -> Roll:
        """One wagon's roll."""
        return roll(self.yard, runner, weather, self.humping_ms)

    def pair(self, leader: Runner, follower: Runner, weather: str) -> Pair:
        """Two wagons in a row."""
        return Pair(self.roll(leader, weather), self.roll(follower, weather), self.humping_ms)


def try_speed(yard: Yard, humping_ms: float) -> Trial:
    """Test every condition at this humping speed.

    Besides Leibbrand's poor–good–poor sequence, each runner also follows its own kind: a wagon that is braked hard
    can hold a switch longer than either mixed pair does.
    """
    return Trial(yard, humping_ms, tuple(margins(yard, humping_ms)))


def margins(yard: Yard, humping_ms: float) -> Iterator[Margin]:
    """The margins one by one, so that a search can stop at the first fault."""
    for weather in yard.weathers:
        rolls = [roll(yard, runner, weather.name, humping_ms) for runner in RUNNERS]
        pairs = [Pair(leader, follower, humping_ms) for leader, follower in product(rolls, rolls)]
        for each in rolls:
            yield from _of_one_wagon(yard, each)
        for pair in pairs:
            yield from _of_the_equipment(yard, pair)
        for pair in pairs:
            if meeting := pair.catch_up:
                wagons, spare = (pair.leader.runner, pair.follower.runner), meeting.position_m - yard.clearance_m
                yield Margin(Criterion.CATCH_UP, "", meeting.position_m, weather.name, wagons, spare)


def _of_one_wagon(yard: Yard, path: Roll) -> Iterator[Margin]:
    def margin(criterion: Criterion, place: str, position_m: float, spare: float) -> Margin:
        return Margin(criterion, place, position_m, path.weather, (path.runner,), spare)

    yield margin(Criterion.OVERSPEED, "", path.fastest.position_m, yard.max_speed_ms - path.fastest.speed_ms)
    stop_m = yard.profile.crest_m if path.release_m is None else path.stop_m
    if stop_m is not None:
        yield margin(Criterion.STOP_SHORT, "", stop_m, stop_m - path.wagon.length_m / 2 - yard.clearance_m)
    for retarder in yard.retarders:
        control = retarder.control
        if isinstance(control, ExitSpeed | Aim):
            spare = control.speed_ms - path.speed_ms(yard.goal_m(retarder, path.wagon))
            if spare < -_SETTING_TOLERANCE_MS:
                yield margin(Criterion.SETTING, retarder.name, retarder.position_m, spare)


def _of_the_equipment(yard: Yard, pair: Pair) -> Iterator[Margin]:
    needs = [(Criterion.SWITCH, s.name, [(s.position_m, s.end_m)], s.throw_time_s) for s in yard.switches]
    needs += [(Criterion.RETARDER, r.name, r.spans_m, r.operating_time_s) for r in yard.retarders]
    wagons = (pair.leader.runner, pair.follower.runner)
    for criterion, name, spans, needed_s in needs:
        spare = min(pair.clear_time_s(*span) for span in spans) - needed_s
        if spare < math.inf:
            yield Margin(criterion, name, spans[0][0], pair.leader.weather, wagons, spare)
