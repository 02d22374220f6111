"""A movement (Betriebsvorgang) and its blocking times, added up from time elements and runs."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from railmath.errors import InputError
from railmath.station.clock import DAY_S
from railmath.station.elements import Catalogue, Elements, Kind, check_seconds
from railmath.station.runs import Motion

__all__ = ["TOUCH_S", "Movement", "Part", "Span", "Stage", "build_movement", "hull", "merged"]

TOUCH_S = 1e-6
"""Blocking times that overlap by no more than this merely touch: it absorbs the rounding of floats."""


@dataclass(frozen=True, slots=True)
class Span:
    """A stretch of time in seconds."""

    start_s: float
    """When it begins, in s: from midnight in a plan, from the timetable's time in a movement."""
    end_s: float
    """When it ends, in s from the same zero."""

    @property
    def duration_s(self) -> float:
        """How long it lasts, in s."""
        return self.end_s - self.start_s

    def shifted(self, by_s: float) -> "Span":
        """The same stretch, ``by_s`` later."""
        return Span(self.start_s + by_s, self.end_s + by_s)

    def meets(self, other: "Span") -> bool:
        """Whether the two share more than a moment."""
        return self.start_s < other.end_s and other.start_s < self.end_s


def hull(spans: Sequence[Span]) -> Span:
    """The shortest span that holds them all."""
    return Span(min(span.start_s for span in spans), max(span.end_s for span in spans))


def merged(spans: Iterable[Span], by_s: float = 0.0) -> list[Span]:
    """The spans in order of time, with those that overlap by ``by_s`` or more made into one."""
    found: list[Span] = []
    for span in sorted(spans, key=lambda span: span.start_s):
        if found and span.start_s <= found[-1].end_s - by_s:
            found[-1] = Span(found[-1].start_s, max(found[-1].end_s, span.end_s))
        else:
            found.append(span)
    return found


@dataclass(frozen=True)
class Movement:
    """What one kind of movement holds, and for how long, in seconds from its time in the timetable.

    It holds its whole route for ``whole``, except the groups and sections that have a span of their own.
    """

    id: str
    """The name by which a timetable calls for it."""
    group: str
    """The id of the group whose route it takes."""
    whole: Span
    """From its first blocking time to the end of its last, in s from the timetable's time; negative before it."""
    groups: Mapping[str, Span] = field(default_factory=dict)
    """When it blocks each group that has a span of its own, by the group's id."""
    sections: Mapping[str, Span] = field(default_factory=dict)
    """When it holds each section that has a span of its own, by the section's name."""
    kind: Kind = Kind.SHUNT
    """What moves, which decides the meaning of the timetable's time and the symbol drawn."""
    name: str = ""
    """The movement in words; it may be empty."""
    part_ends_s: tuple[float, ...] = ()
    """When each part but the last ends, in s from the timetable's time."""
    reverse: bool = False
    """Whether it runs against the direction in its group's heading."""
    from_track: str | None = None
    """The platform track that it leaves; None if it leaves none."""
    to_track: str | None = None
    """The platform track that it enters; None if it enters none."""
    spells: Mapping[str, Sequence[Span]] = field(default_factory=dict)
    """The separate blocking times of each section that it releases and takes again."""

    def __post_init__(self) -> None:
        for span in self._spans:
            if not -DAY_S <= span.start_s < span.end_s <= DAY_S:
                raise InputError(
                    f"a blocking time runs from {span.start_s:g} s to {span.end_s:g} s; "
                    "it must end after it begins, within a day of the timetable's time"
                )
        if hull(self._spans) != self.whole:
            raise InputError("a blocking time reaches beyond the whole movement; lengthen the whole")

    @property
    def _spans(self) -> list[Span]:
        return [self.whole, *self.groups.values(), *self.sections.values(), *chain(*self.spells.values())]

    def holds(self, section: str) -> Sequence[Span]:
        """When it holds one section of its route."""
        return self.spells.get(section) or (self.sections.get(section, self.whole),)

    @cached_property
    def locked_s(self) -> float:
        """The moment from which it holds all that it takes before its first release, in s from the timetable's time. It
        orders a timetable."""
        return max(span.start_s for span in self._spans if span.start_s < self.first_release_s)

    @cached_property
    def is_stairway(self) -> bool:
        """Whether it releases one thing before it takes another (Sperrzeitentreppe)."""
        return any(span.start_s >= self.first_release_s for span in self._spans)

    @cached_property
    def first_release_s(self) -> float:
        """The moment at which it gives up the first thing, in s from the timetable's time."""
        return min(span.end_s for span in self._spans)


