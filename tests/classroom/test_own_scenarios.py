"""An instructor's own scenarios, and the debrief of a run of one."""

import base64

import pytest

from scenarios import messages as m
from tests.assessment.test_proof import ALARM, REFERENCE, SOUND, WRONG
from tests.classroom.test_instructing import after
from tests.classroom.test_marking import pdf_words
from tests.scenarios.samples import HEAD_2

MINE = HEAD_2.replace("Sample", "Größe <i>") + ALARM + SOUND + WRONG + REFERENCE


def upload(name, content):
    return {"path": "/scenarios", "name": name, "content": base64.b64encode(content).decode()}


def test_an_upload_is_checked_and_a_bad_one_changes_nothing(lesson):
    browser, page = lesson.browser, f"{lesson.path}/scenarios"
    browser.do(
        **upload("../Checked one.toml.txt", MINE.replace("by = 50", "by = 9").encode("cp1252"))
    )
    browser.wait_to_read(page, "Größe <i> checked-one")
    browser.wait_to_read(page, "reference, slowly, seed 0: It should pass")
    browser.do(**upload("checked-one.toml", MINE.encode("utf-16")))
    browser.wait_to_read(page, "1 min 40 s Proven")

    for name, content, cause in [
        (
            "checked-one.toml",
            MINE.replace("K-100.SP <", "K-10.SP <").encode(),
            "checked-one.toml, line 12",
        ),
        ("checked-one.toml", b"#" * 270_000, "larger than 256 kB"),
        ("checked-one.toml", b"#" * 400_000, "at most 512 kB"),
        ("Gas-lift-dead-well.toml", MINE.encode(), "built-in scenario has this name"),
    ]:
        assert cause in browser.refusal(**upload(name, content))
    assert browser.load("/scenarios/file?scenario=checked-one").text == MINE

    browser.do(f"{lesson.path}/settings", title="Tuesday", own_choice="on")
    ada = lesson.join("Ada")
    assert "no scenario" in ada.refusal(m.Open(scenario="checked-one", trainee=""))
    assert "checked-one" not in "".join(ada.heard[:-1])


@pytest.mark.slow
def test_station_and_console_show_one_debrief_and_the_run_can_be_tried_again(lesson):
    browser = lesson.browser
    browser.do(**upload("debriefed.toml", MINE.encode()))
    (ada,) = lesson.begun("Ada", exercise="debriefed", held="on")
    ada.write("HV-134.OP", 0)
    lesson.control("finish")
    scored, first = ada.next(m.Scored), ada.path
    debriefed = scored if scored.what_if else ada.next(m.Debriefed)
    said = [*debriefed.what_if.sentences(), scored.result.advice[0].evidence]
    console, report = browser.words(f"{first}/debrief"), pdf_words(debriefed.report)
    assert len(said) == 5 and all(words in console and words in report for words in said)
    assert "0 of 1 passed" in pdf_words(
        browser.load(f"{lesson.last_assignment()}/class-report").content
    )

    browser.do(f"{first}/retry")
    ada.next(m.Opened)
    assert ada.next(m.Frame).time == debriefed.what_if.retry_from > 0
    assert ada.commands() == [("Ada", "HV-134.OP", 0)]
    ada.write("K-100.SP", 30_000)
    ada.send(m.Finish())
    again = ada.next(m.Scored)
    assert again.result.passed and again.result.seed == scored.result.seed
    # The second run was taken up after its debrief, so it brings half of its 100.
    assert (again.all_runs["act"].percent, again.all_runs["act"].runs) == (25, 2)
    assert "Act 25 % 2" in browser.words(f"/trainees/{lesson.id_of('Ada')}")
    assert "no moment" in browser.refusal(f"{ada.path}/retry")


@pytest.mark.slow
def test_a_crew_with_long_names_can_be_taken_back_to_where_its_retry_began(lesson):
    names = [f"{seat} operator of the night shift" for seat in ("First", "Second", "Third")]
    lesson.browser.do(**upload("crewed.toml", MINE.encode()))
    first, *_ = lesson.begun(*names, exercise="crewed", crew=3, held="on")
    lesson.control("finish")
    scored = first.next(m.Scored)
    if not scored.what_if:
        first.next(m.Debriefed)
    lesson.browser.do(f"{first.path}/retry")
    first.next(m.Opened)
    first.write("K-100.SP", 30_000)
    assert len(first.commands()) == 1

    after(first, lesson, "restore", name=f"{', '.join(names)}, to try again")
    assert first.commands() == []


def test_free_play_in_class_becomes_a_draft(lesson):
    (ada,) = lesson.begun("Ada", exercise="free:gas-lift:normal")
    lesson.control("set", point="HV-134.OP", value=50)
    ada.next(m.Frame, lambda frame: frame.time > 0)
    assert "has ended" in lesson.browser.refusal(f"{ada.path}/draft")
    lesson.control("stop")
    lesson.wall_says("Finished")
    lesson.browser.do(f"{ada.path}/draft")
    assert (
        'write = "HV-134.OP"' in lesson.browser.load("/scenarios/file?scenario=gas-lift-draft").text
    )
