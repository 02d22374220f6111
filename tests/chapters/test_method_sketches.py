"""The pictures of chapters 10, 11 and 15 are legible, and draw the numbers that they are given."""

import numpy as np
import pytest

from railmath.audit import check_table, plot_errors, plot_gaps
from railmath.coastdown import Estimate
from railmath.display.sketches import digits, marks, speed_steps
from tests.support.figures import drawn_line, drawn_words, read_line, text_faults

MARKS_M, TIMES_S = [20, 40, 60, 80, 100], [2.56, 5.73, 8.54, 11.90, 15.32]


def kothers_reading(mean_kmh, reduced_permille):
    return mean_kmh * 10 / (127 * reduced_permille), 2.78 * 102 / reduced_permille


@pytest.mark.parametrize(
    ("draw", "arguments"),
    [
        (speed_steps.two_uses_of_a_surplus, ()),
        (speed_steps.step_as_area, ()),
        (speed_steps.ruler, (kothers_reading, 5, 165)),
        (marks.measured_track, (MARKS_M, TIMES_S)),
        (marks.measured_track, (range(10, 301, 10), range(2, 61, 2))),
        (marks.coasting_forces, ()),
        (marks.late_start, ()),
        (digits.claims, ({"2.69": 2.6855, "14788": 14788.53},)),
        (digits.piston_and_wheel, ()),
        (digits.turnout_ladder, ()),
        (digits.boyles_tube, ()),
        (digits.chord_and_sag, ()),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_no_text_is_covered_or_cut_off(draw, arguments):
    assert text_faults(draw(*arguments)) == []


def test_the_ruler_gives_kothers_own_reading():
    assert read_line(speed_steps.ruler(kothers_reading, 14, 105), "ruler", y=105) == pytest.approx([0.6], abs=0.05)


def test_the_start_without_steps_is_the_integral_of_its_rate():
    figure = speed_steps.stepped_start({50: 1.0}, lambda speed: 1 / (100 - speed))
    assert drawn_line(figure, "exact")[-1] == pytest.approx([np.log(2), 50], rel=1e-5)


def test_differences_of_faultless_times_give_the_constant_deceleration():
    times_s = np.arange(1, 6)
    figure = marks.differences(8 * times_s - 0.2 * times_s**2 / 2, times_s)
    assert figure.axes[2].lines[0].get_ydata() == pytest.approx([-0.2] * 4)


def test_only_an_interval_that_misses_is_marked():
    figure = marks.intervals({"watches": [Estimate(1.1, 0.1, 50), Estimate(1.5, 0.1, 50)]}, truth=1.0)
    assert drawn_line(figure, "miss")[1] == pytest.approx([2, 1.5])


@pytest.mark.parametrize(("value", "verdict"), [(237.504, "inside: exact"), (237.51, "outside: discrepancy")])
def test_a_trailing_zero_is_part_of_the_claim(value, verdict):
    assert verdict in drawn_words(digits.claims({"237.50": value}))


@pytest.mark.parametrize("plot", [plot_errors, plot_gaps])
def test_a_checked_table_has_a_title_only_if_it_has_a_name(plot):
    assert "table" not in drawn_words(plot(check_table({"x": [1, 2], "y": ["2", "5"]}, "y = 2*x")))
    named = check_table("klein-times")
    assert named.title in drawn_words(plot(named))
    assert named.title not in drawn_words(plot(named, title=""))
