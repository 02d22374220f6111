"""How the few computed numbers of the excerpt follow. Its empirical constants are data, not results."""

from railmath.audit import Ledger
from railmath.resistance import law

__all__ = ["recompute"]


def recompute(ledger: Ledger) -> None:
    """Check the worked example and the numerical factor of each formula that mechanics determines."""
    acceleration, work, starting = law("acceleration"), law("acceleration-work"), law("starting")
    # A slope of 3 in 4 has the sine 3/5.
    ledger.check("gradient.factor", lambda: law("gradient")(750) / (3 / 5))
    ledger.check("acceleration.factor", lambda: acceleration(1, gravity_ms2=1))
    ledger.check(
        "example.force",
        lambda mass, p, g: mass * acceleration(p, g),
        "example.mass",
        "example.acceleration",
        "example.gravity",
    )
    ledger.check("work.factor", lambda g: work(1, g), "example.gravity")
    ledger.check("effort.factor", lambda g: starting(1, 1, g) / work(1, g), "example.gravity")
