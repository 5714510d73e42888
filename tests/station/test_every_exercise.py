"""Every built-in exercise, from the station's desk to its PDF, on a seed that no proof plays."""

import pytest

from assessment.filing import assess
from scenarios import messages as m
from scenarios.exercise import Exercise
from scenarios.play import measured_against, play_steps
from tests.assessment.test_report import text_of
from tests.scenarios.test_library import EVERY_ONE
from tests.simulator.hmi.proofreading import text_faults
from tests.station.rig import Rig

SEED = 271_828


@pytest.mark.slow
@pytest.mark.parametrize("source", EVERY_ONE, ids=lambda source: source.id)
def test_the_reference_s_commands_pass_from_a_station(source):
    exercise = Exercise(source, SEED)
    reference = play_steps(source, SEED, exercise.scenario.responses["reference"].steps, "")
    rig = Rig(exercise)
    rig.click("tab Report")
    assert "Standing rules" in rig.run.opened.briefing
    assert text_faults(rig.ui.shapes, rig.page) == []

    for given in reference.header.commands:
        rig.host.run_to(given.scan)
        rig.send(m.REQUEST.validate_json(given.command.model_dump_json()))
    rig.send(m.Finish())
    run = assess(measured_against(exercise.record("station"), reference))
    assert (run.result.passed, rig.run.refusals) == (True, {})
    assert f"Passed: {run.result.score:g} of 100" in text_of(run.report)
