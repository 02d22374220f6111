"""Plain data from YAML and JSON text, within limits. No tag builds an object, and no key may occur twice."""

import json
import re
from collections.abc import Iterator
from typing import Any

from railmath.errors import InputError
from railmath.files.numbers import WrittenFloat
from railmath.files.text import quoted

__all__ = ["parse_json", "parse_yaml"]

MOST_DEPTH = 40
MOST_VALUES = 500_000
"""Counted with every alias expanded."""

_TOO_DEEP = f"is nested deeper than the limit of {MOST_DEPTH} levels"
_TOO_MANY = f"has more than the limit of {MOST_VALUES} values"

# The core schema of YAML 1.2: 16:03, no and 2024-07-01 are text.
_WORDS = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), True),
    **dict.fromkeys(("false", "False", "FALSE"), False),
}
_INTEGER = re.compile(r"[-+]?(0|[1-9][0-9]{0,99})")
_FLOAT = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?")
_NOT_FINITE = re.compile(r"[-+]?\.(inf|nan)", re.IGNORECASE)
_CORE_TAG = "tag:yaml.org,2002:"
_PLAIN_TAGS = {None, "!", *(_CORE_TAG + name for name in ("str", "int", "float", "bool", "null", "seq", "map"))}


def parse_json(text: str, source: str) -> Any:
    """The data in a JSON text; raises ``json.JSONDecodeError`` if it is none."""

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result: dict[str, Any] = {}
        for key, value in pairs:
            if key in result:
                raise InputError(f"{source}: the key {quoted(key)} occurs twice; keep one")
            result[key] = value
        return result

    try:
        data = json.loads(text, object_pairs_hook=mapping, parse_float=WrittenFloat, parse_int=_scalar)
    except RecursionError:
        raise InputError(f"{source}: {_TOO_DEEP}") from None
    level, count = [data], 1
    for _ in range(MOST_DEPTH + 1):
        groups = [item.values() if isinstance(item, dict) else item for item in level if isinstance(item, dict | list)]
        level = [item for group in groups for item in group]
        count += len(level)
        if count > MOST_VALUES:
            raise InputError(f"{source}: {_TOO_MANY}")
    if groups:
        raise InputError(f"{source}: {_TOO_DEEP}")
    return data


def parse_yaml(text: str, source: str) -> Any:
    """The data in a YAML 1.2 text with one document."""
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    if text.count(",") + text.count("\n") > MOST_VALUES:  # the parser would take many seconds to get that far
        raise InputError(f"{source}: {_TOO_MANY} or lines")
    try:
        return _Builder(YAML(typ="safe", pure=True).parse(text), source).document()
    except InputError:
        raise
    # ruamel.yaml asserts that it knows the %YAML version, and hands any escape code to chr().
    except (YAMLError, AssertionError, OverflowError, ValueError) as error:
        mark = getattr(error, "problem_mark", None)
        place = source if mark is None else f"{source}, line {mark.line + 1}"
        cause = " ".join(str(getattr(error, "problem", None) or error).split())[:100]
        mend = "indent with spaces, not tabs" if "'\\t'" in cause else "check the indentation, colons and quotes"
        raise InputError(f"{place}: is not valid YAML ({cause}); {mend}") from None


def _scalar(text: str) -> object:
    if text in _WORDS:
        return _WORDS[text]
    if _INTEGER.fullmatch(text):
        return int(text)
    if _NOT_FINITE.fullmatch(text):
        return WrittenFloat(text.replace(".", ""))
    return WrittenFloat(text) if _FLOAT.fullmatch(text) else text


class _Builder:
    """Builds the data from the parser's events, so that a limit stops the parser where it is passed."""

    def __init__(self, events: Iterator[Any], source: str) -> None:
        self._events = events
        self._source = source
        self._anchors: dict[str, tuple[Any, int, int]] = {}
        self._count = 0
        self._deepest = 0

    def document(self) -> Any:
        data = None
        for event in self._events:
            if _kind(event) == "DocumentStart":
                content = self._value(next(self._events), 0)
                if data is not None and content is not None:
                    raise self._error(event, "a second document begins; keep one to a file")
                data = data if content is None else content
        return data

    def _value(self, event: Any, depth: int) -> Any:
        kind = _kind(event)
        if kind == "Alias":
            if event.anchor not in self._anchors:
                raise self._error(event, f"the alias {quoted(event.anchor)} refers to no finished anchor above it")
            value, size, height = self._anchors[event.anchor]
            self._grow(event, size, depth + height)
            return value
        if event.tag not in _PLAIN_TAGS:
            raise self._error(event, f"the tag {quoted(event.tag)} is not read; remove it")
        count_before, deepest_before, self._deepest = self._count, self._deepest, 0
        self._grow(event, 1, depth + (kind != "Scalar"))
        if kind == "Scalar":
            value = event.value if event.style or event.tag == f"{_CORE_TAG}str" else _scalar(event.value)
        elif kind == "SequenceStart":
            value = [self._value(item, depth + 1) for item in self._until("SequenceEnd")]
        else:
            value = self._mapping(depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = value, self._count - count_before, self._deepest - depth
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _mapping(self, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        for event in self._until("MappingEnd"):
            if _kind(event) != "Scalar":
                raise self._error(event, "a key must be a word or a number")
            if event.value in own:
                raise self._error(event, f"the key {quoted(event.value)} occurs twice; keep one")
            own[event.value] = self._value(next(self._events), depth)
        merged = own.pop("<<", [])
        groups = merged if isinstance(merged, list) else [merged]
        if not all(isinstance(group, dict) for group in groups):
            raise self._error(event, "'<<' can only merge groups of keys")
        return {key: value for group in (*reversed(groups), own) for key, value in group.items()}

    def _until(self, end: str) -> Iterator[Any]:
        while _kind(event := next(self._events)) != end:
            yield event

    def _grow(self, event: Any, size: int, depth: int) -> None:
        self._count += size
        self._deepest = max(self._deepest, depth)
        if self._count > MOST_VALUES:
            raise self._error(event, f"{_TOO_MANY} once its aliases are expanded")
        if depth > MOST_DEPTH:
            raise self._error(event, _TOO_DEEP)

    def _error(self, event: Any, message: str) -> InputError:
        return InputError(f"{self._source}, line {event.start_mark.line + 1}: {message}")


def _kind(event: object) -> str:
    return type(event).__name__.removesuffix("Event")
