"""Which cell of a table belongs to which name in the formulas."""

import difflib
import re
import unicodedata
import warnings
from collections.abc import Mapping, Sequence
from decimal import Decimal

from railmath.audit.table import Record, Rules
from railmath.errors import InputError, InputWarning
from railmath.files.numbers import plain_signs
from railmath.files.tables import Row, Table
from railmath.files.tables.columns import heading_key, split_heading
from railmath.files.tables.header import Scorer
from railmath.files.tables.values import is_blank
from railmath.files.text import quoted

__all__ = ["header_scorer", "records_of"]

_DITTO_MARKS = {'"', "»", "„", "“", "”", "〃"}
_ACROSS_HEADING = re.compile(r"(?:(?P<name>[^=]+?) *= *)?(?P<number>[-+]?[.,]?[0-9][^=]*)")
_CORNER = re.compile(r"(?P<down>.+?) *\\ *(?P<across>.+)")
_UNIT = re.compile(r"[%‰°]|[^\W\d_][\w/·²³]*\.?")
_HEADINGS_LISTED = 12
_FLOAT_DIGITS = 15


def header_scorer(rules: Rules) -> Scorer:
    """Rates a row by how many of the formulas' names head its columns."""
    wanted = {heading_key(name) or name for name in (*rules.inputs, *rules.targets)}

    def score(texts: Sequence[str]) -> float:
        filled = [text for text in texts if text]
        named = wanted & {heading_key(name) or name for text in filled for name in _all_names(text)}
        return len(named) if len(filled) > 1 else 0

    return score


def records_of(table: Table, rules: Rules, down: str | None, across: str | None) -> list[Record]:
    """The values for each calculation. A table is two-way if numbers head its columns and no result does."""
    names = [*rules.inputs, *rules.targets]
    numbered = {index: match for index in table.free if (match := _across_heading(table.heading_row.cell(index).text))}
    found = _columns(table, [name for name in names if name != across], rules, skip=set(numbered))
    if down or across or (numbered and any(result not in found for result in rules.results)):
        return _two_way(table, rules, found, numbered, down, across)
    if missing := [name for name in (*rules.results, *rules.inputs) if name not in found]:
        raise _no_column(table, missing[0], rules)
    columns = {name: _numbers(table, index) for name, index in found.items()}
    _require_inputs(table, rules, found)
    _report_gaps(table, [found[target] for target in rules.targets if target in found])
    return [
        Record(row + 1, {name: numbers[row] for name, numbers in columns.items()}, found)
        for row in range(len(table.rows))
    ]


def _names(heading: str) -> set[str]:
    """What a heading may be called in a formula: ``Radius R [m]`` is that, ``Radius R``, ``Radius_R`` or ``R``."""
    plain = unicodedata.normalize("NFKC", heading)
    name = re.sub(r" in \S+$", "", split_heading(plain)[0])
    return {heading, plain, name, "_".join(name.split()), *name.split()[-1:]}


def _all_names(heading: str) -> set[str]:
    parts = re.split(r" *[\\=] *", heading)
    return {name for part in {heading, *parts} for name in _names(part)}


def _across_heading(heading: str) -> re.Match[str] | None:
    return _ACROSS_HEADING.fullmatch(plain_signs(heading))


def _columns(table: Table, names: Sequence[str], rules: Rules, skip: set[int]) -> dict[str, int]:
    """The column of each name that has one. Case counts first, since v and V are different things."""
    headings = {index: text for index, text in enumerate(table.header) if text and index not in skip}
    for index, heading in headings.items():
        if corner := _CORNER.fullmatch(heading):
            headings[index] = corner["down"]
        if heading in rules.constants:
            raise table.error(table.heading_row, index, "is also given as a constant; rename one of them")
    found: dict[str, int] = {}
    tests = (
        lambda name, heading: name == heading,
        lambda name, heading: name in _names(heading),
        lambda name, heading: bool(heading_key(name)) and heading_key(name) in map(heading_key, _names(heading)),
    )
    for test in tests:
        for name in (name for name in names if name not in found):
            matches = [index for index, text in headings.items() if index not in found.values() and test(name, text)]
            if len(matches) > 1:
                raise table.error(table.heading_row, None, f"more than one column is headed {quoted(name)}; rename one")
            if matches:
                found[name] = matches[0]
            if matches and test is tests[-1] and len(name) == 1:
                _warn(f"{table.source}: took the column {quoted(headings[matches[0]])} for {quoted(name)}")
    return found


def _no_column(table: Table, name: str, rules: Rules) -> InputError:
    headings = [heading for heading in table.header if heading]
    if alike := difflib.get_close_matches(name, headings, 1):
        mend = f"did you mean {quoted(alike[0])}?"
    else:
        mend = "rename one" + (f" or give --constant {name}=..." if name in rules.inputs else "")
    listed = ", ".join(map(quoted, headings[:_HEADINGS_LISTED]))
    return table.error(table.heading_row, None, f"no column is headed {quoted(name)} (there are {listed}); {mend}")


