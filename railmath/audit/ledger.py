"""A paper's numbers as a chain of calculations, each judged in the light of those before it."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from railmath.audit.chain import Known, Link, Outcome
from railmath.audit.precision import USUAL, Precisions
from railmath.audit.printed import Method, Printed
from railmath.audit.verdict import Check, Verdict, judge
from railmath.errors import InputError
from railmath.wording import did_you_mean

__all__ = ["Ledger", "Rounded"]

_MOST_DIGITS = 12


@dataclass(frozen=True)
class Rounded:
    """An input taken at its printed value, give or take half a unit, whatever it should have been."""

    printed: Printed
    """The number as it stands on the page."""


class _UnknownIdError(InputError, KeyError):
    __str__ = InputError.__str__


class _Numbers(dict[str, Printed]):
    def __missing__(self, id: object) -> Printed:
        mend = did_you_mean(str(id), self, "add it to them, or name one by its id")
        raise _UnknownIdError(f"{id!r} is not among the printed numbers; {mend}")


class Ledger:
    """Checks the printed numbers of one paper, each from the numbers that it was worked out from.

    >>> ledger = Ledger("demo", [
    ...     Printed("a", "7", "p. 1", Method.GIVEN), Printed("third", "2.33", "p. 1"), Printed("b", "233.0", "p. 2")])
    >>> ledger.check("third", lambda a: a / 3, "a").verdict.value
    'exact'
    >>> ledger.check("b", lambda third: 100 * third, "third").verdict.value
    'rounding'
    """

    def __init__(self, paper: str, numbers: Iterable[Printed], precisions: Precisions = USUAL) -> None:
        self.paper = paper
        """The short name of the paper, which each check carries."""
        self.precisions = precisions
        """The relative error allowed to each method."""
        self._numbers = _Numbers()
        self._checks: dict[str, Check] = {}
        self._known: dict[str, Known] = {}
        for number in numbers:
            if number.id in self._numbers:
                raise InputError(f"{paper}: the id {number.id} occurs twice; give each number its own")
            self._numbers[number.id] = number

    def __contains__(self, id: str) -> bool:
        return id in self._numbers

    def __getitem__(self, id: str) -> Check:
        return self._checks[self._numbers[id].id]

    def printed(self, id: str) -> float:
        """The value on the page."""
        return self._numbers[id].value

    def computed(self, id: str) -> float:
        """The recomputed value of a checked number; the printed value of an input, or where an input is lost."""
        return self._input(id).true

    def as_printed(self, id: str) -> Rounded:
        """Use this in place of an id to replay a step from the author's own figure instead of the true one."""
        return Rounded(self._numbers[id])

    def check(
        self,
        id: str,
        function: Callable[..., float],
        *inputs: str | Rounded,
        note: str = "",
        scale: float | None = None,
        repeats: str = "",
    ) -> Check:
        """Recompute the number ``id`` as ``function`` of the named earlier numbers, and judge it.

        The method's precision is a share of the number. For a reading whose zero is arbitrary, make it a share of
        ``scale`` instead. ``repeats`` names an earlier print of the same number, which this checks by another route.
        """
        printed = self._unchecked(id)
        try:
            link = self._link(printed, function, inputs, self.precisions.of(printed.method), scale)
        except (ArithmeticError, ValueError):
            # A replay from a wrong figure can lead where the formula has no value. That figure is reported already.
            replayed = [source.printed.id for source in inputs if isinstance(source, Rounded)]
            if not (wrong := [each for each in replayed if each in self._checks and self[each].verdict.is_wrong]):
                raise
            return self.uncheckable(id, f"a sound {', '.join(wrong)}; from the printed one the formula has no value")
        return self._record(link.judged(), note, repeats)

    def tally(self, id: str, function: Callable[..., float], *terms: str | Rounded, note: str = "") -> Check:
        """As ``check``, for a sum, difference or mean: it must agree with its printed terms to the last digit."""
        printed = replace(self._unchecked(id), method=Method.CALCULATION)
        return self._record(self._link(printed, function, terms).judged_by_its_terms(), note)

    def repeat(self, id: str, first: str, *, note: str = "") -> Check:
        """Record that ``id`` prints the number ``first`` again. It must have the same digits, and is counted apart."""
        printed = replace(self._unchecked(id), method=Method.CALCULATION)
        return self._record(self._link(printed, float, [first]).judged_by_its_terms(), note, first)

    def uncheckable(
        self, id: str, missing: str, *, low: float | None = None, high: float | None = None, because: str = ""
    ) -> Check:
        """Record that ``id`` cannot be recomputed, which input is missing, and the bounds that the text still sets.

        A number that breaks a bound by more than its method allows is a discrepancy. Either way, later checks go on
        from its printed value.
        """
        printed = self._unchecked(id)
        check = Check(
            self.paper, id, printed.where, printed.text, None, Verdict.UNCHECKABLE, f"missing: {missing}", (),
            printed.method,
        )  # fmt: skip
        if low is not None or high is not None:
            note = f"{check.note}; {_bounds_text(low, high, printed.decimals + 1)}"
            check = replace(check, bounds=(low, high), note=note + (f", {because}" if because else ""))
            nearest = min(max(printed.value, -math.inf if low is None else low), math.inf if high is None else high)
            allowance = self.precisions.of(printed.method) * abs(nearest)
            verdict = judge(printed, nearest, allowance=allowance)
            if verdict is Verdict.DISCREPANCY:
                check = replace(check, computed=nearest, verdict=verdict)
            elif verdict is Verdict.APPROXIMATE:
                check = replace(check, note=f"{check.note}; it lies outside by less than its method may err")
        self._checks[id], self._known[id] = check, Known.stated(printed)
        return check

    def checks(self) -> tuple[Check, ...]:
        """All checks in the order of the printed numbers. No computed number may have been left out."""
        results = [id for id, number in self._numbers.items() if not number.method.is_input]
        if forgotten := [id for id in results if id not in self._checks]:
            raise InputError(f"{self.paper}: never checked: {', '.join(forgotten)}; check each, or call it uncheckable")
        return tuple(self._checks[id] for id in results)

    def _unchecked(self, id: str) -> Printed:
        printed = self._numbers[id]
        if printed.method.is_input:
            raise InputError(f"{self.paper} {id} is a stated input: there is nothing to check")
        if id in self._checks:
            raise InputError(f"{self.paper} {id} is checked twice")
        return printed

    def _link(
        self,
        printed: Printed,
        function: Callable[..., float],
        inputs: Iterable[str | Rounded],
        precision: float = 0.0,
        scale: float | None = None,
    ) -> Link:
        link = Link(printed, function, [self._input(source) for source in inputs], precision, scale)
        if not math.isfinite(link.true):
            raise InputError(f"{self.paper} {printed.id}: the recomputed value is {link.true}")
        return link

    def _record(self, outcome: Outcome, note: str, first: str = "") -> Check:
        known, printed = outcome.known, outcome.known.printed
        if not known.verdict.is_wrong and _is_too_fine(printed) and not (first and self._has_digits_of(printed, first)):
            missing = (
                f"arithmetic beyond {_MOST_DIGITS} digits, so its last ones are not judged; `railmath check` has it"
            )
            return self.uncheckable(printed.id, missing)
        remarks = [f"follows from {', '.join(outcome.causes)}"] if outcome.causes else []
        repeats = ""
        if first:
            same = judge(printed, self.printed(first), allowance=0) is Verdict.EXACT
            repeats = ((first in self._checks and self._checks[first].repeats) or first) if same else ""
            remarks.append(f"repeats {repeats}" if same else f"printed as {self._numbers[first].text} in {first}")
        elif outcome.inherited:
            remarks.append("inherits a method's error")
        note = "; ".join(filter(None, (*remarks, note)))
        self._known[printed.id] = known
        self._checks[printed.id] = Check(
            self.paper, printed.id, printed.where, printed.text, known.true, known.verdict, note, outcome.causes,
            printed.method, repeats,
        )  # fmt: skip
        return self._checks[printed.id]

    def _has_digits_of(self, printed: Printed, first: str) -> bool:
        return printed.text == self._numbers[first].text

    def _input(self, source: str | Rounded) -> Known:
        if isinstance(source, Rounded):
            return Known.stated(source.printed)
        if self._numbers[source].method.is_input:
            return Known.stated(self._numbers[source])
        if source not in self._known:
            raise InputError(f"{self.paper} {source} is used before it is checked")
        return self._known[source]


def _is_too_fine(printed: Printed) -> bool:
    """Whether the allowance for a double's noise would cover a wrong last digit."""
    return len(printed.text.replace(".", "").lstrip("-0")) > _MOST_DIGITS


def _bounds_text(low: float | None, high: float | None, decimals: int) -> str:
    least, most = (None if bound is None else f"{round(bound, decimals):zg}" for bound in (low, high))
    if least and most:
        return f"it must lie between {least} and {most}"
    return f"it must be at least {least}" if least else f"it can be at most {most}"
