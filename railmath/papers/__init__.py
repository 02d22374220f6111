"""The audited papers: a folder each, with its printed numbers, their recomputation and the findings.

>>> audit_paper("braeuler", prove=False).check("I.Z.20").printed
'5.062'
"""

from railmath.papers.paper import Paper
from railmath.papers.registry import PAPER_NAMES, audit_paper, load_paper

__all__ = ["PAPER_NAMES", "Paper", "audit_paper", "load_paper"]
