"""Where the steps of speed begin and end."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, require_between
from railmath.running import Train
from railmath.units import KMH_PER_MS

__all__ = ["FASTEST_KMH", "SAME_SPEED_KMH", "kinks_kmh", "speed_grid"]

FASTEST_KMH = 2000.0
SAME_SPEED_KMH = 1e-9
"""Speeds closer than this differ by rounding only."""

_MOST_STEPS = 100_000
_SAMPLES = 1001
_HALVINGS = 50


def speed_grid(from_kmh: float, to_kmh: float, step_kmh: float, also_kmh: ArrayLike = ()) -> NDArray[np.float64]:
    """The two speeds, and in order between them each multiple of the step and each speed of ``also_kmh``.

    >>> speed_grid(44, 15, 10, also_kmh=[25, 90]).tolist()
    [44.0, 40.0, 30.0, 25.0, 20.0, 15.0]
    """
    require_between("from_kmh", from_kmh, 0, FASTEST_KMH)
    require_between("to_kmh", to_kmh, 0, FASTEST_KMH)
    low, high = sorted((from_kmh, to_kmh))
    if high - low < 1e-3:
        raise InputError(f"the steps start and end at {low:g} km/h; give two different speeds")
    require_between("step_kmh", step_kmh, (high - low) / _MOST_STEPS, FASTEST_KMH)
    multiples = step_kmh * np.arange(math.ceil(low / step_kmh), math.floor(high / step_kmh) + 1)
    inner = np.sort(np.append(multiples, also_kmh)).astype(float)
    inner = inner[(inner > low) & (inner < high - SAME_SPEED_KMH)]
    speeds = np.concatenate([[low], inner[np.diff(inner, prepend=low) > SAME_SPEED_KMH], [high]])
    return speeds if to_kmh > from_kmh else speeds[::-1]


def kinks_kmh(train: Train, gradient_permille: float, from_kmh: float, to_kmh: float) -> NDArray[np.float64]:
    """The speeds between the two at which the train's acceleration changes its formula."""
    ends = speed_grid(from_kmh, to_kmh, FASTEST_KMH)
    samples = np.linspace(ends.min(), ends.max(), _SAMPLES)

    def is_eased(speeds_kmh: NDArray[np.float64]) -> NDArray[np.bool_]:
        return train.acceleration_ms2(speeds_kmh, gradient_permille) >= train.max_acceleration_ms2

    changes = np.flatnonzero(np.diff(is_eased(samples)))
    below, above = samples[changes], samples[changes + 1]
    for _ in range(_HALVINGS if changes.size else 0):
        middle = (below + above) / 2
        is_below = is_eased(middle) == is_eased(below)
        below, above = np.where(is_below, middle, below), np.where(is_below, above, middle)
    pieces = [piece.from_ms * KMH_PER_MS for piece in train.traction.pieces()]
    return speed_grid(from_kmh, to_kmh, FASTEST_KMH, [*pieces, train.mean_resistance_below_kmh, *above])[1:-1]
