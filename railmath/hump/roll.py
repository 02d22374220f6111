"""One wagon's roll from the crest, with the retarders acting."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from railmath.errors import require_between
from railmath.hump.bounds import FASTEST_HUMPING_MS, SLOWEST_HUMPING_MS
from railmath.hump.edge import edge
from railmath.hump.journey import Journey
from railmath.hump.motion import Leg
from railmath.hump.retarder import Aim, ExitSpeed, Timers
from railmath.hump.wagon import Runner, Wagon
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable

__all__ = ["Braking", "Roll", "roll", "roll_with"]

_EFFORT_TOLERANCE = 1e-9
_POSITION, _TIME = attrgetter("position_m"), attrgetter("time_s")


@dataclass(frozen=True)
class Braking(ShownAsTable):
    """What one retarder did to one wagon."""

    _shown = ("retarder", "entry_ms", "exit_ms", "height_m", "effort")

    retarder: str
    entry_ms: float
    exit_ms: float
    height_m: float
    """The energy taken, as a height of fall."""
    effort: float
    """That energy as a share of the most that the retarder can take: its setting, unless timers work it."""
    seconds: float
    timers_s: tuple[float, ...] = ()
    """The timers' settings, if timers work it."""
    slowest_ms: float | None = None
    """If a speed is asked of it: the one that its full force would give at the exit or the aim."""


@dataclass(frozen=True, eq=False, repr=False)
class Roll(ShownAsTable):
    """The path of a wagon's centre. Time 0 is when it would cross the crest if it were pushed all the way."""

    _shown = ("runner", "weather", "release_m", "stop_m", "brakings")

    runner: Runner
    """Which of the two design wagons rolls: ``"poor"`` or ``"good"``."""
    wagon: Wagon
    """That runner's mass, length and drag."""
    weather: str
    """The name of the weather in which it rolls."""
    release_m: float | None
    """Where it runs ahead of the train (the *Ablaufpunkt*), in m along the route; None if it never does."""
    stop_m: float | None
    """Where it stops, in m along the route; None if it runs off the end of the profile."""
    brakings: tuple[Braking, ...]
    """What each retarder did to it, from the crest downwards."""
    legs: tuple[Leg, ...]
    """The closed-form stretches in order; the last one only marks the end."""

    def __repr__(self) -> str:
        return f"<roll of the {self.runner} runner, weather {self.weather}>"

    @cached_property
    def nodes(self) -> NDArray[np.float64]:
        """Three rows, with time in s, position in m and speed in m/s at the start of each leg."""
        return np.array(list(zip(*self.legs, strict=True))[:3])

    @cached_property
    def fastest(self) -> Leg:
        """The moment of the greatest speed; within a leg the speed is monotonic."""
        return self.legs[int(self.nodes[2].argmax())]

    def time_s(self, position_m: float) -> float:
        """When the centre reaches this place, in s; infinite if it never does."""
        if position_m > self.legs[-1].position_m:
            return math.inf
        index = max(bisect_left(self.legs, position_m, key=_POSITION) - 1, 0)
        leg, following = self.legs[index : index + 2]
        distance_m = position_m - leg.position_m
        way = leg.across(distance_m)
        return leg.time_s + (way[0] if way else leg.time_to_run(distance_m, following.time_s - leg.time_s))

    def speed_ms(self, position_m: float) -> float:
        """The speed when the centre is at this place, in m/s; 0 if it never gets there."""
        time = self.time_s(position_m)
        if math.isinf(time):
            return 0.0
        leg = self.legs[max(bisect_right(self.legs, time, key=_TIME) - 1, 0)]
        return leg.after(time - leg.time_s)[0]


def roll(yard: Yard, runner: Runner, weather: str, humping_ms: float) -> Roll:
    """Push the ``"poor"`` or ``"good"`` runner over the crest at ``humping_ms`` and follow it to the end.

    It stays with the train until it would gain speed alone. Each axle meets gradient, curves and retarders at its
    own place. On constant gradients the motion is exact; a vertical curve is followed by chords within 0.02 mm of it.
    Each retarder follows its own rule; :meth:`Trial.roll` has the roll with the retarders set together.
    """
    return roll_with(yard, runner, weather, humping_ms, (), False)


