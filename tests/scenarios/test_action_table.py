import openpyxl
import pytest

from scenarios.action_table import read_actions
from simulator.errors import BadFile

EXPECTED = [(10, "FIC-111.MODE", "MAN"), (12.5, "FIC-111.OP", 45.5), (90, "K-100.SP", 36_000)]
CLEAN = "time_s,point,value\n10,FIC-111.MODE,MAN\n12.5,FIC-111.OP,45.5\n90,K-100.SP,36000\n"
CONTINENTAL = CLEAN.replace(",", ";").replace(".5", ",5")


def read(tmp_path, content):
    path = tmp_path / "actions.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return [action[:3] for action in read_actions(path)]


SAVED = {
    "clean": CLEAN,
    "marked": CLEAN.encode("utf-8-sig"),
    "unicode text": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "semicolons": CONTINENTAL,
    "thousands": CONTINENTAL.replace("36000", "36.000"),
    "title and footer": f"Øvelse 1\n\n{CONTINENTAL};;\nExported today\n".encode("cp1252"),
    "headings": CLEAN.replace("time_s,point,value", " Time (s) , POINT,Value "),
    "comment": CLEAN + "#95,K-100.SP,0\n",
    "clock": CLEAN.replace("90,", "0:01:30,"),
    "shuffled": "note,value,point,time_s\nx,36000,K-100.SP,90\n,MAN,FIC-111.MODE,10\n"
    ',"45,5",FIC-111.OP,12.5',
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_table_as_people_save_it_reads_as_a_clean_one(tmp_path, content):
    assert read(tmp_path, content) == EXPECTED


def test_a_workbook_reads_the_same(tmp_path):
    book = openpyxl.Workbook()
    for row in [("My plan",), (), ("time_s", "point", "value"), *EXPECTED]:
        book.active.append(row)
    book.save(tmp_path / "plan.xlsx")
    assert read(tmp_path, (tmp_path / "plan.xlsx").read_bytes()) == EXPECTED


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a,b\n1,2\n", "No row has the headings time_s, point, value"),
        (CLEAN.replace("12.5", "soon"), "line 3: .*'soon' is not a number"),
        (CLEAN.replace("10,", "#DIV/0!,"), "line 2: .*is not a number"),
        ((CLEAN + "# Иванов").encode("cp1251"), "line 5: .*Save the file as UTF-8"),
        ("# Øvelse på\n".encode() + b"# \xe9\n" + CLEAN.encode(), "line 2: The file is UTF-8, but"),
        (CLEAN.replace("90", "-1"), "line 4: time_s must be zero or more"),
        (CLEAN.replace("36000", ""), "line 4: The column value is empty"),
        (CLEAN.replace("45.5", "45,5"), "line 3: .*decimal comma in quotes"),
        ('time_s,point,value\n1,K-100.SP,"8,000"', "line 2: .*two ways"),
        (CLEAN + "1,K-100.SP,1\n" * 100_000, "more than 100000 rows"),
        (b"PK\x03\x04 and nothing more", "not an xlsx workbook"),
    ],
    ids=range(11),
)
def test_a_bad_table_names_the_row_and_the_cause(tmp_path, content, cause):
    with pytest.raises(BadFile, match=cause):
        read(tmp_path, content)
