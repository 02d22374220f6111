"""The start of an express in Kother's table 1."""

from railmath.stepwise.table import SpeedSteps

__all__ = ["kother_start"]


def kother_start() -> SpeedSteps:
    """A class 01 locomotive with 400 t, from rest to 120 km/h on the level, from the gradients that he lists."""
    surplus_permille = (17.5, 16.7, 15.8, 15.0, 14.2, 12.4, 9.8, 7.7, 5.8, 4.25, 2.80, 1.55)
    return SpeedSteps(range(0, 121, 10), surplus_permille, allowance=0.06, gravity_ms2=9.81, name="Class 01 with 400 t")
