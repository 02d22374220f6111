"""Running time against load, and the heaviest load that a line or a timetable allows."""

from __future__ import annotations

import math
from collections.abc import Callable
from importlib.util import find_spec

import numpy as np
from numpy.typing import ArrayLike, NDArray

from railmath.errors import InputError, NegativeResult, require_between
from railmath.running.compiled import is_loaded, timer
from railmath.running.course import Course, prepare
from railmath.running.kernel import running_time
from railmath.running.line import Line
from railmath.running.solver import run
from railmath.running.train import HEAVIEST_LOAD_T, Train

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
) -> NDArray[np.float64]:
    """The running time in seconds for each load, and infinity where the train stalls.

    ``progress`` is called with the number of loads just finished. With the extra ``railmath[fast]`` a long sweep is
    compiled by numba, with the same results; ``compiled`` forces or forbids that.

    >>> from railmath.running import klein_line, klein_train
    >>> sweep(klein_train(), klein_line(), [100, 400, 5000]).round(3).tolist()
    [685.807, 910.994, inf]
    """
    loads = np.asarray(loads_t, dtype=float)
    for extreme in (loads.min(initial=0), loads.max(initial=0)):
        require_between("a load in tonnes", extreme, 0, HEAVIEST_LOAD_T)
    course = prepare(train, line, entry_speed_kmh, exit_speed_kmh)
    size = len(course.sections) + len(course.bands)
    has_numba = find_spec("numba") is not None
    if compiled is None:
        compiled = has_numba and (loads.size * size > _WORTH_COMPILING or is_loaded())
    elif compiled and not has_numba:
        raise InputError("a compiled sweep needs numba; install it with: pip install 'railmath[fast]'")
    if compiled:
        time_loads, batch = timer(course), max(1, _SECTIONS_A_BATCH // size)
    else:
        time_loads, batch = lambda some: np.array([_running_time_s(course, load) for load in some.tolist()]), 1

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
) -> float:
    """The heaviest load that keeps a running time, or by default the heaviest that clears the line at all.

    The load returned does so, and one heavier by a part in 1e11 does not. It is infinite if no load is too heavy, as
    on a falling line. The search takes it that more load never makes the train faster.

    >>> from railmath.running import klein_line, klein_train
    >>> round(heaviest_load_t(klein_train(), klein_line(), 910.994))
    400
    """
    if not running_time_s > 0:
        raise InputError(f"the running time to keep is {running_time_s:g} s; give a time above 0")
    course = prepare(train, line, entry_speed_kmh, exit_speed_kmh)

    def keeps_time(load_t: float) -> bool:
        time_s = _running_time_s(course, load_t)
        return time_s <= running_time_s and time_s < math.inf

    if not keeps_time(0.0):
        light = run(train, line, 0.0, entry_speed_kmh=entry_speed_kmh, exit_speed_kmh=exit_speed_kmh)
        raise NegativeResult(
            f"no load keeps {running_time_s:g} s: even without one the train needs {light.running_time_s:.1f} s"
        )
    light_t, heavy_t = 0.0, train.traction_mass_t
    while keeps_time(heavy_t):
        if heavy_t == HEAVIEST_LOAD_T:
            return math.inf
        light_t, heavy_t = heavy_t, min(4 * heavy_t, HEAVIEST_LOAD_T)
    while heavy_t - light_t > _LOAD_RESOLUTION * max(light_t, 1.0):
        middle_t = (light_t + heavy_t) / 2
        light_t, heavy_t = (middle_t, heavy_t) if keeps_time(middle_t) else (light_t, middle_t)
    return light_t


def _running_time_s(course: Course, load_t: float) -> float:
    return running_time(course.sections, course.bands, course.powers, course.constants, load_t)
