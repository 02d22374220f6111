"""Tables in text files."""

import csv
import io
import re
from collections.abc import Iterator

from railmath.errors import InputError
from railmath.files.tables.grid import MOST_ROWS, Cell

__all__ = ["check_text", "separators", "split_lines"]

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[;,\t ]*$', re.IGNORECASE | re.MULTILINE)
_OTHER_FORMAT = re.compile(r'\s*(%YAML|\{\s*"|\[\s*[{\[]|<\?xml|<!doctype|<html)', re.IGNORECASE)
_MARKDOWN_RULE = re.compile(r"[ :]*---+[ :]*")


def check_text(text: str, source: str) -> None:
    """Refuse what is too long, or plainly no table."""
    if _OTHER_FORMAT.match(text):
        raise InputError(f"{source}: is YAML, JSON or markup, not a table; give a CSV, TSV or xlsx file")
    if text.count("\n") > MOST_ROWS:
        raise InputError(f"{source}: has more than the limit of {MOST_ROWS} rows; split the table")


def separators(text: str) -> str:
    """The separators that the text may use, the likeliest first."""
    if declared := _SEPARATOR_LINE.match(text):
        return declared[1]
    return "".join(sign for sign in "\t;|," if sign in text) or ","


def split_lines(text: str, separator: str, source: str) -> Iterator[tuple[int, list[Cell]]]:
    """Each record with the number of the line on which it starts; comments and rules are left out."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    number = 1
    try:
        for fields in reader:
            if not _is_decoration(fields):
                yield number, [Cell(field.strip()) for field in fields]
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"{source}, row {number}: a cell is far too long; is a closing quote missing?") from None


def _is_decoration(fields: list[str]) -> bool:
    first = next((field for field in fields if field), "")
    return first.startswith(("# ", "sep=")) or all(_MARKDOWN_RULE.fullmatch(field) for field in fields if field)
