import pytest

from instructor.practice import practice_server
from tests.assessment.test_report import text_of
from tests.classroom.test_own_scenarios import MINE
from tests.simulator.hmi.proofreading import text_faults
from tests.station.trainee import at_station


@pytest.fixture
def failed(home):
    """A trainee who has failed a scenario from their own folder."""
    (home / "scenarios").mkdir(parents=True)
    (home / "scenarios" / "mine.toml").write_text(MINE.replace("Größe <i>", "A first one"))
    with practice_server() as address, at_station(address) as trainee:
        trainee.begin("gas-lift", "A first one")
        trainee.search("HV-134")
        trainee.enter("HV-134.OP", "0")
        trainee.confirm("Finish")
        trainee.wait_to_read("Not passed")
        yield trainee


def test_the_what_if_part_follows_and_the_run_is_tried_again_from_just_before(failed, home):
    trainee = failed
    trainee.click("tab What if")
    trainee.wait_to_read("Closing HV-134 at")
    scored = trainee.station.session.scored
    for report in (*home.glob("reports/*.pdf"), *home.glob("runs/*/report.pdf")):
        assert "Closing HV-134" in text_of(report.read_bytes())
    for large_text in (True, False):
        trainee.station.preferences.large_text = large_text
        for tab in ("Rules", "What if", "Trends", "Competencies", "Debrief"):
            trainee.click(f"tab {tab}", f"tab {tab}")
            assert text_faults(trainee.station.ui.shapes, trainee.station.ui.screen) == [], tab

    trainee.click("retry")
    trainee.wait_to_read("Frozen at")
    assert trainee.view.time == scored.what_if.retry_from
    trainee.wait_for_value("HV-134.OP", "0.0")
    trainee.search("K-100")
    trainee.enter("K-100.SP", "30000")
    trainee.confirm("Finish")
    trainee.wait_to_read("Passed")
    trainee.click("tab Competencies")
    # Nothing in the first run, and half of the second, which was taken up after its debrief.
    trainee.wait_to_read("Act 100 % All your runs 25 %")
