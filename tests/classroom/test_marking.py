import csv
import io
import zipfile
from datetime import datetime

import pytest
from pypdf import PdfReader

from assessment.class_results import by_rule
from assessment.observation import Observation, Override
from assessment.score import score
from scenarios import messages as m
from scenarios.competencies import Competency
from scenarios.record import read_record
from scenarios.result import Result, RuleResult, Status

NAME = "=1+1 <b>Ada</b> & ../x"
NOTE = "<script>alert(1)</script> <font size=90> {{ 7 * 7 }}"


def pdf_words(content):
    return " ".join(
        " ".join(p.extract_text() for p in PdfReader(io.BytesIO(content)).pages).split()
    )


def rule(status, title="", critical=False):
    return RuleResult.model_construct(title=title, why="", status=status, critical=critical)


def result(points, *rules):
    return Result.model_construct(score=points, pass_mark=70, passed=points >= 70, rules=rules)


@pytest.mark.parametrize(
    ("points", "weight", "ratings", "mark", "passed"),
    [
        (80, 30, [], 80, True),
        (80, 0, [1], 80, True),
        (80, 30, [1], 0.7 * 80 + 0.3 * 20, False),
        (60, 50, [3, 5], 0.5 * 60 + 0.5 * 85, True),
        (69.9, 30, [3], 69.9, False),
    ],
)
def test_the_mark_joins_score_and_ratings(points, weight, ratings, mark, passed):
    observation = Observation(weight, ratings=dict(zip(Competency, ratings, strict=False)))
    assert observation.final_mark(result(points))[:2] == (pytest.approx(mark), passed)


def test_only_an_override_makes_up_for_a_critical_rule():
    fatal, observation = result(90, rule(Status.VIOLATED, critical=True)), Observation()
    observation.ratings = dict.fromkeys(Competency, 5)
    assert observation.final_mark(fatal)[:2] == (69, False)
    observation.overrides.append(Override(75, "The mouse broke.", datetime.now()))
    assert observation.final_mark(fatal)[:2] == (75, True)
    observation.overrides.append(Override(None, "It had not.", datetime.now()))
    assert observation.final_mark(fatal)[:2] == (69, False)


def test_the_common_mistake_comes_first():
    met, missed, idle = Status.MET, Status.VIOLATED, Status.NOT_EXERCISED
    runs = {7: (met, missed), 8: (missed, missed), 9: (idle, met)}
    tallies = by_rule({k: result(0, rule(a, "A"), rule(b, "B")) for k, (a, b) in runs.items()})
    assert [(t.title, t.missed_by, t.exercised) for t in tallies] == [
        ("B", [7, 8], 3),
        ("A", [8], 2),
    ]


def test_an_exam_is_marked_released_and_downloaded_and_text_stays_text(lesson, tmp_path):
    browser = lesson.browser
    ada, bo = lesson.begun(NAME, "Bo", exam="on")
    own, exam = f"{ada.path}/trainees/{lesson.id_of(NAME)}", lesson.last_assignment()
    browser.do(f"{own}/notes", time=65, competency="diagnose", note=NOTE)
    browser.do(f"{own}/ratings", detect=5, act=3)
    assert "no score" in browser.refusal(f"{own}/override", mark=90, reason="Too early")
    pages = [lesson.path, f"{lesson.path}/settings", ada.path, f"{own}/observation", exam]
    ada.write("HV-154.OP", 90)
    pages += [f"{ada.path}/scene", f"/trainees/{lesson.id_of(NAME)}"]
    for path in pages:
        page = browser.load(path).text
        assert "&lt;" in page and "<b>Ada" not in page and "<script>alert" not in page, path

    lesson.control("finish")
    ada.next(m.Standing, lambda standing: "will release" in standing.notice)
    bo.next(m.Standing, lambda standing: "will release" in standing.notice)
    (tmp_path / "run.shiftlab").write_bytes(browser.load(f"{ada.path}/record").content)
    computed = score(read_record(tmp_path / "run.shiftlab")).score
    row = next(
        csv.DictReader(io.StringIO(browser.load(f"{exam}/marks").content.decode("utf-8-sig")))
    )
    assert (row["name"], float(row["score"])) == (f"'{NAME}", computed)
    assert float(row["mark"]) == pytest.approx(0.7 * computed + 0.3 * 85, abs=0.1)

    assert browser.refusal(f"{own}/override", mark=88, reason=" ") == "The reason is missing."
    assert "0 to 100" in browser.refusal(f"{own}/override", mark=101, reason="Kind")
    browser.do(f"{own}/override", mark=77, reason="The screen <i>froze</i>.")
    browser.do(f"{own}/override", mark=88, reason="Second thoughts.")
    assert "set to 77: The screen <i>froze</i>." in browser.words(f"{own}/observation")
    assert "1 of 2 passed" in browser.words(exam)

    assert not any('"type":"scored"' in text for text in ada.heard)
    browser.do(f"{exam}/release")
    words = pdf_words(ada.next(m.Scored).report)
    assert all(text in words for text in (NAME, NOTE, "The screen <i>froze</i>.", "88"))
    assert "alert" not in pdf_words(bo.next(m.Scored).report)

    with zipfile.ZipFile(io.BytesIO(browser.load(f"{lesson.path}/reports").content)) as archive:
        names = archive.namelist()
        assert len(names) == 4 and not set("".join(names)) & set("/\\<>=")
        assert sum(NOTE in pdf_words(archive.read(n)) for n in names if n.endswith("pdf")) == 1


def test_a_finished_run_is_replayed_at_any_moment(lesson):
    (ada,) = lesson.begun("Ada")
    ada.next(m.Frame, lambda frame: frame.time >= 2)
    ada.write("HV-154.OP", 63)
    moment = ada.journal[-1].time
    ada.send(m.Finish())
    ada.next(m.Scored)
    before, later = (lesson.browser.words(f"{ada.path}/scene?time={t}") for t in (1, moment + 60))
    assert "HV-154 100 %" in before and "Ada" not in before
    assert "HV-154 63 %" in later and "Ada HV-154.OP" in later
    assert "<svg" in lesson.browser.load(f"{ada.path}/scene?page=trends&pens=PT-100.TRUE").text
