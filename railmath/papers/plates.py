"""Every reconstructed plate by name: Klein's, Kother's and Bräuler's."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from matplotlib.figure import Figure
from PIL import Image

from railmath.errors import InputError
from railmath.ideal import plots as klein
from railmath.ideal.chart import Branch, WorkingChart
from railmath.ideal.readings import Reading, Start, example_sections, read_section, read_start, widened_for
from railmath.plots.style import figure_bytes
from railmath.wording import did_you_mean

__all__ = ["CHARTS", "Entry", "Plate", "draw_klein", "find_charts"]


@dataclass(frozen=True)
class Entry:
    """One chart. Its name begins with its author's."""

    name: str
    """What ``railmath chart`` calls it, such as ``klein-working``."""
    source: str
    """Its place in the paper, such as ``plate 9, 3``."""
    shows: str
    """What is drawn on it, in a few words."""

    @property
    def author(self) -> str:
        """``klein``, ``kother`` or ``braeuler``."""
        return self.name.partition("-")[0]


@dataclass(frozen=True, repr=False)
class Plate:
    """One of Klein's sheets, with the extent of its chart and the exact values of its worked readings."""

    figure: Figure
    """The sheet, as a Matplotlib figure."""
    chart: WorkingChart
    """The extent that was drawn, widened where a reading needed that."""
    readings: Sequence[Reading | Start]
    """The exact values of the readings that are drawn in; empty if there are none."""

    def _repr_png_(self) -> bytes:
        """For Jupyter, in few colours: a fine net would otherwise swell the notebook."""
        picture, buffer = Image.open(io.BytesIO(figure_bytes(self.figure, "png", dpi=110))), io.BytesIO()
        picture.convert("RGB").quantize(96, Image.Quantize.MAXCOVERAGE, kmeans=50).save(buffer, "png", optimize=True)
        return buffer.getvalue()

    def __repr__(self) -> str:
        return "<Plate>"


@dataclass(frozen=True)
class _KleinEntry(Entry):
    draw: Callable[..., Figure]
    examples: tuple[str, ...] = ("accelerating", "slowing")
    has_branches: bool = False


def _integral(name: str, source: str, shows: str, across: str, up: str) -> _KleinEntry:
    return _KleinEntry(name, source, shows, partial(klein.integral_sheet, across=across, up=up), has_branches=True)


def _pair(
    name: str, sources: tuple[str, str], shows: tuple[str, str], draw: Callable[..., Figure]
) -> list[_KleinEntry]:
    """A sheet for ideal quantities, and its twin for the reference load."""
    examples = ("accelerating", "slowing") if draw is klein.working_sheet else ("other load",)
    return [
        _KleinEntry(name + suffix, source, text, partial(draw, ideal=bool(suffix)), examples, len(examples) > 1)
        for suffix, source, text in zip(("-ideal", ""), sources, shows, strict=True)
    ]


_KLEIN = (
    _KleinEntry("klein-acceleration", "plate 8, 1a", "the ideal acceleration du/dz", klein.acceleration_sheet),
    _KleinEntry("klein-time-slope", "plate 8, 1b", "dz/du", klein.slope_sheet),
    _integral("klein-time", "plate 8, 1c", "ideal time against speed, z(u)", "speed", "time"),
    _KleinEntry("klein-distance-slope", "plate 8, 2a", "dr/du", partial(klein.slope_sheet, quantity="distance")),
    _integral("klein-distance", "plate 8, 2b", "ideal distance against speed, r(u)", "speed", "distance"),
    _integral("klein-speed", "plate 9, 1a", "ideal speed against time, u(z)", "time", "speed"),
    _integral("klein-time-distance", "plate 9, 1b", "ideal distance against time, r(z)", "time", "distance"),
    *_pair(
        "klein-working",
        ("plate 9, 2", "plate 9, 3"),
        ("the working chart in ideal quantities", "the working chart in km/h, m, s and ‰ for one load"),
        klein.working_sheet,
    ),
    *_pair(
        "klein-nomograms",
        ("plate 10, 1a–c", "plate 10, 2a–c"),
        ("speed, time and distance: real to ideal", "speed, time and distance: any load to the chart's"),
        klein.nomogram_sheet,
    ),
    *_pair(
        "klein-gradients",
        ("plate 10, 1d", "plate 10, 2d"),
        ("gradients: real to ideal", "gradients: any load to the chart's"),
        klein.gradient_sheet,
    ),
    _KleinEntry("klein-adhesion", "plate 10, 3", "starting in the adhesion range", klein.adhesion_sheet, ("start",)),
)

CHARTS: dict[str, Entry] = {
    entry.name: entry
    for entry in (
        *_KLEIN,
        Entry("kother-11", "plate 11", "distance and time for a step of 10 km/h"),
        Entry("braeuler-1", "figure 1", "the cheapest gradient"),
        Entry("braeuler-2", "figure 2", "the cost against the size of the engine"),
        Entry("braeuler-3", "figure 3", "the fastest gradient"),
        Entry("braeuler-4", "figure 4", "where cheapest and fastest gradient meet"),
        Entry("braeuler-5", "figure 5", "the speed at the meeting point"),
    )
}
"""Every chart that can be drawn, by its name."""


def find_charts(name: str) -> list[Entry]:
    """The chart of this name, or all of this author.

    >>> [entry.name for entry in find_charts("Kother")]
    ['kother-11']
    """
    wanted = name.lower().replace("ä", "ae").replace("_", "-")
    if found := [entry for entry in CHARTS.values() if wanted in (entry.name, entry.author)]:
        return found
    names = [*CHARTS, *sorted({entry.author for entry in CHARTS.values()})]
    guess = did_you_mean(f"klein-{wanted}" if f"klein-{wanted}" in CHARTS else wanted, names)
    raise InputError(f"there is no chart {name[:60]!r}; {guess and guess + ' '}`railmath chart --list` names them all")


def draw_klein(
    name: str,
    chart: WorkingChart | None = None,
    *,
    paper: str = "A4",
    branch: Branch | None = None,
    reading: bool = False,
    **section: float,
) -> Plate:
    """One of Klein's sheets, by default for his own train.

    ``reading`` draws in an example. Any of ``speed_kmh``, ``distance_m``, ``gradient_permille`` and ``load_t`` makes
    it a reading of your own, with the example's values for the rest; the chart grows if it must to hold it.

    >>> (start,) = draw_klein("klein-adhesion", speed_kmh=0, gradient_permille=0, load_t=400).readings
    >>> round(start.time_s)  # Klein reads 95
    94
    """
    entry, chart = find_charts(name)[0], chart or WorkingChart.of()
    if not isinstance(entry, _KleinEntry) or name.lower() == entry.author:
        raise InputError(f"{name!r} is not one of Klein's sheets; choose from {', '.join(e.name for e in _KLEIN)}")
    examples = example_sections(chart)
    options = {"branch": branch} if entry.has_branches else {}
    keys = (branch.value,) if branch and entry.has_branches else entry.examples
    own = replace(examples[branch or Branch.ACCELERATING], **section)
    sections = [own] if section else [examples[key] for key in keys if reading]
    if entry.draw is klein.adhesion_sheet:
        starts = [read_start(chart, each) for each in sections]
        return Plate(entry.draw(chart, *starts, paper=paper), chart, starts)
    readings = [read_section(chart, each) for each in sections]
    for each in readings:
        if section and options.get("branch") not in (None, each.branch):
            raise InputError(f"the reading is on the {each.branch} branch; ask for that one, or for both")
        chart = widened_for(chart, each)
    return Plate(entry.draw(chart, readings, paper=paper, **options), chart, readings)
