"""Finding the entry at which a column of positions or speeds turns back."""

import numpy as np
from numpy.typing import ArrayLike

__all__ = ["first_turn"]


def first_turn(values: ArrayLike) -> int | None:
    """The index of the first value that steps against the prevailing direction; None if all rise or all fall.

    >>> first_turn([0, 900, 290, 3900]), first_turn([5, 3, 3, 0])
    (2, None)
    """
    steps = np.sign(np.diff(np.asarray(values, dtype=float)))
    against = np.flatnonzero(steps == (-1 if steps.sum() >= 0 else 1))
    return int(against[0]) + 1 if against.size else None
