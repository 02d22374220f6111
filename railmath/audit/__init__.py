"""Printed numbers, their rounding, and verdicts on them. Nothing here knows about railways."""

from railmath.audit.finding import Blame, Finding, Impact
from railmath.audit.interval import Interval, propagate
from railmath.audit.ledger import Ledger, Rounded
from railmath.audit.printed import Method, Printed, read_printed
from railmath.audit.report import PaperAudit, Proof
from railmath.audit.verdict import Check, Verdict, judge

__all__ = [
    "Blame",
    "Check",
    "Finding",
    "Impact",
    "Interval",
    "Ledger",
    "Method",
    "PaperAudit",
    "Printed",
    "Proof",
    "Rounded",
    "Verdict",
    "judge",
    "propagate",
    "read_printed",
]
