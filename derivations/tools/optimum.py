"""The optimum of a function of one variable, with the proof that nothing in the range is better."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import sympy as sp

from derivations.law import Law
from derivations.step import Identity, Step, StepList
from derivations.tools.given import PAPER, SECONDS, Given, LawError, exact, require_proved, time_limit
from derivations.tools.only_root import OnlyRoot
from derivations.tools.powers import powers_of
from derivations.tools.region import Region, settle, sign_of
from derivations.tools.stationary import compare_stationary_points
from derivations.typeset import typeset

__all__ = ["Optimum", "maximise", "minimise"]

_SHORT = 30
"""Operations in an expression with radicals that SymPy factors in a moment."""


@dataclass(frozen=True)
class Optimum:
    """The best point in a range. A notebook shows its steps: ``slope``, ``unique``, ``argument`` and ``value``."""

    argument: sp.Expr
    """Where the optimum lies."""
    value: sp.Expr
    """What the function is there."""
    steps: StepList
    """The proof that no other point in the range is better."""

    def _repr_markdown_(self) -> str:
        return self.steps._repr_markdown_()


def minimise(
    cost: sp.Expr | Law,
    variable: sp.Symbol,
    *,
    above: sp.Expr | float = 0,
    below: sp.Expr | float = sp.oo,
    assuming: Sequence[sp.Basic] = (),
    seconds: float = SECONDS,
    prove: bool = True,
) -> Optimum:
    """The least cost for ``above < variable < below``, proved to be the least in that whole range.

    Symbols that were created without assumptions are taken as positive, and the steps say so. ``assuming`` lists
    further strict inequalities between the constants. With ``prove=False`` the proofs run only when
    ``steps.holds()`` is called. Raises :class:`LawError` if there is no minimum, or none can be proved in ``seconds``.

    >>> n, A, B, C = sp.symbols("n A B C", positive=True)
    >>> minimise((A * n**2 + B * n) / (n - C), n, above=C).argument
    C + sqrt(C**2 + B*C/A)
    """
    return _optimise(1, cost, variable, above, below, assuming, seconds, prove)


def maximise(
    gain: sp.Expr | Law,
    variable: sp.Symbol,
    *,
    above: sp.Expr | float = 0,
    below: sp.Expr | float = sp.oo,
    assuming: Sequence[sp.Basic] = (),
    seconds: float = SECONDS,
    prove: bool = True,
) -> Optimum:
    """The same as :func:`minimise` for the greatest value.

    >>> V, P, a, c = sp.symbols("V P a c", positive=True)
    >>> maximise((P - a) * V - c * V**3, V, assuming=[P > a]).argument ** 2
    (P - a)/(3*c)
    """
    return _optimise(-1, gain, variable, above, below, assuming, seconds, prove)


def _optimise(
    sense: int,
    law: sp.Expr | Law,
    x: sp.Symbol,
    above: sp.Expr | float,
    below: sp.Expr | float,
    assuming: Sequence[sp.Basic],
    seconds: float,
    prove: bool,
) -> Optimum:
    with time_limit(seconds, "the search for the optimum"):
        given = Given.of(law, x)
        if not given.expression.has(x):
            raise LawError(f"{given.expression} does not depend on {x}, so it has no optimum")
        conditions = [assuming] if isinstance(assuming, sp.Basic) else assuming
        region = Region(given.expression, x, exact(above, "above"), exact(below, "below"), conditions)
        steps = StepList(_Search(given, region, sense).steps())
        if prove:
            require_proved(steps)
        argument, value = (given.as_typed(step.result) for step in steps.select("argument", "value"))
        return Optimum(argument, value, steps)


class _Search:
    """For the minimum of ``sense`` times the function."""

    def __init__(self, given: Given, region: Region, sense: int) -> None:
        self.given, self.region, self.sense = given, region, sense
        self.x, self.function = region.variable, given.expression
        self.optimum = "minimum" if sense > 0 else "maximum"
        self.step = partial(Step, PAPER, equation="", normalise=settle)

    def steps(self) -> list[Step]:
        x, region = self.x, self.region
        smooth = [region.has_sign(part, sign) for part, sign in _critical_parts(self.function, region)]
        slope = region.factored(self.function.diff(x))
        first = self.step(
            "slope",
            statement="The function is smooth throughout the range, and this is its slope.",
            lhs=rf"\frac{{df}}{{d{typeset(x)}}}",
            result=slope,
            proof=lambda c: [(c, self.function.diff(x)), *smooth],
            assumptions=region.assumptions,
            rests_on=self.given.premises,
        )
        deciding = self._deciding(self.sense * slope)
        rising = next((g for g in self._multiples(deciding, slope) if region.sign(g.diff(x)) == 1), None)
        if rising is not None:
            return [first, *self._single_root(rising, slope)]
        if compared := compare_stationary_points(self.function, deciding, region, self.sense):
            return [first, *compared]
        if any(region.sign(g.diff(x)) == -1 for g in self._multiples(deciding, slope)):
            other = "maximum" if self.sense > 0 else "minimum"
            raise LawError(f"there is no {self.optimum} inside the range: a stationary point can only be a {other}")
        raise LawError(
            f"cannot prove that the slope changes its sign only once: that depends on {deciding}. Narrow the range, "
            "state the signs of the constants with assuming=[...], or put numbers in their place"
        )

    def _deciding(self, slope: sp.Expr) -> sp.Expr:
        """The slope without the factors whose sign is known."""
        known = [self.region.sign(factor) for factor in sp.Mul.make_args(slope)]
        deciding = sp.Mul(
            *(f if sign is None else sign for f, sign in zip(sp.Mul.make_args(slope), known, strict=True))
        )
        if deciding == 0:
            raise LawError(f"{self.function} is the same for every {self.x}, so it has no optimum")
        if not deciding.has(self.x):
            trend = {1: "rises", -1: "falls"}.get(self.sense * deciding, "rises or falls")
            raise LawError(f"there is no {self.optimum} for {self.region.span}: the function {trend} throughout")
        return deciding

    def _power_sums(self, expression: sp.Expr) -> Iterator[tuple[sp.Expr, dict[sp.Expr, sp.Expr]]]:
        """The expression as a sum of powers of x, and of its distance from the lower end, where it is one."""
        for origin in dict.fromkeys((sp.S.Zero, self.region.above)):
            if origin != -sp.oo:
                try:
                    yield origin, powers_of(expression.subs(self.x, self.x + origin), self.x)
                except LawError:
                    continue

    def _multiples(self, deciding: sp.Expr, slope: sp.Expr) -> Iterator[sp.Expr]:
        """Positive multiples of the slope. By Descartes' rule one of them rises if the terms change their sign once."""
        yield deciding
        for origin, terms in self._power_sums(deciding):
            if self.region.sign(self.x - origin) == 1:
                for exponent in terms:
                    yield sp.Add(*(sp.factor(c) * (self.x - origin) ** (p - exponent) for p, c in terms.items()))
        yield self.sense * self.function.diff(self.x)

    def _roots(self, zero: sp.Expr) -> Iterator[sp.Expr]:
        """Closed forms among which the root may be: of two powers, of a quadratic in a power, or SymPy's."""
        tidy = self.region.factored
        for origin, terms in self._power_sums(zero):
            exponents, coefficients = list(terms), list(terms.values())
            if len(terms) == 2:
                spacing, values = exponents[1] - exponents[0], [tidy(-coefficients[0] / coefficients[1])]
            elif len(terms) == 3 and exponents[2] - exponents[1] == (spacing := exponents[1] - exponents[0]):
                middle = tidy(-coefficients[1] / (2 * coefficients[2]))
                half_width = sp.sqrt(middle**2 + tidy(-coefficients[0] / coefficients[2]))
                values = [middle + half_width, middle - half_width]
            else:
                continue
            if spacing.could_extract_minus_sign():
                spacing, values = -spacing, [1 / value for value in values]
            for value in values:
                if spacing == 1 or self.region.sign(value) == 1:
                    yield origin + value ** (1 / spacing)
        kernels = {kernel: sp.Dummy() for kernel in zero.atoms(sp.exp, sp.log) if kernel.has(self.x)}
        if len(kernels) == 1 and not zero.xreplace(kernels).has(self.x):
            yield from sp.solve(zero, self.x)

    def _margins(self, point: sp.Expr) -> list[sp.Expr]:
        """What is positive if the point is real and lies in the range."""
        gaps = [point - self.region.above, self.region.below - point]
        radicands = [power.base for power in point.atoms(sp.Pow) if not power.exp.is_Integer]
        return [*(gap for gap in gaps if not gap.has(sp.oo, -sp.oo)), *radicands]

    def _root(self, rising: sp.Expr, deciding: sp.Expr) -> sp.Expr:
        region = self.region
        for root in self._roots(deciding):
            if not root.has(sp.I) and all(region.sign(margin) == 1 for margin in self._margins(root)):
                return root
        for limit, wanted, end in zip(region.at_ends(rising), (-1, 1), (region.above, region.below), strict=True):
            if sign_of(limit) is None:
                raise LawError(
                    f"whether the {self.optimum} lies inside the range depends on the sign of {sp.factor(rising)} "
                    f"near {self.x} = {end}; state it with assuming=[...], or put in numbers"
                )
            if sign_of(limit) != wanted:
                raise LawError(f"there is no {self.optimum} for {region.span}: it gets better up to the end at {end}")
        bound = sp.Dummy(self.x.name, **({"positive": True} if region.sign(self.x) == 1 else {"real": True}))
        return OnlyRoot(sp.Lambda(bound, rising.xreplace({self.x: bound})), region.above, region.below)

    def _single_root(self, rising: sp.Expr, slope: sp.Expr) -> list[Step]:
        x, region = self.x, self.region
        root = self._root(rising, self._deciding(self.sense * slope))
        value = self.function.subs(x, root)
        if not value.has(OnlyRoot) and sp.count_ops(value) < _SHORT:
            value = min(value, sp.factor(value), key=sp.count_ops)

        def is_the_root(c: sp.Expr) -> list[Identity]:
            if not isinstance(c, OnlyRoot):
                return [(region.inside(rising.subs(x, c)), sp.S.Zero), *map(region.has_sign, self._margins(c))]
            ends = [sp.S(sign_of(limit) or 0) for limit in region.at_ends(c.args[0](x))]
            same_range = sp.S(int(c.args[1:] == (region.above, region.below)))
            return [
                (region.inside(c.args[0](x)), region.inside(rising)),
                *zip(ends, (-1, 1), strict=True),
                (same_range, 1),
            ]

        like, before, after = ("the", "falls", "rises") if self.sense > 0 else ("the opposite", "rises", "falls")
        return [
            self.step(
                "unique",
                statement=f"This function has {like} sign of the slope, and it rises throughout the range.",
                lhs="g",
                result=rising,
                proof=lambda c: [region.has_sign(sp.factor(c / slope), self.sense), region.has_sign(c.diff(x))],
                rests_on=["slope"],
            ),
            self.step(
                "argument",
                statement=f"It vanishes at this point of the range. So f {before} up to here and {after} from here "
                f"on: this is the {self.optimum}, and no other point is as good.",
                lhs=f"{typeset(x)}^*",
                result=root,
                proof=is_the_root,
                rests_on=["unique"],
            ),
            self.step(
                "value",
                statement=f"The value at the {self.optimum}.",
                lhs=f"f({typeset(x)}^*)",
                result=value,
                proof=lambda c: [(region.inside(c), region.inside(self.function.subs(x, root)))],
                rests_on=["argument"],
            ),
        ]


