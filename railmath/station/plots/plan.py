"""Behr's dependency plan: time downward, a column a group, black for a movement, hatched for what it excludes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from matplotlib.figure import Figure

from railmath.files.output import check_target, write_file
from railmath.plots.style import figure_format, pdf_bytes, save_figure, styled
from railmath.station import Entry, Plan, Span, find_conflicts, find_windows, occupations
from railmath.station.plots.page import PAPER, SCREEN, Medium, PlanSheet
from railmath.station.plots.paging import MAX_PAGES, page_spans, rounded

__all__ = ["MAX_PAGES", "PAGE_S", "plan_figure", "plan_pages", "save_plan"]

PAGE_S = 3600.0
"""An hour fills an A4 page at Behr's scale of 1 cm to 2.5 minutes."""

_PAGE_CM, _LEAST_CM, _SCREEN_CM = 24.0, 10.0, 9.0
_MOST_CM = 25.0
"""What A4 can hold. A page that has taken in more than its hour and 2.5 minutes is drawn a little smaller."""


class _Pages:
    """A plan with all that is drawn beside the movements, worked out once for every page."""

    def __init__(self, plan: Plan, windows: Mapping[str, Sequence[Span]]) -> None:
        self.plan, self.windows = plan, windows
        self.conflicts, self.occupations = find_conflicts(plan), occupations(plan)
        self._locked_s = [one.locked_s for one in plan.placed]
        self._longest_s = max(movement.whole.duration_s for movement in plan.station.movements)

    @styled
    def draw(self, page: Span, height_cm: float, number: str = "", medium: Medium = PAPER) -> Figure:
        plan, sheet = self.plan, PlanSheet(self.plan.station, page, height_cm, number, medium)
        if plan.repeat_s is None:
            first = bisect_left(self._locked_s, page.start_s - self._longest_s)
            placed = plan.placed[first : bisect_right(self._locked_s, page.end_s + self._longest_s)]
        else:
            placed = plan.unrolled(page).placed
        sheet.draw_movements([one for one in placed if one.whole.meets(page)])
        sheet.draw_occupations(
            [replace(one, held=one.held.shifted(s)) for one in self.occupations for s in self._on(one.held, page)]
        )
        sheet.draw_conflicts([one.shifted(s) for one in self.conflicts for s in self._on(one.overlap, page)])
        for movement, windows in self.windows.items():
            sheet.draw_windows(movement, [window for window in windows if window.meets(page)])
        return sheet.finish()

    def _on(self, span: Span, page: Span) -> list[float]:
        return [by_s for by_s in self.plan.shifts_s(span, page) if span.shifted(by_s).meets(page)]


def _height_cm(page: Span, page_s: float) -> float:
    return min(max(_PAGE_CM * page.duration_s / page_s, _LEAST_CM), _MOST_CM)


def plan_figure(
    plan: Plan, period: Span | None = None, *, fit: str | None = None, trying: Entry | None = None, screen: bool = False
) -> Figure:
    """The plan on one sheet, with the windows for one more movement ``fit``, or with the movement ``trying`` added.

    ``screen`` draws it low and wide, in large type and with no title: for a slide, and for half an hour at most.
    """
    plan = plan.adding(trying) if trying else plan
    page = rounded(period or plan.period)
    windows = {fit: find_windows(plan, fit, page)} if fit else {}
    if screen:
        return _Pages(plan, windows).draw(page, _SCREEN_CM, medium=SCREEN)
    return _Pages(plan, windows).draw(page, _height_cm(page, PAGE_S))


def plan_pages(
    plan: Plan,
    period: Span | None = None,
    *,
    page_s: float = PAGE_S,
    windows: Mapping[str, Sequence[Span]] | None = None,
) -> Iterator[Figure]:
    """The plan on as many pages as it needs, drawn one at a time. ``windows`` are marked, by movement."""
    spans, pages = page_spans(plan, period, page_s, bool(windows)), _Pages(plan, windows or {})
    for index, span in enumerate(spans, 1):
        yield pages.draw(span, _height_cm(span, page_s), f"page {index} of {len(spans)}" if len(spans) > 1 else "")


@styled
def save_plan(
    plan: Plan,
    path: str | Path,
    period: Span | None = None,
    *,
    page_s: float = PAGE_S,
    windows: Mapping[str, Sequence[Span]] | None = None,
    inputs: Iterable[str | Path] = (),
) -> list[Path]:
    """Write the plan and return the files: one PDF, or for SVG and PNG ``plan-01.svg`` and so on if it is paged."""
    path, inputs = Path(path), list(inputs)
    is_pdf, count = figure_format(path) == "pdf", len(page_spans(plan, period, page_s, bool(windows)))
    digits = max(2, len(str(count)))
    numbered = [path.with_stem(f"{path.stem}-{index:0{digits}}") for index in range(1, count + 1)]
    targets = [path] if is_pdf or count == 1 else numbered
    for target in targets:
        check_target(target, inputs)
    figures = plan_pages(plan, period, page_s=page_s, windows=windows)
    if is_pdf:
        write_file(path, pdf_bytes(figures))
    else:
        for figure, target in zip(figures, targets, strict=True):
            save_figure(figure, target)
    return targets
