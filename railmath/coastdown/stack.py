"""The readings of all runs end to end, so that the work of a fit grows only linearly with their number."""

from collections.abc import Sequence

import numpy as np

from railmath.coastdown.runs import Floats, TimedRun
from railmath.formulas import hartmann

__all__ = ["Stack"]


class Stack:
    """One row a reading, measured from its run's first mark. A start signal is no reading and has no row."""

    def __init__(self, runs: Sequence[TimedRun], reference: str) -> None:
        self.runs = tuple(runs)
        rows = [_rows(run) for run in runs]
        self.sizes = np.array([len(block) for block in rows])
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.ends = self.starts + self.sizes - 1
        self.owner = np.repeat(np.arange(len(runs)), self.sizes)
        self.distance_m, self.time_s, self.area_m_s, self.rough_speed_ms = np.concatenate(rows).T
        self.sense = np.array([1.0 if run.direction == reference else -1.0 for run in runs])
        """For each run, +1 in the direction in which a positive gradient rises, and −1 against it."""
        self.free_clock = np.array([0.0 if run.from_signal else 1.0 for run in runs])
        self.spare_readings = sum(run.spare_readings for run in runs)

    def total(self, values: Floats) -> Floats:
        """Sums over the rows of each run."""
        return np.add.reduceat(values, self.starts, axis=0)

    def split_off(self, columns: Floats, by_entry: Floats) -> tuple[Floats, Floats, Floats]:
        """Fit each column by every run's own unknowns: its entry speed, which acts as ``by_entry``, and its clock.

        Returns what is left of the columns, and for each run and column the two coefficients.
        """
        weight = (self.free_clock / self.sizes)[:, None]
        own = by_entry[:, None]
        own_mean, mean = self.total(own) * weight, self.total(columns) * weight
        own, centred = own - own_mean[self.owner], columns - mean[self.owner]
        entry = self.total(own * centred) / self.total(own * own)
        return centred - own * entry[self.owner], entry, mean - entry * own_mean

    def linear_form(self) -> tuple[Floats, Floats]:
        """The motion as a linear regression, in seconds and with each run's own unknowns taken out.

        Returns the distances, and the columns that the deceleration at standstill and its slope multiply.
        """
        _, by_level, by_slope = hartmann.linear_terms(self.time_s, self.area_m_s)
        left = self.as_times(np.column_stack([self.distance_m, by_level, by_slope]))
        return left[:, 0], left[:, 1:]

    def as_times(self, distances_m: Floats) -> Floats:
        """Columns of distances as the times they take, less what entry speed and clock can explain."""
        return self.split_off(distances_m / self.rough_speed_ms[:, None], self.time_s / self.rough_speed_ms)[0]


def _rows(run: TimedRun) -> Floats:
    distance_m, time_s = np.subtract(run.distances_m, run.distances_m[0]), np.subtract(run.times_s, run.times_s[0])
    # A parabola through both ends smooths the speeds enough for weights, and corrects the trapezoid rule.
    mean_ms = distance_m[-1] / time_s[-1]
    bow = time_s * (time_s[-1] - time_s)
    half_deceleration = (distance_m - mean_ms * time_s) @ bow / (bow @ bow)
    speed_ms = np.maximum(mean_ms + half_deceleration * (time_s[-1] - 2 * time_s), mean_ms / 4)
    step_s = time_s[1:] - time_s[:-1]
    strips = step_s * (distance_m[1:] + distance_m[:-1]) / 2 + half_deceleration * step_s**3 / 6
    rows = np.array([distance_m, time_s, np.concatenate([[0.0], np.cumsum(strips)]), speed_ms]).T
    return rows[1:] if run.from_signal else rows
