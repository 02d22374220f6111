"""The length of retarder that a wanted humping speed needs."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from railmath.hump.edge import Progress, edge, unwatched
from railmath.hump.retarder import Aim, Retarder, Timers
from railmath.hump.setting import fails_before, is_safe, slack
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable

__all__ = ["Length", "Sizing", "size_retarders"]

_STEPS_PER_M = 10
_SHORTEST_M = 1.0
_LONGEST_M = 100.0
_MOST_SECTIONS = 10
_WORTH_IT = 2.0
"""A retarder keeps its sections if it then needs at most so many times the length of a finely divided one."""
_GROWTH = 1.25
"""From one length that is tried to the next, until one is safe."""


@dataclass(frozen=True)
class Length(ShownAsTable):
    """The shortest that one retarder can be. It begins where it does now, and grows downhill."""

    _shown = ("retarder", "present_m", "needed_m", "sections", "room_m")

    retarder: str
    present_m: float
    needed_m: float | None
    """To 0.1 m, and 1 m at least; None if no length within ``room_m`` was found to be safe."""
    sections: int | None
    """More than now if it has to be divided, into equal parts, to be free between two wagons."""
    room_m: float
    """Up to the next switch or retarder, its aim, or the end of the profile."""


@dataclass(frozen=True)
class Sizing(ShownAsTable):
    """What a humping speed asks of the retarders. Timed ones are left as they are: their timers belong to them."""

    _shown = ("humping_ms", "each", "together")

    humping_ms: float
    """The humping speed that is wanted, in m/s."""
    each: tuple[Length, ...]
    """Alternatives: one retarder is changed, and the others stay."""
    together: tuple[Length, ...] = ()
    """If none will do alone but all will: each lengthened by the same factor, as far as it has room."""


def size_retarders(yard: Yard, humping_ms: float, progress: Progress = unwatched) -> Sizing:
    """Find the least lengths of retarder with which the yard is safe at this speed, in every weather."""
    sized = [index for index, retarder in enumerate(yard.retarders) if not isinstance(retarder.control, Timers)]
    each = tuple(_shortest(yard, [index], humping_ms)[0] for index in progress(sized, "Sizing the retarders"))
    if len(sized) < 2 or any(length.needed_m for length in each):
        return Sizing(humping_ms, each)
    (together,) = (_shortest(yard, group, humping_ms) for group in progress([sized], "Sizing them together"))
    return Sizing(humping_ms, each, together if together[0].needed_m else ())


def _shortest(yard: Yard, group: Sequence[int], humping_ms: float) -> tuple[Length, ...]:
    """Finely divided, a longer retarder is hardly ever worse. So that length is found first, and then the division.

    One section stands for the present division, since a retarder is never given fewer than it has.
    """
    present = {index: sum(yard.retarders[index].sections_m) for index in group}
    room = {index: _room_m(yard, yard.retarders[index]) for index in group}
    hopeless = tuple(Length(yard.retarders[i].name, present[i], None, None, room[i]) for i in group)
    first_m = min(yard.retarders[index].position_m for index in group)
    if any(fails_before(yard, weather.name, humping_ms, first_m) for weather in yard.weathers):
        return hopeless

    def lengths(factor: float) -> dict[int, float]:
        whole = {index: math.ceil(factor * present[index] * _STEPS_PER_M - 1e-9) / _STEPS_PER_M for index in group}
        return {index: min(max(whole[index], _SHORTEST_M), room[index]) for index in group}

    @cache
    def built(sizes: tuple[float, ...], sections: int) -> Yard:
        return _rebuilt(yard, dict(zip(group, sizes, strict=True)), sections)

    def spare(factor: float, sections: int) -> float:
        other = built(tuple(lengths(factor).values()), sections)
        failing = [weather for weather in other.weathers if not is_safe(other, weather.name, humping_ms)]
        return min(slack(other, weather.name, humping_ms) for weather in failing[:1] or other.weathers)

    least, most = _SHORTEST_M / max(present.values()), max(room[index] / present[index] for index in group)
    width = 0.5 / _STEPS_PER_M / max(present.values())
    sections = 1 if spare(1.0, 1) >= 0 else _MOST_SECTIONS
    factor = _least_factor(partial(spare, sections=sections), min(least, 1.0), 1.0, most, width)
    if factor is None:
        return hopeless
    if sections > 1:
        undivided = _least_factor(partial(spare, sections=1), factor, factor, min(most, _WORTH_IT * factor), width)
        if undivided is None:
            sections = next(count for count in range(2, sections + 1) if spare(factor, count) >= 0)
        else:
            factor, sections = undivided, 1
    needed = lengths(factor)
    final = built(tuple(needed.values()), sections).retarders
    return tuple(Length(final[i].name, present[i], needed[i], len(final[i].sections_m), room[i]) for i in group)


def _least_factor(
    spare: Callable[[float], float], least: float, first: float, most: float, width: float
) -> float | None:
    """Upwards from the first if that is unsafe; otherwise downwards."""
    if spare(first) >= 0:
        return least if spare(least) >= 0 else edge(spare, first, least, width)[0]
    factor = first
    while factor < most:
        short, factor = factor, min(_GROWTH * factor, most)
        if spare(factor) >= 0:
            return edge(spare, factor, short, width)[0]
    return None


def _rebuilt(yard: Yard, lengths: Mapping[int, float], sections: int) -> Yard:
    """Each keeps the proportions of its sections, unless it is to have more, or one would be too small."""
    retarders = list(yard.retarders)
    for index, length_m in lengths.items():
        old = retarders[index].sections_m
        parts = tuple(part * length_m / sum(old) for part in old)
        count = min(max(sections, len(old)), int(length_m * _STEPS_PER_M + 1e-9))
        if count != len(old) or min(parts) < 1 / _STEPS_PER_M:
            parts = (max(length_m / count, 1 / _STEPS_PER_M),) * count
        retarders[index] = replace(retarders[index], sections_m=parts)
    return replace(yard, retarders=tuple(retarders))


def _room_m(yard: Yard, retarder: Retarder) -> float:
    ends = [yard.profile.end_m, retarder.position_m + _LONGEST_M]
    starts = [*(switch.position_m for switch in yard.switches), *(other.position_m for other in yard.retarders)]
    ends += [start for start in starts if start > retarder.position_m]
    if isinstance(retarder.control, Aim):
        ends.append(retarder.control.position_m - max(yard.poor.length_m, yard.good.length_m) - 1e-6)
    room_m = math.floor((min(ends) - retarder.position_m) * _STEPS_PER_M + 1e-9) / _STEPS_PER_M
    return max(room_m, sum(retarder.sections_m))
