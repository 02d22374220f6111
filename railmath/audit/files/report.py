"""A checked table, and its forms: data, CSV, and HTML for a notebook or as a page."""

from __future__ import annotations

import re
from dataclasses import asdict, dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any

from railmath.audit import Verdict
from railmath.audit.table import CellCheck, Rules, Style, TableAudit
from railmath.audit.table.notation import Decimals
from railmath.files.output import csv_text, write_file
from railmath.files.tables import Table

if TYPE_CHECKING:
    import pandas as pd
    from jinja2 import Template

__all__ = ["CheckedTable", "shown"]

_COLUMNS = ("row", "column", "id", "where", "printed", "computed", "verdict", "note")
_COLUMNS_OF_SIZE = ("at", "written", "value", "computed_text", "units_off", "footnote")
_KEYS = ("paper", *_COLUMNS, *_COLUMNS_OF_SIZE, "position", "carried_from", "method", "deviation")
_POINT = re.compile(r"(?<=[0-9])\.(?=[0-9])")
_NOTEBOOK_ROWS = 100
_FEW_SLIGHT = 10
# A data sheet with many quantities and few rows would run off the page, so it is shown on its side.
_WIDE_COLUMNS, _FEW_ROWS = 12, 6
# Colour alone would be lost in print and on some readers.
_MARKS = dict(zip(Verdict, ("", "°", "~", "†", "✗", "?"), strict=True))
_MEANINGS = {
    Verdict.EXACT: "the recomputed value rounds to the printed digits",
    Verdict.ROUNDING: "follows once the rounding of the inputs is carried through",
    Verdict.APPROXIMATE: "within the tolerance, or the precision of the method: slide rule 0.5 %, chart 3 %",
    Verdict.CARRIED: "follows from an earlier discrepancy",
    Verdict.DISCREPANCY: "none of these",
    Verdict.UNCHECKABLE: "an input is missing, or the formula has no value",
}


