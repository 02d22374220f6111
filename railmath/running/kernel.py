"""The fastest run over a prepared line: full effort wherever the limits and the braking curves allow it.

Each pass of the inner loop ends at an event: the end of the section, a braking curve, or a speed at which the law
changes. A section has finitely many, so every run ends. Plain floats in SI units, and only what numba can compile.
On the common path, comparisons stand in for `min` and `max`, whose calls would cost a tenth of a run.
"""

import math
from collections.abc import Callable, Sequence

from railmath.formulas.running import braking_distance, uniform_time
from railmath.running.panels import advance_on_panel, clear_reach
from railmath.running.parabola import NEGLIGIBLE, advance_on_parabola, parabola
from railmath.running.pieces import Band, Piece, Powers, acceleration, monotonic_pieces, speed_where, taylor

__all__ = [
    "ACCELERATE",
    "ARC_FIELDS",
    "BRAKE",
    "DWELL",
    "HOLD",
    "IN_CLOSED_FORM",
    "SLOW",
    "Constants",
    "Section",
    "drive",
    "running_time",
]

Section = tuple[float, float, float, float, float]
"""Length, deceleration by gradient and curve, speed limit, highest speed at its end, and the dwell there."""
Constants = tuple[float, float, float, float, float]
"""Mass without load in t, inertia in kg per t, entry speed, braking rate and greatest acceleration."""

ARC_FIELDS = ("kind", "section", "left", "time", "speed", "end_speed", "p0", "p1", "p2", "piece")
"""What is recorded at the start of each move; ``left`` is the distance to the end of the section."""
ACCELERATE, HOLD, SLOW, BRAKE, DWELL = range(5)
IN_CLOSED_FORM = -1
"""In place of the piece's number, where p0, p1 and p2 describe the move."""

# An acceleration that is nothing but rounding.
_NIL = 1e-15
# Less than a metre a day. A train that cannot keep up this speed has stalled, though in theory it creeps on for ever.
_CREEP = 1e-5
# With less deceleration at rest than this, the train may only approach a stand and never reach it.
_BARELY = 1e-9


