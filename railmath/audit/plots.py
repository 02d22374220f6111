"""How far each cell of a checked table lies from its recomputed value."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from railmath.audit import Verdict
from railmath.audit.files import CheckedTable
from railmath.plots.style import COLOURS, literal, new_figure, styled

__all__ = ["plot_errors", "plot_gaps"]

_MARKERS = {
    Verdict.EXACT: ("o", COLOURS[0], COLOURS[0]),
    Verdict.ROUNDING: ("o", COLOURS[0], "white"),
    Verdict.APPROXIMATE: ("s", COLOURS[2], "white"),
    Verdict.CARRIED: ("^", COLOURS[5], COLOURS[5]),
    Verdict.DISCREPANCY: ("X", COLOURS[1], COLOURS[1]),
}
_LINEAR_UP_TO_PERCENT = 30
_LINEAR_UP_TO_UNITS = 10
_MOST_NAMED = 20


@styled
def plot_gaps(audit: CheckedTable, *, limit_percent: float | None = None, title: str | None = None) -> Figure:
    """Printed over recomputed value, less one, in the table's order: slips stand out, and a common factor lifts all.

    Cells without a recomputed value, or with zero, are left out. ``limit_percent`` fixes the vertical axis.
    ``title`` replaces the table's own; ``""`` draws none.
    """
    figure = new_figure(7.5, 3.8)
    axes = figure.subplots()
    _draw_gaps(axes, audit, limit_percent)
    axes.set_title(_heading(audit, title))
    if axes.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=4, frameon=False)
    return figure


@styled
def plot_errors(audit: CheckedTable, *, title: str | None = None) -> Figure:
    """Each cell's error in units of its last place, in the table's order, and the number of cells by that size.

    If a method's precision or a common factor is in question, the gaps in per cent stand below.
    ``title`` replaces the table's own; ``""`` draws none.
    """
    is_relative = bool(audit.biases) or any(check.method.precision for check in audit.checks)
    figure = new_figure(9, 6.4 if is_relative else 4)
    panels = figure.subplot_mosaic("US\nG." if is_relative else "US", width_ratios=(3, 1))
    _draw_units(panels["U"], audit)
    sizes = audit.sizes()
    bars = panels["S"].barh(list(sizes), list(sizes.values()), color=COLOURS[0])
    panels["S"].bar_label(bars, padding=3)
    panels["S"].set(xlabel="cells", ylabel="units off", xlim=(0, 1.3 * max(1, *sizes.values())))
    panels["S"].xaxis.set_major_locator(MaxNLocator(3, integer=True))
    panels["S"].grid(False, axis="y")
    if is_relative:
        _draw_gaps(panels["G"], audit, None)
    labelled = {
        label: handle
        for axes in panels.values()
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(labelled.values(), labelled, loc="outside lower center", ncols=4, frameon=False)
    if heading := _heading(audit, title):
        figure.suptitle(heading, fontsize="medium")
    return figure


def _heading(audit: CheckedTable, title: str | None) -> str:
    """A table that came without a name is called "table", which tells a figure's reader nothing."""
    if title is None:
        title = "" if audit.title == "table" else audit.title
    return literal(title)


def _draw_units(axes: Axes, audit: CheckedTable) -> None:
    points = [
        (place, float(check.units_off), check.verdict)
        for place, check in enumerate(audit.checks, 1)
        if check.units_off is not None
    ]
    axes.axhline(0, color="0.3", linewidth=0.8, linestyle="-")
    _draw_cells(axes, audit, points)
    heights = sorted(units for _, units, _ in points)
    sizes = sorted(abs(units) for units in heights if units) or [0.0]
    if sizes[-1] > _LINEAR_UP_TO_UNITS * max(sizes[len(sizes) // 4], 1):
        _spread_out(axes)
        axes.set_ylim(min(3 * heights[0], -2), max(3 * heights[-1], 2))
    else:
        room = 1 + sizes[-1] / 20
        axes.set_ylim(min([0, *heights]) - room, max([0, *heights]) + room)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    worst = audit.worst_first[0]
    if worst.verdict.is_wrong and abs(worst.units_off or 0) >= 2 * max([1, *sizes[:-1]]):
        place = audit.checks.index(worst) + 1
        side = 1 if 2 * place < len(audit.checks) else -1
        name = literal(worst.at or worst.where)
        options = {"textcoords": "offset points", "va": "center", "ha": "left" if side > 0 else "right"}
        axes.annotate(name, (place, float(worst.units_off or 0)), (8 * side, 0), **options)  # type: ignore[arg-type]
    axes.set_ylabel("error (units of the last place)")


def _draw_gaps(axes: Axes, audit: CheckedTable, limit_percent: float | None) -> None:
    gaps = [
        (place, 100 * (check.deviation or 0.0) / check.computed, check.verdict)
        for place, check in enumerate(audit.checks, 1)
        if check.computed
    ]
    methods = {check.method for check in audit.checks}
    if len(methods) == 1 and (method := methods.pop()).precision:
        percent = 100 * method.precision
        axes.axhspan(-percent, percent, color="0.9", zorder=0, label=f"{method.replace('_', ' ')}, ±{percent:g} %")
    axes.axhline(0, color="0.3", linewidth=0.8, linestyle="-")
    for bias in audit.biases:
        if bias.kind == "factor":
            label = literal(f"factor {bias.value:g} in {bias.column}")
            axes.axhline(100 * (bias.value - 1), color="black", linestyle="--", linewidth=1, label=label)
    _draw_cells(axes, audit, gaps)
    if limit_percent is not None:
        axes.set_ylim(-limit_percent, limit_percent)
    elif any(abs(gap) > _LINEAR_UP_TO_PERCENT for _, gap, _ in gaps):
        _spread_out(axes)
    axes.set_ylabel("printed against recomputed (%)")


def _draw_cells(axes: Axes, audit: CheckedTable, cells: Sequence[tuple[int, float, Verdict]]) -> None:
    size = 7 if len(cells) < 200 else 4
    for verdict, (marker, edge, face) in _MARKERS.items():
        if points := [(place, height) for place, height, found in cells if found is verdict]:
            axes.plot(
                *zip(*points, strict=True), ls="", marker=marker, ms=size, mec=edge, mfc=face, label=verdict.value
            )
    has_one_a_row = len({check.row for check in audit.checks}) == len(audit.checks)
    if len(audit.checks) <= _MOST_NAMED:
        names = [str(check.row) if has_one_a_row else literal(check.id) for check in audit.checks]
        axes.set_xticks(range(1, len(names) + 1), names, rotation=0 if has_one_a_row else 45)
        axes.set_xlabel("row" if has_one_a_row else "column and row")
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set_xlabel("checked cells, row by row")


def _spread_out(axes: Axes) -> None:
    axes.set_yscale("symlog", linthresh=1)
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}".replace("-", "−")))
    axes.autoscale_view()
