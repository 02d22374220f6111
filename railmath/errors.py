"""The two ways in which a request can end without an answer."""

__all__ = ["InputError", "NegativeResult", "RailmathError"]


class RailmathError(Exception):
    """Base of all errors whose message is meant for the user."""


class InputError(RailmathError, ValueError):
    """Bad input. The message names the place, the cause and the mend. Commands exit with status 2."""


class NegativeResult(RailmathError):
    """Sound input whose answer is no, such as a train that stalls. Commands exit with status 1."""
