"""Algebra that the derivations share."""

import sympy as sp

__all__ = ["solve_linear"]


def solve_linear(zero: sp.Expr, unknown: sp.Expr) -> sp.Expr:
    """The root of an expression that is linear in ``unknown``, which may be a power such as 1/n or V²."""
    x = sp.Dummy()
    linear = zero.subs(unknown, x)
    slope = linear.diff(x)
    if slope.has(x):
        raise ValueError(f"{zero} is not linear in {unknown}")
    offset = linear.subs(x, 0)
    return offset / -slope if slope.could_extract_minus_sign() else -offset / slope
