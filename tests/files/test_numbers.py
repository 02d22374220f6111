import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railmath.cli.options import parse_numbers
from railmath.errors import InputError
from railmath.files.numbers import AmbiguousNumber, evident_mark, parse_number, split_number
from railmath.files.tables import parse_clock, parse_gradient

numbers = st.builds(
    lambda digits, places: Decimal(digits).scaleb(-places), st.integers(-(10**12), 10**12), st.integers(0, 6)
)


def written(number, mark, group, minus):
    return f"{number:,f}".translate({ord(","): group, ord("."): mark, ord("-"): minus})


@given(
    numbers,
    st.sampled_from([".,", ",."]),
    st.sampled_from(["", "other", " ", "\u00a0", "\u202f", "'", "’"]),
    st.sampled_from("-−–—"),
)
def test_every_spelling_keeps_its_value_and_digits(number, marks, group, minus):
    mark, other = marks
    text = written(number, mark, other if group == "other" else group, minus)
    read, unit = split_number(text, mark, other)
    assert (read.as_tuple(), unit) == (number.as_tuple(), "")


@given(numbers, st.sampled_from([".,", ",."]), st.booleans())
def test_without_a_convention_a_number_is_right_or_refused(number, marks, grouped):
    text = written(number, marks[0], marks[1] if grouped else "", "-")
    try:
        assert split_number(text, "", "")[0] == number
    except AmbiguousNumber:
        assert text[-4] in marks and evident_mark(text) is None
    if mark := evident_mark(text):
        assert mark.sign == marks[0]


@given(st.floats(min_value=-1e99, max_value=1e99).filter(lambda x: x == 0 or abs(x) > 1e-99))
def test_reads_what_python_writes(value):
    assert parse_number(repr(value)) == parse_number(repr(value).replace(".", ",")) == value


@given(st.text("0123456789.,+-−eE '%:/∞naif²１", max_size=12) | st.text(max_size=12))
def test_any_text_gives_a_finite_number_or_a_message(text):
    for parse in (parse_number, parse_gradient, parse_clock):
        try:
            assert math.isfinite(parse(text))
        except InputError as error:
            assert "\n" not in str(error)


@pytest.mark.parametrize(
    "text",
    ["", "nan", "-inf", "1e999", "10²", "1½", "1_000", "0x10", "1.2.3", "1,23,4", "12 34", "--1", "±5", "9" * 200],
)
def test_refuses(text):
    with pytest.raises(InputError):
        parse_number(text)


@pytest.mark.parametrize(
    ("text", "permille"),
    [("1:400", 2.5), ("1 : 400", 2.5), ("-1:40", -25), ("1:−40", -25), ("1 in 80", 12.5), ("1/62,5", 16), ("1:∞", 0),
     ("2,5 ‰", 2.5), ("0,7%", 7), ("±0", 0)],
)  # fmt: skip
def test_gradients(text, permille):
    assert parse_gradient(text) == permille


@pytest.mark.parametrize("text", ["1:0", "2:400", "1:400 m", "5 kg", "5-"])
def test_refuses_gradients(text):
    with pytest.raises(InputError):
        parse_gradient(text)


@given(st.integers(0, 47), st.integers(0, 59), st.integers(0, 59), st.sampled_from(":."))
def test_clock_times(hours, minutes, seconds, sign):
    assert parse_clock(f"{hours}{sign}{minutes:02}") == 3600 * hours + 60 * minutes
    assert parse_clock(f"{hours:02}{sign}{minutes:02}{sign}{seconds:02} Uhr") == 3600 * hours + 60 * minutes + seconds


@pytest.mark.parametrize("text", ["16.3", "16:60", "48:00", "1603", "13:00 pm"])
def test_refuses_clock_times(text):
    with pytest.raises(InputError, match="time of day"):
        parse_clock(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("25, 20", (25, 20)), ("2,5 7,5", (2.5, 7.5)), ("2,5;7", (2.5, 7)), ("1,2,3", (1, 2, 3)), ("0,25", (0.25,))],
)
def test_lists_in_options(text, expected):
    assert parse_numbers(text) == expected


def test_a_list_that_may_be_one_number_is_refused():
    with pytest.raises(InputError, match="one number or two"):
        parse_numbers("25,20")
