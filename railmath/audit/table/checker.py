"""Going through a table row by row, each cell judged in the light of those that it was worked out from."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations
from typing import NamedTuple

from railmath.audit.formula import Expression, Variable
from railmath.audit.formula.bounds import WHOLE_LINE, point
from railmath.audit.interval import Interval
from railmath.audit.table.bias import Sample, find_biases
from railmath.audit.table.calculation import Calculation
from railmath.audit.table.result import Bias, CellCheck, Explanation, Slip, TableAudit, Tracker
from railmath.audit.table.rules import Rules
from railmath.audit.table.slips import digit_slips
from railmath.audit.table.style import Figure, Rounding
from railmath.audit.verdict import Verdict

__all__ = ["Record", "check_records"]

_Key = tuple[str, int, int]
"""The column, row and series of a cell."""

_MOST_MIXED_FAULTS = 4
_MOST_FAULTS_NAMED = 5


@dataclass(frozen=True)
class Record:
    """One value of each variable: a row of a plain table, or one cell of a two-way table with its headings."""

    row: int
    values: Mapping[str, Decimal | None]
    positions: Mapping[str, int]
    """The index in the table of each variable's column."""
    series: int = 0
    """In a two-way table, the index of the column; ``prev`` and ``cumsum`` go down each by itself."""
    label: str = ""
    """In a two-way table, the headings: ``V = 18, G = 359``."""


class _Known(NamedTuple):
    true: float
    """Recomputed from the table's inputs."""
    sound: Interval
    """What a faultless author may have had."""
    written: Interval | None = None
    """What is printed, if that is wrong."""
    faults: tuple[str, ...] = ()


class _Cell(NamedTuple):
    check: CellCheck
    number: Decimal
    figure: Figure
    readings: tuple[Calculation, ...] = ()
    """From the sound inputs; then, if some are wrong, from the printed ones."""


def check_records(
    name: str, records: Sequence[Record], rules: Rules, track: Tracker = lambda items, _: items
) -> TableAudit:
    """Check every printed result in ``records``, which all have the same variables; ``name`` names the table."""
    plan = rules.plan(records[0].values)
    constants = {key: _stated(key, number, rules) for key, number in rules.constants.items()}
    above: dict[int, dict[str, _Known]] = {}
    cells: dict[_Key, _Cell] = {}
    for record in track(records, "Checking"):
        stated = {k: _stated(k, v, rules) for k, v in record.values.items() if v is not None and k not in plan}
        known = constants | stated
        for column, expression in plan.items():
            inputs = [_input(variable, known, above.get(record.series)) for variable in expression.variables]
            cell, result = _work(name, record, column, expression, inputs, rules)
            if cell is not None:
                cells[column, record.row, record.series] = cell
            if result is not None:
                known[column] = result
        above[record.series] = known

    biases, covered = _biases(cells, plan, rules, track)
    wrong = [key for key, cell in cells.items() if cell.check.verdict is Verdict.DISCREPANCY]
    checks = {key: cell.check for key, cell in cells.items()}
    for key in track(wrong, "Explaining"):
        explanations = (covered[key],) if key in covered else _slips(cells, key, rules)
        note = "perhaps " + ", or ".join(e.text for e in explanations) if explanations else ""
        checks[key] = replace(checks[key], explanations=explanations, note=note)
    return TableAudit(tuple(sorted(checks.values(), key=lambda check: (check.row, check.position))), biases)


def _stated(name: str, number: Decimal, rules: Rules) -> _Known:
    value = float(number)
    return _Known(value, rules.style_of(name).figure(number).interval if name in rules.rounded else point(value))


def _input(variable: Variable, known: Mapping[str, _Known], above: Mapping[str, _Known] | None) -> _Known | str:
    """The value of a variable, or the words for what is missing."""
    if not variable.above:
        return known.get(variable.name, variable.name)
    if above is None and variable.first is not None:
        return _Known(variable.first, point(variable.first))
    return (above or {}).get(variable.name, f"{variable.name} of the row above")


def _work(
    name: str, record: Record, column: str, expression: Expression, inputs: Sequence[_Known | str], rules: Rules
) -> tuple[_Cell | None, _Known | None]:
    """The check of a cell if it is printed, and what later cells may take it for."""
    given = [item for item in inputs if isinstance(item, _Known)]
    missing = [item for item in inputs if isinstance(item, str)]
    sound = Calculation(expression, tuple(item.true for item in given), tuple(item.sound for item in given))
    computed = None if missing or math.isnan(sound.value) else sound.value
    number = record.values[column]
    if number is None:
        return None, (None if computed is None else _unprinted(sound, given))

    figure = rules.style_of(column).figure(number)
    faults: tuple[str, ...] = ()
    if computed is None:
        verdict = Verdict.UNCHECKABLE
        note = f"missing: {', '.join(missing)}" if missing else "the formula has no finite value here"
    else:
        verdict = sound.verdict(figure)
        if verdict is Verdict.DISCREPANCY and (faults := _carried_from(figure, sound, given)):
            verdict = Verdict.CARRIED
        note = f"follows from {', '.join(faults)}" if faults else ""
        if verdict is Verdict.ROUNDING and sound.reach == WHOLE_LINE:
            verdict, note = Verdict.UNCHECKABLE, "the formula has a pole within the rounding of its inputs"
    id = f"{column}.{record.row}" + (f".{record.series}" if record.label else "")
    where = f"row {record.row}, " + (f"{column} at {record.label}" if record.label else column)
    row, position = record.row, record.positions[column]
    check = CellCheck(
        name, id, where, figure.text, computed, verdict, note, faults, row=row, column=column, position=position
    )
    if computed is None:
        return _Cell(check, number, figure), _Known(figure.value, figure.interval)

    faulty = [index for index, item in enumerate(given) if item.faults]
    cell = _Cell(check, number, figure, (sound, _as_written(sound, given, faulty)) if faulty else (sound,))
    if not verdict.is_wrong:
        return cell, _Known(computed, figure.interval)
    return cell, _Known(computed, figure.sound_values(sound.reach or point(computed)), figure.interval, faults or (id,))


