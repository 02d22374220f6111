"""Section D and the summary: the single hump, staged humping, and the double hump with tables 3 to 5."""

from functools import partial
from itertools import product
from operator import add, mul, sub, truediv
from statistics import fmean

from railmath.audit import Ledger
from railmath.formulas import leibbrand as formulas
from railmath.hump.capacity import DoubleHump, Traffic, capacity, double_cycle_min
from railmath.units import KMH_PER_MS

__all__ = ["RULE_INPUTS", "SHARES", "TRAINS", "recompute", "table_5_cell"]

TRAINS = (60, 50, 40, 30)
SHARES = (0, 25, 50, 75, 100)
RULE_INPUTS = ("wagon", "v0", "interval", "changeover")

_PUSHING = ("wagon", "v0")
_RULE = "inferred rule: the slowest of hump, half A, half B and crossing, the last three with two changeovers"


def table_5_cell(first: int, second: int, wagon_m: float, v0: float, interval: float, changeover: float) -> float:
    """His mean of the rates for these crossing shares in per cent."""
    double = DoubleHump(first / 100, second / 100, changeover)
    return capacity(Traffic(dict.fromkeys(TRAINS, 1), wagon_m, interval, double=double), v0).mean_of_rates_per_min


def recompute(ledger: Ledger) -> None:
    """Every figure of throughput."""
    _single(ledger)
    _staged(ledger)
    _holding_tracks(ledger)
    _tables(ledger)
    _conclusions(ledger)


def _pushing_min(wagons: float, wagon_m: float, humping_ms: float) -> float:
    return formulas.cycle_min(wagons, wagon_m, humping_ms, 0.0)


def _mean(*values: float) -> float:
    return fmean(values)


def _hourly(per_minute: float) -> float:
    return 60 * per_minute


def _gain_percent(more: float, less: float) -> float:
    return 100 * (more / less - 1)


def _single(ledger: Ledger) -> None:
    ledger.check("v0.kmh", lambda v0: v0 * KMH_PER_MS, "v0")
    ledger.check("v0.headway", truediv, *_PUSHING)
    ledger.check("v0.rate", lambda headway: 60 / headway, "v0.headway")
    ledger.check("loco.push", partial(_pushing_min, 40), *_PUSHING)
    ledger.check("loco.cycle", add, "loco.push", "interval")
    away = ("loco.round", "loco.approach", "loco.wait")
    ledger.check("loco.trip", lambda *parts: sum(parts), *away, "interval", "loco.push")
    ledger.check("loco.count", lambda cycle, *parts: formulas.locomotives(sum(parts), cycle), "loco.cycle", *away)
    ledger.check("dresden.share", lambda hours: 100 * hours / 24, "dresden.hours")
    ledger.check("push.30", partial(_pushing_min, 30), *_PUSHING)
    for wagons in TRAINS:
        ledger.check(f"single.cycle.{wagons}", partial(formulas.cycle_min, wagons), *_PUSHING, "interval")
        ledger.check(f"single.rate.{wagons}", partial(formulas.wagons_per_min, wagons), *_PUSHING, "interval")
    ledger.check("single.mean", _mean, *(f"single.rate.{wagons}" for wagons in TRAINS))
    ledger.check("single.hour", _hourly, "single.mean")
    ledger.check("single.day", mul, "hours", "single.hour")


def _staged(ledger: Ledger) -> None:
    ledger.check("staged.best", lambda: 8 / 4)
    ledger.check("staged.likely", lambda best: (best + 8) / 2, "staged.best")
    ledger.check("staged.v0", lambda eighths, v0: eighths / 8 * v0, "staged.design", "v0")
    ledger.check("staged.minutes", partial(_pushing_min, 60), *_PUSHING)
    ledger.check(
        "staged.v0.steady",
        lambda speed, pushing, interval: speed * pushing / (pushing + interval),
        *("staged.v0", "staged.minutes", "interval"),
        note="inferred: for trains of 60 wagons",
    )
    ledger.check("staged.in", lambda eighths: eighths / 8 * 60, "staged.design")
    out = ("staged.minutes", "staged.v0.steady", "wagon")
    ledger.check("staged.out", lambda minutes, speed, wagon: 60 * minutes * speed / wagon, *out)
    ledger.check("staged.held", sub, "staged.in", "staged.out")


