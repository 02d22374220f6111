"""What a right answer is, kept so that a student's can be judged without the solution being at hand.

A formula is kept as its values at a few points, so every equivalent form of it is right.
"""

from __future__ import annotations

import math
import numbers
import random
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
import sympy as sp

from derivations.typeset import without_numerals
from railmath.wording import listed

Key = dict[str, Any]
"""Plain data, with the ``kind`` "number", "formula", "choice", "truth" or "several"."""

NUMBER_TOLERANCE = 0.01
_EXACT, _TYPED_DECIMALS, _ROUNDED_COEFFICIENTS, _CLOSE = 1e-9, 0.002, 0.005, 0.03
_POINTS, _TRIALS = 8, 600
_UNIT_FACTORS = (3.6, 3.6**2, 9.81, 60, 3600, 10, 100, 1000)


def key_of(
    value: object,
    *,
    tolerance: float | None = None,
    within: float | None = None,
    near: Mapping[sp.Symbol, float] | None = None,
    choices: Sequence[str] = (),
) -> Key:
    """The key to an answer. ``tolerance`` is relative, ``within`` absolute; a formula is sampled ``near`` values."""
    if isinstance(value, tuple | list) or (isinstance(value, np.ndarray) and value.ndim):
        parts = [key_of(part, tolerance=tolerance, within=within, near=near, choices=choices) for part in value]
        return {"kind": "several", "parts": parts}
    if (truth := _truth(value)) is not None:
        return {"kind": "truth", "value": truth}
    if isinstance(value, str):
        if value not in choices or len(choices) < 2:
            raise ValueError(f"the answer {value!r} must be one of several `choices`")
        return {"kind": "choice", "value": value, "choices": list(choices)}
    expression = _expression(value)
    if expression is None or isinstance(value, sp.Eq):
        raise ValueError(f"{value!r} is no number, expression, word, truth value or tuple of these")
    if expression.free_symbols:
        return _formula_key(expression, tolerance, {symbol.name: size for symbol, size in (near or {}).items()})
    if (number := _value_at(expression, {})) is None:
        raise ValueError(f"{value} is not a real number")
    if tolerance is None:
        tolerance = 0 if isinstance(value, int | np.integer) else NUMBER_TOLERANCE
    if within is None:
        within = tolerance * abs(number) if math.isfinite(number) else 0
    return {"kind": "number", "value": number, "within": within}


def _formula_key(formula: sp.Expr, tolerance: float | None, near: Mapping[str, float]) -> Key:
    symbols, generator = sorted(formula.free_symbols, key=str), random.Random(0)
    # Where a root or a logarithm is taken of a negative number, forms that a person calls equal are not.
    arguments = [power.base for power in formula.atoms(sp.Pow) if not power.exp.is_integer]
    arguments += [logarithm.args[0] for logarithm in formula.atoms(sp.log)]
    in_exponents = {symbol for power in formula.atoms(sp.Pow) for symbol in power.exp.free_symbols}
    points: list[list[float]] = []
    for trial in range(_TRIALS):
        # Every other point lies far from 1, or a term such as V²/1000 would hardly count.
        spread = 2 if near or trial % 2 else 100
        point = {s.name: _sample(s, near, 2 if s in in_exponents else spread, generator) for s in symbols}
        if all((_value_at(argument, point) or 0) > 0 for argument in arguments):
            value = _value_at(formula, point)
            if value is not None and 1e-30 < abs(value) < 1e30:
                points.append([*point.values(), float(f"{value:.13g}")])
        if len(points) == _POINTS:
            break
    else:
        raise ValueError(f"{formula} is real at too few points; say with `near` what sizes its symbols have")
    if tolerance is None:
        tolerance = _EXACT if all(map(_is_typed, formula.atoms(sp.Float))) else _ROUNDED_COEFFICIENTS
    return {"kind": "formula", "symbols": [s.name for s in symbols], "points": points, "tolerance": tolerance}


def _sample(symbol: sp.Symbol, near: Mapping[str, float], spread: float, generator: random.Random) -> float:
    if symbol.name in near:
        value = near[symbol.name] * generator.uniform(0.8, 1.25)
    elif symbol.is_integer:
        value = generator.uniform(2, 12)
    else:
        value = (-1 if symbol.is_negative else 1) * spread ** generator.uniform(-1, 1)
    return round(value) if symbol.is_integer else float(f"{value:.3g}")


def _is_typed(number: sp.Float) -> bool:
    """Whether a coefficient is one that a student can type exactly, such as 0.27 or 1/3.6."""
    size = abs(float(number))
    return not size or any(math.isclose(each, float(f"{each:.5g}"), rel_tol=1e-13) for each in (size, 1 / size))


def fault_of(given: object, key: Key) -> str | None:
    """None for a right answer. Otherwise a sentence on what is amiss, which is empty if it is simply wrong."""
    if key["kind"] == "several":
        return _fault_of_several(given, key["parts"])
    given = _single(given)
    if key["kind"] == "truth":
        truth = _truth({"yes": True, "no": False}.get(given.strip().lower()) if isinstance(given, str) else given)
        return "Answer with `True` or `False`." if truth is None else None if truth == key["value"] else ""
    if key["kind"] == "choice":
        word = given.strip().casefold() if isinstance(given, str) else None
        if word not in [choice.casefold() for choice in key["choices"]]:
            return f"Answer with one of {', '.join(f'`{choice!r}`' for choice in key['choices'])}."
        return None if word == key["value"].casefold() else ""
    if (expression := _expression(given)) is None:
        if isinstance(given, str):
            return "That is text. Leave out the quotation marks."
        if isinstance(given, list | tuple | set | dict | np.ndarray | sp.FiniteSet):
            return "One value is asked for, not a collection. If `solve` gave several, choose the one that makes sense."
        return f"A {key['kind']} is asked for."
    return (_fault_of_number if key["kind"] == "number" else _fault_of_formula)(expression, key)


