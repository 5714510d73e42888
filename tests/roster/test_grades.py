import io
import json
import uuid
from dataclasses import replace
from datetime import datetime

import openpyxl
import pytest

from instructor.classroom.achievements import Achievement, Activity
from instructor.roster.grade_columns import chosen_column, grade_columns
from instructor.roster.grades import best_marks, grades_csv, grades_xlsx
from instructor.roster.write_back import Target, usual_column, write_grades
from instructor.roster.xapi import xapi_file
from instructor.storage.register import Class, Trainee
from simulator.errors import ShiftlabError
from tests.roster.samples import BLACKBOARD_XLS, CANVAS, MOODLE, read, workbook

ASE = Trainee(1, 1, "Åse Ødegård", None, "Åse Ødegård", "00123", "00123", "aodegard", "a@x.edu")
KIM = Trainee(2, 1, "Kim Lee (00124)", None, "Kim Lee", "00124", "00124", "klee")
OTHER_KIM = Trainee(3, 1, "Kim Lee (00125)", None, "Kim Lee", "00125", "00125", "klee2")
GUEST = Trainee(4, 1, "=Guest", None)
TRAINEES = [ASE, KIM, OTHER_KIM, GUEST]
WELL, READING = Activity("exercise/well", "Well", "exercise"), Activity("c/1", "Intro", "lesson")
WHEN = datetime.fromisoformat("2026-09-01T10:00:00+02:00")
DONE = [
    Achievement("a", ASE, WELL, WHEN, 71.5, True, 900.0),
    Achievement("b", ASE, WELL, WHEN, 40.0, False, 90.255),
    Achievement("c", OTHER_KIM, WELL, WHEN, 0.0, False),
    Achievement("d", GUEST, WELL, WHEN, 100.0, True),
    Achievement("e", KIM, READING, WHEN),
]
CLASS = Class(1, "Monday", "ABC234", "2026-09-01T08:00:00+02:00", False, False)


def written(content, column=None, points=None, heading="Well"):
    data = content.encode() if isinstance(content, str) else content
    export, graded = read(data), replace(best_marks(DONE)[0], heading=heading)
    usual = usual_column(graded, export, grade_columns(export))
    target = Target(graded, chosen_column(column, export) if column else usual, points)
    return write_grades(data, export, TRAINEES, [target])


def test_the_tables_hold_best_marks_and_keep_text_as_text():
    assert grades_csv(TRAINEES, best_marks(DONE)).decode("utf-8-sig").splitlines() == [
        "ID,Name,Email,Well",
        "00123,Åse Ødegård,a@x.edu,71.5",
        "00124,Kim Lee,,",
        "00125,Kim Lee,,0",
        "joined-4,'=Guest,,100",
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(grades_xlsx(TRAINEES, best_marks(DONE)))).active
    assert [cell.value for cell in sheet[2]] == ["00123", "Åse Ødegård", "a@x.edu", 71.5]
    assert (sheet["B5"].value, sheet["B5"].data_type) == ("=Guest", "s")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_column_is_filled_to_its_points_and_no_other_byte_changes(encoding, ending):
    def saved(text):
        return f'"Process,\n1"\n\n{text}'.replace("\n", ending).encode(encoding)

    filled = CANVAS.replace("7.50,,", "7.50,14.3,").replace(
        "klee2,Process 1,,", "klee2,Process 1,,0"
    )
    result = written(saved(CANVAS), "simulator")
    assert result.content == saved(filled)
    assert result.unmatched == [
        "Jörg Müller, on line 10, is not in the class.",
        "=Guest has a mark, but no row in the file.",
    ]


def test_blackboards_xls_keeps_its_column_ids_and_quotes():
    expected = BLACKBOARD_XLS.decode("utf-16").replace('"7.50"\t""', '"7.50"\t"7.15"')
    expected = expected.replace('"00125"\t""\t"Yes"\t""\t""', '"00125"\t""\t"Yes"\t""\t"0"')
    assert written(BLACKBOARD_XLS, "Quiz 3").content == expected.encode("utf-16")
    assert "text worth no points" in written(BLACKBOARD_XLS).advice[0]


def test_a_new_canvas_column_has_points_and_a_heading_that_is_not_dropped():
    first = written(CANVAS, heading="Final Score drill (2)").content
    added = ["Final-Score drill [2]", "", "100", "71.5", "", "0", "", ""]
    assert first.decode().splitlines() == list(map("{},{}".format, CANVAS.splitlines(), added))
    assert written(first, heading="Final Score drill (2)").content == first


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("Name;ID\nÅse Ødegård;123", "Name;ID;Well\nÅse Ødegård;123;71,5"),
        ("Name;1;2\nÅse Ødegård;x;", "Name;1;2;Well\nÅse Ødegård;x;;71,5"),
        ("Name;Lab\nÅse Ødegård;1.5", "Name;Lab;Well\nÅse Ødegård;1.5;71.5"),
        ('Name,Lab\nÅse Ødegård,"1,5"\n', 'Name,Lab,Well\nÅse Ødegård,"1,5","71,5"\n'),
        ("Name,Well (out of 6)\nØdegård Åse\n", "Name,Well (out of 6)\nØdegård Åse,4.29\n"),
        ("Name\nÅse Ødegård\nKim Lee\n", "Name,Well\nÅse Ødegård,71.5\nKim Lee,\n"),
    ],
)
def test_a_typed_sheet_gets_its_own_decimal_mark_and_no_guesses(before, after):
    assert written(before).content.decode() == after


