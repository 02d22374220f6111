"""Inspecting a figure as its reader would: is all text legible, and what does a ruler read?"""

from itertools import combinations
from unittest import mock

import numpy as np
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

# A text's box includes room for descenders and side bearings, which may touch without harm.
BLANK_RIM_PX = 0.5


def text_faults(figure):
    """A sentence for each text that overlaps another or is cut off; ``assert text_faults(figure) == []``."""
    texts = _drawn_texts(figure)
    faults = [f"{text.get_text()!r} is cut off" for text, corners in texts if not _is_whole(figure, text, corners)]
    outlines = [(text, Path([*corners, corners[0]], closed=True)) for text, corners in texts]
    faults += [
        f"{first.get_text()!r} overlaps {second.get_text()!r}"
        for (first, one), (second, other) in combinations(outlines, 2)
        if one.intersects_path(other, filled=True)
    ]
    return faults


def drawn_words(figure):
    """Every text that is really drawn."""
    return [text.get_text() for text, _ in _drawn_texts(figure)]


def drawn_line(figure, gid):
    """The vertices of the one line with this ``gid``, in its axes' units, as rows of x and y."""
    (line,) = [line for axes in figure.axes for line in axes.lines if line.get_gid() == gid]
    return line.axes.transData.inverted().transform(line.get_transform().transform(line.get_xydata()))


def read_line(figure, gid, *, x=None, y=None):
    """Lay a ruler at ``x`` (or ``y``) and return, in drawing order, the other coordinate of each crossing."""
    vertices = drawn_line(figure, gid)
    known, wanted = (vertices[:, 0] - x, vertices[:, 1]) if y is None else (vertices[:, 1] - y, vertices[:, 0])
    strokes = np.flatnonzero((known[:-1] * known[1:] <= 0) & (known[:-1] != known[1:]))
    strokes = strokes[(known[strokes + 1] != 0) | ~np.isin(strokes + 1, strokes)]  # a vertex counts once
    share = known[strokes] / (known[strokes] - known[strokes + 1])
    return list(wanted[strokes] + share * (wanted[strokes + 1] - wanted[strokes]))


def _drawn_texts(figure):
    """Tick labels beyond the limits exist but are not drawn, so watch the drawing itself."""
    drawn, draw = {}, Text.draw

    def watch(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text().strip():
            drawn[id(text)] = text

    with mock.patch.object(Text, "draw", watch):
        figure.draw_without_rendering()
    return [(text, _corners(text)) for text in drawn.values()]


def _corners(text):
    centre, angle = Text.get_window_extent(text).get_points().mean(axis=0), text.get_rotation()
    stored, turns_with_axes = text._rotation, text.get_transform_rotates_text()
    text.set(rotation=0, transform_rotates_text=False)
    half_size = Text.get_window_extent(text).size / 2 - BLANK_RIM_PX
    text.set(rotation=stored, transform_rotates_text=turns_with_axes)
    return centre + Affine2D().rotate_deg(angle).transform(half_size * [[-1, -1], [1, -1], [1, 1], [-1, 1]])


def _is_whole(figure, text, corners):
    clip = text.get_clip_box() if text.get_clip_on() else None
    return all(frame.contains(x, y) for frame in (figure.bbox, clip) if frame is not None for x, y in corners)
