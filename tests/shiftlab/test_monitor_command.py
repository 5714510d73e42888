import csv
import json
from datetime import datetime, timedelta

import pytest
from typer.testing import CliRunner

from shiftlab.cli import app
from simulator.errors import ShiftlabError
from tests.simulator.monitoring.samples import POINTS, readings

UNITS = ("m",) * 6 + ("%", "MW")
HEADINGS = ["time_s", *POINTS]
ROWS = [[str(10 * i), *(f"{x:.4f}" for x in row)] for i, row in enumerate(readings(50, RACK=0.005))]


def table(headings=HEADINGS, rows=ROWS, separator=","):
    return "\n".join(separator.join(row) for row in (headings, *rows))


def changed(row, column, cell):
    rows = [list(each) for each in ROWS]
    rows[row][column] = cell
    return table(rows=rows)


@pytest.fixture
def monitor(tmp_path):
    def run(text, *options, plant="high-head-hydro", encoding="utf-8"):
        (path := tmp_path / "readings.csv").write_text(text, encoding)
        words = ["monitor", plant, str(path), *map(str, options)]
        return CliRunner().invoke(app, words, catch_exceptions=False).output

    return run


def test_it_names_the_fault_and_writes_the_probabilities(monitor, tmp_path):
    options = ("--hypotheses", "rack, PT-102", "--samples", 25, "--history", tmp_path / "p.csv")
    result = json.loads(monitor(table(), "--json", *options))
    assert (result["verdict"], result["suspect"], result["samples"]) == ("FAULT", "RACK", 25)
    assert result["ranking"][0]["size"] == pytest.approx(0.005, rel=0.05)
    headings, *rows = csv.reader((tmp_path / "p.csv").read_text("utf-8-sig").splitlines())
    assert (headings, len(rows)) == (["time_s", "NORMAL", "RACK", "PT102"], 25)
    assert float(rows[-1][2]) > 90


def test_files_as_people_save_them_read_as_a_clean_one(monitor):
    clean = monitor(table())
    assert clean.startswith("Trash rack loss: +0.00")
    nordic = (
        f"Logg\n\n{table(rows=[[c.replace('.', ',') for c in r] for r in ROWS], separator=';')}"
    )
    exported = ["time_s", *(f"{point} ({unit})" for point, unit in zip(POINTS, UNITS, strict=True))]
    dated = [[str(datetime(2024, 2, 14) + timedelta(0, int(r[0]))), *r[1:]] for r in ROWS]
    assert monitor(nordic + "\n\nSlutt", encoding="utf-16") == clean
    assert monitor(table(exported)) == clean
    assert monitor(table(rows=[["s", *(f"[{unit}]" for unit in UNITS)], *ROWS])) == clean
    assert monitor(table(["Time", *POINTS], dated)) == clean
    assert monitor(table(POINTS, [row[1:] for row in ROWS])) == clean


def test_a_gap_or_a_bad_flag_is_passed_over_and_mentioned(monitor):
    flagged = [[*row, str(int(i == 45))] for i, row in enumerate(ROWS)]
    for text in (changed(45, 3, ""), table([*HEADINGS, "PT-102.BAD"], flagged)):
        assert "PT-102.PV is bad" in monitor(text)


@pytest.mark.parametrize(
    ("text", "options", "complaint"),
    [
        (changed(5, 2, "high"), (), "line 7: In the column SURGE.LEVEL"),
        (changed(5, 0, "3"), (), "line 7: The time goes backwards"),
        (changed(5, 0, "noon"), (), "line 7: 'noon' is not a time"),
        (table().replace("PT-102.PV", "PT-102.PV (bar)"), (), "No row has the headings"),
        (table(rows=[["s", "bar", *UNITS[1:]], *ROWS]), (), "line 2: LT-101.PV must be in m"),
        (table(rows=[]), (), "no measurements"),
        (table(rows=ROWS[:20]), (), "of the 20 samples"),
        (table(), ("--hypotheses", "rock"), "no hypothesis 'rock'"),
        (table(), ("--interval", "nan"), "interval must be"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_bad_input_is_explained(monitor, text, options, complaint):
    with pytest.raises(ShiftlabError, match=complaint):
        monitor(text, *options)


def test_a_plant_without_a_monitor_says_so(monitor):
    with pytest.raises(ShiftlabError, match="gas-lift has no condition monitor"):
        monitor(table(), plant="gas-lift")
