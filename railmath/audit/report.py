"""The whole audit of one paper."""

from collections import Counter
from dataclasses import dataclass

from railmath.audit.finding import Finding
from railmath.audit.precision import USUAL, Precisions
from railmath.audit.verdict import Check, Verdict
from railmath.markup import ShownAsTable

__all__ = ["PaperAudit", "Proof"]


@dataclass(frozen=True)
class Proof:
    """The outcome of running one derivation step."""

    paper: str
    """The short name of the paper, such as ``klein``."""
    id: str
    """The name of the step, by which ``steps().get`` finds it."""
    equation: str
    """The paper's equation number; empty where the result is not numbered there."""
    statement: str
    """What is proved, in one plain sentence."""
    holds: bool
    """Whether its proof went through, and that of every step that it rests on."""
    assumptions: str = ""
    """The conditions under which it holds, in words; empty if there are none."""
    rests_on: tuple[str, ...] = ()
    """The ids of the steps and laws that it takes for granted."""


@dataclass(frozen=True)
class PaperAudit(ShownAsTable):
    """Proofs, checks and findings of one paper."""

    _shown = ("title", "citation", "passed", "findings")

    paper: str
    """The name that ``railmath verify`` takes, such as ``klein``."""
    title: str
    """A short name such as "Klein 1937"."""
    citation: str
    """The full reference to the source."""
    proofs: tuple[Proof, ...]
    """One for each step of the derivation; empty if the proofs were not run."""
    checks: tuple[Check, ...]
    """One for each printed result, in the order of the paper's list of numbers."""
    findings: tuple[Finding, ...]
    """What the discrepancies mean, most important first."""
    sources: str = ""
    """What a reader should know about the copy that was audited, before citing a finding."""
    precisions: Precisions = USUAL
    """The relative errors that were allowed to the author's methods."""
    laws: tuple[tuple[str, str], ...] = ()
    """The id and the statement of each law that the proofs start from."""

    def counts(self, *, repeats: bool = True) -> dict[Verdict, int]:
        """The number of checks with each verdict; ``repeats=False`` counts a number once, however often printed."""
        counted = Counter(check.verdict for check in self.checks if repeats or not check.repeats)
        return {verdict: counted[verdict] for verdict in Verdict}

    @property
    def repeats(self) -> int:
        """How many checks only repeat an earlier number."""
        return sum(bool(check.repeats) for check in self.checks)

    def check(self, id: str) -> Check:
        """The check with this id."""
        return {check.id: check for check in self.checks}[id]

    def finding(self, id: str) -> Finding:
        """The finding with this id."""
        return {finding.id: finding for finding in self.findings}[id]

    def unrecorded(self) -> tuple[Check, ...]:
        """The discrepancies that no finding explains."""
        wrong = (check for check in self.checks if check.verdict is Verdict.DISCREPANCY)
        return tuple(check for check in wrong if not any(finding.explains(check) for finding in self.findings))

    def outdated(self) -> tuple[tuple[Finding, Check], ...]:
        """Each finding that quotes a check with other digits than are printed, with that check."""
        named = ((finding, check) for finding in self.findings for check in self.checks if check.id in finding.cells)
        return tuple((finding, check) for finding, check in named if not finding.explains(check))

    @property
    def passed(self) -> bool:
        """Whether every proof holds, every discrepancy has its finding, and every finding quotes the right digits."""
        return all(proof.holds for proof in self.proofs) and not self.unrecorded() and not self.outdated()

    def __repr__(self) -> str:
        return f"<audit of {self.title}: {len(self.checks)} checks, {len(self.findings)} findings>"
