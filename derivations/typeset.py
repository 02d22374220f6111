"""LaTeX as a person would write it."""

import math
import re
from collections.abc import Sequence
from typing import TypeAlias

import sympy as sp
from sympy.printing.latex import LatexPrinter

__all__ = ["numeral", "typeset", "with_scripts", "without_numerals"]

_SCRIPT = re.compile(r"(?<=\w)([_^])([^\W_]+)")


_VARIABLES = ("n", "r", "s", "t", "u", "v", "w", "x", "y", "z", "V", "Z")
"""Letters that stand behind their coefficients."""
_FLOAT_DIGITS = 6

_Rank: TypeAlias = tuple[int, int, str]


class _Printer(LatexPrinter):  # type: ignore[misc]
    def __init__(self, order: Sequence[str]) -> None:
        super().__init__({"ln_notation": True, "inv_trig_style": "full", "mat_delim": "("})
        self._places = {name: place for place, name in enumerate(order)}

    def _rank(self, symbol: sp.Symbol) -> _Rank:
        """Numerals, the names in the given order, then Greek, small and capital letters, and the variables last."""
        name = symbol.name
        letter = name.partition("_")[0]
        if name[0].isdigit():
            return 0, 0, name
        if name in self._places:
            return 1, self._places[name], name
        if name in _VARIABLES:
            return 3, _VARIABLES.index(name), name
        return 2, 0 if len(letter) > 1 else 1 if letter.islower() else 2, name

    def _ranks(self, expr: sp.Expr) -> list[_Rank]:
        """Those of the letters in an expression; an exponent does not count."""
        if expr.is_Pow and expr.base.free_symbols:
            return self._ranks(expr.base)
        if expr.is_Symbol:
            return [self._rank(expr)]
        return sorted({rank for part in expr.args for rank in self._ranks(part) if rank[0]})

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        """By coefficients (a + bZ), or by falling powers after a bare one (u² + Uu + 1); a positive term first."""
        terms = sorted(expr.as_ordered_terms(), key=lambda term: (_is_nested(term), term.is_number, self._ranks(term)))
        sizes = [_without_minus(term) if _has_minus(term) else term for term in terms]
        bare = [size.base for size in sizes if size.is_Pow and size.base.is_Symbol and size.exp != -1]
        if bare and sum(term.has(bare[-1]) for term in terms) > 1:
            terms.sort(key=lambda term: -_degree(term, bare[-1]))
            return sorted(terms, key=lambda term: term is not next((t for t in terms if not _has_minus(t)), None))
        if terms[-1] == 1 and all(len(term.free_symbols) > 1 for term in terms[:-1]):
            terms.insert(0, terms.pop())  # 1 + cv, but n + 1
        start = next((index for index, term in enumerate(terms) if not _has_minus(term)), 0)
        return terms[start:] + terms[:start]

    def _print_Add(self, expr: sp.Add, order: str | None = None) -> str:
        text = ""
        for term in self._as_ordered_terms(expr):
            negative = _has_minus(term)
            size = _without_minus(term) if negative else term
            body = self._bracketed(size) if size.is_Add else self._print(size)
            text += (" - " if negative else " + ") + body
        return text.removeprefix(" + ").lstrip()

    def _print_Mul(self, expr: sp.Mul) -> str:
        if _has_minus(expr):
            size = _without_minus(expr)
            if (turned := _turned(size)) is not None:
                return str(self._print(turned))
            return f"- {self._bracketed(size) if size.is_Add else self._print(size)}"
        above: list[sp.Expr] = []
        below: list[sp.Expr] = []
        for factor in sp.Mul.make_args(expr):  # SymPy sends a negative power here too
            if factor.is_Rational:
                above += [sp.Integer(factor.p)] * (factor.p != 1)
                below += [sp.Integer(factor.q)] * (factor.q != 1)
            elif factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(factor.base if factor.exp == -1 else sp.Pow(factor.base, -factor.exp, evaluate=False))
            elif factor != sp.Float(1):
                above.append(factor)
        return rf"\frac{{{self._product(above)}}}{{{self._product(below)}}}" if below else self._product(above)

    def _product(self, factors: list[sp.Expr]) -> str:
        """Numbers, letters, brackets, functions."""

        def place(factor: sp.Expr) -> tuple[float, list[_Rank]]:
            base = factor.as_base_exp()[0] if factor.is_Pow else factor
            kind = 0 if base.is_Number else 1 if base.is_Atom else 2 if base.is_Add or base.is_Mul else 3
            return kind + (factor.is_Pow and base.is_Number) / 2, self._ranks(base)

        text = ""
        for factor in sorted(factors, key=place):
            enclosed = len(factors) > 1 and (factor.is_Add or _has_minus(factor))
            part = self._bracketed(factor) if enclosed else self._print(factor)
            text += (r" \cdot " if re.match(r"[0-9]|\\frac", part) else " ") * bool(text) + part
        return text or "1"

    def _bracketed(self, expr: sp.Expr) -> str:
        return rf"\left({self._print(expr)}\right)"

    def _print_Pow(self, expr: sp.Pow) -> str:
        """A fractional power of a letter keeps its exponent, unless it is a square root."""
        if expr.base.is_Symbol and expr.exp.is_Rational and expr.exp.q > 1 and abs(expr.exp) != sp.S.Half:
            return f"{{{self._print(expr.base)}}}^{{{expr.exp}}}"
        return str(super()._print_Pow(expr))

    def _print_Derivative(self, expr: sp.Derivative) -> str:
        """A letter's derivative is one fraction: dk/dn, not d/dn k."""
        if not (expr.expr.is_Symbol and len(expr.variable_count) == 1):
            return str(super()._print_Derivative(expr))
        ((variable, order),) = expr.variable_count
        power = "" if order == 1 else f"^{{{order}}}"
        return rf"\frac{{d{power} {self._print(expr.expr)}}}{{d {self._print(variable)}{power}}}"

    def _print_Float(self, expr: sp.Float) -> str:
        digits, _, power = f"{float(expr):.{_FLOAT_DIGITS}g}".partition("e")
        return rf"{digits} \cdot 10^{{{int(power)}}}" if power else digits.replace("inf", r"\infty")

    def _print_log(self, expr: sp.log, exp: str | None = None) -> str:
        """The bars of an absolute value are brackets enough."""
        if exp is None and isinstance(expr.args[0], sp.Abs):
            return rf"\ln{self._print(expr.args[0])}"
        return str(super()._print_log(expr, exp))


