"""The start of a bunched train on an approach ramp, by the group method that Leibbrand describes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from railmath.errors import require_between
from railmath.formulas import leibbrand as formulas
from railmath.hump.bounds import require_count
from railmath.hump.wagon import GRAVITY_MS2
from railmath.markup import ShownAsTable

__all__ = ["BunchedTrain", "Group", "Start", "TakeUp", "start"]

_PATIENCE_S = 600.0
_CLOSED_UP_M = 1e-9
_LONGEST_STEP_S = 0.5
"""While a take-up is awaited, so that no step jumps over it."""


@dataclass(frozen=True)
class Group:
    """Wagons that are treated as one mass, on their mean gradient (uphill positive)."""

    wagons: int
    """How many wagons it has."""
    mass_t: float
    """The mass of all of them together, in t."""
    gradient_permille: float
    """The mean gradient under them in ‰, uphill positive: a ramp that starts them is negative."""

    def __post_init__(self) -> None:
        require_between("wagons", self.wagons, 1, 200)
        require_between("mass_t", self.mass_t, 1, 20_000)
        require_between("gradient_permille", self.gradient_permille, -100, 100)


@dataclass(frozen=True)
class BunchedTrain:
    """A train that leans against the holding retarder, first group first. Buffer data are for one coupling."""

    groups: tuple[Group, ...]
    """The parts of the train, from its head at the retarder to its tail."""
    stiffness_kn_per_m: float
    """The force that compresses the buffers of one coupling by a metre, in kN/m."""
    travel_m: float
    """How far the buffers of one coupling can be compressed, in m."""
    slack_m: float
    """The play in m from where the buffers are free until the coupling is taut."""
    running_permille: float
    """The resistance of wagons that roll, in ‰ of their weight."""
    breakaway_m: float
    """The distance in m over which the resistance falls linearly from its starting to its running value."""
    starting_permille: float = 15.0
    """The resistance of wagons at rest, in ‰ of their weight."""
    bunching: float = 0.5
    """The share of the downhill force behind a group that is counted on in its buffers."""
    wagon_length_m: float = 9.0
    """The length of one wagon over its buffers, in m."""
    rotating_mass_t: float = 1.0
    """What the wheels of one wagon add to the mass to be accelerated, in t."""

    def __post_init__(self) -> None:
        require_count("groups", len(self.groups), 1, 60)
        require_between("stiffness_kn_per_m", self.stiffness_kn_per_m, 10, 100_000)
        require_between("travel_m", self.travel_m, 0.001, 1)
        require_between("slack_m", self.slack_m, 0.001, 1)
        require_between("running_permille", self.running_permille, 0, 50)
        require_between("starting_permille", self.starting_permille, self.running_permille, 100)
        require_between("breakaway_m", self.breakaway_m, 0.001, 100)
        require_between("bunching", self.bunching, 0, 1)
        require_between("wagon_length_m", self.wagon_length_m, 2, 40)
        require_between("rotating_mass_t", self.rotating_mass_t, 0, 10)


@dataclass(frozen=True)
class TakeUp(ShownAsTable):
    """The moment at which the moving head of the train carries one more group along."""

    _shown = ("group", "time_s", "head_ms", "group_ms", "common_ms")

    group: int
    """Counted from 1 at the head."""
    time_s: float
    head_ms: float
    group_ms: float
    common_ms: float
    loss_kj: float


@dataclass(frozen=True)
class Start(ShownAsTable):
    """How the train gets under way, or fails to."""

    _shown = ("runs_on", "speed_ms", "stops_after_m", "take_ups")

    buffer_forces_kn: tuple[float, ...]
    """The force that compresses the buffers in the middle of each group before the release, in kN."""
    delays_s: tuple[float, ...]
    """When the release reaches the middle of each group, in s after the retarder opens."""
    take_ups: tuple[TakeUp, ...]
    """Each moment at which the moving head carries one more group along, in order."""
    speed_ms: float | None
    """The speed of the whole train after the last take-up, in m/s; None if it never comes to that."""
    stops_after_m: float | None
    """How far the head has moved when it stands again, in m; None if the train runs on."""

    @property
    def runs_on(self) -> bool:
        """Whether the train gets under way and does not stand again."""
        return self.stops_after_m is None


@dataclass(frozen=True)
class _Mass:
    """A group with its springs: everything that acts on it depends on how far it has moved."""

    train: BunchedTrain
    group: Group
    force_kn: float

    @property
    def inertia_t(self) -> float:
        return self.group.mass_t + self.group.wagons * self.train.rotating_mass_t

    @property
    def stroke_m(self) -> float:
        return self.group.wagons * self.force_kn / self.train.stiffness_kn_per_m

    @property
    def crossing_s(self) -> float:
        length, wagons = self.train.wagon_length_m, self.group.wagons
        return wagons * length / formulas.wave_speed_ms(length, self.inertia_t / wagons, self.train.stiffness_kn_per_m)

    def net_kn(self, moved_m: float) -> float:
        train, moved = self.train, max(moved_m, 0.0)
        spring = self.force_kn * (1 - moved / self.stroke_m) if moved < self.stroke_m else 0.0
        sticking = (train.starting_permille - train.running_permille) * max(1 - moved / train.breakaway_m, 0.0)
        return spring + _downhill_kn(self.group, train.running_permille + sticking)


def start(train: BunchedTrain) -> Start:
    """Open the holding retarder and follow the train until it runs as one or stands again.

    The release travels back at the wave speed. From then on each group moves under its own buffer force, which
    falls linearly with its advance, its gradient and its resistance. Once the head has drawn out the buffers and
    couplings of its last group, it takes up the next one inelastically, and they go on as one mass. As in the paper,
    the reaction of the buffers on the group behind and the change of gradient during the start are left out.
    """
    masses = [_Mass(train, group, _buffer_force_kn(train, index)) for index, group in enumerate(train.groups)]
    delays = [sum(m.crossing_s for m in masses[:index]) + mass.crossing_s / 2 for index, mass in enumerate(masses)]
    forces = tuple(mass.force_kn for mass in masses)
    time, speed, moved = delays[0], 0.0, [0.0]
    take_ups: list[TakeUp] = []
    for count, following in enumerate(masses[1:], 1):
        head, last = masses[:count], masses[count - 1]
        alone = _motion([following], [0.0], delays[count], 0.0)[0]
        reach_m = last.stroke_m + last.group.wagons * train.slack_m
        if 0 <= moved[-1] - alone(time)[0] < reach_m:
            path, end_s, stopped = _motion(head, moved, time, speed, _meetings(moved[-1], alone, reach_m))
            run, speed = path(end_s)
            time, moved = end_s, [distance + run for distance in moved]
            if stopped:
                return Start(forces, tuple(delays), tuple(take_ups), None, moved[0])
        its_way, its_speed = alone(time)
        pair = (sum(mass.inertia_t for mass in head), speed, following.inertia_t, its_speed)
        common = formulas.take_up_speed_ms(*pair)
        take_ups.append(TakeUp(count + 1, time, speed, its_speed, common, formulas.take_up_loss(*pair)))
        speed, moved = common, [*moved, its_way]
    path, end_s, stopped = _motion(masses, moved, time, speed)
    return Start(forces, tuple(delays), tuple(take_ups), speed, moved[0] + path(end_s)[0] if stopped else None)


def _downhill_kn(group: Group, resistance_permille: float) -> float:
    return group.mass_t * formulas.pull_ms2(GRAVITY_MS2, group.gradient_permille, 0.0, resistance_permille)


def _buffer_force_kn(train: BunchedTrain, index: int) -> float:
    own, *behind = (_downhill_kn(group, train.running_permille) for group in train.groups[index:])
    return min(max(train.bunching * (own / 2 + sum(behind)), 0.0), train.stiffness_kn_per_m * train.travel_m)


_Path = Callable[[float], tuple[float, float]]
_Event = Callable[[float, Any], float]


def _meetings(moved_m: float, following: _Path, reach_m: float) -> list[_Event]:
    """Both fall through zero: when the couplings come taut, and when the group behind has closed up again."""
    return [
        lambda time, state: reach_m - (moved_m + state[0] - following(time)[0]),
        lambda time, state: moved_m + state[0] - following(time)[0] + _CLOSED_UP_M,
    ]


def _motion(
    masses: Sequence[_Mass], moved_m: Sequence[float], time_s: float, speed_ms: float, until: Sequence[_Event] = ()
) -> tuple[_Path, float, bool]:
    """Distance and speed of masses that move as one, when that ends, and whether it ends in a stop."""
    inertia = sum(mass.inertia_t for mass in masses)

    def slope(_: float, state: Any) -> list[float]:
        return [state[1], sum(m.net_kn(x + state[0]) for m, x in zip(masses, moved_m, strict=True)) / inertia]

    if speed_ms <= 0 and slope(time_s, (0.0, 0.0))[1] <= 0:
        return lambda _: (0.0, 0.0), time_s, True
    events: list[Any] = [lambda _, state: state[1], *until]
    for event in events:
        event.terminal, event.direction = True, -1
    span, step = (time_s, time_s + _PATIENCE_S), _LONGEST_STEP_S if until else math.inf
    from scipy.integrate import solve_ivp  # slow to load, and most yards have no approach ramp

    run: Any = solve_ivp(
        slope, span, [0.0, speed_ms], events=events, dense_output=True, rtol=1e-9, atol=1e-12, max_step=step
    )

    def path(time: float) -> tuple[float, float]:
        distance, speed = run.sol(np.clip(time, time_s, run.t[-1]))
        return float(distance), max(float(speed), 0.0)

    return path, float(run.t[-1]), len(run.t_events[0]) > 0
