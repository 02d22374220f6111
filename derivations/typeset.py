"""LaTeX as a person would write it."""

import re

import sympy as sp
from sympy.printing.latex import LatexPrinter

__all__ = ["numeral", "typeset", "with_scripts", "without_numerals"]

_SCRIPT = re.compile(r"(?<=\w)([_^])([^\W_]+)")


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        """SymPy's order, but a sum opens with a positive term (n − C, not −C + n), a general power if it has one."""
        terms: list[sp.Expr] = super()._as_ordered_terms(expr, order)
        positive = [term for term in terms if not term.could_extract_minus_sign()]
        general = [term for term in positive if term.is_Pow and term.exp.is_Symbol]
        if general:
            terms.sort(key=lambda term: term.is_Symbol)
        for first in (general or positive)[:1]:
            terms.insert(0, terms.pop(terms.index(first)))
        return terms

    def _print_log(self, expr: sp.log, exp: str | None = None) -> str:
        """The bars of an absolute value are brackets enough."""
        if exp is None and isinstance(expr.args[0], sp.Abs):
            return rf"\ln{self._print(expr.args[0])}"
        return str(super()._print_log(expr, exp))


def typeset(expression: sp.Expr) -> str:
    r"""The expression in LaTeX.

    >>> u, alpha, g = sp.symbols("u alpha g")
    >>> print(typeset(g - u**2 + u**alpha))
    u^{\alpha} - u^{2} + g
    """
    return str(_Printer({"ln_notation": True, "inv_trig_style": "full"}).doprint(expression))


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
