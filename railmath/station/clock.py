"""Times of day, counted in seconds from the midnight on which the plan begins."""

import math
from collections.abc import Sequence
from itertools import pairwise

from railmath.errors import InputError

__all__ = ["DAY_S", "LAST_DAY", "clock_text", "unwrap_midnight"]

DAY_S = 86_400.0
LAST_DAY = 400
_SHORTEST_NIGHT_S = 1800.0


def clock_text(time_s: float, *, seconds: bool = True) -> str:
    """The time to the nearest second; a day other than the first is marked.

    >>> clock_text(57810), clock_text(87000, seconds=False), clock_text(-30)
    ('16:03:30', '00:10+1d', '23:59:30-1d')
    """
    day, rest = divmod(math.floor(time_s + 0.5), int(DAY_S))
    text = f"{rest // 3600:02}:{rest // 60 % 60:02}" + f":{rest % 60:02}" * seconds
    return f"{text}{day:+}d" if day else text


def unwrap_midnight(times_s: Sequence[float], day_starts_s: float | None = None) -> list[float]:
    """Move the times that lie after midnight to the next day, whatever the order of the rows.

    Times before ``day_starts_s`` belong to the next day. Without it the day starts after the longest pause, or at
    midnight if the pause there is at least half as long. Times written beyond 24:00 leave all as they are.

    >>> [clock_text(time) for time in unwrap_midnight([120, 86_280])]
    ['00:02:00+1d', '23:58:00']
    """
    if day_starts_s is None:
        day_starts_s = _start_of_day(sorted(times_s))
    return [time + DAY_S if time < day_starts_s else time for time in times_s]


def _start_of_day(times_s: Sequence[float]) -> float:
    if len(times_s) < 2 or times_s[-1] > DAY_S:
        return 0.0
    night_s = times_s[0] + DAY_S - times_s[-1]
    longest_s, resumes_s = max((later - earlier, later) for earlier, later in pairwise(times_s))
    if max(night_s, longest_s) < _SHORTEST_NIGHT_S:
        raise InputError(
            "the timetable runs round the clock without a pause of half an hour; "
            "say where its day begins, with day_starts in the plan or with --day-starts"
        )
    return 0.0 if night_s >= max(longest_s / 2, _SHORTEST_NIGHT_S) else resumes_s
