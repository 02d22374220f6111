import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import Field
from ruamel.yaml import YAML

from railmath.errors import InputError, InputWarning
from railmath.files.documents import Clock, Count, Gradient, Positive, Strict, Text, Version, read_document, validate
from railmath.files.syntax import parse_yaml


class Wagon(Strict):
    mass_t: Positive
    axles: Count = 2
    name: Text = Field("", max_length=20)
    length_m: Positive | None = None


class Plan(Strict):
    version: Version = 1
    start: Clock = 0
    gradient: Gradient = 0
    wagons: tuple[Wagon, ...] = ()


@pytest.fixture
def read(save):
    def load(text, name="plan.yaml", encoding="utf-8"):
        path = save(text, name, encoding)
        return validate(Plan, read_document(path), path)

    return load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("wagons:\r\n  - mass_t: 12,5\r\n    name: Güterwagen\r\n", "a.yaml"),
        ('{\n\t"wagons": [{"mass_t": 12.5, "name": "Güterwagen"}]}', "a.JSON"),
    ],
)
def test_encodings(read, text, name, encoding):
    assert read(text, name, encoding).wagons == (Wagon(mass_t=12.5, name="Güterwagen"),)


def test_values_are_read_as_they_were_typed(read):
    plan = read("start: 16.30\ngradient: 1:400\nwagons: [{mass_t: 1, name: 1.10}, {mass_t: 010, name: no}]")
    assert (plan.start, plan.gradient) == (16.5 * 3600, 2.5)
    assert [(wagon.mass_t, wagon.name) for wagon in plan.wagons] == [(1, "1.10"), (10, "no")]


def test_aliases_and_merges(read):
    plan = read("%YAML 1.2\n---\nwagons:\n- &a {mass_t: 9, axles: 3}\n- *a\n- {<<: *a, mass_t: 20}")
    assert [(wagon.mass_t, wagon.axles) for wagon in plan.wagons] == [(9, 3), (9, 3), (20, 3)]


words = st.text("abc 1.:-#ü", max_size=6)
data = st.recursive(
    st.none() | st.booleans() | st.integers(-999, 999) | st.floats(allow_nan=False, allow_infinity=False) | words,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(words, inner, max_size=3),
    max_leaves=8,
)


@given(data)
def test_agrees_with_the_safe_loader(value):
    text = json.dumps(value, ensure_ascii=False)
    assert parse_yaml(text, "a") == YAML(typ="safe", pure=True).load(text) == value


@given(st.text("ab1:-[]{},&*!|>'\"#%?\n \t<", max_size=20))
def test_any_text_gives_data_or_a_message(text):
    try:
        json.dumps(parse_yaml(text, "a"))
    except InputError as error:
        assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("wagons: [{mass_t: 1}, {mass: 2}]", r"wagons\[2\]: unknown key 'mass'; did you mean 'mass_t'"),
        ("colour: red", "unknown key 'colour'.*version, start"),
        ("wagons: [{}]", "'mass_t' is missing"),
        ("wagons: [{mass_t: 12,5}]", "decimal point"),
        ("wagons: [{mass_t: -1}]", r"wagons\[1\]\.mass_t: must be greater than 0"),
        ("wagons: [{mass_t: .inf}]", "not a finite number"),
        ("wagons: [{mass_t: 1e999}]", "not a finite number"),
        ('{"wagons": [{"mass_t": NaN}]}', "not a finite number"),
        ("wagons: [{mass_t: true}]", "needs a number"),
        ("wagons: [{mass_t: }]", "not an empty value"),
        ("wagons: [{mass_t: 1, axles: 2.5}]", "whole number"),
        ("wagons: 3", "needs a list"),
        ("colour: red\nversion: 2", "version: '2' is not a version"),
        ("start: 1\nstart: 2", "line 2: the key 'start' occurs twice"),
        ('{"start": 1, "start": 2}', "'start' occurs twice"),
        ("wagons:\n\t- 1", "line 2.*not tabs"),
        ("start: 1\n---\nstart: 2", "second document"),
        ("start: !!python/object/apply:os.getcwd []", "tag.*is not read"),
        ("wagons: &a [*a]", "no finished anchor"),
        ('start: "\\UFFFFFFFF"', "not valid YAML"),
        ('{"start": "\\ud800"}', "half a character"),
        ("", "empty"),
        ("# nothing", "empty"),
        ("km;Neigung\n0;5", "has no keys"),
    ],
)
def test_bad_documents_name_the_place_and_the_cause(read, text, message):
    with pytest.raises(InputError, match=rf"plan\.yaml.*{message}") as error:
        read(text)
    assert "\n" not in str(error.value)


def test_bad_json_names_the_line(read):
    with pytest.raises(InputError, match="line 2: is not valid JSON"):
        read('{"start":\n oops}', "plan.json")


def chain_of_aliases(levels, width):
    lines = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * width)}]" for n in range(1, levels)]
    return "\n".join(["a0: &a0 [1]", *lines])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (chain_of_aliases(12, 9), "500000 values"),
        (chain_of_aliases(60, 1), "40 levels"),
        ("a: " + "[" * 100_000, "40 levels"),
        ("[" * 100_000, "40 levels"),
        ('{"a":' * 50 + "1" + "}" * 50, "40 levels"),
        ("a: [" + "1," * 600_000 + "]", "500000 values"),
        ('{"a": [' + "1," * 600_000 + "1]}", "500000 values"),
        ("#" * 5_000_001, "5 MB"),
    ],
    ids=["alias bomb", "deep aliases", "deep YAML", "very deep JSON", "deep JSON", "long YAML", "long JSON", "size"],
)
def test_limits(read, text, message):
    with pytest.raises(InputError, match=f"limit of {message}"):
        read(text)


def test_an_optional_key_without_a_value_is_not_passed_over_in_silence(read):
    with pytest.warns(InputWarning, match="no value follows 'length_m'"):
        assert read("wagons:\n  - mass_t: 12\n    length_m:\n").wagons[0].length_m is None


def test_a_long_name_is_not_taken_for_a_list(read):
    with pytest.raises(InputError, match=r"wagons\[1\].name: is longer than 20 characters"):
        read(f"wagons: [{{mass_t: 12, name: {'x' * 21}}}]")
