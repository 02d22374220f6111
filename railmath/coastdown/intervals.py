"""95 % intervals that hold both for few readings and for runs that differ from one another."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtr, stdtrit

from railmath.coastdown.runs import Floats
from railmath.coastdown.scatter import Scatter
from railmath.markup import ShownAsTable

__all__ = ["Estimate", "Uncertainty"]

_UPPER_TAIL = 0.975
_NOTHING_LEFT = 1e-9


@dataclass(frozen=True)
class Estimate(ShownAsTable):
    """A fitted value with its standard error and 95 % interval, by Student's t."""

    _shown = ("value", "low", "high", "standard_error", "degrees_of_freedom")

    value: float
    """The best estimate, in the unit of whatever was fitted: N/kg for a resistance, ‰ for a gradient."""
    standard_error: float
    """The standard deviation of that estimate, in the same unit."""
    degrees_of_freedom: float
    """Those of the t distribution; the fewer, the wider the interval. They need not be a whole number."""

    @property
    def margin(self) -> float:
        """Half the width of the 95 % interval, in the unit of ``value``."""
        return float(stdtrit(self.degrees_of_freedom, _UPPER_TAIL)) * self.standard_error

    @property
    def low(self) -> float:
        """The lower end of the 95 % interval, in the unit of ``value``."""
        return self.value - self.margin

    @property
    def high(self) -> float:
        """The upper end of the 95 % interval, in the unit of ``value``."""
        return self.value + self.margin

    @property
    def p_value(self) -> float:
        """The chance of an estimate this far from 0, to either side, if the true value is 0."""
        if self.standard_error == 0:
            return float(self.value == 0)
        return 2 * float(stdtr(self.degrees_of_freedom, -abs(self.value) / self.standard_error))

    def covers(self, value: float) -> bool:
        """Whether the value lies in the interval."""
        return self.low <= value <= self.high

    def scaled(self, factor: float) -> "Estimate":
        """The same estimate in another unit."""
        return Estimate(self.value * factor, self.standard_error * abs(factor), self.degrees_of_freedom)


class Uncertainty:
    """The error of any linear combination of the parameters that all runs share.

    It is worked out twice, and the wider interval is given. The first way trusts the fitted model of the errors,
    which is all that a single run allows. The second takes every run as one observation, so that whatever a run's
    readings share counts in full, such as a late start: the sandwich estimator with Bell and McCaffrey's correction
    for few clusters (CR2), and Satterthwaite's degrees of freedom.
    """

    def __init__(self, scatter: Scatter, columns: Floats) -> None:
        """``columns`` has the Jacobian of the shared parameters and then the residuals."""
        white = scatter.whiten(columns)
        stack, jacobian, residuals_s = scatter.stack, white[:, :-1], white[:, -1]
        basis, self._triangle = np.linalg.qr(jacobian)
        self.degrees_of_freedom = stack.spare_readings - jacobian.shape[1]
        self.timing_error_s = math.sqrt(residuals_s @ residuals_s / self.degrees_of_freedom)
        self.run_scatter_ms2 = self.timing_error_s * math.sqrt(scatter.ratio)
        self._leverage = stack.total(basis[:, :, None] * basis[:, None, :])
        self._scores = stack.total(basis * residuals_s[:, None])
        shares, axes = np.linalg.eigh(self._leverage)
        # What one run settles alone leaves no residual, and so tells nothing about scatter.
        gains = np.where(1 - shares > _NOTHING_LEFT, np.maximum(1 - shares, _NOTHING_LEFT) ** -0.5, 0.0)
        self._correction = np.einsum("rij,rj,rkj->rik", axes, gains, axes)

    def estimate(self, parameters: Floats, combination: Floats) -> Estimate:
        """``combination @ parameters`` with its interval."""
        value = float(combination @ parameters)
        direction = np.linalg.solve(self._triangle.T, combination)
        by_reading = Estimate(value, self.timing_error_s * math.hypot(*direction), self.degrees_of_freedom)
        corrected = self._correction @ direction
        levered = np.einsum("rij,rj->ri", self._leverage, corrected)
        spread = np.diag((corrected * levered).sum(axis=1)) - levered @ levered.T
        if np.trace(spread) <= _NOTHING_LEFT * (direction @ direction):
            return by_reading
        error = float(np.linalg.norm((corrected * self._scores).sum(axis=1)))
        by_run = Estimate(value, error, float(np.trace(spread) ** 2 / (spread**2).sum()))
        return max(by_reading, by_run, key=lambda estimate: estimate.margin)
