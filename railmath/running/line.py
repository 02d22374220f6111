"""A railway line as a row of sections, each with one gradient, one speed limit and one radius."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath import resistance
from railmath.errors import InputError, require_between

__all__ = ["Halt", "Line", "PointOfInterest"]

_FARTHEST_POST_M = 1e9
_COLUMNS = (
    "positions_m",
    "gradients_permille",
    "speed_limits_kmh",
    "radii_m",
    "tunnel_factors",
    "tunnel_areas_m2",
    "powered",
)
_SHARE_OF_TRAIN_AHEAD = {"front": 0.0, "middle": 0.5, "rear": 1.0}


@dataclass(frozen=True)
class Halt:
    """A stop with the head of the train at ``position_m``. The dwell counts in the running time."""

    position_m: float
    """The post at which the head of the train stops, in m."""
    dwell_s: float = 0.0
    """How long the train stands there, in s."""
    name: str = ""
    """What tables and figures call the place; it may be empty."""

    def __post_init__(self) -> None:
        require_between(f"the dwell in seconds at {self.position_m:.10g} m", self.dwell_s, 0, 1e9)


@dataclass(frozen=True)
class PointOfInterest:
    """A place whose passing time is wanted, for the front, the middle or the rear of the train."""

    position_m: float
    """The post of the place, in m."""
    name: str = ""
    """What tables and figures call the place; it may be empty."""
    measure: Literal["front", "middle", "rear"] = "front"
    """The part of the train whose passing counts: ``"front"``, ``"middle"`` or ``"rear"``."""

    def __post_init__(self) -> None:
        if self.measure not in _SHARE_OF_TRAIN_AHEAD:
            raise InputError(
                f"point at {self.position_m:.10g} m: measure is {self.measure!r}; give front, middle or rear"
            )

    def head_beyond_m(self, train_length_m: float) -> float:
        """How far the head has gone past the point when it counts as passed, in m."""
        return _SHARE_OF_TRAIN_AHEAD[self.measure] * train_length_m


@dataclass(frozen=True, init=False, eq=False)
class Line:
    """n sections between n + 1 positions, in the order in which the train meets them.

    Positions are the line's own kilometre posts, in metres; they may rise or fall. A gradient is positive uphill in the
    direction of travel. A single number serves for every section. A radius of 0 or infinity is straight track, and its
    sign is ignored. A section of no length (a repeated position) holds nowhere and is dropped.

    >>> line = Line([5000, 3000, 0], gradients_permille=[10, 0], speed_limits_kmh=80)
    >>> back = line.reversed()
    >>> back.positions_m.tolist(), back.gradients_permille.tolist()
    ([0.0, 3000.0, 5000.0], [0.0, -10.0])
    >>> line.between(4000, 2500).length_m
    1500.0
    """

    positions_m: NDArray[np.float64]
    """The n + 1 posts at which the sections begin and end, in m; they all rise or all fall."""
    gradients_permille: NDArray[np.float64]
    """The gradient of each section in ‰, positive uphill in the direction of travel."""
    speed_limits_kmh: NDArray[np.float64]
    """The speed limit of each section in km/h; infinite where there is none."""
    radii_m: NDArray[np.float64]
    """The radius of each section in m, always positive; infinite on straight track."""
    halts: tuple[Halt, ...]
    """Where the train stops, in the order of travel."""
    points: tuple[PointOfInterest, ...]
    """The places whose passing times are wanted, in the order of travel."""
    curve_law: str
    """The name of the law of curve resistance, from :mod:`railmath.resistance`."""
    wheelbase_m: float | None
    """The rigid wheelbase of the vehicles in m, which only Frank's curve laws need."""
    name: str
    """What reports and figures call it."""
    tunnel_factors: NDArray[np.float64]
    """What a tunnel multiplies the train's air resistance by, which is its term in V²; 1 in open air."""
    tunnel_areas_m2: NDArray[np.float64]
    """Cross sections in m², infinite in open air. They replace the factors for a train with ``tunnel_resistance``."""
    powered: NDArray[np.bool_]
    """False where the train has no tractive effort while its head is there."""
    whole: Line | None = field(repr=False)
    """The line from which :meth:`between` cut this part. It says what lies under the tail and beyond the end."""

    def __init__(
        self,
        positions_m: ArrayLike,
        gradients_permille: ArrayLike = 0.0,
        speed_limits_kmh: ArrayLike = math.inf,
        radii_m: ArrayLike = math.inf,
        halts: Iterable[Halt] = (),
        points: Iterable[PointOfInterest] = (),
        curve_law: str = "roeckl",
        wheelbase_m: float | None = None,
        name: str = "line",
        tunnel_factors: ArrayLike = 1.0,
        tunnel_areas_m2: ArrayLike = math.inf,
        powered: ArrayLike = True,
        whole: Line | None = None,
    ) -> None:
        positions = _checked_positions(positions_m)
        kept = np.diff(positions) != 0
        gradients = _per_section("gradients_permille", gradients_permille, kept)
        limits = _per_section("speed_limits_kmh", speed_limits_kmh, kept)
        radii = np.abs(_per_section("radii_m", radii_m, kept))
        factors = _per_section("tunnel_factors", tunnel_factors, kept)
        areas = _per_section("tunnel_areas_m2", tunnel_areas_m2, kept)
        has_power = _per_section("powered", powered, kept) != 0
        positions = np.append(positions[:-1][kept], positions[-1])
        _require_all(np.abs(gradients) <= 1000, positions, gradients, "gradient", "one from -1000 to 1000 ‰")
        _require_all(limits >= 0.01, positions, limits, "speed limit", "one above 0 km/h, or a halt")
        _require_all(radii >= 0, positions, radii, "radius", "one in metres, or 0 for straight track")
        radii[radii == 0] = areas[areas == 0] = math.inf
        _require_all((factors >= 1) & (factors <= 100), positions, factors, "tunnel factor", "one from 1 to 100")
        _require_all(areas >= 1, positions, areas, "tunnel's cross section", "one in m², or 0 for open air")
        for array in (positions, gradients, limits, radii, factors, areas, has_power):
            array.flags.writeable = False
        # The class is frozen; its fields are set once, here.
        vars(self).update(positions_m=positions, gradients_permille=gradients, speed_limits_kmh=limits, radii_m=radii)
        vars(self).update(curve_law=curve_law, wheelbase_m=wheelbase_m, name=name)
        vars(self).update(tunnel_factors=factors, tunnel_areas_m2=areas, powered=has_power)
        vars(self).update(whole=whole.reversed() if whole and whole.direction != self.direction else whole)
        vars(self).update(halts=self._in_order(halts, "halt"), points=self._in_order(points, "point of interest"))
        self.curve_resistances_permille()

    @property
    def start_m(self) -> float:
        """The post at which the line begins, in m."""
        return float(self.positions_m[0])

    @property
    def end_m(self) -> float:
        """The post at which the line ends, in m."""
        return float(self.positions_m[-1])

    @property
    def length_m(self) -> float:
        """The distance from start to end, in m."""
        return abs(self.end_m - self.start_m)

    @property
    def direction(self) -> int:
        """+1 if the posts rise along the way, -1 if they fall."""
        return 1 if self.end_m > self.start_m else -1

    @cached_property
    def has_tunnels(self) -> bool:
        """Whether any section lies in a tunnel."""
        return bool((self.tunnel_factors > 1).any() or np.isfinite(self.tunnel_areas_m2).any())

    @property
    def heights_m(self) -> NDArray[np.float64]:
        """The height at each of ``positions_m``, in m above the start."""
        return np.append(0.0, np.cumsum(np.abs(np.diff(self.positions_m)) * self.gradients_permille / 1000))

    def distance_at(self, position_m: ArrayLike) -> NDArray[np.float64]:
        """The distance from the start to these posts, in m."""
        return np.asarray((np.asarray(position_m, dtype=float) - self.start_m) * self.direction + 0.0)

    def position_at(self, distance_m: ArrayLike) -> NDArray[np.float64]:
        """The posts at these distances from the start, both in m."""
        return np.asarray(self.start_m + np.asarray(distance_m, dtype=float) * self.direction)

    def curve_resistances_permille(self) -> NDArray[np.float64]:
        """The curve resistance of each section in ‰ of the weight; see :meth:`curve_warning` for the law's range."""
        return self._curve_resistances_permille.copy()

    @cached_property
    def _curve_resistances_permille(self) -> NDArray[np.float64]:
        law = resistance.curve_law(self.curve_law, wheelbase_m=self.wheelbase_m)
        return np.asarray(law(self.radii_m, outside="ignore"), dtype=float)

    def curve_warning(self) -> str | None:
        """One line of text if a radius lies outside the range in which the curve law is valid."""
        law = resistance.curve_law(self.curve_law, wheelbase_m=self.wheelbase_m)
        return law.complaint(self.radii_m[np.isfinite(self.radii_m)])

    def reversed(self) -> Line:
        """The same line from its other end: the posts stay, and every rise becomes a fall."""
        columns = {name: getattr(self, name)[::-1] for name in _COLUMNS}
        return replace(self, **columns | {"gradients_permille": 0.0 - columns["gradients_permille"]})

    def between(self, from_m: float | None = None, to_m: float | None = None) -> Line:
        """The part from one post to another, reversed if they come in the other order; by default the line's ends.

        A run on it lasts from departure to arrival, so a halt at a new end is left out with its dwell. The part
        keeps its surroundings: the limits and gradients under the tail, and the limits and halts ahead.
        """
        first_m = self.start_m if from_m is None else from_m
        last_m = self.end_m if to_m is None else to_m
        for position_m in (first_m, last_m):
            self._require_on_line(position_m, "the end of the part")
        if first_m == last_m:
            raise InputError(f"the part starts and ends at {first_m:.10g} m; give two different positions")
        if (last_m - first_m) * self.direction < 0:
            return self.reversed().between(first_m, last_m)
        low_m, high_m = sorted((first_m, last_m))
        new_ends = {first_m, last_m} - {self.start_m, self.end_m}
        return replace(
            self,
            positions_m=np.clip(self.positions_m, low_m, high_m),
            halts=tuple(h for h in self.halts if low_m <= h.position_m <= high_m and h.position_m not in new_ends),
            points=tuple(point for point in self.points if low_m <= point.position_m <= high_m),
            whole=self.whole or self,
        )

    def track_behind(self, length_m: float) -> Line | None:
        """So much of the whole line before the start of this part, as far as there is any."""
        if (
            self.whole is None
            or not 0 < (known_m := float(self.whole.distance_at(self.start_m))) <= self.whole.length_m
        ):
            return None
        # A metre more, so that rounding cannot leave the tail off the track.
        from_m = self.whole.start_m if known_m <= length_m + 1 else float(self.position_at(-length_m - 1))
        return self.whole.between(from_m, self.start_m)

    def track_ahead(self) -> Line | None:
        """The rest of the whole line beyond the end of this part, if there is any."""
        if self.whole is None or not 0 <= self.whole.distance_at(self.end_m) < self.whole.length_m:
            return None
        return self.whole.between(self.end_m)

    def _require_on_line(self, position_m: float, what: str) -> None:
        if not min(self.start_m, self.end_m) <= position_m <= max(self.start_m, self.end_m):
            raise InputError(
                f"{what} at {position_m:.10g} m is off the line; "
                f"give a position from {self.start_m:.10g} to {self.end_m:.10g} m"
            )

    def _in_order(self, places: Iterable[Halt | PointOfInterest], what: str) -> tuple[Halt | PointOfInterest, ...]:
        ordered = tuple(sorted(places, key=lambda place: place.position_m * self.direction))
        for place in ordered:
            self._require_on_line(place.position_m, f"the {what}")
        return ordered