@dataclass(frozen=True)
class Stage:
    """Groups and sections that are released together.

    The blocking time ends ``release`` after the tail has cleared, which is ``clear_s`` or ``clear_m`` into the run
    (by default at its end). It begins with the movement's setup, or with the stage's own, shorter one, before the
    run or before the train is ``approach_s`` or ``approach_m`` into it.
    ``from_s`` and ``until_s`` give either end outright, counted from the time in the timetable.
    """

    groups: Sequence[str] = ()
    """The ids of the groups that are blocked for this time."""
    sections: Sequence[str] = ()
    """The names of the sections that are held for this time."""
    clear_s: float | None = None
    """When the tail has cleared them, in s from the start of the part's run."""
    clear_m: float | None = None
    """How far the train has run when the tail has cleared them, in m; in place of ``clear_s``."""
    setup: Elements | None = None
    """The time elements that set them up; None for the movement's own."""
    release: Elements | None = None
    """The time elements that release them once they are clear; None for the movement's own."""
    from_s: float | None = None
    """The start of the blocking time outright, in s from the timetable's time; negative before it."""
    until_s: float | None = None
    """The end of the blocking time outright, in s from the timetable's time."""
    approach_s: float | None = None
    """The moment for which they have to be set up, in s from the start of the part's run."""
    approach_m: float | None = None
    """The same moment as a distance that the train has run, in m; in place of ``approach_s``."""


@dataclass(frozen=True)
class Part:
    """One run in one direction (Gang), after a ``halt`` to reverse unless it is the first."""

    motion: Motion | None = None
    """The run; None if the stages give all their times themselves."""
    stages: Sequence[Stage] = ()
    """What is blocked and released during it, step by step."""
    halt: Elements | None = None
    """The time elements of the stop before it; None for the usual reversal, and for the first part."""


def build_movement(
    id: str,
    group: str,
    kind: Kind,
    parts: Sequence[Part],
    *,
    catalogue: Catalogue | None = None,
    phases: Mapping[str, Elements] | None = None,
    passes_s: float | None = None,
) -> Movement:
    """Add up setup (t₁), margin (t₂), order (t₃), run (t₄) and release (t₅, t₆), with halts (t₇) between parts.

    ``phases`` replaces the default elements of ``setup``, ``margin``, ``order`` or ``release``. The timetable's
    time is the departure, the end of an arrival's run, the moment ``passes_s`` into a through train's run, or the
    start of a shunt's setup. Later parts are blocked from the very start, as in Behr's plan.

    >>> build_movement("3a", "3", Kind.DEPARTURE, [Part(Motion(80))]).whole
    Span(start_s=-81.0, end_s=99.0)
    """
    catalogue = catalogue or Catalogue()
    elements = catalogue.defaults(kind)
    if unknown := sorted(set(phases or ()) - set(elements)):
        raise InputError(f"there is no phase {unknown[0]!r}; choose from {', '.join(elements)}")
    seconds = {phase: catalogue.seconds(named) for phase, named in (elements | dict(phases or {})).items()}
    runs = _runs(parts, catalogue, seconds["halt"])
    # Everything is first counted from the start of the first run.
    signal_s = -seconds["order"] - seconds["margin"]
    start_s = signal_s - seconds["setup"]
    zero_s = _timetable_moment(kind, parts, runs, start_s, seconds["order"], passes_s)

    def span_of(stage: Stage, part: Part, run: Span) -> Span:
        _check_stage(stage)
        from_s, until_s = stage.from_s, stage.until_s
        if from_s is None:
            from_s = (start_s if stage.setup is None else signal_s - catalogue.seconds(stage.setup)) - zero_s
            if (approach_s := _into_run_s("approach", stage.approach_s, stage.approach_m, part.motion)) is not None:
                # The starting order is given once, so it is no part of a later block's lead.
                from_s += run.start_s + approach_s + seconds["order"]
        if until_s is None:
            release_s = seconds["release"] if stage.release is None else catalogue.seconds(stage.release)
            until_s = run.start_s + _clearing_s(stage, part.motion) + release_s - zero_s
        return Span(from_s, until_s)

    spans = [Span(start_s, runs[-1].end_s + seconds["release"]).shifted(-zero_s)] if parts[-1].motion else []
    groups: defaultdict[str, list[Span]] = defaultdict(list)
    sections: defaultdict[str, list[Span]] = defaultdict(list)
    for part, run in zip(parts, runs, strict=True):
        for stage in part.stages:
            spans.append(span := span_of(stage, part, run))
            for held, names in ((groups, stage.groups), (sections, stage.sections)):
                for name in names:
                    held[name].append(span)
    if not spans:
        raise InputError("has no blocking time; give a run, or blocks with their times")
    part_ends_s = tuple(run.end_s - zero_s for run in runs[:-1])
    by_group, by_section = ({name: hull(times) for name, times in held.items()} for held in (groups, sections))
    spells = {name: apart for name, times in sections.items() if len(apart := merged(times)) > 1}
    return Movement(id, group, hull(spans), by_group, by_section, kind, part_ends_s=part_ends_s, spells=spells)