def _two_way(
    table: Table,
    rules: Rules,
    found: dict[str, int],
    numbered: Mapping[int, re.Match[str]],
    down: str | None,
    across: str | None,
) -> list[Record]:
    if not numbered:
        raise table.error(table.heading_row, None, "a two-way table needs numbers as headings, such as 359 or G = 359")
    results = rules.results
    if len(results) != 1 or set(found) & set(rules.targets):
        raise table.error(None, None, "a two-way table holds one result; check any other in a call of its own")
    found, across = _axes(table, rules, found, numbered, down, across)
    margins = {name: _numbers(table, index) for name, index in found.items()}
    headings = {index: _heading_number(table, index, match) for index, match in numbered.items()}
    cells = {index: _numbers(table, index) for index in numbered}
    _report_gaps(table, list(numbered))
    records = []
    for row in range(len(table.rows)):
        for series, (index, heading) in enumerate(headings.items(), 1):
            values = {name: numbers[row] for name, numbers in margins.items()} | {across: heading}
            label = ", ".join(f"{name} = {value:f}" for name, value in values.items() if value is not None)
            positions = found | {results[0]: index}
            records.append(Record(row + 1, values | {results[0]: cells[index][row]}, positions, series, label))
    return records


def _axes(
    table: Table,
    rules: Rules,
    found: dict[str, int],
    numbered: Mapping[int, re.Match[str]],
    down: str | None,
    across: str | None,
) -> tuple[dict[str, int], str]:
    """The columns in the margin, and the variable that runs across: as told, as labelled, or the one left over."""
    left = max((index for index in table.free if index < min(numbered)), default=None)
    corner = _CORNER.fullmatch(table.header[left]) if left is not None else None
    labels = [match["name"] for match in numbered.values() if match["name"]] + ([corner["across"]] if corner else [])
    unknown = [name for name in rules.inputs if name not in found]
    across = across or next((name for label in labels for name in unknown if name in _names(label)), None)
    rest = [name for name in unknown if name not in (down, across)]
    if across is None and len(rest) == 1:
        across = rest.pop()
    if down is None and across and len(rest) == 1 and left is not None and not table.header[left]:
        down = rest.pop()
    if across is None:
        raise table.error(
            table.heading_row, None, "cannot tell which variable heads the columns; give --down NAME and --across NAME"
        )
    if stray := next((name for name in (down, across) if name and name not in rules.inputs), None):
        raise InputError(f"{quoted(stray)} is no input of the formulas; they have {', '.join(rules.inputs)}")
    if down and left is not None:
        found = {down: left} | found
    if missing := [name for name in unknown if name not in found and name != across]:
        raise _no_column(table, missing[0], rules)
    return found, across


def _heading_number(table: Table, index: int, match: re.Match[str]) -> Decimal:
    cell = table.heading_row.cell(index)
    row = Row(table.heading_row.number, [cell._replace(text=match["number"])] * (index + 1))
    return _number(table, row, index)[0]


def _number(table: Table, row: Row, index: int) -> tuple[Decimal, str]:
    number, unit = table.printed(row, index)
    if unit and not _UNIT.fullmatch(unit):
        mend = "for a gradient 1:n enter n" if unit.startswith(":") else "write the number alone"
        raise table.error(row, index, f"{quoted(row.cell(index).text)} is not a number; {mend}")
    if len(number.as_tuple().digits) > _FLOAT_DIGITS:  # a program's 8.699999999999999 was never printed so
        number = Decimal(f"{float(number):.{_FLOAT_DIGITS}g}")
    return number, unit


def _numbers(table: Table, index: int) -> list[Decimal | None]:
    """A column as printed. A unit beside the numbers is passed over, so it has to be the same throughout."""
    numbers: list[Decimal | None] = []
    units: list[str] = []
    for row in table.rows:
        text = row.cell(index).text
        if is_blank(text):
            numbers.append(None)
        elif text in _DITTO_MARKS and numbers:
            numbers.append(numbers[-1])
        else:
            number, unit = _number(table, row, index)
            numbers.append(number)
            if unit and unit not in units:
                units.append(unit)
            if len(units) > 1:
                raise table.error(row, index, f"mixes the units {quoted(units[0])} and {quoted(unit)}; use one")
    return numbers


def _require_inputs(table: Table, rules: Rules, found: Mapping[str, int]) -> None:
    """A printed result needs its inputs, or a dash for each that the source does not give."""
    inputs = set(rules.inputs)
    for result, expression in rules.plan(found).items():
        needed = [found[v.name] for v in expression.variables if v.name in inputs and not v.above]
        for row in table.rows:
            gap = next((index for index in needed if not row.cell(index).text), None)
            if gap is not None and not is_blank(row.cell(found[result]).text):
                raise table.error(row, gap, "the value is missing; fill it in, or write a dash if none is printed")


def _report_gaps(table: Table, indices: Sequence[int]) -> None:
    """A dash says that nothing is printed; an empty cell may have been forgotten."""
    if gaps := [row.number for row in table.rows for index in indices if not row.cell(index).text]:
        more = f" and {len(gaps) - 1} more" if len(gaps) > 1 else ""
        _warn(f"{table.source}, row {gaps[0]}{more}: an empty result is not checked; write a dash if none is printed")


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)
