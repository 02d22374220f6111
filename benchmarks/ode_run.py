"""The same run with SciPy's ``solve_ivp``, on the line as the solver prepares it."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable

from scipy.integrate import solve_ivp

from railmath.running import Line, Train
from railmath.running.course import prepare
from railmath.running.pieces import acceleration, monotonic_pieces

__all__ = ["integrated_time_s"]

_TOUCHING_MS = 1e-9


def integrated_time_s(train: Train, line: Line, tolerance: float) -> float:
    """The running time by RK45 in time, with events at section ends, limits and braking curves."""
    course = prepare(train, line, 0.0, 0.0)
    pieces = monotonic_pieces(course.bands, course.powers, train.load_t, train.inertia_kg)
    starts, braking = [piece.low for piece in pieces], train.braking_ms2

    def on_level(speed: float) -> float:
        speed = max(speed, 0.0)
        return acceleration(pieces[bisect_right(starts, speed) - 1].law, course.powers, speed)

    time = speed = 0.0
    for left, climbing, limit, exit_speed, dwell in course.sections:

        def law(speed: float, climbing: float = climbing) -> float:
            return min(on_level(speed) - climbing, train.max_acceleration_ms2)

        curve = math.sqrt(exit_speed**2 + 2 * braking * left)
        if left > 0 and speed < curve - _TOUCHING_MS and (speed < limit - _TOUCHING_MS or law(speed) < 0):
            duration, left, speed = _under_power(law, speed, left, limit, exit_speed, braking, tolerance)
            time += duration
        if left > 0:
            braking_m = min(max((speed**2 - exit_speed**2) / (2 * braking), 0.0), left)
            time += (left - braking_m) / speed + 2 * braking_m / (speed + exit_speed)
        time, speed = time + dwell, min(speed, exit_speed)
    return time


def _under_power(
    law: Callable[[float], float],
    speed: float,
    left: float,
    limit: float,
    exit_speed: float,
    braking: float,
    tolerance: float,
) -> tuple[float, float, float]:
    """The time to the first event, what is then left of the section, and the speed."""
    events = [
        lambda _, y: y[0] - left,
        lambda _, y: y[1] - limit,
        lambda _, y: y[1] ** 2 - exit_speed**2 - 2 * braking * (left - y[0]),
        lambda _, y: -y[1],
    ]
    for event in events:
        event.terminal, event.direction = True, 1
    solution = solve_ivp(
        lambda _, y: (abs(y[1]), law(y[1])), (0, 1e6), (0, speed), events=events, rtol=tolerance, atol=tolerance
    )
    if solution.status != 1 or solution.t_events[3].size:
        return math.inf, 0.0, 0.0
    return solution.t[-1], 0.0 if solution.t_events[0].size else left - solution.y[0, -1], solution.y[1, -1]
