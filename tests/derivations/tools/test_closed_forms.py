"""Closed forms of strangers' laws, against quadrature."""

import random
import threading

import mpmath
import numpy as np
import pytest
import sympy as sp

from derivations import Law, LawError, closed_forms
from derivations.tools.given import time_limit

V, x, y, k = sp.symbols("V x y k")
m, P, a, b, c = sp.symbols("m P a b c", positive=True)
VALUES = {m: 400, P: 900, a: 3, b: 0.04, c: 0.002, x: 2, y: -3, k: 1.5}


def by_quadrature(law, *speeds, values=VALUES):
    acceleration = sp.lambdify(V, sp.S(law).subs(values), "mpmath")
    with mpmath.workdps(25):
        return tuple(float(mpmath.quad(lambda v, n=n: v**n / acceleration(v), speeds)) for n in (0, 1))


def difference(form, start, end, values=VALUES):
    return float(form.subs(values).subs(V, end) - form.subs(values).subs(V, start))


@pytest.mark.parametrize(
    ("law", "start", "end"),
    [
        ((P / V - a - b * V - c * V**2) / m, 10, 50),
        (-(a + b * V + c * V**2) / m, 50, 0),
        (x + y * V + k * V**2, 0, 5),
        ((23040 / V - 3.2 - 0.031 * V - 0.00062 * (V + 15) ** 2) / 445.7, 80, 250),
        (V ** (1 / 3) + V**-0.25 - V**2, 0.1, 1),
        (10 - 0.01 * V**1.85, 0, 30),
        ((2 - V) ** 3 * (V**2 + 1) ** 2, 0, 1),
        (sp.expand((V**3 + V + 1) ** 2), 0, 2),
        (V**3 - 3 * V + x, 0, 0.5),  # the value of x makes a double root
        (sp.expand((V - sp.sqrt(2)) * (V**2 - 2)), 0, 1),
        (sp.pi - sp.sqrt(k) * V**2 + V, 0, 1),
        (V**5 - V**7, 0.2, 0.4),
        ((P - m * sp.sin(x) - c * V**2) / m, 0, 100),
        (sp.sqrt(a - b) - V**2, 0, 1),
        ((P * V + k * V**2 - m * (a + b * V**2 + y) - x * (c + V / 70)) / (1.06 * (m + x)), 10, 20),
        (1.23456789012345 - 0.0123456789123 * V - 0.00098765432198 * V**2, 0, 10),
        (3, 0, 2),
    ],
    ids=str,
)
def test_every_way_of_evaluating_agrees_with_quadrature(law, start, end):
    forms = closed_forms(law, V)
    expected = by_quadrature(law, start, (start + end) / 2, end)
    assert forms.between(start, end, VALUES) == pytest.approx(expected, rel=1e-13)
    assert difference(forms.time, start, end) == pytest.approx(expected[0], rel=1e-10)
    with np.errstate(invalid="ignore"):  # NumPy evaluates every case of a Piecewise
        distance = sp.lambdify([V, *VALUES], forms.distance)(np.array([start, end], float), *VALUES.values())
    assert np.diff(distance)[0] == pytest.approx(expected[1], rel=1e-10)


@pytest.mark.parametrize("seed", range(8))
def test_random_laws_on_both_sides_of_the_balancing_speed(seed):
    generator = random.Random(seed)
    exponents = [generator.choice([-2, -1, -0.8, -0.5, -2 / 3]), *generator.sample([0, 0.5, 1, 1.5, 2, 3], 3)]
    law = 5 * V ** exponents[0] - sum(round(generator.uniform(0.1, 2), 3) * V**p for p in exponents[1:])
    forms = closed_forms(law, V)
    (balancing,) = forms.balancing_speeds()
    assert float(law.subs(V, balancing)) == pytest.approx(0, abs=1e-12)
    for start, end in ((0.2 * balancing, 0.9 * balancing), (3 * balancing, 1.1 * balancing)):
        assert forms.between(start, end) == pytest.approx(by_quadrature(law, start, end), rel=1e-12)


@pytest.mark.parametrize("constant", [2, 2.25, 3])
def test_a_symbolic_quadratic_holds_with_two_roots_one_and_none(constant):
    law, values = x + y * V + V**2, {x: sp.nsimplify(constant), y: -3}
    time = closed_forms(law, V).time
    assert difference(time, 0, 0.5, values) == pytest.approx(by_quadrature(law, 0, 0.5, values=values)[0])


