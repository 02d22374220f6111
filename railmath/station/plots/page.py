"""One page of a dependency plan. Across, the unit is the inch; down, the second."""

import math
import textwrap
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Any

from matplotlib.artist import Artist
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from railmath.plots.style import COLOURS, new_figure
from railmath.station import Cause, Conflict, Kind, Occupation, Relation, Span, Station, clock_text
from railmath.station.timetable import Placed

__all__ = ["PAPER", "SCREEN", "Medium", "PlanSheet"]

_Shape = list[tuple[float, float]]

_LEFT_IN, _RIGHT_IN, _GAP_IN = 0.62, 0.2, 0.1
_GROUP_IN, _WIDEST_GROUP_IN, _TRACK_IN, _BLACK_IN = 0.68, 1.3, 0.3, 0.2
_STAIRS_IN, _NAME_IN = 1.3, 0.5
_LABEL_PT, _LETTER_IN, _LINE_IN = 6.0, 0.054, 0.105
# Minutes between labelled lines, and between the fine ones.
_STEPS_MIN = {1: 0.25, 2: 0.5, 5: 1, 10: 2, 15: 5, 30: 5, 60: 10, 120: 30, 240: 60}

_AREAS: dict[str, dict[str, Any]] = {
    "excluded": {"facecolor": "none", "edgecolor": "0.4", "hatch": "/////", "linewidth": 0.5},
    "unknown pair": {"facecolor": "none", "edgecolor": COLOURS[0], "hatch": "....", "linewidth": 0.3},
    "movement": {"facecolor": "black", "edgecolor": "white", "linewidth": 0.4},
    "track held": {"facecolor": "0.82", "edgecolor": "0.3", "linewidth": 0.5},
    "held, one end unknown": {"facecolor": "0.95", "edgecolor": "0.3", "linewidth": 0.6, "linestyle": ":"},
    "window": {"facecolor": COLOURS[2], "edgecolor": COLOURS[2], "linewidth": 0.8},
    "conflict": {"facecolor": (COLOURS[1], 0.35), "edgecolor": COLOURS[1], "linewidth": 1.8},
}
_TIME_LINE: dict[str, Any] = {"color": "black", "linewidth": 0.8, "linestyle": (0, (5, 1.5, 1, 1.5))}
_MARKS: dict[str, dict[str, Any]] = {
    "light engine": {"marker": "o", "markersize": 3, "markerfacecolor": "white", "markeredgewidth": 0.5},
    "opposite direction": {"marker": r"$\leftarrow$", "markersize": 6, "markeredgewidth": 0.3},
}


@dataclass(frozen=True)
class Medium:
    """What a plan is drawn for: the least width, the room above and below the columns, and the smallest type."""

    width_in: float
    head_in: float
    foot_in: float
    least_pt: float
    widest_stairs_in: float
    titled: bool


PAPER = Medium(8.27, 1.12, 0.7, _LABEL_PT, widest_stairs_in=3.6, titled=True)
SCREEN = Medium(9.5, 0.6, 0.45, 9.5, widest_stairs_in=8.6, titled=False)


def _box(left: float, right: float, span: Span) -> _Shape:
    return [(left, span.start_s), (right, span.start_s), (right, span.end_s), (left, span.end_s)]


def _fitted(text: str, width_in: float, lines: int, size_pt: float = _LABEL_PT) -> str:
    """Wrapped to the width, and cut short with an ellipsis if the lines do not hold it."""
    letters = max(2, int(width_in / (_LETTER_IN * size_pt / _LABEL_PT)))
    wrapped = textwrap.wrap("".join(sign if sign.isprintable() else " " for sign in text[:1000]), letters)
    if len(wrapped) > lines:
        wrapped[lines - 1 :] = [" ".join(wrapped[lines - 1 :])[: letters - 1] + "…"]
    return "\n".join(wrapped)


def _stepped_groups(station: Station) -> dict[str, dict[str, int]]:
    """The groups whose sections are taken one after another, with the place of each section in the column."""
    staggered = {
        m.group for m in station.movements if m.spells or any(s.start_s > m.whole.start_s for s in m.sections.values())
    }
    return {
        group.id: {section: place for place, section in enumerate(dict.fromkeys(group.sections))}
        for group in station.groups
        if group.id in staggered
    }


