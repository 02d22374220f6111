"""The pictures of the chapters on gradients, resistance and a reader's own law are legible and true to scale."""

import numpy as np
import pytest

from railmath.display.sketches import hyperbola, resistances, shaded, valley
from railmath.gradient import CostCurve
from tests.support.figures import drawn_line, drawn_words, read_line, text_faults

AT_30_KMH = CostCurve(A=0.119, B=40.04, C=17.60)  # Bräuler's table II
SPEEDS = np.linspace(0, 100, 101)


@pytest.mark.parametrize(
    "draw",
    [valley.climbing_train, resistances.four_resistances, resistances.weight_on_a_slope, resistances.wheels_in_a_curve],
)
def test_a_sketch_without_numbers_is_legible(draw):
    assert text_faults(draw()) == []


def test_the_winding_route_is_as_much_longer_as_it_is_flatter():
    figure = valley.two_routes({40: 72, 100: 229})
    steep, gentle = (drawn_line(figure, name) for name in ("steep", "gentle"))
    assert gentle[[0, -1]] == pytest.approx(steep, abs=1e-9)
    assert np.hypot(*np.diff(gentle, axis=0).T).sum() == pytest.approx(2.5 * np.hypot(*(steep[1] - steep[0])))
    assert {"8 km", "20 km"} <= set(drawn_words(figure))
    assert text_faults(figure) == []


def test_the_race_stops_when_the_quickest_train_arrives():
    figure = valley.race_to_the_summit({50: 18, 100: 40, 180: 60})
    assert "where the train is 30.0 min after leaving the foot" in drawn_words(figure)
    assert text_faults(figure) == []


@pytest.mark.parametrize("crossing", [70, 130])
def test_the_ruler_finds_a_point_of_the_curve(crossing):
    figure = hyperbola.ruler_construction(AT_30_KMH, crossing)
    a, b, c, d = (drawn_line(figure, name)[0] for name in "abcd")
    assert c == pytest.approx([17.6, crossing]) and d - c == pytest.approx(b - a)
    assert d[1] == pytest.approx((0.119 * d[0] ** 2 + 40.04 * d[0]) / (d[0] - 17.6))
    assert text_faults(figure) == []


def test_the_parts_of_a_hyperbola_are_legible():
    assert text_faults(hyperbola.parts_of_a_hyperbola(AT_30_KMH)) == []


def test_the_widest_gap_is_marked_only_if_there_is_power_to_spare():
    assert "300 PS at\n40 km/h" in drawn_words(shaded.spare_power(SPEEDS, 500, 300 - (SPEEDS - 40) ** 2 / 10))
    assert not any("PS at" in word for word in drawn_words(shaded.spare_power(SPEEDS, 500, -1 - SPEEDS)))


def test_the_total_is_read_from_the_top_band():
    figure = shaded.piled_resistances(SPEEDS, {"a": 10 * SPEEDS, "b": 10 * SPEEDS + 200, "c": 10 * SPEEDS + 900}, 50)
    assert "1400 kgf" in drawn_words(figure) and text_faults(figure) == []


def test_the_height_of_the_area_is_in_seconds_for_one_kmh():
    figure = shaded.time_as_an_area(lambda v: 1 - v / 20, 20)
    assert read_line(figure, "seconds", x=36.01) == pytest.approx([2 / 3.6], rel=1e-3)
    assert text_faults(figure) == []
