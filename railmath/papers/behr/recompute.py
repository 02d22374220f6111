"""Behr's numbers, each from the printed ones that it rests on. No assumed value of ours enters here."""

from railmath.audit import Ledger
from railmath.formulas import behr
from railmath.station import fit_line

__all__ = ["LEVERS", "SOURCES", "recompute"]

LEVERS = (1, 2, 3, 4, 5, 6)

SOURCES = {
    **{f"levers_{count}": f"levers_{count}" for count in LEVERS},
    "route_lever": "half_turn",
    "signal": "signal",
    "signal_with_distant": "signal_with_distant",
    "light_signal": "light_signal",
    "exit_margin": "exit_margin",
    "entry_margin": "entry_margin",
    "train_order": "train_order",
    "shunt_order": "shunt_order",
    "engine_order": "engine_order",
    "signal_back": "signal_to_stop",
    "route_lever_back": "half_turn",
    "signal_to_stop": "signal_to_stop",
    "signal_already_at_stop": "half_turn",
}
"""The observed mean behind each element of the catalogue. The elements that he only copies are left out."""

_STATION_W = "the track plan, blocking times and timetable of station W (plate figures 13 to 19)"
_MISSING = {
    **dict.fromkeys(
        (f"table1.{kind}.{signallers}" for kind in ("train", "shunt") for signallers in (1, 2)),
        "the routes of the station that he averaged over, which he does not give",
    ),
    "picture.3a.lead": "the steps of setting the route, which add up to t1 (plate figure 2)",
    "picture.8a.entries": "the distance to switch 2b and the shunt's start (plate figures 1 and 5)",
    "picture.8a.others": "the distance to switch 1 and the shunt's start (plate figures 1 and 5)",
    "plan.P680.exits.until": "the running time to the block post (plate figure 2)",
    "plan.P680.shunts.until": "the running time through the switches (plate figure 2)",
    "plan.N7441.from": "the setup and running time of the entry (plate figure 4)",
    "plan.N7441.until": "the release of the entry route (plate figure 4)",
    "plan.headway": "the blocking times of D 16 and Dg 5008 (plate figure 7)",
    "W.release.1": _STATION_W,
    "W.release.2": _STATION_W,
    "W.wait": _STATION_W,
    **{f"W.window.{id}": _STATION_W for id in ("suburban.in", "suburban.out", "entry", "extra.in", "extra.out")},
}


def recompute(ledger: Ledger) -> None:
    """Check the line, the catalogue and the worked example."""
    means = [f"mean.levers_{count}" for count in LEVERS]
    ledger.check("line.slope", lambda *times: fit_line(LEVERS, times)[0], *means, note="least squares")
    ledger.check("line.intercept", lambda *times: fit_line(LEVERS, times)[1], *means, note="least squares")
    for element, source in SOURCES.items():
        ledger.check(f"element.{element}", float, f"mean.{source}", note="the observed mean, rounded")
    for id, missing in _MISSING.items():
        ledger.uncheckable(id, missing)
    _example(ledger)


def _example(ledger: Ledger) -> None:
    departs, frees, blocks = "plan.P680.departs", "plan.P680.shunts.until", "plan.N7441.from"
    ledger.check("plan.P680.shunts.from", lambda minute, lead_s: minute - lead_s / 60, departs, "picture.3a.lead")
    ledger.check(
        "plan.P680.exits.from",
        lambda minute, margin_s, signal_s: minute - (margin_s + signal_s) / 60,
        departs,
        "element.exit_margin",
        "element.signal_with_distant",
        note="T2 begins with clearing the signal; without a distant (4 s) the verdict is the same",
    )
    ledger.check("plan.interval", lambda free, blocked: blocked - free, frees, blocks)
    ledger.check(
        "plan.slack",
        lambda free, blocked, shunt_s: behr.slack(0, 0, 60 * free, 0, shunt_s, 60 * blocked),
        frees,
        blocks,
        "picture.8a.entries",
        note="the two times are printed in tenths of a minute, which leaves ± 6 s",
    )
