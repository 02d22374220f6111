"""The findings that bear on Leibbrand's results, most important first; the local ones follow."""

from collections.abc import Iterator
from functools import partial

from railmath.audit import Blame, Finding, Impact, Ledger
from railmath.formulas import leibbrand as formulas
from railmath.hump.capacity import Traffic, capacity
from railmath.papers.leibbrand.capacity import TRAINS
from railmath.papers.leibbrand.slips import formula_slips, number_slips
from railmath.papers.leibbrand.table_5 import lost_time_min, stray_cells

__all__ = ["explain"]

_finding = partial(Finding, "leibbrand")


def explain(ledger: Ledger) -> Iterator[Finding]:
    """Every finding, with its evidence computed from the ledger."""
    yield from _on_design(ledger)
    yield from _on_capacity(ledger)
    yield from formula_slips(ledger)
    yield from number_slips(ledger)


def _on_capacity(ledger: Ledger) -> Iterator[Finding]:
    printed, computed = ledger.printed, ledger.computed
    strays = stray_cells(ledger)
    chord = (printed("t5.0.50") + printed("t5.0.100")) / 2
    yield _finding(
        "table-5",
        f"{len(strays)} cells of table 5 do not follow from the rule that gives tables 3 and 4",
        "By symmetry they are two calculations, 18.1 and 17.5, and he shows neither. The first would follow if he had "
        "allowed three changeovers instead of two; nothing simple gives the second.",
        f"The inferred rule gives all 32 cycle times of tables 3 and 4 and {25 - len(strays)} cells of table 5, but "
        f"{computed('t5.0.50'):.2f} and {computed('t5.0.75'):.2f} for these. They would need "
        f"{lost_time_min(ledger, 0, 50):.2f} and {lost_time_min(ledger, 0, 75):.2f} min of lost time, between "
        f"neighbours that need {lost_time_min(ledger, 0, 25):.2f} and {lost_time_min(ledger, 0, 100):.2f}. A fixed "
        "lost time that gives 18.1 lets the bottleneck govern throughout. The throughput is then convex in the share, "
        "so the cell between 18.1 and 14.9 could not exceed "
        f"{chord:.1f}; it is printed as 17.5.",
        f"His means use the printed cells. That for at most 50 % crossing becomes {computed('half.mean'):.1f} instead "
        f"of 21.6; in the mean of the whole table the errors cancel ({computed('any.mean'):.1f}).",
        Impact.RESULT,
        Blame.UNKNOWN,
        strays,
        ("convexity",),
    )
    single = capacity(Traffic(dict.fromkeys(TRAINS, 1), printed("wagon"), printed("interval")), printed("v0"))
    yield _finding(
        "mean-of-rates",
        "Throughput is averaged over trains instead of over time, which understates it by 1 %",
        "Long trains have the higher rate and also hold the hump longer, so a plain mean gives them too little weight.",
        f"One train of each length makes {sum(TRAINS)} wagons in {len(TRAINS) * single.mean_cycle_min:.1f} min, or "
        f"{single.wagons_per_hour / 60:.2f} a minute. The mean of the four rates is {computed('single.mean'):.2f}.",
        f"The single hump passes {single.wagons_per_hour:.0f} wagons an hour and {single.wagons_per_day:.0f} a day, "
        "where he prints 740 and 13 300.",
        Impact.RESULT,
        Blame.AUTHOR,
        ("single.mean",),
        ("mean-of-rates",),
    )
    middle = (printed("half.mean") + printed("free.mean")) / 2
    yield _finding(
        "double-average",
        "The double hump's headline figure of 23.5 wagons a minute rests on weights that he does not give",
        "He states a range and then an average; he must have counted light crossing traffic as the commoner.",
        f"The middle of the printed range is {middle:.2f}, which would make {60 * middle:.0f} wagons an hour for his "
        "1410.",
        "None: anywhere in that range the double hump leads the two-sided yard.",
        Impact.LOCAL,
        Blame.UNKNOWN,
        ("double.mean",),
    )


def _on_design(ledger: Ledger) -> Iterator[Finding]:
    printed, computed = ledger.printed, ledger.computed
    overhangs = (printed("G.overhang"), printed("Om.overhang"))
    yield _finding(
        "second-stage",
        "The gap that he reports at the second retarders is less than his own rule asks for",
        "He divides the first retarder so that no section holds two wagons, but does not test the second in that way.",
        f"A retarder of {printed('second.length'):g} m that takes no time to work needs a buffer gap of "
        f"{formulas.switch_gap_m(printed('second.length'), 0, 0, *overhangs):.1f} m. He vouches for "
        f"{printed('III.gap.second'):.2f} m.",
        "His 2.5 m/s is not shown to be safe where a poor and a good runner share the route as far as the second "
        "stage, unless those retarders are divided too.",
        Impact.RESULT,
        Blame.AUTHOR,
        ("III.gap.second",),
        ("switch-gap",),
    )
    v0, rise, gravity = printed("v0"), printed("counter.rise"), computed("train.g")
    yield _finding(
        "counter-gradient",
        "His work equation asks for 15 m of counter-gradient, not 40 m",
        "The 40 m may allow for wagons that still stand on the level, or simply be a margin; he mentions neither.",
        f"The equation gives {computed('counter.length'):.1f} m for the good runner, and "
        f"{formulas.counter_gradient_m(v0, rise, 0, gravity):.1f} m with no resistance at all. He repeats 40 m in his "
        "final design.",
        "The design errs on the safe side.",
        Impact.RESULT,
        Blame.AUTHOR,
        ("counter.length",),
        ("counter-gradient",),
    )
    van_t, loaded_t = (printed(f"{runner}.mass") + printed("wheels") for runner in "SB")
    three, four = (formulas.take_up_speed_ms(van_t, printed("bump.speed"), n * loaded_t, 0) for n in (3, 4))
    yield _finding(
        "bump",
        "An empty van moves 30 loaded wagons at 0.0103 m/s, not 0.103",
        "A lost zero.",
        f"With their wheels the masses are {van_t:.0f} t and {30 * loaded_t:.0f} t, so momentum gives "
        f"{computed('bump.common'):.4f} m/s: the printed digits, one place to the right.",
        "The example no longer shows that a very light bump starts standing wagons, but the conclusion holds: it "
        f"concerns the three or four wagons left on a holding track, and they get {three:.2f} or {four:.2f} m/s.",
        Impact.RESULT,
        Blame.TEXT,
        ("bump.common",),
        ("take-up",),
    )
    locking = [formulas.locking_time_s(printed("tongue"), speed, computed("optical.slope")) for speed in (3, 5, 7)]
    relieved = formulas.switch_gap_m(printed("tongue"), printed("vmax"), computed("optical.slope"), *overhangs)
    yield _finding(
        "locking-time",
        "The locking times for optical control are buffer-to-buffer times, not those he defines",
        "He defines the locking time as throwing time plus the time through the detection zone, then divides the "
        "buffer gap by the speed.",
        "Two of the three printed times are shorter than the 0.8 s that the switch alone takes. From axle to axle "
        f"they are {', '.join(f'{seconds:.2f}' for seconds in locking)} s. His claim that 4.50 m of gap always "
        f"suffices holds behind a G wagon ({relieved:.2f} m at 7.5 m/s), but not behind a K wagon, for which his own "
        "table has 4.85 m.",
        "None: the design uses the gaps, which are right, and not these times.",
        Impact.LOCAL,
        Blame.AUTHOR,
        tuple(f"optical.lock.{speed}" for speed in (3, 5, 7)),
        ("locking-time",),
    )
