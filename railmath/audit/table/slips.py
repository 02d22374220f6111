"""The slips of the pen and of the compositor that would account for one wrong number."""

from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from railmath.audit.table.result import Explanation, Slip

__all__ = ["digit_slips"]

_FARTHEST_SHIFT = 4


def digit_slips(printed: Decimal, targets: Sequence[float], is_sound: Callable[[Decimal], bool]) -> list[Explanation]:
    """For each kind of slip, the number nearest to one of ``targets`` that it may have spoilt, if that is sound.

    >>> [slip.text for slip in digit_slips(Decimal("1.64"), [1.4607], lambda number: number == Decimal("1.46"))]
    ['swapped digits (1.46)']
    """
    candidates = {
        Slip.SIGN: [-printed],
        Slip.DECIMAL_POINT: list(_shifts(printed)),
        Slip.SWAP: list(_swaps(f"{printed:f}")),
        Slip.DIGIT: list(_replacements(f"{printed:f}")),
        Slip.OMISSION: list(_insertions(f"{printed:f}")),
    }
    found = []
    for kind, numbers in candidates.items():
        others = [number for number in numbers if number != printed]
        nearest = [min(others, key=lambda number: abs(float(number) - target)) for target in targets if others]
        if (intended := next(filter(is_sound, nearest), None)) is not None:
            found.append(Explanation(kind, f"{kind} ({intended:zf})", f"{intended:zf}"))
    return found


def _shifts(printed: Decimal) -> Iterator[Decimal]:
    """The point moved. Zeros may have filled up behind it: 870 may have been 0.87."""
    for places in range(1, _FARTHEST_SHIFT + 1):
        yield printed.scaleb(places)
        shifted = printed.scaleb(-places)
        fewer = shifted.to_integral() if shifted == shifted.to_integral() else shifted.normalize()
        # A single digit would fit too much by chance.
        yield fewer if printed.as_tuple().exponent == 0 and len(fewer.as_tuple().digits) > 1 else shifted


def _swaps(text: str) -> Iterator[Decimal]:
    """Two neighbouring digits exchanged, across the decimal point too; 1.5 may have been 01.5."""
    text = f"-0{text[1:]}" if text.startswith("-") else f"0{text}"
    places = [index for index, sign in enumerate(text) if sign.isdigit()]
    for left, right in pairwise(places):
        yield Decimal(text[:left] + text[right] + text[left + 1 : right] + text[left] + text[right + 1 :])


def _insertions(text: str) -> Iterator[Decimal]:
    """One more digit before another; one more at the end would be a matter of rounding."""
    for index, sign in enumerate(text):
        if sign.isdigit():
            yield from (Decimal(text[:index] + digit + text[index:]) for digit in "0123456789")


def _replacements(text: str) -> Iterator[Decimal]:
    for index, sign in enumerate(text):
        if sign.isdigit():
            yield from (Decimal(text[:index] + digit + text[index + 1 :]) for digit in "0123456789")