def _is_nested(term: sp.Expr) -> bool:
    """Whether a sum stands under a root or a fraction's line; such a term comes last, as in C + √(C² + C/w)."""
    return any(power.base.is_Add and power.exp.is_Rational and power.exp < 1 for power in term.atoms(sp.Pow))


def _has_minus(term: sp.Expr) -> bool:
    first = term.args[0] if term.is_Mul else term
    return bool(first.is_Number and first.is_extended_negative)


def _without_minus(term: sp.Expr) -> sp.Expr:
    """The term with the sign of its number changed, and no bracket multiplied out."""
    number, *rest = sp.Mul.make_args(term)
    factors = rest if number == -1 and rest else [-number, *rest]
    return sp.Mul(*factors, evaluate=False)


def _turned(product: sp.Expr) -> sp.Expr | None:
    """Minus the product, with the sign taken into a difference, if it has one: 1/(2 − α) for −1/(α − 2)."""
    factors = list(sp.Mul.make_args(product))
    for index, factor in enumerate(factors):
        base, exponent = factor.as_base_exp()
        if base.is_Add and exponent in (1, -1) and any(map(_has_minus, base.args)):
            factors[index] = sp.Add(*(-term for term in base.args)) ** exponent
            return sp.Mul(*factors, evaluate=False)
    return None


def _degree(term: sp.Expr, variable: sp.Symbol) -> float:
    """A general exponent counts as the highest, and so does any power that stands alone with a negative one."""
    exponent = term.as_powers_dict().get(variable, sp.S.Zero)
    leads = not sp.S(exponent).is_Number or (term.is_Pow and exponent < 0)
    return math.inf if leads else float(exponent)


def typeset(expression: sp.Expr, order: str = "") -> str:
    r"""The expression in LaTeX, with coefficients before their variables.

    ``order`` names symbols in the order in which they are to be written, where the usual one is not wanted.

    >>> u, alpha, g, a, b, Z = sp.symbols("u alpha g a b Z")
    >>> print(typeset(g - u**2 + u**alpha))
    u^{\alpha} - u^{2} + g
    >>> print(typeset(Z * b + a), "or", typeset(Z * b + a, order="b Z a"))
    a + b Z or b Z + a
    """
    return str(_Printer(order.split()).doprint(expression))


def numeral(digits: str) -> sp.Symbol:
    """A number that is printed as it is written and never merged with another.

    >>> print(typeset(1 / (2 * numeral("3.6") ** 2)))
    \\frac{1}{2 \\cdot 3.6^{2}}
    """
    return sp.Symbol(digits, positive=True)


def without_numerals(expression: sp.Expr) -> sp.Expr:
    """The expression with each :func:`numeral` replaced by its exact value."""
    return expression.xreplace({s: sp.Rational(s.name) for s in expression.free_symbols if s.name[0].isdigit()})


def with_scripts(sentence: str) -> str:
    """A plain sentence for Markdown, with its indices lowered and its exponents raised.

    >>> with_scripts("V^α at n_kl")
    'V<sup>α</sup> at n<sub>kl</sub>'
    """
    tags = {"_": "sub", "^": "sup"}
    return _SCRIPT.sub(lambda match: f"<{tags[match[1]]}>{match[2]}</{tags[match[1]]}>", sentence)
