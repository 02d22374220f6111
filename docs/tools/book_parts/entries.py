"""The entries of the API reference, as directives of Sphinx's Python domain.

They are read from the source text. So a type stands as its author wrote it, and a field keeps its docstring however
many front doors hand it on.
"""

import importlib
import re
import textwrap
from collections.abc import Iterator

import griffe

from book_parts import ROOT

GROUPS = ("Functions", "Classes", "Errors and warnings", "Constants and types")
LONGEST_VALUE = 40


class Entries:
    def __init__(self, modules: list[str]) -> None:
        loader = griffe.GriffeLoader(search_paths=[ROOT], allow_inspection=False)
        loader.load("railmath")
        loader.load("derivations")
        self.code = loader.modules_collection
        self.exports = {module: dict(self._exports(module)) for module in modules}
        self.homes: dict[str, str] = {}
        """The name under which each object is described: in a subject if possible, else at the top level."""
        for module in sorted(modules, key=lambda module: module == "railmath"):
            for name, item in self.exports[module].items():
                self.homes.setdefault(item.path, f"{module}.{name}")
        self.places: dict[str, tuple[str, int]] = {}
        """The file and the line of each entry that has been written."""

    def _exports(self, module: str) -> Iterator[tuple[str, griffe.Object]]:
        door = importlib.import_module(module)
        for name in door.__all__:
            item = self.code[module][name]
            if item.is_module:  # a function that has the name of its file
                item = self.code[getattr(door, name).__module__][name]
            yield name, item.final_target if item.is_alias else item

    def of_module(self, module: str) -> str:
        groups: dict[str, dict[str, str]] = {group: {} for group in GROUPS}
        elsewhere = []
        for name, item in sorted(self.exports[module].items(), key=lambda pair: pair[0].lower()):
            if self.homes[item.path] == f"{module}.{name}":
                groups[_group(module, name, item)][name] = self._entry(item, module)
            else:
                elsewhere.append(f":py:obj:`~{self.homes[item.path]}`\n{_indented(_summary(item))}")
        page = f"# {module}\n\n" + _in_markdown(f".. py:module:: {module}", _docstring(self.code[module]))
        for group, entries in groups.items():
            if entries:
                links = ", ".join(f":py:obj:`{name}`" for name in entries) if len(entries) > 2 else ""
                page += f"## {group}\n\n{_in_markdown(links, *entries.values())}"
        return page + (f"## Described on other pages\n\n{_in_markdown(*elsewhere)}" if elsewhere else "")

    def summary(self, module: str) -> str:
        return _summary(self.code[module])

    def _entry(self, item: griffe.Object, owner: str) -> str:
        name, in_class = f"{owner}.{item.name}", item.parent.is_class
        self.places[name] = (item.filepath.relative_to(ROOT).as_posix(), _line(item))
        options, body = [], [_docstring(item)]
        if item.is_class:
            head = f"class:: {item.name}{self._constructor(item)}"
            bases = [self.homes[base.path] for base in item.mro() if base.path in self.homes]
            body += [f"A kind of :py:class:`~{base}`." for base in bases[:1]]
            body += [self._entry(member, name) for member in self._members(item)]
        elif item.is_function:
            returns = f" -> {self._type(item.returns)}" if item.returns else ""
            head = f"{'method' if in_class else 'function'}:: {item.name}({self._parameters(item)}){returns}"
            options = [f":{label}:" for label in ("classmethod", "staticmethod") if label in item.labels]
        else:
            head = f"{'property' if 'property' in item.labels else 'attribute' if in_class else 'data'}:: {item.name}"
            if item.annotation and str(item.annotation) != "TypeAlias":
                options.append(f":type: {self._type(item.annotation)}")
            if not item.annotation and item.labels & {"class-attribute", "module-attribute"}:
                options += [f":value: {value}" for value in [str(item.value)] if len(value) <= LONGEST_VALUE]
        return "\n".join([f".. py:{head}", *map(_indented, options), "", _indented("\n\n".join(body))])

    def _members(self, kind: griffe.Class) -> list[griffe.Object]:
        """Its own public members, and those of bases that have no entry."""
        found: dict[str, griffe.Object] = {}
        for base in reversed([kind, *kind.mro()]):
            described = base is not kind and base.path in self.homes
            found = {} if described else found | {name: item for name, item in base.members.items() if name[0] != "_"}
        return list(found.values())

    def _constructor(self, kind: griffe.Class) -> str:
        if "NamedTuple" in map(str, kind.bases):
            return f"({', '.join(item.name for item in self._members(kind) if item.is_attribute and item.annotation)})"
        if "__init__" not in kind.all_members:
            return ""
        # The types of a dataclass stand beside its fields.
        return f"({self._parameters(kind.all_members['__init__'], typed='dataclass' not in kind.labels)})"

    def _parameters(self, function: griffe.Function, *, typed: bool = True) -> str:
        kinds, written = griffe.ParameterKind, []
        for parameter in function.parameters:
            if parameter.name in ("self", "cls"):
                continue
            if parameter.kind is kinds.keyword_only and not any(text[0] == "*" for text in written):
                written.append("*")
            stars = {kinds.var_positional: "*", kinds.var_keyword: "**"}.get(parameter.kind, "")
            text = stars + parameter.name
            if typed and parameter.annotation:
                text += f": {self._type(parameter.annotation)}"
            written.append(text if stars or parameter.default is None else f"{text}={self._default(parameter.default)}")
        return ", ".join(written)

    def _default(self, default: griffe.Expr | str) -> str:
        """A private constant by its value, and an empty factory as the empty thing."""
        item = self._found(default)
        if item and item.is_attribute and item.name.startswith("_"):
            return str(item.value)
        return {"dict()": "{}", "list()": "[]"}.get(str(default), str(default))

    def _type(self, annotation: griffe.Expr | str) -> str:
        """Our public classes by their full names, which makes links of them, and private aliases spelled out."""
        if isinstance(annotation, griffe.ExprSubscript) and self._is_spelled_out(self._found(annotation.left)):
            return re.sub(r"[\w.]*\bT\b", self._type(annotation.slice), self._type(annotation.left))
        if item := self._found(annotation):
            internal = f"{item.parent.name}.{item.name}"  # its bare name might link to a public namesake
            return self._type(item.value) if self._is_spelled_out(item) else self.homes.get(item.path, internal)
        if isinstance(annotation, str | griffe.ExprName | griffe.ExprAttribute):
            return str(annotation)
        return "".join(map(self._type, annotation.iterate(flat=False)))

    def _is_spelled_out(self, item: griffe.Object | None) -> bool:
        value = getattr(item, "value", None)
        return isinstance(value, griffe.ExprSubscript | griffe.ExprBinOp) and item.path not in self.homes

    def _found(self, name: griffe.Expr | str) -> griffe.Object | None:
        """What a name stands for, if a module of ours defines it."""
        if not isinstance(name, griffe.ExprName | griffe.ExprAttribute):
            return None
        try:
            item = self.code[name.canonical_path]
            item = item.final_target if item.is_alias else item
        except (KeyError, griffe.AliasResolutionError):
            return None
        return item if item.parent and item.parent.is_module else None


def _line(item: griffe.Object) -> int:
    """The line that has its name, below any decorators."""
    named = re.compile(rf"\s*(def |class )?(\w+[.,] ?)*{item.name}\b")
    return next((item.lineno + count for count, line in enumerate(item.lines) if named.match(line)), item.lineno)


def _group(module: str, name: str, item: griffe.Object) -> str:
    if item.is_class:
        return GROUPS[2 if issubclass(getattr(importlib.import_module(module), name), BaseException) else 1]
    return GROUPS[0 if item.is_function else 3]


def _docstring(item: griffe.Object) -> str:
    """An overload or an override may go by the docstring of its like."""
    alike = [item, *((item.overloads or []) if item.is_function else [])]
    if item.parent and item.parent.is_class:
        alike += [base.members[item.name] for base in item.parent.mro() if item.name in base.members]
    return next((one.docstring.value for one in alike if one.docstring), "")


def _summary(item: griffe.Object) -> str:
    return " ".join(_docstring(item).split("\n\n")[0].split())


def _in_markdown(*blocks: str) -> str:
    return "\n\n".join(["````{eval-rst}", *blocks, "````\n\n"])


def _indented(text: str) -> str:
    return textwrap.indent(text, "   ")
