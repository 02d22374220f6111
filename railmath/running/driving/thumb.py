"""What the least work is measured against: the two rules of thumb for spending a margin."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from railmath.errors import NegativeResult
from railmath.markup import ShownAsTable
from railmath.running.driving.pacing import TOLERANCE_S, find_setting
from railmath.running.driving.planner import run_over, with_top_speed
from railmath.running.driving.result import Drive, needed_force_n, net_work_kwh
from railmath.running.taylor.arcs import fastest_arcs
from railmath.running.trajectory import Trajectory
from railmath.units import J_PER_KWH, KMH_PER_MS

__all__ = ["RuleOfThumb", "rules_of_thumb"]


@dataclass(frozen=True)
class RuleOfThumb(ShownAsTable):
    """A simpler way to take the same time from end to end. It heeds no window on the way."""

    _shown = ("rule", "top_speed_kmh", "work_kwh", "waste_kwh", "remark")

    rule: str
    """Which rule this is: ``"all speeds scaled"`` or ``"a lower top speed"``."""
    top_speed_kmh: float | None
    """The highest speed under the rule, in km/h; None if the rule cannot take that time."""
    work_kwh: float | None
    """The work at the wheel less what is regenerated, in kWh; None if the rule cannot take that time."""
    waste_kwh: float | None
    """What it needs beyond the least work, in kWh."""
    remark: str = ""
    """Why the rule fails, or where it asks too much of the train; empty if it works."""


def rules_of_thumb(drive: Drive) -> tuple[RuleOfThumb, RuleOfThumb]:
    """All speeds of the fastest run scaled down alike, and the fastest run under a lower top speed."""
    return _scaled(drive), _capped(drive)


def _scaled(drive: Drive) -> RuleOfThumb:
    rule, fastest = "all speeds scaled", drive.fastest
    if fastest.phases and fastest.at_times(0).speed_kmh > 0:
        return RuleOfThumb(rule, None, None, None, "the entry speed cannot be scaled")
    scale = 1 / (1 + drive.margin_s / (fastest.running_time_s - fastest.dwell_s))
    train, states, stretches = fastest.train, fastest.quadrature()[1], fastest._arcs.stretches
    has_power = stretches.powered[
        np.searchsorted(stretches.distances_m[1:-1], fastest.line.distance_at(states.position_m))
    ]
    lacking_n = needed_force_n(fastest, states, scale) - has_power * train.traction.force_n(scale * states.speed_kmh)
    remark = ""
    if lacking_n.max() > 1e-6 * train.inertia_kg:
        remark = f"needs more effort than the train has, at {states.position_m[lacking_n.argmax()]:.0f} m"
    work_kwh = net_work_kwh(fastest, drive.regeneration, scale)
    return RuleOfThumb(
        rule,
        scale * fastest.top_speed_kmh,
        work_kwh,
        _waste_kwh(drive, work_kwh, scale * fastest._arcs.speeds_ms[-1]),
        remark,
    )


def _capped(drive: Drive) -> RuleOfThumb:
    rule, fastest = "a lower top speed", drive.fastest
    stretches, speeds_ms = fastest._arcs.stretches, fastest._arcs.speeds_ms
    entry_kmh, exit_kmh = (float(speed) * KMH_PER_MS for speed in speeds_ms[[0, -1]])
    tried: dict[float, Trajectory] = {}

    def time_s(top_speed: float) -> float:
        try:
            capped = with_top_speed(stretches, 0.0, fastest.distance_m, top_speed, float(speeds_ms[0]))
            tried[top_speed] = arcs = fastest_arcs(capped, entry_kmh, exit_kmh)
        except NegativeResult:
            return math.inf
        return math.inf if arcs.has_stalled else float(arcs.times_s[-1])

    highest, target_s = float(speeds_ms.max()), drive.running_time_s
    guess = highest * (fastest.running_time_s / target_s) ** 2
    _, top_speed = find_setting(
        time_s, target_s, fastest.running_time_s, guess, 0.1 * fastest.distance_m / target_s, highest
    )
    if top_speed not in tried or abs(tried[top_speed].times_s[-1] - target_s) > 10 * TOLERANCE_S:
        return RuleOfThumb(rule, None, None, None, "a top speed that low leaves too little for a climb")
    work_kwh = net_work_kwh(run_over(tried[top_speed], stretches), drive.regeneration)
    return RuleOfThumb(
        rule, top_speed * KMH_PER_MS, work_kwh, _waste_kwh(drive, work_kwh, tried[top_speed].speeds_ms[-1])
    )


def _waste_kwh(drive: Drive, work_kwh: float, exit_speed_ms: float) -> float:
    """The energy at the end counts as if it were regenerated, as it does in the search."""
    lacking_j = 0.5 * drive.run.train.inertia_kg * (drive.run._arcs.speeds_ms[-1] ** 2 - exit_speed_ms**2)
    return float(work_kwh - drive.work_kwh + drive.regeneration * lacking_j / J_PER_KWH)
