"""Figures that bear on Klein's time scale, computed from the replayed tables."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from railmath.audit import Ledger
from railmath.papers.klein.tables import MOTOR_ROWS, ROWS, row_time
from railmath.running import klein_line, klein_train, run

__all__ = ["TableTimes", "isochrone_ids", "minimum_time_s", "table_times"]


@dataclass(frozen=True)
class TableTimes:
    """The time of each row of one table, as printed and as replayed."""

    table: int
    load_t: float
    rows: tuple[int, ...]
    printed_s: tuple[float, ...]
    replayed_s: tuple[float, ...]

    def motor_range(self) -> "TableTimes":
        """Only the rows read from the working chart."""
        chosen = [
            (r, p, c)
            for r, p, c in zip(self.rows, self.printed_s, self.replayed_s, strict=True)
            if r in MOTOR_ROWS[self.table]
        ]
        rows, printed, replayed = zip(*chosen, strict=True)
        return TableTimes(self.table, self.load_t, rows, printed, replayed)

    @property
    def ratio(self) -> float:
        """The printed sum over the replayed sum."""
        return float(np.sum(self.printed_s) / np.sum(self.replayed_s))


def table_times(ledger: Ledger, table: int) -> TableTimes:
    """The rows of table 1 or 2, from ``PAPER.ledger()``."""
    printed, replayed = zip(*(row_time(ledger, table, row) for row in ROWS[table]), strict=True)
    return TableTimes(table, ledger.printed(f"Q.{table}"), tuple(ROWS[table]), printed, replayed)


def isochrone_ids() -> list[str]:
    """Every time that he read from the working chart."""
    return [f"{table}.{row}.{end}" for table, rows in MOTOR_ROWS.items() for row in rows for end in ("t1", "t2")]


@cache
def minimum_time_s(load_t: float) -> float:
    """The true shortest running time of his train on his line."""
    return run(klein_train(), klein_line(), load_t=load_t).running_time_s
