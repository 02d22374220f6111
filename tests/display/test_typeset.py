import random
import re

import pytest
import sympy as sp

from derivations.typeset import typeset

a, b, u, U, V, Z, n, C = sp.symbols("a b u U V Z n C", positive=True)
alpha = sp.Symbol("alpha")


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        (Z * b + a, "a + b Z"),
        (n - C, "n - C"),
        (1 / U + u * U + u**2, r"u^{2} + U u + \frac{1}{U}"),
        (a + u ** sp.Rational(-4, 5) - u**2, "{u}^{-4/5} - u^{2} + a"),
        (b ** (1 / (2 - alpha)), r"b^{\frac{1}{2 - \alpha}}"),
        (-1 / (alpha - 2), r"\frac{1}{2 - \alpha}"),
        (a - u**2 + u, "u - u^{2} + a"),
        (b * u + 1, "1 + b u"),
        (U + V - a, "U + V - a"),
        (sp.factor(-2 * a - 2 * b), r"- 2 \left(a + b\right)"),
        (V / 3.6, "0.277778 V"),
        (sp.Derivative(C, n), r"\frac{d C}{d n}"),
        (sp.Derivative(C, n, 2), r"\frac{d^{2} C}{d n^{2}}"),
    ],
)
def test_a_formula_is_written_as_a_person_would(expression, latex):
    assert typeset(expression) == latex


def read_back(latex):
    """Enough of LaTeX for sums, products, fractions, roots and powers of single letters."""
    text = latex.replace(r"\left", "").replace(r"\right", "").replace(r"\cdot", "*").replace("}{", ")/(")
    text = text.replace(r"\frac", "").replace(r"\sqrt", "sqrt").replace("{", "(").replace("}", ")").replace("^", "**")
    return sp.sympify(re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text), locals={"a": a, "b": b, "u": u})


def test_reordering_never_changes_a_value():
    generator = random.Random(11)

    def grow(depth):
        if depth == 0:
            return generator.choice([a, b, u, sp.Rational(generator.choice([-3, -1, 2, 5]), generator.choice([1, 7]))])
        x, y = grow(depth - 1), grow(generator.randrange(depth))
        return generator.choice([x + y, x - y, x * y, -x * y, x / y if y else x, x**2, x**-2 if x else x])

    point = {a: sp.Rational(13, 11), b: sp.Rational(19, 17), u: sp.Rational(29, 23)}
    for _ in range(150):
        expression = generator.choice([sp.S, sp.factor, sp.together])(grow(3))
        assert read_back(typeset(expression)).subs(point) == expression.subs(point), expression
