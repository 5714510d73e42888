"""Expected figures come from arithmetic on the knob, or from runs made apart from the analysis."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import shiftlab
from assessment.filing import with_what_if
from assessment.score import score
from assessment.what_if import MOST_DEEDS, last_true, what_if
from scenarios.commands import Inject
from scenarios.exercise import Exercise
from scenarios.play import complete_record
from scenarios.record import read_record
from simulator.journal import INSTRUCTOR
from tests.assessment.test_report import text_of
from tests.assessment.test_rules import IS_LOW, LOW, rule
from tests.scenarios.samples import HEAD_2, played, source

LONG = HEAD_2.replace("100 s", "20 min") + 'noise = false\ntrends = ["K-100.SP"]\n'
TURN_DOWN = (
    rule("reach", condition=IS_LOW, by=600, critical="true")
    + """
[[response.reference.step]]
delay = 40
do = [{ write = "K-100.SP", value = 30000 }]
"""
)


def test_what_an_action_cost_is_what_the_plant_gives_without_it():
    def tonnes(close):
        plant, rates = shiftlab.open_plant("gas-lift", noise=False), []
        for second in range(1201):
            rates.append(plant.read("FI-200.TRUE"))
            if close and second == 300:
                plant.write("HV-134.OP", 0)
            plant.advance(1)
        return np.trapezoid(rates) / 1000

    (effect,) = what_if(played("", (300, "HV-134.OP", 0), head=LONG)).effects
    assert (
        effect.words
        == f"Closing HV-134 at 0:05:00 cost {tonnes(False) - tonnes(True):.0f} t of oil."
    )
    assert effect.verdict == "Hurt"


def test_each_action_is_left_out_with_the_commands_that_belong_to_it():
    actions = [
        (100, LOW),
        (200, "FIC-111.MODE", "MAN"),
        (210, "FIC-111.OP", 0),
        (220, "ALARMS.ACK", "ALL"),
        (1199, "PIC-100.SP", 201),
    ]
    helped, hurt, idle = what_if(played(TURN_DOWN, *actions, head=LONG)).effects
    assert helped.verdict == "Helped" and helped.words.startswith(
        "Lowering K-100's set point to 30000"
    )
    assert helped.words.endswith(
        "kept the rule “T”. Without it the score would have been 0, against 100, "
        "and the run would have failed."
    )
    assert hurt.words.startswith(
        "Putting FIC-111 in MAN and lowering its output to 0.0 % at 0:03:20 cost"
    )
    assert idle.verdict == "No effect"


def test_a_failed_run_has_its_last_moment_and_its_trends_beside_the_others():
    """The reference takes 40 s, and its write shows a second later: 600 − 41 = 559 s."""
    record = played(TURN_DOWN, (700, 34_000), head=LONG)
    run = with_what_if(record, score(record))
    rescue, (overlay,) = run.what_if.rescue, run.what_if.overlays
    assert 559 - 600 / 6 / 2**5 - 1 <= rescue.time <= 559
    assert rescue.retry_from == rescue.time - 15
    ends = {name: curve.values[-1] for name, curve in overlay.curves.items()}
    assert ends == {"This run": 34_000, "Reference": 30_000, "Doing nothing": 40_000}
    report = " ".join(text_of(run.report).split())
    assert all(words in report for words in run.what_if.sentences())


def test_the_instructor_s_faults_and_stop_are_in_every_rerun():
    exercise = Exercise(source(TURN_DOWN, LONG.replace('"K-100.SP"', '"FI-100.PV"')), 0)
    exercise.advance(100)
    exercise.obey(Inject(fault="trip", device="K-100"), INSTRUCTOR)
    exercise.write("HV-134.OP", 50)
    exercise.advance(200)
    exercise.stop("Lunch.")
    found = what_if(complete_record(exercise, "station"))
    assert [round(curve.values[-1]) for curve in found.overlays[0].curves.values()][1:] == [0, 0]
    assert len(found.effects) == 1


def test_the_reruns_are_bounded_however_much_was_done():
    devices = [f"HV-1{well}4.OP" for well in "12345"] + [f"FIC-1{well}1.TI" for well in "12345"]
    devices += ["PIC-100.TI", "ALARMS.SHELF_TIME"]
    actions = [(10 * n, devices[n % 12], 1 + n % 7) for n in range(110)]
    actions += [(1150, "PSD-100.TRIP", "TRIP"), (1160, "PSD-200.TRIP", "TRIP")]
    found = what_if(played(TURN_DOWN, *actions, head=LONG))
    assert len(found.effects) == MOST_DEEDS and "1 later action was not tried" in found.note
    assert int(re.match(r"From (\d+) runs", found.note)[1]) <= 26


def test_a_record_from_another_plant_model_gets_no_analysis():
    record = played(TURN_DOWN, (100, LOW), head=LONG)
    trends = record.trends.copy()
    trends[600:, record.columns["FI-200.TRUE"]] *= 1.01
    found = what_if(replace(record, trends=trends))
    assert "plant model has changed" in found.note and found.sentences() == [found.note]
    assert not found.overlays


def test_a_version_1_record_is_analysed_from_its_journal():
    found = what_if(read_record(Path(__file__).parents[1] / "stored" / "1" / "record.shiftlab"))
    assert found.comparison.startswith("This run scores 60.") and found.effects


@given(st.integers(0, 5000), st.integers(0, 5000))
def test_the_search_brackets_the_last_moment(end, last):
    if last >= max(end, 1):
        last = max(end - 1, 0)
    held, lost = last_true(lambda moment: moment <= last, end)
    assert held <= last < lost and lost - held <= end / 6 / 2**5 + 2


@pytest.mark.parametrize(("windows", "found"), [((), None), ((range(10), range(300, 350)), 349)])
def test_the_search_finds_a_later_chance_or_none(windows, found):
    bracket = last_true(lambda moment: any(moment in each for each in windows), 600)
    assert bracket is None if found is None else bracket[0] <= found < bracket[1]
