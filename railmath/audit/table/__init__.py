"""The audit of any printed table against its formulas, with explanations for what is wrong."""

from railmath.audit.table.checker import Record, check_records
from railmath.audit.table.result import Bias, CellCheck, Explanation, Slip, TableAudit, Tracker
from railmath.audit.table.rules import Rules
from railmath.audit.table.style import Rounding, Style

__all__ = [
    "Bias",
    "CellCheck",
    "Explanation",
    "Record",
    "Rounding",
    "Rules",
    "Slip",
    "Style",
    "TableAudit",
    "Tracker",
    "check_records",
]
