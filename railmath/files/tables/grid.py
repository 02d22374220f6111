"""Cells and rows as they stand in a file, and the limits on their number."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from railmath.errors import InputError

__all__ = ["BLANK", "MOST_BYTES", "MOST_CELLS", "MOST_COLUMNS", "MOST_ROWS", "Cell", "Row", "filled_rows"]

MOST_BYTES = 20_000_000
MOST_ROWS = 200_000
MOST_COLUMNS = 2_000
MOST_CELLS = 1_000_000


class Cell(NamedTuple):
    """One field of a table."""

    text: str
    """What the user sees, single-spaced. A spreadsheet's number has the digits of its format, and a decimal point."""
    stored: str | None = None
    """For a spreadsheet's number, the same with all its digits."""


BLANK = Cell("")


@dataclass(slots=True)
class Row:
    """A row that is not empty; ``row[name]`` is the value of a declared column, None if blank or absent."""

    number: int
    """The line that an editor or a spreadsheet shows."""
    cells: Sequence[Cell]
    values: dict[str, Any] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    def cell(self, index: int) -> Cell:
        """The cell in a column; blank if the row ends before it."""
        return self.cells[index] if index < len(self.cells) else BLANK


def filled_rows(lines: Iterable[tuple[int, list[Cell]]], source: str) -> list[Row]:
    """The numbered lines that hold anything, without their trailing blanks."""
    rows, count, characters = [], 0, 0
    for number, cells in lines:
        while cells and not cells[-1].text:
            cells.pop()
        count += len(cells)
        if len(cells) > MOST_COLUMNS:
            raise InputError(f"{source}, row {number}: has more than the limit of {MOST_COLUMNS} columns")
        if count > MOST_CELLS:
            raise InputError(f"{source}: has more than the limit of {MOST_CELLS} cells; split the table")
        # A workbook can repeat one long text in every cell at no cost in size.
        characters += sum(len(cell.text) for cell in cells)
        if characters > MOST_BYTES:
            raise InputError(f"{source}: holds more than the limit of {MOST_BYTES / 1e6:g} MB of text; shorten it")
        if cells:
            rows.append(Row(number, cells))
    return rows
