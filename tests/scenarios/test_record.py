import csv
import io
import zipfile

import pytest

from scenarios.exports import events_csv, trends_csv
from scenarios.free_play import FreePlay
from scenarios.record import read_record
from simulator.errors import BadFile
from simulator.registry import plant_ids
from tests.scenarios.samples import played


@pytest.fixture(scope="module")
def record():
    return played("", (10, 30_000), (20, "FIC-111.MODE", "MAN"), trainee="=1+1")


def rewritten(record, old, new):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(record.to_bytes())) as a, zipfile.ZipFile(packed, "w") as b:
        for name in a.namelist():
            b.writestr(name, a.read(name).replace(old, new))
    return packed.getvalue()


def test_a_record_comes_back_whole(record, tmp_path):
    (tmp_path / "r").write_bytes(record.to_bytes())
    again = read_record(tmp_path / "r")
    assert again.header == record.header
    assert (again.trends == record.trends).all()
    assert again.series("FIC-111.MODE").tolist() == [2] * 21 + [0] * 80


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda record: record.to_bytes()[:-50], "damaged"),
        (lambda record: rewritten(record, b'"version":3', b'"version":7'), "newer Shiftlab"),
        (lambda record: rewritten(record, b'"samples":101', b'"samples":102'), "damaged"),
        (lambda record: rewritten(record, b'"scan":1.0', b'"scan":0'), "damaged at scan"),
    ],
)
def test_a_damaged_record_is_refused(record, tmp_path, damage, cause):
    (tmp_path / "r").write_bytes(damage(record))
    with pytest.raises(BadFile, match=cause):
        read_record(tmp_path / "r")


def test_the_tables_hold_values_modes_and_no_formula(record):
    trends = list(csv.DictReader(io.StringIO(trends_csv(record).decode())))
    assert [trends[21][key] for key in ("time_s", "K-100.SP", "FIC-111.MODE")] == [
        "21", "30000", "MAN",
    ]  # fmt: skip
    first = next(csv.DictReader(io.StringIO(events_csv(record).decode())))
    assert (first["time_s"], first["source"], first["subject"]) == ("10", "'=1+1", "K-100.SP")


@pytest.mark.parametrize("plant", plant_ids())
def test_a_value_that_moves_all_the_time_is_trended_and_not_noted_at_each_change(plant):
    play = FreePlay(plant, "normal", 0)
    play.run_scans(100)
    assert [name for name, changes in play.recorder.changes.items() if len(changes) > 20] == []