def test_the_ids_made_for_namesakes_are_matched_and_a_row_number_is_not():
    trainees = [
        replace(ASE, listed_id="1", school_id="1"),
        Trainee(2, 1, "Kim Lee", None, "Kim Lee", "kim-lee-1"),
        Trainee(3, 1, "Kim Lee", None, "Kim Lee", "kim-lee-2"),
    ]
    data = b"ID,Name\n1,Bo Ek\nkim-lee-2,Kim Lee\nkim-lee-1,Kim Lee"
    result = write_grades(data, read(data), trainees, [Target(best_marks(DONE)[0], None)])
    assert result.content == b"ID,Name,Well\n1,Bo Ek,\nkim-lee-2,Kim Lee,0\nkim-lee-1,Kim Lee,"


def test_moodle_is_scaled_to_the_points_that_the_teacher_states():
    content = written(MOODLE, "Simulator", points=20).content.decode()
    filled = MOODLE.replace("ase@example.edu,-", "ase@example.edu,14.3")
    assert content == filled.replace("kim2@example.edu,-", "kim2@example.edu,0")


def test_a_workbook_keeps_its_other_sheets_and_formulas():
    rows = [["Autumn"], [], ["Name", "ID", "Sum"], ["Åse Ødegård", "00123", "=1+1"]]
    book = openpyxl.load_workbook(io.BytesIO(written(workbook(rows), heading="=Well").content))
    assert book["Sheet"]["A1"].value == "Read me first"
    assert [cell.value for cell in book["Class"][4]] == ["Åse Ødegård", "00123", "=1+1", 71.5]
    assert (book["Class"]["D3"].value, book["Class"]["D3"].data_type) == ("=Well", "s")


@pytest.mark.parametrize(
    ("content", "column", "cause"),
    [
        (CANVAS, "Current Score", r"Choose from: Quiz 1 \(501\); Simulator \(502\)$"),
        (MOODLE, "Course total", r"Choose from: Assignment: Simulator \(Real\)$"),
        (BLACKBOARD_XLS, "Total", r"Choose from: Quiz 3 \[Total Pts: 10\] \|664617$"),
        (CANVAS.replace("20.00", "0"), "Simulator", "worth no points"),
        ("Name,Lab\nÅse Ødegård,1,5", None, "line 2: .* decimal comma"),
        (CANVAS.replace("20.00", "1e99"), "Simulator", "points possible are not a number"),
        ("Name\nBo Ek", None, "Nobody in it is in this class"),
        ("Åse Ødegård", None, "no headings"),
    ],
    ids=range(8),
)
def test_grades_are_not_written_where_they_would_do_harm(content, column, cause):
    with pytest.raises(ShiftlabError, match=cause):
        written(content, column)


def statements(done=DONE, class_=CLASS, home_page=""):
    return json.loads(xapi_file(class_, done, home_page))


def test_statements_say_who_did_what_and_how_it_went():
    passed, failed, _, _, read_it = found = statements()
    assert passed["actor"] == {"objectType": "Agent", "name": ASE.name, "mbox": "mailto:a@x.edu"}
    assert passed["timestamp"] == "2026-09-01T08:00:00.000+00:00"
    assert passed["object"]["id"] == "urn:shiftlab:exercise/well"
    assert passed["result"] == {
        "completion": True,
        "success": True,
        "score": {"scaled": 0.715, "raw": 71.5, "min": 0, "max": 100},
        "duration": "PT900S",
    }
    assert [each["verb"]["id"] for each in (passed, failed, read_it)] == [
        f"http://adlnet.gov/expapi/verbs/{verb}" for verb in ("passed", "failed", "completed")
    ]
    assert read_it["result"] == {"completion": True}
    assert len({uuid.UUID(each["id"]) for each in found}) == 5
    account = statements(home_page="https://learn.example.edu")[0]["actor"]["account"]
    assert account == {"homePage": "https://learn.example.edu", "name": "00123"}


def test_a_statement_keeps_its_id_until_what_it_says_changes():
    first = statements()[0]["id"]
    assert statements(DONE[::-1], replace(CLASS, title="Renamed"))[-1]["id"] == first
    assert statements([replace(DONE[0], mark=80.0)])[0]["id"] != first
    assert statements(class_=replace(CLASS, code="XYZ789"))[0]["id"] != first


def test_an_attempt_that_passed_counts_before_a_higher_one_that_did_not():
    first = next(each for each in DONE if each.mark is not None)
    attempts = [replace(first, mark=m, passed=p) for m, p in ((72, True), (90, False), (71, True))]
    assert best_marks(attempts)[0].marks == {first.trainee.id: 72}
