import pytest

from scenarios.exercise import Exercise
from scenarios.play import play_response
from simulator.errors import BadFile, Refused
from tests.scenarios.samples import entries, played, source


def fired(body, *actions):
    return {entry.subject: entry.time for entry in entries(played(body, *actions), "event")}


def test_events_fire_on_time_after_each_other_and_once():
    body = """
        [[event]]
        name = "third"
        after = "second"
        [[event]]
        name = "second"
        after = "first"
        delay = "15 s"
        [[event]]
        name = "first"
        at = "10 s"
    """
    assert fired(body) == {"first": 10, "second": 25, "third": 25}


def test_a_condition_must_last_without_a_break():
    body = '[[event]]\nname = "low"\nwhen = "K-100.SP < 39000"\nfor = "10 s"\n'
    assert fired(body, (5, 38_000), (10, 40_000), (20, 38_000)) == {"low": 31}


def test_only_an_accepted_action_of_the_trainee_triggers_an_event():
    body = """
        [[event]]
        name = "touched"
        on = "FIC-111"
        [[event]]
        at = 1
        do = [{ write = "FIC-111.MODE", value = "AUTO" }]
    """
    assert fired(body, (5, "FIC-111.OP", 10), (20, "FIC-111.SP", 7000)) == {"touched": 21}


def test_events_ramp_break_mend_speak_and_end():
    record = played("""
        [[event]]
        at = 10
        do = [
            { ramp = "K-100.SP", to = 30000, over = "20 s" },
            { fault = "fail-low", device = "FI-100" },
            { from = "Gas plant", message = "Hello" },
        ]
        [[event]]
        at = 20
        do = [{ clear = "fail-low", device = "FI-100" }]
        [[event]]
        at = 40
        do = [{ end = "That will do." }]
    """)
    assert record.series("K-100.SP")[[10, 20, 30, 40]].tolist() == [4e4, 3.5e4, 3e4, 3e4]
    assert record.series("FI-100.BAD").nonzero()[0].tolist() == list(range(11, 21))
    assert [(e.subject, e.text) for e in entries(record, "message")] == [("Gas plant", "Hello")]
    assert (record.header.ending, record.times[-1]) == ("scenario", 40)


def test_the_setup_is_over_before_the_clock_starts():
    record = played('[[setup]]\ndo = [{ write = "K-100.SP", value = 36000 }]\nrun_for = "5 min"\n')
    assert record.series("FI-100.TRUE")[0] == pytest.approx(36_000)
    assert not entries(record, "write")


def test_a_setup_that_the_plant_refuses_names_its_line():
    with pytest.raises(BadFile, match=r"line 6: FIC-111\.OP can be set only in MAN"):
        played('[[setup]]\ndo = [{ write = "FIC-111.OP", value = 5 }]\n')


def test_a_response_reacts_to_what_is_seen_and_heard():
    body = """
        [[event]]
        name = "call"
        at = 10
        do = [{ message = "Turn down." }]
        [[response.reference.step]]
        heard = "call"
        delay = 5
        do = [{ write = "K-100.SP", value = 20000 }]
        [[response.reference.step]]
        when = "K-100.SP < 30000"
        delay = 4
        do = [{ write = "FIC-111.MODE", value = "AUTO" }]
    """
    writes = entries(play_response(source(body), 0, "reference"), "write")
    assert [(entry.time, entry.by_operator) for entry in writes] == [(15, True), (19, True)]
    assert not entries(play_response(source(body), 0, "none"), "write")


@pytest.mark.parametrize(
    ("point", "reason"), [("ALARMS.DISABLE", "Only the instructor"), ("PT-100.TRUE", "no point")]
)
def test_a_trainee_has_an_operators_rights(point, reason):
    exercise = Exercise(source(), 0)
    with pytest.raises(Refused, match=reason):
        exercise.write(point, "PIC-100.LO")
    assert exercise.plant.board.journal[-1].kind == "refused"


def test_finishing_early_records_the_same_plant_as_sitting_idle():
    exercise = Exercise(source(), 0)
    exercise.advance(7.3)
    exercise.hand_over()
    assert (exercise.record("station").trends == played().trends).all()
    with pytest.raises(Refused, match="is over"):
        exercise.write("K-100.SP", 1)
