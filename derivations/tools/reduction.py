"""Klein's reduction for any sum of powers: scales of speed and time that make two coefficients 1."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from string import ascii_lowercase

import sympy as sp

from derivations.law import Law
from derivations.step import Identity, Step, StepList
from derivations.tools.given import (
    PAPER,
    SECONDS,
    Given,
    LawError,
    exact,
    in_words,
    require_proved,
    time_limit,
    unused_symbol,
)
from derivations.tools.powers import merge_powers, powers_of
from derivations.tools.quotients import cancelled
from derivations.tools.region import sign_of
from derivations.typeset import typeset

__all__ = ["Reduction", "reduce_law"]


@dataclass(frozen=True)
class Reduction:
    """An equation of motion in the ideal speed u, time z and distance r, with dr/dz = u.

    A notebook shows its steps: ``speed``, ``time``, ``distance``, one for each group, and ``motion``.
    """

    acceleration: sp.Expr
    """du/dz, in ``speed`` and the keys of ``groups``."""
    speed: sp.Symbol
    """u, the real speed divided by ``speed_scale``."""
    speed_scale: sp.Expr
    """The real speed, in the law's own unit, is this multiple of u."""
    time_scale: sp.Expr
    """The real time is this multiple of z."""
    distance_scale: sp.Expr
    """The real distance is this multiple of r."""
    groups: Mapping[sp.Symbol, sp.Expr]
    """The dimensionless numbers that remain, one for each term beyond two, in the law's own constants."""
    steps: StepList
    """The scales, the groups and the reduced equation, each with its proof."""

    def _repr_markdown_(self) -> str:
        return self.steps._repr_markdown_()


def reduce_law(
    acceleration: sp.Expr | Law,
    speed: sp.Symbol,
    *,
    keep: Sequence[sp.Expr | float] | None = None,
    speed_unit: sp.Expr | float = 1,
    seconds: float = SECONDS,
    prove: bool = True,
) -> Reduction:
    """The dimensionless form of d(speed)/dt = ``acceleration``, a sum of powers of the speed with any exponents.

    ``keep`` names the exponents of the two terms whose coefficients become ±1; by default they are those of the first
    driving term and of the highest power. For speeds in km/h and distances in metres, ``speed_unit`` is 1/3.6. With
    ``prove=False`` the proofs run only when ``steps.holds()`` is called.

    >>> v, m, P, a, c = sp.symbols("v m P a c", positive=True)
    >>> ideal = reduce_law((P / v - a - c * v**2) / m, v)
    >>> ideal.acceleration, ideal.speed_scale, ideal.groups
    (-Pi_0 - u**2 + 1/u, P**(1/3)/c**(1/3), {Pi_0: a/(P**(2/3)*c**(1/3))})
    """
    with time_limit(seconds, "the reduction"):
        reduction = _Scaling(Given.of(acceleration, speed), speed, keep, exact(speed_unit, "speed_unit")).reduction()
        if prove:
            require_proved(reduction.steps)
        return reduction


