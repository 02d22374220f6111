"""The gradient on which a given train gains height fastest."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.optimize import minimize_scalar

from railmath.errors import NegativeResult
from railmath.formulas import braeuler
from railmath.gradient.locomotive import PERMILLE, Boiler, Locomotive, Resistance
from railmath.gradient.optimum import Optimum, exceeds
from railmath.units import KMH_PER_MS

__all__ = ["Fastest", "fastest_gradient", "steady_ratio"]

_Kind: TypeAlias = Literal["stationary", "effort corner", "adhesion corner", "top speed", "standstill"]

_CRAWL_KMH = 1e-9
_SEARCH_POINTS = 1001
_SAME_SPEED_KMH = 1e-5


@dataclass(frozen=True, kw_only=True)
class Fastest(Optimum):
    """The gradient on which one train gains a kilometre of height in the least time."""

    _shown = ("mass_t", "speed_kmh", "ratio", "time_h", "ruled_out")

    time_h: float
    """The time for one kilometre of height, in hours."""
    kind: _Kind
    """What fixes the speed. At ``standstill`` the time has no minimum: it falls all the way to a vertical lift."""
    instead: Fastest | None = None
    """If this is ruled out: the fastest climb that adhesion allows, if it allows any."""


def steady_ratio(
    locomotive: Locomotive, mass_t: float, speed_kmh: ArrayLike, *, within_adhesion: bool = False
) -> NDArray[np.float64]:
    """n of the gradient on which a train of the whole mass ``mass_t`` holds each speed (equations 1 and 12).

    It is infinite where the train cannot climb at that speed. The time for a kilometre of height is n/V hours.
    """
    force_t = locomotive.force_t(speed_kmh, within_adhesion=within_adhesion)
    with np.errstate(divide="ignore"):
        ratio = braeuler.whole_train_ratio(force_t, locomotive.train_resistance(mass_t).fraction(speed_kmh), mass_t)
    return np.where(ratio > 0, ratio, np.inf)


def fastest_gradient(locomotive: Locomotive, mass_t: float, *, within_adhesion: bool = False) -> Fastest:
    """The speed up to the top speed that makes n/V least, with its gradient.

    For a boiler this is Bräuler's V = √((0.27·δ·H − α₂·G)/(3·β₂·G)); any other effort curve is searched. Like him it
    uses the engine's full effort, and says if the wheels cannot transmit that; ``within_adhesion`` cuts the effort
    down to what they can. Raises ``NegativeResult`` if the train cannot climb at all.

    >>> clark = Resistance(2.4, 0, 0.001)
    >>> engine = Locomotive(traction=Boiler(125), engine_t=38.5, tender_t=25, whole_train_resistance=clark)
    >>> best = fastest_gradient(engine, 359)
    >>> print(f"{best.speed_kmh:.1f} km/h on 1:{best.ratio:.1f}")
    27.7 km/h on 1:120.1
    """
    law, resistance = locomotive.traction, locomotive.train_resistance(mass_t)
    if isinstance(law, Boiler) and resistance.linear == 0:
        candidates = _closed_form_speeds(locomotive, law, resistance, mass_t)
    else:
        candidates = _searched_speeds(locomotive, mass_t, within_adhesion)
    rates = _rate(locomotive, mass_t, candidates, within_adhesion)
    if rates.max() <= 0:
        raise NegativeResult(f"a train of {mass_t:g} t cannot climb: its resistance on the level takes all the effort")
    speed_kmh, time_h = float(candidates[rates.argmax()]), float(1 / rates.max())
    force_t = float(locomotive.force_t(speed_kmh, within_adhesion=within_adhesion))
    kind = _kind(locomotive, speed_kmh)
    if kind == "standstill" and isinstance(law, Boiler):
        speed_kmh, force_t = 0.0, math.inf
        time_h = float(braeuler.vertical_time_h(law.heating_surface_m2, law.gamma, mass_t))
    ruled_out = exceeds(force_t, locomotive.adhesion_t)
    try:
        instead = fastest_gradient(locomotive, mass_t, within_adhesion=True) if ruled_out else None
    except NegativeResult:
        instead = None
    return Fastest(
        speed_kmh=speed_kmh,
        ratio=speed_kmh * time_h,
        load_t=mass_t - locomotive.own_t,
        mass_t=float(mass_t),
        force_t=force_t,
        adhesion_needed=force_t / locomotive.driven_t,
        ruled_out=ruled_out,
        time_h=time_h,
        kind=kind,
        instead=instead,
    )


def _rate(locomotive: Locomotive, mass_t: float, speed_kmh: ArrayLike, within_adhesion: bool) -> NDArray[np.float64]:
    """Kilometres of height an hour."""
    ratio = steady_ratio(locomotive, mass_t, speed_kmh, within_adhesion=within_adhesion)
    return np.asarray(np.divide(speed_kmh, ratio))


def _closed_form_speeds(
    locomotive: Locomotive, boiler: Boiler, resistance: Resistance, mass_t: float
) -> NDArray[np.float64]:
    """The rate of climb is concave on either side of the adhesion limit, so its greatest value is at one of these."""
    speeds = [0.0, locomotive.max_speed_kmh, locomotive.adhesion_speed_kmh or 0.0]
    if resistance.quadratic > 0:
        train = (mass_t, resistance.constant / PERMILLE, resistance.quadratic / PERMILLE)
        squares = (
            braeuler.fastest_speed_squared(boiler.heating_surface_m2, boiler.delta, *train),
            braeuler.gripping_speed_squared(locomotive.adhesion_t, *train),
        )
        speeds += [math.sqrt(square) for square in squares if square > 0]
    return np.clip(speeds, _CRAWL_KMH, locomotive.max_speed_kmh)


def _searched_speeds(locomotive: Locomotive, mass_t: float, within_adhesion: bool) -> NDArray[np.float64]:
    """The best of a fine grid that holds both sides of each corner, and the maxima next to it."""
    corners = _corners_kmh(locomotive)
    grid = np.concatenate([np.linspace(0, locomotive.max_speed_kmh, _SEARCH_POINTS), corners, corners - _CRAWL_KMH])
    grid = np.unique(np.clip(grid, _CRAWL_KMH, locomotive.max_speed_kmh))
    best = int(_rate(locomotive, mass_t, grid, within_adhesion).argmax())

    def loss(speed_kmh: float) -> float:
        return -float(_rate(locomotive, mass_t, speed_kmh, within_adhesion))

    # Two points to each side, since the nearest one may be only the other side of a corner.
    neighbours = grid[max(best - 2, 0) : best + 3]
    spans = [(low, high) for low, high in pairwise(neighbours) if high - low > _SAME_SPEED_KMH]
    refined = [minimize_scalar(loss, bounds=span, method="bounded", options={"xatol": 1e-9}).x for span in spans]
    return np.array([grid[best], *refined])


def _corners_kmh(locomotive: Locomotive) -> NDArray[np.float64]:
    law = locomotive.traction
    return np.array([] if isinstance(law, Boiler) else [piece.from_ms * KMH_PER_MS for piece in law.pieces()[1:]])


def _kind(locomotive: Locomotive, speed_kmh: float) -> _Kind:
    if speed_kmh < _SAME_SPEED_KMH:
        return "standstill"
    if speed_kmh > locomotive.max_speed_kmh - _SAME_SPEED_KMH:
        return "top speed"
    if math.isclose(float(locomotive.force_t(speed_kmh)), locomotive.adhesion_t, rel_tol=1e-6):
        return "adhesion corner"
    return "effort corner" if np.any(np.abs(_corners_kmh(locomotive) - speed_kmh) < _SAME_SPEED_KMH) else "stationary"