def _checked_positions(positions_m: ArrayLike) -> NDArray[np.float64]:
    positions = np.array(positions_m, dtype=float)
    if positions.ndim != 1 or not np.all(np.abs(positions) <= _FARTHEST_POST_M):
        raise InputError(f"a line's positions must be a list of numbers within ±{_FARTHEST_POST_M:g} m")
    steps = np.diff(positions)
    if not steps.any():
        raise InputError("the line has no length; give at least two different positions")
    backwards = steps * np.sign(steps[np.flatnonzero(steps)[0]]) < 0
    if backwards.any():
        before, after = positions[np.argmax(backwards) :][:2]
        raise InputError(f"position {after:.10g} m follows {before:.10g} m; positions must all rise or all fall")
    return positions


def _per_section(name: str, values: ArrayLike, kept: NDArray[np.bool_]) -> NDArray[np.float64]:
    array = np.asarray(values, dtype=float)
    if array.ndim and array.shape != kept.shape:
        raise InputError(f"{name} has {array.size} values for {kept.size} sections; give one fewer than positions")
    return np.broadcast_to(array, kept.shape)[kept]


def _require_all(
    sound: NDArray[np.bool_], positions: NDArray[np.float64], values: NDArray[np.float64], what: str, mend: str
) -> None:
    if not sound.all():
        index = np.argmin(sound)
        raise InputError(f"the {what} from {positions[index]:.10g} m is {values[index]:g}; give {mend}")
