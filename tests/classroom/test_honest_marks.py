"""What the console's pages and exports say of runs that must not look like a pass, or like a 0."""

import csv
import io
import shutil

from scenarios import messages as m
from tests.assessment.test_rules import IS_LOW, rule
from tests.classroom.test_courses import standing
from tests.classroom.test_marking import pdf_words
from tests.classroom.test_own_scenarios import upload
from tests.courses.sample import SAMPLE, copied
from tests.scenarios.samples import HEAD_2, text_of

HEAD = HEAD_2.replace("100 s", "1 h")
RULES = rule("never", condition='"false"', weight=95)
RULES += rule("never", condition=IS_LOW, weight=5, critical="true")


def table(lesson, path):
    return list(csv.DictReader(io.StringIO(lesson.browser.load(path).content.decode("utf-8-sig"))))


def test_a_critical_failure_exports_no_pass_and_a_false_start_no_number(lesson):
    browser = lesson.browser
    browser.do(**upload("honest.toml", text_of(RULES, HEAD).encode()))
    ada, bo = lesson.begun("Ada", "Bo", exercise="honest")
    ada.write("K-100.SP", 30_000)
    ada.send(m.Finish())
    assert ada.next(m.Scored).result.points == 95
    lesson.control("stop")
    assert bo.next(m.Scored).result.verdict_text() == "Not scored"

    page = lesson.last_assignment()
    browser.wait_to_read(page, "– – Not scored")
    assert "0 of 1 passed. Marks run from 69 to 69" in browser.words(page)
    lesson.wall_says("Not scored")
    own = f"{bo.path}/trainees/{lesson.id_of('Bo')}"
    assert "Final mark: Not scored" in browser.words(f"{own}/observation")
    assert "Not scored" in pdf_words(browser.load(f"{own}/report").content)

    marks = [(r["score"], r["mark"], r["passed"]) for r in table(lesson, f"{page}/marks")]
    assert marks == [("69.0", "69.0", "no"), ("", "", "")]
    assert [row["Sample"] for row in table(lesson, f"{lesson.path}/grades.csv")] == ["69", ""]
    (statement,) = browser.load(f"{lesson.path}/xapi").json()
    assert (statement["result"]["score"]["raw"], statement["result"]["success"]) == (69, False)


def test_an_exam_that_was_sat_on_its_former_scenario_still_counts(lesson, tmp_path):
    old = (SAMPLE / "turn-down.toml").read_text(encoding="utf-8")
    moved = ("exam = true\npoints = 50", 'exam = true\npoints = 50\nformerly = "former"')
    shutil.copytree(copied(tmp_path, course=moved), lesson.server.folder / "courses" / "moved")
    lesson.browser.do(f"{lesson.path}/courses", course="moved")
    for name, text, mark in (
        ("Ada", old, 100),
        ("Bo", old.replace("format = 2", "format = 3"), None),
    ):
        lesson.browser.do(**upload("former.toml", text.encode()))
        seat = lesson.join(name)
        lesson.assign("former", exam="on", trainee=lesson.id_of(name))
        seat.next(m.Opened)
        seat.send(m.Begin())
        seat.next(m.Frame, lambda frame: frame.begun)
        seat.write("K-100.SP", 30_000)
        seat.send(m.Finish())
        lesson.browser.wait_to_read(page := lesson.last_assignment(), "1 of 1 passed")
        lesson.browser.do(f"{page}/release")
        assert standing(seat, "practice", "moved").mark == mark
