"""Chapter 0 stays readable under awkward laws, and the exercises of chapters 0, 1, 6 and 17 tell right from wrong."""

import nbformat
import pytest
import sympy as sp
from scipy.integrate import quad

from railmath.display.answers import fault_of
from railmath.display.exercises import unseal
from tests.support.chapters import NOTEBOOKS, run_chapter


@pytest.mark.parametrize(("sign", "power"), [(1, 1.5), (-1, 2)], ids=["too long to read", "complex on the way"])
def test_an_awkward_integral_is_kept_as_it_stands(sign, power):
    reading = run_chapter("00", {"force = m * b": f"force = m * (b + {sign} * c * v**{power})"})
    expected = [quad(lambda v, n=n: v**n / (0.5 + sign * 1e-4 * v**power), 30 / 3.6, 120 / 3.6)[0] for n in (0, 1)]
    assert [reading["seconds"], reading["metres"]] == pytest.approx(expected)
    assert "We keep the integrals" in reading.text and "log(" not in reading.text


# Each right answer is worked by hand, in another form than the solution's; each wrong one is a likely slip.
ANSWERS = [
    ("00", "sight_speed", "(2*b*d)**0.5", "sqrt(b*d)"),
    ("00", "sight_speed_kmh", "3.6*sqrt(700)", "sqrt(700)"),
    ("00", "fading_factor", "(3 + 2*c*v_0)/3", "1 + c*v_0/2"),
    ("00", "time_lost", "(v_0 - v_e)/b*(1 - (v_0 + v_e)/(2*v_0))", "(v_0 - v_e)/b"),
    ("01", "wind_loss", "(L*b_L + Q*b_Q)*((V + w)**2 - V**2)/(L + Q)", "(L*b_L + Q*b_Q)*w**2/(L + Q)"),
    ("01", "wind_loss_permille", "3.2", "0.29"),
    ("01", "load_at_60", "381", "385"),
    ("01", "timetable_load", "385", "381"),
    ("06", "start_loss", "v_b*(log(2*v_b) - log(v_b))/p_0", "v_b/(2*p_0)"),
    ("06", "power_distance", "(v_1**3 - v_0**3)/(3*P)", "(v_1 - v_0)**3/(3*P)"),
    ("06", "chord_percent", "100/24", "4"),
    ("06", "tail_loss", "280*3.6*(1/40 - 1/160)", "280*3.6/40"),
    ("17", "braking_share", "1 - 1/(n + 1)", "(n - 1)/n"),
    ("17", "air_share", "2/3", "1/2"),
    ("17", "uneven_factor", "3*c + b/V", "6*c + 2*b/V"),
]


@pytest.mark.parametrize(("number", "name", "right", "wrong"), ANSWERS, ids=[row[1] for row in ANSWERS])
def test_an_answer_in_another_form_is_right_and_a_slip_is_not(number, name, right, wrong):
    (path,) = NOTEBOOKS.glob(f"{number}-*.ipynb")
    outputs = [output for cell in nbformat.read(path, as_version=4).cells for output in cell.get("outputs", [])]
    sealed = [output.metadata.exercise.key for output in outputs if "exercise" in output.get("metadata", {})]
    (key,) = [keys[name] for keys in map(unseal, sealed) if name in keys]
    assert fault_of(sp.sympify(right, {"Q": sp.Symbol("Q")}), key) is None
    assert fault_of(sp.sympify(wrong, {"Q": sp.Symbol("Q")}), key) is not None
