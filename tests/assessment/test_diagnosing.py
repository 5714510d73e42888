"""Reports, noticing and cues. The outlet plugs at 100 s, and its alarm comes at `ALARM`."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from assessment.score import running_score, score
from assessment.what_if import what_if
from instructor.backtrack import Backtrack
from scenarios.exercise import Exercise
from scenarios.play import complete_record
from scenarios.record import read_record
from scenarios.reports import FINDINGS, MOST_REPORTS, Report, checked_report
from scenarios.result import lasting_competencies
from simulator.errors import BadFile, Refused
from tests.assessment.tank import ALARM, HEAD, NOTICE, PLUG, REPORT, report, watched
from tests.assessment.tank import installed as installed
from tests.assessment.test_rules import rule
from tests.scenarios.samples import HEAD_2, played, source

RIGHT = "LV-1 blocked"
SECOND = """
[[event]]
name = "second"
at = 300
report = true
cue = "time >= 320"
do = [{ fault = "bias", device = "LT-1", severity = -0.5 }]
"""
SAFE = rule("never", condition='"false"', weight=99)


def diagnosis(*reports, body=PLUG):
    """The rule's credit, and whether it fails the run."""
    judged = watched(body + REPORT, *(report(*each) for each in reports)).rules[0]
    return judged.credit, judged.critical


def test_the_alarm_comes_when_the_tests_say():
    assert played(PLUG + REPORT, head=HEAD).entries("alarm")[0].time == ALARM


@pytest.mark.parametrize(
    ("reports", "credit", "fatal"),
    [
        ([(ALARM + 60, RIGHT)], 1, False),
        ([(101, RIGHT)], 1, False),
        ([(160, "lic-1: Blocked")], 1, False),
        ([(ALARM + 110, RIGHT)], 0.5, False),
        ([(ALARM + 160, RIGHT)], 0, True),
        ([], 0, True),
        ([(160, "LV-1 leaking")], 0.5, False),
        ([(160, "LV-1 leaking"), (170, RIGHT)], 0.5, False),
        ([(160, "LIC-1 leaking")], 0, True),
        ([(160, "LIC-1 leaking"), (170, RIGHT)], 0.5, False),
        ([(160, "LV-1 handover")], 0, True),
        ([(160, "P-1 weak")], 0, True),
        ([(160, "P-1 weak"), (165, "P-1 high"), (170, RIGHT)], 0.5, False),
        ([(160, RIGHT), (170, "P-1 weak")], 0.5, False),
        ([(160, RIGHT), (170, "P-1 weak"), (180, "FAN-1 weak")], 0, True),
        ([(50, RIGHT)], 0, True),
        ([(50, RIGHT), (160, RIGHT)], 0.5, False),
        ([(160, RIGHT), (400, "nothing")], 1, False),
        ([(160, RIGHT), (590, "SD-1 stopped"), (590, "P-1 stopped")], 1, False),
    ],
)
def test_a_report(reports, credit, fatal):
    assert diagnosis(*reports) == (approx(credit), fatal)


def test_no_weight_of_other_rules_makes_up_for_a_missing_diagnosis():
    result = watched(
        PLUG + REPORT + SAFE, (160, "RADIO.REPAIR", "LV-1"), (300, "ALARMS.ACK", "ALL")
    )
    assert (result.points, result.score, result.passed) == (99, 69, False)


@pytest.mark.parametrize(
    ("reports", "credit", "fatal"),
    [
        ([(300, "nothing")], 1, False),
        ([(299, "nothing")], 0, True),
        ([], 0, True),
        ([(100, RIGHT), (300, "nothing")], 0.5, False),
    ],
)
def test_a_run_with_no_fault_needs_the_all_clear_in_its_second_half(reports, credit, fatal):
    assert diagnosis(*reports, body="") == (credit, fatal)


@pytest.mark.parametrize(
    ("reports", "credit", "fatal"),
    [
        ([(160, RIGHT), (380, "LT-1 low")], 1, False),
        ([(160, RIGHT), (380, "LT-1 high")], 0.75, False),
        ([(160, RIGHT), (310, "nothing"), (380, "LT-1 low")], 1, False),
        ([(160, RIGHT), (330, "nothing"), (380, "LT-1 low")], 0.5, False),
        ([(160, RIGHT)], 0, True),
        ([(160, "LIC-1 blocked")], 0, True),
        ([(160, "LIC-1 blocked"), (330, "LIC-1 blocked")], 0, True),
    ],
)
def test_a_second_fault_must_be_reported_too(reports, credit, fatal):
    assert diagnosis(*reports, body=PLUG + SECOND) == (credit, fatal)


