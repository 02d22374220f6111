import io

import numpy as np
import pytest
from PIL import Image

from railmath.display import plot_curves, slider
from railmath.errors import NegativeResult


@pytest.fixture
def drawn():
    return []


@pytest.fixture
def line(drawn):
    def draw(slope):
        if slope > 700:
            raise NegativeResult("too steep")
        drawn.append(plot_curves([0, 1], {"line": [0, slope]}, "x", "y"))
        return drawn[-1]

    return draw


def test_the_axes_stay_still_and_hold_every_setting_that_can_be_drawn(line, drawn):
    control, message, picture = slider(line, slope=(1, -100, 1000, 50, "Slope (m/s)")).children
    assert control.description == "Slope (m/s)"
    first = drawn[0].axes[0]
    for value in (-100, 651):
        control.value = value
        axes = drawn[-1].axes[0]
        assert axes.get_ylim() == first.get_ylim() and axes.get_ylim()[0] <= value <= axes.get_ylim()[1]
        assert np.allclose(axes.get_position().bounds, first.get_position().bounds)
    control.value = 1000
    assert message.value == "too steep"
    assert Image.open(io.BytesIO(picture.value)).convert("RGB").getpixel((0, 0)) == (255, 255, 255)


def test_a_curve_is_never_cut_off_to_keep_the_axes_still(line, drawn):
    control, *_ = slider(lambda x: line(100 * x * (4 - x)), x=(0, 0, 4, 1, "Place (m)")).children
    control.value = 2
    assert drawn[-1].axes[0].get_ylim()[1] >= 400
