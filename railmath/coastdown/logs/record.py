"""A log as it was recorded, and the way along the track that its coordinates give."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import ArrayLike

from railmath.arrays import finite_array
from railmath.coastdown.runs import Floats
from railmath.errors import InputError

__all__ = ["SpeedLog", "along_track", "binned", "running_integral"]

_EQUATOR_RADIUS_M, _ECCENTRICITY_SQUARED = 6_378_137.0, 6.69437999014e-3  # WGS 84
_CHORD_M = 50.0
_FASTEST_KMH = 1000.0


@dataclass(frozen=True, init=False, eq=False, repr=False)
class SpeedLog:
    """Speeds, positions along the track, or both, against time.

    Speeds are fitted where there are any, since a receiver measures them better than its positions give them.
    Positions fall when the vehicle runs back. ``direction`` (``"up"``, ``"down"`` or a name) holds for the whole log.
    """

    times_s: Floats
    """The time of each reading in s, rising."""
    speeds_kmh: Floats | None
    """The speed at each time in km/h, never negative; None if only positions were logged."""
    positions_m: Floats | None
    """The way along the track at each time, in m; None if only speeds were logged."""
    name: str
    """What reports and messages call it."""
    direction: str
    """``"up"`` (uphill), ``"down"`` or a name of your own; empty if it is not stated."""
    clock: datetime | None
    """The date and time at which ``times_s`` is 0."""
    on_posts: bool
    """Whether the positions are the line's own kilometre posts."""

    def __init__(
        self,
        times_s: ArrayLike,
        speeds_kmh: ArrayLike | None = None,
        positions_m: ArrayLike | None = None,
        name: str = "",
        direction: str = "",
        clock: datetime | None = None,
        on_posts: bool = False,
    ) -> None:
        times = finite_array("a log's times", times_s)
        speeds = None if speeds_kmh is None else finite_array("a log's speeds", speeds_kmh)
        positions = None if positions_m is None else finite_array("a log's positions", positions_m)
        given = [values for values in (speeds, positions) if values is not None]
        if not given or times.ndim != 1 or any(values.shape != times.shape for values in given):
            raise InputError("a log needs a list of times, and as many speeds or positions")
        if len(times) < 3 or (np.diff(times) <= 0).any():
            raise InputError(f"{name or 'a log'} needs at least three readings, each later than the one before")
        if speeds is not None and not 0 <= speeds.min() <= speeds.max() <= _FASTEST_KMH:
            raise InputError(f"a log's speeds must lie from 0 to {_FASTEST_KMH:g} km/h; check their unit")
        # The class is frozen; its fields are set once, here.
        vars(self).update(times_s=times, speeds_kmh=speeds, positions_m=positions, name=name)
        vars(self).update(direction=direction, clock=clock, on_posts=on_posts)

    def __repr__(self) -> str:
        return f"<log of {len(self.times_s)} readings over {np.ptp(self.times_s):.0f} s>"


def running_integral(values: Floats, times_s: Floats) -> Floats:
    """The integral from the first time to each, along the first axis, by trapezoids."""
    areas = ((values[1:] + values[:-1]).T * np.diff(times_s) / 2).T
    return np.concatenate([np.zeros_like(values[:1]), np.cumsum(areas, axis=0)])


def binned(values: Floats, times_s: Floats, width_s: float) -> Floats:
    """The mean of the rows in each span of time that has any."""
    # The edges lie between whole seconds, so that a clock's jitter moves no reading across them.
    _, starts, counts = np.unique((times_s - times_s[0] + 0.45) // width_s, return_index=True, return_counts=True)
    return np.asarray((np.add.reduceat(values, starts, axis=0).T / counts).T)


def along_track(latitudes_deg: Sequence[float] | Floats, longitudes_deg: Sequence[float] | Floats) -> Floats:
    """Metres along the track from the first fix: rising with the first movement, and falling on the way back.

    Each step counts only with its part along the track, whose heading comes from chords of 50 m. The sum of the
    steps' lengths would grow with every error to the side, and even at a standstill.

    >>> along_track([52.0, 52.001, 52.002, 52.001], [9.0] * 4).round().tolist()
    [0.0, 111.0, 223.0, 111.0]
    """
    latitudes, longitudes = np.radians(latitudes_deg), np.unwrap(np.radians(longitudes_deg))
    middle = (latitudes[1:] + latitudes[:-1]) / 2
    flattening = 1 - _ECCENTRICITY_SQUARED * np.sin(middle) ** 2
    east_m = np.diff(longitudes) * np.cos(middle) * _EQUATOR_RADIUS_M / flattening**0.5
    north_m = np.diff(latitudes) * _EQUATOR_RADIUS_M * (1 - _ECCENTRICITY_SQUARED) / flattening**1.5
    steps = east_m + 1j * north_m
    middles, headings = _headings(np.append(0, np.cumsum(steps)).tolist())
    heading = np.interp(np.arange(len(steps)) + 0.5, middles, headings)
    return np.append(0.0, np.cumsum((steps * np.exp(-1j * heading)).real))


def _headings(points: list[complex]) -> tuple[list[float], Floats]:
    """The index at the middle of each chord, and the track's angle there, which a reversal does not turn round."""
    # A lone wild fix must not end a chord, so each point gives way to the median of five.
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(points, 2, mode="edge"), 5)
    calm = (np.median(windows.real, axis=1) + 1j * np.median(windows.imag, axis=1)).tolist()
    middles, angles, anchor = [], [], 0
    for index, point in enumerate(calm):
        if abs(chord := point - calm[anchor]) >= _CHORD_M:
            middles.append((anchor + index) / 2)
            angles.append(np.angle(chord))
            anchor = index
    if not angles:
        return [0.0], np.angle([max(points, key=abs)])
    return middles, np.unwrap(angles, period=np.pi)
