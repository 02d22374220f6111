"""The two ways in which a request can end without an answer, and the warning for doubtful input."""

__all__ = ["InputError", "InputWarning", "NegativeResult", "RailmathError"]


class RailmathError(Exception):
    """Base of all errors whose message is meant for the user."""


class InputError(RailmathError, ValueError):
    """Bad input. The message names the place, the cause and the mend. Commands exit with status 2."""


class NegativeResult(RailmathError):
    """Sound input whose answer is no, such as a train that stalls. Commands exit with status 1."""


class InputWarning(UserWarning):
    """Input that was read, but perhaps not as meant. Commands print it as one line on standard error."""