def test_roots_a_hair_apart_and_tiny_terms_cost_no_digits():
    law = V**3 - 3 * V + 2 + sp.Rational(1, 10**14)
    assert closed_forms(law, V).between(0, 2)[0] == pytest.approx(np.pi / np.sqrt(3e-14), rel=1e-6)
    assert closed_forms(1 + V + 1e-20 * V**2, V).between(0, 1) == pytest.approx((np.log(2), 1 - np.log(2)), rel=1e-14)


def test_evalf_writes_a_sum_over_roots_in_real_terms():
    law = V**-0.8 - V**2 + 0.7253
    written = closed_forms(law, V).time.evalf()
    assert {type(function) for function in written.atoms(sp.Function)} == {sp.log, sp.atan, sp.Abs}
    assert difference(written, 0.43, 1.17) == pytest.approx(by_quadrature(law, 0.43, 1, 1.17)[0], rel=1e-12)


def test_the_unit_of_speed_scales_the_distance():
    assert closed_forms(1.8, V, speed_unit=1 / 3.6).between(0, 36) == pytest.approx((20, 100))


@pytest.mark.parametrize("law", [x + y * V + k * V**2, P / V - a - c * V**2, 1 - V**1.5], ids=str)
def test_the_proofs_reject_wrong_and_complex_results(law):
    for step in closed_forms(law, V).steps:
        assert not any(map(step.accepts, (-step.result, 2 * step.result, step.result + V, step.result + sp.I)))


def test_the_proof_rejects_cases_that_are_swapped():
    step = closed_forms(x + y * V + V**2, V).steps.get("time")
    (cases,) = step.result.atoms(sp.Piecewise)
    (first, negative), (second, positive), last = cases.args
    assert not step.accepts(step.result.xreplace({cases: sp.Piecewise((second, negative), (first, positive), last)}))


def test_the_steps_rest_on_a_stated_law():
    law = Law("own", "drag", "Drag alone.", "a", -k * V**2, V)
    assert closed_forms(law, V).steps.laws() == (law,)


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (sp.exp(-V), r"exp\(-V\) is not a power of V"),
        (1 / (V + 3), "is not a power of V"),
        (sp.Min(3, 1 / V), "piecewise"),
        (V**x - 1, "exponent x is not a rational"),
        (V ** sp.sqrt(2) - 1, "is not a rational"),
        (V**-0.8123 - V**2, "degree 28123.*such as -13/16"),
        (V - V, "acceleration is 0"),
        (1 + sp.I * V, "real and finite"),
        (1 - sp.sqrt(-V), "not real for positive V"),
        (sp.Function("f")(x) - V, "undefined function"),
        # Its terms print in either order, and every worker must find the same id.
        pytest.param(V - sp.Symbol("V", positive=True) ** 2, "two different symbols are called V", id="two Vs"),
        ("__import__('os').getcwd()", "not str"),
        (sp.Eq(V, 1), "not Equality"),
    ],
    ids=str,
)
def test_a_law_that_cannot_be_treated_gets_its_reason(law, message):
    with pytest.raises(LawError, match=message):
        closed_forms(law, V)


@pytest.mark.parametrize(
    ("law", "start", "end", "message"),
    [
        (1 - V**2, 0, 2, "balancing speed 1"),
        (1 - V**2, 0, 1, "balancing speed 1"),
        ((V - 1) ** 2, 0, 2, "balancing speed 1"),
        (1 - V**2, 0.5, 0, "it rises"),
        (-V, 1, 0, "for ever"),
        (-V, -1, 1, "0 or more"),
        (x - V, 0, 1, "x: no number"),
    ],
    ids=str,
)
def test_a_speed_that_is_never_reached_gives_no_number(law, start, end, message):
    with pytest.raises(LawError, match=message):
        closed_forms(law, V).between(start, end)


def test_the_time_limit_stops_a_block_in_any_thread():
    stopped = []

    def spin():
        try:
            with time_limit(0.05, "spinning"):
                while True:
                    pass
        except LawError as error:
            stopped.append(str(error))

    thread = threading.Thread(target=spin, daemon=True)
    thread.start()
    thread.join(60)
    spin()
    assert [message[:30] for message in stopped] == ["spinning took more than 0.05 s"] * 2
