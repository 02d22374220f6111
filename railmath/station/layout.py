"""A station: which groups of movements exclude each other, and each movement's picture (Betriebsvorgangsbild)."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import combinations

from railmath.errors import InputError
from railmath.formulas import behr
from railmath.station.movements import TOUCH_S, Movement, Span, hull, merged
from railmath.wording import listed

__all__ = ["MAX_GROUPS", "MAX_MOVEMENTS", "Group", "Relation", "Station"]

MAX_GROUPS = 200
MAX_MOVEMENTS = 1000
_MAX_SECTIONS = 1000
_MAX_TRACKS = 100


class Relation(StrEnum):
    """Whether two groups can move at the same time."""

    EXCLUDED = "excluded"
    """The two hinder each other, as where their routes share a section."""
    FREE = "free"
    """The two may move at the same time."""
    UNKNOWN = "unknown"
    """Nothing tells, so they are kept apart as if they excluded each other."""


@dataclass(frozen=True)
class Group:
    """The movements over one route: a column of the plan (Betriebsvorgangsgruppe)."""

    id: str
    """The short name by which movements and other groups refer to it."""
    name: str = ""
    """The route in words, for the heading of its column; it may be empty."""
    sections: Sequence[str] = ()
    """All switches, crossings and track sections of the route; none if they are not known."""
    excludes: Sequence[str] = ()
    """The ids of groups that it hinders, whether or not they share a section with it."""
    free: Sequence[str] = ()
    """The ids of groups that may move at the same time as it does."""
    complete: bool = False
    """Whether every group not named in ``excludes`` is free."""


@dataclass(frozen=True)
class Station:
    """Groups and their movements.

    Two groups exclude each other if either says so, if a movement of one blocks the other, or if their routes share
    a section. They are free if one says so, or if both routes are given and share nothing. Any other pair is unknown,
    and is kept apart as if it were excluded for the whole of each movement.
    """

    groups: Sequence[Group]
    """The routes, in the order of the plan's columns."""
    movements: Sequence[Movement]
    """The kinds of movement that a timetable can call for, each in one group."""
    name: str = ""
    """What reports and drawings call it; it may be empty."""
    assumed: Sequence[str] = ()
    """Which of its values are assumptions."""

    def __post_init__(self) -> None:
        _check_ids([group.id for group in self.groups], "group", MAX_GROUPS)
        _check_ids([movement.id for movement in self.movements], "movement", MAX_MOVEMENTS)
        if len(self.tracks) > _MAX_TRACKS:
            raise InputError(f"there are {len(self.tracks)} platform tracks; a station has at most {_MAX_TRACKS}")
        for group in self.groups:
            if len(group.sections) > _MAX_SECTIONS:
                raise InputError(f"group {group.id} has more than {_MAX_SECTIONS} sections; keep those that are shared")
            self._check_groups([*group.excludes, *group.free], f"group {group.id}")
            if group.id in group.free:
                raise InputError(f"group {group.id} is called free of itself; one route takes one movement at a time")
        for movement in self.movements:
            self._check_groups([movement.group, *movement.groups], f"movement {movement.id}")
            if foreign := sorted(set(movement.sections) - self._routes[movement.group]):
                raise InputError(
                    f"movement {movement.id} releases the section {foreign[0]!r}, which is not on its route; "
                    f"add it to the sections of group {movement.group}"
                )
        _ = self._relations  # contradictions come to light here, not at first use

    @property
    def tracks(self) -> list[str]:
        """The platform tracks that the movements enter or leave, 2 before 10."""
        named = {track for m in self.movements for track in (m.from_track, m.to_track) if track is not None}
        return sorted(named, key=lambda track: (len(track), track))

    def movement(self, id: str) -> Movement:
        """The movement with this id."""
        if id not in self._movements:
            raise InputError(f"no movement is called {id[:40]!r}; choose from {listed(self._movements)}")
        return self._movements[id]

    def relation(self, first: str, second: str) -> Relation:
        """How two groups stand to each other."""
        return self._relations[first, second]

    def unknown_pairs(self) -> list[tuple[str, str]]:
        """The pairs of groups about which nothing is known."""
        return [pair for pair in combinations(self._routes, 2) if self._relations[pair] is Relation.UNKNOWN]

    def picture(self, movement: str) -> Mapping[str, Span]:
        """For each group that the movement blocks or may block, the first and last moment, from its timetable time."""
        return self._pictures[self.movement(movement).id]

    def blocking(self, movement: str, group: str) -> dict[str | None, Sequence[Span]]:
        """When the movement holds each section of a group's route; under None if it is blocked without sharing one."""
        one = self.movement(movement)
        if self._relations[one.group, group] is Relation.FREE:
            return {}
        named = (one.groups[group],) if group in one.groups else None
        if shared := self._shared(one.group, group):
            return {section: named or one.holds(section) for section in shared}
        return {None: named or (one.whole,)}

    def contacts(self, first: str, second: str) -> Iterator[tuple[str | None, Span, Span]]:
        """Each section that both movements need, with the time for which the first and the second hold it."""
        theirs = self.blocking(second, self.movement(first).group)
        for section, spans in self.blocking(first, self.movement(second).group).items():
            yield from ((section, own, other) for own in spans for other in theirs[section])

    def barred(self, first: str, second: str) -> Sequence[Span]:
        """The times from the first's timetable time to the second's at which they conflict, ends excepted.

        There are several where one can overtake or cross the other between two sections that they share.
        """
        if (first, second) not in self._barred:
            self._barred[first, second] = merged(self._clashes(first, second), TOUCH_S)
        return self._barred[first, second]

    def headway_s(self, first: str, second: str) -> float | None:
        """The least time in s from one movement's timetable time to the next one's; None if they are free of each
        other.

        The second then follows the first on every section that they share. The time is negative where the second
        may be timed earlier although it uses the shared track later.
        """
        return max((clash.end_s for clash in self._clashes(first, second)), default=None)

    def headways_s(self) -> dict[str, dict[str, float | None]]:
        """The minimum headway matrix in s, by first and then by second movement."""
        return {a: {b: self.headway_s(a, b) for b in self._movements} for a in self._movements}

    def _clashes(self, first: str, second: str) -> list[Span]:
        one, other = self.movement(first), self.movement(second)
        if other.group not in self._pictures[first]:
            return []
        if (one.sections and other.sections) or one.spells or other.spells or one.is_stairway or other.is_stairway:
            pairs = [(own, theirs) for _, own, theirs in self.contacts(first, second)]
        else:  # one of them holds all that they share for the same time, so Behr's pictures tell everything
            pairs = [(self._pictures[first][other.group], self._pictures[second][one.group])]
        return [Span(-behr.headway(b.end_s, a.start_s), behr.headway(a.end_s, b.start_s)) for a, b in pairs]

    def _shared(self, first: str, second: str) -> frozenset[str]:
        return self._routes[first] & self._routes[second]

    @cached_property
    def _barred(self) -> dict[tuple[str, str], Sequence[Span]]:
        return {}

    @cached_property
    def _movements(self) -> dict[str, Movement]:
        return {movement.id: movement for movement in self.movements}

    @cached_property
    def _routes(self) -> dict[str, frozenset[str]]:
        return {group.id: frozenset(group.sections) for group in self.groups}

    @cached_property
    def _relations(self) -> dict[tuple[str, str], Relation]:
        reasons = {(g.id, other): f"group {g.id} excludes {other}" for g in self.groups for other in g.excludes}
        reasons |= {(m.group, other): f"movement {m.id} blocks {other}" for m in self.movements for other in m.groups}
        relations = {(id, id): Relation.EXCLUDED for id in self._routes}
        for a, b in combinations(self.groups, 2):
            shared = self._shared(a.id, b.id)
            reason = reasons.get((a.id, b.id)) or reasons.get((b.id, a.id))
            reason = reason or (f"they share the section {min(shared)!r}" if shared else "")
            denying = [one.id for one, other in ((a, b), (b, a)) if _calls_free(one, other)]
            if reason and denying:
                raise InputError(
                    f"group {denying[0]} makes {a.id} and {b.id} free of each other, but {reason}; mend one of the two"
                )
            known = denying or (a.sections and b.sections)
            relation = Relation.EXCLUDED if reason else Relation.FREE if known else Relation.UNKNOWN
            relations[a.id, b.id] = relations[b.id, a.id] = relation
        return relations

    @cached_property
    def _pictures(self) -> dict[str, dict[str, Span]]:
        return {
            movement.id: {
                group: hull([span for spans in held.values() for span in spans])
                for group in self._routes
                if (held := self.blocking(movement.id, group))
            }
            for movement in self.movements
        }

    def _check_groups(self, named: Iterable[str], where: str) -> None:
        for id in named:
            if id not in self._routes:
                raise InputError(
                    f"{where} names the group {id!r}, which is not defined; there are {listed(self._routes)}"
                )


def _calls_free(group: Group, other: Group) -> bool:
    return other.id in group.free or (group.complete and other.id not in group.excludes)


def _check_ids(ids: Sequence[str], what: str, most: int) -> None:
    if not 1 <= len(ids) <= most:
        raise InputError(f"there are {len(ids)} {what}s; a station has from 1 to {most}")
    if repeated := [id for id, count in Counter(ids).items() if count > 1]:
        raise InputError(f"the {what} {repeated[0]!r} is defined twice; rename one")
