"""The geometry of Klein's working chart: its extent, its curves of equal gradient and its isochrones."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import solve_ivp

from railmath.errors import InputError
from railmath.formulas import klein
from railmath.ideal.approximation import FitError, in_klein_terms
from railmath.ideal.arguments import Floats
from railmath.ideal.integrals import ideal_time
from railmath.ideal.scales import KleinTrain, Scales
from railmath.round_numbers import multiples, round_limit, round_step
from railmath.running import Train, klein_train

__all__ = ["Branch", "Curves", "WorkingChart"]

_HIS_HEAVIEST_LOAD_T = 1000.0
_HIS_SPREAD, _HIS_FIRST_G2 = 0.1, 1.5
_STEEPEST_FALL_PERMILLE = -10.0
_STEEPEST_CLIMB_PERMILLE = (25.0, 50.0)
_WIDEST_SPEED_RATIO = 100.0
_SETTLING_LENGTHS = 3.0
_SPREAD_SHARE = 0.25
_OVERRUN = 0.02
_POINTS_ON_A_CURVE = 400
_POINTS_ON_AN_ISOCHRONE = 300


class Branch(StrEnum):
    """The two halves of a chart: below and above the balancing speed."""

    ACCELERATING = "accelerating"
    """The train is slower than its balancing speed, and gains speed."""
    SLOWING = "slowing"
    """The train is faster than its balancing speed, and loses speed in spite of full effort."""


class Curves(NamedTuple):
    """Ideal speed, time and distance from the origin of a branch: a row for each gradient, in the order of time."""

    u: Floats
    """The ideal speed at each point, a pure number."""
    z: Floats
    """The ideal time since the origin, a pure number."""
    r: Floats
    """The ideal distance since the origin, a pure number, without the curve's offset."""


