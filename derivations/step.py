"""A derived result together with the proof that runs."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

import sympy as sp

from derivations.law import Law
from derivations.typeset import typeset, with_scripts, without_numerals

__all__ = ["Identity", "Step", "StepList", "is_exactly_zero"]

Identity: TypeAlias = "tuple[sp.Expr, sp.Expr]"
"""Two expressions that a proof claims to be equal."""

_WITNESS_DIGITS = 50
_WITNESS_POINTS = 2
_DEFAULT_RANGE = (0.5, 2.0)


def is_exactly_zero(expression: sp.Expr) -> bool:
    """Whether algebra alone reduces the expression to 0; the cheap rewritings are tried first."""
    if expression.has(sp.Float):
        raise ValueError(f"an exact proof cannot rest on floating-point numbers: {expression}")
    rewritings = (
        lambda e: e,
        lambda e: sp.expand(sp.numer(sp.together(e))),
        lambda e: sp.powsimp(sp.expand(e)),
        sp.simplify,
    )
    return any(rewrite(expression) == 0 for rewrite in rewritings)


@dataclass(frozen=True, eq=False)
class Step:
    """One result of a derivation.

    ``proof`` takes a candidate for the result and returns the identities that hold only if the candidate is right.
    So the same proof accepts ``result`` and rejects a misprint or a deliberately altered result.
    """

    paper: str
    """The short name of the paper that it belongs to, such as ``klein``."""
    id: str
    """The name by which :meth:`StepList.get`, other steps and findings refer to it."""
    equation: str
    """The paper's equation number; empty where the result is not numbered there."""
    statement: str
    """What is proved, in one plain sentence."""
    lhs: str
    """LaTeX for the left-hand side of the displayed result."""
    result: sp.Expr
    """The right-hand side that is proved, in SymPy."""
    proof: Callable[[sp.Expr], Sequence[Identity]]
    """Takes a candidate for the result, and gives the pairs of expressions that have to be equal."""
    assumptions: str = ""
    """The conditions under which it holds, in words; empty if there are none."""
    sign: int = 0
    """+1 or -1 if the sign of the result must also follow from the symbols' assumptions."""
    misprint: sp.Expr | None = None
    """The formula as it stands in the source, if that is wrong; the proof has to reject it."""
    ranges: Mapping[sp.Symbol, tuple[float, float]] = field(default_factory=dict)
    """Where the numerical witness draws each symbol from, if not from 0.5 to 2."""
    normalise: Callable[[sp.Expr], sp.Expr] | None = None
    """An exact rewriting applied to each difference first, where SymPy needs to be shown the way."""
    written: sp.Expr | None = None
    """The result as a person would write it, to be shown in its place; the two have to be exactly equal."""
    rests_on: Sequence[str | Step | Law] = ()
    """The laws and steps that it starts from. A step of the same :class:`StepList` may be named by its id."""

    def holds(self) -> bool:
        """Whether this step's proof goes through, and that of every step that it rests on. Each runs only once."""
        return self._holds

    def premises(self) -> tuple[Step | Law, ...]:
        """The laws and steps that it rests on directly."""
        if unknown := [premise for premise in self.rests_on if isinstance(premise, str)]:
            raise ValueError(f"{self.paper} {self.id} rests on {', '.join(unknown)}, but its list has no such step")
        return tuple(premise for premise in self.rests_on if not isinstance(premise, str))

    def premise_ids(self) -> tuple[str, ...]:
        """Their ids; that of a law begins with ``law.``."""
        return tuple(premise.id for premise in self.premises())

    def laws(self) -> tuple[Law, ...]:
        """The laws that it rests on, directly or through other steps."""
        return self._laws

    @cached_property
    def _laws(self) -> tuple[Law, ...]:
        found = ((premise,) if isinstance(premise, Law) else premise.laws() for premise in self.premises())
        return tuple(dict.fromkeys(law for laws in found for law in laws))

    @cached_property
    def _holds(self) -> bool:
        return all(isinstance(premise, Law) or premise.holds() for premise in self.premises()) and self._is_proved()

    def _is_proved(self) -> bool:
        """Whether the result is proved and witnessed, and the misprint, if there is one, is refuted."""
        if self.misprint is not None and self.witnesses(self.misprint):
            return False
        if self.written is not None and not self._is_exact(*map(without_numerals, (self.written, self.result))):
            return False
        return self.accepts(self.result)

    def accepts(self, candidate: sp.Expr) -> bool:
        """Whether the proof goes through with ``candidate`` in place of the result."""
        if self.sign and not (self.sign * candidate).is_positive:
            return False
        identities = self._identities(candidate)
        return self._agree_numerically(identities) and all(self._is_exact(*identity) for identity in identities)

    def witnesses(self, candidate: sp.Expr) -> bool:
        """Whether the identities hold to 50 digits at seeded points. One miss refutes; agreement proves nothing."""
        return self._agree_numerically(self._identities(candidate))

    def _identities(self, candidate: sp.Expr) -> list[Identity]:
        identities = [(sp.S(left), sp.S(right)) for left, right in self.proof(candidate)]
        if not identities:
            raise ValueError(f"the proof of {self.paper} {self.id} states no identity")
        return identities

    def _is_exact(self, left: sp.Expr, right: sp.Expr) -> bool:
        difference = left - right
        return is_exactly_zero(self.normalise(difference) if self.normalise else difference)

    def _agree_numerically(self, identities: Sequence[Identity]) -> bool:
        generator = random.Random(f"{self.paper} {self.id}")
        symbols = sorted({s for identity in identities for side in identity for s in side.free_symbols}, key=str)
        for _ in range(_WITNESS_POINTS):
            point = {symbol: self._draw(symbol, generator) for symbol in symbols}
            if not all(_close(left, right, point) for left, right in identities):
                return False
        return True

    def _draw(self, symbol: sp.Symbol, generator: random.Random) -> sp.Expr:
        low, high = self.ranges.get(symbol, _DEFAULT_RANGE)
        value = generator.uniform(low, high)
        if symbol.is_integer:
            return sp.Integer(round(value))
        if symbol.is_negative and symbol not in self.ranges:
            value = -value
        return sp.Float(value, _WITNESS_DIGITS + 20)

    def _repr_markdown_(self) -> str:
        number = f"**({self.equation})** " if self.equation else ""
        assumed = f" *Assumes: {self.assumptions}.*" if self.assumptions else ""
        relation = {1: " > 0", -1: " < 0"}.get(self.sign, "")
        formula = typeset(self.result if self.written is None else self.written)
        return f"{number}{with_scripts(self.statement + assumed)}\n\n$${self.lhs} = {formula}{relation}$$"


