"""Runs last 100 s. A value written at t shows from t + 1. Verdicts are worked out by hand."""

import re

import pytest
from pytest import approx

from assessment.score import score
from scenarios.exercise import Exercise
from scenarios.play import complete_record
from tests.scenarios.samples import played, source

LOW, NORMAL = 30_000, 40_000
IS_LOW, IS_MANUAL = '"K-100.SP < 35000"', '"FIC-111.MODE == MAN"'


def manual(time):
    return time, "FIC-111.MODE", "MAN"


def automatic(time):
    return time, "FIC-111.MODE", "AUTO"


def rule(kind, **keys):
    lines = [f"{key.rstrip('_')} = {value}" for key, value in keys.items()]
    return "\n".join(["[[rule]]", f'kind = "{kind}"', 'title = "T"', *lines, ""])


def judged(body, *actions):
    return score(played(body, *actions)).rules[0]


@pytest.mark.parametrize(
    ("keys", "actions", "status", "moment"),
    [
        ({}, [], "met", None),
        ({}, [(10, 35_000)], "met", None),
        ({}, [(10, LOW), (11, NORMAL)], "violated", 11),
        ({"grace": 10}, [(10, LOW), (20, NORMAL)], "met", None),
        ({"grace": 10}, [(10, LOW), (16, NORMAL), (50, 50_000), (55, NORMAL)], "violated", 55),
        ({"from_": 21}, [(10, LOW), (20, NORMAL)], "met", None),
        ({"until": 50}, [(50, LOW)], "met", None),
        ({"until": 50}, [(49, LOW)], "violated", 50),
    ],
)
def test_staying_within_limits(keys, actions, status, moment):
    result = judged(rule("within", point='"K-100.SP"', low=35_000, high=45_000, **keys), *actions)
    assert (result.status, result.time_s) == (status, moment)


def test_the_evidence_gives_when_how_long_and_how_far():
    body = rule("within", point='"K-100.SP"', low=35_000)
    assert judged(body, (10, 34_000), (15, LOW), (30, NORMAL)).evidence == (
        "K-100.SP went below 35000 Sm³/h, first at 0:00:11, for 20 s in all. "
        "At worst it was 30000 Sm³/h, at 0:00:16."
    )


@pytest.mark.parametrize(("grace", "status"), [(0, "violated"), (4, "violated"), (5, "met")])
def test_never_letting_something_happen(grace, status):
    body = rule("never", condition=IS_LOW, grace=grace)
    assert judged(body, (10, LOW), (15, NORMAL)).status == status


@pytest.mark.parametrize(
    ("keys", "actions", "status", "evidence"),
    [
        ({}, [(49, LOW)], "met", "Reached at 0:00:50"),
        ({}, [(50, LOW)], "violated", "Not there at the deadline"),
        ({}, [(10, LOW), (20, NORMAL)], "violated", "Not there at the deadline"),
        ({}, [(10, LOW), (80, NORMAL)], "violated", "lost at 0:01:21"),
        ({"hold": 30}, [(10, LOW), (80, NORMAL)], "met", "held to 0:01:20"),
        ({"grace": 5}, [(10, LOW), (60, NORMAL), (65, LOW)], "met", "but for 5 s"),
        ({"hold": 3, "grace": 60}, [], "violated", "Not there"),
    ],
)
def test_reaching_by_a_deadline_and_holding(keys, actions, status, evidence):
    result = judged(rule("reach", condition=IS_LOW, by=50, **keys), *actions)
    assert result.status == status
    assert evidence in result.evidence


@pytest.mark.parametrize(
    ("actions", "evidence"),
    [
        ([manual(10), (20, LOW)], "A at 0:00:11; B at 0:00:21."),
        ([(10, LOW), manual(20)], "Out of order"),
        ([(10, LOW), (15, NORMAL), manual(20), (30, LOW)], "Out of order"),
        ([manual(10)], "Never done: B."),
    ],
)
def test_doing_things_in_order(actions, evidence):
    steps = f'[{{ title = "A", condition = {IS_MANUAL} }}, {{ title = "B", condition = {IS_LOW} }}]'
    result = judged(rule("order", steps=steps), *actions)
    assert result.evidence.startswith(evidence)
    assert result.credit == evidence.startswith("A at")


@pytest.mark.parametrize(
    ("keys", "actions", "status", "credit"),
    [
        ({}, [], "not exercised", 0),
        ({}, [(10, LOW), manual(20)], "met", 1),
        ({}, [(10, LOW), manual(21)], "violated", 0),
        ({}, [(10, LOW), manual(12), automatic(15), (15, NORMAL), (50, LOW)], "violated", 0.5),
        ({}, [(95, LOW)], "not exercised", 0),
        ({"hold": 5}, [(10, LOW), manual(12), automatic(14)], "violated", 0),
        ({"until": 12}, [(10, LOW), manual(18)], "met", 1),
        ({"until": 12}, [(10, LOW)], "violated", 0),
        ({"until": 12}, [(20, LOW)], "not exercised", 0),
        ({"unless": '"K-100.SP > 35000"'}, [(10, LOW), (15, NORMAL)], "not exercised", 0),
    ],
)
def test_responding_in_time(keys, actions, status, credit):
    result = judged(
        rule("respond", trigger=IS_LOW, condition=IS_MANUAL, within=10, **keys), *actions
    )
    assert (result.status, result.credit) == (status, credit)


