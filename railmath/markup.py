"""How results show themselves in Jupyter."""

import html
from collections.abc import Collection, Iterable, Sequence
from typing import ClassVar

__all__ = ["ShownAsTable", "heading", "html_table"]

_UNITS = {
    "n_per_kg": "N/kg",
    "permille": "‰",
    "kmh": "km/h",
    "kwh": "kWh",
    "kgf": "kgf",
    "ms2": "m/s²",
    "min": "min",
    "ms": "m/s",
    "h": "h",
    "m": "m",
    "n": "N",
    "s": "s",
    "t": "t",
}
_MOST_ROWS = 100


def heading(name: str) -> str:
    """A name that carries its unit, as a reader wants it.

    >>> heading("top_speed_kmh")
    'top speed [km/h]'
    """
    for ending, unit in _UNITS.items():
        if name.endswith(f"_{ending}"):
            return f"{name.removesuffix(f'_{ending}').replace('_', ' ')} [{unit}]"
    return name.replace("_", " ")


def html_table(headers: Sequence[str], rows: Iterable[Sequence[object]], *, left: Collection[int] = ()) -> str:
    """A table in which text stays text. A value that has a ``colour``, as a verdict does, gets it as background."""

    def line(tag: str, values: Sequence[object]) -> str:
        cells = []
        for index, value in enumerate(values):
            style = f"text-align:{'left' if index in left else 'right'}"
            if tag == "td" and hasattr(value, "colour"):
                style += f";color:#000;background:{value.colour}"
            cells.append(f'<{tag} style="{style}">{html.escape(str(value))}</{tag}>')
        return f"<tr>{''.join(cells)}</tr>"

    body = "\n".join(line("td", row) for row in rows)
    table = f'<table class="dataframe">\n<thead>{line("th", headers)}</thead>\n<tbody>\n{body}\n</tbody></table>'
    return f'<div class="tex2jax_ignore mathjax_ignore">{table}</div>'


class ShownAsTable:
    """Shows the attributes named in ``_shown`` as one row; a tuple of such results becomes a table below it."""

    __slots__ = ()
    _shown: ClassVar[tuple[str, ...]]

    def _repr_html_(self) -> str:
        values = {name: getattr(self, name) for name in self._shown}
        single = [name for name, value in values.items() if not isinstance(value, tuple)]
        parts = [_rows_of([self], single)] if single else []
        for name, items in values.items():
            if isinstance(items, tuple) and items:
                cut = f": the first {_MOST_ROWS} of {len(items)}" if len(items) > _MOST_ROWS else ""
                parts += [f"<p><em>{heading(name)}{cut}</em></p>", _rows_of(items[:_MOST_ROWS], items[0]._shown)]
        return "\n".join(parts)


def _rows_of(items: Sequence[object], names: Sequence[str]) -> str:
    rows = [[getattr(item, name) for name in names] for item in items]
    left = [index for index, value in enumerate(rows[0]) if isinstance(value, str)]
    return html_table([heading(name) for name in names], [[_text(value) for value in row] for row in rows], left=left)


def _text(value: object) -> object:
    return "" if value is None else f"{value:z.6g}" if isinstance(value, float) else value
