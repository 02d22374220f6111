"""Where a coasting vehicle is at a given time, and when it passes a given mark."""

from dataclasses import dataclass

import numpy as np

from railmath.coastdown.runs import Floats
from railmath.formulas import hartmann

__all__ = ["Coasting"]

_SERIES_BELOW = 0.1
_NEWTON_STEPS = 40
_NEWTON_SETTLED = 1e-7  # the step that is this small leaves an error of its square


@dataclass(frozen=True)
class Coasting:
    """Motion under dv/dt = −d₀ − k·(v − v₀); entry speed and deceleration may differ from element to element."""

    entry_ms: Floats | float
    deceleration_ms2: Floats | float
    slope_per_s: float

    def state(self, time_s: Floats) -> tuple[Floats, Floats]:
        """Distance in m and speed in m/s."""
        formula = hartmann.motion_series if self._needs_series(time_s) else hartmann.motion
        return formula(time_s, self.entry_ms, self.deceleration_ms2, self.slope_per_s)

    def deceleration(self, speed_ms: Floats) -> Floats:
        """The deceleration in m/s² once the speed has become ``speed_ms``."""
        return self.deceleration_ms2 + self.slope_per_s * (speed_ms - self.entry_ms)

    def passing_times(self, distance_m: Floats) -> Floats | None:
        """When each distance is reached; None if the vehicle stops short of one."""
        with np.errstate(all="ignore"):
            # The curvature of x(t) keeps its sign, so Newton's method closes in from one side.
            time_s = distance_m / self.entry_ms
            for _ in range(_NEWTON_STEPS):
                reached_m, speed_ms = self.state(time_s)
                if not (speed_ms > 0).all():
                    return None
                step_s = (distance_m - reached_m) / speed_ms
                time_s = time_s + step_s
                if np.abs(step_s).max() <= _NEWTON_SETTLED * time_s.max():
                    return time_s
        return None

    def time_sensitivity(self, time_s: Floats) -> tuple[Floats, ...]:
        """How the passing times change with entry speed, entry deceleration and slope."""
        formula = hartmann.sensitivity_series if self._needs_series(time_s) else hartmann.sensitivity
        _, speed_ms = self.state(time_s)
        return tuple(
            -change / speed_ms for change in formula(time_s, self.entry_ms, self.deceleration_ms2, self.slope_per_s)
        )

    def _needs_series(self, time_s: Floats) -> bool:
        return bool(abs(self.slope_per_s) * time_s.max() < _SERIES_BELOW)
