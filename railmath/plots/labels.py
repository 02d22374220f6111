"""Labels that find their own place: along a curve or beside a point, clear of other text and of the lines.

Label last, when all lines are drawn and the limits are set; the first label to be placed has the first choice.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.layout_engine import PlaceHolderLayoutEngine
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.typing import ColorType
from numpy.typing import NDArray

__all__ = ["Labeller"]

_Points: TypeAlias = NDArray[np.float64]

_CLEARANCE_PT = 1.3
_INK_SPACING_PT = 1.5
_POINTS_ON_A_MARKER = 48
_PLACES_ALONG_A_CURVE = 80
_DISTANCES_FROM_A_POINT_PT = (3.5, 8.0, 14.0, 22.0, 32.0, 46.0)
_LONGEST_WITHOUT_LEADER_PT = 8.0
_DIRECTIONS_DEG = (45, 135, -45, -135, 90, -90, 0, 180, 20, 160, -20, -160, 70, 110, -70, -110)


@dataclass(frozen=True)
class _Box:
    """A turned rectangle on the page, in pixels."""

    centre: _Points
    half_size: _Points
    angle_rad: float = 0.0

    @property
    def directions(self) -> _Points:
        cos, sin = math.cos(self.angle_rad), math.sin(self.angle_rad)
        return np.array([[cos, sin], [-sin, cos]])

    def reach(self, directions: _Points) -> _Points:
        """How far the box extends from its centre along each unit vector."""
        return np.abs(directions @ self.directions.T) @ self.half_size

    def meets(self, other: "_Box") -> bool:
        normals = np.vstack([self.directions, other.directions])
        return bool(np.all(np.abs(normals @ (other.centre - self.centre)) < self.reach(normals) + other.reach(normals)))

    def count(self, points: _Points) -> int:
        near = points[np.abs(points[:, 0] - self.centre[0]) < self.half_size.sum()]
        return int(np.all(np.abs((near - self.centre) @ self.directions.T) < self.half_size, axis=1).sum())


class Labeller:
    """Places the labels of one panel. It freezes the figure's layout, since the places are chosen on the page."""

    def __init__(self, axes: Axes, *, size: float = 8.0) -> None:
        figure = axes.get_figure(root=True)
        assert figure is not None
        if not isinstance(figure.get_layout_engine(), PlaceHolderLayoutEngine | None):
            figure.draw_without_rendering()
            figure.set_layout_engine("none")
        axes.autoscale_view()
        axes.apply_aspect()
        axes.set_autoscale_on(False)
        self._axes, self._size, self._px_per_pt = axes, size, figure.dpi / 72
        self._frame = np.array(axes.get_window_extent().get_points())
        self._taken = [self._box_of(text) for text in axes.texts if text.get_text()]
        if legend := axes.get_legend():
            corners = np.array(legend.get_window_extent().get_points())
            self._taken.append(_Box(corners.mean(axis=0), np.ptp(corners, axis=0) / 2))
        self._ink = {line: self._trace(line) for line in axes.lines}
        self._marks = np.vstack([np.empty((0, 2)), *map(self._marked, axes.lines)])

    def along(self, line: Line2D, text: str, *, at: float = 0.5, side: int = 0) -> Text | None:
        """Write ``text`` along the line, as near as there is room to the fraction ``at`` of its visible length.

        ``side`` 0 sets the text into the line, as on a contour map; 1 is above and -1 below it. Returns None, and
        draws nothing, if every place would cover another label or leave the panel.
        """
        label = self._label(text, line.get_color(), self._size)
        half_size = self._box_of(label).half_size
        others = [points for other, points in self._ink.items() if side or other is not line]
        box = self._choose(self._places_along(self._ink[line], half_size, at, side), others)
        return self._settle(label, box)

    def beside(self, x: float, y: float, text: str, *, colour: ColorType = "k", towards_deg: float = 45) -> Text | None:
        """Write ``text`` next to a point, if possible in the direction ``towards_deg``; None if there is no room.

        A label that has to keep its distance gets a thin leader.
        """
        label = self._label(text, colour, self._size)
        point, half_size = self._axes.transData.transform((x, y)), self._box_of(label).half_size
        angles = sorted(_DIRECTIONS_DEG, key=lambda angle: abs((angle - towards_deg + 180) % 360 - 180))
        units = [np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))]) for angle in angles]
        places = (
            _Box(point + distance * self._px_per_pt * unit + np.clip(2 * unit, -1, 1) * half_size, half_size)
            for distance in _DISTANCES_FROM_A_POINT_PT
            for unit in units
        )
        box = self._choose(places, list(self._ink.values()))
        if box is not None:
            nearest = np.clip(point, box.centre - half_size, box.centre + half_size)
            if np.hypot(*(nearest - point)) > (_LONGEST_WITHOUT_LEADER_PT + 1) * self._px_per_pt:
                ends = self._axes.transData.inverted().transform([point, nearest])
                (leader,) = self._axes.plot(*ends.T, color=colour, linestyle="-", linewidth=0.4)
                self._ink[leader] = self._trace(leader)
        return self._settle(label, box)

    def _label(self, text: str, colour: ColorType, size: float) -> Text:
        backing = {"boxstyle": "square,pad=0.08", "facecolor": "white", "edgecolor": "none"}
        anchor = self._axes.transData.inverted().transform(self._frame.mean(axis=0))
        return self._axes.text(
            anchor[0], anchor[1], text, size=size, color=colour, ha="center", va="center", bbox=backing, zorder=5
        )

    def _box_of(self, text: Text) -> _Box:
        centre, angle_deg = np.mean(Text.get_window_extent(text).get_points(), axis=0), text.get_rotation()
        text.set_rotation(0)
        size = np.array(Text.get_window_extent(text).size)
        text.set_rotation(angle_deg)
        return _Box(centre, size / 2 + _CLEARANCE_PT * self._px_per_pt, math.radians(angle_deg))

    def _trace(self, line: Line2D) -> _Points:
        """Evenly spaced points of what the line puts inside the panel."""
        vertices = line.get_transform().transform(np.asarray(line.get_xydata(), dtype=float))
        if line.get_linestyle() == "None":
            return np.empty((0, 2))
        pieces = np.split(vertices, np.flatnonzero(~np.isfinite(vertices).all(axis=1)))
        points = np.vstack([self._resample(piece[np.isfinite(piece).all(axis=1)]) for piece in pieces])
        return np.asarray(points[np.all((points >= self._frame[0]) & (points <= self._frame[1]), axis=1)])

    def _marked(self, line: Line2D) -> _Points:
        """Dense points on the line's markers, so that a label would sooner cover a stretch of line."""
        if line.get_marker() in ("None", "none", "", " "):
            return np.empty((0, 2))
        centres = line.get_transform().transform(np.asarray(line.get_xydata(), dtype=float))
        angles = np.linspace(0, 2 * np.pi, _POINTS_ON_A_MARKER, endpoint=False)
        ring = line.get_markersize() / 2 * self._px_per_pt * np.column_stack([np.cos(angles), np.sin(angles)])
        return np.asarray((centres[:, None] + ring).reshape(-1, 2))

    def _resample(self, vertices: _Points) -> _Points:
        if len(vertices) < 2:
            return vertices
        # A stroke towards a pole may be endless; the cap thins out only such strokes.
        strokes = np.minimum(np.hypot(*np.diff(vertices, axis=0).T), 20 * np.ptp(self._frame, axis=0).max())
        lengths = np.concatenate([[0], np.cumsum(strokes)])
        stations = np.arange(0, lengths[-1], _INK_SPACING_PT * self._px_per_pt)
        return np.column_stack([np.interp(stations, lengths, coordinate) for coordinate in vertices.T])

    def _places_along(self, points: _Points, half_size: _Points, at: float, side: int) -> Iterator[_Box]:
        span = math.ceil(half_size[0] / (_INK_SPACING_PT * self._px_per_pt))
        last = len(points) - 1
        if last < 1:
            return
        wanted = round(at * last)
        spread = np.linspace(0, last, _PLACES_ALONG_A_CURVE).astype(int).tolist()
        for index in sorted({wanted, *spread}, key=lambda index: (abs(index - wanted), index)):
            dx, dy = points[min(index + span, last)] - points[max(index - span, 0)]
            angle_rad = math.pi / 2 - (math.pi / 2 - math.atan2(dy, dx)) % math.pi  # never upside down
            shift = side * (half_size[1] + self._px_per_pt) * np.array([-math.sin(angle_rad), math.cos(angle_rad)])
            yield _Box(points[index] + shift, half_size, angle_rad)

    def _choose(self, places: Iterator[_Box], ink: Sequence[_Points]) -> _Box | None:
        """The first place that covers nothing, or else the one that covers the least of the lines."""
        points = np.vstack([self._marks, *ink])
        best, least = None, math.inf
        for box in places:
            reach = box.reach(np.eye(2))
            if np.any(box.centre - reach < self._frame[0]) or np.any(box.centre + reach > self._frame[1]):
                continue
            covered = box.count(points)
            if covered < least and not any(box.meets(other) for other in self._taken):
                best, least = box, covered
                if not covered:
                    break
        return best

    def _settle(self, label: Text, box: _Box | None) -> Text | None:
        if box is None:
            label.remove()
            return None
        x, y = self._axes.transData.inverted().transform(box.centre)
        label.set(position=(x, y), rotation=math.degrees(box.angle_rad))
        self._taken.append(box)
        return label
