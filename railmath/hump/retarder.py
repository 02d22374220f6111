"""Retarders, and the four ways in which one can be worked."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import TypeAlias

from railmath.errors import InputError, require_between
from railmath.hump.bounds import FARTHEST_M, FASTEST_HUMPING_MS, SLOWEST_HUMPING_MS, require_count
from railmath.hump.wagon import Runner

__all__ = ["Aim", "Control", "ExitSpeed", "Retarder", "Spacing", "Timers"]


@dataclass(frozen=True)
class Timers:
    """Leibbrand's automatic control: an axle is braked in full until its own timer, started at a contact, runs out."""

    contact_m: float
    """Where the rail contact lies that starts the timers, in m along the route."""
    seconds: Mapping[str, tuple[float, ...]]
    """By the name of the weather, one setting in s for each section."""
    set_for_ms: float | None = None
    """The humping speed for which they were chosen, in m/s. At any other, they move with the poor runner's time from
    the contact to the retarder, as an attendant would reset them. If None they never move."""

    def __post_init__(self) -> None:
        require_between("contact_m", self.contact_m, -FARTHEST_M, FARTHEST_M)
        if self.set_for_ms is not None:
            require_between("timers_for_ms", self.set_for_ms, SLOWEST_HUMPING_MS, FASTEST_HUMPING_MS)
        for settings in self.seconds.values():
            for setting in settings:
                require_between("a timer in s", setting, 0, 600)


@dataclass(frozen=True)
class ExitSpeed:
    """Brake each wagon so that its last axle leaves at no more than this speed."""

    speed_ms: float
    """The greatest speed at which a wagon is to leave the retarder, in m/s."""

    def __post_init__(self) -> None:
        require_between("exit_speed_ms", self.speed_ms, 0.1, 15)


@dataclass(frozen=True)
class Aim:
    """Brake each wagon so that it meets standing wagons at ``position_m`` at no more than ``speed_ms``."""

    position_m: float
    """Where the first buffer of the standing wagons is, in m along the route."""
    speed_ms: float = 1.0
    """The greatest speed at which a wagon is to meet them, in m/s."""

    def __post_init__(self) -> None:
        require_between("aim_m", self.position_m, -FARTHEST_M, FARTHEST_M)
        require_between("aim_speed_ms", self.speed_ms, 0.1, 15)


@dataclass(frozen=True)
class Spacing:
    """Let the poor runner pass, and brake the good one so that both take equally long to the next retarder.

    After the last retarder, the clearance point takes the place of the next one. Where this rule is not safe, the
    retarder is set together with the others, and may then brake either runner.
    """


Control: TypeAlias = Timers | ExitSpeed | Aim | Spacing


@dataclass(frozen=True)
class Retarder:
    """Sections, end to end from ``position_m``, that resist each axle in them with a share of its load."""

    name: str
    """What reports and margins call it."""
    position_m: float
    """Where its first section begins, in m along the route."""
    sections_m: tuple[float, ...]
    """The length of each section in m, in running order."""
    control: Control
    """The rule that decides how hard it brakes each wagon."""
    poor_coefficient: float
    """The full braking force as a share of the axle load, for the poor runner."""
    good_coefficient: float
    """The full braking force as a share of the axle load, for the good runner."""
    operating_time_s: float = 0.0
    """The time in s that a section needs between one wagon's last axle and the next one's first."""

    def __post_init__(self) -> None:
        require_between("position_m", self.position_m, -FARTHEST_M, FARTHEST_M)
        require_count("sections_m", len(self.sections_m), 1, 10)
        for length in self.sections_m:
            require_between("a section's length in m", length, 0.1, 100)
        for coefficient in (self.poor_coefficient, self.good_coefficient):
            require_between("the coefficient (a share of the axle load, not ‰)", coefficient, 0.001, 1)
        require_between("operating_time_s", self.operating_time_s, 0, 30)
        if isinstance(self.control, Timers):
            for weather, settings in self.control.seconds.items():
                if len(settings) != len(self.sections_m):
                    raise InputError(
                        f"{len(settings)} timers for the weather {weather!r}, but {len(self.sections_m)} sections; "
                        "give one timer for each section"
                    )

    @property
    def spans_m(self) -> list[tuple[float, float]]:
        """Start and end of each section, in m along the route."""
        return list(pairwise(accumulate(self.sections_m, initial=self.position_m)))

    @property
    def end_m(self) -> float:
        """Where its last section ends, in m along the route."""
        return self.spans_m[-1][1]

    def coefficient(self, runner: Runner) -> float:
        """The full braking force as a share of this runner's axle load."""
        return self.poor_coefficient if runner == "poor" else self.good_coefficient

    def most_height_m(self, runner: Runner) -> float:
        """The energy that its full force takes from this runner, as a height of fall in m."""
        return self.coefficient(runner) * sum(self.sections_m)
