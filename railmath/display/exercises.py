"""An exercise's two sides: the solution in the full edition, and the check of a student's answer."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from derivations.typeset import typeset
from railmath.display.answers import Key, fault_of, key_of
from railmath.display.checks import is_strict
from railmath.display.mathematics import Text, emit, in_jupyter
from railmath.errors import InputError
from railmath.wording import listed

__all__ = ["check_answers", "solution"]

RIGHT, NOT_YET, MISSING = "✓ Right", "✗ Not yet", "○ No answer yet"
_KEY_VERSION = 1

_variable_of: dict[str, str] = {}
"""The variable that holds each symbol, by the symbol's name, as a student finds them when the exercises begin."""


@contextmanager
def solution(number: int) -> Iterator[Callable[..., None]]:
    """The solution to an exercise. All that it displays goes into one folded box, so running it gives nothing away.

    It yields ``answer(name, value, meaning, hint=..., tolerance=None, within=None, near=None, choices=())``, which
    declares what a student is asked to put into the variable ``name``. The student edition is made from these calls.

    >>> with solution(1) as answer:
    ...     answer("stopping_time", 20 / 0.5, "the time to stop, in s", hint="Divide the speed by the deceleration.")
    """
    box = _Solution(number)
    if not in_jupyter():
        yield box.answer
        return
    from IPython.core.getipython import get_ipython
    from IPython.utils.capture import capture_output

    if number == 1 and (shell := get_ipython()):
        _note_symbols(shell.user_ns)
    try:
        with capture_output(stderr=False) as captured:
            yield box.answer
    finally:
        box.parts = [_markdown_of(output.data) for output in captured.outputs]
        if captured.stdout:
            box.parts.append(f"```text\n{captured.stdout}```")
        emit(box)


def _note_symbols(names: Mapping[str, object]) -> None:
    _variable_of.clear()
    for variable, value in names.items():
        is_symbol = isinstance(value, sp.Symbol) and not variable.startswith("_")
        if is_symbol and (str(value) not in _variable_of or variable == str(value)):
            _variable_of[str(value)] = variable


@dataclass(repr=False)
class _Solution:
    number: int
    parts: list[str] = field(default_factory=list)
    asks: list[str] = field(default_factory=list)
    keys: dict[str, Key] = field(default_factory=dict)

    def answer(self, name: str, value: object, meaning: str, *, hint: str, **how: Any) -> None:
        # Only a stored chapter needs keys, and after a reader's edit of a law there may be no answer.
        if is_strict():
            key = key_of(value, **how)
            self.keys[name] = key | {"hint": hint}
            self.asks.append(f"`{name}`: {meaning} ({_form(key)})")

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        opening = f'<details class="solution"><summary>Show the result of exercise {self.number}</summary>'
        exercise = {"number": self.number, "asks": self.asks, "key": _seal(self.keys)}
        return {"text/markdown": "\n\n".join([opening, *self.parts, "</details>"])}, {"exercise": exercise}

    def __repr__(self) -> str:
        # The numbers stand here so that a test of the outputs notices a key that is out of date.
        digits = [f"{value:.3g}" for key in self.keys.values() for value in _samples(key)]
        return f"<The result of exercise {self.number}: {', '.join(digits)}>"


def _samples(key: Key) -> list[float]:
    if key["kind"] == "several":
        return [value for part in key["parts"] for value in _samples(part)]
    if key["kind"] == "formula":
        return [key["points"][0][-1]]
    if key["kind"] == "choice":
        return [key["choices"].index(key["value"])]
    return [key["value"] if abs(key["value"]) > key.get("within", 0) else 0]


def _markdown_of(data: Mapping[str, Any]) -> str:
    if "image/png" in data:
        return f"![A figure of the solution](data:image/png;base64,{_as_text(data['image/png'])})"
    if "text/latex" in data:
        return f"$${data['text/latex'].strip('$')}$$"
    return str(data.get("text/markdown") or data.get("text/html") or f"```text\n{data['text/plain']}\n```")


def _as_text(picture: str | bytes) -> str:
    return picture.strip() if isinstance(picture, str) else base64.b64encode(picture).decode()


def _form(key: Key) -> str:
    if key["kind"] == "formula":
        return "a formula in " + listed([_with_its_name(name) for name in key["symbols"]])
    if key["kind"] == "several":
        forms = [_form(part) for part in key["parts"]]
        return f"{len(forms)} values in this order, " + (
            f"each {forms[0]}" if len(set(forms)) == 1 else "; ".join(forms)
        )
    if key["kind"] == "choice":
        return " or ".join(f'`"{choice}"`' for choice in key["choices"])
    return "`True` or `False`" if key["kind"] == "truth" else "a number"


def _with_its_name(name: str) -> str:
    """Symbols are matched by name, so a student has to know where to find one, or how to spell it."""
    latex, variable = f"${typeset(sp.Symbol(name))}$", _variable_of.get(name)
    if variable is None:
        return f"{latex} [new: `sp.Symbol({json.dumps(name, ensure_ascii=False)})`]"
    return latex if len(name) == 1 and variable == name else f"{latex} [`{variable}`]"


def _seal(keys: Mapping[str, Key]) -> str:
    """Unreadable at a glance, which is all that practice needs. It is no secret."""
    return base64.b64encode(zlib.compress(json.dumps({"version": _KEY_VERSION, "answers": keys}).encode(), 9)).decode()


def unseal(key: str) -> dict[str, Key]:
    try:
        content = json.loads(zlib.decompress(base64.b64decode("".join(key.split()), validate=True)))
    except (ValueError, zlib.error) as error:
        raise InputError("this check has been damaged; take the cell from a fresh copy of the chapter") from error
    if content["version"] > _KEY_VERSION:
        raise InputError("this chapter was made by a later railmath; upgrade yours to check the answers")
    return dict(content["answers"])


def check_answers(names: Mapping[str, object], key: str) -> None:
    """Say of each answer among the variables ``names`` whether it is right, and give a hint if it is not.

    The student edition calls this below each exercise, with a ``key`` that was made from the solution.
    """
    for name, expected in unseal(key).items():
        if name not in names:
            _tell(MISSING, name, f"Write `{name} = ...` in the cell above, run it, and then run this one.")
        elif (fault := fault_of(names[name], expected)) is None:
            _tell(RIGHT, name)
        else:
            _tell(NOT_YET, name, fault, f"*Hint:* {expected['hint']}")


def _tell(outcome: str, name: str, *sentences: str) -> None:
    text = " ".join(filter(None, sentences))
    emit(Text(f"**{outcome}:** `{name}`. {text}".strip(), f"{outcome}: {name}. {text}".strip()))