def test_a_true_report_of_a_fault_that_was_not_asked_for_is_no_mistake():
    worn = '[[setup]]\ndo = [{ fault = "worn", device = "FAN-1" }]\n'
    assert diagnosis((20, "FAN-1 weak"), (160, RIGHT), body=worn + PLUG) == (1, False)


def test_an_author_may_accept_another_report():
    body = PLUG + 'accept = ["FI-1 high"]\n'
    assert diagnosis((160, "FI-1 high"), body=body) == (1, False)


@pytest.mark.parametrize(
    ("actions", "credit"),
    [
        ([(ALARM + 60, "ALARMS.ACK", "ALL")], 1),
        ([(ALARM + 110, "ALARMS.ACK", "LIC-1.HI")], 0.5),
        ([(ALARM + 110, "RADIO.CHECK", "P-1")], 0.5),
        ([(ALARM + 110, "P-1.RUN", "STOP")], 0.5),
        ([report(110, RIGHT)], 1),
        ([(110, "RADIO.CHECK", "P-1"), report(120, "P-1 weak")], 0),
        ([(time, "ALARMS.ACK", "ALL") for time in range(0, 600, 20)], 0),
        ([], 0),
    ],
)
def test_detecting_is_the_time_from_the_cue_to_noticing(actions, credit):
    judged = watched(PLUG + NOTICE + REPORT, *actions).rules[0]
    assert (judged.competency, judged.credit) == ("detect", approx(credit))


@pytest.mark.parametrize(
    ("keys", "shelve", "deadline"),
    [
        ("", False, ALARM + 30),
        ('cue = "LIC-1.PV > 52.05"\n', False, 122 + 30),
        ("", True, 100 + 30),
        ('cue = "LIC-1.PV < 0"\n', False, 600),
    ],
)
def test_a_deadline_counts_from_the_cue(keys, shelve, deadline):
    reach = rule("reach", after='"plug"', condition='"false"', by=30)
    actions = [(5, "ALARMS.SHELVE", "LIC-1.HI")] if shelve else []
    assert watched(PLUG + keys + reach + REPORT, *actions).rules[0].time_s == deadline


def test_a_diagnosis_is_undecided_until_it_is_overdue():
    exercise = Exercise(source(PLUG + REPORT, HEAD), 0)
    exercise.advance(ALARM + 160)
    assert running_score(exercise.record("")).score is None
    exercise.advance(1)
    assert running_score(exercise.record("")).fatal == ["Report"]


def rewound(body, head, question, first, second):
    """Answer at 160 s, go back to 155 s, and answer again."""
    exercise = Exercise(source(body, head), 0)
    backtrack = Backtrack(exercise)
    exercise.advance(160)
    exercise.answer(question, first)
    backtrack.rewind(155, exercise.trainee)
    if second:
        exercise.answer(question, second)
    exercise.advance(5)
    backtrack.rewind(158, exercise.trainee)
    exercise.run_to_end()
    return complete_record(exercise, "station")


@pytest.mark.parametrize(
    ("first", "second", "credit"),
    [("P-1 weak", RIGHT, 0.5), ("LV-1 weak", RIGHT, 0.5), (RIGHT, None, 1), (RIGHT, RIGHT, 1)],
)
def test_a_rewind_does_not_erase_a_report(first, second, credit, tmp_path):
    record = rewound(PLUG + REPORT, HEAD, "report", first, second)
    (tmp_path / "run").write_bytes(record.to_bytes())
    assert score(read_record(tmp_path / "run")).rules[0].credit == credit
    assert sum("before a rewind" in entry.text for entry in record.header.journal) == 1


@pytest.mark.parametrize(
    ("first", "second", "credit"), [("B", "A", 0), ("A", "B", 1), ("A", None, 1)]
)
def test_a_rewind_does_not_erase_an_answer_in_an_earlier_format(first, second, credit):
    body = '[[event]]\nname = "q"\nat = 0\ndo = [{ question = "Which?", choices = ["A", "B"] }]\n'
    body += rule("answer", question='"q"', correct='"A"')
    result = score(rewound(body, HEAD_2.replace("100 s", "200 s"), "q", first, second))
    assert result.rules[0].credit == credit


