"""The wagons for which a hump is designed, and the weather in which they run."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from railmath.errors import InputError, require_between
from railmath.formulas.leibbrand import reduced_gravity_ms2
from railmath.hump.bounds import require_count
from railmath.resistance import law

__all__ = ["GRAVITY_MS2", "LONGEST_WAGON_M", "RUNNERS", "Runner", "Wagon", "Weather"]

Runner: TypeAlias = Literal["poor", "good"]
RUNNERS: tuple[Runner, Runner] = ("poor", "good")

GRAVITY_MS2 = 9.81
"""Leibbrand's value."""
LONGEST_WAGON_M = 40.0


@dataclass(frozen=True)
class Wagon:
    """A rigid wagon whose axles share its weight equally and lie midway between the buffers.

    >>> empty_van = Wagon(mass_t=9, length_m=9, frontal_area_m2=7.7, drag_coefficient=1.4)
    >>> round(empty_van.air_permille, 3), round(empty_van.reduced_gravity_ms2, 2), empty_van.axles_m
    (0.075, 8.83, (2.25, -2.25))
    """

    mass_t: float
    """The mass of the wagon with its load, in t."""
    length_m: float
    """Its length over the buffers, in m."""
    frontal_area_m2: float
    """The area that it sets against the air, in m²."""
    drag_coefficient: float
    """The pure number by which Pirath's air resistance multiplies that area."""
    axle_spacings_m: tuple[float, ...] = (4.5,)
    """The distance from each axle to the next, in m; one value is the wheelbase of a two-axle wagon."""
    rotating_mass_t: float = 1.0
    """What its wheels add to the mass to be accelerated, in t."""

    def __post_init__(self) -> None:
        require_between("mass_t", self.mass_t, 1, 500)
        require_between("length_m", self.length_m, 2, LONGEST_WAGON_M)
        require_between("frontal_area_m2", self.frontal_area_m2, 0.001, 20)
        require_between("drag_coefficient", self.drag_coefficient, 0.001, 5)
        require_between("rotating_mass_t", self.rotating_mass_t, 0, self.mass_t)
        require_count("axle_spacings_m", len(self.axle_spacings_m), 1, 7)
        for spacing in self.axle_spacings_m:
            require_between("an axle spacing in m", spacing, 0.5, LONGEST_WAGON_M)
        if self.wheelbase_m >= self.length_m:
            raise InputError(f"the axles span {self.wheelbase_m:g} m of a wagon {self.length_m:g} m long; shorten it")

    @property
    def wheelbase_m(self) -> float:
        """The distance from the first axle to the last, in m."""
        return sum(self.axle_spacings_m)

    @cached_property
    def axles_m(self) -> tuple[float, ...]:
        """How far each axle runs ahead of the wagon's centre in m, first axle first; negative behind it."""
        return tuple(self.wheelbase_m / 2 - sum(self.axle_spacings_m[:n]) for n in range(len(self.axle_spacings_m) + 1))

    @cached_property
    def air_permille(self) -> float:
        """Pirath's air resistance at 1 m/s through the air, in ‰ of the weight; it grows with the square of that
        speed."""
        return float(law("pirath")(1.0, self.frontal_area_m2, self.mass_t, self.drag_coefficient))

    @property
    def reduced_gravity_ms2(self) -> float:
        """Gravity as the rotating wheels weaken it, g′ = g·G/(G + G_r), in m/s²."""
        return reduced_gravity_ms2(self.mass_t, self.rotating_mass_t, GRAVITY_MS2)


@dataclass(frozen=True)
class Weather:
    """A wind (a tail wind is negative), and the basic resistance of each runner at that temperature."""

    name: str
    """What rolls, margins and timers call it."""
    headwind_ms: float
    """The wind against the direction of rolling, in m/s; a tail wind is negative."""
    poor_permille: float
    """The poor runner's resistance of bearings and rolling, in ‰ of its weight."""
    good_permille: float
    """The good runner's resistance of bearings and rolling, in ‰ of its weight."""

    def __post_init__(self) -> None:
        require_between("headwind_ms", self.headwind_ms, -40, 40)
        require_between("poor_permille", self.poor_permille, 0, 50)
        require_between("good_permille", self.good_permille, 0, 50)

    def basic_permille(self, runner: Runner) -> float:
        """The resistance of bearings and rolling, in ‰ of this runner's weight."""
        return self.poor_permille if runner == "poor" else self.good_permille
