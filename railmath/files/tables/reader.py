"""Reading a table from a file."""

import math
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from railmath.errors import InputError, InputWarning
from railmath.files.numbers import DecimalMark
from railmath.files.tables.columns import Column
from railmath.files.tables.decimals import decimal_convention
from railmath.files.tables.delimited import check_text, separators, split_lines
from railmath.files.tables.grid import MOST_BYTES, Row, filled_rows
from railmath.files.tables.header import HEAD_ROWS, Scorer, find_header, locate_columns, report_unknown, with_units
from railmath.files.tables.number_format import shown_cell
from railmath.files.tables.table import Table
from railmath.files.tables.values import is_blank
from railmath.files.tables.workbook import is_workbook, read_sheets
from railmath.files.text import decode, quoted, read_bytes

__all__ = ["read_table", "table_from_columns"]


def read_table(
    path: str | Path,
    columns: Sequence[Column] = (),
    *,
    decimal: str | None = None,
    free: bool = False,
    sheet: str | None = None,
    header_score: Scorer | None = None,
) -> Table:
    """Read a CSV, TSV or xlsx file, and in it the declared ``columns``.

    ``decimal`` ("comma" or "point") settles numbers such as 1.250. Other columns are ignored with an
    ``InputWarning``, unless ``free`` says that the caller reads them. The header is the row that names most of
    the columns, or that ``header_score`` rates highest; in a workbook it also chooses the sheet, unless ``sheet``
    does. Anything that cannot be read is an ``InputError`` that names the row.
    """
    source = str(path)
    if decimal is not None and decimal not in tuple(DecimalMark):
        raise InputError(f"the decimal mark must be 'comma' or 'point', not {quoted(decimal)}")
    score = header_score or (lambda texts: sum(any(map(column.is_named_by, texts)) for column in columns))
    data = read_bytes(path, MOST_BYTES)
    if is_workbook(data):
        rows, separator = _workbook_rows(data, source, sheet, score), ""
    else:
        rows, separator = _text_rows(decode(data, source, "CSV, TSV or xlsx"), source, score)
    if not rows:
        raise InputError(f"{source}: the table is empty; it needs a header and at least one row")
    return _table(source, rows, separator, find_header(rows, score)[0], columns, decimal, free)


def table_from_columns(data: Mapping[Any, Iterable[object]], decimal: str | None = None) -> Table:
    """A table of free columns from a DataFrame or a dictionary of lists. Texts keep their digits; floats cannot."""
    source = "the table"
    columns = [[heading, *values] for heading, values in data.items()]
    if len({len(column) for column in columns}) != 1:
        raise InputError(f"{source} needs columns of equal length")
    lines = ([shown_cell(_plain(value), None) for value in line] for line in zip(*columns, strict=True))
    return _table(source, filled_rows(enumerate(lines), source), ",", 0, (), decimal, free=True)


def _plain(value: object) -> object:
    """NumPy's numbers as Python's, and pandas' marks for a missing value as None."""
    if str(value) == "<NA>" or (isinstance(value, float) and math.isnan(value)):
        return None
    return value.item() if hasattr(value, "item") else value


def _table(
    source: str, rows: list[Row], separator: str, start: int, columns: Sequence[Column], decimal: str | None, free: bool
) -> Table:
    header, body = rows[start], rows[start + 1 :]
    if body and (merged := with_units(header, body[0], columns)):
        header, body = merged, body[1:]
    found = locate_columns(header, columns, source)
    if separator:
        _check_widths(header, body, separator, source)
    used = {index for row in (header, *body) for index, cell in enumerate(row.cells) if cell.text}
    others = tuple(sorted(used - set(found.values())))
    if not free:
        report_unknown(header, others, source)
        body = [row for row in body if not all(is_blank(row.cell(index).text) for index in found.values())]
    if not body:
        raise InputError(f"{source}: has no rows under the header in row {header.number}; add the data")

    present = [column for column in columns if column.name in found]
    numeric = [found[c.name] for c in present if c.kind not in ("text", "clock")] + list(others if free else ())
    signs = decimal_convention((header, *body), numeric, separator, decimal, source)
    table = Table(source, _title(rows[:start], separator), header, tuple(body), found, others, *signs)
    _fill(table, columns)
    return table


def _workbook_rows(data: bytes, source: str, sheet: str | None, score: Scorer) -> list[Row]:
    sheets = read_sheets(data, source, sheet)
    scores = {title: find_header(rows, score)[1] for title, rows in sheets.items()}
    best = [title for title in sheets if scores[title] == max(scores.values())]
    if len(best) > 1:
        message = f"{source}: read the sheet {quoted(best[0])} and ignored {', '.join(map(quoted, best[1:]))}"
        warnings.warn(message, InputWarning, stacklevel=3)
    return sheets[best[0]] if best else []


def _text_rows(text: str, source: str, score: Scorer) -> tuple[list[Row], str]:
    def fitness(separator: str) -> tuple[float, int]:
        head: list[Row] = []
        with suppress(InputError):  # the rows before a fault still tell, and the fault is reported below
            for line in islice(split_lines(text, separator, source), 2 * HEAD_ROWS):
                head += filled_rows([line], source)
        if not head:
            return 0.0, 0
        start, points = find_header(head, score)
        width = len(head[start].cells)
        return points, sum(1 < len(row.cells) <= width for row in head[start:])

    check_text(text, source)
    separator = max(separators(text), key=fitness)
    return filled_rows(split_lines(text, separator, source), source), separator


def _check_widths(header: Row, body: Sequence[Row], separator: str, source: str) -> None:
    """A cell beyond the header usually means that those before it have slipped."""
    for row in body:
        if len(row.cells) > len(header.cells):
            mend = "separate the columns by semicolons if the numbers have commas" if separator == "," else "mend it"
            raise InputError(
                f"{source}, row {row.number}: has {len(row.cells)} cells but the header has {len(header.cells)}; "
                f"give each column a heading, or {mend}"
            )


def _title(above: Sequence[Row], separator: str) -> str:
    joint = ", " if separator == "," else " "
    return joint.join(cell.text for cell in above[0].cells if cell.text) if above else ""


def _fill(table: Table, columns: Sequence[Column]) -> None:
    present = [(column, table.found[column.name]) for column in columns if column.name in table]
    readers = [(column, index, column.factor_of(table.header[index]) or 1.0) for column, index in present]
    for row in table.rows:
        row.values = dict.fromkeys(column.name for column in columns)
        for column, index, factor in readers:
            row.values[column.name] = table.value(row, index, column, factor)
