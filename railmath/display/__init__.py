"""Tables, mathematics, checks, figures, sliders and exercises for Jupyter."""

from railmath.display.checks import check, require, same
from railmath.display.curves import plot_curves
from railmath.display.exercises import check_answers, solution
from railmath.display.figures import show_figure
from railmath.display.mathematics import say, show, typeset_formulas
from railmath.display.notebook import show_checks, show_counts, show_findings, show_proved, show_table
from railmath.display.numerical import real, with_numbers
from railmath.display.printed import show_printed
from railmath.display.sliders import slider

__all__ = [
    "check",
    "check_answers",
    "plot_curves",
    "real",
    "require",
    "same",
    "say",
    "show",
    "show_checks",
    "show_counts",
    "show_figure",
    "show_findings",
    "show_printed",
    "show_proved",
    "show_table",
    "slider",
    "solution",
    "typeset_formulas",
    "with_numbers",
]
