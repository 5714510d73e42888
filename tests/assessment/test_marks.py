"""A run's number, wherever it is shown or exported. The expected ones are worked out by hand."""

import io
import json
from datetime import datetime

import pytest
from pypdf import PdfReader

from assessment.class_report import Entrant, class_report_pdf
from assessment.class_results import summary
from assessment.filing import assess, file_run
from assessment.observation import Observation, Override
from assessment.report import report_pdf
from assessment.score import score
from courses.catalogue import course_by_id
from courses.progress import Attempt, Progress
from instructor.conversation import scored
from scenarios import messages as m
from scenarios.competencies import Competency
from scenarios.exercise import Exercise
from scenarios.play import complete_record
from scenarios.result import Result
from shiftlab.records import headline
from tests.assessment.test_report import text_of
from tests.assessment.test_rules import IS_LOW, LOW, rule
from tests.scenarios.samples import played, source


def weighed(kept, missed, critical="false"):
    body = rule("never", condition='"false"', weight=kept)
    return played(body + rule("never", condition='"true"', weight=missed, critical=critical))


def stopped(body, *writes, at=60):
    exercise = Exercise(source(body), 0)
    for value in writes:
        exercise.write("K-100.SP", value)
    exercise.advance(at)
    exercise.stop("The bell.")
    return complete_record(exercise, "exam")


UNDECIDED = rule("never", condition=IS_LOW)


@pytest.mark.parametrize(
    ("record", "words"),
    [
        (lambda: weighed(83, 17), "Passed: 83 of 100"),
        (lambda: weighed(41, 59), "Not passed: 41 of 100"),
        (lambda: weighed(83, 17, "true"), "Not passed: 69 of 100"),
        (lambda: weighed(41, 59, "true"), "Not passed: 41 of 100"),
    ],
)
def test_the_report_s_headline_and_its_rows_give_the_mark(record, words):
    run = assess(record())
    text, kept = text_of(run.report), run.record.scenario.rules[0].weight
    assert words in text and text.count(" of 100 ") == 1
    assert f"{kept:g} of {kept:g} act" in text and f"0 of {100 - kept:g} act" in text
    assert f"Act {kept:g} %" in text


def test_the_headline_is_the_final_mark_and_the_computed_score_stands_beside_it():
    record, observation = weighed(80, 20), Observation(ratings={Competency.ACT: 2})
    text = text_of(report_pdf(record, score(record), observation))
    assert "Passed: 71 of 100" in text and "The computed score is 80." in text  # 56 + 15


def test_a_class_s_report_has_each_trainee_s_own_figures():
    results = [score(each) for each in (weighed(83, 17), weighed(41, 59), weighed(90, 10))]
    results.append(score(stopped(UNDECIDED)))
    entrants = [
        Entrant(f"Desk {n}", n, result, Observation().final_mark(result))
        for n, result in enumerate(results)
    ]
    text = text_of(class_report_pdf({"Class": "A"}, entrants))
    assert "2 of 3 passed Marks run from 41 to 90, with a median of 83." in text
    for row in ("Desk 0 83 83 Passed", "Desk 1 41 41 Not passed", "Desk 3 – – Not scored"):
        assert row in text
    assert "Not scored" in text_of(class_report_pdf({"Class": "A"}, entrants[3:]))


def test_a_run_with_nothing_decided_is_not_scored_in_any_place(tmp_path):
    run = assess(stopped(UNDECIDED))
    file_run(run, tmp_path)
    text = text_of(run.report)
    assert "Not scored" in text and "of 100" not in text and "No point was lost" not in text
    assert json.loads((tmp_path / "result.json").read_text())["score"] is None
    assert headline(run.result) == "Not scored."
    rated = Observation(ratings=dict.fromkeys(Competency, 5))
    assert rated.final_mark(run.result)[:2] == (None, False)
    assert summary([rated.final_mark(run.result)]) is None
    rated.overrides.append(Override(75, "Seen to be right.", datetime.now()))
    assert rated.final_mark(run.result)[:2] == (75, True)


def test_a_station_of_protocol_2_gets_a_number_and_ours_reads_it_as_none():
    sent = scored(assess(stopped(UNDECIDED))).model_dump_json()
    assert json.loads(sent)["result"]["score"] == 0
    assert m.REPLY.validate_json(sent).result.score is None


def test_a_course_shows_it_as_not_scored_and_counts_no_mark():
    folder = course_by_id("gas-lift")
    item = next(item for item in folder.course.items() if item.scenario and item.exam)
    void, sat = Attempt(item=item.id, passed=False), Attempt(item=item.id, mark=40, passed=False)
    progress = Progress(folder, "Desk 1", [void])
    assert (progress.standing(item).words, progress.state(item)) == ("Not scored", "open")
    assert progress.mark is None
    assert Progress(folder, "Desk 1", [void, sat]).standing(item).words == "Not passed: 40"


@pytest.mark.parametrize(
    ("decided", "unbroken", "writes", "outcome"),
    [
        (1, 1, [LOW], (100, True)),
        (1, 2, [LOW], (None, False)),
        (1, 9, [], (0, False)),
    ],
)
def test_a_stopped_run_passes_only_on_what_was_decided(decided, unbroken, writes, outcome):
    body = rule("reach", condition=IS_LOW, by=20, hold=10, weight=decided)
    result = score(stopped(body + rule("never", condition='"false"', weight=unbroken), *writes))
    assert (result.score, result.passed) == outcome


def test_a_rule_whose_stretch_is_over_is_decided_in_a_stopped_run():
    assert score(stopped(rule("never", condition=IS_LOW, until=50))).passed


def test_results_that_an_earlier_release_stored_are_corrected_as_they_are_read():
    def stored(record, **old):
        data = json.loads(score(record).model_dump_json(exclude={"scored", "standing", "points"}))
        return Result.model_validate(data | old)

    assert stored(weighed(83, 17, "true"), score=83).score == 69
    assert stored(stopped(UNDECIDED), score=0).verdict_text() == "Not scored"


def drawn_on_page_1(record):
    return PdfReader(io.BytesIO(assess(record).report)).pages[0].get_contents().operations


@pytest.mark.parametrize(("kept", "colour"), [(83, "#1E6B3C"), (41, "#B3261E")])
def test_the_verdict_s_stripe_is_green_for_a_pass_and_red_for_a_fail(kept, colour):
    strokes = [
        values for values, name in drawn_on_page_1(weighed(kept, 100 - kept)) if name == b"RG"
    ]
    assert [round(255 * part) for part in strokes[0]] == list(bytes.fromhex(colour[1:]))


def test_a_competency_s_bar_is_as_long_as_its_share():
    boxes = [values for values, name in drawn_on_page_1(weighed(83, 17)) if name == b"re"]
    track, bar = (float(width) for _, _, width, height in boxes if height == 7)
    assert bar / track == pytest.approx(0.83, abs=0.001)


def test_a_station_is_told_the_lasting_competencies_and_not_the_plain_sum():
    run = assess(weighed(80, 20))
    hinted = run.result.model_copy(update={"assisted": True})
    assert scored(run, [run.result, hinted]).all_runs[Competency.ACT].percent == 60
