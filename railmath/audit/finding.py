"""What a discrepancy means."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from railmath.audit.verdict import Check
from railmath.errors import InputError
from railmath.markup import ShownAsTable

__all__ = ["Blame", "Finding", "Impact"]


class Impact(StrEnum):
    """How much a finding matters, most first."""

    CONCLUSION = "changes a conclusion"
    """With the fault mended, the author would have concluded something else."""
    RESULT = "changes a result"
    """A result of the paper is wrong, but its conclusions stand."""
    LOCAL = "changes no result"
    """The fault stays where it is printed, and reaches no result."""
    CONFIRMATION = "confirms a result"
    """No fault: the recomputation supports the paper."""


class Blame(StrEnum):
    """Where the fault arose. The author is named only if his other numbers show that he worked with the value."""

    AUTHOR = "author"
    """His other numbers show that he worked with the wrong value."""
    TEXT = "misprint or transcription error"
    """The fault arose in print or in the copy that was audited, and not in the calculation."""
    UNKNOWN = "origin unknown"
    """The evidence does not tell the author's slip from a fault of the text."""
    NOBODY = "no fault"
    """There is no fault to account for, as in a confirmation."""


@dataclass(frozen=True)
class Finding(ShownAsTable):
    """The recorded explanation of some discrepancies, of a wrong formula, or of a claim that does not hold."""

    _shown = ("id", "title", "impact", "blame")

    paper: str
    """The short name of the paper that it is about, such as ``klein``."""
    id: str
    """Its name within that paper, which citations and the errata page use."""
    title: str
    """One line of at most 100 characters that stands on its own in the summary."""
    cause: str
    """What went wrong, or most likely did."""
    evidence: str
    """The numbers or the argument that show it."""
    effect: str
    """What follows for the author's conclusion."""
    impact: Impact
    """How much it matters, by which the findings are ranked."""
    blame: Blame
    """Where the fault arose."""
    checks: tuple[str, ...] = ()
    """The ids of the checks that this is about. Those in ``cells`` are added."""
    proofs: tuple[str, ...] = ()
    """The ids of the derivation steps that show it."""
    cells: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The printed digits of each check that this is about, by id. With other digits there, the finding explains
    nothing and the audit fails."""
    where: str = ""
    """The place in the paper. The audit fills in that of the first check, if none is given."""
    robust: bool | None = None
    """Set by the audit: whether the finding stands at any reasonable precision of the author's methods."""

    def __post_init__(self) -> None:
        if not all(isinstance(digits, str) for digits in self.cells.values()):
            raise InputError(f'the finding {self.id} needs the digits of its cells as text, such as "3.00"')
        checks = (self.checks,) if isinstance(self.checks, str) else self.checks
        if isinstance(self.proofs, str):
            object.__setattr__(self, "proofs", (self.proofs,))
        object.__setattr__(self, "impact", Impact(self.impact))
        object.__setattr__(self, "cells", dict(self.cells))
        object.__setattr__(self, "checks", tuple(dict.fromkeys((*checks, *self.cells))))

    @property
    def anchor(self) -> str:
        """Its id on the errata page, which stays the same from release to release."""
        return f"{self.paper}-{self.id}"

    @property
    def standing(self) -> str:
        """Whether it is robust, in words."""
        if self.robust is None or self.impact is Impact.CONFIRMATION:
            return ""
        return "survives any reasonable precision" if self.robust else "depends on the precision that is assumed"

    def explains(self, check: Check) -> bool:
        """Whether it names this check, and with the digits that are printed there."""
        return check.id in self.checks and self.cells.get(check.id, check.printed) == check.printed
