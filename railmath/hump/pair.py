"""Two wagons that cross the crest buffer to buffer, and the gap between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import CubicHermiteSpline

from railmath.hump.roll import Roll

__all__ = ["CatchUp", "Pair"]

_CONTACT_M = -1e-4
"""The wagons start in contact, so a catch-up has to be told from rounding noise."""
_CLOCK_DECIMALS = 5


@dataclass(frozen=True)
class CatchUp:
    """Where the follower's front buffer meets the leader's rear one."""

    position_m: float
    closing_ms: float


@dataclass(frozen=True, eq=False)
class Pair:
    """Times are the leader's."""

    leader: Roll
    follower: Roll
    humping_ms: float

    @property
    def delay_s(self) -> float:
        """Leibbrand's T₀: the time between the two centres at the crest."""
        return self._contact_distance_m / self.humping_ms

    def clear_time_s(self, start_m: float, end_m: float) -> float:
        """For how long a stretch is free between the leader's last axle and the follower's first."""
        enters_s = self.delay_s + self.follower.time_s(start_m - self.follower.wagon.axles_m[0])
        leaves_s = self.leader.time_s(end_m - self.leader.wagon.axles_m[-1])
        return enters_s if np.isinf(enters_s) else enters_s - leaves_s

    @cached_property
    def catch_up(self) -> CatchUp | None:
        """The first contact after the wagons have parted, while the leader is on the profile."""
        contacts = self._gap.solve(_CONTACT_M, extrapolate=False)
        if not len(contacts):
            return None
        time = np.array([contacts[0]])
        return CatchUp(float(self._rear_m(time)[0]), -float(self._gap(time, 1)[0]))

    def gap_line(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The *Pufferabstandslinie*: places of the leader's rear buffer and the gaps there, up to a catch-up."""
        contacts = self._gap.solve(_CONTACT_M, extrapolate=False)
        times = np.linspace(self._gap.x[0], contacts[0] if len(contacts) else self._gap.x[-1], 1500)
        return self._rear_m(times), np.maximum(self._gap(times), 0.0)

    def gap_m(self, rear_m: float) -> float:
        """The gap when the leader's rear buffer is at this place; negative if the two would have met before."""
        time = np.array([self.leader.time_s(rear_m + self.leader.wagon.length_m / 2)])
        return rear_m - float(_states(self.follower, time - self.delay_s)[0][0]) - self.follower.wagon.length_m / 2

    @property
    def _contact_distance_m(self) -> float:
        return (self.leader.wagon.length_m + self.follower.wagon.length_m) / 2

    def _rear_m(self, times: NDArray[np.float64]) -> NDArray[np.float64]:
        centres: NDArray[np.float64] = _states(self.leader, times)[0]
        return centres - self.leader.wagon.length_m / 2

    @cached_property
    def _gap(self) -> CubicHermiteSpline:
        ahead, behind = self.leader.nodes[0], self.follower.nodes[0] + self.delay_s
        # A wagon that has stopped stays in the way; one that has left the profile ends the story.
        last = min(
            (times[-1] for times, roll in ((ahead, self.leader), (behind, self.follower)) if roll.stop_m is None),
            default=max(ahead[-1], behind[-1]),
        )
        times = np.unique(np.clip(np.concatenate([ahead, behind]), ahead[1], last).round(_CLOCK_DECIMALS))
        gap, opening = _states(self.leader, times) - _states(self.follower, times - self.delay_s)
        return CubicHermiteSpline(times, gap - self._contact_distance_m, opening)


def _states(roll: Roll, times: NDArray[np.float64]) -> NDArray[np.float64]:
    """Positions and speeds. Legs are at most 5 m long, and a cubic through their ends is good to a millimetre."""
    path = CubicHermiteSpline(*roll.nodes)
    known = times if roll.stop_m is None else np.minimum(times, roll.nodes[0, -1])
    return np.array([path(known), path(known, 1)])
