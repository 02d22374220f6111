"""What a paper contributes to the workbook."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from derivations import Step, StepList
from railmath.audit import Check, Finding, Ledger, PaperAudit, Precisions, Printed, Proof, Verdict, read_printed
from railmath.audit.precision import LENIENT, USUAL
from railmath.errors import InputError, InputWarning
from railmath.wording import did_you_mean

__all__ = ["Paper"]


@dataclass(frozen=True)
class Paper:
    """A source, its derivation, and how its numbers are recomputed and explained."""

    name: str
    """The short name that ``railmath verify`` takes, such as ``klein``."""
    title: str
    """What reports call it, such as "Klein 1937"."""
    citation: str
    """The full reference to the source."""
    numbers: Path
    """The CSV of its printed numbers."""
    steps: Callable[[], Sequence[Step]]
    """Gives the steps of its derivation; it is called only if the proofs are to be run."""
    recompute: Callable[[Ledger], None]
    """Checks every computed number in the ledger."""
    explain: Callable[[Ledger], Iterable[Finding]]
    """The findings, most important first, with their evidence computed from the finished ledger."""
    sources: str = ""
    """What a reader should know about the copy that was audited. The reports show it."""

    def ledger(self, precisions: Precisions = USUAL, numbers: Iterable[Printed] | None = None) -> Ledger:
        """The printed numbers, or the ``numbers`` put in their place, each one checked."""
        ledger = Ledger(self.name, read_printed(self.numbers) if numbers is None else numbers, precisions)
        self.recompute(ledger)
        return ledger

    def audit(
        self, *, prove: bool = True, precisions: Precisions = USUAL, numbers: Iterable[Printed] | None = None
    ) -> PaperAudit:
        """Check every number and, unless told not to, run every proof.

        Other ``precisions`` change the verdicts. The findings stay those written for the usual ones.
        """
        numbers = read_printed(self.numbers) if numbers is None else list(numbers)
        usual, lenient = self.ledger(USUAL, numbers), self.ledger(LENIENT, numbers)
        judged = usual if precisions == USUAL else self.ledger(precisions, numbers)
        checks = judged.checks()
        if (explained := self.explain(usual)) is None:
            raise InputError(f"{self.name}: explain() returns nothing; end it with a list of findings, or return []")
        findings = tuple(explained)
        self._refuse_strays(findings, [check.id for check in checks])
        findings = tuple(_completed(finding, usual, lenient) for finding in findings)
        checks = tuple(_with_finding(check, findings) for check in checks)
        steps = StepList(self.steps() if prove else ())
        proofs = tuple(
            Proof(self.name, step.id, step.equation, step.statement, step.holds(), step.assumptions, step.premise_ids())
            for step in steps
        )
        if prove:
            self._doubt_proofs(findings, [proof.id for proof in proofs])
        laws = tuple((law.id, law.statement) for law in steps.laws())
        return PaperAudit(
            self.name, self.title, self.citation, proofs, checks, findings, self.sources, precisions, laws
        )

    def _refuse_strays(self, findings: Sequence[Finding], ids: Sequence[str]) -> None:
        for index, finding in enumerate(findings):
            if any(other.id == finding.id for other in findings[:index]):
                raise InputError(f"{self.name}: two findings are called {finding.id}; give each its own id")
            for id in (id for id in finding.checks if id not in ids):
                mend = did_you_mean(id, ids, f"name a result that {Path(self.numbers).name} lists")
                raise InputError(f"{self.name}: the finding {finding.id} names the unknown check {id!r}; {mend}")

    def _doubt_proofs(self, findings: Sequence[Finding], ids: Sequence[str]) -> None:
        for finding in findings:
            for id in (id for id in finding.proofs if id not in ids):
                doubt = f"{self.name}: the finding {finding.id} names the unknown step {id!r}"
                warnings.warn(f"{doubt}; {did_you_mean(id, ids, 'remove it')}", InputWarning, stacklevel=3)


def _completed(finding: Finding, usual: Ledger, lenient: Ledger) -> Finding:
    """A finding is robust if none of its discrepancies goes when the precisions are as wide as is reasonable."""
    wrong = [id for id in finding.checks if usual[id].verdict is Verdict.DISCREPANCY]
    where = finding.where or next((usual[id].where for id in finding.checks), "")
    return replace(finding, where=where, robust=all(lenient[id].verdict is Verdict.DISCREPANCY for id in wrong))


def _with_finding(check: Check, findings: Sequence[Finding]) -> Check:
    """A discrepancy's note says what was found, so that a single row can be cited."""
    if check.verdict is not Verdict.DISCREPANCY:
        return check
    explanations = [f"{f.title} ({f.blame}; finding {f.id})" for f in findings if f.explains(check)]
    return replace(check, note="; ".join(filter(None, [check.note, *explanations])))
