"""The run of least work for a time, a margin or a timetable."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from railmath.errors import InputError, NegativeResult, require_between
from railmath.garbage import collector_paused
from railmath.running.driving.course import with_limit
from railmath.running.driving.keeping import KEPT_S, driven, stood_before_s
from railmath.running.driving.pacing import TOLERANCE_S, Mark, Pacer
from railmath.running.driving.planner import Planner, run_over
from railmath.running.driving.result import Drive, needed_force_n
from railmath.running.driving.timetable import LONGEST_S, Margin, TimingPoint, Window, line_for, windows_of
from railmath.running.line import Halt, Line
from railmath.running.result import Run
from railmath.running.solver import Stall, run
from railmath.running.stretches import require_journey
from railmath.running.taylor.arcs import fastest_arcs
from railmath.running.train import Train
from railmath.units import KMH_PER_MS

__all__ = ["TooShort", "least_work"]

_POINT_M = 1e-3
_MOST_REGENERATION = 0.99


class TooShort(NegativeResult):
    """The train cannot be at a place as early as it is asked to."""

    def __init__(self, wanted_s: float, minimum_s: float, position_m: float | None = None) -> None:
        super().__init__(wanted_s, minimum_s, position_m)
        self.wanted_s = wanted_s
        """The time that was asked for, in s since the start of the run."""
        self.minimum_s = minimum_s
        """The earliest time that is possible there, in s."""
        self.position_m = position_m
        """The post of that place, in m; None for the end of the run."""

    def __str__(self) -> str:
        if self.position_m is None:
            return f"the run cannot be made in {self.wanted_s:.10g} s; the minimum is {self.minimum_s:.3f} s"
        return (
            f"the train cannot be at {self.position_m:.10g} m by {self.wanted_s:.10g} s; "
            f"with the windows before it, the minimum is {self.minimum_s:.3f} s"
        )


@collector_paused()
def least_work(
    train: Train,
    line: Line,
    time_s: float | None = None,
    *,
    margin: Margin | None = None,
    timing_points: Iterable[TimingPoint] = (),
    regeneration: float = 0.0,
    load_t: float | None = None,
    entry_speed_kmh: float = 0.0,
    exit_speed_kmh: float = 0.0,
    spread_mass: bool = False,
    progress: Callable[[], object] = lambda: None,
) -> Drive:
    """The run of least work at the wheel in ``time_s``, dwells included, or in the minimum plus a ``margin``.

    The time is shared out among the legs, within the windows of any ``timing_points``; without a time or a margin, the
    last of those gives the arrival. ``regeneration`` is the share of the braking work that comes back. ``progress`` is
    called after each plan that is tried. Raises :class:`TooShort` for a time below the minimum, and whatever
    :func:`railmath.running.run` raises.

    >>> from railmath.running import klein_line, klein_train
    >>> drive = least_work(klein_train(), klein_line(), 750)
    >>> round(drive.running_time_s, 1), [advice.action for advice in drive.advice][:3]
    (750.0, ['full effort', 'hold', 'shut off'])
    """
    require_journey(train, line, entry_speed_kmh, exit_speed_kmh)
    require_between("the share of regenerated work", regeneration, 0, _MOST_REGENERATION)
    if time_s is not None and margin is not None:
        raise InputError("a time and a margin each fix the running time; give one of them")
    points = list(timing_points)
    line = line_for(line, points)
    windows = windows_of(line, points)
    line = _with_waits(line, windows)
    stands_m = {window.point.position_m for window in windows if window.is_halt}
    if entry_speed_kmh and line.start_m in stands_m:
        raise InputError("the train stands at its first timing point; leave out the entry speed")
    exit_speed_kmh = 0.0 if line.end_m in stands_m else exit_speed_kmh
    fastest = run(
        train, line, load_t, entry_speed_kmh=entry_speed_kmh, exit_speed_kmh=exit_speed_kmh, spread_mass=spread_mass
    )
    open_line = stretches = fastest._arcs.stretches
    if slow := [w.point for w in windows if not w.is_halt and w.point.highest_kmh < math.inf]:
        for point in slow:
            at_m = float(line.distance_at(point.position_m))
            stretches = with_limit(
                stretches, at_m - _POINT_M, max(at_m, _POINT_M), max(point.highest_kmh, 0.01) / KMH_PER_MS
            )
        fastest = run_over(slowed := fastest_arcs(stretches, entry_speed_kmh, exit_speed_kmh), open_line)
        if slowed.has_stalled:
            raise Stall(fastest)
    if margin is not None:
        time_s = fastest.running_time_s + margin.seconds_for(fastest)
    marks = _marks(fastest, windows, time_s)
    if marks[-1].latest_s - marks[-1].fastest_s <= TOLERANCE_S:
        return Drive(fastest, fastest, regeneration, None, None)

    distances_m, floors_ms = [mark.distance_m for mark in marks], [mark.floor_ms for mark in marks]
    planner = Planner(stretches, entry_speed_kmh, exit_speed_kmh, float(regeneration), distances_m, floors_ms)
    slowest_hold_ms = 1.001 * fastest.train.mean_resistance_below_kmh / KMH_PER_MS
    pacer = Pacer(planner, marks, _first_price(fastest, marks[-1]), slowest_hold_ms, progress)
    pacer.keep_windows()
    arcs, compromises = driven(planner, pacer, marks, line)
    result = run_over(arcs, open_line)

    (price, top_speed, _), is_uniform = pacer.paces[0], len(set(pacer.paces)) == 1
    is_priced = is_uniform and top_speed == math.inf
    hold_kmh = planner.holding_speed(price) * KMH_PER_MS
    return Drive(
        result,
        fastest,
        regeneration,
        price * fastest.train.inertia_kg / 1000 if is_priced else None,
        hold_kmh if is_priced and hold_kmh < math.inf else None,
        (*compromises, *_approximations(result, planner, pacer, regeneration)),
    )


def _with_waits(line: Line, windows: Sequence[Window]) -> Line:
    """The line with the longer dwells that the windows call for."""
    halts = list(line.halts)
    for window in windows:
        here = [number for number, halt in enumerate(halts) if halt.position_m == window.point.position_m]
        if (wait_s := window.dwell_s - sum(halts[number].dwell_s for number in here)) > 0:
            halt = halts.pop(here[0]) if here else Halt(window.point.position_m)
            halts.append(replace(halt, dwell_s=halt.dwell_s + wait_s))
    return replace(line, halts=tuple(halts)) if tuple(halts) != line.halts else line


def _marks(fastest: Run, windows: Sequence[Window], time_s: float | None) -> list[Mark]:
    """The windows in time of motion, and the end. Refuses what not even the fastest run keeps."""
    line, arcs = fastest.line, fastest._arcs
    windows = list(windows)
    if not windows or windows[-1].point.position_m != line.end_m:
        windows.append(Window(TimingPoint(line.end_m), False, 0.0))
    if time_s is not None:
        require_between("the running time", time_s, 0, LONGEST_S, "s")
    elif windows[-1].point.latest_s == math.inf:
        raise InputError("nothing says when the train is to arrive; give a time, a margin or a latest time at the end")
    states = fastest.at_positions([window.point.position_m for window in windows])
    distances_m = line.distance_at([window.point.position_m for window in windows]).tolist()
    marks, behind_s = [], 0.0
    for window, distance_m, fastest_s, speed_kmh in zip(
        windows, distances_m, states.time_s.tolist(), states.speed_kmh.tolist(), strict=True
    ):
        position_m, earliest_s, latest_s, lowest_kmh, _ = vars(window.point).values()
        if speed_kmh < lowest_kmh:
            raise NegativeResult(
                f"the train cannot pass {position_m:.10g} m at {lowest_kmh:g} km/h; the most is {speed_kmh:.1f} km/h"
            )
        if fastest_s + behind_s > latest_s + TOLERANCE_S:
            raise TooShort(latest_s, fastest_s + behind_s, position_m)
        if window is windows[-1] and time_s is not None:
            last_dwell_s = fastest.running_time_s - fastest_s
            if time_s < fastest.running_time_s + behind_s - TOLERANCE_S:
                raise TooShort(time_s, fastest.running_time_s + behind_s)
            if not earliest_s <= time_s - last_dwell_s <= latest_s:
                raise InputError(
                    f"the running time of {time_s:.10g} s is outside the last window, {earliest_s:g} to {latest_s:g} s"
                )
            earliest_s = latest_s = time_s - last_dwell_s
        behind_s = max(behind_s, earliest_s - fastest_s)
        if distance_m:
            stood_s = stood_before_s(arcs, distance_m)
            inside_s = min(KEPT_S, 0.5 * (latest_s - earliest_s))
            times_s = (earliest_s + inside_s - stood_s, latest_s - inside_s - stood_s, fastest_s - stood_s)
            marks.append(Mark(distance_m, window.is_halt, *times_s, lowest_kmh / KMH_PER_MS))
    return marks


def _first_price(fastest: Run, end: Mark) -> float:
    """A guess: a margin saves a good part of the energy that the fastest run gains, whatever its size."""
    gained = np.maximum(np.diff(0.5 * fastest._arcs.speeds_ms**2), 0.0).sum() + 0.5 * fastest._arcs.speeds_ms[0] ** 2
    return float(0.25 * gained / (end.latest_s - end.fastest_s))


def _approximations(result: Run, planner: Planner, pacer: Pacer, regeneration: float) -> Iterable[str]:
    """What the search does not treat exactly, where that bears on this run."""
    train, price = result.train, min(pace.price for pace in pacer.paces)
    if any(pace.top_speed < math.inf for pace in pacer.paces) and (
        regeneration or result.work_j > 1e-6 * train.inertia_kg
    ):
        yield "no price of time makes the run this slow, so a lower top speed takes up the rest"
    if jump_kmh := train.mean_resistance_below_kmh:
        hold_kmh = min(planner.holding_speed(price) * KMH_PER_MS, 1e4)
        below, held = train.resistance_n([0.0, hold_kmh]) / train.inertia_kg + price * KMH_PER_MS / np.array(
            [jump_kmh, hold_kmh]
        )
        coasts = ((phase.start_kmh, phase.end_kmh) for phase in result.section_phases if phase.kind == "coast")
        if below < held or any(min(speeds_kmh) <= jump_kmh < max(speeds_kmh) for speeds_kmh in coasts):
            yield f"the resistance jumps at {jump_kmh:g} km/h, and holding a speed just below that may save more"
    if train.max_acceleration_ms2 < math.inf:
        states = result.quadrature()[1]
        if np.any((states.acceleration_ms2 > 0) & (needed_force_n(result, states) < -1e-6 * train.inertia_kg)):
            yield "the brakes keep the acceleration down on a fall, which the search allows for only roughly"
    if regeneration:
        entry_hold_ms = planner.holding_speed(
            pacer.paces[0].price / regeneration, result._arcs.stretches.tunnels_per_m[0]
        )
        if pacer.is_abrupt or result._arcs.speeds_ms[0] > entry_hold_ms or result.overrun_m is not None:
            yield "full braking pays here although no limit calls for it, and the search places it only roughly"