def _close(left: sp.Expr, right: sp.Expr, point: Mapping[sp.Symbol, sp.Expr]) -> bool:
    a, b = (sp.N(sp.S(side.xreplace(point)), _WITNESS_DIGITS + 20) for side in (left, right))
    gap = abs(sp.N(a - b))
    if not (gap.is_Number and gap.is_finite):
        return False
    return bool(gap <= sp.Float(10) ** -_WITNESS_DIGITS * max(1, abs(a), abs(b)))


class StepList(tuple[Step, ...]):
    """The steps of one derivation in reading order, also found by id."""

    def __new__(cls, steps: Iterable[Step]) -> StepList:
        self = super().__new__(cls, steps)
        ids = [step.id for step in self]
        if repeated := sorted({id for id in ids if ids.count(id) > 1}):
            raise ValueError(f"step ids occur twice: {', '.join(repeated)}")
        self._link()
        return self

    def _link(self) -> None:
        """Put the steps themselves in place of their ids, so that a step taken from the list keeps its premises."""
        by_id = {step.id: step for step in self}
        for step in self:
            named = (step.rests_on,) if isinstance(step.rests_on, str) else step.rests_on
            linked = tuple(by_id.get(premise, premise) if isinstance(premise, str) else premise for premise in named)
            object.__setattr__(step, "rests_on", linked)
        try:
            TopologicalSorter({step: [p for p in step.rests_on if isinstance(p, Step)] for step in self}).prepare()
        except CycleError as error:
            raise ValueError(f"steps rest on each other: {', '.join(step.id for step in error.args[1])}") from None

    def laws(self) -> tuple[Law, ...]:
        """The laws that the steps rest on."""
        return tuple(dict.fromkeys(law for step in self for law in step.laws()))

    def get(self, id: str) -> Step:
        """The step with this id."""
        for step in self:
            if step.id == id:
                return step
        raise KeyError(f"no step {id!r}; there are: {', '.join(step.id for step in self)}")

    def select(self, *ids: str) -> StepList:
        """The named steps, in the order given."""
        return StepList(self.get(id) for id in ids)

    def holds(self) -> bool:
        """Run every proof."""
        return all(step.holds() for step in self)

    def _repr_markdown_(self) -> str:
        return "\n\n".join(step._repr_markdown_() for step in self)

    def __repr__(self) -> str:
        return f"<steps: {', '.join(step.id for step in self)}>"