def _column_widths(station: Station, stepped: Collection[str], beside_in: float, medium: Medium) -> dict[str, float]:
    room_in = medium.width_in - _LEFT_IN - _RIGHT_IN - beside_in
    plain = len(station.groups) - len(stepped)
    plain_in = min(max(room_in / (plain + 2 * len(stepped)), _GROUP_IN), _WIDEST_GROUP_IN)
    stairs_in = min(max((room_in - plain * plain_in) / max(len(stepped), 1), _STAIRS_IN), medium.widest_stairs_in)
    return {group.id: stairs_in if group.id in stepped else plain_in for group in station.groups}


class PlanSheet:
    """The frame of a page, and the means to fill it. Use it inside a ``styled`` function."""

    def __init__(self, station: Station, page: Span, height_cm: float, number: str, medium: Medium) -> None:
        self._station, self._page, self._medium = station, page, medium
        self._areas: defaultdict[str, list[_Shape]] = defaultdict(list)
        self._marks: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
        self._time_lines: list[tuple[float, float, float]] = []
        tracks = station.tracks
        beside_in = _GAP_IN + _TRACK_IN * len(tracks) if tracks else 0.0
        self._steps = _stepped_groups(station)
        self._widths = _column_widths(station, self._steps, beside_in, medium)
        *lefts, groups_in = accumulate(self._widths.values(), initial=0.0)
        self._groups = dict(zip(self._widths, lefts, strict=True))
        self._tracks = {track: groups_in + _GAP_IN + index * _TRACK_IN for index, track in enumerate(tracks)}
        width_in, height_in = groups_in + beside_in, height_cm / 2.54
        self._s_per_in = page.duration_s / height_in
        size = max(medium.width_in, _LEFT_IN + width_in + _RIGHT_IN), medium.head_in + height_in + medium.foot_in
        self._figure = new_figure(*size, constrained=False)
        self._axes = self._figure.add_axes(
            (_LEFT_IN / size[0], medium.foot_in / size[1], width_in / size[0], height_in / size[1])
        )
        self._axes.set(xlim=(0, width_in), ylim=(page.end_s, page.start_s), xticks=[])
        self._rule(groups_in)
        self._head(size[0] - _LEFT_IN - _RIGHT_IN, number)

    def _text(self, x_in: float, time_s: float, text: str, **style: Any) -> None:
        style = {"va": "top", **style, "size": self._pt(style.get("size", _LABEL_PT))}
        self._axes.text(x_in, time_s, text, **style, parse_math=False, zorder=6)

    def _pt(self, on_paper_pt: float = _LABEL_PT) -> float:
        return max(on_paper_pt, self._medium.least_pt)

    def _rule(self, groups_in: float) -> None:
        page, axes = self._page, self._axes
        step_min = next((step for step in _STEPS_MIN if 60 * step / self._s_per_in > 0.45), max(_STEPS_MIN))
        step_s, fine_s = 60 * step_min, 60 * _STEPS_MIN[step_min]

        def every(seconds: float) -> list[float]:
            return [n * seconds for n in range(math.ceil(page.start_s / seconds), math.floor(page.end_s / seconds) + 1)]

        clock = [clock_text(time % 86_400, seconds=False) for time in every(step_s)]
        axes.set_yticks(every(step_s), clock, size=self._pt(8))
        axes.grid(axis="y", color="0.7")
        # One collection draws the fine lines much faster than as many ticks would.
        axes.hlines(every(fine_s), *axes.get_xlim(), color="0.9", linewidth=0.4, linestyle="-", zorder=0)
        edges = [*self._groups.values(), groups_in, *self._tracks.values()]
        axes.vlines(edges, page.start_s, page.end_s, color="0.2", linewidth=0.6, linestyle="-", zorder=2)

    def _head(self, width_in: float, number: str) -> None:
        def above(inches: float) -> float:
            return self._page.start_s - inches * self._s_per_in

        ends = " to ".join(clock_text(time, seconds=False) for time in (self._page.start_s, self._page.end_s))
        notes = [ends, f"1 cm = {self._s_per_in / 2.54 / 60:.3g} min", number]
        notes.append("rests partly on assumed values" if self._station.assumed else "")
        if self._medium.titled:
            self._text(0, above(0.95), _fitted(self._station.name, 0.9 * width_in, 1, 11), size=11, weight="bold")
            self._text(0, above(0.75), " · ".join(filter(None, notes)), size=8)
        for group in self._station.groups:
            column_in = self._widths[group.id]
            middle, heading = self._groups[group.id] + column_in / 2, _fitted(group.id, 0.9 * column_in, 1, 8)
            self._text(middle, above(0.53), heading, size=8, weight="bold", ha="center")
            steps = self._steps.get(group.id, {})
            lines = int((2 if steps else 3) * _LABEL_PT / self._pt())
            self._text(middle, above(0.38), _fitted(group.name, column_in, lines, self._pt()), ha="center")
            if steps:
                self._name_steps(group.id, above(0.13 * self._pt() / _LABEL_PT))
        for track, left in self._tracks.items():
            self._text(left + _TRACK_IN / 2, above(0.38), _fitted(track, _TRACK_IN, 3, 7), size=7, ha="center")
        if self._tracks:
            middle = min(self._tracks.values()) + _TRACK_IN * len(self._tracks) / 2
            self._text(middle, above(0.53), "track", size=8, weight="bold", ha="center")

    def _name_steps(self, group: str, top_s: float) -> None:
        """The sections of a stairway; every second, third and so on where they are narrow."""
        names = [_fitted(section, 8.5 * _LETTER_IN, 1) for section in self._steps[group]]
        step_in = (self._widths[group] - _NAME_IN) / len(names)
        every = math.ceil((max(map(len, names)) + 1) * _LETTER_IN * self._pt() / _LABEL_PT / step_in)
        for place in range(0, len(names) - every // 2, every):
            self._text(self._groups[group] + place * step_in + 0.02, top_s, names[place])

    def _boxes(self, group: str, held: Iterable[tuple[str | None, Span]]) -> list[_Shape]:
        """In a column with steps, each span over its section; without a section, across the column."""
        left, width_in, steps = self._groups[group], self._widths[group], self._steps.get(group, {})
        step_in = (width_in - _NAME_IN) / max(len(steps), 1)
        return [
            _box(left, left + width_in, span)
            if section is None or section not in steps
            else _box(left + steps[section] * step_in, left + (steps[section] + 1) * step_in, span)
            for section, span in held
        ]

    def draw_movements(self, placed: Sequence[Placed]) -> None:
        """Each movement's picture, with its train's name beside the black area."""
        columns = defaultdict(list)
        for one in placed:
            own, time_s = one.movement.group, one.entry.time_s
            picture = {id: span.shifted(time_s) for id, span in self._station.picture(one.movement.id).items()}
            for group, span in picture.items():
                held: list[tuple[str | None, Span]] = [(None, span)]
                if group in self._steps and (group == own or group not in one.movement.groups):
                    blocking = self._station.blocking(one.movement.id, group)
                    held = [(section, each.shifted(time_s)) for section, spans in blocking.items() for each in spans]
                if group != own:
                    known = self._station.relation(own, group) is Relation.EXCLUDED
                    self._areas["excluded" if known else "unknown pair"] += self._boxes(group, held)
                elif own in self._steps:
                    self._areas["movement"] += self._boxes(own, held)
                else:
                    self._black(one, picture)
            if one.movement.kind.is_train:
                self._time_lines.append((time_s, self._groups[own], self._groups[own] + self._widths[own]))
            columns[own].append((picture[own].start_s, one.entry.train or one.movement.id))
        for group, labels in columns.items():
            room_in = _NAME_IN if group in self._steps else self._widths[group] - _BLACK_IN
            self._label(self._groups[group] + self._widths[group] - room_in + 0.035, room_in - 0.04, sorted(labels))

    def _black(self, one: Placed, picture: Mapping[str, Span]) -> None:
        movement, time_s = one.movement, one.entry.time_s
        left, own = self._groups[movement.group], picture[movement.group]
        if movement.kind.is_train:
            # One bar for each different blocking time, the one that holds for its own group first.
            bars = list(dict.fromkeys([own, *picture.values()]))
            width = _BLACK_IN / len(bars)
            self._areas["movement"] += [_box(left + i * width, left + (i + 1) * width, s) for i, s in enumerate(bars)]
            return
        ends = [own.start_s, *(min(time_s + end_s, own.end_s) for end_s in movement.part_ends_s), own.end_s]
        width = _BLACK_IN / (len(ends) - 1)
        for index, (top, tip) in enumerate(pairwise(ends)):
            x = left + index * width
            self._areas["movement"].append([(x, top), (x + width, top), (x, tip)])
        if movement.kind is Kind.ENGINE:
            self._marks["light engine"].append((left + 0.3 * width, ends[0] + 0.3 * (ends[1] - ends[0])))
        if movement.reverse:
            self._marks["opposite direction"].append((left + 0.8 * _BLACK_IN, own.end_s - 0.03 * self._s_per_in))

    def _label(self, x_in: float, width_in: float, labels: Sequence[tuple[float, str]]) -> None:
        """Write each label at its time, or just below the one before; leave it out where there is no room."""
        line_s, free_s = _LINE_IN * self._pt() / _LABEL_PT * self._s_per_in, self._page.start_s
        limits = [time_s for time_s, _ in labels[1:]] + [self._page.end_s]
        for (time_s, label), limit_s in zip(labels, limits, strict=True):
            top_s = max(min(time_s, self._page.end_s - 1.2 * line_s), free_s)
            if top_s > max(time_s, self._page.start_s) + 2 * line_s or top_s + line_s > self._page.end_s:
                continue
            text = _fitted(label, width_in, 2 if limit_s - top_s > 2.2 * line_s else 1, self._pt())
            box = {"facecolor": "white", "edgecolor": "none", "pad": 0.4}
            self._text(x_in, top_s + 0.15 * line_s, text, bbox=box)
            free_s = top_s + line_s * (text.count("\n") + 1)

    def draw_occupations(self, occupations: Sequence[Occupation]) -> None:
        """The platform tracks, with each train's name where its bar is long enough."""
        free_s: dict[str, float] = {}
        for one in sorted(occupations, key=lambda one: one.held.start_s):
            left = self._tracks[one.track]
            area = "track held" if one.complete else "held, one end unknown"
            self._areas[area].append(_box(left + 0.04, left + _TRACK_IN - 0.04, one.held))
            top_s = max(one.held.start_s, free_s.get(one.track, self._page.start_s))
            free_s[one.track] = end_s = max(top_s, min(one.held.end_s, self._page.end_s))
            if (room_in := (end_s - top_s) / self._s_per_in) > 4 * _LETTER_IN * self._pt() / _LABEL_PT:
                text = _fitted(one.train, room_in, 1, self._pt())
                self._text(left + _TRACK_IN / 2, (top_s + end_s) / 2, text, ha="center", va="center", rotation=90)

    def draw_conflicts(self, conflicts: Sequence[Conflict]) -> None:
        """A frame round each overlap, in the columns of both movements or in that of the track."""
        for conflict in conflicts:
            if conflict.cause is Cause.PLATFORM and conflict.track is not None:
                left = self._tracks[conflict.track]
                self._areas["conflict"].append(_box(left, left + _TRACK_IN, conflict.overlap))
                continue
            first, second = conflict.first, conflict.second
            steps = [
                (section, Span(max(a.start_s, b.start_s), min(a.end_s, b.end_s)))
                for section, own, theirs in self._station.contacts(first.movement, second.movement)
                if (a := own.shifted(first.time_s)).meets(b := theirs.shifted(second.time_s))
            ]
            for group in sorted({self._station.movement(entry.movement).group for entry in (first, second)}):
                whole = [(None, conflict.overlap)]
                self._areas["conflict"] += self._boxes(group, steps if group in self._steps else whole)

    def draw_windows(self, movement: str, windows: Sequence[Span]) -> None:
        """Bars at the right of the movement's column, over the timetable times at which it would fit."""
        group = self._station.movement(movement).group
        right = self._groups[group] + self._widths[group]
        self._areas["window"] += [_box(right - 0.15, right - 0.015, window) for window in windows]

    def finish(self) -> Figure:
        """Draw what has been gathered, and a key to it."""
        key: list[Artist] = []
        for order, (name, style) in enumerate(_AREAS.items()):
            if shapes := self._areas[name]:
                self._axes.add_collection(PolyCollection(shapes, gid=name, zorder=3 + order / 10, **style), False)
                key.append(Patch(label="window for one more" if name == "window" else name, **style))
        if self._time_lines:
            self._axes.hlines(*zip(*self._time_lines, strict=True), zorder=5, gid="timetable", **_TIME_LINE)
            key.append(Line2D([], [], label="time in the timetable", **_TIME_LINE))
        for name, points in self._marks.items():
            style = {"color": "black", "linestyle": "none", "label": name, **_MARKS[name]}
            key += self._axes.plot(*zip(*points, strict=True), zorder=5, scalex=False, scaley=False, **style)
        if key:
            width_in, height_in = self._figure.get_size_inches()
            corner = (_LEFT_IN / width_in, (self._medium.foot_in - 0.1) / height_in)
            # One row if it fits, and otherwise two of even length.
            columns = len(key) if len(key) <= 6 else math.ceil(len(key) / 2)
            look: dict[str, Any] = {"fontsize": self._pt(7), "frameon": False, "columnspacing": 1.2}
            self._figure.legend(handles=key, loc="upper left", bbox_to_anchor=corner, ncols=columns, **look)
        return self._figure
