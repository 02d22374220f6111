"""The pictures of the hump and the station are legible, and agree with the models that the chapters compute with."""

from itertools import combinations

import pytest

from railmath import hump, station
from railmath.display.sketches.blocking import sketch_blocking_time, sketch_slack, sketch_supplements
from railmath.display.sketches.catching import plot_gaps, sketch_chase
from railmath.display.sketches.hump import sketch_hump, sketch_retarder, sketch_runners, sketch_switch_gap
from railmath.display.sketches.throat import ROUTES, sketch_crossing_station, sketch_throat
from railmath.display.sketches.yard import (
    plot_busy_times,
    sketch_bottleneck,
    sketch_double_hump,
    sketch_ramp,
    sketch_turns,
)
from tests.support.figures import drawn_line, text_faults


def trial():
    return hump.try_speed(hump.read_study("profile-iii").yard, 2.5)


PICTURES = {
    "hump": lambda: sketch_hump(trial().yard),
    "runners": lambda: sketch_runners(12, {"poor": 16.8, "good": 5.7}),
    "switch": sketch_switch_gap,
    "retarder": sketch_retarder,
    "chase": lambda: sketch_chase(trial(), "worst", 42),
    "gaps": lambda: plot_gaps(trial()),
    "bottleneck": sketch_bottleneck,
    "turns": lambda: sketch_turns(0.9, 2.7, 6.5, 3),
    "double hump": sketch_double_hump,
    "busy times": lambda: plot_busy_times({"hump": 4.5, "entry": 7.8}, 120, 7.8),
    "ramp": lambda: sketch_ramp(hump.read_study("ramp-a").approach.groups),
    "throat": lambda: sketch_throat({"3": "passenger train", "8": "van", "2": "goods train"}),
    "crossing station": sketch_crossing_station,
    "blocking time": lambda: sketch_blocking_time({"set": 16, "margin": 65, "run": 70}, 2, 2),
    "supplements": sketch_supplements,
    "slack": sketch_slack,
    "plan": lambda: station.plan_figure(station.read_plan("behr"), screen=True),
}


@pytest.mark.parametrize("name", PICTURES)
def test_a_picture_is_legible_and_fits_a_slide(name):
    figure = PICTURES[name]()
    assert text_faults(figure) == []
    assert figure.get_figwidth() <= 9.501 and figure.get_figheight() <= 4.6


def test_two_routes_of_the_track_plan_touch_just_where_the_station_excludes_them():
    behr = station.read_plan("behr").station
    for one, other in combinations(ROUTES, 2):
        assert bool(set(ROUTES[one]) & set(ROUTES[other])) == (behr.relation(one, other) == "excluded"), (one, other)


def test_the_routes_join_the_points_that_behr_names():
    ends = {group: {route[0], route[-1]} for group, route in ROUTES.items()}
    printed = ("62", "64", "15", "35", "37", "47", "19", "29", "89")  # section II D
    assert ends == {str(group): set(points) for group, points in enumerate(printed, 1)}


def test_the_chase_begins_with_the_wagons_in_contact_astride_the_crest():
    ((rear_m, gap_m),) = drawn_line(sketch_chase(trial(), "worst", 0), "now")
    assert (rear_m, gap_m) == pytest.approx((-4.5, 0), abs=0.05)


@pytest.mark.parametrize(
    ("locomotives", "starts"), [(1, [0, 10, 20]), (2, [0, 4, 10, 14, 20, 24]), (3, range(0, 30, 4))]
)
def test_the_hump_waits_only_if_locomotives_are_too_few(locomotives, starts):
    bars = sketch_turns(1, 3, 6, locomotives).axes[0].patches
    intervals = [bar.get_x() for bar in bars if bar.get_y() < 0 and bar.get_width() == 1]
    assert sorted(intervals) == list(starts)
