"""Running time against load, and the heaviest load that a line or a timetable allows."""

from __future__ import annotations

import math
from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, NegativeResult, require_between
from railmath.running.compiled import is_loaded, timer
from railmath.running.course import course_over
from railmath.running.kernel import running_time
from railmath.running.line import Line
from railmath.running.runaway import Runaway
from railmath.running.solver import fastest_trajectory, run
from railmath.running.stretches import cut_line, require_journey, warn_of_tunnels
from railmath.running.train import HEAVIEST_LOAD_T, LONGEST_TRAIN_M, Train
from railmath.running.trajectory import EntryTooFast

__all__ = ["heaviest_load_t", "sweep"]

# Loads times sections that plain Python does in the blink of an eye. Beyond it numba is started, since whoever has
# installed it sweeps more than once.
_WORTH_COMPILING = 10_000
_SECTIONS_A_BATCH = 50_000
_LOAD_RESOLUTION = 1e-11


def sweep(
    train: Train,
    line: Line,
    loads_t: ArrayLike,
    *,
    entry_speed_kmh: float = 0.0,
    exit_speed_kmh: float = 0.0,
    progress: Callable[[int], object] | None = None,
    compiled: bool | None = None,
    spread_mass: bool = False,
) -> NDArray[np.float64]:
    """The running time in seconds for each load, and infinity where the train stalls or its brakes are too weak.

    ``progress`` is called with the number of loads just finished. With the extra ``railmath[fast]`` a long sweep is
    compiled by numba, with the same results; ``compiled`` forces or forbids that. Only the closed forms are
    compiled: a sweep with spread mass, real brakes, tunnels or a growing length runs in plain Python.

    >>> from railmath.running import klein_line, klein_train
    >>> sweep(klein_train(), klein_line(), [100, 400, 5000]).round(3).tolist()
    [685.807, 910.994, inf]
    """
    loads = np.asarray(loads_t, dtype=float)
    for extreme in (loads.min(initial=0), loads.max(initial=0)):
        require_between("a load in tonnes", extreme, 0, HEAVIEST_LOAD_T)
    journey = _Journey(train, line, entry_speed_kmh, exit_speed_kmh, spread_mass)
    course = journey.course
    size = len(course.sections) + len(course.bands) if course else 0
    has_numba = find_spec("numba") is not None
    if compiled is None:
        compiled = has_numba and (loads.size * size > _WORTH_COMPILING or is_loaded())
    elif compiled and not has_numba:
        raise InputError("a compiled sweep needs numba; install it with: pip install 'railmath[fast]'")
    if compiled and course:
        time_loads, batch = timer(course), max(1, _SECTIONS_A_BATCH // size)
    else:
        time_loads, batch = lambda some: np.array([journey.time_s(load) for load in some.tolist()]), 1

    flat = loads.flatten()
    times_s = np.empty_like(flat)
    for first in range(0, flat.size, batch):
        some = flat[first : first + batch]
        times_s[first : first + batch] = time_loads(some)
        if progress:
            progress(some.size)
    return times_s.reshape(loads.shape)


def heaviest_load_t(
    train: Train,
    line: Line,
    running_time_s: float = math.inf,
    *,
    entry_speed_kmh: float = 0.0,
    exit_speed_kmh: float = 0.0,
    spread_mass: bool = False,
) -> float:
    """The heaviest load in t that keeps a running time, or by default the heaviest that clears the line at all.

    The load returned does so, and one heavier by a part in 1e11 does not. It is infinite if no load is too heavy, as
    on a falling line. The search takes it that more load never makes the train faster.

    >>> from railmath.running import klein_line, klein_train
    >>> round(heaviest_load_t(klein_train(), klein_line(), 910.994))
    400
    """
    if not running_time_s > 0:
        raise InputError(f"the running time to keep is {running_time_s:g} s; give a time above 0")
    journey = _Journey(train, line, entry_speed_kmh, exit_speed_kmh, spread_mass)

    def keeps_time(load_t: float) -> bool:
        time_s = journey.time_s(load_t)
        return time_s <= running_time_s and time_s < math.inf

    if not keeps_time(0.0):
        ends = {"entry_speed_kmh": entry_speed_kmh, "exit_speed_kmh": exit_speed_kmh}
        light = run(train, line, 0.0, **ends, spread_mass=spread_mass)
        raise NegativeResult(
            f"no load keeps {running_time_s:g} s: even without one the train needs {light.running_time_s:.1f} s"
        )
    most_t = journey.most_load_t
    light_t, heavy_t = 0.0, min(train.traction_mass_t, most_t)
    while keeps_time(heavy_t):
        if heavy_t == most_t:
            return math.inf
        light_t, heavy_t = heavy_t, min(4 * heavy_t, most_t)
    while heavy_t - light_t > _LOAD_RESOLUTION * max(light_t, 1.0):
        middle_t = (light_t + heavy_t) / 2
        light_t, heavy_t = (middle_t, heavy_t) if keeps_time(middle_t) else (light_t, middle_t)
    return light_t


class _Journey:
    """One train on one line, with the load still open."""

    def __init__(
        self, train: Train, line: Line, entry_speed_kmh: float, exit_speed_kmh: float, spread_mass: bool
    ) -> None:
        require_journey(train, line, entry_speed_kmh, exit_speed_kmh)
        warn_of_tunnels(train, line)
        self._train, self._rest = train, (line, entry_speed_kmh, exit_speed_kmh, spread_mass)
        stretches = cut_line(train, line, spread_mass=spread_mass)
        # A train without air resistance of its own may get some with its load, and so feel a tunnel.
        is_fixed = stretches.has_closed_form and not train.load_length_m_per_t and not (line.tunnel_factors > 1).any()
        self.course = course_over(stretches, entry_speed_kmh, exit_speed_kmh) if is_fixed else None
        """What the closed forms need, if one preparation serves every load."""
        self.most_load_t = HEAVIEST_LOAD_T
        if train.load_length_m_per_t:
            more_t = (LONGEST_TRAIN_M - 1 - train.length_m) / train.load_length_m_per_t
            self.most_load_t = min(train.load_t + more_t, HEAVIEST_LOAD_T)

    def time_s(self, load_t: float) -> float:
        """The running time, or infinity."""
        if course := self.course:
            return running_time(course.sections, course.bands, course.powers, course.constants, load_t)
        try:
            arcs = fastest_trajectory(self._train.with_load(load_t), *self._rest)
        except Runaway:
            return math.inf
        except EntryTooFast:
            if load_t:
                # If the speed is too high even without a load, it is the user's mistake and no result.
                self.time_s(0.0)
                return math.inf
            raise
        return math.inf if arcs.has_stalled else float(arcs.times_s[-1])
