"""A run that takes its timetabled time: its legs, its work, and what to tell the driver."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from railmath.markup import ShownAsTable
from railmath.running.result import Phase, Run, States
from railmath.units import J_PER_KWH, KMH_PER_MS

__all__ = ["Advice", "Drive", "Leg", "needed_force_n", "net_work_kwh"]

Action = Literal["full effort", "hold", "shut off", "brake", "stand"]
_ACTIONS: dict[str, Action] = {
    "accelerate": "full effort",
    "slow": "full effort",
    "hold": "hold",
    "coast": "shut off",
    "brake": "brake",
    "dwell": "stand",
}


@dataclass(frozen=True)
class Leg(ShownAsTable):
    """The run from one halt to the next. Times count from the start of the whole run."""

    _shown = (
        "origin",
        "destination",
        "start_m",
        "end_m",
        "departure_s",
        "arrival_s",
        "minimum_s",
        "margin_s",
        "work_kwh",
    )

    origin: str
    """The name of the place where it starts; empty if that has none."""
    destination: str
    """The name of the place where it ends; empty if that has none."""
    start_m: float
    """The post at which it starts, in m."""
    end_m: float
    """The post at which it ends, in m."""
    departure_s: float
    """When the train leaves, after any dwell, in s since the start of the run."""
    arrival_s: float
    """When the train arrives, in s since the start of the run."""
    minimum_s: float
    """What the fastest run takes for this leg, in s."""
    work_kwh: float
    """The work at the wheel less what is regenerated, in kWh."""

    @property
    def margin_s(self) -> float:
        """What the leg takes beyond its minimum, in s."""
        return self.arrival_s - self.departure_s - self.minimum_s


@dataclass(frozen=True)
class Advice(ShownAsTable):
    """What the driver does from a post on, and the speed and time there."""

    _shown = ("action", "position_m", "speed_kmh", "time_s")

    action: Action
    """What to do: ``"full effort"``, ``"hold"``, ``"shut off"``, ``"brake"`` or ``"stand"``."""
    position_m: float
    """The post that the head of the train has reached, in m."""
    speed_kmh: float
    """The speed at that post, in km/h."""
    time_s: float
    """The time at that post, in s since the start of the run."""


@dataclass(frozen=True, eq=False, repr=False)
class Drive(ShownAsTable):
    """The result of :func:`railmath.running.least_work`."""

    _shown = ("running_time_s", "margin_s", "work_kwh", "saving_percent", "legs", "advice")

    run: Run
    """The run itself, with its phases, passings and states."""
    fastest: Run
    """The fastest run with the same halts."""
    regeneration: float
    """The share of the braking work that comes back, from 0 to 1."""
    price_kw: float | None
    """The work that one more second would save, in kJ/s or kW; None if it changes along the line, or with no margin."""
    holding_speed_kmh: float | None
    """The speed that belongs to that price, in km/h. A lower limit is held in its place."""
    approximations: tuple[str, ...] = ()
    """Why the work may be more than the least possible; empty if it is the least. The time is kept either way."""

    def __repr__(self) -> str:
        return f"<Drive: {self.work_kwh:.3f} kWh in {self.running_time_s:.3f} s>"

    @property
    def running_time_s(self) -> float:
        """The time from start to end in s, dwells included."""
        return self.run.running_time_s

    @property
    def margin_s(self) -> float:
        """The time in motion beyond that of the fastest run, in s."""
        return self.running_time_s - self.run.dwell_s - (self.fastest.running_time_s - self.fastest.dwell_s)

    @cached_property
    def work_kwh(self) -> float:
        """The work at the wheel less what is regenerated, in kWh."""
        return net_work_kwh(self.run, self.regeneration)

    @cached_property
    def fastest_work_kwh(self) -> float:
        """The same for the fastest run, in kWh."""
        return net_work_kwh(self.fastest, self.regeneration)

    @property
    def saving_percent(self) -> float:
        """The work that is saved, in % of the fastest run's; NaN if that needs none."""
        return 100 * (1 - self.work_kwh / self.fastest_work_kwh) if self.fastest_work_kwh > 0 else math.nan

    @cached_property
    def legs(self) -> tuple[Leg, ...]:
        """One for each stretch between two halts or ends of the line."""
        line = self.run.line
        known = {point.position_m: point.name for point in line.points if point.name}
        known |= {halt.position_m: halt.name for halt in line.halts if halt.name}
        names = {at_m: known.get(at_m, "") for at_m in (line.start_m, *(h.position_m for h in line.halts), line.end_m)}
        weights_s, states = self.run.quadrature()
        works_kwh = _net_works_kwh(self.run, weights_s, states, self.regeneration)
        times, fastest = (_leg_times_s(run, list(names)) for run in (self.run, self.fastest))
        by_leg = np.bincount(np.searchsorted(times[:-1, 1], states.time_s), works_kwh, len(times)).tolist()
        return tuple(
            Leg(names[start_m], names[end_m], start_m, end_m, departure_s, arrival_s, minimum_s, work_kwh)
            for (start_m, end_m), (departure_s, arrival_s), minimum_s, work_kwh in zip(
                pairwise(names), times.tolist(), np.diff(fastest).ravel().tolist(), by_leg, strict=True
            )
        )

    @cached_property
    def advice(self) -> tuple[Advice, ...]:
        """Each place at which the driver does something else."""
        firsts: list[Phase] = [next(same) for _, same in groupby(self.run.phases, lambda phase: _ACTIONS[phase.kind])]
        return tuple(Advice(_ACTIONS[phase.kind], phase.start_m, phase.start_kmh, phase.start_s) for phase in firsts)


def needed_force_n(run: Run, states: States, scale: float = 1.0) -> NDArray[np.float64]:
    """The force at the wheel for these states of a run, or for all their speeds scaled; negative for the brakes."""
    train, stretches = run.train, run._arcs.stretches
    distances_m, speeds_kmh = run.line.distance_at(states.position_m), scale * states.speed_kmh
    numbers = np.searchsorted(stretches.distances_m[1:-1], distances_m)
    track = stretches.track_ms2(numbers, distances_m, speeds_kmh / KMH_PER_MS)
    return np.asarray(train.inertia_kg * (scale**2 * states.acceleration_ms2 + track) + train.resistance_n(speeds_kmh))


def net_work_kwh(run: Run, regeneration: float, scale: float = 1.0) -> float:
    """The work at the wheel less a share of that of the brakes."""
    if not regeneration and scale == 1:
        return run.work_kwh
    return float(_net_works_kwh(run, *run.quadrature(), regeneration, scale).sum())


def _net_works_kwh(
    run: Run, weights_s: NDArray[np.float64], states: States, regeneration: float, scale: float = 1.0
) -> NDArray[np.float64]:
    force_n = needed_force_n(run, states, scale)
    effort_n = states.effort_n if scale == 1 else np.maximum(force_n, 0.0)
    return np.asarray(
        (effort_n + regeneration * np.minimum(force_n, 0.0)) * weights_s * states.speed_kmh / KMH_PER_MS / J_PER_KWH
    )


def _leg_times_s(run: Run, ends_m: list[float]) -> NDArray[np.float64]:
    """A row for each leg: departure and arrival."""
    arrivals_s = run.time_s_at(ends_m)
    dwells_s = dict.fromkeys(ends_m, 0.0)
    for halt in run.line.halts:
        dwells_s[halt.position_m] += halt.dwell_s
    return np.transpose([(arrivals_s + list(dwells_s.values()))[:-1], arrivals_s[1:]])