def _unprinted(sound: Calculation, given: Sequence[_Known]) -> _Known:
    """A blank cell passes on its value, and the faults in its inputs."""
    faulty = [index for index, item in enumerate(given) if item.faults]
    written = _as_written(sound, given, faulty).reach if faulty else None
    return _Known(sound.value, sound.reach or point(sound.value), written, _faults(given, faulty) if written else ())


def _as_written(sound: Calculation, given: Sequence[_Known], indices: Iterable[int]) -> Calculation:
    for index in indices:
        if written := given[index].written:
            sound = sound.with_input(index, written.middle, written)
    return sound


def _faults(given: Sequence[_Known], indices: Iterable[int]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(fault for index in indices for fault in given[index].faults))[-_MOST_FAULTS_NAMED:]


def _carried_from(figure: Figure, sound: Calculation, given: Sequence[_Known]) -> tuple[str, ...]:
    """The discrepancies that give this number. The author may have used some, while others are only misprints."""
    faulty = [index for index, item in enumerate(given) if item.faults]
    sizes = range(1, len(faulty) + 1) if len(faulty) <= _MOST_MIXED_FAULTS else (1, len(faulty))
    for size in sizes:
        for used in combinations(faulty, size):
            if _as_written(sound, given, used).allows(figure):
                return _faults(given, used)
    return ()


def _biases(
    cells: Mapping[_Key, _Cell], columns: Iterable[str], rules: Rules, track: Tracker
) -> tuple[tuple[Bias, ...], dict[_Key, Explanation]]:
    """The candidates for whole columns, and the cells that the best of each accounts for."""
    biases: list[Bias] = []
    covered: dict[_Key, Explanation] = {}
    for column in columns:
        samples = {
            key: Sample(cell.figure, _authors_reading(cell), cell.check.verdict is Verdict.DISCREPANCY)
            for key, cell in cells.items()
            if key[0] == column and cell.readings
        }
        if found := find_biases(column, list(samples.values()), rules.constants, track):
            biases += [bias for bias, _ in found]
            best, fits = found[0]
            cause = f"{best.constant} =" if best.constant else f"the {best.kind}"
            explanation = Explanation(Slip.COLUMN, f"{cause} {best.value:.10g}, as in the whole column")
            covered |= {key: explanation for key, fit in zip(samples, fits, strict=True) if fit}
    return tuple(biases), covered


def _authors_reading(cell: _Cell) -> Calculation:
    written = cell.readings[-1]
    return written if cell.check.verdict.is_wrong and not math.isnan(written.value) else cell.readings[0]


def _slips(cells: Mapping[_Key, _Cell], key: _Key, rules: Rules) -> tuple[Explanation, ...]:
    cell, style = cells[key], rules.style_of(key[0])
    readings = [reading for reading in cell.readings if not math.isnan(reading.value)]
    found = digit_slips(
        cell.number,
        [reading.value for reading in readings],
        lambda number: any(reading.allows(style.figure(number)) for reading in readings),
    )
    if style.rounding is Rounding.NEAREST and readings[0].allows(replace(cell.figure, rounding=Rounding.DOWN)):
        found.append(Explanation(Slip.CUT, Slip.CUT.value))
    if any(reading.nearly_allows(cell.figure) for reading in readings):
        found.append(Explanation(Slip.ADDED_UP, Slip.ADDED_UP.value))
    for other in _neighbours(cells, key):
        # Two wrong neighbours with the same digits show nothing about which was copied.
        is_copy = other.number == cell.number and not other.check.verdict.is_wrong
        if is_copy or (other.readings and other.readings[0].verdict(cell.figure) is Verdict.EXACT):
            found.append(Explanation(Slip.NEIGHBOUR, f"the value of its neighbour in {other.check.where}"))
            break
    return tuple(sorted(found, key=lambda explanation: list(Slip).index(explanation.kind)))


def _neighbours(cells: Mapping[_Key, _Cell], key: _Key) -> Iterator[_Cell]:
    column, row, series = key
    for place in ((row - 1, series), (row + 1, series), (row, series - 1), (row, series + 1)):
        if other := cells.get((column, *place)):
            yield other
