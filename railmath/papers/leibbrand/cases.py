"""The worked retarder cases, replayed from the timers alone.

Leibbrand works each case in stages whose lengths he finds by trial. Here the stages follow from the rule itself: an
axle is braked while it is in a half whose timer, started by that axle at the contact, still runs.
"""

import math
from dataclasses import dataclass

from railmath.audit import Ledger
from railmath.formulas.leibbrand import braked_speed_ms, retarder_loss_m2s2
from railmath.papers.leibbrand.resistances import resistance_inputs, total_permille

__all__ = ["CASES", "Case", "Passage", "replay"]

_NOISE = 1e-9


@dataclass(frozen=True)
class Case:
    """Which wagon, in which weather."""

    number: int
    runner: str
    weather: str
    wheelbase_m: float
    entry: str
    """The id of its entry speed."""

    @property
    def inputs(self) -> tuple[str, ...]:
        """The ids of the arguments of ``passage``."""
        clocks = (f"c{self.number}.clock.{axle}" for axle in (1, 2))
        timers = (f"timer.{self.weather}.{half}" for half in (1, 2))
        return (self.entry, *clocks, *timers, "half", *self.forces)

    @property
    def forces(self) -> tuple[str, ...]:
        """The ids of coefficient, reduced gravity, fall and the three parts of the resistance."""
        gravity = "g.9" if self.runner == "S" else "g.31"
        return (f"{self.runner}.brake", gravity, "III.fall", *resistance_inputs(self.runner, self.weather))

    def law(self, speed_ms: float, *forces: float) -> tuple[float, float, float, float]:
        """The last four arguments of the retarder formulas. Like him, we hold w constant, at its value on entry."""
        coefficient, gravity, fall, basic, air, wind = forces
        return coefficient, -fall, total_permille(self.weather, speed_ms, basic, air, wind), gravity

    def passage(self, *values: float) -> "Passage":
        """Follow the wagon from its first axle's entry to its second axle's exit."""
        speed, first_s, second_s, *timers, half = values[:6]
        law = self.law(speed, *values[6:])
        clocks: list[float] = [first_s]
        points = [(0.0, speed, 0)]
        position = 0.0
        while position < self.wheelbase_m + 2 * half - _NOISE:
            if len(clocks) == 1 and position > self.wheelbase_m - _NOISE:
                clocks.append(second_s)
            halves = [math.floor((position - axle * self.wheelbase_m + _NOISE) / half) for axle in range(len(clocks))]
            left = [timers[h] - clock for h, clock in zip(halves, clocks, strict=True) if h < 2]
            running = [seconds for seconds in left if seconds > _NOISE]
            share = len(running) / 2
            way = half * (math.floor((position + _NOISE) / half) + 1) - position
            end = math.sqrt(speed**2 - retarder_loss_m2s2(way, share, *law))
            seconds = min([2 * way / (speed + end), *running])
            end = braked_speed_ms(speed, seconds, share, *law)
            position, speed = position + (speed + end) / 2 * seconds, end
            clocks = [clock + seconds for clock in clocks]
            points.append((position, speed, len(running)))
        return Passage(tuple(points), clocks[1])


@dataclass(frozen=True)
class Passage:
    """A wagon's way through the retarder."""

    points: tuple[tuple[float, float, int], ...]
    """Distance run, speed there, and how many axles were braked on the way to it."""
    exit_s: float
    """On the second axle's clock."""

    @property
    def exit_ms(self) -> float:
        return self.points[-1][1]


CASES = (
    Case(2, "B", "worst", 3.5, "c2.entry"),
    Case(3, "S", "best", 3.5, "c3.entry"),
    Case(4, "B", "best", 3.5, "c4.entry"),
    Case(5, "B", "best", 7.0, "c4.entry"),
)
"""Case 1 is not braked. Every wheelbase is a multiple of a half's length, so both axles change halves together."""


def replay(ledger: Ledger, case: Case) -> Passage:
    """The passage from the checked inputs."""
    return case.passage(*(ledger.computed(id) for id in case.inputs))
