"""The right-hand side of a formula, as a flat programme for a stack: evaluating it cannot recurse or loop."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from railmath.audit.formula import bounds
from railmath.audit.formula.operations import Operation
from railmath.audit.interval import Interval

__all__ = ["Expression", "Instruction", "Variable"]


@dataclass(frozen=True)
class Variable:
    """A column or a constant."""

    name: str
    above: bool = False
    """Whether it is the value in the row above."""
    first: float | None = None
    """What stands for the row above in the first row."""


Instruction = float | Variable | Operation


@dataclass(frozen=True)
class Expression:
    """A function of its ``variables``, in that order."""

    programme: tuple[Instruction, ...]

    @cached_property
    def variables(self) -> tuple[Variable, ...]:
        return tuple(dict.fromkeys(step for step in self.programme if isinstance(step, Variable)))

    @cached_property
    def _steps(self) -> tuple[float | int | Operation, ...]:
        """The programme with each variable as its position among the arguments."""
        positions = {variable: index for index, variable in enumerate(self.variables)}
        return tuple(positions[step] if isinstance(step, Variable) else step for step in self.programme)

    def __call__(self, *arguments: float) -> float:
        """The value; NaN where there is none, or none that is finite."""
        stack: list[float] = []
        try:
            for step in self._steps:
                if not isinstance(step, Operation):
                    stack.append(arguments[step] if isinstance(step, int) else step)
                elif step.arity == 1:
                    stack[-1] = step.value(stack[-1])
                else:
                    right = stack.pop()
                    stack[-1] = step.value(stack[-1], right)
        except (ArithmeticError, ValueError):
            return math.nan
        return stack[0] if math.isfinite(stack[0]) else math.nan

    def enclose(self, box: Sequence[Interval]) -> tuple[Interval, dict[int, Interval]]:
        """Bounds on the value over ``box``, and on the derivative by each argument that varies there.

        Raises ``bounds.Undefined`` if there is certainly no value.
        """
        stack: list[tuple[Interval, dict[int, Interval]]] = []
        for step in self._steps:
            if isinstance(step, int):
                stack.append((box[step], {step: bounds.point(1.0)} if box[step].low < box[step].high else {}))
            elif isinstance(step, float):
                stack.append((bounds.point(step), {}))
            else:
                values, gradients = zip(*stack[-step.arity :], strict=True)
                chained: dict[int, Interval] = {}
                if any(gradients):
                    for outer, gradient in zip(step.slopes(*values), gradients, strict=True):
                        for index, inner in gradient.items():
                            term = bounds.multiply(outer, inner)
                            chained[index] = bounds.add(chained[index], term) if index in chained else term
                stack[-step.arity :] = [(step.bounds(*values), chained)]
        return stack[0]

    def substitute(self, definitions: Mapping[str, "Expression"]) -> "Expression":
        """The expression with the defined names written out."""
        programme: list[Instruction] = []
        for step in self.programme:
            defined = isinstance(step, Variable) and not step.above and definitions.get(step.name)
            programme += defined.programme if defined else (step,)
        return Expression(tuple(programme))
