"""Time and distance in closed form, for an acceleration that is any sum of rational powers of the speed."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

import sympy as sp

from derivations.law import Law
from derivations.step import Step, StepList
from derivations.tools.antiderivative import antiderivative, differentiated_back, positive_roots, rationally
from derivations.tools.given import PAPER, SECONDS, Given, LawError, exact, in_words, require_proved, time_limit
from derivations.tools.log_sum import LogSum
from derivations.tools.powers import powers_of
from derivations.tools.region import sign_of
from derivations.typeset import without_numerals

__all__ = ["ClosedForms", "closed_forms"]

HIGHEST_DEGREE = 500
_DIGITS = 40


@dataclass(frozen=True)
class ClosedForms:
    """Antiderivatives with respect to the speed. A notebook shows their steps, ``time`` and ``distance``.

    The difference of their values at two speeds is the time or distance between these, unless a balancing speed lies
    between them. :meth:`between` sees to that.
    """

    time: sp.Expr
    """∫ d(speed)/acceleration, up to a constant, in the law's own unit of time."""
    distance: sp.Expr
    """∫ speed_unit·speed·d(speed)/acceleration, up to a constant, in the unit that ``speed_unit`` gives it."""
    steps: StepList
    """The two results with their proofs, under the ids ``time`` and ``distance``."""
    acceleration: sp.Expr
    """The law that was integrated: d(speed)/dt."""
    speed: sp.Symbol
    """The symbol of the speed, which is the variable of both forms."""
    speed_unit: sp.Expr
    """The distance covered in unit time at unit speed: 1/3.6 for km/h, metres and seconds."""
    seconds: float = field(default=SECONDS, repr=False)
    """The computing time in s after which an evaluation is given up with a :class:`LawError`."""

    def balancing_speeds(self, values: Mapping[sp.Symbol, float] | None = None) -> list[float]:
        """The positive speeds at which the acceleration vanishes, rising, for these values of the law's symbols."""
        with time_limit(self.seconds, "the search for the balancing speeds"):
            return [float(speed) for speed in _balancing_speeds(self._numbers(values)[0], self.speed)]

    def between(self, start: float, end: float, values: Mapping[sp.Symbol, float] | None = None) -> tuple[float, float]:
        """Time and distance in which the speed goes from ``start`` to ``end``, for these values of the law's symbols.

        Raises :class:`LawError` if the train never gets there.
        """
        with time_limit(self.seconds, "the evaluation"):
            acceleration, unit = self._numbers(values)
            first, last = speeds = [exact(speed, "a speed") for speed in (start, end)]
            if not all(speed.is_number and speed.is_nonnegative for speed in speeds):
                raise LawError(f"the speeds must be finite numbers of 0 or more, not {start} and {end}")
            if first == last:
                return 0.0, 0.0
            _require_reachable(acceleration, self.speed, first, last)
            forms = _proved(acceleration, self.speed, unit)
            time, distance = (
                (form.subs(self.speed, last) - form.subs(self.speed, first)).evalf(20, maxn=400)
                for form in (forms.time, forms.distance)
            )
            return float(time), float(distance)

    def _numbers(self, values: Mapping[sp.Symbol, float] | None) -> tuple[sp.Expr, sp.Expr]:
        by_name = {str(symbol): exact(value, f"the value of {symbol}") for symbol, value in (values or {}).items()}
        law = without_numerals(sp.Tuple(self.acceleration, self.speed_unit))
        constants = law.free_symbols - {self.speed}
        if missing := sorted(str(s) for s in constants if str(s) not in by_name or not by_name[str(s)].is_number):
            raise LawError(f"{', '.join(missing)}: no number is given; pass values={{{missing[0]}: ...}}")
        acceleration, unit = law.xreplace({symbol: by_name[str(symbol)] for symbol in constants})
        return Given.of(acceleration, self.speed).expression, unit

    def _repr_markdown_(self) -> str:
        return self.steps._repr_markdown_()


def closed_forms(
    acceleration: sp.Expr | Law,
    speed: sp.Symbol,
    *,
    speed_unit: sp.Expr | float = 1,
    seconds: float = SECONDS,
    prove: bool = True,
) -> ClosedForms:
    """Time and distance as functions of the speed, for d(speed)/dt = ``acceleration`` and ds/dt = speed_unit·speed.

    The acceleration is a sum of powers of the speed with rational exponents; its coefficients are symbols or numbers.
    For speeds in km/h and distances in metres, ``speed_unit`` is 1/3.6. With ``prove=False`` the proofs run only when
    ``steps.holds()`` is called. Raises :class:`LawError` if the law is of another kind, or takes more than ``seconds``.

    >>> v = sp.Symbol("v", positive=True)
    >>> forms = closed_forms(1 - v**2, v)
    >>> forms.time
    log(v + 1)/2 - log(Abs(v - 1))/2
    >>> [round(result, 6) for result in forms.between(0, 0.5)]
    [0.549306, 0.143841]
    """
    with time_limit(seconds, "the integration"):
        given, unit = Given.of(acceleration, speed), exact(speed_unit, "speed_unit")
        steps = _steps(given, speed, unit)
        if prove:
            require_proved(steps)
        time, distance = (step.result for step in steps)
        return ClosedForms(time, distance, steps, given.expression, speed, unit, seconds)