@dataclass(frozen=True, kw_only=True)
class WorkingChart:
    """What all of Klein's plates for one locomotive share. Make it with :meth:`of`.

    >>> chart = WorkingChart.of()
    >>> chart.u_min, chart.u_max, chart.spread, chart.g2_max
    (0.4, 1.5, 0.1, 1.5)
    """

    train: KleinTrain
    """The train in Klein's terms, with his law fitted to it if it has another."""
    fit_error: FitError | None
    """What that fit misses; None if the train follows Klein's laws as it is."""
    load_t: float
    """The reference load in t, for which the chart in real units is labelled."""
    heaviest_load_t: float
    """The greatest load that the chart and its nomograms serve, in t."""
    u_min: float
    """The lowest ideal speed u on the chart, a pure number. The accelerating curves begin there."""
    u_max: float
    """The highest ideal speed u on the chart, a pure number. The slowing curves begin there."""
    g2_min: float
    """The least ideal gradient g₂, a pure number. It stands for the steepest climb."""
    g2_max: float
    """The greatest ideal gradient g₂, a pure number. It stands for the steepest fall."""
    r_max: float
    """The greatest ideal distance r on the chart, a pure number."""
    spread: float
    """Each accelerating curve begins at r = spread·(g2_max − g₂)."""
    max_acceleration_ms2: float
    """The train's own limit on its acceleration, in m/s². Only the adhesion range heeds it."""
    is_his_example: bool = False
    """Whether this is the chart of Klein's own train, with the origins that he gives."""

    @classmethod
    def of(
        cls, train: Train | None = None, *, load_t: float | None = None, heaviest_load_t: float | None = None
    ) -> WorkingChart:
        """The chart of a train, by default Klein's, for loads from 0 to ``heaviest_load_t``.

        It covers the motor range at all these loads, and gradients from −10 ‰ to between 25 and 50 ‰ at ``load_t``.
        For his own train it has the origins that he gives.
        """
        train = train or klein_train()
        is_his = train.with_load(0) == klein_train().with_load(0)
        train = train.with_load(load_t)
        if heaviest_load_t is None:
            usual_t = round_limit(max(1.5 * train.load_t, train.traction_mass_t / 2, 1))
            heaviest_load_t = _HIS_HEAVIEST_LOAD_T if is_his and train.load_t <= _HIS_HEAVIEST_LOAD_T else usual_t
        if not (heaviest_load_t >= 1 and heaviest_load_t >= train.load_t):
            least_t = max(train.load_t, 1)
            raise InputError(f"the heaviest load is {heaviest_load_t:g} t; give at least {least_t:g} t")
        model, fit_error = in_klein_terms(train)
        scales, alpha = model.scales(train.load_t), model.alpha

        slowest = model.transition_kmh / model.scales(0).speed_kmh
        fastest = model.max_speed_kmh / model.scales(heaviest_load_t).speed_kmh
        if not fastest < _WIDEST_SPEED_RATIO * slowest:
            raise InputError(
                f"{model.name}: for loads up to {heaviest_load_t:g} t the ideal speeds range from {slowest:.3g} to "
                f"{fastest:.3g}, which no sheet can show; choose lighter loads"
            )
        step = round_step(min((fastest - slowest) / 20, slowest / 5))
        u_min, *_, u_max = multiples(slowest - 0.999 * step, fastest + 0.999 * step, step).tolist()

        stalling = -float(klein.acceleration(u_min, 0.0, alpha))
        steepest = np.clip(1.25 * scales.gradient_permille(stalling), *_STEEPEST_CLIMB_PERMILLE)
        g2_min, g2_max = scales.ideal_gradient([steepest, _STEEPEST_FALL_PERMILLE]).tolist()
        # The gap to a balancing speed u shrinks by the factor e in the distance u/|d(du/dz)/du|.
        typical = (u_min + 2 * u_max) / 3
        r_max = round_limit(_SETTLING_LENGTHS * typical / max(2 * typical - alpha * typical ** (alpha - 1), typical))
        spread = round_limit(_SPREAD_SHARE * r_max / (g2_max - max(g2_min, stalling if stalling < g2_max else g2_min)))
        chart = cls(
            train=model,
            fit_error=fit_error,
            load_t=train.load_t,
            heaviest_load_t=heaviest_load_t,
            u_min=u_min,
            u_max=u_max,
            g2_min=g2_min,
            g2_max=g2_max,
            r_max=r_max,
            spread=spread,
            max_acceleration_ms2=train.max_acceleration_ms2,
        )
        return replace(chart, spread=_HIS_SPREAD, g2_max=_HIS_FIRST_G2, is_his_example=True) if is_his else chart

    @property
    def scales(self) -> Scales:
        """The scales of the reference load."""
        return self.train.scales(self.load_t)

    def origin(self, branch: Branch) -> float:
        """The ideal speed at which the curves of a branch begin, with z = 0."""
        return self.u_min if branch is Branch.ACCELERATING else self.u_max

    def offset(self, branch: Branch, g2: ArrayLike) -> Any:
        """The ordinate r at which a curve begins. It draws the accelerating curves apart."""
        return (self.spread if branch is Branch.ACCELERATING else 0.0) * (self.g2_max - np.asarray(g2, dtype=float))

    def gradient_range(self, branch: Branch) -> tuple[float, float]:
        """The least and the greatest g₂ on a branch; the first exceeds the second if the branch is empty."""
        balanced = -float(klein.acceleration(self.origin(branch), 0.0, self.train.alpha))
        if branch is Branch.ACCELERATING:
            return max(self.g2_min, balanced), self.g2_max
        return self.g2_min, min(self.g2_max, balanced)

    def curves(self, branch: Branch, g2: ArrayLike) -> Curves:
        """The motion from the origin on these gradients, until it has left the chart. Offsets are not included."""
        gradients, alpha = np.atleast_1d(np.asarray(g2, dtype=float)), self.train.alpha
        if not gradients.size:
            return Curves(*np.empty((3, 0, _POINTS_ON_A_CURVE)))
        beyond = self.u_max * (1 + _OVERRUN) if branch is Branch.ACCELERATING else self.u_min * (1 - _OVERRUN)
        longest = (1 + _OVERRUN) * self.r_max / self.u_min
        duration = np.minimum(ideal_time(self.origin(branch), beyond, gradients, alpha), longest)

        # Stepping in time follows a curve up its asymptote, where the speed no longer tells the points apart.
        def rates(_: float, state: Floats) -> Floats:
            u = state[: gradients.size]
            return np.concatenate([duration * klein.acceleration(u, gradients, alpha), duration * u])

        shares = np.linspace(0, 1, _POINTS_ON_A_CURVE) ** 2
        start = np.repeat([self.origin(branch), 0.0], gradients.size)
        with np.errstate(invalid="ignore"):  # a trial step may overshoot to u < 0, and is then taken again
            solution = solve_ivp(rates, (0, 1), start, "DOP853", shares, rtol=1e-9, atol=1e-10 * self.u_min)
        u, r = np.split(np.asarray(solution.y, dtype=float), 2)
        return Curves(u, np.outer(duration, shares), r)

    def isochrones(self, branch: Branch, z: ArrayLike) -> tuple[Floats, Floats]:
        """u and r, offsets included, with a row for each ideal time; NaN where a curve has left the chart by then."""
        low, high = self.gradient_range(branch)
        gradients = np.linspace(low, high, _POINTS_ON_AN_ISOCHRONE if low < high else 0)
        curves, times = self.curves(branch, gradients), np.atleast_1d(np.asarray(z, dtype=float))
        u, r = np.empty((2, times.size, gradients.size))
        for column, (speeds, clock, distances) in enumerate(zip(*curves, strict=True)):
            u[:, column] = np.interp(times, clock, speeds, right=np.nan)
            r[:, column] = np.interp(times, clock, distances, right=np.nan)
        return u, r + self.offset(branch, gradients)
