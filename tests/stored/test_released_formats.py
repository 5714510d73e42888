"""Each folder holds what a release stored. The files are never made again or edited."""

import gzip
import json
import runpy
import shutil
from contextlib import closing
from pathlib import Path
from typing import get_args

import pytest
from pytest import approx

import shiftlab
from assessment.checking import check
from assessment.filing import assess
from courses.catalogue import load_course
from courses.checking import problems_of
from courses.own_progress import own_progress
from courses.progress import Terms
from instructor.classroom.marks import Marks
from instructor.classroom.standings import followed_courses, progress_of
from instructor.storage.coursework import Coursework
from instructor.storage.database import Database
from instructor.storage.register import Register
from instructor.storage.runs import Runs, record_path
from scenarios import messages as m
from scenarios.catalogue import load_scenario
from scenarios.record import read_record
from scenarios.what_if import WhatIf
from simulator.conformance import CHECKS
from station.preferences import Preferences

FIRST, SECOND, THIRD, FOURTH = (Path(__file__).parent / name for name in "1234")


def test_a_version_1_scenario_is_still_proven():
    found = check(load_scenario(FIRST / "scenario.toml"), [1])
    assert (found.problems, found.verdict) == ([], "proven as format 1")
    assert list(found.trials)[:3] == ["reference", "late", "none"]


def test_a_version_1_record_still_scores_and_reports():
    """The response was late, which costs the first rule its 4 of the 10 weights."""
    run = assess(read_record(FIRST / "record.shiftlab"))
    assert (run.result.trainee, run.result.score, run.result.passed) == ("Łukasz", 60, False)
    assert run.report.startswith(b"%PDF")


def test_a_version_1_snapshot_goes_on_with_its_mode_alarm_and_pending_fault():
    """It was taken 150 s into a 200 s ramp to a quarter less supply."""
    plant = shiftlab.open_plant("gas-lift")
    plant.restore((FIRST / "gas-lift.snapshot").read_bytes())
    assert (plant.time, plant.read("FIC-111.OP"), plant.read("FI-100.DEV")) == (150, 45, True)
    plant.advance(300)
    assert plant.read("FI-100.TRUE") == approx(30_000)


def test_a_version_1_snapshot_of_the_separation_train_is_still_tripped_and_flaring():
    plant = shiftlab.open_plant("separation-train", "cold")
    plant.restore((FIRST / "separation-train.snapshot").read_bytes())
    plant.advance(60)
    assert plant.read("PSD-41.FIRST_OUT") == "Push button"
    assert (plant.read("43-FI-100.PV"), plant.read("21-FI-101.PV")) == approx((110, 558), rel=0.03)


def test_a_version_1_snapshot_of_the_ten_bus_system_still_heads_for_collapse():
    """A line opened at 0 s at load level 3. The reference collapses 122 s after that."""
    plant = shiftlab.open_plant("ten-bus")
    plant.restore((FIRST / "ten-bus.snapshot").read_bytes())
    plant.advance(115 - plant.time)
    assert not plant.read("GRID.COLLAPSED")
    plant.advance(15)
    assert plant.read("GRID.COLLAPSED")


def test_a_version_1_snapshot_of_the_house_keeps_its_date_and_its_dead_fan():
    plant = shiftlab.open_plant("solar-house")
    plant.restore((FIRST / "solar-house.snapshot").read_bytes())
    plant.advance(2 * 3600)
    assert plant.read("WEATHER.TEMPERATURE") < -5
    assert plant.read("AI-CO2.HI")


def test_a_format_2_scenario_is_still_proven():
    assert check(load_scenario(SECOND / "scenario.toml"), [1]).verdict == "proven"


def test_a_version_1_classroom_opens_whole_and_its_version_2_record_scores_the_same(tmp_path):
    """Łukasz sat an exam, and was observed. 李明 is still in it, after one command."""
    shutil.unpack_archive(SECOND / "classroom.zip", tmp_path)
    with closing(Database(tmp_path)) as database:
        register, runs = Register(database), Runs(database)
        tuesday = register.classes()[0]
        done, live = Marks(database).of(runs.assignments(tuesday.id)[0])
        assert (tuesday.title, done.trainee.name, live.trainee.name) == (
            "Tuesday",
            "Łukasz",
            "李明",
        )
        assert (done.mark.points, done.observation.notes[0].text) == (71.5, "Calm")
        assert done.observation.ratings == {"detect": 5} and not done.assignment.released
        assert runs.logged(live.run.id)[-1].order == m.Write(point="K-100.SP", value=31000)
    again = assess(read_record(record_path(tmp_path, done.run.id))).result
    assert (again.score, again.rules) == (done.run.result.score, done.run.result.rules)


