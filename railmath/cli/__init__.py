"""The ``railmath`` command."""

from railmath.cli.app import main

__all__ = ["main"]
