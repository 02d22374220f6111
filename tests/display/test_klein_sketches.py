"""The explanatory pictures of the chapters on Klein: legible, and true to what they say."""

import numpy as np
import pytest

from railmath.display.sketches import ideal_motion, ideal_units, nomograms, trial_run, working_chart
from railmath.ideal import KleinTrain, WorkingChart
from railmath.ideal.readings import Section, read_section
from railmath.running import klein_line, klein_train, run
from tests.support.figures import drawn_words, text_faults

SPEEDS = np.geomspace(1, 1000, 600)


def crossings():
    return ideal_units.sketch_crossings(SPEEDS, 8000 / SPEEDS, {0: SPEEDS**2 / 125, 400: SPEEDS**2 / 27})


def rows():
    return trial_run.sketch_rows(run(klein_train(), klein_line()), 44)


def reading(section):
    chart = WorkingChart.of()
    return working_chart.sketch_reading(chart, read_section(chart, section))


PICTURES = {
    "loads": lambda: ideal_units.sketch_loads(KleinTrain.of(klein_train()), (0, 100, 400, 1000)),
    "crossings": crossings,
    "same run": lambda: ideal_units.sketch_same_run({"100 t on 5 ‰": ([0, 100], [50, 80])}, [(100, 200)], 0.5),
    "area": lambda: ideal_motion.sketch_time_as_area(0.45, 1.24, 0.7253, -0.8),
    "cases": lambda: ideal_motion.sketch_balancing_cases({"two": lambda u: u - u**2 - 0.16, "none": lambda u: -u}),
    "line": lambda: trial_run.sketch_line(klein_line()),
    "rows": rows,
    "two errors": lambda: trial_run.sketch_two_errors((100, 400), (207.7, 426.4), 220),
    "question": working_chart.sketch_question,
    "building": lambda: working_chart.sketch_building(WorkingChart.of()),
    "reading": lambda: reading(Section(77.3, 3500, 0, 100)),
    "reading among the times": lambda: reading(Section(77.3, 3000, 15, 100)),
    "multiplying": lambda: nomograms.sketch_multiplying(2, 0.8),
    "adding": lambda: nomograms.sketch_adding(8, 7),
}


@pytest.mark.parametrize("name", PICTURES)
def test_is_legible(name):
    assert text_faults(PICTURES[name]()) == []


def test_the_crossings_are_marked_where_the_terms_are_equal():
    marks = [line.get_xydata()[0] for line in crossings().axes[0].lines if len(line.get_xydata()) == 1]
    assert np.ravel(marks) == pytest.approx([100, 80, 60, 8000 / 60], rel=1e-4)


def test_the_run_falls_into_the_rows_of_kleins_first_table():
    pieces = [line.get_xdata() for line in rows().axes[0].lines if line.get_marker() == "o"]
    printed_m = [213, 687, 2000, 1000, 1040, 1920, 1040, 300, 108, 592, 3500, 3000, 83, 917]
    assert 1000 * np.ptp(pieces, axis=1) == pytest.approx(printed_m, rel=0.06)


def test_the_area_is_the_time():
    # For a constant effort the time is artanh(u), and artanh(0.8) - artanh(0.5) = ln(3)/2.
    assert any("z = 0.55" in text for text in drawn_words(ideal_motion.sketch_time_as_area(0.5, 0.8, 0, 0)))


def test_a_reading_says_so_if_the_top_speed_ends_it():
    assert any("limit of speed" in text for text in drawn_words(reading(Section(110, 3500, -5, 100))))


def test_the_ruler_multiplies_by_the_ratio_of_the_similar_triangles():
    # The triangles are as 3 to 1, and a unit on the right is half as long.
    assert "$m_2 y$\n$y$ = 6" in drawn_words(nomograms.sketch_multiplying(9, 0.75))
