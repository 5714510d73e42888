"""Runs last 100 s. A value written at t shows from t + 1. Verdicts are worked out by hand."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from assessment.score import score
from scenarios.exercise import Exercise
from scenarios.play import complete_record
from scenarios.record import read_record
from scenarios.result import competencies
from simulator.hmi.floods import flooded_seconds
from simulator.journal import Entry
from tests.assessment.test_rules import IS_LOW, IS_MANUAL, LOW, NORMAL, automatic, manual, rule
from tests.scenarios.samples import HEAD, HEAD_2, played, source

CURED = '"K-100.SP > 45000"'


def scored(body, *actions):
    return score(played(body, *actions, head=HEAD_2))


def judged(body, *actions):
    return scored(body, *actions).rules[0]


@pytest.mark.parametrize(
    ("keys", "actions", "status", "credit"),
    [
        # The trigger shows at 11 s, so the deadline is 21 s.
        ({}, [manual(20)], "met", 1),
        ({}, [manual(21)], "violated", 0),
        ({}, [manual(12), automatic(21)], "violated", 0),
        ({}, [manual(12), automatic(14), manual(20)], "met", 1),
        ({}, [manual(12), (30, NORMAL), automatic(30)], "met", 1),
        ({}, [manual(12), automatic(29), (30, NORMAL)], "violated", 0),
        ({"hold": 30}, [manual(12), (13, NORMAL), automatic(21)], "violated", 0),
        ({"hold": 30}, [manual(12), (13, NORMAL), automatic(50)], "violated", 0),
        ({"hold": 30}, [manual(12), (13, NORMAL), automatic(51)], "met", 1),
        ({"hold": 500}, [manual(12)], "met", 1),
        ({"unless": CURED}, [(20, 50_000)], "not exercised", 0),
        ({"unless": CURED}, [(21, 50_000)], "violated", 0),
        ({"unless": CURED, "hold": 60}, [manual(12), (30, 50_000), automatic(31)], "met", 1),
        # Two triggers, at 11 s and 16 s. A response that shows at 25 s is in time for the second.
        ({}, [(12, NORMAL), (15, LOW), manual(24)], "violated", 0.5),
        ({"partial": 20}, [manual(25)], "violated", 0.75),
        ({"partial": 20}, [manual(40)], "violated", 0),
        ({"partial": 20}, [], "violated", 0),
    ],
)
def test_each_trigger_makes_an_obligation(keys, actions, status, credit):
    body = rule("respond", trigger=IS_LOW, condition=IS_MANUAL, within=10, **keys)
    result = judged(body, (10, LOW), *actions)
    assert (result.status, result.credit) == (status, credit)


def test_an_undone_response_is_told_with_its_moments():
    body = rule("respond", trigger=IS_LOW, condition=IS_MANUAL, within=10)
    result = judged(body, (10, LOW), manual(12), automatic(21))
    assert result.time_s == 21 and result.evidence.endswith("it was undone at 0:00:22.")
    assert judged(body, (90, LOW)).status == "not exercised"
    assert judged(body, (89, LOW)).status == "violated"


@pytest.mark.parametrize(
    ("body", "actions", "credit"),
    [
        (
            rule("within", point='"K-100.SP"', low=35_000, partial=40),
            [(10, LOW), (20, NORMAL)],
            0.75,
        ),
        (rule("never", condition=IS_LOW, grace=5, partial=10), [(10, LOW), (20, NORMAL)], 0.5),
        (rule("never", condition=IS_LOW, grace=5, partial=5), [(10, LOW), (20, NORMAL)], 0),
        (rule("reach", condition=IS_LOW, by=50, partial=40), [(59, LOW)], 0.75),
        (rule("reach", condition=IS_LOW, by=90, partial=40), [], 0),
    ],
)
def test_credit_fades_beyond_the_limit(body, actions, credit):
    result = judged(body, *actions)
    assert (result.status, result.credit) == ("violated", credit)


def test_partial_credit_does_not_excuse_a_critical_rule():
    result = scored(
        rule("never", condition=IS_LOW, partial=100, critical="true"), (10, LOW), (11, NORMAL)
    )
    assert (result.points, result.score, result.passed) == (99, 69, False)


WHAT_FAILED = """
[[event]]
name = "q"
at = 5
do = [{ question = "What failed?", choices = ["Meter", "Valve"] }]
[[event]]
name = "fault"
at = 30
""" + rule("diagnosis", question='"q"', correct='"Meter"', after='"fault"', within=20, partial=40)


@pytest.mark.parametrize(
    ("answers", "credit", "evidence"),
    [
        ([(50, "meter")], 1, "after 20 s, which is right"),
        ([(60, "Meter")], 0.75, "right, but 20 s were allowed"),
        ([(29, "Meter")], 0, "before anything failed"),
        ([(31, "Valve"), (32, "Meter")], 0, "The answer is “Meter”"),
        ([], 0, "Not answered"),
    ],
)
def test_a_diagnosis_is_marked_with_the_time_since_the_fault(answers, credit, evidence):
    result = judged(WHAT_FAILED, *((time, "ANSWER.q", answer) for time, answer in answers))
    assert result.credit == credit and evidence in result.evidence


# The alarms come at 11 s and 41 s, and the reference acknowledges each after 5 s.
ALARMS = """
[[event]]
at = 10
do = [{ fault = "fail-low", device = "FI-112" }]
[[event]]
at = 40
do = [{ fault = "fail-low", device = "FI-122" }]
[[response.reference.step]]
when = "ALARMS.UNACKNOWLEDGED > 0"
delay = 5
repeat = true
do = [{ write = "ALARMS.ACK", value = "ALL" }]
""" + rule("alarms", allowance=10)
TRIP_FIVE_WELLS = "".join(
    f'[[event]]\nwhen = {IS_LOW}\ndo = [{{ fault = "fail-low", device = "{tag}" }}]\n'
    for well in "12345"
    for tag in (f"PI-1{well}3", f"PI-1{well}5")
)


def acknowledge(*times):
    return [(time, "ALARMS.ACK", "ALL") for time in times]


@pytest.mark.parametrize(
    ("actions", "credit"),
    [
        (acknowledge(26, 56), 1),
        (acknowledge(27, 56), 0.5),
        (acknowledge(45), 0.5),
        ([], 0),
        ([(12, "ALARMS.SHELVE", "FI-112.FAILED"), *acknowledge(42)], 1),
        ([(5, "ALARMS.SHELVE", "PIC-100.LO"), *acknowledge(12, 42)], 0.5),
        ([(50, LOW), *acknowledge(12, 42, 55, 65)], 0.5),
    ],
)
def test_alarms_are_judged_against_the_reference_run(actions, credit):
    assert judged(TRIP_FIVE_WELLS + ALARMS, *sorted(actions, key=lambda a: a[0])).credit == credit


def test_the_alarm_figures():
    result = scored(ALARMS, *acknowledge(31))
    assert result.alarm_table()[:4] == [
        ("Alarms", "2", "2"),
        ("Never acknowledged", "1", "0"),
        ("Mean wait", "20 s", "5 s"),
        ("Longest wait", "20 s", "5 s"),
    ]
    assert judged(rule("alarms")).status == "not exercised"


def test_a_flood_lasts_from_the_eleventh_alarm_until_fewer_than_five_are_recent():
    """One every 10 s from 0. The seventh, at 60 s, leaves four when it is ten minutes old."""
    journal = [Entry(10 * n, "alarm", "A", "unacknowledged", "") for n in range(11)]
    assert [flooded_seconds(journal, end) for end in (2000, 300)] == [560, 200]
    assert flooded_seconds(journal[1:], 2000) == 0


@pytest.mark.parametrize(
    ("head", "points"), [(HEAD, 100), (HEAD_2, 94), (f"hint_cost = 60\n{HEAD_2}", 0)]
)
def test_hints_cost_points_from_format_2_on(head, points):
    exercise = Exercise(source('[[hint]]\ntext = "A"\n[[hint]]\ntext = "B"\n', head), 0)
    exercise.take_hint()
    exercise.take_hint()
    exercise.hand_over()
    result = score(complete_record(exercise, "station"))
    assert (result.score, result.passed) == (points, points >= 70)
    assert [each.title for each in result.advice] == ["Work without hints"] * (points < 100)


def titled(title, *args, **keys):
    return rule(*args, **keys).replace('"T"', f'"{title}"')


FIVE_RULES = (
    titled("A", "never", condition=IS_LOW, weight=10, critical="true", competency='"Detect"')
    + titled("B", "never", condition=IS_LOW, weight=40, partial=400)
    + titled("C", "reach", condition=IS_MANUAL, by=50, weight=20)
    + titled(
        "D",
        "order",
        steps=f'[{{title="1", condition={IS_MANUAL}}}, {{title="2", condition={IS_LOW}}}]',
        weight=30,
    )
    + titled("E", "alarms")
)


def test_the_three_things_to_do_better_are_the_critical_and_then_the_dearest():
    assert [each.title for each in scored(FIVE_RULES, (0, LOW)).advice] == ["A", "D", "C"]


def test_competencies_add_up_over_runs():
    """B earns three quarters of 40 in the first run. B and C earn all 60 in the second.

    A claims to be about detecting, but it judges an outcome.
    """
    shares = competencies([scored(FIVE_RULES, (0, LOW)), scored(FIVE_RULES, manual(1))])
    assert {name: (share.earned, share.worth) for name, share in shares.items()} == {
        "act": (approx(100), approx(140)),
        "follow procedure": (0, approx(60)),
    }


EVERY_KIND = (
    WHAT_FAILED
    + ALARMS
    + FIVE_RULES
    + rule("within", point='"FI-100.TRUE"', low=39_000, partial=30)
    + rule("total", point='"FI-100.TRUE"', at_least=0.95, at_most=1.05)
    + rule(
        "respond", trigger=IS_LOW, condition=IS_MANUAL, within=9, hold=7, partial=9, unless=CURED
    )
)
COMMANDS = st.sampled_from(
    [("K-100.SP", value) for value in (LOW, NORMAL, 50_000)]
    + [("FIC-111.MODE", "MAN"), ("FIC-111.MODE", "AUTO"), ("ALARMS.ACK", "ALL")]
    + [("ANSWER.q", "Meter"), ("ALARMS.SHELVE", "PIC-100.LO"), ("PSD-200.TRIP", "TRIP")]
)


@settings(max_examples=30)
@given(st.lists(st.tuples(st.integers(0, 100), COMMANDS), max_size=12))
def test_any_run_scores_from_0_to_100_and_the_same_once_stored(tmp_path, commands):
    record = played(
        EVERY_KIND,
        *((time, *command) for time, command in sorted(commands, key=lambda c: c[0])),
        head=HEAD_2,
    )
    result = score(record)
    assert 0 <= result.score <= 100 and all(0 <= each.credit <= 1 for each in result.rules)
    assert all((each.credit == 1) == (each.status == "met") for each in result.rules)
    (tmp_path / "run.shiftlab").write_bytes(record.to_bytes())
    assert score(read_record(tmp_path / "run.shiftlab")) == result
