"""A movement's run from the running-time solver, in place of Müller's drawing."""

import math
from dataclasses import replace

from railmath.errors import InputError
from railmath.running import Line, Train, run
from railmath.station.runs import Motion

__all__ = ["solved_motion"]


def solved_motion(
    train: Train,
    line: Line,
    load_t: float | None = None,
    *,
    starts: bool = True,
    stops: bool = True,
    effort_percent: float = 100.0,
) -> Motion:
    """The quickest run over ``line``. A train that does not start enters at the highest speed allowed there.

    ``effort_percent`` is the share of its tractive effort that the driver uses: in Behr's tables 2 and 3, 80 % for
    suburban trains and 50 % for light engines.
    """
    if not 1 <= effort_percent <= 100:
        raise InputError(f"effort_percent is {effort_percent:g}; give a number from 1 to 100")
    train = replace(train, traction=effort_percent / 100 * train.traction)
    entry_kmh = 0.0 if starts else min(float(line.speed_limits_kmh[0]), train.max_speed_kmh)
    result = run(train, line, load_t, entry_speed_kmh=entry_kmh, exit_speed_kmh=0.0 if stops else math.inf)
    return Motion(result.running_time_s, line.length_m, lambda s: float(result.time_s_at(line.position_at(s))))
