"""Nothing stands bare in the API reference: each public name says what it means, and each quantity its unit."""

import ast
import importlib
import inspect
import re
import sys
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest

from derivations.generate import subjects

LISTED = (Path(__file__).parents[1] / "docs/book/public-modules.txt").read_text().split()
MODULES = [*LISTED, *(f"derivations.{subject}" for subject in subjects())]
OURS = ("railmath", "derivations")
UNITS = {
    "n_per_kg": "N/kg",
    "n_per_kmh": "N per km/h",
    "kn_per_m": "kN/m",
    "n_per_t": "N/t",
    "m_per_t": "m/t",
    "per_km": "kilometre",
    "per_kgf": "N",
    "m": "m|metres",
    "m2": "m²",
    "s": "s|[Ss]econds",
    "min": "minutes?",
    "h": "hours",
    "kmh": "km/h",
    "ms": "m/s",
    "ms2": "m/s²",
    "t": "t|tonnes?",
    "kg": "kg",
    "n": "N|newtons",
    "kn": "kN",
    "kgf": "kgf",
    "w": "W",
    "kw": "kW",
    "j": "J",
    "kwh": "kWh|kilowatt-hours",
    "permille": "‰",
    "percent": "%",
}
"""How the unit may be written, by the ending of a name; the first ending that fits counts."""


def docstrings(statements):
    """Each name that the statements define, with its docstring. That of a variable is the string below it."""
    found = {}
    for node, below in pairwise([*statements, None]):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            found[node.name] = found.get(node.name) or ast.get_docstring(node)  # overloads share one
            if node.name == "__init__":
                attributes = {name[5:]: text for name, text in docstrings(node.body).items() if name[:5] == "self."}
                found = attributes | found
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            text = below.value.value if isinstance(below, ast.Expr) and isinstance(below.value, ast.Constant) else None
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            found |= dict.fromkeys(map(ast.unparse, getattr(target, "elts", [target])), text)
    return found


@cache
def statements_of(module):
    return ast.parse(Path(sys.modules[module].__file__).read_text(encoding="utf-8")).body


@cache
def defined_in(module):
    return docstrings(statements_of(module))


def members(kind):
    """Its public members with their docstrings. One that overrides another may go by the other's."""
    found = {}
    for base in (base for base in reversed(kind.__mro__) if base.__module__.startswith(OURS)):
        (node,) = (node for node in statements_of(base.__module__) if getattr(node, "name", None) == base.__name__)
        found |= {name: text or found.get(name) for name, text in docstrings(node.body).items()}
    return {name: text for name, text in found.items() if not name.startswith("_")}


def own_docstring(name, value):
    if inspect.ismodule(value):
        return value.__doc__
    homes = [home for home in list(sys.modules) if home.startswith(OURS) and vars(sys.modules[home]).get(name) is value]
    return next(filter(None, (defined_in(home).get(name) for home in homes)), None)


def is_bare(name, text):
    unit = next((unit for ending, unit in UNITS.items() if name.endswith(f"_{ending}")), None)
    return not text or (unit is not None and not re.search(rf"(?<![\w/'])({unit}|pure number)(?![\w/])", text))


@pytest.mark.parametrize("module", MODULES)
def test_every_public_name_has_its_meaning_and_unit(module):
    door, bare = importlib.import_module(module), []
    for name in door.__all__:
        value = getattr(door, name)
        if is_bare(name, own_docstring(name, value)):
            bare.append(name)
        if inspect.isclass(value):
            bare += [f"{name}.{member}" for member, text in members(value).items() if is_bare(member, text)]
    assert bare == []


def test_a_bare_field_and_a_missing_unit_are_found():
    source = '''
mass_t: float
"""The wagon's mass, in t."""
length_m: float
time_s: float
"""The wagon's time, in m/s."""
def __init__(self):
    self.name = ""
def safe(self): ...
'''
    found = docstrings(ast.parse(source).body)
    assert {name for name, text in found.items() if is_bare(name, text)} == {
        "length_m",
        "time_s",
        "name",
        "safe",
        "__init__",
    }
