"""The symbols of one piece of a run, and what all of its steps have in common."""

from collections.abc import Callable, Sequence

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from derivations.step import Identity, Step

__all__ = ["ACCELERATION", "gain", "p0", "p1", "p2", "piece_step", "t", "v0", "with_plain_functions"]

p0, p1, p2 = sp.symbols("p_0 p_1 p_2", real=True)
gain = sp.Symbol("x", real=True)
t, v0 = sp.symbols("t v_0", positive=True)

ACCELERATION = p0 + p1 * gain + p2 * gain**2


def with_plain_functions(expression: sp.Expr) -> sp.Expr:
    """log1p and expm1 written out as log and exp."""
    return expression.replace(log1p, lambda z: sp.log(1 + z)).replace(expm1, lambda z: sp.exp(z) - 1)


def piece_step(
    id: str,
    statement: str,
    lhs: str,
    result: sp.Expr,
    proof: Callable[[sp.Expr], Sequence[Identity]],
    assumptions: str = "",
    normalise: Callable[[sp.Expr], sp.Expr] | None = None,
) -> Step:
    """A step that extends Klein's paper, and so has no equation number there."""
    return Step(
        "klein",
        f"piece.{id}",
        "",
        statement,
        lhs,
        result,
        lambda candidate: proof(with_plain_functions(candidate)),
        assumptions,
        # A short time keeps the witness ahead of the moment at which a growing speed becomes infinite.
        ranges={t: (0.05, 0.15)},
        normalise=normalise,
    )