@lru_cache(maxsize=128)
def roll_with(
    yard: Yard, runner: Runner, weather: str, humping_ms: float, shares: tuple[float, ...], rough: bool, /
) -> Roll:
    """A roll in which each free retarder applies a share of the force that no exit speed has claimed.

    With no shares, every retarder follows its own rule.
    """
    require_between("the humping speed in m/s", humping_ms, SLOWEST_HUMPING_MS, FASTEST_HUMPING_MS)
    wagon = yard.wagon(runner)
    journey = Journey.begin(yard, runner, yard.weather(weather), humping_ms, rough)
    chosen = dict(zip(yard.free_retarders, shares, strict=False))
    ordered = sorted(enumerate(yard.retarders), key=lambda pair: pair[1].position_m)
    slowest: dict[int, float] = {}
    for index, retarder in ordered:
        journey.run_to(retarder.position_m - wagon.axles_m[0])
        if journey.stopped:
            break
        if isinstance(retarder.control, Timers):
            own = runner == "poor" and not shares
            journey.timers_s[index] = _timers_s(journey, index, retarder.control, humping_ms, own)
        elif isinstance(retarder.control, ExitSpeed | Aim):
            effort, slowest[index] = _effort_for_speed(journey, index, retarder.control.speed_ms)
            journey.efforts[index] = effort + chosen.get(index, 0.0) * (1 - effort)
        else:
            journey.efforts[index] = chosen[index] if shares else _effort_for_spacing(journey, index, humping_ms)
    journey.run_to(math.inf)
    end = Leg(journey.time_s, journey.position_m, 0.0 if journey.stopped else journey.speed_ms)
    stop_m = journey.position_m if journey.stopped else None
    path = Roll(runner, wagon, weather, journey.release_m, stop_m, (), (*journey.legs, end))
    return replace(path, brakings=tuple(_braking(path, journey, index, slowest.get(index)) for index, _ in ordered))


def _braking(path: Roll, journey: Journey, index: int, slowest_ms: float | None) -> Braking:
    retarder = journey.yard.retarders[index]
    height_m, seconds = journey.braking.get(index, (0.0, 0.0))
    entry = path.speed_ms(retarder.position_m - path.wagon.axles_m[0])
    exit = path.speed_ms(retarder.end_m - path.wagon.axles_m[-1])
    effort = height_m / retarder.most_height_m(path.runner)
    return Braking(retarder.name, entry, exit, height_m, effort, seconds, journey.timers_s.get(index, ()), slowest_ms)


def _poor_by_rule(journey: Journey, humping_ms: float) -> Roll:
    return roll_with(journey.yard, "poor", journey.weather.name, humping_ms, (), journey.rough)


def _timers_s(journey: Journey, index: int, timers: Timers, humping_ms: float, own: bool) -> tuple[float, ...]:
    """The settings for this weather and humping speed; the wagon's first axle has just reached the retarder.

    ``own`` says that this very roll is the one by which the timers are reset.
    """
    yard, weather = journey.yard, journey.weather.name
    if timers.set_for_ms is None or timers.set_for_ms == humping_ms:
        return timers.seconds[weather]

    def poor_run_s(speed_ms: float) -> float:
        poor, ahead = _poor_by_rule(journey, speed_ms), yard.poor.axles_m[0]
        return poor.time_s(yard.retarders[index].position_m - ahead) - poor.time_s(timers.contact_m - ahead)

    own_run_s = journey.time_s - journey.contacts_s.get((index, 0), journey.time_s)
    shift = (own_run_s if own else poor_run_s(humping_ms)) - poor_run_s(timers.set_for_ms)
    return tuple(max(seconds + shift, 0.0) if math.isfinite(shift) else seconds for seconds in timers.seconds[weather])


def _effort_for_speed(journey: Journey, index: int, wanted_ms: float) -> tuple[float, float]:
    """The effort that gives this speed at the retarder's goal, and the speed there at full effort."""
    retarder, wagon = journey.yard.retarders[index], journey.yard.wagon(journey.runner)
    goal_m = journey.yard.goal_m(retarder, wagon)

    @cache
    def too_fast(effort: float) -> float:
        trial = journey.rehearsal(index, effort, goal_m)
        return (0.0 if trial.stopped else trial.speed_ms**2) - wanted_ms**2

    by_work = too_fast(0.0) / (2 * wagon.reduced_gravity_ms2 * retarder.most_height_m(journey.runner))
    return _effort(too_fast, by_work), math.sqrt(max(too_fast(1.0) + wanted_ms**2, 0.0))


def _effort_for_spacing(journey: Journey, index: int, humping_ms: float) -> float:
    goal_m = journey.yard.goal_m(journey.yard.retarders[index], journey.yard.wagon(journey.runner))
    due_s = math.inf if journey.runner == "poor" else _poor_by_rule(journey, humping_ms).time_s(goal_m)
    if math.isinf(due_s) or goal_m <= journey.position_m:
        return 0.0

    @cache
    def too_early(effort: float) -> float:
        trial = journey.rehearsal(index, effort, goal_m)
        return due_s - (math.inf if trial.stopped else trial.time_s)

    return _effort(too_early)


def _effort(excess: Callable[[float], float], guess: float | None = None) -> float:
    """``excess`` says by how much the wagon is too fast or too early, and falls with the effort."""
    if excess(0.0) <= 0:
        return 0.0
    if excess(1.0) >= 0:
        return 1.0
    # Where only stopping the wagon would do, the root is a jump: stay on the side where it keeps rolling.
    return edge(excess, 0.0, 1.0, _EFFORT_TOLERANCE, guess)[0]
