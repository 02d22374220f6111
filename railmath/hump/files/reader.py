"""Reading a hump yard from YAML or JSON."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from railmath import hump
from railmath.errors import InputError, blaming, require_between
from railmath.examples import locate
from railmath.files.documents import Strict, read_document, validate
from railmath.hump.bounds import FASTEST_HUMPING_MS, SLOWEST_HUMPING_MS
from railmath.hump.files import schema
from railmath.hump.retarder import Control

__all__ = ["Study", "read_study", "read_yard"]

T = TypeVar("T")


@dataclass(frozen=True)
class Study:
    """All that a yard file holds: a yard, the start of a train on its approach, or both."""

    name: str
    """The name that the file gives, or else the file's own."""
    path: Path
    """The file that was read."""
    assumed: tuple[str, ...]
    """Which of its values the file declares to be assumptions."""
    approach: hump.BunchedTrain | None
    """The train that starts on the approach ramp; None if the file has none."""
    yard: hump.Yard | None = None
    """The route with its wagons and weathers; None if the file holds only an approach ramp."""
    traffic: hump.Traffic | None = None
    """The trains to be humped, from which the capacity follows; None if the file has none."""
    humping_ms: float | None = None
    """The humping speed that the file asks about, in m/s; None if it names none."""
    fitted: tuple[str, ...] = ()
    """Which of its values the file declares to be fitted to a known result."""


def read_yard(source: str | Path) -> hump.Yard:
    """The yard of a file, or of the example of that name.

    >>> read_yard("profile-iii").retarders[0].position_m
    71.0
    """
    study = read_study(source)
    if study.yard is None:
        raise InputError(f"{source}: holds only an approach ramp; add the yard's profile, wagons and weather")
    return study.yard


def read_study(source: str | Path) -> Study:
    """Everything in a yard file, or in the example of that name."""
    path = locate(source, "yards")
    document = read_document(path)
    if "approach" in document and set(document) <= set(schema.ApproachFile.model_fields):
        ramp = validate(schema.ApproachFile, document, source)
        with blaming(f"{source}, ", joint=""):
            return Study(ramp.name or path.stem, path, ramp.assumed, _approach(ramp.approach), fitted=ramp.fitted)
    file = validate(schema.YardFile, document, source)
    name = file.name or path.stem
    with blaming(f"{source}, ", joint=""):
        yard = _yard(file, name)
        if file.humping_speed_ms is not None:
            require_between("humping_speed_ms", file.humping_speed_ms, SLOWEST_HUMPING_MS, FASTEST_HUMPING_MS)
        traffic = None if file.traffic is None else _traffic(file.traffic, yard)
        approach = None if file.approach is None else _approach(file.approach)
    return Study(name, path, file.assumed, approach, yard, traffic, file.humping_speed_ms, file.fitted)


def _each(key: str, entries: Sequence[Strict], build: Callable[..., T]) -> tuple[T, ...]:
    built = []
    for number, entry in enumerate(entries, 1):
        values = dict(entry)
        if "name" in values:
            values["name"] = values["name"] or str(number)
        with blaming(f"{key}[{number}]"):
            built.append(build(**values))
    return tuple(built)


def _yard(file: schema.YardFile, name: str) -> hump.Yard:
    weathers = []
    for label, entry in file.weather.items():
        with blaming(f"weather.{label}"):
            weathers.append(hump.Weather(label, **dict(entry)))
    return hump.Yard(
        profile=hump.Profile(_each("profile", file.profile, hump.Grade), file.end_m),
        poor=_wagon("poor", file.wagons.poor),
        good=_wagon("good", file.wagons.good),
        weathers=tuple(weathers),
        clearance_m=file.clearance_m,
        switches=_each("switches", file.switches, hump.Switch),
        retarders=tuple(_retarder(number, entry) for number, entry in enumerate(file.retarders, 1)),
        curves=_each("curves", file.curves, hump.Curve),
        max_speed_ms=file.max_speed_ms,
        curve_law=file.curve_law,
        name=name,
        set_together=file.set_together,
    )


def _wagon(runner: str, entry: schema.WagonEntry) -> hump.Wagon:
    values = dict(entry)
    if (wheelbase := values.pop("wheelbase_m")) is not None:
        values["axle_spacings_m"] = (wheelbase,)
    with blaming(f"wagons.{runner}"):
        return hump.Wagon(**values)


def _retarder(number: int, entry: schema.RetarderEntry) -> hump.Retarder:
    with blaming(f"retarders[{number}]"):
        return hump.Retarder(
            name=entry.name or str(number),
            position_m=entry.position_m,
            sections_m=(entry.sections_m or ()) if entry.length_m is None else (entry.length_m,),
            control=_control(entry),
            poor_coefficient=entry.coefficient.poor,
            good_coefficient=entry.coefficient.good,
            operating_time_s=entry.operating_time_s,
        )


def _control(entry: schema.RetarderEntry) -> Control:
    if entry.timers_s is not None and entry.contact_m is not None:
        return hump.Timers(entry.contact_m, entry.timers_s, entry.timers_for_ms)
    if entry.aim_m is not None:
        return hump.Aim(entry.aim_m) if entry.aim_speed_ms is None else hump.Aim(entry.aim_m, entry.aim_speed_ms)
    return hump.Spacing() if entry.exit_speed_ms is None else hump.ExitSpeed(entry.exit_speed_ms)


def _traffic(entry: schema.TrafficEntry, yard: hump.Yard) -> hump.Traffic:
    trains: defaultdict[int, float] = defaultdict(float)
    for number, train in enumerate(entry.trains, 1):
        with blaming(f"traffic.trains[{number}]"):
            require_between("wagons", train.wagons, 1, 500)
            require_between("share", train.share, 0, 1e6)
        trains[train.wagons] += train.share
    mean_length_m = (yard.poor.length_m + yard.good.length_m) / 2
    with blaming("traffic"):
        return hump.Traffic(
            trains=dict(trains),
            wagon_length_m=mean_length_m if entry.wagon_length_m is None else entry.wagon_length_m,
            interval_min=entry.interval_min,
            locomotive_away_min=entry.locomotive_away_min,
            working_hours=entry.working_hours,
            double=None if entry.double is None else hump.DoubleHump(**dict(entry.double)),
        )


def _approach(entry: schema.ApproachEntry) -> hump.BunchedTrain:
    groups = _each("approach.groups", entry.groups, hump.Group)
    with blaming("approach"):
        return hump.BunchedTrain(groups, **entry.model_dump(exclude={"groups"}))
