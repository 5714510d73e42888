"""A class that follows a course."""

import io
import zipfile
from contextlib import closing, suppress

import pytest
from playwright.sync_api import expect

from instructor.classroom.achievements import achievements
from instructor.storage.database import Database
from scenarios import course_messages as cm
from scenarios import messages as m
from tests.assessment.test_report import text_of
from tests.classroom.rig import PASSWORD
from tests.classroom.test_console import CHROMIUM_NEEDED, page, press  # noqa: F401
from tests.classroom.test_survival import sql
from tests.courses.sample import THEORY, copied
from tests.station import test_course as steps
from tests.station.learner import Learner
from tests.station.trainee import at_station

OF = {"course": "sample"}


@pytest.fixture
def course(lesson):
    """The path of its page, for a class that has been given it."""
    with suppress(FileExistsError):
        copied(lesson.server.folder / "courses")
    return lesson.browser.do(f"{lesson.path}/courses", **OF)["go"]


def open_exams(lesson, course):
    lesson.browser.do(f"{course}/gates", **{"module last": "open"})


def standing(seat, item, course="sample"):
    seat.send(cm.Study(course=course))
    return next(i for module in seat.next(cm.Outline).modules for i in module.items if i.id == item)


@CHROMIUM_NEEDED
@pytest.mark.slow
def test_from_the_console_and_a_real_station_to_the_certificate(lesson, course, page):  # noqa: F811
    lesson.browser.do(f"{course}/drop")
    page.goto(lesson.server.console)
    page.get_by_label("Password").fill(PASSWORD)
    press(page, "Sign in")
    page.wait_for_url("**/classes/*")
    page.goto(f"{lesson.server.console}{lesson.path[1:]}/courses")
    with at_station(lesson.server.address) as ada:
        ada.join(lesson.code, "Ada")
        page.locator("button[value=sample]").click()
        (learner := Learner(ada)).open_course(steps.TITLE)
        steps.first_module(learner)
        expect(page.locator("td .pip.done")).to_have_count(3)
        ada.click("module 2")
        ada.wait_to_read("The instructor opens this module")
        page.get_by_label("Assessment").select_option("open")
        steps.theory(learner)
        ada.click("item practice")
        steps.turn_down(ada)
        ada.wait_to_read("Your exam is handed in")
        steps.report_and_opinion(learner)
        expect(page.locator(".opinions tr").nth(1)).to_contain_text("It was <b>useful</b>.")
        expect(page.locator(".opinions td.time")).to_have_text(["100 %", "0 %"])
        expect(page.locator(".note")).to_have_text("More <script>labs")

        page.get_by_role("link", name="Ada").click()
        expect(page.locator("#quiz")).to_contain_text("It is <b>long</b>.")
        page.locator("#report [name=mark]").fill("80")
        page.locator("#report button").click()
        ada.wait_to_read("Passed: 80")
        assert not ada.place_of("certificate")
        lesson.browser.do(f"{lesson.last_assignment()}/release")
        ada.click("Back to course")
        words = steps.certificate(learner)
    assert "88.5 of 100" in words and "Tuesday" in words  # 22.5 + 50 + 16
    with zipfile.ZipFile(
        io.BytesIO(lesson.browser.load(f"{course}/certificates").content)
    ) as packed:
        assert [text_of(packed.read(name)) for name in packed.namelist()] == [words]
    with closing(Database(lesson.server.folder)) as database:
        done = achievements(database, int(lesson.path.rpartition("/")[2]))
    marks = {each.activity.key: each.mark for each in done}
    assert (marks["course/sample"], marks["course/sample/report"]) == (88.5, 80)
    assert marks["course/sample/read"] is None and "course/sample/opinion" not in marks
    assert "has runs" in lesson.browser.refusal(f"/trainees/{lesson.id_of('Ada')}/remove")


def test_a_trainee_gets_only_what_has_been_given_opened_and_released(lesson, course):
    ada = lesson.join("Ada")
    assert "does not follow" in ada.refusal(cm.Study(course="gas-lift"))
    assert "does not follow" in ada.refusal(cm.Study(course="../sample"))
    for kind in (cm.Study, cm.Take, cm.HandIn):
        assert "The instructor opens" in ada.refusal(kind(**OF, item="theory"))
    assert "done on the plant" in ada.refusal(cm.HandIn(**OF, item="practise"))
    assert "No certificate" in ada.refusal(cm.Fetch(**OF, document="certificate"))
    solutions = cm.Fetch(**OF, document="solutions")
    assert "has released them" in ada.refusal(solutions)

    open_exams(lesson, course)
    ada.send(cm.Study(**OF, item="theory"), cm.HandIn(**OF, item="theory", answers=THEORY))
    assert ada.next(cm.Marked).feedback == []
    assert not any(secret in "".join(ada.heard) for secret in ("Hidden", "secret", "turn-down"))

    lesson.browser.do(f"{course}/solutions", released="yes")
    ada.send(solutions)
    assert "Hidden reasoning" in text_of(ada.next(cm.Document).pdf)
    lesson.browser.do(f"{course}/solutions")
    assert "has released them" in ada.refusal(solutions)


def test_an_exam_is_sat_once_unless_the_instructor_gives_another_try(lesson, course):
    open_exams(lesson, course)
    ada, bo = lesson.join("Ada"), lesson.join("Bo")
    assert "two ways" in ada.refusal(cm.HandIn(**OF, item="theory", answers=[["36,000"], []]))
    ada.send(cm.HandIn(**OF, item="theory", answers=[[], ["True"]], trainee="Bo"))
    assert ada.next(cm.Marked).words.startswith("Not passed: 25 ")
    assert standing(bo, "theory").state == "open"
    again = cm.HandIn(**OF, item="theory", answers=THEORY)
    assert "another try" in ada.refusal(again)
    own = f"/trainees/{lesson.id_of('Ada')}/courses/sample/mark"
    lesson.browser.do(own, item="theory", again="yes")
    ada.send(again)
    assert ada.next(cm.Marked).words.startswith("Passed: 75 ")
    assert "reason is missing" in lesson.browser.refusal(own, item="theory", mark=90)


def test_an_exercise_from_the_wall_counts_but_practice_is_no_exam(lesson, course):
    (ada,) = lesson.begun("Ada", exercise="course:sample/practise")
    ada.write("K-100.SP", 30_000)
    ada.send(m.Finish())
    ada.next(m.Scored)
    assert (standing(ada, "practise").mark, standing(ada, "practice").state) == (100, "open")


def test_an_opinion_is_given_once_and_kept_without_a_name(lesson, course):
    open_exams(lesson, course)
    ada = lesson.join("Ada")
    assert "do not fit" in ada.refusal(cm.HandIn(**OF, item="opinion", answers=[["Yes"], [], []]))
    ada.send(opinion := cm.HandIn(**OF, item="opinion", answers=[["Agree"], [], ["Too early"]]))
    ada.next(cm.Marked)
    assert "have answered" in ada.refusal(opinion)
    assert sql(lesson.server, "SELECT 1 FROM attempts WHERE content LIKE '%Too early%'") == []
    assert "begun a course" in lesson.browser.refusal(f"/trainees/{lesson.id_of('Ada')}/remove")
    assert "Too early" in lesson.browser.words(course)