def test_a_format_1_course_is_still_valid_and_version_1_progress_in_it_still_counts(home):
    shutil.copytree(SECOND / "progress", home / "progress")
    course = load_course(SECOND / "sample")
    progress = own_progress(course, "Łukasz")
    assert problems_of(course) == []
    assert (progress.passed, progress.mark) == (True, 84.3)  # (30 × 75 + 50 × 90) / 80


def test_a_version_2_classroom_keeps_its_class_list_coursework_and_opinions(tmp_path):
    shutil.unpack_archive(SECOND / "classroom-2.zip", tmp_path)
    with closing(Database(tmp_path)) as database:
        (course,), kim = followed_courses(database, 2), Register(database).by_name(2, "00124")
        progress = progress_of(database, course, kim)
        assert (kim.name, progress.mark) == ("Kim Lee (00124)", 38.5)  # 30 % of 75, 20 % of 80
        assert progress.terms == Terms({"last": "open"}, solutions=True)
        assert Coursework(database).opinions(2, "sample", "opinion") == [[["Agree"], [], ["Fine"]]]


def test_a_version_1_snapshot_of_the_high_head_station_finishes_its_analysis():
    """The rack has clogged by 0.004 s²/m⁵, and the monitor has only some of its samples."""
    plant = shiftlab.open_plant("high-head-hydro", "standstill")
    plant.restore((THIRD / "high-head-hydro.snapshot").read_bytes())
    assert plant.read("MONITOR.STATE") == "SAMPLING"
    plant.advance(90)
    assert (plant.read("MONITOR.VERDICT"), plant.read("MONITOR.SUSPECT")) == ("FAULT", "RACK")
    assert plant.read("SIZE.RACK") == approx(0.004, rel=0.05)


def test_a_version_1_snapshot_of_the_river_meets_the_wave_that_is_on_its_way():
    """The release went from 130 to 160 m³/s five minutes before, under predictive control."""
    plant = shiftlab.open_plant("run-of-river")
    plant.restore((THIRD / "run-of-river.snapshot").read_bytes())
    errors = [plant.advance(10) or abs(plant.read("LIC-DAM.ERROR")) for _ in range(90)]
    assert max(errors) < 1 and plant.read("DAM.OUTFLOW") > 150


def test_a_format_1_course_on_two_plants_is_still_valid():
    course = load_course(THIRD / "two-plants")
    assert (problems_of(course), list(course.plants)) == ([], ["gas-lift", "solar-house"])


def test_a_run_s_what_if_and_a_station_s_settings_are_still_read(home):
    what_if = WhatIf.model_validate_json((THIRD / "what-if.json").read_bytes())
    assert 0 < what_if.retry_from < 100
    home.mkdir()
    shutil.copy(THIRD / "station.json", home)
    assert (Preferences.load().name, Preferences.load().large_text) == ("Łukasz", True)


def test_a_format_3_scenario_is_still_proven():
    assert check(load_scenario(FOURTH / "scenario.toml"), [1]).verdict == "proven"


def test_a_version_3_record_keeps_its_standing_rules_and_the_report_before_its_rewind():
    """That report was wrong, which costs 20. So were a late alarm, 1.25, and a loop in MAN, 8."""
    result = assess(read_record(FOURTH / "record.shiftlab")).result
    assert (result.score, result.passed, result.assisted) == (70.7, True, True)


def kept_in(old, new):
    """A message may gain fields."""
    if isinstance(old, dict):
        return all(key in new and kept_in(value, new[key]) for key, value in old.items())
    if isinstance(old, list):
        return len(old) == len(new) and all(map(kept_in, old, new))
    return old == new


def test_a_message_of_each_type_in_protocol_2_is_still_understood_whole():
    types = set()
    for line in gzip.decompress((THIRD / "protocol-2.jsonl.gz").read_bytes()).splitlines():
        side, message = json.loads(line)
        read = (m.REQUEST if side == "station" else m.REPLY).validate_json(json.dumps(message))
        assert kept_in(message, json.loads(read.model_dump_json())), message["type"]
        types.add(type(read))
    assert types == {*get_args(m.Request), *get_args(m.Reply)}


@pytest.mark.parametrize("check", CHECKS, ids=lambda check: check.__name__)
def test_a_plant_written_against_the_first_modelling_interface_still_conforms(check):
    check(runpy.run_path(str(THIRD / "own_plant.py"))["PLANT"])
