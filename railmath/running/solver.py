"""One run of one train."""

from __future__ import annotations

from railmath.errors import NegativeResult
from railmath.running.arcs import Arcs
from railmath.running.course import course_over
from railmath.running.line import Line
from railmath.running.result import Run
from railmath.running.stretches import cut_line, require_journey, warn_of_tunnels
from railmath.running.taylor.arcs import fastest_arcs
from railmath.running.train import Train
from railmath.running.trajectory import Trajectory

__all__ = ["Stall", "fastest_trajectory", "run"]


class Stall(NegativeResult):
    """The train comes to a stand, or cannot start, short of the end of the line."""

    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self.run = run
        """The run up to the stall."""
        self.position_m = float(run.line.position_at(run.distance_m))
        """The post at which the head of the train stands, in m."""

    def __str__(self) -> str:
        slope = self.run._arcs.stretches.describe(self.run.distance_m)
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
    spread_mass: bool = False,
) -> Run:
    """The fastest run that keeps every limit and halt, with no step size.

    ``load_t`` is the mass behind the traction units, by default the train's own. The train leaves the line at no more
    than ``exit_speed_kmh``; ``math.inf`` lets it run through. With ``spread_mass``, gradients and curves act on its
    whole length. Raises :class:`Stall` if it does not get there, and :class:`Runaway` if its brakes are too weak.

    >>> from railmath.running import klein_line, klein_train
    >>> result = run(klein_train(), klein_line(), load_t=400)
    >>> round(result.running_time_s, 3), result.phases[0].kind
    (910.994, 'accelerate')
    """
    require_journey(train, line, entry_speed_kmh, exit_speed_kmh)
    if line.has_tunnels:
        warn_of_tunnels(train, line)
    arcs = fastest_trajectory(train.with_load(load_t), line, entry_speed_kmh, exit_speed_kmh, spread_mass)
    if arcs.has_stalled:
        raise Stall(Run(arcs))
    return Run(arcs)


def fastest_trajectory(
    train: Train, line: Line, entry_speed_kmh: float, exit_speed_kmh: float, spread_mass: bool
) -> Trajectory:
    """The motion in closed form wherever the model has one, and else by series."""
    stretches = cut_line(train, line, spread_mass=spread_mass)
    if stretches.has_closed_form:
        return Arcs(course_over(stretches, entry_speed_kmh, exit_speed_kmh))
    return fastest_arcs(stretches, entry_speed_kmh, exit_speed_kmh)
