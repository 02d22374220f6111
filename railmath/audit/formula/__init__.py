"""Users' formulas: parsed against a whitelist, evaluated in floating point, and bounded over intervals."""

from railmath.audit.formula.expression import Expression, Variable
from railmath.audit.formula.image import image
from railmath.audit.formula.parser import Formula, parse_formula

__all__ = ["Expression", "Formula", "Variable", "image", "parse_formula"]
