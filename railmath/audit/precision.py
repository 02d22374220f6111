"""How much error each method is allowed."""

from dataclasses import dataclass

from railmath.audit.printed import Method
from railmath.errors import require_between

__all__ = ["LENIENT", "USUAL", "Precisions"]


@dataclass(frozen=True)
class Precisions:
    """The relative error allowed to each method, as a fraction.

    >>> str(Precisions(chart=0.015))
    'slide rule 0.5 %, chart 1.5 %'
    """

    slide_rule: float = Method.SLIDE_RULE.precision
    """For a result worked on a slide rule, as a fraction of it: 0.005 is 0.5 %."""
    chart: float = Method.CHART.precision
    """For a value read off a chart, as a fraction of it: 0.03 is 3 %."""
    calculation: float = 0.0
    """For a result worked out by hand, as a fraction of it. Above 0, this doubts the label itself. Sums and repeated
    numbers never get it."""

    def __post_init__(self) -> None:
        for name, fraction in vars(self).items():
            require_between(f"the precision of a {name.replace('_', ' ')}", 100 * fraction, 0, 100, "%")

    def of(self, method: Method) -> float:
        """The relative error allowed to this method, as a fraction."""
        return 0.0 if method.is_input else float(getattr(self, method.value))

    def __str__(self) -> str:
        text = f"slide rule {100 * self.slide_rule:g} %, chart {100 * self.chart:g} %"
        return text + (f", calculation {100 * self.calculation:g} %" if self.calculation else "")


USUAL = Precisions()

LENIENT = Precisions(2 * USUAL.slide_rule, 2 * USUAL.chart, calculation=2 * USUAL.slide_rule)
"""The most that seems reasonable: twice the usual errors, and every calculation taken for slide-rule work."""
