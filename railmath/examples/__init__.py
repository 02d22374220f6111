"""Example files that ship with the package, in a folder for each kind."""

import os
from pathlib import Path

from railmath.errors import InputError

__all__ = ["FOLDER", "examples", "locate"]

FOLDER = Path(__file__).parent


def examples(kind: str) -> dict[str, Path]:
    """The examples of one kind (``trains``, ``lines``, ...) by name."""
    return {path.stem: path for path in sorted((FOLDER / kind).glob("*.*"))}


def locate(source: str | Path, kind: str) -> Path:
    """The user's file if there is one, otherwise the example of that name."""
    # Unlike pathlib, os.path answers for a name that is too long or an unknown ~user instead of raising.
    path = Path(os.path.expanduser(source))
    shipped = examples(kind)
    if str(source) in shipped and not os.path.isfile(path):
        return shipped[str(source)]
    if not os.path.exists(path):
        raise InputError(f"{source}: no such file; give a path or an example's name ({', '.join(shipped)})")
    return path
