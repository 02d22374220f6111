"""What the three parts of this derivation share."""

from functools import partial

import sympy as sp

from derivations import Step

__all__ = ["solved_for", "step"]

step = partial(Step, "hartmann")


def solved_for(unknown: sp.Expr, zero: sp.Expr) -> sp.Expr:
    """The root of an expression that is linear in ``unknown``; far quicker than ``solve``."""
    return sp.expand(-zero.xreplace({unknown: sp.S.Zero}) / zero.diff(unknown))
