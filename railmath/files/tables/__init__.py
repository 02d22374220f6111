"""The one reader under every table: CSV, TSV and xlsx as people save them.

Declare the columns, and get their values in your units::

    POSITION = Column("position_m", ("km", "distance", "Weg"), units=LENGTH_M)
    GRADIENT = Column("gradient_permille", ("Neigung",), kind="gradient", blank=True)
    table = read_table(path, [POSITION, GRADIENT], decimal=decimal)
    for row in table.rows:
        if row["position_m"] < 0:
            raise table.error(row, "position_m", "lies before the start; ...")

With ``free=True`` the other columns are yours too: ``table.free`` lists their indices, ``table.header`` and
``row.cells`` hold their texts, and ``table.value(row, index, column)`` reads one like a declared column.
"""

from railmath.files.numbers import DecimalMark
from railmath.files.tables.columns import FORCE_N, LENGTH_M, MASS_T, SPEED_KMH, TIME_S, Column
from railmath.files.tables.grid import Cell, Row
from railmath.files.tables.reader import read_table
from railmath.files.tables.table import Table
from railmath.files.tables.values import parse_clock, parse_gradient

__all__ = [
    "FORCE_N",
    "LENGTH_M",
    "MASS_T",
    "SPEED_KMH",
    "TIME_S",
    "Cell",
    "Column",
    "DecimalMark",
    "Row",
    "Table",
    "parse_clock",
    "parse_gradient",
    "read_table",
]
