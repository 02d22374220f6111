"""Runs and sweeps as tables: text, CSV, JSON, a DataFrame, and HTML in Jupyter.

>>> from railmath.running import klein_line, klein_train, run
>>> table = phases_table(run(klein_train(), klein_line()))
>>> table.columns
('kind', 'start_m', 'end_m', 'start_kmh', 'end_kmh', 'duration_s', 'start_s', 'end_s')
>>> round(float(table.to_frame().duration_s.sum()), 3)
685.807
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from railmath.files.output import csv_text, json_text, write_file
from railmath.markup import html_table
from railmath.running import Run, Stall
from railmath.units import UnitSystem

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["ResultTable", "passings_table", "phases_table", "run_summary", "states_table", "sweep_table", "table_of"]

_PHASE_COLUMNS = ("kind", "start_m", "end_m", "start_kmh", "end_kmh", "duration_s", "start_s", "end_s")
_PASSING_COLUMNS = ("name", "measure", "position_m", "speed_kmh", "time_s", "departure_s")
_STATE_COLUMNS = ("position_m", "time_s", "speed_kmh", "acceleration_ms2", "effort_n")
_DECIMALS = {"m": 1, "s": 1, "kmh": 1, "t": 1, "ms2": 3, "n": 0, "kwh": 2, "kw": 0, "percent": 1}
"""By the unit in which a column's name ends."""
_MOST_ROWS_SHOWN = 400


@dataclass(frozen=True, repr=False)
class ResultTable:
    """Rows at full precision under names that carry their unit. Only the display rounds them."""

    columns: tuple[str, ...]
    """The name of each column, which ends in its unit, as ``start_kmh`` does."""
    rows: tuple[tuple[Any, ...], ...]
    """The values, unrounded and in the metric units that the columns name."""
    units: UnitSystem = UnitSystem.METRIC
    """The system in which the table is displayed. Records, CSV and JSON are always metric."""

    def __len__(self) -> int:
        return len(self.rows)

    def shown_in(self, units: UnitSystem | str) -> ResultTable:
        """The same table, to be displayed in ``"british"`` or ``"american"`` units."""
        return replace(self, units=UnitSystem(units))

    def without(self, *columns: str) -> ResultTable:
        """The same table, less these columns."""
        kept = [index for index, column in enumerate(self.columns) if column not in columns]
        rows = tuple(tuple(row[index] for index in kept) for row in self.rows)
        return replace(self, columns=tuple(self.columns[index] for index in kept), rows=rows)

    def records(self) -> list[dict[str, Any]]:
        """A dictionary for each row."""
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]

    def to_frame(self) -> pd.DataFrame:
        """The table as a pandas DataFrame."""
        import pandas as pd

        return pd.DataFrame(list(self.rows), columns=list(self.columns))

    def to_json(self) -> str:
        """A list of records, with null for the time of a train that stalls."""
        return json_text(self.records())

    def to_csv(self) -> str:
        """The table as CSV text."""
        return csv_text(self.records(), self.columns)

    def write_csv(self, path: str | Path, *, inputs: Iterable[str | Path] = ()) -> None:
        """Write a CSV file, whole or not at all, and never over one of the ``inputs``."""
        write_file(path, self.to_csv(), inputs=inputs)

    @property
    def headings(self) -> list[str]:
        """The columns as a reader wants them, such as ``start [km/h]``."""
        return [self.units.heading(column) for column in self.columns]

    @property
    def text_columns(self) -> list[int]:
        """The indices of the columns that have no unit."""
        return [index for index, column in enumerate(self.columns) if "_" not in column]

    def shown_rows(self) -> list[list[str]]:
        """The rows rounded for reading; the middle of a very long table gives way to a row of dots."""
        half = _MOST_ROWS_SHOWN // 2
        dots = ("...",) * len(self.columns)
        rows = self.rows if len(self) <= _MOST_ROWS_SHOWN else (*self.rows[:half], dots, *self.rows[-half:])
        return [
            [_shown(column, value, self.units) for column, value in zip(self.columns, row, strict=True)] for row in rows
        ]

    def __repr__(self) -> str:
        lines, left = [self.headings, *self.shown_rows()], self.text_columns
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        aligns = ["<" if index in left else ">" for index in range(len(widths))]
        return "\n".join(
            "  ".join(
                f"{cell:{align}{width}}" for cell, align, width in zip(line, aligns, widths, strict=True)
            ).rstrip()
            for line in lines
        )

    def _repr_html_(self) -> str:
        return html_table(self.headings, self.shown_rows(), left=self.text_columns)


def _shown(column: str, value: object, units: UnitSystem) -> str:
    if not isinstance(value, int | float):
        return "" if value is None else str(value)
    if math.isnan(value):
        return ""
    return "stalls" if math.isinf(value) else units.number(column, value, _DECIMALS[column.rpartition("_")[2]])


def table_of(items: Iterable[object], columns: tuple[str, ...]) -> ResultTable:
    """A row for each item, of its attributes with these names."""
    return ResultTable(columns, tuple(tuple(getattr(item, column) for column in columns) for item in items))


def phases_table(run: Run, *, by_section: bool = False) -> ResultTable:
    """A row for each phase; ``by_section`` also starts one wherever gradient or limit changes, as Klein's tables do."""
    return table_of(run.section_phases if by_section else run.phases, _PHASE_COLUMNS)


def passings_table(run: Run) -> ResultTable:
    """A row for each halt and point of interest. Time and speed are empty where the train does not get there."""
    return table_of(run.passings, _PASSING_COLUMNS)


def states_table(run: Run, positions_m: ArrayLike | None = None) -> ResultTable:
    """Time, speed, acceleration and effort at these positions, or at enough of them to draw the whole run."""
    states = run.trace() if positions_m is None else run.at_positions(np.atleast_1d(positions_m))
    return ResultTable(_STATE_COLUMNS, tuple(zip(*(getattr(states, c).tolist() for c in _STATE_COLUMNS), strict=True)))


def sweep_table(loads_t: ArrayLike, running_times_s: ArrayLike) -> ResultTable:
    """A row for each load of a sweep; the time is infinite where the train stalls."""
    columns = (np.asarray(values, dtype=float).ravel().tolist() for values in (loads_t, running_times_s))
    return ResultTable(("load_t", "running_time_s"), tuple(zip(*columns, strict=True)))


def run_summary(outcome: Run | Stall, *, by_section: bool = False) -> dict[str, Any]:
    """The whole result as plain values, as ``railmath run --json`` prints it. A stall has no running time."""
    run, stall = (outcome.run, outcome) if isinstance(outcome, Stall) else (outcome, None)
    return {
        "train": run.train.name,
        "line": run.line.name,
        "load_t": run.train.load_t,
        "mass_t": run.train.mass_t,
        "running_time_s": None if stall else run.running_time_s,
        "stall": stall and {"position_m": stall.position_m, "time_s": run.running_time_s, "message": str(stall)},
        "distance_m": run.distance_m,
        "dwell_s": run.dwell_s,
        "top_speed_kmh": run.top_speed_kmh,
        "work_kwh": run.work_kwh,
        "phases": phases_table(run, by_section=by_section).records(),
        "passings": passings_table(run).records(),
    }
