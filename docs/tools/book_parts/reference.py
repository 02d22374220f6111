"""The pages of the API reference, and the pages of source code to which it and the chapters link."""

import importlib
import json
import re
from pathlib import Path

from book_parts import ROOT, write
from book_parts.entries import Entries
from book_parts.listings import write_listings
from derivations.generate import subjects

PROOFS = ROOT / "derivations"
LONGEST_FORMULA, LONGEST_ROW = 190, 130
"""In characters of LaTeX, which only roughly tell the width."""
INDEX = """# API reference

Look up a function, a class or a field here. Import a name from the module on whose page it stands, as in
`from railmath.running import run`. The name of a quantity ends in its unit, and *[source]* leads to the code.

| Module | What it holds |
|---|---|
{rows}

```{{toctree}}
:hidden:

{modules}
```
"""


def write_reference(source: Path, site: Path) -> None:
    proved = [f"derivations.{subject}" for subject in subjects()]
    modules = [*(source / "public-modules.txt").read_text().split(), *proved]
    entries = Entries(modules)
    pages = {module: entries.of_module(module) for module in modules}
    pages["derivations"] += _source_list([*sorted(PROOFS.glob("*.py")), *sorted(PROOFS.glob("tools/*.py"))])
    for module in proved:
        pages[module] += _source_list(sorted((ROOT / module.replace(".", "/")).rglob("*.py"))) + _steps(module)
    rows = "\n".join(f"| [`{module}`]({module}.md) | {entries.summary(module)} |" for module in modules)
    pages["index"] = INDEX.format(rows=rows, modules="\n".join(modules))
    for name, text in pages.items():
        write(source / "api" / f"{name}.md", text)
    links = {name: f"../{file}.html#line-{line}" for name, (file, line) in entries.places.items()}
    write(source / "source-links.json", json.dumps(links))
    write_listings(site, {file for file, _ in entries.places.values()} | set(map(_name, PROOFS.rglob("*.py"))))


def _source_list(paths: list[Path]) -> str:
    return "\n## Source\n\n" + "".join(f"- [`{name}`](../{name}.html){{.external}}\n" for name in map(_name, paths))


def _steps(module: str) -> str:
    steps = importlib.import_module(module).steps()
    listed = "\n\n".join(f"`{step.id}`: {step._repr_markdown_()}" for step in steps)
    listed = re.sub(r"\$\$(.+)\$\$", lambda found: f"$${_in_rows(found[1])}$$", listed)
    return f"\n## Steps\n\n`steps().get(id)` returns a step, and its `holds()` runs the proof.\n\n{listed}\n"


def _in_rows(formula: str) -> str:
    """A long sum broken before a plus or a minus that stands outside all brackets."""
    if len(formula) <= LONGEST_FORMULA:
        return formula
    rows = [""]
    for term in _terms(formula):
        if rows[-1] and len(rows[-1] + term) > LONGEST_ROW:
            rows.append("")
        rows[-1] += term
    if len(rows) == 1:
        return formula
    return r"\begin{aligned} &" + r" \\[1ex] &\qquad {}".join(rows) + r" \end{aligned}"


def _terms(formula: str) -> list[str]:
    terms, depth = [""], 0
    for part in re.split(r"( [+-] )", formula):
        if depth == 0 and part in (" + ", " - "):
            terms.append("")
        terms[-1] += part
        depth += len(re.findall(r"[{(]|\\left\|", part)) - len(re.findall(r"[})]|\\right\|", part))
    return terms


def _name(path: Path) -> str:
    return path.relative_to(ROOT).as_posix()
