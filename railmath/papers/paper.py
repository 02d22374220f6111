"""What a paper contributes to the workbook."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from derivations import Step
from railmath.audit import Check, Finding, Ledger, PaperAudit, Proof, Verdict, read_printed

__all__ = ["Paper"]


@dataclass(frozen=True)
class Paper:
    """A source, its derivation, and how its numbers are recomputed and explained."""

    name: str
    title: str
    citation: str
    numbers: Path
    """The CSV of its printed numbers."""
    steps: Callable[[], Sequence[Step]]
    recompute: Callable[[Ledger], None]
    """Checks every computed number in the ledger."""
    explain: Callable[[Ledger], Iterable[Finding]]
    """The findings, most important first, with their evidence computed from the finished ledger."""

    def ledger(self) -> Ledger:
        """The printed numbers, each one checked."""
        ledger = Ledger(self.name, read_printed(self.numbers))
        self.recompute(ledger)
        return ledger

    def audit(self, *, prove: bool = True) -> PaperAudit:
        """Check every number and, unless told not to, run every proof."""
        ledger = self.ledger()
        findings = tuple(self.explain(ledger))
        checks = tuple(_with_finding(check, findings) for check in ledger.checks())
        steps = self.steps() if prove else ()
        proofs = tuple(Proof(self.name, step.id, step.equation, step.statement, step.holds()) for step in steps)
        return PaperAudit(self.name, self.title, self.citation, proofs, checks, findings)


def _with_finding(check: Check, findings: Sequence[Finding]) -> Check:
    """A discrepancy's note says what was found, so that a single row can be cited."""
    if check.verdict is not Verdict.DISCREPANCY:
        return check
    explanations = [f"{f.title} ({f.blame}; finding {f.id})" for f in findings if check.id in f.checks]
    return replace(check, note="; ".join(filter(None, [check.note, *explanations])))