class _Scaling:
    def __init__(self, given: Given, speed: sp.Symbol, keep: Sequence[sp.Expr | float] | None, unit: sp.Expr) -> None:
        self.given, self.speed, self.unit = given, speed, unit
        self.terms = {p: sp.factor(c) for p, c in powers_of(given.expression, speed).items()}
        if not self.terms:
            raise LawError("the acceleration is 0, so there is nothing to reduce")
        undeclared = (symbol for symbol in given.expression.free_symbols if symbol.is_real is None)
        self._positive = {symbol: sp.Dummy(positive=True) for symbol in undeclared}
        self.kept = self._choose(keep)
        # Where the sign is open, the lower of the kept powers is taken to drive and the higher to resist.
        self.signs = {p: self._sign(c) or _written_sign(c) for p, c in self.terms.items()}
        for p, sign in zip(sorted(self.kept, key=list(self.terms).index), (1, -1), strict=False):
            self.signs[p] = self._sign(self.terms[p]) or (-1 if _written_sign(self.terms[p]) < 0 else sign)
        self.sizes = {p: _turned(c) if self.signs[p] < 0 else c for p, c in self.terms.items()}
        self.u, self.speed_0, self.time_0 = (
            unused_symbol(name, given.expression, unit, speed, positive=True) for name in ("u", f"{speed}_0", "t_0")
        )
        letters = iter(ascii_lowercase)
        self.groups = {
            p: unused_symbol(
                f"Pi_{p if p.is_Integer and p >= 0 else next(letters)}",
                given.expression,
                **{"positive" if sign_of(c) else "real": True},
            )
            for p, c in self.terms.items()
            if p not in self.kept
        }

    def _sign(self, expression: sp.Expr) -> int | None:
        return sign_of(expression.xreplace(self._positive))

    def _choose(self, keep: Sequence[sp.Expr | float] | None) -> list[sp.Expr]:
        if keep is not None:
            kept = [exact(exponent, "an exponent in keep") for exponent in (keep if isinstance(keep, Sequence) else ())]
            if len(kept) != 2 or len(set(kept) & set(self.terms)) != 2:
                raise LawError(
                    f"keep must name two of the law's exponents, which are {', '.join(map(str, self.terms))}"
                )
            return kept
        *lower, highest = self.terms
        if highest == 0 and len(lower) > 1:  # The constant term holds the gradient, so it had better remain.
            *lower, highest = lower
        driving = sorted((p for p in lower if self._sign(self.terms[p]) != -1), key=lambda p: p == 0)
        return [*(driving or lower)[:1], highest]

    def reduction(self) -> Reduction:
        stand_in: dict[sp.Expr, sp.Dummy] = {}
        sizes = {p: self._in_positive_factors(self.sizes[p], stand_in) for p in self.kept}
        for p in self.groups:
            powers = (factor.as_base_exp() for factor in sp.Mul.make_args(self.sizes[p]))
            sizes[p] = sp.Mul(
                *(stand_in.setdefault(b, sp.Dummy()) ** e if b.is_Add else stand_in.get(b, b) ** e for b, e in powers)
            )
        sizes = {p: self.given.as_typed(size) for p, size in sizes.items()}
        first, last = self.kept[0], self.kept[-1]
        speed = self.speed_0 if first == last else _raised(sizes[first] / sizes[last], 1 / (last - first))
        time = _raised(speed, 1 - first) / sizes[first]

        def shown(scale: sp.Expr) -> sp.Expr:
            return merge_powers(scale).xreplace({dummy: part for part, dummy in stand_in.items()})

        groups = {name: shown(sizes[p] * _raised(speed, p - first) / sizes[first]) for p, name in self.groups.items()}
        ideal = sp.Add(*(self.signs[p] * self.groups.get(p, 1) * self.u**p for p in self.terms))
        assumed = [part for part, dummy in stand_in.items() if dummy.is_positive and sign_of(part) != 1]
        conditions = [f"{in_words(part)} > 0" for part in assumed]
        if first != last and not (last - first).is_nonzero:
            conditions.append(f"{in_words(first)} ≠ {in_words(last)}")
        steps = StepList(self._steps(ideal, "; ".join(conditions)))
        distance = self.given.as_typed(self.unit) * shown(speed * time)
        return Reduction(ideal, self.u, shown(speed), shown(time), distance, groups, steps)

    def _in_positive_factors(self, size: sp.Expr, stand_in: dict[sp.Expr, sp.Dummy]) -> sp.Expr:
        """With a positive symbol for each factor, so that roots of it can be taken apart and put together."""
        product, open_part = sp.S.One, sp.S.One
        for factor in sp.Mul.make_args(size):
            base, exponent = factor.as_base_exp()
            if factor.is_number and factor.is_positive:
                product *= factor
            elif self._sign(base) == 1:
                is_plain = base.is_Symbol and base.is_positive
                product *= (base if is_plain else stand_in.setdefault(base, sp.Dummy(positive=True))) ** exponent
            else:
                open_part *= factor
        return product if open_part == 1 else product * stand_in.setdefault(open_part, sp.Dummy(positive=True))

    def _steps(self, ideal: sp.Expr, assumptions: str) -> list[Step]:
        u, speed_0, time_0, first, last = self.u, self.speed_0, self.time_0, self.kept[0], self.kept[-1]
        time = speed_0 ** (1 - first) / self.sizes[first]
        groups = {name: self.sizes[p] / self.sizes[first] * speed_0 ** (p - first) for p, name in self.groups.items()}
        ratio = self.sizes[first] / self.sizes[last]
        step = partial(Step, PAPER, equation="", normalise=_settled)

        def scaled(time_scale: sp.Expr) -> sp.Expr:
            """du/dz by the chain rule, from the law as it was given."""
            return time_scale / speed_0 * self.given.expression.xreplace({self.speed: speed_0 * u})

        def coefficient(exponent: sp.Expr, time_scale: sp.Expr) -> sp.Expr:
            return self.signs[exponent] * powers_of(scaled(time_scale), u).get(exponent, sp.S.Zero)

        def is_coefficient(exponent: sp.Expr, candidate: sp.Expr) -> list[Identity]:
            return [(candidate, coefficient(exponent, time))]

        def balances(candidate: sp.Expr) -> list[Identity]:
            base, exponent = candidate.args if candidate.is_Pow and last - first != 1 else (candidate, 1)
            law_ratio = (coefficient(first, sp.S.One) / coefficient(last, sp.S.One)).subs(speed_0, 1)
            return [(base, law_ratio), (exponent * (last - first), sp.S.One)]

        def is_the_law(candidate: sp.Expr) -> list[Identity]:
            # The last factor is 0 by the choice of the speed scale.
            rest = self.signs[last] * u**last * (1 - speed_0 ** (last - first) / ratio)
            return [(candidate.xreplace(groups), scaled(time) + rest)]

        if first == last:
            statement = "A single power has no speed of its own, so any speed will do as the scale."
            speed, proof = speed_0, lambda c: [(c, speed_0)]
        else:
            statement = (
                f"At this speed the terms with the exponents {in_words(first)} and {in_words(last)} are equal in size. "
                "It is the scale of speed."
            )
            speed, proof = ratio if last - first == 1 else sp.Pow(ratio, 1 / (last - first), evaluate=False), balances
        return [
            step(
                "speed",
                statement=statement,
                lhs=typeset(speed_0),
                result=speed,
                proof=proof,
                assumptions=assumptions,
                rests_on=self.given.premises,
            ),
            step(
                "time",
                statement=f"With this scale of time, the coefficient of the power {in_words(first)} becomes 1 in size.",
                lhs=typeset(time_0),
                result=time,
                proof=lambda c: [(coefficient(first, c), 1)],
                rests_on=["speed"],
            ),
            step(
                "distance",
                statement="With this scale of distance, ideal speed is ideal distance per ideal time.",
                lhs="s_0",
                result=self.unit * speed_0 * time_0,
                proof=lambda c: [(self.unit * speed_0 * u * time_0 / c, u)],
                rests_on=["time"],
            ),
            *(
                step(
                    f"group.{name}",
                    statement=f"No scale is left for the power {in_words(p)}: its coefficient stays, as a pure number.",
                    lhs=typeset(name),
                    result=groups[name],
                    proof=partial(is_coefficient, p),
                    rests_on=["time"],
                )
                for p, name in self.groups.items()
            ),
            step(
                "motion",
                statement=f"The equation of motion in {u} = {self.speed}/{speed_0} and z = t/{time_0}.",
                lhs=rf"\frac{{d{typeset(u)}}}{{dz}}",
                result=ideal,
                proof=is_the_law,
                rests_on=["time", *(f"group.{name}" for name in groups)],
            ),
        ]


def _written_sign(coefficient: sp.Expr) -> int:
    """−1 if each of its terms has a minus sign."""
    terms = sp.Add.make_args(sp.expand(sp.numer(coefficient)))
    return -1 if all(term.could_extract_minus_sign() for term in terms) else 1


def _turned(product: sp.Expr) -> sp.Expr:
    """The negative of a product, with the sign taken into a sum if no minus sign is there to cancel."""
    factors = list(sp.Mul.make_args(product))
    sums = [factor for factor in factors if factor.is_Add]
    if product.as_coeff_Mul()[0] < 0 or not sums:
        return -product
    return sp.Mul(*(-factor if factor is sums[0] else factor for factor in factors))


def _raised(product: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """Factor by factor, which is right because each is positive."""
    powers = (factor.as_base_exp() for factor in sp.Mul.make_args(product))
    return sp.Mul(*(base ** sp.cancel(power * exponent) for base, power in powers))


def _settled(difference: sp.Expr) -> sp.Expr:
    split = sp.expand(difference, mul=False, multinomial=False, log=False)
    return sp.S.Zero if cancelled(split) == 0 else merge_powers(difference)