@dataclass(frozen=True, repr=False)
class CheckedTable(TableAudit):
    """The audit of a table, with the table and the rules that it was checked by."""

    title: str
    """The heading of its reports."""
    table: Table
    """The cells as they were read, with their printed digits."""
    rules: Rules
    """The formulas, constants and rounding by which the cells were judged."""
    inputs: tuple[Path, ...]
    """The files that were read, and that no report may overwrite."""
    notes: tuple[str, ...] = ()
    """How the table was read, and what in it was not checked."""

    @property
    def remarkable(self) -> tuple[CellCheck, ...]:
        """The checks that are wrong or could not be made."""
        return tuple(c for c in self.checks if c.verdict.is_wrong or c.verdict is Verdict.UNCHECKABLE)

    def by_weight(self) -> tuple[list[CellCheck], list[CellCheck]]:
        """The remarkable checks, worst first; and apart from them those one unit off, if they are many."""
        ranked = [c for c in self.worst_first if c.verdict.is_wrong or c.verdict is Verdict.UNCHECKABLE]
        slight = [c for c in ranked if c.verdict is Verdict.DISCREPANCY and abs(c.units_off or 0) == 1]
        if sum(not check.explanations for check in slight) <= _FEW_SLIGHT:
            slight = [check for check in slight if check.explanations]  # the few that a habit leaves stay in view
        if len(slight) <= _FEW_SLIGHT:
            return ranked, []
        apart = {check.id for check in slight}
        return [check for check in ranked if check.id not in apart], slight

    def findings(self) -> list[str]:
        """What concerns more than one result, a sentence each."""
        lines = [f"Fitted {fit.text}." for fit in self.fits]
        for index, bias in enumerate(self.biases):
            is_rival = index > 0 and self.biases[index - 1].column == bias.column
            lines.append(f"{'Or' if is_rival else 'Perhaps'} {bias.text}.")
        return lines + [f"Perhaps {pattern.text}." for pattern in self.patterns]

    def assumptions(self) -> list[str]:
        """The formulas and all else that the verdicts rest on, a line each."""
        rules = self.rules
        lines = [formula.text for formula in rules.formulas]
        lines += [f"{name} = {value:f}" for name, value in rules.constants.items()]
        lines += [f"fitted: {fit.text}" for fit in self.fits]
        lines.append(f"rounded inputs: {', '.join(sorted(rules.rounded)) or 'none'}")
        lines.append(f"method: {_describe(rules.style)}")
        return lines + [f"for {name}: {_describe(style)}" for name, style in sorted(rules.column_styles.items())]

    def to_dict(self) -> dict[str, Any]:
        """What ``railmath check --json`` prints."""
        return {
            "title": self.title,
            "assumptions": self.assumptions(),
            "passed": self.passed,
            "counts": self.counts(),
            "sizes": self.sizes(),
            "worst_first": [check.id for check in self.worst_first if check.verdict.is_wrong],
            "checks": [
                {key: getattr(c, key) for key in _KEYS} | {"explanations": [vars(e) for e in c.explanations]}
                for c in self.checks
            ],
            "biases": [asdict(bias) for bias in self.biases],
            "patterns": [asdict(pattern) for pattern in self.patterns],
            "fits": [asdict(fit) for fit in self.fits],
            "notes": list(self.notes),
        }

    def to_frame(self) -> pd.DataFrame:
        """One row a check."""
        import pandas as pd

        return pd.DataFrame(self._rows())

    def write_csv(self, path: str | Path) -> None:
        """Write one row a check."""
        write_file(path, csv_text(self._rows(), _COLUMNS + _COLUMNS_OF_SIZE), inputs=self.inputs)

    def write_html(self, path: str | Path) -> None:
        """Write the report as one page that needs no other file."""
        write_file(path, self._render("page.html", len(self.table.rows) + len(self.checks)), inputs=self.inputs)

    def _repr_html_(self) -> str:
        return self._render("table.html", _NOTEBOOK_ROWS)

    def _rows(self) -> list[dict[str, Any]]:
        return [{name: getattr(check, name) for name in _COLUMNS + _COLUMNS_OF_SIZE} for check in self.checks]

    def _render(self, template: str, most_rows: int) -> str:
        by_place = {(check.row, check.position): check for check in self.checks}
        grid = [
            [(row.cell(index).text, by_place.get((number, index))) for index in self.table.free]
            for number, row in enumerate(self.table.rows[:most_rows], 1)
        ]
        names = [self.table.heading_row.cell(index).text for index in self.table.free]
        headings, labels = names, [str(number) for number in range(1, len(grid) + 1)]
        if len(names) > _WIDE_COLUMNS and 0 < len(grid) <= _FEW_ROWS:
            headings, labels, grid = labels, names, [list(column) for column in zip(*grid, strict=True)]
        leading, slight = self.by_weight()
        return _template(template).render(
            audit=self,
            headings=headings,
            grid=zip(labels, grid, strict=True),
            leading=[(check, *shown(check)) for check in leading],
            slight=[(check, *shown(check)) for check in slight],
            is_page=template == "page.html",
            paints={verdict: f"color:#000;background:{verdict.colour}" for verdict in Verdict},
            sizes=self.sizes(),
            most_rows=most_rows,
            marks=_MARKS,
            meanings=_MEANINGS,
            version=version("railmath"),
        )


@cache
def _template(name: str) -> Template:
    from railmath.files.templates import template_environment

    return template_environment(__package__, "templates").get_template(name)


def shown(check: CellCheck) -> tuple[str, str, str]:
    """For people: the recomputed value, the units off and the note, with a decimal comma if the cell has one."""
    recomputed, note, units = check.computed_text, check.note, check.units_off
    if (
        "," in check.written
        and "." in check.printed
        and "," not in recomputed
        and re.findall("[.,·](?=[0-9])", check.written)[-1:] == [","]
    ):
        recomputed, note = _POINT.sub(",", recomputed), note if check.carried_from else _POINT.sub(",", note)
    if isinstance(check.notation, Decimals) and recomputed and check.written.endswith(tuple("°′″%‰")):
        recomputed += check.written[-1]
    off = "" if not units else f"{units:+d}" if abs(units) < 10**9 else f"{float(units):+.1e}"
    return recomputed, off, "; ".join(filter(None, (note, check.footnote and f"footnote {check.footnote}")))


def _describe(style: Style) -> str:
    words = f"{style.method.replace('_', ' ')}, rounding {style.rounding}"
    words += f", in steps of {style.step:g}" if style.step else ""
    words += f", tolerance {style.tolerance:g} in the last place" if style.tolerance else ""
    return words + (f", to {style.significant} significant digits" if style.significant else "")
