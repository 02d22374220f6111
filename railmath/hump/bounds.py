"""Refusing values that no yard has."""

from railmath.errors import InputError

__all__ = ["FARTHEST_M", "FASTEST_HUMPING_MS", "SLOWEST_HUMPING_MS", "require_count"]

FARTHEST_M = 1e7
"""Positions may be kilometre posts, in metres."""
SLOWEST_HUMPING_MS = 0.1
FASTEST_HUMPING_MS = 20.0


def require_count(name: str, count: int, low: int, high: int) -> None:
    """Refuse a list that is too short or too long."""
    if not low <= count <= high:
        raise InputError(f"{name} has {count} entries; give from {low} to {high}")
