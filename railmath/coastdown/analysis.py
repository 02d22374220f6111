"""A whole coast-down test: screen the runs, fit the rest, and say what the result does not cover."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from railmath.coastdown.fit import Fit, FittedRun, Track, fit_runs
from railmath.coastdown.flags import Flag, FlagKind, too_slow
from railmath.coastdown.intervals import Estimate
from railmath.coastdown.runs import UP, TimedRun, reference_direction
from railmath.coastdown.screening import find_faults
from railmath.errors import InputError, require_between
from railmath.markup import html_table
from railmath.units import UnitSystem

__all__ = ["MOST_READINGS", "MOST_RUNS", "REPORTED_SPEEDS_KMH", "CoastDown", "analyse"]

REPORTED_SPEEDS_KMH = (25.0, 20.0)
"""The two speeds at which Hartmann tabulates resistance."""
MOST_RUNS = 200
MOST_READINGS = 20_000

_WIDEST_LINEAR_RANGE_KMH = 25.0
_WORST_TIMING_S = 0.5
_WIDEST_SCATTER = 0.25
_SCATTER_OF_NOTE_N_PER_KG = 0.04


@dataclass(frozen=True, eq=False, repr=False)
class CoastDown:
    """The result of a test. Every run that was given is in ``runs``, whether or not it was used."""

    runs: tuple[TimedRun, ...]
    """All runs in the order given, those left out too."""
    flags: tuple[Flag, ...]
    """The doubts about single runs, in the order of the runs."""
    fit: Fit
    """The fitted law, with the runs that it rests on."""
    remarks: tuple[str, ...] = ()
    """What had to be decided on the way."""

    def resistance(self, speed_kmh: float) -> Estimate:
        """Specific resistance f_w in N/kg at a speed."""
        require_between("the speed", speed_kmh, 0, 1000, "km/h")
        return self.fit.resistance(speed_kmh)

    @cached_property
    def slope(self) -> Estimate | None:
        """By how many N/kg the resistance falls with each km/h that is lost; None if the readings leave that open."""
        return self.fit.slope()

    @property
    def falls_significantly(self) -> bool:
        """Whether resistance falls as the speed does, at the 5 % level."""
        return self.slope is not None and self.slope.low > 0

    @cached_property
    def gradient(self) -> Estimate | None:
        """The gradient in ‰ as the runs themselves measure it; None without enough runs in both directions."""
        track, used = self.fit.track, [fitted.run for fitted in self.fit.runs]
        if track.gradient_permille is None:
            return self.fit.gradient()
        if len({run.direction for run in used}) < 2:
            return None
        try:
            return fit_runs(used, replace(track, gradient_permille=None)).gradient()
        except InputError:
            return None  # the readings carry two unknowns but not a third

    @property
    def timing_error_s(self) -> float:
        """The standard deviation of a reading about the fit, in s."""
        return self.fit.uncertainty.timing_error_s

    @property
    def run_scatter_n_per_kg(self) -> float:
        """The standard deviation in N/kg of the resistance from run to run, beyond what timing errors explain."""
        return self.fit.track.resistance_n_per_kg(self.fit.uncertainty.run_scatter_ms2)

    @cached_property
    def speed_range_kmh(self) -> tuple[float, float]:
        """The lowest and highest fitted speed at any mark, in km/h."""
        speeds = [float(speed) for fitted in self.fit.runs for speed in fitted.speeds_kmh]
        return min(speeds), max(speeds)

    def is_measured(self, speed_kmh: float) -> bool:
        """Whether a run that was used passed through this speed or runs lay on both sides of it."""
        return self.speed_range_kmh[0] <= speed_kmh <= self.speed_range_kmh[1]

    def fitted(self, run: TimedRun) -> FittedRun | None:
        """What was used of a run, under the fitted law; None if it was left out."""
        return next((fitted for fitted in self.fit.runs if fitted.run.name == run.name), None)

    def use_of(self, run: TimedRun) -> str:
        """What became of a run, in words."""
        fitted = self.fitted(run)
        if fitted is None:
            return "left out"
        used, taken = len(fitted.run.times_s), len(run.times_s)
        return "used" if used == taken else f"{used} of {taken} times used"

    def warnings(
        self, speeds_kmh: Sequence[float] = REPORTED_SPEEDS_KMH, units: UnitSystem = UnitSystem.METRIC
    ) -> list[str]:
        """Everything that a reader of the resistances at these speeds should be told, flagged runs first."""
        runs = {run.name: run for run in self.runs}
        low_kmh, high_kmh = self.speed_range_kmh
        return [
            *(f"run {f.run}, {f.kind}: {f.evidence}; {self.use_of(runs[f.run])}" for f in self.flags),
            *self.remarks,
            *(
                f"{units.text('speed_kmh', speed, None)} lies outside the measured range of "
                f"{units.number('speed_kmh', low_kmh)} to {units.text('speed_kmh', high_kmh)}; "
                "its resistance is extrapolated"
                for speed in speeds_kmh
                if not self.is_measured(speed)
            ),
            *self._doubts(),
        ]

    def _doubts(self) -> list[str]:
        low_kmh, high_kmh = self.speed_range_kmh
        stated, measured = self.fit.track.gradient_permille, self.gradient
        doubts = []
        if self.slope is None:
            doubts.append("the readings cannot show a change with speed, so the resistance is taken as constant")
        if len(self.fit.runs) == 1:
            doubts.append("one run cannot show how runs differ; its intervals cover the timing errors only")
        if measured is not None and min(Counter(fitted.run.direction for fitted in self.fit.runs).values()) == 1:
            doubts.append("one direction has a single run, whose own peculiarity cannot be told from the gradient")
        if stated is not None and measured is not None and not measured.covers(stated):
            doubts.append(
                f"the runs give a gradient of {measured.value:z.1f} ± {measured.margin:.1f} ‰, not {stated:g} ‰; "
                "check it and the directions, or suspect wind"
            )
        typical = self.resistance((low_kmh + high_kmh) / 2).value
        if self.run_scatter_n_per_kg > max(_WIDEST_SCATTER * typical, _SCATTER_OF_NOTE_N_PER_KG):
            doubts.append(
                f"resistance differs by {self.run_scatter_n_per_kg:.3f} N/kg from run to run; "
                "some runs may have had steam on or a brake rubbing"
            )
        if typical <= 0:
            doubts.append("the fitted resistance is not positive; check the gradient, its sign and the directions")
        if high_kmh - low_kmh > _WIDEST_LINEAR_RANGE_KMH:
            doubts.append(
                f"a straight line is fitted over {high_kmh - low_kmh:.0f} km/h, where air drag would bend it; "
                "--terms 3 fits a curve"
            )
        if self.timing_error_s > _WORST_TIMING_S:
            doubts.append(
                f"the times miss the fit by {self.timing_error_s:.1f} s, too much for a stopwatch; check them"
            )
        return doubts

    def _repr_html_(self) -> str:
        found = {speed: self.resistance(speed) for speed in REPORTED_SPEEDS_KMH}
        rows = [(f"{speed:g}", f"{e.value:z.3f}", f"{e.low:z.3f} to {e.high:z.3f}") for speed, e in found.items()]
        table = html_table(("speed [km/h]", "resistance [N/kg]", "95 % interval"), rows)
        warnings = [[warning] for warning in self.warnings()]
        return table + (html_table(["warnings"], warnings, left=[0]) if warnings else "")

    def __repr__(self) -> str:
        found = self.resistance(REPORTED_SPEEDS_KMH[0])
        return (
            f"<coast-down test, {len(self.fit.runs)} of {len(self.runs)} runs used: "
            f"{found.value:.3f} ± {found.margin:.3f} N/kg at {REPORTED_SPEEDS_KMH[0]:g} km/h>"
        )


def analyse(
    runs: Sequence[TimedRun],
    *,
    gradient_permille: float | None = None,
    rotating_mass_factor: float = 1.0,
    nominal_speed_kmh: float = 25.0,
    exclude: Collection[str] = (),
    keep_flagged: bool = False,
    free_start: bool = False,
) -> CoastDown:
    """Fit ρ·dv/dt = −(f₀ + f₁·V) − g·sin α to the raw times of all runs, each with its own entry speed.

    Runs marked ``up`` and ``down`` take only the size of ``gradient_permille``. For any other runs it is signed,
    positive if the first run climbs. Leave it out to have runs in both directions estimate it.
    ``rotating_mass_factor`` is ρ; the default of 1 leaves rotating mass out, as Hartmann does.

    Runs under steam are left out, braked runs are cut short and misread times are skipped, each with a flag, unless
    ``keep_flagged`` is set. ``exclude`` names runs to leave out. ``free_start`` distrusts the start signal and fits
    the moment at which each run's watches started.
    """
    _check(runs, exclude)
    require_between("the rotating-mass factor", rotating_mass_factor, 1, 2)
    require_between("the nominal speed", nominal_speed_kmh, 0.1, 1000, "km/h")
    reference, remarks = reference_direction(runs), []
    if gradient_permille is not None:
        require_between("the gradient", gradient_permille, -250, 250, "‰")
        if reference == UP and gradient_permille < 0:
            gradient_permille = -gradient_permille
            remarks.append(
                f"the gradient's sign is ignored: runs marked down fall at {gradient_permille:g} ‰, up climb"
            )
        elif reference != UP and gradient_permille:
            which = f"runs marked {reference}" if reference else "the runs"
            remarks.append(
                f"the direction is assumed: {which} are taken to {'climb' if gradient_permille > 0 else 'fall'}; "
                "mark the runs up or down"
            )
    track = Track(reference, gradient_permille, rotating_mass_factor)

    flags, candidates = _admit(runs, exclude, free_start, nominal_speed_kmh)
    faults, sound = find_faults(candidates, track)
    if faults and not keep_flagged:
        try:
            return _result(runs, [*flags, *faults], _fit(sound, track), remarks)
        except InputError:
            remarks.append("too little remains without the flagged readings, so they are kept; repeat the test")
    return _result(runs, [*flags, *faults], _fit(candidates, track), remarks)


def _check(runs: Sequence[TimedRun], exclude: Collection[str]) -> None:
    if not runs:
        raise InputError("there are no runs; give at least one")
    if len(runs) > MOST_RUNS or sum(len(run.times_s) for run in runs) > MOST_READINGS:
        raise InputError(f"a test may have {MOST_RUNS} runs and {MOST_READINGS} readings at most; split it")
    names = Counter(run.name for run in runs)
    if repeated := [name for name, count in names.items() if count > 1]:
        raise InputError(f"two runs are called {repeated[0]}; give each its own name")
    if unknown := [name for name in exclude if name not in names]:
        raise InputError(f"there is no run {unknown[0]} to exclude; the runs are {', '.join(names)}")


def _admit(
    runs: Sequence[TimedRun], exclude: Collection[str], free_start: bool, nominal_speed_kmh: float
) -> tuple[list[Flag], list[TimedRun]]:
    flags, admitted = [], []
    for run in runs:
        usable = run.keeping([time != 0 for time in run.times_s]) if free_start else run
        if run.name in exclude:
            flags.append(Flag(run.name, FlagKind.EXCLUDED, "as asked"))
        elif usable.spare_readings < 1:
            flags.append(Flag(run.name, FlagKind.TOO_FEW, f"it has {len(usable.times_s)} of the 3 times needed"))
        else:
            admitted.append(usable)
            # A slow run measures the same law further down, so it is flagged but stays in.
            flags += filter(None, [too_slow(run, nominal_speed_kmh)])
    return flags, admitted


def _fit(runs: Sequence[TimedRun], track: Track) -> Fit:
    if not runs:
        raise InputError("no run is left to fit; a run needs at least three times, the start included")
    if track.gradient_permille is None and len({run.direction for run in runs}) < 2:
        raise InputError("runs in one direction cannot tell gradient from resistance; give --gradient (0 if level)")
    return fit_runs(runs, track)


def _result(runs: Sequence[TimedRun], flags: list[Flag], fit: Fit, remarks: list[str]) -> CoastDown:
    order = {run.name: number for number, run in enumerate(runs)}
    return CoastDown(tuple(runs), tuple(sorted(flags, key=lambda flag: order[flag.run])), fit, tuple(remarks))