@lru_cache(maxsize=32)
def _proved(acceleration: sp.Expr, speed: sp.Symbol, unit: sp.Expr) -> ClosedForms:
    """Derived anew for the numbers, since they may make roots meet that are apart in general."""
    return closed_forms(acceleration, speed, speed_unit=unit, seconds=math.inf)


def _as_polynomial(acceleration: sp.Expr, speed: sp.Symbol, w: sp.Symbol) -> tuple[sp.Expr, int, int]:
    """P, k and q such that the acceleration is P(w)·w^k for speed = w^q."""
    terms = powers_of(acceleration, speed)
    if not terms:
        raise LawError("the acceleration is 0, so the speed never changes")
    for exponent in terms:
        if not exponent.is_Rational:
            raise LawError(
                f"the exponent {exponent} is not a rational number, and then there is no closed form in general; "
                "put a fraction in its place, such as sp.Rational(-4, 5)"
            )
    order, lowest = math.lcm(*(exponent.q for exponent in terms)), min(terms)
    if (degree := order * (max(0, *terms) - min(0, lowest))) > HIGHEST_DEGREE:
        finest = max(terms, key=lambda exponent: exponent.q)
        simpler = finest.limit_denominator(20)
        advice = f"; round the exponent {float(finest):g} to a simpler fraction, such as {simpler}" * (
            simpler != finest
        )
        raise LawError(
            f"these exponents lead to a polynomial of degree {degree}, and the limit is {HIGHEST_DEGREE}{advice}"
        )
    return sp.Add(*(c * w ** (order * (p - lowest)) for p, c in terms.items())), int(order * lowest), order


def _steps(given: Given, speed: sp.Symbol, unit: sp.Expr) -> StepList:
    w = sp.Dummy("w", positive=True)
    undeclared = (s for s in sp.Tuple(given.expression, unit).free_symbols - {speed} if s.is_real is None)
    radicands = {power.base for power in given.expression.atoms(sp.Pow) if not power.exp.is_Integer}
    real = {s: sp.Dummy(s.name, **{"positive" if s in radicands else "real": True}) for s in undeclared}
    polynomial, shift, order = _as_polynomial(given.expression, speed, w)
    inward = real | {speed: w**order}
    outward = {dummy: symbol for symbol, dummy in real.items()} | {w: speed ** sp.Rational(1, order)}

    def step(name: str, lhs: str, rate: sp.Expr) -> Step:
        numerator = (rate * order * w ** (order - 1 - shift)).xreplace(inward)
        constant, power = numerator.as_independent(w, as_Add=False)
        found = antiderivative(power / polynomial.xreplace(real), w)
        result = sp.Add(*(constant * term for term in sp.Add.make_args(found))).xreplace(outward)
        integrand = (rate / given.expression).xreplace(inward) * (w**order).diff(w)
        return Step(
            PAPER,
            name,
            "",
            f"The {name}, up to a constant, as a function of the speed.",
            lhs,
            result,
            lambda c: differentiated_back(c.xreplace(inward), w, integrand),
            assumptions=_assumptions(found, w),
            normalise=rationally,
            rests_on=given.premises,
        )

    return StepList([step("time", "t", sp.S.One), step("distance", "s", unit * speed)])


def _assumptions(form: sp.Expr, w: sp.Symbol) -> str:
    divisors = {
        factor.as_base_exp()[0]
        for power in form.atoms(sp.Pow)
        if power.exp.is_Integer and power.exp < 0 and not power.has(w)
        for factor in sp.Mul.make_args(sp.factor(power.base))
    }
    conditions = sorted(f"{in_words(divisor)} ≠ 0" for divisor in divisors if sign_of(divisor) is None)
    if any(total.free_symbols - {w} for total in form.atoms(LogSum)):
        conditions.append("the roots are simple")
    return "; ".join(conditions)


@lru_cache(maxsize=32)
def _balancing_speeds(acceleration: sp.Expr, speed: sp.Symbol) -> tuple[sp.Float, ...]:
    w = sp.Dummy("w", positive=True)
    polynomial, _, order = _as_polynomial(acceleration, speed, w)
    return tuple(root**order for root in positive_roots(polynomial, w, _DIGITS + 5))


def _require_reachable(acceleration: sp.Expr, speed: sp.Symbol, start: sp.Expr, end: sp.Expr) -> None:
    low, high = sorted((start, end))
    slack = sp.Rational(1, 10**_DIGITS)
    way = f"the speed never goes from {float(start):g} to {float(end):g}"
    for balancing in sorted(_balancing_speeds(acceleration, speed), reverse=bool(end < start)):
        if low * (1 - slack) <= balancing <= high * (1 + slack):
            raise LawError(f"{way}: the acceleration vanishes at the balancing speed {float(balancing):.6g}")
    if (rises := bool(acceleration.subs(speed, (low + high) / 2).evalf() > 0)) != (end > start):
        raise LawError(f"{way}: under this law it {'rises' if rises else 'falls'} there")
    if low == 0 and min(powers_of(acceleration, speed)) >= 1:
        raise LawError(f"{way}: the acceleration vanishes at rest, so that would take for ever")
