"""The moving element of a movement (Fahrvorgang): how long it runs, and when it has covered a distance."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from railmath.errors import InputError, require_between
from railmath.formulas import behr
from railmath.station.elements import check_seconds
from railmath.units import KMH_PER_MS

__all__ = ["Motion", "cruising_speed_kmh", "supplements_s", "uniform_motion"]

_RANGE = (1e-3, 1e6)


@dataclass(frozen=True)
class Motion:
    """A running time; with ``length_m`` and ``passing_s`` also the time at each distance from the start."""

    duration_s: float
    """The running time from start to end, in s."""
    length_m: float | None = None
    """The distance that is run, in m; None if only the time is known."""
    passing_s: Callable[[float], float] | None = None
    """Gives the time in s since the start for a distance in m; None if only the whole time is known."""

    def __post_init__(self) -> None:
        check_seconds(self.duration_s, "the running time")

    def time_at(self, distance_m: float) -> float:
        """Seconds from the start until ``distance_m`` has been covered."""
        if self.length_m is None or self.passing_s is None:
            raise InputError("a distance needs a run with a length; give the time in seconds, or describe the run")
        if not 0 <= distance_m <= self.length_m:
            raise InputError(f"{distance_m:g} m lies outside the run of {self.length_m:g} m; lengthen the run")
        return self.passing_s(distance_m)


def _check_positive(**values: float | None) -> None:
    for name, value in values.items():
        if value is not None:
            require_between(name, value, *_RANGE)


def _rates(acceleration_ms2: float | None, braking_ms2: float | None) -> tuple[float, float]:
    """No start or no stop is one that takes no time."""
    _check_positive(acceleration_ms2=acceleration_ms2, braking_ms2=braking_ms2)
    return acceleration_ms2 or math.inf, braking_ms2 or math.inf


def supplements_s(speed_kmh: float, acceleration_ms2: float, braking_ms2: float) -> tuple[float, float]:
    """The time in s lost by starting and by stopping at constant rates: v/2p and v/2b.

    >>> supplements_s(18, 0.25, 0.5)
    (10.0, 5.0)
    """
    _check_positive(speed_kmh=speed_kmh)
    acceleration, braking = _rates(acceleration_ms2, braking_ms2)
    speed = speed_kmh / KMH_PER_MS
    return behr.start_supplement(speed, acceleration), behr.brake_supplement(speed, braking)


def cruising_speed_kmh(
    length_m: float, time_s: float, acceleration_ms2: float | None = None, braking_ms2: float | None = None
) -> float:
    """The speed in km/h that covers ``length_m`` in ``time_s``: v = 2l/(T + √(T² − 4kl)) with k = 1/2p + 1/2b.

    Without ``acceleration_ms2`` the train enters at that speed; without ``braking_ms2`` it runs on.

    >>> round(cruising_speed_kmh(2000, 140, 0.5, 0.5), 6)
    72.0
    """
    _check_positive(length_m=length_m, time_s=time_s)
    rates = _rates(acceleration_ms2, braking_ms2)
    loss = behr.loss_factor(*rates)
    if time_s**2 < 4 * length_m * loss:
        shortest_s = behr.run_time(length_m, behr.top_speed(length_m, loss), *rates)
        raise InputError(
            f"{length_m:g} m take at least {shortest_s:.1f} s at these rates, not {time_s:g} s; allow more"
        )
    return behr.cruising_speed(length_m, loss, time_s) * KMH_PER_MS


def uniform_motion(
    length_m: float, speed_kmh: float, acceleration_ms2: float | None = None, braking_ms2: float | None = None
) -> Motion:
    """Start, cruise and stop at constant rates: Behr's time strip with its two supplements.

    Unlike the strip it is also right within the start and the stop, and on a run too short to reach the speed.

    >>> motion = uniform_motion(200, 18, 0.25, 0.5)
    >>> motion.duration_s, motion.time_at(100)
    (55.0, 30.0)
    """
    _check_positive(length_m=length_m, speed_kmh=speed_kmh)
    acceleration, braking = _rates(acceleration_ms2, braking_ms2)
    speed = speed_kmh / KMH_PER_MS
    if loss := behr.loss_factor(acceleration, braking):
        speed = min(speed, behr.top_speed(length_m, loss))
    start_s, stop_s = behr.start_supplement(speed, acceleration), behr.brake_supplement(speed, braking)
    duration_s = behr.run_time(length_m, speed, acceleration, braking)

    def passing_s(distance_m: float) -> float:
        # At a constant rate a change of speed takes as far as its supplement at full speed.
        if distance_m < speed * start_s:
            return behr.time_from_rest(distance_m, acceleration)
        if length_m - distance_m < speed * stop_s:
            return duration_s - behr.time_from_rest(length_m - distance_m, braking)
        return distance_m / speed + start_s

    return Motion(duration_s, length_m, passing_s)