def _critical_parts(function: sp.Expr, region: Region) -> Iterator[tuple[sp.Expr, int]]:
    """The denominators, radicands and arguments of logarithms, each with the sign that it keeps in the range."""
    x = region.variable
    for part in sp.postorder_traversal(function):
        if not part.has(x) or part == x or isinstance(part, sp.Add | sp.Mul | sp.exp):
            continue
        if not isinstance(part, sp.Pow | sp.log):
            raise LawError(
                f"cannot treat {part}: the function must be built from sums, products, powers, exp and log of {x}. "
                "Treat each range of a piecewise function by itself"
            )
        whole = part.is_Pow and part.exp.is_Integer
        if whole and part.exp > 0:
            continue
        inner = part.args[0]
        sign = region.sign(inner)
        if sign != 1 and not (whole and sign):
            numerator = sp.numer(sp.together(inner))
            rate = numerator.diff(x)
            edge = (
                ""
                if rate.has(x) or rate == 0
                else f" (it is zero at {x} = {region.factored(-numerator.subs(x, 0) / rate)})"
            )
            raise LawError(
                f"{inner} must {'keep its sign' if whole else 'be positive'} for {region.span}, which cannot be "
                f"shown{edge}; narrow the range with above= or below=, or state signs with assuming=[...]"
            )
        yield inner, sign or 0
