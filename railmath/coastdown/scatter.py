"""How much the runs differ in resistance, as a random effect of each run.

Ignoring it would do more than narrow the intervals. A run that meets more resistance is also the slower for it, and
plain least squares reads that as a law that falls less with speed than the true one.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from railmath.coastdown.runs import Floats
from railmath.coastdown.stack import Stack

__all__ = ["Scatter", "likeliest_ratio"]

# Variance between runs, as a multiple of that with which the timing errors blur one run's resistance.
_MULTIPLES = np.append(0, np.logspace(-1.5, 8, 115))
_TIE = 1e-6


@dataclass(frozen=True, eq=False)
class Scatter:
    """Errors with the covariance σ²·(I + ratio·z·zᵀ) within a run, z being the effect of its resistance."""

    stack: Stack
    effect: Floats
    ratio: float
    """Variance of the runs' deceleration over that of a reading."""

    @cached_property
    def _squares(self) -> Floats:
        return self.stack.total(self.effect**2)[:, None]

    def departures(self, residuals_s: Floats) -> Floats:
        """The best guess of each run's extra deceleration."""
        return self.stack.total(self.effect * residuals_s) * self.ratio / (1 + self.ratio * self._squares[:, 0])

    def whiten(self, columns: Floats) -> Floats:
        """The columns, scaled so that errors become independent and equally large."""
        along = self.stack.total(self.effect[:, None] * columns) / self._squares
        shrunk = along * (1 - (1 + self.ratio * self._squares) ** -0.5)
        return np.asarray(columns - self.effect[:, None] * shrunk[self.stack.owner])


def likeliest_ratio(stack: Stack, columns: Floats) -> float:
    """Restricted maximum likelihood. ``columns`` is the Jacobian, the level first, followed by the residuals."""
    effect, unknowns = columns[:, :1], columns.shape[1] - 1
    squares = stack.total(effect**2)[:, 0]
    along = stack.total(effect * columns) / squares[:, None]
    within = columns - effect * along[stack.owner]
    ratios = _MULTIPLES / squares.mean()
    inflation = 1 + ratios[:, None] * squares
    moments = within.T @ within + np.einsum("gr,ri,rj->gij", squares / inflation, along, along)
    of_law, of_all = np.linalg.slogdet(moments[:, :-1, :-1])[1], np.linalg.slogdet(moments)[1]
    if not np.isfinite([of_law, of_all]).all():
        return 0.0  # the fit is perfect
    deviance = (stack.spare_readings - unknowns) * (of_all - of_law) + np.log(inflation).sum(axis=1) + of_law
    return float(ratios[np.argmax(deviance <= deviance.min() + _TIE)])