def test_a_rewound_or_hinted_run_brings_half_to_the_lasting_competencies():
    clean = watched(PLUG + REPORT, report(160, RIGHT))
    again = score(rewound(PLUG + REPORT, HEAD, "report", RIGHT, None))
    exercise = Exercise(
        source('[[hint]]\ntext = "Look."\n' + PLUG + REPORT, HEAD + "hint_cost = 0\n"), 0
    )
    exercise.take_hint()
    exercise.advance(160)
    exercise.answer("report", RIGHT)
    exercise.run_to_end()
    hinted = score(complete_record(exercise, "station"))
    runs = ([clean], [again], [hinted], [clean, hinted])
    assert [lasting_competencies(each)["diagnose"].percent for each in runs] == [100, 50, 50, 75]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("LV-2 blocked", "no device 'LV-2'. Did you mean LV-1?"),
        ("LV-1", "Say what is wrong with LV-1"),
        ("LV-1 blokked", "Did you mean blocked?"),
        ("", "no device ''"),
        ("nothing", "too early to say.*0:05:00"),
    ],
)
def test_a_report_that_is_refused_says_why_and_does_not_count(text, cause):
    exercise = Exercise(source(PLUG + REPORT, HEAD), 0)
    with pytest.raises(Refused, match=cause):
        exercise.answer("report", text)
    assert exercise.record("").answers("report") == []


def test_reports_are_bounded():
    exercise = Exercise(source("", HEAD), 0)
    for _ in range(MOST_REPORTS):
        exercise.answer("report", RIGHT)
    with pytest.raises(Refused, match="at most 30"):
        exercise.answer("report", RIGHT)


@given(
    st.sampled_from(["LV-1", "20-LV-102"]),
    st.sampled_from(list(FINDINGS)),
    st.sampled_from([" ", ": ", ", ", "\t", "\u00a0"]),
    st.sampled_from([str.upper, str.lower, str.title]),
    st.booleans(),
)
def test_a_report_reads_the_same_however_it_is_typed(device, finding, gap, case, in_words):
    typed = case(f" {device}{gap}{FINDINGS[finding] if in_words else finding}. ")
    read = checked_report(typed, ["LV-1", "20-LV-102"])
    assert read == (device, finding) == Report.of(read.text)


@given(st.text())
def test_any_other_text_is_read_or_refused(text):
    try:
        assert checked_report(text, ["LV-1"]).finding in (*FINDINGS, "nothing")
    except Refused as refusal:
        assert len(str(refusal)) < 400


@pytest.mark.parametrize(
    ("body", "head", "cause"),
    [
        (PLUG, HEAD, 'needs a rule with kind = "report"'),
        (PLUG + REPORT, HEAD.replace("format = 3", "format = 2"), "needs format = 3"),
        (PLUG + 'cue = "LT-1.TRUE > 55"\n' + REPORT, HEAD, "An operator cannot see LT-1.TRUE"),
        (PLUG.replace('name = "plug"\n', "") + REPORT, HEAD, "needs a name, and a fault"),
        (PLUG + 'accept = ["LV-1 broken"]\n' + REPORT, HEAD, "no symptom 'broken'"),
        (PLUG + REPORT + 'after = "plug"\n', HEAD, "covers every event"),
        (
            '[[event]]\nname = "report"\nat = 1\ndo = [{ question = "What?" }]\n' + REPORT,
            HEAD,
            "Give it another name",
        ),
    ],
)
def test_a_mistake_is_named(body, head, cause):
    with pytest.raises(BadFile, match=cause):
        source(body, head)


def test_a_run_that_is_stopped_before_its_diagnosis_cannot_pass_on_its_other_rules():
    exercise = Exercise(
        source(PLUG + REPORT + rule("never", condition='"false"', until=50, weight=9), HEAD), 0
    )
    exercise.advance(160)
    exercise.stop("The bell.")
    assert score(complete_record(exercise, "exam")).verdict_text() == "Not scored"


def test_in_format_3_a_diagnosis_by_question_must_be_made_too():
    asked = '[[event]]\nname = "q"\nat = 0\ndo = [{ question = "Which valve, by its number?" }]\n'
    asked += rule("diagnosis", question='"q"', correct=1, after='"plug"', within=60)
    body = PLUG.replace("report = true\n", "") + asked + SAFE
    assert watched(body).fatal == ["T"]
    assert watched(body, (ALARM + 60, "ANSWER.q", 1)).rules[0].credit == 1


def test_the_what_if_runs_keep_a_report_that_was_made_before_a_rewind():
    exercise = Exercise(source(PLUG + REPORT, HEAD), 0)
    backtrack = Backtrack(exercise)
    exercise.advance(160)
    exercise.answer("report", RIGHT)
    backtrack.rewind(155, exercise.trainee)
    exercise.write("LIC-1.SP", 51)
    exercise.run_to_end()
    (effect,) = what_if(complete_record(exercise, "station")).effects
    assert effect.verdict == "No effect"
