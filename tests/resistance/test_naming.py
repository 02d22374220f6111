"""A law named in a file gives the same run as its numbers written out."""

import pytest

TRAIN = """
version: 1
max_speed_kmh: {top}
traction: {{mass_t: 63.5, max_force_kn: 60, power_kw: 450, resistance: {engine}}}
load: {{mass_t: 200, resistance: {wagons}}}
"""
LINE = "position_m,gradient_permille,speed_limit_kmh,radius_m\n0,{gradient},70,{radius}\n5000,0,70,\n"


@pytest.fixture
def journey(cli, tmp_path):
    def go(*options, engine="goering-locomotive", wagons="Clark", top=60, gradient=0, radius=""):
        (tmp_path / "train.yaml").write_text(TRAIN.format(engine=engine, wagons=wagons, top=top))
        (tmp_path / "line.csv").write_text(LINE.format(gradient=gradient, radius=radius))
        return cli("run", tmp_path / "train.yaml", tmp_path / "line.csv", "--json", *options)

    return go


def test_a_train_names_its_running_laws(journey):
    written = journey(
        engine="{unit: kg/t, constant: 4.503, quadratic: 0.0023}",
        wagons="{unit: kg/t, constant: 2.4, quadratic: 0.001}",
    )
    assert journey().json["running_time_s"] == pytest.approx(written.json["running_time_s"], rel=1e-12)


@pytest.mark.parametrize(
    ("options", "permille"),
    [((), 5), (("--curve-law", "roeckl-750mm"), 2.5), (("--curve-law", "frank-freight", "--wheelbase", 2.6), 2.8)],
)
def test_a_line_names_its_curve_law(journey, options, permille):
    curved = journey(*options, radius=130)
    assert curved.err == ""
    assert curved.json["running_time_s"] == pytest.approx(journey(gradient=permille).json["running_time_s"], rel=1e-12)


def test_a_run_outside_a_laws_range_is_warned_of(journey):
    outcome = journey(top=70, radius=90)
    assert outcome.status == 0
    assert "goering-locomotive (0 ≤ V ≤ 60 km/h)" in outcome.err and "roeckl (R ≥ 100 m)" in outcome.err
