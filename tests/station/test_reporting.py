"""Format 3 at the real station: from the briefing's standing rules, by a report, to the PDF."""

from pathlib import Path

from scenarios.catalogue import load_scenario
from scenarios.exercise import Exercise
from tests.assessment.test_report import text_of
from tests.simulator.hmi.proofreading import text_faults
from tests.station.rig import Rig

WATCH = Path(__file__).parents[1] / "stored" / "4" / "scenario.toml"
KNOWN = """
format = 3
title = "A known fault"
plant = "gas-lift"
duration = "5 min"
briefing = "- Report what fails."
event = [{ name = "f", at = 0, report = true, do = [{ fault = "plugged", device = "FV-121" }] }]
rule = [{ kind = "report", title = "Report it", within = "5 min" }]
response = { reference = {} }
"""


def test_a_report_is_made_by_clicks_and_the_result_shows_the_standing_rules(home, request):
    (home / "scenarios").mkdir(parents=True)
    (home / "scenarios" / "known.toml").write_text(KNOWN)
    trainee = request.getfixturevalue("trainee")
    trainee.click("gas-lift", "A known fault")
    trainee.wait_to_read("Standing rules")
    trainee.click("Start")
    trainee.freeze()
    assert trainee.run.questions == []

    trainee.click("tab Report")
    trainee.confirm("Nothing to report")
    trainee.wait_to_read("It is too early to say")
    trainee.enter("report device", "fv121")
    trainee.click("symptom blocked")
    trainee.wait_to_read("FV-121 is blocked or restricted.")
    trainee.click("Report it")
    trainee.wait_to_read("Reported: FV-121")
    trainee.confirm("Finish")
    trainee.wait_to_read("Passed")
    trainee.click("tab Standing rules", "tab Standing rules")
    trainee.wait_to_read("Kept")
    assert text_faults(trainee.station.ui.shapes, trainee.station.ui.screen) == []
    assert "The plant's standing rules" in text_of(trainee.station.session.scored.report)


def test_what_a_station_is_sent_is_the_same_whatever_was_drawn():
    source = load_scenario(WATCH)
    assert len({source.draw(seed)["cause"] for seed in range(6)}) == 3
    rigs = [Rig(Exercise(source, seed)) for seed in range(6)]
    assert len({rig.run.opened.model_dump_json() for rig in rigs}) == 1
    opened = rigs[0].run.opened
    assert {"PIPE", "WELL-3", "FV-111", "PT-100"} <= set(opened.reportable)
    assert [question.name for question in rigs[0].feed.frame().questions] == ["report"]
