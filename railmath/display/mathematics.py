"""Formulas and computed sentences in a chapter."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

import sympy as sp

from derivations.typeset import typeset

__all__ = ["Text", "emit", "say", "show", "typeset_formulas"]

_settings = {"order": ""}


@dataclass(frozen=True, repr=False)
class Text:
    """Markdown with mathematics, and the same in plain words for a terminal."""

    markdown: str
    plain: str

    def _repr_markdown_(self) -> str:
        return self.markdown

    def __repr__(self) -> str:
        return self.plain


def in_jupyter() -> bool:
    try:
        from IPython.core.getipython import get_ipython
    except ImportError:
        return False
    return get_ipython() is not None


def emit(shown: object) -> None:
    """Display something at once, wherever in a cell the call stands."""
    if in_jupyter():
        from IPython.display import display

        display(shown)  # type: ignore[no-untyped-call]
    else:
        print(shown)


def typeset_formulas(order: str = "") -> None:
    """From now on Jupyter writes SymPy's results as a person would: ``a + bZ``, not ``Zb + a``.

    ``order`` names symbols in the order in which they are to stand in products and sums, as in ``"a b Z"``.
    """
    _settings["order"] = order
    if in_jupyter():
        printer = partial(_latex, order=order)
        sp.init_printing(
            use_latex="mathjax", latex_printer=printer, print_builtin=False, pretty_print=True, pretty_printer=_plain
        )


def _latex(expression: object, order: str, **_: object) -> str:
    return typeset(expression, order)


def _plain(expression: object, **_: object) -> str:
    """Floats are cut short, since their last digits differ from one processor to the next."""
    return str(_ShortFloats().doprint(expression))


class _ShortFloats(sp.StrPrinter):  # type: ignore[misc]
    def _print_Float(self, number: sp.Float) -> str:
        return f"{float(number):.6g}"

    _print_float = _print_Float


def show(*formulas: object, **named: object) -> None:
    """Display formulas, one a line; a keyword becomes the left-hand side.

    >>> a, b, Z = sp.symbols("a b Z")
    >>> show(k_V=a / b)
    k_V = a/b
    """
    order = _settings["order"]
    latex = [typeset(formula, order) for formula in formulas]
    latex += [f"{typeset(sp.Symbol(name))} = {typeset(formula, order)}" for name, formula in named.items()]
    plain = [*map(_plain, formulas), *(f"{name} = {_plain(formula)}" for name, formula in named.items())]
    emit(Text("\n\n".join(f"$${line}$$" for line in latex), "\n".join(plain)))


def say(markdown: str) -> None:
    """Display a sentence that is computed, and so stays true when the law changes.

    >>> say(f"The train needs {12.34:.1f} s.")
    The train needs 12.3 s.
    """
    emit(Text(markdown, markdown))
