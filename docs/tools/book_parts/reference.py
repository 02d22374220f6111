"""The pages of the API reference and of the source code."""

import importlib
from pathlib import Path

from book_parts import ROOT, write
from derivations.generate import subjects

SOURCES = ROOT / "derivations"


def write_reference(book: Path, modules: list[str]) -> None:
    """Pages in ``api/``, and one for each file of ``derivations/`` at the place that it has in the repository."""
    pages = {module: _automodule(module) for module in modules}
    pages["derivations"] += _source_list([*sorted(SOURCES.glob("*.py")), *sorted(SOURCES.glob("tools/*.py"))])
    for subject in subjects():
        module = f"derivations.{subject}"
        pages[module] = _automodule(module) + _source_list(sorted((SOURCES / subject).rglob("*.py"))) + _steps(module)
    contents = "\n".join(sorted(pages, key=lambda module: module.startswith("derivations")))
    pages["index"] = f"# API reference\n\n```{{toctree}}\n:maxdepth: 1\n\n{contents}\n```\n"
    for name, text in pages.items():
        write(book / "api" / f"{name}.md", text)
    for path in SOURCES.rglob("*.py"):
        code = path.read_text(encoding="utf-8")
        write(book / f"{_name(path)}.md", f"---\norphan: true\n---\n# `{_name(path)}`\n\n`````python\n{code}`````\n")


def _automodule(module: str) -> str:
    # The top level only repeats names whose home is a module below it.
    options = "   :no-index:\n" if module == "railmath" else ""
    return f"# {module}\n\n```{{eval-rst}}\n.. automodule:: {module}\n{options}```\n"


def _source_list(paths: list[Path]) -> str:
    return "\n## Source\n\n" + "".join(f"- [`{_name(path)}`](../{_name(path)}.md)\n" for path in paths)


def _steps(module: str) -> str:
    steps = importlib.import_module(module).steps()
    listed = "\n\n".join(f"`{step.id}`: {step._repr_markdown_()}" for step in steps)
    return f"\n## Steps\n\n`steps().get(id)` returns a step, and its `holds()` runs the proof.\n\n{listed}\n"


def _name(path: Path) -> str:
    return path.relative_to(ROOT).as_posix()