def _fault_of_several(given: object, keys: Sequence[Key]) -> str | None:
    is_sequence = isinstance(given, list | tuple | sp.Tuple | sp.MatrixBase) or np.ndim(given) == 1  # type: ignore[arg-type]
    parts = list(given) if is_sequence else []  # type: ignore[call-overload]
    if len(parts) != len(keys):
        return f"Give {len(keys)} values, in order and with commas between them."
    for place, (part, key) in enumerate(zip(parts, keys, strict=True), start=1):
        if (fault := fault_of(part, key)) is not None:
            return f"Look at value {place}. {fault}".strip()
    return None


def _fault_of_number(given: sp.Expr, key: Key) -> str | None:
    if given.free_symbols and (given := sp.cancel(given)).free_symbols:
        return f"A number is asked for, but yours still holds {_names(given.free_symbols)}."
    value, right = _value_at(given, {}), key["value"]
    if value is None:
        return "That is not a real number."
    if value == right or (math.isfinite(right) and abs(value - right) <= key["within"] + _EXACT * (abs(right) or 1e-3)):
        return None
    ratio = value / right if right else math.nan
    if abs(ratio - 1) < _CLOSE and key["within"]:
        return "That is close, but not close enough: keep more digits on the way."
    return _slip(ratio)


def _fault_of_formula(given: sp.Expr, key: Key) -> str | None:
    foreign = {symbol for symbol in given.free_symbols if symbol.name not in key["symbols"]}
    ratios, generator = [], random.Random(1)
    for *values, right in key["points"]:
        # A symbol that is not asked for does no harm if it cancels.
        point = {symbol.name: _sample(symbol, {}, 2, generator) for symbol in sorted(foreign, key=str)}
        value = _value_at(given, point | dict(zip(key["symbols"], values, strict=True)))
        ratios.append(math.nan if value is None else value / right)
    tolerance = max(key["tolerance"], _TYPED_DECIMALS if given.has(sp.Float) else 0)  # such as 0.278 for 1/3.6
    if all(abs(ratio - 1) <= tolerance for ratio in ratios):
        return None
    if foreign:
        return f"Your formula holds {_names(foreign)}; it should hold only {_names(key['symbols'])}."
    if all(abs(ratio - 1) < _CLOSE for ratio in ratios):
        return "That is close, but not equal: a term is missing, or a coefficient is rounded."
    if all(math.isclose(ratio, ratios[0], rel_tol=1e-6) for ratio in ratios) and ratios[0]:
        return _slip(ratios[0]) or "The form is right, but a constant factor is not."
    return ""


def _slip(ratio: float) -> str:
    if math.isclose(ratio, -1, rel_tol=NUMBER_TOLERANCE):
        return "Look at the sign."
    if any(math.isclose(ratio, unit**power, rel_tol=NUMBER_TOLERANCE) for unit in _UNIT_FACTORS for power in (1, -1)):
        return "Look at the units."
    return ""


def _names(symbols: Any) -> str:
    return listed(sorted(f"`{symbol}`" for symbol in symbols))


def _single(given: Any) -> object:
    """What ``solve`` and NumPy wrap a lone result in is taken off."""
    if isinstance(given, np.ndarray) and given.size == 1:
        return given.item()
    if isinstance(given, list | tuple | set | dict | sp.FiniteSet) and len(given) == 1:
        return _single(next(iter(given.values() if isinstance(given, dict) else given)))
    return given


def _truth(given: object) -> bool | None:
    return bool(given) if isinstance(given, bool | np.bool_ | sp.logic.boolalg.BooleanAtom) else None


def _expression(given: object) -> sp.Expr | None:
    if isinstance(given, sp.Eq):  # as in v = ...
        sides = [other for side, other in (given.args, given.args[::-1]) if side.is_Symbol or side.is_Derivative]
        given = sides[0] if sides else given
    if isinstance(given, sp.Poly):
        given = given.as_expr()
    if isinstance(given, sp.Expr) and not given.is_Matrix:
        plain = without_numerals(given.removeO() if given.has(sp.Order) else given)
        return plain.replace(lambda part: part.is_Derivative, lambda part: part.doit())
    if isinstance(given, numbers.Real | Decimal) and not isinstance(given, bool):
        return sp.Float(float(given))
    return None


def _value_at(expression: sp.Expr, point: Mapping[str, float]) -> float | None:
    """The real value with symbols matched by name, or None if there is none."""
    numbers = {s: point[s.name] for s in expression.free_symbols}
    exact = {
        s: sp.Integer(value) if isinstance(value, int) else sp.Float(str(value), 40) for s, value in numbers.items()
    }
    try:
        value = complex(expression.subs(exact).evalf(20))
    except (TypeError, ValueError, ArithmeticError):
        return None
    return value.real if not math.isnan(value.real) and abs(value.imag) <= 1e-12 * abs(value.real) else None
