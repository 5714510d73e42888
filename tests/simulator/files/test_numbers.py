import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.errors import Refused
from simulator.files.numbers import read_number, read_typed_number


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("12.5", 12.5), ("12,5", 12.5), (" −3 ", -3), ("40 000", 40_000), ("1e3", 1000),
        ("1,234.5", 1234.5), ("1.234,5", 1234.5), ("0,125", 0.125), ("8.000", 8),
    ],
)  # fmt: skip
def test_a_typed_number_is_read_either_way(text, number):
    assert read_typed_number(text) == number


@pytest.mark.parametrize("text", ["", "nan", "inf", "1_0", "1.2.3", "12 bar", "--1"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(Refused, match="is not a number"):
        read_typed_number(text)


def test_an_ambiguous_number_is_not_guessed():
    with pytest.raises(Refused, match="Write 8000 for thousands"):
        read_typed_number("8,000")


@given(st.floats(-1e9, 1e9), st.integers(0, 5), st.booleans())
def test_any_number_survives_either_convention(number, digits, grouped):
    english = f"{number:{',' * grouped}.{digits}f}"
    continental = english.translate(str.maketrans(".,", ",."))
    expected = float(f"{number:.{digits}f}")
    assert read_number(english, ".") == read_number(continental, ",") == expected
