"""The sketches of forces, braking, steps and margins are legible, and mark what their numbers say."""

import numpy as np
import pytest

from railmath.display.sketches.braking import plot_braking, plot_strips
from railmath.display.sketches.calculator import plot_long_train, plot_piece_ends, plot_steps
from railmath.display.sketches.forces import plot_balance, plot_forces
from railmath.display.sketches.margin import plot_two_ways, plot_worth_scale
from railmath.display.sketches.parts import canvas, train
from railmath.running import Line, klein_line, klein_train, least_work, plot_drive, plot_run, run
from tests.support.figures import drawn_words, text_faults

SPEEDS = np.linspace(0, 150, 151)


@pytest.mark.parametrize(
    "draw", [plot_braking, plot_forces, plot_steps, plot_piece_ends, plot_long_train, plot_two_ways, plot_worth_scale]
)
def test_no_text_is_cut_off_or_covered(draw):
    assert text_faults(draw()) == []


@pytest.mark.parametrize("facing", [1, -1])
def test_the_vehicles_of_a_train_touch_and_stand_on_the_rail(facing):
    _, axes = canvas((-50, 50), (-50, 50))
    first, second = train(axes, (4, 4), ("locomotive", "coach"), scale=0.5, angle_deg=45, facing=facing)
    assert first.rear == pytest.approx(second.front)
    assert second.foot[0] == pytest.approx(second.foot[1])
    assert facing * (first.foot[0] - second.foot[0]) > 0


def test_each_balancing_speed_is_marked_where_there_is_one():
    drags = {"level": SPEEDS**2, "climb": 3600 + SPEEDS**2, "too steep": 11_000 + SPEEDS**2}
    figure = plot_balance(SPEEDS, 10_000, drags, top=20_000)
    marks = [line.get_xydata()[0, 0] for line in figure.axes[0].lines if line.get_gid() == "balance"]
    assert marks == pytest.approx([100, 80])
    assert {"100 km/h", "80 km/h", *drags} <= set(drawn_words(figure))
    assert text_faults(figure) == []


def test_the_strips_add_up_to_the_braking_distance():
    figure = plot_strips(lambda speed: speed / 0.5, 10, 30)
    assert sum(bar.get_width() * bar.get_height() for bar in figure.axes[0].patches) == pytest.approx(30**2 - 10**2)
    assert text_faults(figure) == []


def test_compact_figures_keep_the_speed_and_a_profile_that_is_not_level():
    hilly = plot_run(run(klein_train(), klein_line()), compact=True)
    level = plot_drive(least_work(klein_train(), Line([0, 5000]), 400), compact=True)
    assert [axes.get_ylabel() for axes in hilly.axes] == ["speed (km/h)", "height (m)"]
    assert [(axes.get_xlabel(), axes.get_ylabel()) for axes in level.axes] == [("position (km)", "speed (km/h)")]
    assert "line's limit" in drawn_words(hilly) and "line's limit" not in drawn_words(level)
    assert text_faults(hilly) == text_faults(level) == []
