"""The longitudinal profile: straight grades joined by vertical curves."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, require_between
from railmath.formulas.leibbrand import tangent_length_m
from railmath.hump.bounds import FARTHEST_M, require_count

__all__ = ["Grade", "Profile"]

_STEEPEST_PERMILLE = 150
_LONGEST_M = 3000
_OVERLAP_TOLERANCE_M = 1e-9


@dataclass(frozen=True)
class Grade:
    """A gradient (uphill positive) that holds from the point where it meets the one before."""

    from_m: float
    """Where it meets the gradient before it, in m along the route."""
    gradient_permille: float
    """The gradient in ‰, uphill positive: the ramp is negative."""
    radius_m: float = 0.0
    """The radius in m of the vertical curve that rounds off this point; 0 is a sharp break."""

    def __post_init__(self) -> None:
        require_between("from_m", self.from_m, -FARTHEST_M, FARTHEST_M)
        require_between("gradient_permille", self.gradient_permille, -_STEEPEST_PERMILLE, _STEEPEST_PERMILLE)
        require_between("radius_m", self.radius_m, 0, 100_000)


@dataclass(frozen=True)
class Profile:
    """Grades in running order. Beyond either end the nearest gradient is taken to continue.

    >>> profile = Profile((Grade(-40, 20), Grade(7, -80, radius_m=300)), end_m=50)
    >>> round(profile.crest_m, 6), float(profile.height_m(50).round(6))
    (-2.0, -3.2)
    """

    grades: tuple[Grade, ...]
    """The gradients, by rising position."""
    end_m: float
    """Where the last gradient ends, in m along the route. A roll is followed up to here."""

    def __post_init__(self) -> None:
        require_count("profile", len(self.grades), 1, 50)
        if self.grades[0].radius_m:
            raise InputError("profile[1] has a radius_m but no gradient before it to round off; remove it")
        starts = [*(grade.from_m for grade in self.grades), self.end_m]
        tangents = [*self._tangents_m, 0.0]
        for index, (here, there) in enumerate(pairwise(starts)):
            following = f"profile[{index + 2}]" if index + 1 < len(self.grades) else "end_m"
            if not there > here:
                raise InputError(f"{following} at {there:g} m does not lie beyond profile[{index + 1}] at {here:g} m")
            if (needed := tangents[index] + tangents[index + 1]) > there - here + _OVERLAP_TOLERANCE_M:
                raise InputError(
                    f"the vertical curves between profile[{index + 1}] and {following} need {needed:.2f} m "
                    f"but have {there - here:g} m; lengthen the grade or reduce radius_m"
                )
        require_between("the profile's length in m", self.end_m - self.start_m, 0, _LONGEST_M)
        if min(grade.gradient_permille for grade in self.grades) >= 0:
            raise InputError("the profile never falls; gradients are uphill positive, so write the ramp as negative")

    @property
    def start_m(self) -> float:
        """Where the first gradient begins, in m along the route."""
        return self.grades[0].from_m

    @cached_property
    def crest_m(self) -> float:
        """Where the descent that holds the steepest grade begins, in m along the route."""
        index = min(range(len(self.grades)), key=lambda n: self.grades[n].gradient_permille)
        while index > 0 and self.grades[index - 1].gradient_permille < 0:
            index -= 1
        if index == 0:
            return self.start_m
        grade, rise = self.grades[index], self.grades[index - 1].gradient_permille
        return grade.from_m - self._tangents_m[index] + grade.radius_m * rise / 1000

    @property
    def breaks_m(self) -> list[float]:
        """Where the gradient jumps, or begins or ceases to change, in m along the route."""
        pairs = zip(self.grades[1:], self._tangents_m[1:], strict=True)
        return sorted({grade.from_m + side * tangent for grade, tangent in pairs for side in (-1, 1)})

    def height_m(self, position_m: ArrayLike) -> NDArray[np.float64]:
        """The height of the rail above the crest, in m; negative down the ramp."""
        return self._level_m(position_m) - self._level_m(self.crest_m)

    @cached_property
    def _tangents_m(self) -> list[float]:
        joints = pairwise(self.grades)
        return [0.0, *(tangent_length_m(b.radius_m, a.gradient_permille, b.gradient_permille) for a, b in joints)]

    def _level_m(self, position_m: ArrayLike) -> NDArray[np.float64]:
        position = np.asarray(position_m, dtype=np.float64)
        level = self.grades[0].gradient_permille * (position - self.start_m)
        for (before, grade), tangent in zip(pairwise(self.grades), self._tangents_m[1:], strict=True):
            beyond = position - grade.from_m
            rounding = np.maximum(tangent - np.abs(beyond), 0) ** 2 / (4 * tangent) if tangent else 0.0
            level = level + (grade.gradient_permille - before.gradient_permille) * (np.maximum(beyond, 0) + rounding)
        return level / 1000
