"""One run of one train."""

from __future__ import annotations

from railmath.errors import NegativeResult
from railmath.running.arcs import Arcs
from railmath.running.course import prepare
from railmath.running.line import Line
from railmath.running.result import Run
from railmath.running.train import Train

__all__ = ["Stall", "run"]


class Stall(NegativeResult):
    """The train comes to a stand, or cannot start, short of the end of the line."""

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self.run = run
        """The run up to the stall."""
        self.position_m = float(run.line.position_at(run.distance_m))

    def __str__(self) -> str:
        line, distance_m = self.run.line, self.run.distance_m
        section = line.distance_at(line.positions_m[:-1]).searchsorted(distance_m, side="right") - 1
        slope = f"a gradient of {line.gradients_permille[section]:g} ‰"
        if line.radii_m[section] < float("inf"):
            slope += f" in a curve of {line.radii_m[section]:g} m"
        was_standing = not self.run.phases or self.run.phases[-1].kind in ("brake", "dwell")
        return (
            f"with a load of {self.run.train.load_t:g} t the train {'cannot start' if was_standing else 'stalls'} "
            f"at {self.position_m:.1f} m, on {slope}"
        )


def run(
    train: Train,
    line: Line,
    load_t: float | None = None,
    *,
    entry_speed_kmh: float = 0.0,
    exit_speed_kmh: float = 0.0,
) -> Run:
    """The fastest run that keeps every limit and halt, with no step size.

    ``load_t`` is the mass behind the traction units, by default the train's own. The train leaves the line at no more
    than ``exit_speed_kmh``; ``math.inf`` lets it run through. Raises :class:`Stall` if it does not get there.

    >>> from railmath.running import klein_line, klein_train
    >>> result = run(klein_train(), klein_line(), load_t=400)
    >>> round(result.running_time_s, 3), result.phases[0].kind
    (910.994, 'accelerate')
    """
    arcs = Arcs(prepare(train, line, entry_speed_kmh, exit_speed_kmh, load_t))
    if arcs.has_stalled:
        raise Stall(Run(arcs))
    return Run(arcs)
