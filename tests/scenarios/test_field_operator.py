import pytest

from scenarios.exercise import Exercise
from scenarios.play import play_response
from simulator.errors import BadFile, Refused
from tests.scenarios.samples import entries, source

BROKEN = """
[[setup]]
do = [{ fault = "bias", device = "PI-113", severity = 1 }, { fault = "stuck", device = "FV-111" }]
"""
JOB = """
[[job]]
name = "turn-down"
request = "Turn the compressor down at its panel"
takes = "40 s"
do = [{ write = "K-100.SP", value = 30000 }]
"""


def said(exercise):
    return [(e.time, e.text) for e in exercise.plant.board.journal if e.kind == "message"][1::2]


def test_a_check_takes_the_walk_and_tells_the_truth_that_a_biased_transmitter_hides():
    exercise = Exercise(source("noise = false\n[field]\nwalk = 30\n" + BROKEN), 0)
    exercise.radio("check", "pi-113")
    with pytest.raises(Refused, match="still busy"):
        exercise.radio("check", "FV-111")
    exercise.advance(30)
    exercise.radio("check", "FV-111")
    exercise.advance(30)
    (first, gauge), (second, valve) = said(exercise)
    assert (first, second) == (30, 60)
    assert exercise.plant.read("PI-113.PV") > 220
    assert "The local gauge reads 180.8 bar" in gauge
    assert "the stem does not follow" in valve


@pytest.mark.parametrize(("key", "mended"), [("", None), ("repair = 50", 60)])
def test_a_repair_is_made_only_where_the_scenario_allows_it(key, mended):
    exercise = Exercise(source(f"[field]\nwalk = 10\n{key}\n" + BROKEN), 0)
    exercise.radio("repair", "FV-111")
    exercise.run_to_end()
    cleared = [(e.time, e.subject) for e in entries(exercise.record(""), "clear")]
    assert cleared == [(mended, "FV-111")] * bool(mended)


def test_a_response_can_ask_for_a_job():
    step = '[[response.reference.step]]\ndelay = 5\ndo = [{ radio = "job", subject = "turn-down" }]'
    record = play_response(source(JOB + step), 0, "reference")
    assert record.series("K-100.SP")[45:47].tolist() == [40_000, 30_000]


def test_a_hint_waits_for_its_event_and_is_given_once():
    body = '[[event]]\nname = "late"\nat = 20\n[[hint]]\nafter = "late"\ntext = "Look up."\n'
    exercise = Exercise(source(body), 0)
    for wait, given in ((19, False), (1, True), (1, False)):
        exercise.advance(wait)
        if given:
            exercise.take_hint()
        else:
            with pytest.raises(Refused, match="no further hint"):
                exercise.take_hint()
    assert [e.text for e in exercise.plant.board.journal if e.kind == "hint"] == ["Look up."]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ('[[hint]]\nafter = "never"\ntext = "x"', "no event 'never'"),
        (JOB + JOB, "Two jobs"),
        (JOB.replace("K-100.SP", "K-10.SP"), "Did you mean K-100.SP"),
        ('[[response.reference.step]]\ndo = [{ radio = "check", subject = "FV-11" }]', "no device"),
    ],
)
def test_a_mistake_is_found_on_loading(body, cause):
    with pytest.raises(BadFile, match=cause):
        source(body)
