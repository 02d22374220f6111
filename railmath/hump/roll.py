"""One wagon's roll from the crest, with the retarders acting."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

from railmath.errors import require_between
from railmath.hump.bounds import FASTEST_HUMPING_MS, SLOWEST_HUMPING_MS
from railmath.hump.journey import Journey
from railmath.hump.motion import Leg
from railmath.hump.retarder import Aim, ExitSpeed, Retarder, Timers
from railmath.hump.wagon import Runner, Wagon
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable

__all__ = ["Braking", "Roll", "roll"]

_EFFORT_TOLERANCE = 1e-9
_NEVER_S = 1e6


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


@dataclass(frozen=True, eq=False, repr=False)
class Roll(ShownAsTable):
    """The path of a wagon's centre. Time 0 is when it would cross the crest if it were pushed all the way."""

    _shown = ("runner", "weather", "release_m", "stop_m", "brakings")

    runner: Runner
    wagon: Wagon
    weather: str
    release_m: float | None
    """Where it runs ahead of the train (the *Ablaufpunkt*); None if it never does."""
    stop_m: float | None
    """Where it stops; None if it runs off the end of the profile."""
    brakings: tuple[Braking, ...]
    legs: tuple[Leg, ...]
    """The closed-form stretches in order; the last one only marks the end."""

    def __repr__(self) -> str:
        return f"<roll of the {self.runner} runner, weather {self.weather}>"

    @cached_property
    def nodes(self) -> NDArray[np.float64]:
        """Three rows, with time, position and speed at the start of each leg."""
        return np.array([(leg.time_s, leg.position_m, leg.speed_ms) for leg in self.legs]).T

    @property
    def fastest(self) -> Leg:
        """The moment of the greatest speed; within a leg the speed is monotonic."""
        return self.legs[int(self.nodes[2].argmax())]

    def time_s(self, position_m: float) -> float:
        """When the centre reaches this place; infinite if it never does."""
        if position_m > self.legs[-1].position_m:
            return math.inf
        index = max(bisect_left(self.legs, position_m, key=lambda leg: leg.position_m) - 1, 0)
        leg, following = self.legs[index : index + 2]
        return leg.time_s + leg.time_to_run(position_m - leg.position_m, following.time_s - leg.time_s)

    def speed_ms(self, position_m: float) -> float:
        """The speed when the centre is at this place; 0 if it never gets there."""
        time = self.time_s(position_m)
        if math.isinf(time):
            return 0.0
        leg = self.legs[max(bisect_right(self.legs, time, key=lambda leg: leg.time_s) - 1, 0)]
        return leg.after(time - leg.time_s)[0]


@lru_cache(maxsize=32)
def roll(yard: Yard, runner: Runner, weather: str, humping_ms: float) -> Roll:
    """Push the ``"poor"`` or ``"good"`` runner over the crest at ``humping_ms`` and follow it to the end.

    It stays with the train until it would gain speed alone. Each axle meets gradient, curves and retarders at its
    own place. On constant gradients the motion is exact; a vertical curve is followed by chords within 0.02 mm of it.
    """
    require_between("the humping speed in m/s", humping_ms, SLOWEST_HUMPING_MS, FASTEST_HUMPING_MS)
    wagon = yard.wagon(runner)
    journey = Journey.begin(yard, runner, yard.weather(weather), humping_ms)
    ordered = sorted(enumerate(yard.retarders), key=lambda pair: pair[1].position_m)
    for index, retarder in ordered:
        journey.run_to(retarder.position_m - wagon.axles_m[0])
        if journey.stopped:
            break
        if isinstance(retarder.control, Timers):
            journey.timers_s[index] = _timers_s(journey, index, retarder.control, humping_ms)
        else:
            journey.efforts[index] = _effort(_excess(journey, index, retarder, humping_ms))
    journey.run_to(math.inf)
    end = Leg(journey.time_s, journey.position_m, 0.0 if journey.stopped else journey.speed_ms)
    stop_m = journey.position_m if journey.stopped else None
    path = Roll(runner, wagon, weather, journey.release_m, stop_m, (), (*journey.legs, end))
    return replace(path, brakings=tuple(_braking(path, journey, index) for index, _ in ordered))


def _braking(path: Roll, journey: Journey, index: int) -> Braking:
    retarder = journey.yard.retarders[index]
    height_m, seconds = journey.braking.get(index, (0.0, 0.0))
    entry = path.speed_ms(retarder.position_m - path.wagon.axles_m[0])
    exit = path.speed_ms(retarder.end_m - path.wagon.axles_m[-1])
    most_m = retarder.coefficient(path.runner) * sum(retarder.sections_m)
    return Braking(retarder.name, entry, exit, height_m, height_m / most_m, seconds, journey.timers_s.get(index, ()))


def _timers_s(journey: Journey, index: int, timers: Timers, humping_ms: float) -> tuple[float, ...]:
    """The settings for this weather and humping speed; the wagon's first axle has just reached the retarder."""
    yard, weather = journey.yard, journey.weather.name
    if timers.set_for_ms is None or timers.set_for_ms == humping_ms:
        return timers.seconds[weather]

    def poor_run_s(speed_ms: float) -> float:
        poor, ahead = roll(yard, "poor", weather, speed_ms), yard.poor.axles_m[0]
        return poor.time_s(yard.retarders[index].position_m - ahead) - poor.time_s(timers.contact_m - ahead)

    own_run_s = journey.time_s - journey.contacts_s.get((index, 0), journey.time_s)
    shift = (own_run_s if journey.runner == "poor" else poor_run_s(humping_ms)) - poor_run_s(timers.set_for_ms)
    return tuple(max(seconds + shift, 0.0) if math.isfinite(shift) else seconds for seconds in timers.seconds[weather])


def _excess(journey: Journey, index: int, retarder: Retarder, humping_ms: float) -> Callable[[float], float]:
    """By how much the wagon is too fast or too early, as a falling function of the retarder's effort."""
    yard, control = journey.yard, retarder.control
    goal_m = yard.goal_m(retarder, yard.wagon(journey.runner))
    if isinstance(control, ExitSpeed | Aim):

        def too_fast(effort: float) -> float:
            trial = journey.rehearsal(index, effort, goal_m)
            return (0.0 if trial.stopped else trial.speed_ms**2) - control.speed_ms**2

        return too_fast
    due_s = (
        math.inf if journey.runner == "poor" else roll(yard, "poor", journey.weather.name, humping_ms).time_s(goal_m)
    )
    if math.isinf(due_s) or goal_m <= journey.position_m:
        return lambda _: 0.0

    def too_early(effort: float) -> float:
        trial = journey.rehearsal(index, effort, goal_m)
        return due_s - (_NEVER_S if trial.stopped else trial.time_s)

    return too_early


def _effort(excess: Callable[[float], float]) -> float:
    excess = cache(excess)  # the search begins at the same two ends
    if excess(0.0) <= 0:
        return 0.0
    if excess(1.0) >= 0:
        return 1.0
    # Where only stopping the wagon would do, the root is a jump: stay on the side where it keeps rolling.
    return max(float(brentq(excess, 0.0, 1.0, xtol=_EFFORT_TOLERANCE)) - 2 * _EFFORT_TOLERANCE, 0.0)
