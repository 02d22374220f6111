"""Humping at one speed: every condition that has to hold, and by how much it does."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from railmath.hump.margin import Criterion, Margin, margins_of
from railmath.hump.pair import Pair
from railmath.hump.roll import Roll, roll_with
from railmath.hump.setting import BY_RULE, Setting, choose_setting, rolls_under
from railmath.hump.wagon import RUNNERS, Runner
from railmath.hump.yard import Yard
from railmath.markup import ShownAsTable

__all__ = ["Criterion", "Margin", "Trial", "margins", "try_speed"]


@dataclass(frozen=True, eq=False, repr=False)
class Trial(ShownAsTable):
    """Both runners in every order and every weather, at one humping speed."""

    _shown = ("humping_ms", "safe", "faults")

    yard: Yard
    """The yard that was tried."""
    humping_ms: float
    """The speed at which the wagons are pushed over the crest, in m/s."""
    margins: tuple[Margin, ...]
    """Every condition that was tested, with what it has to spare."""
    settings: Mapping[str, Setting] = field(default_factory=dict)
    """For each weather in which the retarders were set together; the rolls show what each of them then does."""

    def __repr__(self) -> str:
        return f"<trial at {self.humping_ms:.2f} m/s: {len(self.faults)} faults>"

    @property
    def faults(self) -> tuple[Margin, ...]:
        """The conditions that fail, from the crest downwards."""
        return tuple(sorted((margin for margin in self.margins if margin.spare < 0), key=lambda m: m.position_m))

    @property
    def safe(self) -> bool:
        """Whether every condition holds."""
        return not self.faults

    @property
    def least_gap(self) -> Margin:
        """The least gap between buffers before the clearance point; its place is that of the leader's rear buffer."""
        gaps = (margin for margin in self.margins if margin.criterion is Criterion.GAP)
        return min(gaps, key=lambda margin: (margin.spare, margin.position_m))

    def tightest(self) -> tuple[Margin, ...]:
        """For each criterion and place the least margin, from the crest downwards."""
        least: dict[object, Margin] = {}
        for margin in sorted(self.margins, key=lambda margin: (margin.spare, margin.position_m)):
            least.setdefault((margin.criterion, margin.place, margin.position_m if margin.place else None), margin)
        return tuple(sorted(least.values(), key=lambda margin: margin.position_m))

    def roll(self, runner: Runner, weather: str) -> Roll:
        """One wagon's roll."""
        shares = dict(zip(RUNNERS, self.settings.get(weather, BY_RULE), strict=True)).get(runner, ())
        return roll_with(self.yard, runner, weather, self.humping_ms, shares, False)

    def pair(self, leader: Runner, follower: Runner, weather: str) -> Pair:
        """Two wagons in a row."""
        return Pair(self.roll(leader, weather), self.roll(follower, weather), self.humping_ms)


def try_speed(yard: Yard, humping_ms: float) -> Trial:
    """Test every condition at this humping speed.

    Besides Leibbrand's poor–good–poor sequence, each runner also follows its own kind: a wagon that is braked hard
    can hold a switch longer than either mixed pair does. In a weather in which the retarders' own rules are not
    safe, the retarders are set together.
    """
    settings = {weather.name: choose_setting(yard, weather.name, humping_ms) for weather in yard.weathers}
    found = tuple(
        margin
        for weather, setting in settings.items()
        for margin in margins_of(yard, rolls_under(yard, weather, humping_ms, setting), humping_ms)
    )
    return Trial(yard, humping_ms, found, {name: setting for name, setting in settings.items() if setting != BY_RULE})


def margins(yard: Yard, humping_ms: float) -> Iterator[Margin]:
    """The margins of :func:`try_speed`, one by one."""
    return iter(try_speed(yard, humping_ms).margins)
