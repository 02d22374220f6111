"""A student's answer is right in any equivalent form, and in no other."""

import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from railmath.display.answers import fault_of, key_of

a, b, t, v, v_0, V, alpha = sp.symbols("a b t v v_0 V alpha", positive=True)
plain_v, plain_b = sp.symbols("v b")
BRAKING = v**2 / (2 * b)


@pytest.mark.parametrize(
    ("right", "given"),
    [
        (BRAKING, 0.5 * v * v / b),
        (BRAKING, plain_v**2 / plain_b / 2),
        (BRAKING, sp.Integral(t / b, (t, 0, v))),
        (BRAKING, sp.Derivative(v**3 / 6 / b, v)),
        (BRAKING, sp.Eq(sp.Symbol("s"), BRAKING)),
        (BRAKING, sp.solve(sp.Eq(2 * b * t, v**2), t)),
        (BRAKING, sp.solve(sp.Eq(2 * b * t, v**2), t, dict=True)),
        (BRAKING, (v**2 * a + v**2) / (2 * b * (a + 1))),
        (sp.atanh(v / a), sp.log((a + v) / (a - v)) / 2),
        (sp.log(v_0 / v) / a, (sp.log(v_0) - sp.log(v)) / a),
        (sp.sqrt((a - b) / v), sp.sqrt(a - b) / sp.sqrt(v)),
        (b ** (1 / (alpha - 2)), (1 / b) ** (1 / (2 - alpha))),
        (5 * V / 18, V / 3.6),
        (5 * V / 18, 0.278 * V),
        (b - b**3 / 6, sp.sin(b).series(b, 0, 4)),
        (np.pi * V + np.e, 3.142 * V + 2.718),
    ],
    ids=str,
)
def test_an_equivalent_formula_is_right(right, given):
    assert fault_of(given, key_of(right)) is None


@pytest.mark.parametrize(
    ("right", "given", "told"),
    [
        (BRAKING, -BRAKING, "sign"),
        (BRAKING, 2 * BRAKING, "constant factor"),
        (BRAKING, BRAKING / 3.6**2, "units"),
        (BRAKING, v_0**2 / (2 * b), "holds `v_0`"),
        (BRAKING, "v**2/(2*b)", "quotation marks"),
        (BRAKING, [BRAKING, -BRAKING], "One value"),
        (BRAKING, None, "formula is asked for"),
        (BRAKING, lambda v: v, "formula is asked for"),
        (BRAKING, v > b, "formula is asked for"),
        (BRAKING, sp.Function("f")(v), ""),
        (BRAKING, sp.nan, ""),
        (BRAKING, 1 / (v - v), ""),
        (BRAKING, 0, ""),
        (BRAKING, sp.I * BRAKING, ""),
        (2.4 + V**2 / 1000, 2.4 + V**2 / 1300, ""),
        (np.e + V**2 / 1000, 2.718 + V**2 / 1300, ""),
        (5 * V / 18, 0.28 * V, "close"),
        (5 * V / 18, 139 * V / 500, "close"),
        (sp.Abs(a - b), a - b, ""),
    ],
    ids=lambda value: "function" if callable(value) and not isinstance(value, sp.Basic) else str(value),
)
def test_a_wrong_formula_is_told_what_can_be_told(right, given, told):
    assert told in fault_of(given, key_of(right))


def test_seeded_formulas_are_right_when_rearranged_and_wrong_when_altered():
    generator = random.Random(19)
    for _ in range(15):
        above, below = (
            sum(generator.randint(1, 9) * symbol ** generator.randint(1, 3) for symbol in (a, b, v)) for _ in range(2)
        )
        right = above / below * generator.choice([sp.sqrt(a + v), sp.log(2 + b), 1 + t])
        key = key_of(right)
        assert fault_of(sp.expand(right), key) is None
        assert fault_of(right.subs(above, above + a / 1000), key) is not None
        assert fault_of(right.subs(v, 2 * v), key) is not None


def test_near_keeps_a_formula_where_it_has_a_meaning():
    key = key_of(V - a, near={V: 80, a: 10})
    assert fault_of(sp.sqrt(sp.expand((V - a) ** 2)), key) is None


@pytest.mark.parametrize(
    "given",
    [40, 40.3, np.float32(39.7), np.array([40.0]), Fraction(80, 2), Decimal("40.1"), sp.sqrt(1601), [40]],
    ids=repr,
)
def test_a_number_is_right_within_one_per_cent(given):
    assert fault_of(given, key_of(40.0)) is None


@pytest.mark.parametrize(
    ("given", "told"),
    [
        (40.5, "close"),
        (-40, "sign"),
        (144, "units"),
        (55, ""),
        ("40", "quotation marks"),
        (True, "number is asked for"),
        (40 * v, "still holds `v`"),
        (float("nan"), "not a real number"),
        (float("inf"), ""),
        (40 + 3j, "number is asked for"),
        (np.array([40.0, 40.0]), "One value"),
    ],
    ids=repr,
)
def test_a_wrong_number_is_told_what_can_be_told(given, told):
    assert told in fault_of(given, key_of(40.0))


def test_counts_zeros_and_infinities():
    assert fault_of(200.0, key_of(200)) is None and fault_of(201, key_of(200)) is not None
    assert fault_of(0.4, key_of(0.0, within=0.5)) is None and fault_of(0.6, key_of(0.0, within=0.5)) is not None
    assert fault_of(np.inf, key_of(sp.oo)) is None and fault_of(1e300, key_of(sp.oo)) is not None


def test_words_truth_values_and_several_values():
    word = key_of("steeper", choices=("steeper", "flatter"))
    assert [fault_of(given, word) for given in (" Steeper", "flatter")] == [None, ""]
    assert "'flatter'" in fault_of("less", word)
    assert [fault_of(given, key_of(sp.false)) for given in (False, np.False_, "No", True)] == [None, None, None, ""]
    assert "`True`" in fault_of(0, key_of(False))
    pair = key_of((BRAKING, 2.0))
    assert fault_of([BRAKING, 2.01], pair) is None
    assert "value 2" in fault_of((BRAKING, 3), pair)
    assert "Give 2 values" in fault_of(BRAKING, pair)


@pytest.mark.parametrize("value", [float("nan"), "word", sp.Eq(a, b), sp.Function("f")(a), sp.sqrt(-a), None], ids=str)
def test_an_answer_that_cannot_be_checked_is_refused_when_it_is_written(value):
    with pytest.raises(ValueError):
        key_of(value)
