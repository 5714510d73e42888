from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scenarios.conditions import Condition
from simulator.core.points import Point, Points, Role
from simulator.errors import Refused

POINTS = Points(
    [
        Point("PT-1.PV", ""),
        Point("PT-2.PV", ""),
        Point("PT-1.TRUE", "", hidden=True),
        Point("FC.MODE", "", kind="choice", choices=("MAN", "AUTO", "DROOP-I")),
        Point("P.RUNNING", "", kind="flag", choices=("STOPPED", "RUNNING")),
    ]
)
VALUES = {"PT-1.PV": 10.0, "PT-2.PV": 4.0, "FC.MODE": 2.0, "P.RUNNING": 1.0, "time": 60.0}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("PT-1.PV - PT-2.PV == 6", True),
        ("pt-1.pv-PT-2.PV*2 = 2", True),
        ("10 - 4 - 3 == 3 and 8 / 4 / 2 == 1", True),
        ("5 < PT-1.PV < 9", False),
        ("true or false and false", True),
        ("not P.RUNNING or time < 60", False),
        ("NOT (PT-1.PV > 5 AND PT-2.PV > 5)", True),
        ("FC.MODE == droop-i and FC.MODE != 'MAN'", True),
        ("P.RUNNING == STOPPED", False),
        ("abs(PT-2.PV - max(1, PT-1.PV, 3)) == min(6, 7)", True),
        ("1 / 0 > 5", True),
    ],
)
def test_a_condition_means_what_it_says(text, expected):
    assert Condition(text, POINTS).holds(VALUES.__getitem__) == expected


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("PT-1.PW > 1", "Did you mean PT-1.PV"),
        ("PT-1.PV", "Compare it with something"),
        ("PT-1.PV > 1,5", "decimals with a point"),
        ("PT-1.PV > 5 bar", "Numbers take no unit"),
        ("(PT-1.PV > 1", "closing bracket"),
        ("PT-1.PV >", "ends too early"),
        ("FC.MODE == MANUAL", "Did you mean MAN"),
        ("FC.MODE > 1", "one of: MAN, AUTO"),
        ("P.RUNNING + 1 > 0", "not a number"),
        ("open('file') > 0", "no function 'open'"),
        ("__import__('os')", "cannot be read"),
        ("(" * 30 + "true" + ")" * 30, "nests at most"),
        ("1 + " * 400 + "1 > 0", "at most 1000 characters"),
    ],
)
def test_a_bad_condition_says_why(text, reason):
    with pytest.raises(Refused, match=reason):
        Condition(text, POINTS)


def test_an_operator_cannot_use_a_true_value():
    with pytest.raises(Refused, match="operator cannot see"):
        Condition("PT-1.TRUE > 1", POINTS, Role.OPERATOR)


A, B = np.array([-3.0, 0.0, 2.0, 7.0]), np.array([5.0, 0.0, -1.0, 7.0])
"""Strategies below give a text, with its value on these samples worked out in NumPy."""


def joined(parts, operations):
    def join(left, sign, right):
        return f"({left[0]} {sign} {right[0]})", operations[sign](left[1], right[1])

    return st.builds(join, parts, st.sampled_from(list(operations)), parts)


numbers = st.recursive(
    st.sampled_from([("PT-1.PV", A), ("PT-2.PV", B), ("2", np.full(4, 2.0))]),
    lambda parts: joined(parts, {"+": np.add, "-": np.subtract, "*": np.multiply}),
    max_leaves=5,
)
truths = st.recursive(
    joined(numbers, {"<": np.less, ">=": np.greater_equal, "!=": np.not_equal}),
    lambda parts: (
        joined(parts, {"and": np.logical_and, "or": np.logical_or})
        | parts.map(lambda part: (f"not {part[0]}", ~part[1]))
    ),
    max_leaves=4,
)


@given(truths)
def test_one_moment_and_a_whole_record_are_judged_alike(case):
    text, expected = case
    holds = Condition(text, POINTS).holds
    assert (holds({"PT-1.PV": A, "PT-2.PV": B}.get) == expected).all()
    moments = [holds({"PT-1.PV": a, "PT-2.PV": b}.get) for a, b in zip(A, B, strict=True)]
    assert moments == expected.tolist()


WORDS = [*VALUES, *"(),+-*/<='é1", "!=", "and", "or", "not", "abs", "min", "true", "MAN", "0.5"]


@given(st.lists(st.sampled_from(WORDS), max_size=7))
def test_any_jumble_is_refused_or_gives_true_or_false(words):
    with suppress(Refused):
        assert Condition(" ".join(words), POINTS).holds(VALUES.__getitem__) in (True, False)
