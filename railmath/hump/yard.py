"""One route through a hump yard, with everything that lies on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from railmath.errors import InputError, require_between
from railmath.hump.bounds import FARTHEST_M, require_count
from railmath.hump.profile import Profile
from railmath.hump.retarder import Aim, ExitSpeed, Retarder, Spacing, Timers
from railmath.hump.wagon import Runner, Wagon, Weather
from railmath.resistance import CurveLaw, curve_law

__all__ = ["Curve", "Switch", "Yard"]

_TOUCHING_M = 1e-9


@dataclass(frozen=True)
class Curve:
    """A curve in plan, such as the turnout of a switch."""

    position_m: float
    """Where it begins, in m along the route."""
    length_m: float
    """The length of its arc, in m."""
    radius_m: float
    """Its radius in plan, in m; positive whichever way it turns."""

    def __post_init__(self) -> None:
        require_between("position_m", self.position_m, -FARTHEST_M, FARTHEST_M)
        require_between("length_m", self.length_m, 0.1, 3000)
        require_between("radius_m", self.radius_m, 10, FARTHEST_M)

    @property
    def end_m(self) -> float:
        """Where it ends, in m along the route."""
        return self.position_m + self.length_m


@dataclass(frozen=True)
class Switch:
    """A switch that may move only while no axle is in the detection zone that begins at ``position_m``."""

    name: str
    """What reports and margins call it."""
    position_m: float
    """Where its detection zone begins, in m along the route."""
    detection_length_m: float
    """The length of the zone in m, which has to be free of axles while the switch moves."""
    throw_time_s: float = 0.8
    """The time that it takes to move, in s."""

    def __post_init__(self) -> None:
        require_between("position_m", self.position_m, -FARTHEST_M, FARTHEST_M)
        require_between("detection_length_m", self.detection_length_m, 0.1, 100)
        require_between("throw_time_s", self.throw_time_s, 0, 30)

    @property
    def end_m(self) -> float:
        """Where its detection zone ends, in m along the route."""
        return self.position_m + self.detection_length_m


@dataclass(frozen=True, eq=False)
class Yard:
    """The route, the two design wagons and the weathers. A layout that makes no sense is refused by entry."""

    profile: Profile
    """The gradients of the route, from the approach to the classification track."""
    poor: Wagon
    """The wagon that rolls worst (*Schlechtläufer*), such as an empty van."""
    good: Wagon
    """The wagon that rolls best (*Gutläufer*), such as a loaded open wagon."""
    weathers: tuple[Weather, ...]
    """The winds and temperatures in all of which humping has to be safe."""
    clearance_m: float
    """The last clearance point, in m along the route: up to here no wagon may stop or touch another."""
    switches: tuple[Switch, ...] = ()
    """The switches on the route, at any of which two wagons may have to part."""
    retarders: tuple[Retarder, ...] = ()
    """The track brakes on the route, each with its rule."""
    curves: tuple[Curve, ...] = ()
    """The curves in plan, which add to the resistance."""
    max_speed_ms: float = 7.5
    """The speed that no wagon may exceed anywhere, in m/s."""
    curve_law: str = "leibbrand-curve"
    """The name of the law of curve resistance, from :mod:`railmath.resistance`."""
    name: str = "yard"
    """What reports and figures call it."""
    set_together: bool = True
    """Whether the retarders are set together at a speed at which their own rules are not safe."""

    def __post_init__(self) -> None:
        require_between("max_speed_ms", self.max_speed_ms, 0.5, 15)
        require_count("weather", len(self.weathers), 1, 6)
        require_count("switches", len(self.switches), 0, 50)
        require_count("retarders", len(self.retarders), 0, 10)
        require_count("curves", len(self.curves), 0, 100)
        crest, end = self.profile.crest_m, self.profile.end_m
        if not crest < self.clearance_m <= end:
            raise InputError(
                f"clearance_m is {self.clearance_m:g}; put it between the crest ({crest:z.1f} m) and end_m ({end:g} m)"
            )
        names = [weather.name for weather in self.weathers]
        if len(set(names)) < len(names):
            raise InputError(f"two weathers have the same name ({', '.join(names)}); rename one")
        self._check_places("switches", self.switches, "the crest", crest)
        self._check_places("retarders", self.retarders, "the crest", crest)
        self._check_places("curves", self.curves, "the start of the profile", self.profile.start_m)
        self._check_entries(names)

    def wagon(self, runner: Runner) -> Wagon:
        """The poor or the good runner."""
        if runner not in ("poor", "good"):
            raise InputError(f"no runner is called {runner!r}; choose poor or good")
        return self.poor if runner == "poor" else self.good

    def weather(self, name: str) -> Weather:
        """The weather of this name."""
        for weather in self.weathers:
            if weather.name == name:
                return weather
        raise InputError(f"no weather is called {name!r}; choose from {', '.join(w.name for w in self.weathers)}")

    def curve_permille(self, curve: Curve, wagon: Wagon) -> float:
        """The resistance that the wagon meets in the curve, in ‰ of its weight."""
        return float(self._law(wagon)(curve.radius_m, outside="ignore"))

    def goal_m(self, retarder: Retarder, wagon: Wagon) -> float:
        """Where the wagon's centre is when it shows whether the retarder was set right, in m along the route."""
        if isinstance(retarder.control, Aim):
            return retarder.control.position_m - wagon.length_m / 2
        if isinstance(retarder.control, Spacing):
            later = [other.position_m for other in self.retarders if other.position_m > retarder.position_m]
            return min(later, default=self.clearance_m) - wagon.axles_m[0]
        return retarder.end_m - wagon.axles_m[-1]

    @property
    def free_retarders(self) -> tuple[int, ...]:
        """By index, the retarders whose setting may be chosen: spacing ones, and exit speeds before the last."""
        last_m = max((retarder.position_m for retarder in self.retarders), default=0.0)
        return tuple(
            index
            for index, retarder in enumerate(self.retarders)
            if self.set_together
            and isinstance(retarder.control, Spacing | ExitSpeed if retarder.position_m < last_m else Spacing)
        )

    def warnings(self) -> list[str]:
        """A line for each curve outside the valid range of the curve law, and each switch that meets a retarder."""
        poor, good = self._law(self.poor), self._law(self.good)
        complaints = [poor.complaint(curve.radius_m) or good.complaint(curve.radius_m) for curve in self.curves]
        return [f"curves[{number}]: {text}" for number, text in enumerate(complaints, 1) if text] + [
            f"{_label('switches', one, switch)} overlaps {_label('retarders', other, retarder)}; check their places"
            for (one, switch), (other, retarder) in product(enumerate(self.switches), enumerate(self.retarders))
            if max(switch.position_m, retarder.position_m) < min(switch.end_m, retarder.end_m) - _TOUCHING_M
        ]

    def _law(self, wagon: Wagon) -> CurveLaw:
        # Frank's laws take the rigid wheelbase, which is that of a bogie if there are bogies.
        by_wheelbase = self.curve_law.casefold().startswith("frank")
        return curve_law(self.curve_law, wheelbase_m=min(wagon.axle_spacings_m) if by_wheelbase else None)

    def _check_places(self, key: str, entries: Sequence[Switch | Retarder | Curve], first: str, first_m: float) -> None:
        labelled = [(_label(key, index, entry), entry) for index, entry in enumerate(entries)]
        for label, entry in labelled:
            if entry.position_m < first_m - _TOUCHING_M:
                raise InputError(f"{label} begins before {first} at {first_m:z.1f} m; move it")
            if entry.end_m > self.profile.end_m + _TOUCHING_M:
                raise InputError(f"{label} lies beyond the profile, which ends at {self.profile.end_m:g} m; move it")
        for (one, earlier), (other, later) in pairwise(sorted(labelled, key=lambda pair: pair[1].position_m)):
            # The detection zones of switches that follow closely may overlap; rails and curves cannot.
            if key != "switches" and later.position_m < earlier.end_m - _TOUCHING_M:
                raise InputError(f"{other} overlaps {one}; move or shorten one of them")

    def _check_entries(self, weathers: list[str]) -> None:
        self._law(self.poor)
        for index, curve in enumerate(self.curves):
            try:
                for wagon in (self.poor, self.good):
                    self.curve_permille(curve, wagon)
            except InputError as error:
                raise InputError(f"{_label('curves', index, curve)}: {error}") from None
        for index, switch in enumerate(self.switches):
            if switch.end_m > self.clearance_m + _TOUCHING_M:
                raise InputError(
                    f"{_label('switches', index, switch)} lies beyond the last clearance point at "
                    f"{self.clearance_m:g} m; move it or raise clearance_m"
                )
        for index, retarder in enumerate(self.retarders):
            if fault := self._control_fault(retarder, weathers):
                raise InputError(f"{_label('retarders', index, retarder)}: {fault}")

    def _control_fault(self, retarder: Retarder, weathers: list[str]) -> str | None:
        control = retarder.control
        if isinstance(control, Timers):
            if not self.profile.crest_m <= control.contact_m <= retarder.position_m:
                return f"contact_m is {control.contact_m:g}; put it between the crest and the retarder"
            if set(control.seconds) != set(weathers):
                return f"timers_s are given for {', '.join(control.seconds)}; give them for {', '.join(weathers)}"
        if isinstance(control, Aim):
            nearest = retarder.end_m + max(self.poor.length_m, self.good.length_m)
            if not nearest <= control.position_m <= self.profile.end_m:
                return f"aim_m is {control.position_m:g}; put it between {nearest:g} m and the end of the profile"
        return None


def _label(key: str, index: int, entry: Switch | Retarder | Curve) -> str:
    name = "" if isinstance(entry, Curve) else f"{entry.name!r}, "
    return f"{key}[{index + 1}] ({name}{entry.position_m:g} to {entry.end_m:g} m)"
