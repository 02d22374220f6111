"""A law: a premise that a derivation starts from and does not prove."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

import sympy as sp

from derivations.typeset import typeset, with_scripts

__all__ = ["Law"]

_REWRITE: ContextVar[Callable[[Law], sp.Expr] | None] = ContextVar("rewrite", default=None)


@dataclass(frozen=True, eq=False)
class Law:
    """A physical law or a definition. Derivations start from its ``expression``, and steps name it in ``rests_on``.

    >>> a, b, V = sp.symbols("a b V")
    >>> drag = Law("demo", "drag", "The resistance grows with the square of the speed.", "W", a + b * V**2, V)
    >>> drag.id, drag.expression.diff(V)
    ('law.drag', 2*V*b)
    """

    paper: str
    """The short name of the paper that starts from it, such as ``klein``."""
    name: str
    """What it is called within that paper; its ``id`` is this with ``law.`` in front."""
    statement: str
    """What is assumed, in one plain sentence."""
    lhs: str
    """LaTeX for the left-hand side; ``0`` for a balance."""
    expression: sp.Expr
    """The right-hand side, in SymPy."""
    variable: sp.Expr
    """The tests add a term in this variable, and change its exponent."""
    alterations: Mapping[str, sp.Expr] = field(default_factory=dict)
    """Other forms of the law for the tests to try, by name, in place of those two."""
    spares: Sequence[str] = ()
    """Steps that an alteration rightly leaves as they are, as an added constant leaves a slope.

    One that names the law itself must still be moved by another alteration.
    """

    def __post_init__(self) -> None:
        if rewrite := _REWRITE.get():
            object.__setattr__(self, "expression", rewrite(self))

    @property
    def id(self) -> str:
        """Its name among the ids of steps."""
        return f"law.{self.name}"

    def _repr_markdown_(self) -> str:
        return f"{with_scripts(self.statement)}\n\n$${self.lhs} = {typeset(self.expression)}$$"


@contextmanager
def rewriting_laws(rewrite: Callable[[Law], sp.Expr]) -> Iterator[None]:
    """Every law that is stated meanwhile takes the expression that ``rewrite`` gives it."""
    token = _REWRITE.set(rewrite)
    try:
        yield
    finally:
        _REWRITE.reset(token)
