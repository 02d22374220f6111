"""Bräuler's example, put together from the inputs that he states."""

from functools import cache

from railmath.audit import Ledger
from railmath.gradient import Boiler, Locomotive, Meeting, Resistance, meetings

__all__ = ["MASSES_T", "SPEEDS_KMH", "his_locomotive", "his_meeting"]

SPEEDS_KMH = (18, 20, 25, 30, 40, 50, 60)
MASSES_T = (359, 339, 309, 284, 246, 217, 190)
"""The heads of tables V to VIII. He takes them from table IV but may choose any, so they count as inputs."""


def his_locomotive(ledger: Ledger) -> Locomotive:
    """With Goering's resistances for the cheapest gradient and Clark's for the fastest, as in the paper."""
    stated = ledger.printed
    return Locomotive(
        traction=Boiler(stated("H"), stated("gamma"), stated("delta")),
        engine_t=stated("L"),
        tender_t=stated("T"),
        engine_resistance=Resistance(stated("alpha1"), quadratic=stated("beta1")),
        load_resistance=Resistance(stated("alpha"), quadratic=stated("beta")),
        whole_train_resistance=Resistance(stated("alpha2"), quadratic=stated("beta2")),
        cost_per_km=stated("a"),
        cost_per_force_km=stated("b"),
        mass_law=(stated("base"), stated("growth")),
        max_speed_kmh=max(SPEEDS_KMH),
    )


@cache
def his_meeting(locomotive: Locomotive) -> Meeting:
    """The one train within his speeds whose two gradients agree."""
    (meeting,) = (pair for pair in meetings(locomotive) if pair.cheapest.speed_kmh >= min(SPEEDS_KMH))
    return meeting
