"""A route as one wagon meets it: cut wherever a force on one of its axles changes."""

import math
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from railmath.hump.retarder import Timers
from railmath.hump.wagon import Runner, Wagon
from railmath.hump.yard import Yard

__all__ = ["Piece", "course"]

_LONGEST_PIECE_M = 5.0
_CHORD_ERROR_M = 2e-5
"""How far a chord may lie above or below the vertical curve that it replaces."""
_SHORTEST_PIECE_M = 1e-7


@dataclass(frozen=True, slots=True)
class Piece:
    """A stretch of the path of the wagon's centre, with the mean forces on all axles."""

    start_m: float
    end_m: float
    gradient_permille: float
    curve_permille: float
    gripped: tuple[tuple[int, int, int], ...]
    """Retarder, section and axle, by index, for each axle that is in a retarder."""


@lru_cache(maxsize=8)
def course(yard: Yard, runner: Runner) -> tuple[Piece, ...]:
    """From where the first axle is on the crest until the rear buffer has left the profile."""
    wagon = yard.wagon(runner)
    cuts = _cuts(yard, wagon)
    axles = np.array(wagon.axles_m)
    gradients = 1000 * np.diff(_centre_height_m(yard, wagon, cuts)) / np.diff(cuts)
    middles = (cuts[:-1] + cuts[1:])[:, None] / 2 + axles
    curves = np.zeros(len(middles))
    for curve in yard.curves:
        inside = (curve.position_m < middles) & (middles < curve.end_m)
        curves += yard.curve_permille(curve, wagon) * inside.mean(axis=1)
    gripped: list[list[tuple[int, int, int]]] = [[] for _ in middles]
    for index, retarder in enumerate(yard.retarders):
        for section, (start, end) in enumerate(retarder.spans_m):
            for piece, axle in np.argwhere((start < middles) & (middles < end)).tolist():
                gripped[piece].append((index, section, axle))
    columns = zip(pairwise(cuts.tolist()), gradients.tolist(), curves.tolist(), gripped, strict=True)
    return tuple(Piece(*span, gradient, curve, tuple(axles)) for span, gradient, curve, axles in columns)


def _centre_height_m(yard: Yard, wagon: Wagon, centres_m: NDArray[np.float64]) -> NDArray[np.float64]:
    heights: NDArray[np.float64] = yard.profile.height_m(centres_m[:, None] + np.array(wagon.axles_m)).mean(axis=1)
    return heights


def _cuts(yard: Yard, wagon: Wagon) -> NDArray[np.float64]:
    places = [
        *yard.profile.breaks_m,
        *(place for curve in yard.curves for place in (curve.position_m, curve.end_m)),
        *(place for retarder in yard.retarders for span in retarder.spans_m for place in span),
        *(r.control.contact_m for r in yard.retarders if isinstance(r.control, Timers)),
    ]
    first, last = yard.profile.crest_m - wagon.axles_m[0], yard.profile.end_m + wagon.length_m / 2
    corners = [first]
    for centre in sorted(place - axle for place in places for axle in wagon.axles_m):
        if corners[-1] + _SHORTEST_PIECE_M < centre < last - _SHORTEST_PIECE_M:
            corners.append(centre)
    cuts = [first]
    for start, end in pairwise([*corners, last]):
        low, middle, high = _centre_height_m(yard, wagon, np.linspace(start, end, 3))
        sag_m = abs(middle - (low + high) / 2)
        count = max(math.ceil((end - start) / _LONGEST_PIECE_M), math.ceil(math.sqrt(sag_m / _CHORD_ERROR_M)))
        cuts += np.linspace(start, end, count + 1)[1:].tolist()
    return np.array(cuts)
