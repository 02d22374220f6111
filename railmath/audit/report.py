"""The whole audit of one paper."""

from collections import Counter
from dataclasses import dataclass

from railmath.audit.finding import Finding
from railmath.audit.verdict import Check, Verdict
from railmath.markup import ShownAsTable

__all__ = ["PaperAudit", "Proof"]


@dataclass(frozen=True)
class Proof:
    """The outcome of running one derivation step."""

    paper: str
    id: str
    equation: str
    statement: str
    holds: bool


@dataclass(frozen=True)
class PaperAudit(ShownAsTable):
    """Proofs, checks and findings of one paper."""

    _shown = ("title", "citation", "passed", "findings")

    paper: str
    title: str
    """A short name such as "Klein 1937"."""
    citation: str
    proofs: tuple[Proof, ...]
    checks: tuple[Check, ...]
    findings: tuple[Finding, ...]

    def counts(self) -> dict[Verdict, int]:
        """The number of checks with each verdict."""
        counted = Counter(check.verdict for check in self.checks)
        return {verdict: counted[verdict] for verdict in Verdict}

    def check(self, id: str) -> Check:
        """The check with this id."""
        return {check.id: check for check in self.checks}[id]

    def finding(self, id: str) -> Finding:
        """The finding with this id."""
        return {finding.id: finding for finding in self.findings}[id]

    def unrecorded(self) -> tuple[Check, ...]:
        """The discrepancies that no finding explains."""
        explained = {id for finding in self.findings for id in finding.checks}
        return tuple(c for c in self.checks if c.verdict is Verdict.DISCREPANCY and c.id not in explained)

    @property
    def passed(self) -> bool:
        """Whether every proof holds and every discrepancy has its finding."""
        return all(proof.holds for proof in self.proofs) and not self.unrecorded()

    def __repr__(self) -> str:
        return f"<audit of {self.title}: {len(self.checks)} checks, {len(self.findings)} findings>"
