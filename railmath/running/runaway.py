"""The negative result of a train whose brakes are too weak for the line."""

from __future__ import annotations

from railmath.errors import NegativeResult
from railmath.running.stretches import Stretches

__all__ = ["Runaway"]


class Runaway(NegativeResult):
    """The brakes cannot hold the train on a fall, or cannot stop it. There is no run, since it must not set out."""

    def __init__(self, message: str, position_m: float) -> None:
        super().__init__(message, position_m)
        self.position_m = position_m
        """The post in m at which the head of the train is when the brakes first fall short."""

    def __str__(self) -> str:
        return str(self.args[0])

    @classmethod
    def at(cls, stretches: Stretches, distance_m: float, deed: str, cause: str, behind: bool = False) -> Runaway:
        """The failure at a distance from the start; ``behind`` names the track before that place, not after it."""
        position_m, track = float(stretches.line.position_at(distance_m)), stretches.describe(distance_m, behind=behind)
        load = f"with a load of {stretches.train.load_t:g} t " if stretches.train.load_t else ""
        return cls(f"{load}the train {deed} {position_m:.1f} m, on {track}: {cause}", position_m)
