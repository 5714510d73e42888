import pytest

from courses.catalogue import own_folder
from instructor.practice import practice_server
from scenarios import course_messages as cm
from station.course.study import Study
from tests.assessment.test_report import text_of
from tests.courses.sample import QUIZ, THEORY, copied, sample
from tests.station.learner import Learner
from tests.station.trainee import at_station

TITLE = sample().course.title


def turn_down(trainee):
    trainee.click("Start")
    trainee.wait(lambda: trainee.station.desk and trainee.run.started)
    trainee.search("K-100")
    trainee.enter("K-100.SP", "30000")
    trainee.wait_for_value("K-100.SP", "30000")
    trainee.confirm("Finish")


def first_module(learner):
    trainee = learner.trainee
    learner.proofread()
    trainee.click("Continue")
    trainee.wait_to_read("Pause")
    trainee.click_at(trainee.place_in("moment", 0.05))
    trainee.wait_to_read("40000")
    trainee.click_at(trainee.place_in("moment", 0.99))
    trainee.wait_to_read("BAD")
    learner.leaf_through()
    trainee.click("Done")
    learner.wait_for("read", "done")

    trainee.click("Continue", "Open the plant")
    trainee.wait(lambda: trainee.run and trainee.run.has_values)
    if trainee.run.in_class:
        trainee.click("Start")
    trainee.wait_to_read("2. Watch the pipe.")
    trainee.confirm("Finish")
    learner.wait_for("try", "done")

    trainee.click("Continue")
    learner.leaf_through(QUIZ)
    trainee.click("Hand in")
    trainee.wait_to_read("Passed: 100 of 100")
    trainee.wait_to_read("The cascade does.")
    learner.leaf_through()
    trainee.click("Done")
    learner.wait_for("quiz", "done")


def theory(learner):
    learner.click("item theory")
    learner.leaf_through(THEORY)
    learner.trainee.confirm("Hand in")
    learner.trainee.wait_to_read("Passed: 75 of 100")
    assert "Hidden reasoning" not in learner.trainee.words()


def report_and_opinion(learner):
    learner.click("item report", "Done")
    learner.wait_for("report", "done", "waiting")
    learner.click("item opinion")
    learner.leaf_through([["Agree"], ["Rather disagree"], ["More <script>labs"]])
    learner.click("Hand in")
    learner.wait_for("opinion", "done")


def certificate(learner):
    learner.click("certificate")
    learner.trainee.wait_to_read("Open certificate")
    return text_of(learner.study.documents["certificate"].read_bytes())


def test_an_item_opens_though_a_newer_outline_has_come_since_it_was_drawn():
    sent = []
    study = Study("sample", "Ada", sent.append)
    drawn = cm.ItemStanding.model_construct(id="quiz", kind="quiz", state="open")
    modules = [
        cm.ModuleStanding.model_construct(items=items)
        for items in ([], [drawn.model_copy(update={"state": "done"})])
    ]
    study.outline = cm.Outline.model_construct(modules=modules)
    study.open(drawn)
    assert study.module == 1 and sent[-1] == cm.Study(course="sample", trainee="Ada", item="quiz")


def test_every_built_in_course_s_summary_can_be_read_whole(trainee):
    trainee.click("Courses")
    (learner := Learner(trainee)).proofread()
    assert "Oil and gas 1" in trainee.words() and learner.faults == []


@pytest.fixture
def own_course():
    copied(own_folder())


def test_alone_from_the_first_lesson_to_the_certificate_over_two_launches(own_course):
    with practice_server() as address, at_station(address) as trainee:
        trainee.click("Courses", TITLE)
        trainee.wait_to_read("Type your name first")
        trainee.enter("name", "Łukasz")
        (learner := Learner(trainee)).open_course(TITLE)
        trainee.click("module 2")
        assert not trainee.place_of("item theory") and not trainee.place_of("solutions")
        first_module(learner)
        assert learner.faults == []

    with practice_server() as address, at_station(address) as trainee:
        trainee.station.preferences.large_text = True
        (learner := Learner(trainee)).open_course(TITLE)
        theory(learner)
        trainee.station.preferences.large_text = False
        trainee.click("item practice")
        trainee.wait_to_read("Start the exam")
        turn_down(trainee)
        trainee.click("Back to course")
        learner.wait_for("practice", "done")
        assert not trainee.place_of("certificate")
        report_and_opinion(learner)
        words = certificate(learner)
        assert "Łukasz" in words and "90.6 of 100" in words  # (30 × 75 + 50 × 100) / 80
        assert learner.faults == []
