"""The built-in courses. `shiftlab check` validates them, and CI runs that."""

from pathlib import Path

import pytest

from courses.catalogue import course_by_id, library_folders
from courses.pages import questions_of
from instructor.seat import Seat
from simulator.times import HOUR
from tests.station.direct_link import DirectLink
from tests.station.learner import Learner
from tests.station.test_course import certificate
from tests.station.trainee import at_station

IDS = [path.name for path in library_folders()]


def test_there_are_eight_and_the_manual_lists_them():
    page = (Path(__file__).parents[2] / "docs" / "courses.md").read_text(encoding="utf-8")
    assert len(IDS) == 8 and all(f"|`{name}`|" in page for name in IDS)


@pytest.mark.parametrize("name", IDS)
def test_each_briefs_simulates_debriefs_assesses_and_asks_for_an_opinion(name):
    course = course_by_id(name).course
    kinds = {item.kind for item in course.items()}
    assert kinds == {"lesson", "lab", "exercise", "task", "quiz", "questionnaire"}
    assert any(item.exam for item in course.items()) and course.summary


@pytest.mark.parametrize("level", "123")
def test_an_oil_and_gas_level_is_four_days_that_end_in_three_scenarios_and_an_observation(level):
    days = course_by_id(f"oil-and-gas-{level}").course.modules
    assert len(days) == 4 and all(3 * HOUR <= day.seconds <= 7 * HOUR for day in days)
    marked = sorted(item.kind for item in days[-1].items if item.points)
    assert marked == ["exercise"] * 3 + ["quiz", "task"]


def test_the_university_module_takes_seven_to_ten_hours_and_has_six_statements():
    course = course_by_id("process-dynamics").course
    assert 7 * HOUR <= course.seconds <= 10 * HOUR
    assert [len(item.statements) for item in course.items() if item.statements] == [6]


def typed(question):
    answer = question.right_answer()
    return [f"{float(answer[0]):.5f}"] if question.kind == "number" else answer


def go_through(learner, folder):
    trainee, due = learner.trainee, learner.study.next_item
    item = folder.course.item(due.id)
    trainee.click("Continue")
    if item.kind != "exercise":
        right = [typed(question) for question in questions_of(folder, item)]
        learner.leaf_through(right or [["Agree"]] * len(item.statements) + [[]])
    if item.kind == "exercise":
        trainee.click("Start")
        trainee.wait(lambda: trainee.run.started)
        trainee.station.session.link.work_as_the_reference()
        trainee.click("Back to course")
    elif item.kind == "lab":
        trainee.click("Open the plant")
        trainee.confirm("Finish")
    elif item.kind in ("quiz", "questionnaire"):
        (trainee.confirm if item.exam else trainee.click)("Hand in")
    trainee.wait(lambda: not learner.study.waiting)
    if learner.study.marked:
        learner.leaf_through()
    if learner.study.reading:
        trainee.click("Done")
    learner.wait_for(item.id, "done", "failed")
    assert learner.state(item.id) == "done", item.id
    learner.proofread()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["gas-lift", "hydropower"])
def test_a_trainee_goes_from_the_first_lesson_to_the_certificate(name, monkeypatch):
    monkeypatch.setattr("station.app.Link", DirectLink)
    monkeypatch.setattr(Seat, "_debrief", lambda *_: [])  # the what-if runs are tested elsewhere
    folder = course_by_id(name)
    with at_station("") as trainee:
        trainee.enter("name", "Ada")
        (learner := Learner(trainee)).open_course(folder.course.title)
        while learner.study.next_item:
            go_through(learner, folder)
        assert folder.course.title in certificate(learner)
    assert learner.faults == []
