"""Bräuler's chapters under edited laws, against a direct search on the balance written out in plain numbers."""

import math

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from railmath.errors import InputError
from tests.support.chapters import run_chapter

COST = "cost_per_km = a + b * Z"
ENGINE = "L: 38.5, T: 25, H: 125"


def cheapest(V, per_km=lambda Z, Q: 50 + 24 * Z, L=38.5, T=25, H=125, wagons=lambda w: w):
    Z, w, w_1 = 0.27 * (2 + 0.05 * V) * H / V, (2.5 + 0.00052 * V**2) / 1000, (4.503 + 0.0023 * V**2) / 1000

    def cost(n):
        Q = (Z - w * T - w_1 * L - (L + T) / n) / (wagons(w) + 1 / n)
        return n * per_km(Z, Q) / Q

    found = minimize_scalar(cost, bounds=(1.01 * (L + T) / (Z - w * T - w_1 * L), 2000), options={"xatol": 1e-8})
    return found.x, found.fun


def assert_optima(reading, speeds=(18, 30, 60), **laws):
    for speed in speeds:
        row = reading["optima"][speed]
        assert (row["n"], row["k"]) == pytest.approx(cheapest(speed, **laws), rel=1e-6)


def test_a_price_for_the_wagons_keeps_the_hyperbola_and_moves_its_minimum():
    reading = run_chapter("07", {COST: COST + " + c * Q"})
    assert_optima(reading, per_km=lambda Z, Q: 50 + 24 * Z + 0.1 * Q)
    assert reading["is_hyperbola"] and "Prices move the optimum" in reading.text
    assert "Prices do not move" not in reading.text and reading.set_aside


def test_another_locomotive_that_is_too_weak_for_one_speed():
    reading = run_chapter("07", {ENGINE: "L: 62, T: 0, H: 90", "50, 60]": "50, 60, 120]"})
    assert_optima(reading, L=62, T=0, H=90)
    assert math.isnan(reading["optima"][120]["n"]) and "Prices do not move" in reading.text
    figure = reading["draw_costs"]()
    n, k = next(line for line in figure.axes[0].lines if line.get_label() == "30 km/h").get_data()
    assert (n[np.nanargmin(k)], np.nanmin(k)) == pytest.approx(cheapest(30, L=62, T=0, H=90), rel=5e-3)


def test_a_cost_that_is_no_hyperbola_is_minimised_all_the_same():
    reading = run_chapter("07", {COST: COST + " + 0.0004 * Q**2"})
    assert_optima(reading, per_km=lambda Z, Q: 50 + 24 * Z + 0.0004 * Q**2)
    assert "no hyperbola" in reading.text


def test_prices_that_all_go_with_the_load_do_not_move_the_optimum():
    reading = run_chapter("07", {COST: "cost_per_km = a * sp.sqrt(Q) + b * Z * sp.sqrt(Q)"})
    assert_optima(reading, per_km=lambda Z, Q: (50 + 24 * Z) * Q**0.5)
    assert "Prices do not move" in reading.text


def test_decimals_in_a_law_are_shown_as_they_were_typed():
    reading = run_chapter("07", {"resistance = w * (Q + T)": "resistance = 0.0015 * Q + 1.07 * w * Q + w * T"})
    assert_optima(reading, wagons=lambda w: 0.0015 + 1.07 * w)
    assert "n_kl = C + sqrt(C**2 + C/(0.0015 + 1.07*w))" in reading.text


def test_a_letter_without_a_number_is_named():
    with pytest.raises(InputError, match="no number for d"):
        run_chapter("07", {COST: COST + ' + sp.Symbol("d") * Z'})


@pytest.mark.parametrize(
    ("edit", "power", "linear"),
    [
        ({"alpha_2 + beta_2": "alpha_2 + 2e-5 * V + beta_2"}, lambda V: (2 + 0.05 * V) * 125, 2e-5),
        ({"(gamma + delta * V) * H": "0.6 * sp.sqrt(V) * H"}, lambda V: 75 * V**0.5, 0),
    ],
    ids=["linear resistance", "no closed form"],
)
def test_the_fastest_climb_under_another_law(edit, power, linear):
    climbs = run_chapter("08", edit)["climbs"]
    for G in (359, 190):
        found = minimize_scalar(
            lambda V, G=G: V * (2.4e-3 + linear * V + 1e-6 * V**2) - 0.27 * power(V) / G,
            bounds=(1, 100),
            options={"xatol": 1e-8},
        )
        expected = {"V": found.x, "n": -found.x / found.fun, "t": -1 / found.fun}
        assert climbs[G] == pytest.approx(expected, rel=1e-6)


def test_constant_power_has_no_fastest_gradient():
    reading = run_chapter("08", {"delta: 0.05": "delta: 0"})
    assert all(math.isnan(row["n"]) for row in reading["climbs"].values())
    assert "no fastest gradient for 359 t" in reading.text