def _holding_tracks(ledger: Ledger) -> None:
    for id in ("hold.start", "hold.v.1", "hold.v.4", "hold.starting"):
        ledger.uncheckable(id, "the buffer forces, and Müller's curve of starting resistance")
    ledger.check("hold.steady", lambda wagon, v0: 4 * wagon / v0, *_PUSHING)
    ledger.check("hold.lost", sub, "hold.starting", "hold.steady")
    ledger.check(
        "bump.common",
        lambda speed, van, loaded, wheels: formulas.take_up_speed_ms(van + wheels, speed, 30 * (loaded + wheels), 0),
        *("bump.speed", "S.mass", "B.mass", "wheels"),
    )
    ledger.check(
        "hold.run.5",
        lambda fall, w, gravity: formulas.approach_speed_ms(0, 5, -fall, w, gravity),
        *("hold.fall", "w.best.B.0", "g.31"),
        note="inferred: the good runner in the best weather",
    )
    ledger.check("double.v0", lambda v0: 2 * v0, "v0", note="inferred: the sum of the two humps' speeds")


def _cycle(shares: tuple[float, float], trains: tuple[int, int], *rule: float) -> float:
    wagon_m, v0, interval, changeover = rule
    traffic = Traffic(dict.fromkeys(trains, 1), wagon_m, interval)
    return double_cycle_min(traffic, DoubleHump(*shares, changeover), *trains, v0)


def _tables(ledger: Ledger) -> None:
    for wagons in TRAINS:
        ledger.check(f"free.wagons.{wagons}", partial(mul, 2, wagons))
        ledger.check(f"free.cycle.{wagons}", partial(formulas.cycle_min, wagons), *_PUSHING, "interval")
        ledger.check(f"free.rate.{wagons}", truediv, f"free.wagons.{wagons}", f"free.cycle.{wagons}")
    ledger.check("free.mean", _mean, *(f"free.rate.{wagons}" for wagons in TRAINS))
    for table, shares in (("t3", (0.5, 0.5)), ("t4", (0.0, 0.25))):
        for first, second in product(TRAINS, TRAINS):
            total, cycle, rate = (f"{table}.{kind}.{first}.{second}" for kind in ("wagons", "cycle", "rate"))
            ledger.check(total, partial(add, first, second))
            ledger.check(cycle, partial(_cycle, shares, (first, second)), *RULE_INPUTS, note=_RULE)
            ledger.check(rate, truediv, total, cycle)
        ledger.check(f"{table}.mean", _mean, *(f"{table}.rate.{a}.{b}" for a, b in product(TRAINS, TRAINS)))
    for second in (60, 50):
        ledger.check(f"text.60.{second}", truediv, f"t3.wagons.60.{second}", f"t3.cycle.60.{second}")
    for first, second in product(SHARES, SHARES):
        free = DoubleHump(first / 100, second / 100).independent
        note = "the humps work independently, as his text argues for this case" if free else _RULE
        ledger.check(f"t5.{first}.{second}", partial(table_5_cell, first, second), *RULE_INPUTS, note=note)


def _conclusions(ledger: Ledger) -> None:
    for name, shares in (("any", SHARES), ("inner", SHARES[1:4]), ("half", SHARES[:3]), ("quarter", SHARES[:2])):
        ledger.check(f"{name}.mean", _mean, *(f"t5.{first}.{second}" for first, second in product(shares, shares)))
    for id in ("holding.shift", "holding.least", "holding.most"):
        ledger.uncheckable(id, "his working plans of the double hump, figure 5")
    ledger.check("any.gain", _gain_percent, "any.mean", "single.mean")
    ledger.uncheckable("free.below", "the train length meant; the inferred rule gives 8 % for 60 wagons, 17 % for 30")
    ledger.check("free.hour", _hourly, "free.mean")
    ledger.check("free.gain", _gain_percent, "free.mean", "any.mean")
    ledger.check("twosided.rate", lambda rate, twice: rate * (1 - twice / 100), "free.mean", "twice")
    ledger.check("twosided.fraction", lambda twice: 100 / twice, "twice")
    ledger.uncheckable("crossing17.rate", "how the 17 % divide between the humps, and his rule between the cells")
    ledger.check("crossing17.gain", _gain_percent, "crossing17.rate", "twosided.rate")
    ledger.uncheckable("double.mean", "how often he took each share of crossing traffic to occur")
    ledger.check("double.hour", _hourly, "double.mean")
    ledger.check("double.day", mul, "hours", "double.hour")
    for yard, rate in (("single", "single.mean"), ("twosided", "twosided.rate"), ("double", "double.mean")):
        ledger.check(f"summary.{yard}.rate", float, rate, note="repeated from section D")
        ledger.check(f"summary.{yard}.hour", _hourly, rate)