def drive(
    sections: Sequence[Section],
    pieces: Sequence[Piece],
    powers: Powers,
    speed: float,
    braking: float,
    most_acceleration: float,
    record: Callable[[tuple[float, ...]], None],
) -> tuple[float, int, float]:
    """The time taken, the last section entered, and what is left of it: more than 0 only after a stall."""
    time = 0.0
    weight = 0.5 / braking
    index, last_index = 0, len(pieces) - 1
    for number in range(len(sections)):
        left, climbing, limit, exit_speed, dwell = sections[number]
        is_on_curve = False
        while left > 0.0:
            while speed >= pieces[index].high and index < last_index:
                index += 1
            while speed < pieces[index].low:
                index -= 1

            room = left - braking_distance(speed, exit_speed, braking)
            is_on_curve = speed > exit_speed and (is_on_curve or room <= 1e-13 * weight * speed * speed)
            if is_on_curve:
                reached = _braking_ends(pieces, powers, index, speed, exit_speed, climbing - braking)
                if reached < speed:
                    record((BRAKE, number, left, time, speed, reached, -braking, 0.0, 0.0, IN_CLOSED_FORM))
                    distance = left if reached == exit_speed else min(left, braking_distance(speed, reached, braking))
                    time += uniform_time(distance, speed, reached)
                    left, speed = left - distance, reached
                    continue

            low, high, at_low, at_high, _, law = pieces[index]
            p0, p1, p2, p3 = taylor(law, powers, speed)
            p0 -= climbing
            if speed == low and index > 0 and (p0 < -_NIL or is_on_curve):
                # The law may jump here. If the piece below gains speed, the train holds the speed of the jump.
                index -= 1
                low, high, at_low, at_high, _, law = pieces[index]
                p0, p1, p2, p3 = taylor(law, powers, speed)
                p0 = min(p0 - climbing, 0.0)
            if speed <= _CREEP and min(p0, acceleration(law, powers, _CREEP) - climbing) <= _NIL:
                return time, number, left

            if p0 > _NIL and speed < limit:
                kind, target, level = ACCELERATE, high if high < limit else limit, climbing + most_acceleration
            elif p0 < -_NIL:
                kind, target, level = SLOW, low, climbing - braking
                if low < _CREEP and at_low - climbing > -_BARELY:
                    target = _CREEP
            else:
                record((HOLD, number, left, time, speed, speed, 0.0, 0.0, 0.0, IN_CLOSED_FORM))
                distance = room if room < left else left
                time += distance / speed
                left, is_on_curve = left - distance, True
                continue

            # The move must not pass a speed at which the cap on acceleration takes or loses hold, nor one at which
            # the gradient begins or ceases to slow the train more than the brakes would.
            if (at_low - level) * (at_high - level) < 0.0:
                target = _first_of(pieces[index], powers, speed, target, level)
            is_panel = law.first_power < law.end_power
            may_be_capped = kind == ACCELERATE and (at_low > level or at_high > level)
            if may_be_capped and acceleration(law, powers, 0.5 * (speed + target)) > level:
                p0, p1, p2, is_panel = most_acceleration, 0.0, 0.0, False
            reach = 0.0
            if is_panel:
                reach = clear_reach(speed, p0, p1, p2, p3)
                if reach < NEGLIGIBLE * speed:
                    # So near a balancing speed the law is its Taylor parabola, whose closed form contains the pole.
                    is_panel = False
                    target = min(max(target, speed * (1.0 - 2.0 * NEGLIGIBLE)), speed * (1.0 + 2.0 * NEGLIGIBLE))

            # Aim at the end of the section; if that crosses the braking curve, aim at the curve.
            goal, goal_weight = left, 0.0
            while True:
                if is_panel:
                    move = advance_on_panel(law, powers, climbing, speed, reach, target, goal, goal_weight)
                else:
                    move = advance_on_parabola(parabola(p0, p1, p2), speed, target, goal, goal_weight)
                duration, distance, reached = move
                if reached <= exit_speed or is_on_curve or goal_weight > 0.0:
                    break
                if braking_distance(reached, exit_speed, braking) <= left - distance:
                    break
                goal, goal_weight = room, weight
            record((kind, number, left, time, speed, reached, p0, p1, p2, index if is_panel else IN_CLOSED_FORM))
            time += duration
            left, speed, is_on_curve = left - distance if distance > 0.0 else left, reached, goal_weight > 0.0

        if speed > exit_speed:
            speed = exit_speed
        if dwell > 0.0:
            record((DWELL, number, 0.0, time, 0.0, 0.0, 0.0, 0.0, 0.0, IN_CLOSED_FORM))
            time += dwell
    return time, len(sections) - 1, 0.0


def running_time(
    sections: Sequence[Section], bands: Sequence[Band], powers: Powers, constants: Constants, load_t: float
) -> float:
    """The time alone, for one load; infinite after a stall."""
    traction_mass_t, inertia_kg_per_t, speed, braking, most_acceleration = constants
    pieces = monotonic_pieces(bands, powers, load_t, inertia_kg_per_t * (traction_mass_t + load_t))
    time, _, left = drive(sections, pieces, powers, speed, braking, most_acceleration, _forget)
    return math.inf if left > 0.0 else time


def _forget(arc: tuple[float, ...]) -> None:
    """Record nothing."""


def _first_of(piece: Piece, powers: Powers, speed: float, target: float, level: float) -> float:
    """The target, or the speed before it at which the acceleration passes a level."""
    low, high, _, _, _, law = piece
    if (acceleration(law, powers, speed) - level) * (acceleration(law, powers, target) - level) >= 0.0:
        return target
    # Sought over the whole piece, so that it is the same number when the train has got there.
    crossing = speed_where(law, powers, low, high, 0, level)
    return crossing if (crossing - speed) * (target - crossing) > 0.0 else target


def _braking_ends(
    pieces: Sequence[Piece], powers: Powers, index: int, speed: float, exit_speed: float, level: float
) -> float:
    """The speed down to which the train can follow the braking curve.

    That is the exit speed, unless the acceleration on level track falls below ``level`` on the way: then the train
    loses speed faster than the curve even under full effort.
    """
    while index >= 0 and pieces[index].weakest < level and pieces[index].high > exit_speed:
        piece = pieces[index]
        top = min(speed, piece.high)
        if top > piece.low and min(piece.at_low, piece.at_high) < level:
            if max(piece.at_low, piece.at_high) <= level:
                return top
            crossing = speed_where(piece.law, powers, piece.low, piece.high, 0, level)
            if piece.at_low < level:
                return max(exit_speed, min(top, crossing))
            if top > crossing:
                return top
        index -= 1
    return exit_speed
