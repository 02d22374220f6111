"""Section B: the approach ramp with tables 1 and 2, and feeding by locomotive."""

from functools import partial
from itertools import pairwise

import numpy as np

from railmath.audit import Ledger
from railmath.formulas import leibbrand as formulas

__all__ = ["recompute"]

_GROUPS = ("I", "II", "III", "IV", "V", "VI")
_WAGONS_IN_A_GROUP = 10
_BUFFERS = "the buffers' spring law and the couplings' slack, and Müller's curve of starting resistance"
_PROFILE = "the profile of the 8 ‰ ramp, and with it the mean fall under the advancing train"


def recompute(ledger: Ledger) -> None:
    """The train, its start, its advance to the crest, and the locomotive that would replace the ramp."""
    _train(ledger)
    _start(ledger)
    _advance(ledger)
    _locomotive(ledger)


def _train(ledger: Ledger) -> None:
    ledger.check("ramp.guideline", lambda: 1000 / 140)
    for load, runner in (("light", "S"), ("heavy", "B")):
        ledger.check(f"group.{load}", lambda wagon: _WAGONS_IN_A_GROUP * wagon, f"{runner}.mass")
        ledger.check(f"train.{load}", lambda group: 3 * group, f"group.{load}")
    ledger.check("train.mass", lambda light, heavy: light + heavy, "train.light", "train.heavy")
    ledger.check("group.even", lambda mass: mass / len(_GROUPS), "train.mass")
    ledger.check("ramp.length", lambda wagon: 60 * wagon, "wagon")
    for ramp in "AB":
        falls = [f"t1.{ramp}.fall.{position}" for position in range(0, 541, 90)]
        note = "mean of the six groups' gradients in table 1"
        ledger.check(f"ramp.{ramp}.mean", lambda *values: float(np.trapezoid(values)) / len(_GROUPS), *falls, note=note)
    ledger.check(
        "train.w",
        lambda light, heavy, w_light, w_heavy: (light * w_light + heavy * w_heavy) / (light + heavy),
        *("train.light", "train.heavy", "train.w.light", "train.w.heavy"),
    )
    ledger.check(
        "train.g",
        lambda mass, wheels, g: formulas.reduced_gravity_ms2(mass, 60 * wheels, g),
        "train.mass",
        "wheels",
        "g",
    )


def _start(ledger: Ledger) -> None:
    for case in ("A", "B", "even"):
        ledger.uncheckable(f"t2.{case}.joint", _BUFFERS)
        for group in _GROUPS:
            for id in (f"t1.{case}.u.{group}", f"t2.{case}.u.{group}", f"t2.{case}.t.{group}"):
                ledger.uncheckable(id, _BUFFERS)
            if f"wave.{case}.{group}" in ledger:
                ledger.uncheckable(f"wave.{case}.{group}", "the stiffness of the buffers under each group's load")
    ledger.uncheckable("ramp.A.stop", _BUFFERS)

    def take_up(light: int, heavy: int, speed: float, light_t: float, heavy_t: float, wheels_t: float) -> float:
        light_t, heavy_t = (mass + _WAGONS_IN_A_GROUP * wheels_t for mass in (light_t, heavy_t))
        return formulas.take_up_speed_ms(light * light_t + heavy * heavy_t, speed, heavy_t, 0.0)

    note = "inferred: the groups ahead take this one up from rest, rotating mass included"
    uneven, even = ("group.light", "group.heavy", "wheels"), ("group.even", "group.even", "wheels")
    ledger.check("t2.A.takeup.V", partial(take_up, 3, 1), "t2.A.joint", *uneven, note=note)
    ledger.check("t2.A.takeup.VI", partial(take_up, 3, 2), "t2.A.takeup.V", *uneven, note=note)
    ledger.check("t2.even.takeup.VI", partial(take_up, 3, 2), "t2.even.joint", *even, note=note)
    for case, group in (("B", "V"), ("B", "VI"), ("even", "V")):
        note = "inferred: column 3 repeats table 1"
        ledger.check(f"t2.{case}.copy.{group}", float, f"t1.{case}.u.{group}", note=note)
    ledger.check(
        "ramp.needed",
        lambda wanted, slow, fast, gentle, steep: gentle + (steep - gentle) * (wanted - slow) / (fast - slow),
        *("feed.start", "t2.A.u.VI", "t2.B.u.VI", "ramp.A.mean", "ramp.B.mean"),
        note="inferred: interpolated between the drawn starting speeds on ramps A and B",
    )


def _advance(ledger: Ledger) -> None:
    ledger.check("zone.length", lambda *parts: sum(parts), "zone.1", "zone.2", "zone.3")
    for id in ("train.fall.least", "train.fall.most", "feed.v.90", "feed.v.135", "feed.v.180", "feed.v.210"):
        ledger.uncheckable(id, _PROFILE)
    ledger.check(
        "feed.v.45",
        lambda start, fall, w, gravity: formulas.approach_speed_ms(start, 45, -fall, w, gravity),
        *("feed.start", "train.fall.least", "train.w", "train.g"),
    )
    marks = (0, 45, 90, 135, 180, 210)
    for here, there in pairwise(marks):
        speeds = (f"feed.v.{here}" if here else "feed.start", f"feed.v.{there}")
        ledger.check(f"feed.t.{there}", partial(lambda way, v1, v2: 2 * way / (v1 + v2), there - here), *speeds)
    ledger.check("feed.advance", lambda *times: sum(times), *(f"feed.t.{mark}" for mark in marks[1:]))
    ledger.check("feed.total", lambda *times: sum(times), "feed.switching", "feed.starting", "feed.advance")


def _locomotive(ledger: Ledger) -> None:
    ledger.check("reception.fall", lambda: 1000 / 500)
    ledger.uncheckable("loco.seconds", "the locomotive's tractive effort")
    ledger.check("loco.minutes", lambda seconds: seconds / 60, "loco.seconds")
    ledger.check("feed.minutes", lambda seconds: seconds / 60, "feed.total")
    ledger.check("feed.saving", lambda ramp, *loco: ramp - sum(loco), "feed.minutes", "interval", "loco.minutes")
    ledger.check(
        "counter.length",
        formulas.counter_gradient_m,
        *("v0", "counter.rise", "B.basic.best", "train.g"),
        note="inferred: w is that of the good runner, which needs the longest rise",
    )