def _runs(parts: Sequence[Part], catalogue: Catalogue, usual_halt_s: float) -> list[Span]:
    if not parts or (len(parts) > 1 and not all(part.motion for part in parts)):
        raise InputError("every part of a movement needs its run; give one for each")
    if parts[0].halt is not None:
        raise InputError("the first part has a halt before it; move the halt to the part that follows it")
    runs: list[Span] = []
    for part in parts:
        halt_s = usual_halt_s if part.halt is None else catalogue.seconds(part.halt)
        start_s = runs[-1].end_s + halt_s if runs else 0.0
        runs.append(Span(start_s, start_s + (part.motion.duration_s if part.motion else 0.0)))
    return runs


def _timetable_moment(
    kind: Kind, parts: Sequence[Part], runs: Sequence[Span], start_s: float, order_s: float, passes_s: float | None
) -> float:
    if passes_s is not None:
        if kind is not Kind.THROUGH:
            raise InputError("only a through train has a passing point; remove it or change the kind")
        if not 0 <= passes_s <= runs[-1].end_s:
            raise InputError(f"the passing point at {passes_s:g} s lies outside the run; lengthen the run")
        return passes_s
    if kind is Kind.DEPARTURE:
        return -order_s
    if not kind.is_train:
        return start_s
    if kind is Kind.ARRIVAL and parts[-1].motion:
        return runs[-1].end_s
    stages = parts[0].stages
    if not parts[0].motion and stages and all(None not in (stage.from_s, stage.until_s) for stage in stages):
        return 0.0
    needed = "a run up to its stop" if kind is Kind.ARRIVAL else "a run with passes_s or passes_m"
    raise InputError(f"the timetable's time cannot be placed; give {needed}, or from_s and until_s in every block")


def _check_stage(stage: Stage) -> None:
    if not (stage.groups or stage.sections):
        raise InputError("a block names nothing; give its groups or its sections")
    if sum(end is not None for end in (stage.clear_s, stage.clear_m, stage.until_s)) > 1:
        raise InputError("a block has two ends; give only one of clear_s, clear_m and until_s")
    if sum(start is not None for start in (stage.approach_s, stage.approach_m, stage.from_s)) > 1:
        raise InputError("a block has two beginnings; give only one of approach_s, approach_m and from_s")
    if None not in (stage.until_s, stage.release) or None not in (stage.from_s, stage.setup):
        raise InputError("from_s already includes the setup, and until_s the release; give one of each pair")


def _clearing_s(stage: Stage, motion: Motion | None) -> float:
    if (clear_s := _into_run_s("clear", stage.clear_s, stage.clear_m, motion)) is not None:
        return clear_s
    if motion is None:
        raise InputError("a block has no end; give clear_s or until_s, or give the movement a run")
    return motion.duration_s


def _into_run_s(key: str, time_s: float | None, distance_m: float | None, motion: Motion | None) -> float | None:
    if time_s is not None:
        check_seconds(time_s, f"{key}_s")
    if distance_m is None:
        return time_s
    if motion is None:
        raise InputError(f"{key}_m needs a run; give the movement one, or give {key}_s")
    return motion.time_at(distance_m)
