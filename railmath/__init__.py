"""Classic German railway dynamics: derived, audited, and run on your own trains and lines."""

from railmath.errors import InputError, NegativeResult, RailmathError

__all__ = ["InputError", "NegativeResult", "RailmathError"]