@pytest.mark.parametrize(
    ("value", "credit"), [(50_000, 1), (37_000, 1), (34_000, 0.5075), (20_000, 0)]
)
def test_a_total_is_measured_against_the_reference_run(value, credit):
    """By the trapezoid rule, 34,000 from 1 s on is 85.075 % of 40,000 throughout."""
    result = judged(rule("total", point='"K-100.SP"', at_least=0.9), (0, value))
    assert result.credit == approx(credit)
    assert "the reference run's 1111.1 Sm³" in result.evidence


ASKED = '[[event]]\nname = "q"\nat = 10\ndo = [{ question = "How much?", unit = "bar" }]\n'


@pytest.mark.parametrize(
    ("actions", "credit"),
    [
        ([(15, "ANSWER.q", "199,5")], 1),
        ([(15, "ANSWER.q", "lots"), (16, "ANSWER.q", 201)], 1),
        ([(15, "ANSWER.q", 190), (16, "ANSWER.q", 200)], 0),
        ([(31, "ANSWER.q", 200)], 0),
        ([(5, "ANSWER.q", 200)], 0),
    ],
)
def test_the_first_answer_that_can_be_understood_counts(actions, credit):
    body = ASKED + rule("answer", question='"q"', correct=200, tolerance=1, within=20)
    assert judged(body, *actions).credit == credit


def test_times_count_from_the_rules_event():
    event = f'[[event]]\nname = "e"\nwhen = {IS_MANUAL}\n'
    body = event + rule("reach", condition=IS_LOW, by=10, after='"e"')
    assert judged(body, manual(60), (70, LOW)).status == "met"
    assert judged(body, manual(60), (71, LOW)).status == "violated"
    assert judged(body).status == "not exercised"


@pytest.mark.parametrize(
    ("weight", "critical", "points", "passed"),
    [(7, "false", 70, True), (6.999, "false", 69.9, False), (97, "true", 69, False)],
)
def test_the_score_weighs_exercised_rules_and_a_critical_one_fails_the_run(
    weight, critical, points, passed
):
    body = rule("never", condition='"false"', weight=weight)
    body += rule("never", condition='"true"', weight=3, critical=critical)
    body += rule("respond", trigger='"false"', condition='"true"', within=1, weight=50)
    result = score(played(body))
    assert (result.score, result.passed) == (points, passed)


def test_a_failed_simulation_neither_passes_nor_fails_the_trainee():
    body = rule("never", condition=IS_LOW) + rule("reach", condition=IS_LOW, by=90, critical="true")
    exercise = Exercise(source(body), 0)
    exercise.advance(20)
    exercise.plant.board["PIPE.gas"] = -1e3
    exercise.run_to_end()
    result = score(complete_record(exercise, "station"))
    assert (result.score, result.passed, result.complete, result.duration_s) == (
        None,
        False,
        False,
        20,
    )
    assert "PIPE.gas" in exercise.plant.board.journal[-1].text


def stopped(body, time):
    exercise = Exercise(source(body), 0)
    exercise.advance(time)
    exercise.stop("Enough")
    return score(complete_record(exercise, "exam"))


@pytest.mark.parametrize("time", [5, 60, 99])
def test_a_stopped_run_earns_nothing_for_what_has_not_gone_wrong_yet(time):
    result = stopped(rule("never", condition=IS_LOW), time)
    assert (result.score, result.passed, result.verdict_text()) == (None, False, "Not scored")


@pytest.mark.parametrize(("within", "status"), [(10, "violated"), (95, "not exercised")])
def test_a_stop_does_not_erase_an_answer_that_was_overdue(within, status):
    body = '[[event]]\nname = "q"\nat = 0\ndo = [{ question = "How much?" }]\n'
    body += rule("answer", question='"q"', correct=1, tolerance=1, within=within)
    assert stopped(body, 90).rules[0].status == status


@pytest.mark.parametrize(
    ("condition", "named"),
    [
        ("K-100.RUNNING and (K-100.SP < 1 or K-100.SP < 2) AND PIC-100.SP > 1", ["K-100.SP"]),
        ("K-100.RUNNING and K-100.SP < 1 or time < 0", ["K-100.RUNNING", "K-100.SP"]),
    ],
)
def test_the_evidence_reads_out_only_the_clauses_that_failed(condition, named):
    evidence = judged(rule("reach", condition=f'"{condition}"', by=50)).evidence
    assert re.findall(r"(\S+) was", evidence) == named
