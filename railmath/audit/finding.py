"""What a discrepancy means."""

from dataclasses import dataclass
from enum import StrEnum

from railmath.markup import ShownAsTable

__all__ = ["Blame", "Finding", "Impact"]


class Impact(StrEnum):
    """How much a finding matters, most first."""

    CONCLUSION = "changes a conclusion"
    RESULT = "changes a result"
    LOCAL = "changes no result"


class Blame(StrEnum):
    """Where the fault arose. The author is named only if his other numbers show that he worked with the value."""

    AUTHOR = "author"
    TEXT = "misprint or transcription error"
    UNKNOWN = "origin unknown"


@dataclass(frozen=True)
class Finding(ShownAsTable):
    """The recorded explanation of some discrepancies, of a wrong formula, or of a claim that does not hold."""

    _shown = ("id", "title", "impact", "blame")

    paper: str
    id: str
    title: str
    """One line of at most 100 characters that stands on its own in the summary."""
    cause: str
    evidence: str
    effect: str
    """What follows for the author's conclusion."""
    impact: Impact
    blame: Blame
    checks: tuple[str, ...] = ()
    """The ids of the checks that this explains."""
    proofs: tuple[str, ...] = ()
    """The ids of the derivation steps that show it."""
