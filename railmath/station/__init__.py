"""Behr's dependency plan: the movements through a station throat, their conflicts, and the room between them.

>>> from railmath.station import Entry, Group, Movement, Plan, Span, Station
>>> from railmath.station import find_conflicts
>>> routes = [Group("in", sections=["W1", "W2"]), Group("out", sections=["W2", "W3"])]
>>> arrive = Movement("arrive", "in", Span(-120, 10))
>>> leave = Movement("leave", "out", Span(-80, 90))
>>> station = Station(routes, [arrive, leave])
>>> station.headway_s("arrive", "leave")
90
>>> plan = Plan(station, [Entry(600, "arrive"), Entry(660, "leave")])
>>> [conflict.delay_s for conflict in find_conflicts(plan)]
[30]
"""

from typing import TYPE_CHECKING

from railmath.lazy import loaded_on_use
from railmath.station.capacity import Compression, blocked_shares, compress, find_windows, platform_shares
from railmath.station.clock import clock_text
from railmath.station.conflicts import Cause, Conflict, Gap, find_conflicts, find_slack
from railmath.station.elements import ELEMENTS_S, Catalogue, Kind, fit_line
from railmath.station.layout import Group, Relation, Station
from railmath.station.movements import Movement, Part, Span, Stage, build_movement
from railmath.station.platforms import Occupation, occupations
from railmath.station.runs import Motion, cruising_speed_kmh, supplements_s, uniform_motion
from railmath.station.solved import solved_motion
from railmath.station.timetable import Entry, Plan

if TYPE_CHECKING:
    from railmath.station.files import read_plan
    from railmath.station.plots import plan_figure, plan_pages, save_plan
else:
    __getattr__, __dir__ = loaded_on_use(__name__, "files", "plots")

__all__ = [
    "ELEMENTS_S",
    "Catalogue",
    "Cause",
    "Compression",
    "Conflict",
    "Entry",
    "Gap",
    "Group",
    "Kind",
    "Motion",
    "Movement",
    "Occupation",
    "Part",
    "Plan",
    "Relation",
    "Span",
    "Stage",
    "Station",
    "blocked_shares",
    "build_movement",
    "clock_text",
    "compress",
    "cruising_speed_kmh",
    "find_conflicts",
    "find_slack",
    "find_windows",
    "fit_line",
    "occupations",
    "plan_figure",
    "plan_pages",
    "platform_shares",
    "read_plan",
    "save_plan",
    "solved_motion",
    "supplements_s",
    "uniform_motion",
]
