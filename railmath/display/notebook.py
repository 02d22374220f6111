"""What the chapters show: each function returns something that Jupyter renders."""

from __future__ import annotations

import html
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fnmatch import fnmatchcase

from derivations import StepList
from derivations.typeset import with_scripts
from railmath.audit import Check, Finding, PaperAudit, Verdict
from railmath.display.sliders import slider
from railmath.errors import NegativeResult
from railmath.markup import html_table

__all__ = ["Html", "show_checks", "show_counts", "show_findings", "show_proved", "show_table", "slider"]


@dataclass(frozen=True, repr=False)
class Html:
    """Finished HTML with a one-line description for a terminal."""

    markup: str
    summary: str

    def _repr_html_(self) -> str:
        return self.markup

    def __repr__(self) -> str:
        return f"<{self.summary}>"


def show_proved(steps: StepList, *ids: str) -> StepList:
    """The named steps, typeset, once their proofs have been run."""
    chosen = steps.select(*ids) if ids else steps
    if failed := [step.id for step in chosen if not step.holds()]:
        raise NegativeResult(f"these proofs fail: {', '.join(failed)}")
    return chosen


def show_table(headers: Sequence[str], rows: Iterable[Sequence[object]], *, digits: int = 5) -> Html:
    """A table with every row shown, floats to at least ``digits`` significant digits and verdicts in colour."""
    columns = [_column(values, digits) for values in zip(*rows, strict=True)]
    left = [index for index, column in enumerate(columns) if not any(map(_is_number, column))]
    cells = list(zip(*columns, strict=True))
    return Html(html_table(headers, cells, left=left), f"{len(cells)} rows")


def _column(values: Sequence[object], digits: int) -> list[object]:
    """Floats get the same decimals, unless their sizes differ so much that this would show noise."""
    rounded = {v: Decimal(f"{v:.{digits}g}").normalize() for v in values if isinstance(v, float) and math.isfinite(v)}
    decimals = max([0, *(-int(number.as_tuple().exponent) for number in rounded.values())])
    aligned = all(number.adjusted() + decimals < digits + 2 for number in rounded.values())

    def cell(value: object) -> object:
        if isinstance(value, float) and value in rounded:
            return f"{value:z.{decimals}f}" if aligned else f"{float(rounded[value]):z.15g}"
        if isinstance(value, float) and math.isnan(value):
            return "none"
        return "" if value is None else value

    return [cell(value) for value in values]


def _is_number(cell: object) -> bool:
    return str(cell).lstrip("+-−").replace(".", "", 1).isdigit()


def show_checks(checks: PaperAudit | Iterable[Check], *patterns: str) -> Html:
    """Printed beside recomputed values; ``patterns`` such as ``"II.k.*"`` choose checks by id."""
    everything = checks.checks if isinstance(checks, PaperAudit) else tuple(checks)
    if unmatched := [p for p in patterns if not any(fnmatchcase(check.id, p) for check in everything)]:
        raise KeyError(f"no check matches {', '.join(unmatched)}")
    chosen = [c for c in everything if not patterns or any(fnmatchcase(c.id, pattern) for pattern in patterns)]
    rows = [(c.where, c.printed, c.computed_text, _deviation(c), _method(c), c.verdict) for c in chosen]
    return show_table(("where", "printed", "recomputed", "deviation", "method", "verdict"), rows)


def _deviation(check: Check) -> str:
    return check.deviation_text.replace(" %", "\N{NO-BREAK SPACE}%")


def _method(check: Check) -> str:
    return check.method.replace("_", " ")


def show_counts(*audits: PaperAudit) -> Html:
    """How many checks of each paper got each verdict. A number that is printed again counts among the repeats."""
    rows = [(a.title, len(a.checks), *a.counts(repeats=False).values(), a.repeats) for a in audits]
    return show_table(("paper", "checks", *Verdict, "repeats"), rows)


def show_findings(audit: PaperAudit, *ids: str) -> Html:
    """The named findings, or all, with cause, evidence and effect."""
    findings = [audit.finding(id) for id in ids] or audit.findings
    parts = [
        f"<p><strong>{with_scripts(html.escape(finding.title))}</strong> ({_tags(finding)})</p>\n<ul>"
        + "".join(
            f"<li><em>{label}.</em> {with_scripts(html.escape(text))}</li>"
            for label, text in (("Cause", finding.cause), ("Evidence", finding.evidence), ("Effect", finding.effect))
        )
        + "</ul>"
        for finding in findings
    ]
    return Html("\n".join(parts), f"{len(parts)} findings")


def _tags(finding: Finding) -> str:
    return html.escape("; ".join(filter(None, (finding.where, finding.impact, finding.blame, finding.standing))))
