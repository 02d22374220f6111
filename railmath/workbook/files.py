"""A user's own copy of the chapters and the examples."""

import json
import re
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

import railmath
from railmath.errors import InputError
from railmath.examples import FOLDER as EXAMPLES
from railmath.files.output import write_file
from railmath.workbook.student import is_student_edition, student_edition

__all__ = ["WorkbookCopy", "copy_workbook"]

_PROOFS = "proofs-to-read"
"""Where the chapters' links find the source of ``derivations``. Under its own name it would hide the installed one."""
_LINK_TO_THE_MANUAL = re.compile(rb"\[([^\]\[]+)\]\(\.\./(docs/[\w-]+\.md)[^)]*\)")
"""The manual is not copied, so such a link would lead nowhere."""


@dataclass(frozen=True)
class WorkbookCopy:
    """What became of each file, by its path within the folder."""

    copied: tuple[str, ...]
    unchanged: tuple[str, ...]
    kept: tuple[str, ...]
    """Files that differ from the shipped ones and were left as they are."""


def copy_workbook(folder: Path, *, student: bool = False) -> WorkbookCopy:
    """Copy the chapters into ``folder``, and below it the examples and the proofs. No existing file is replaced.

    With ``student`` the chapters have no solutions, but a check for each exercise.
    """
    sources = {path.name: path for path in sorted(_notebooks().glob("*.ipynb"))}
    _refuse_to_mix_editions([folder / name for name in sources], student)
    for path in sorted(EXAMPLES.glob("[!_]*/*.*")):
        sources[path.relative_to(EXAMPLES.parent).as_posix()] = path
    proofs = Path(str(files("derivations")))
    sources |= {f"{_PROOFS}/{path.relative_to(proofs).as_posix()}": path for path in sorted(proofs.rglob("*.py"))}
    copied, unchanged, kept = [], [], []
    try:
        for name, source in sources.items():
            target, content = folder / name, source.read_bytes()
            if source.suffix == ".ipynb":
                content = _chapter(content, student)
            if not (target.exists() or target.is_symlink()):
                target.parent.mkdir(parents=True, exist_ok=True)
                write_file(target, content)
                copied.append(name)
            elif target.is_file() and target.read_bytes() == content:
                unchanged.append(name)
            else:
                kept.append(name)
    except OSError as error:
        raise InputError(f"{error.filename}: cannot be used as a folder ({error.strerror}); choose another") from error
    return WorkbookCopy(tuple(copied), tuple(unchanged), tuple(kept))


def _chapter(shipped: bytes, student: bool) -> bytes:
    content = shipped.replace(b"](../derivations/", f"]({_PROOFS}/".encode())
    content = _LINK_TO_THE_MANUAL.sub(rb"\1 (`\2` of the manual)", content)
    if not student:
        return content
    return json.dumps(student_edition(json.loads(content)), indent=1, ensure_ascii=False).encode() + b"\n"


def _refuse_to_mix_editions(chapters: list[Path], student: bool) -> None:
    """Existing files are kept, so a folder meant for students would otherwise go out with its solutions."""
    for path in chapters:
        try:
            mixed = is_student_edition(json.loads(path.read_bytes())) != student
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            continue  # not there, or no notebook
        if mixed and student:
            raise InputError(f"{path}: this chapter has its solutions; choose a new folder for the student edition")
        if mixed:
            raise InputError(f"{path.parent}: holds the student edition; add --student, or choose another folder")


def _notebooks() -> Path:
    """Inside the package in a wheel, beside it in a checkout."""
    package = Path(railmath.__file__).parent
    return package / "_notebooks" if (package / "_notebooks").is_dir() else package.parent / "notebooks"
