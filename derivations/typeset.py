"""LaTeX as a person would write it."""

import sympy as sp
from sympy.printing.latex import LatexPrinter

__all__ = ["typeset"]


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


def typeset(expression: sp.Expr) -> str:
    r"""The expression in LaTeX.

    >>> u, alpha, g = sp.symbols("u alpha g")
    >>> print(typeset(g - u**2 + u**alpha))
    u^{\alpha} - u^{2} + g
    """
    return str(_Printer({"ln_notation": True, "inv_trig_style": "full"}).doprint(expression))
