import io

import pytest
from pypdf import PdfReader

from assessment.filing import assess
from assessment.report_parts import table
from scenarios.catalogue import built_in
from scenarios.play import play_response
from tests.scenarios.samples import played


def text_of(pdf):
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split()
    )


def test_the_report_says_who_what_and_why():
    run = assess(play_response(built_in("gas-lift-supply-loss"), 0, "none", "Trainee 7"))
    text = text_of(run.report)
    expected = ["Trainee 7", "Holding the pipe on a swing well", "Not passed", "(critical)"]
    expected += [rule.evidence for rule in run.result.rules]
    expected += ["Simulated time from the start", "Fault on K-100: supply-loss", "PIC-100.LO alarm"]
    assert [words for words in expected if words not in text] == []


@pytest.mark.parametrize(
    "words", ["Łukasz", "CO₂", "0.1 <A <0.9", "PV<SP then SP>PV", "李明", "<b>R&D</b> &amp;"]
)
def test_users_text_stays_text(words):
    body = f'debrief = "`{words}`"\n[[event]]\nat = 1\ndo = [{{ message = "said {words}" }}]\n'
    text = text_of(assess(played(body, trainee=words)).report)
    for context in ("Trainee", "said", "Debrief"):
        assert f"{context} {words}" in text


def test_a_very_long_timeline_is_cut_and_says_so():
    actions = [(i / 10, 40_000 - i % 2) for i in range(450)]
    assert "51 later entries are left out" in text_of(assess(played("", *actions)).report)


@pytest.mark.parametrize(("room", "pieces"), [(60, 0), (300, 2)])
def test_a_row_is_split_only_where_much_of_the_page_would_stand_empty(room, pieces):
    assert len(table(["Rule"], [["word " * 400]], [100], 2).split(100, room)) == pieces
