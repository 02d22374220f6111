"""A paper's numbers as a chain of calculations, each judged in the light of those before it."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from railmath.audit.interval import Interval, propagate
from railmath.audit.printed import Method, Printed
from railmath.audit.verdict import Check, Verdict, judge

__all__ = ["Ledger", "Rounded"]


@dataclass(frozen=True)
class Rounded:
    """An input taken at its printed value, give or take half a unit, whatever it should have been."""

    printed: Printed


@dataclass(frozen=True)
class _Input:
    true: float
    """Recomputed from the paper's inputs."""
    written: Interval
    """What the author had before him."""
    faults: tuple[str, ...] = ()
    """The discrepancies in the written value."""


class Ledger:
    """Checks the printed numbers of one paper, each from the numbers that it was worked out from.

    >>> ledger = Ledger("demo", [
    ...     Printed("a", "7", "p. 1", Method.GIVEN), Printed("third", "2.33", "p. 1"), Printed("b", "233.0", "p. 2")])
    >>> ledger.check("third", lambda a: a / 3, "a").verdict.value
    'exact'
    >>> ledger.check("b", lambda third: 100 * third, "third").verdict.value
    'rounding'
    """

    def __init__(self, paper: str, numbers: Iterable[Printed]) -> None:
        self.paper = paper
        self._numbers: dict[str, Printed] = {}
        self._checks: dict[str, Check] = {}
        for number in numbers:
            if number.id in self._numbers:
                raise ValueError(f"{paper}: the id {number.id} occurs twice")
            self._numbers[number.id] = number

    def __contains__(self, id: str) -> bool:
        return id in self._numbers

    def __getitem__(self, id: str) -> Check:
        return self._checks[id]

    def printed(self, id: str) -> float:
        """The value on the page."""
        return self._numbers[id].value

    def computed(self, id: str) -> float:
        """The recomputed value of a checked number, or the stated value of an input."""
        return self._input(id).true

    def as_printed(self, id: str) -> Rounded:
        """Use this in place of an id to replay a step from the author's own figure instead of the true one."""
        return Rounded(self._numbers[id])

    def check(self, id: str, function: Callable[..., float], *inputs: str | Rounded, note: str = "") -> Check:
        """Recompute the number ``id`` as ``function`` of the named earlier numbers, and judge it."""
        printed = self._unchecked(id)
        arguments = [self._input(source) for source in inputs]
        computed = float(function(*(argument.true for argument in arguments)))
        if not math.isfinite(computed):
            raise ValueError(f"{self.paper} {id}: the recomputed value is {computed}")
        sound = [Interval(a.true, a.true) if a.faults else a.written for a in arguments]
        verdict = judge(printed, computed, lambda: propagate(function, sound))
        faults = tuple(dict.fromkeys(fault for argument in arguments for fault in argument.faults))
        if verdict is Verdict.DISCREPANCY and faults and _follows(printed, function, arguments):
            note = f"follows from {', '.join(faults)}" + (f"; {note}" if note else "")
            return self._record(printed, computed, Verdict.CARRIED, note, faults)
        return self._record(printed, computed, verdict, note)

    def uncheckable(self, id: str, missing: str) -> Check:
        """Record that ``id`` cannot be recomputed, and which input is missing."""
        return self._record(self._unchecked(id), None, Verdict.UNCHECKABLE, f"missing: {missing}")

    def checks(self) -> tuple[Check, ...]:
        """All checks in the order of the printed numbers. No computed number may have been left out."""
        results = [id for id, number in self._numbers.items() if not number.method.is_input]
        if forgotten := [id for id in results if id not in self._checks]:
            raise ValueError(f"{self.paper}: never checked: {', '.join(forgotten)}")
        return tuple(self._checks[id] for id in results)

    def _unchecked(self, id: str) -> Printed:
        printed = self._numbers[id]
        if printed.method.is_input:
            raise ValueError(f"{self.paper} {id} is a stated input: there is nothing to check")
        if id in self._checks:
            raise ValueError(f"{self.paper} {id} is checked twice")
        return printed

    def _record(
        self, printed: Printed, computed: float | None, verdict: Verdict, note: str, faults: tuple[str, ...] = ()
    ) -> Check:
        check = Check(self.paper, printed.id, printed.where, printed.text, computed, verdict, note, faults)
        self._checks[printed.id] = check
        return check

    def _input(self, source: str | Rounded) -> _Input:
        printed = source.printed if isinstance(source, Rounded) else self._numbers[source]
        if printed.method is Method.GIVEN:
            return _Input(printed.value, Interval(printed.value, printed.value))
        if isinstance(source, Rounded) or printed.method is Method.MEASURED:
            return _Input(printed.value, printed.interval)
        if source not in self._checks:
            raise ValueError(f"{self.paper} {source} is used before it is checked")
        check = self._checks[source]
        faults = (check.carried_from or (check.id,)) if check.verdict.is_wrong else ()
        return _Input(printed.value if check.computed is None else check.computed, printed.interval, faults)


def _follows(printed: Printed, function: Callable[..., float], arguments: list[_Input]) -> bool:
    """Whether the number is right once the wrong inputs are taken as the author wrote them."""
    written = [argument.written for argument in arguments]
    worked = propagate(function, [Interval(interval.middle, interval.middle) for interval in written])
    if worked is None:
        return False
    return judge(printed, worked.low, lambda: propagate(function, written)) is not Verdict.DISCREPANCY
