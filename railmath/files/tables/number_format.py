"""What a spreadsheet shows for a value, given the cell's number format."""

import datetime
import re
from decimal import ROUND_HALF_UP, Context, Decimal

from railmath.files.tables.grid import BLANK, Cell
from railmath.files.text import tidy

__all__ = ["shown_cell"]

_SHOWN_DIGITS = 15  # a spreadsheet hides the binary noise beyond these
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)
_LITERALS = re.compile(r'"[^"]*"|\\.|_.|\*.|\[[^\]]*\]')
_PLACES = re.compile(r"(?=\.?[0#?])[0#?,]*(?:\.(?P<fixed>0*)(?P<optional>[#?]*))?(?P<exponent>[eE][-+])?")


def shown_cell(value: object, number_format: str | None) -> Cell:
    """The cell as its user sees it.

    >>> shown_cell(3, "0.00").text, shown_cell(2.675, "0.00").text, shown_cell(0.005, "0.0%").text
    ('3.00', '2.68', '0.5%')
    """
    if value is None:
        return BLANK
    pattern = _LITERALS.sub("", number_format or "").split(";")[0]
    if isinstance(value, datetime.datetime | datetime.time | datetime.timedelta):
        return Cell(_time_text(value, pattern.lower()))
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(" ".join(tidy(str(value)).split()))
    percent = "%" if "%" in pattern else ""
    scale = 2 if percent else 0
    shown = _rounded(Decimal(f"{value:.{_SHOWN_DIGITS}g}").scaleb(scale), pattern)
    return Cell(shown + percent, f"{Decimal(repr(value)).scaleb(scale):f}{percent}")


def _rounded(number: Decimal, pattern: str) -> str:
    places = _PLACES.search(pattern)
    if places is None or "/" in pattern or not number.is_finite():
        return f"{number:zf}"
    fixed = len(places["fixed"] or "")
    most = fixed + len(places["optional"] or "")
    if places["exponent"]:
        return f"{Context(prec=most + 1, rounding=ROUND_HALF_UP).plus(number):z.{most}e}"
    rounded = _WIDE.quantize(number, Decimal(1).scaleb(-most))
    needed = len(f"{rounded:f}".partition(".")[2].rstrip("0"))
    return f"{rounded:z.{max(fixed, needed)}f}"


def _time_text(value: datetime.datetime | datetime.time | datetime.timedelta, pattern: str) -> str:
    if isinstance(value, datetime.datetime):
        if "h" not in pattern and "s" not in pattern:
            return value.date().isoformat()
        value = value.time()
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    minutes, milliseconds = divmod(round(value.total_seconds() * 1000), 60_000)
    text = f"{minutes // 60}:{minutes % 60:02}"
    if milliseconds or "s" in pattern:
        text += f":{milliseconds / 1000:06.3f}".rstrip("0").rstrip(".")
    return text
