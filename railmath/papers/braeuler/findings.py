"""What the audit of Bräuler found, most important first."""

from collections.abc import Iterator

from railmath.audit import Finding, Ledger
from railmath.papers.braeuler import findings_cheapest, findings_fastest, findings_formulas

__all__ = ["explain"]


def explain(ledger: Ledger) -> Iterator[Finding]:
    """The fastest climb has the findings that change results, so it comes first."""
    for topic in (findings_fastest, findings_cheapest, findings_formulas):
        yield from topic.explain(ledger)
