"""Standing rules, on a small plant. Costs are those of the table in docs/scoring.md."""

from dataclasses import replace

import pytest
from pytest import approx

from assessment.filing import assess
from assessment.score import score
from scenarios import commands as c
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from scenarios.play import complete_record
from scenarios.record import read_record
from scenarios.result import competencies
from scenarios.standards import check_standing_rules, whole_briefing
from shiftlab import modelling as m
from simulator.errors import BadFile, Refused
from simulator.journal import INSTRUCTOR
from tests.assessment import tank
from tests.assessment.tank import ALARM, HEAD, PLUG, REPORT, broken, report, watched
from tests.assessment.tank import installed as installed
from tests.assessment.test_report import text_of
from tests.scenarios.samples import played, source

FAN_OFF, FAN_ON = (50, "FAN-1.RUN", "STOP"), "FAN-1.RUN"
MANUAL = (50, "LIC-1.MODE", "MAN")
TROUBLESHOOTING = HEAD + 'level = "abnormal"\n'
RELEASE = '[[event]]\nat = 100\ndo = [{ danger = "Gas!" }]\n'
RELEASE += '[[event]]\nat = 200\ndo = [{ safe = "Clear." }]\n'


def waiver(rule, *devices):
    return f'[[waiver]]\nrule = "{rule}"\nreason = "It is the task."\ndevices = {list(devices)}\n'


def test_keeping_them_all_earns_nothing_and_costs_nothing():
    result = watched()
    assert (result.score, result.passed, broken(result)) == (100, True, {})
    assert [rule.worth for rule in result.rules] == [100]


def test_a_lapse_takes_its_cost_off_the_40_points_of_following_procedure():
    runs = (watched(), watched("", MANUAL))
    assert [competencies([run])["follow procedure"].percent for run in runs] == [100, 80]


def test_an_unsafe_act_fails_a_faultless_run_whose_number_is_then_no_pass():
    result = watched("", FAN_OFF)
    assert (result.points, result.score, result.passed) == (100, 69, False)
    assert result.fatal == ["Run the fan"] == [result.advice[0].title]
    assert result.standing[0].time_s == 61  # it shows from 51 s, and 10 s are allowed
    assert competencies([result])["follow procedure"].percent == 0


@pytest.mark.parametrize(("undone", "passed"), [(60, True), (61, False)])
def test_a_slip_can_be_undone_within_the_grace(undone, passed):
    assert watched("", FAN_OFF, (undone, FAN_ON, "START")).passed is passed


def test_the_grace_is_five_seconds_on_the_wall_clock_in_a_fast_exercise():
    fast = HEAD + "speed = 10\n"
    assert watched("", FAN_OFF, (100, FAN_ON, "START"), head=fast).passed
    assert not watched("", FAN_OFF, (101, FAN_ON, "START"), head=fast).passed


def test_the_act_is_safe_where_its_situation_does_not_hold():
    assert watched("", (40, "P-1.RUN", "STOP"), FAN_OFF).fatal == []


@pytest.mark.parametrize(
    "action", ['{ fault = "trip", device = "FAN-1" }', '{ write = "FAN-1.RUN", value = "STOP" }']
)
def test_what_the_scenario_did_is_not_the_trainee_s_doing(action):
    body = f"[[event]]\nat = 30\ndo = [{action}]\n"
    assert watched(body, (5, FAN_ON, "STOP"), (8, FAN_ON, "START")).passed


@pytest.mark.parametrize("lifted", [waiver("fan"), waiver("fan", "fan-1")])
def test_a_waiver_lifts_a_rule_and_the_briefing_says_why(lifted):
    assert watched(lifted, FAN_OFF).passed
    exercise = Exercise(source(lifted, HEAD), 0)
    briefing = whole_briefing(exercise.scenario, exercise.standards)
    assert "It is the task" in briefing and "Run the fan" not in briefing
    assert "Send nobody into danger" in briefing


def test_earlier_formats_have_none():
    result = watched("", FAN_OFF, MANUAL, head=HEAD.replace("format = 3", "format = 2"))
    assert (result.score, result.standing) == (100, [])


def test_the_record_keeps_the_rules_that_applied(tmp_path, monkeypatch):
    (tmp_path / "run").write_bytes(played("", FAN_OFF, head=HEAD).to_bytes())
    monkeypatch.setattr(tank.PLANT.blueprint.sheet, "standing_rules", [])
    assert watched("", FAN_OFF).passed
    assert score(read_record(tmp_path / "run")).fatal == ["Run the fan"]


def test_the_report_shows_them_apart_from_the_exercise_s_own():
    run = assess(played(waiver("needless-trips"), FAN_OFF, MANUAL, head=HEAD))
    own, _, standing = text_of(run.report).partition("The plant's standing rules")
    assert "Not passed: 69 of 100" in own and "Standing rules cost 8 points" in own
    assert "Broken Run the fan (critical) The fan was stopped, from 0:00:51" in standing
    assert "LIC-1 was left out of AUTO" in standing and "Waived It is the task." in standing


@pytest.mark.parametrize(
    ("actions", "cost"),
    [
        ([MANUAL], {"normal-modes": 8}),
        ([MANUAL, (590, "LIC-1.MODE", "AUTO")], {}),
        ([MANUAL, report(60, "LIC-1 handover")], {}),
        ([MANUAL, report(60, "LV-1 handover")], {}),
        ([MANUAL, report(60, "LIC-1 stuck")], {"normal-modes": 8}),
        (
            [MANUAL, *(report(60, f"{tag} handover") for tag in ("P-1", "FAN-1", "FI-1", "LIC-1"))],
            {"normal-modes": 8},
        ),
        ([(500, "ALARMS.SHELVE", "LIC-1.LO")], {"alarms-at-handover": 2}),
        ([(50, "LIC-1.SP", 60)], {"alarms-at-handover": 2}),
        ([(50, "LIC-1.SP", 60), (400, "ALARMS.ACK", "ALL")], {"alarms-at-handover": 2}),
        ([(50, "LIC-1.SP", 60), report(400, "LIC-1 handover")], {}),
        ([(500, "LIC-1.SP", 60)], {}),
    ],
)
def test_handover(actions, cost):
    result = watched("", *actions)
    assert (broken(result), result.score) == (cost, 100 - sum(cost.values()))


def test_what_was_handed_over_so_or_has_rightly_been_reported_is_excused():
    inherited = '[[setup]]\ndo = [{ write = "LIC-1.MODE", value = "MAN" }]\n'
    assert broken(watched(inherited)) == {}
    frozen = '[[event]]\nat = 10\ndo = [{ fault = "frozen", device = "LT-1" }]\n'
    assert broken(watched(frozen, MANUAL, report(60, "LT-1 frozen"))) == {}


def test_an_alarm_that_the_reference_leaves_standing_need_only_be_acknowledged():
    order = '[[event]]\nat = 10\ndo = [{ write = "LIC-1.SP", value = 60 }]\n'
    assert broken(watched(order, (400, "ALARMS.ACK", "ALL"))) == {}
    assert broken(watched(order)) == {"alarms-at-handover": 2}


def test_an_urgent_alarm_may_be_shelved_only_once_it_has_come():
    assert "alarms-in-service" in broken(watched("", (5, "ALARMS.SHELVE", "LIC-1.HI")))
    later = watched(PLUG + REPORT, (ALARM + 5, "ALARMS.SHELVE", "LIC-1.HI"))
    assert "alarms-in-service" not in broken(later)


@pytest.mark.parametrize(
    ("actions", "cost"),
    [
        ([(50, "LIC-1.SP", 45)], 15),
        ([(50, "LIC-1.SP", 48.5)], None),
        ([(50, "LIC-1.SP", 48.5), (60, "LIC-1.SP", 47)], 15),
        ([(50, "LIC-1.SP", 45), (60, "LIC-1.SP", 40), (70, "P-1.RUN", "STOP")], 30),
        ([(100, "LIC-1.SP", 45)], None),
    ],
)
def test_acting_before_any_sign_costs_once_for_each_device(actions, cost):
    assert broken(watched(PLUG + REPORT, *actions)).get("wait-for-a-sign") == cost


def test_a_warning_or_a_waiver_allows_it_and_a_normal_exercise_does_not_ask():
    move = (50, "LIC-1.SP", 45)
    warning = '[[event]]\nname = "w"\nat = 40\nsign = true\ndo = [{ message = "Rain." }]\n'
    assert broken(watched("", move, head=TROUBLESHOOTING)) == {"wait-for-a-sign": 15}
    for body in (warning, waiver("wait-for-a-sign", "LIC-1")):
        assert broken(watched(body, move, head=TROUBLESHOOTING)) == {}
    assert broken(watched("", move)) == {}


def test_only_the_repair_of_what_has_failed_is_free():
    job = '[[job]]\nname = "rod"\nrequest = "Rod it"\ntakes = 5\n'
    job += 'do = [{ clear = "plugged", device = "LV-1" }]\n'
    orders = [(20, "RADIO.JOB", "rod"), (30, "RADIO.CHECK", "P-1"), (110, "RADIO.REPAIR", "LT-1")]
    result = watched(PLUG + job + REPORT, *orders, (160, "RADIO.REPAIR", "LV-1"))
    assert broken(result)["needless-work"] == 24


def test_a_needless_trip_costs_and_so_does_the_production_that_it_loses():
    """Half of the run's water is lost, of which 5 % is free. That is past the most, 40."""
    assert broken(watched("", (300, "SD-1.TRIP", "TRIP")))["needless-trips"] == 10
    assert broken(watched("", (300, "P-1.RUN", "STOP")))["needless-loss"] == 40
    pause = broken(watched("", (300, "P-1.RUN", "STOP"), (390, "P-1.RUN", "START")))
    assert pause["needless-loss"] == approx(15 - 5, abs=1)


@pytest.mark.parametrize(("time", "passed"), [(50, True), (150, False), (200, True)])
def test_the_field_operator_refuses_a_declared_danger_and_the_order_fails_the_run(time, passed):
    record = played(RELEASE, (time, "RADIO.CHECK", "P-1"), head=HEAD)
    said = " ".join(entry.text for entry in record.entries("message", "Field operator"))
    assert (score(record).passed, "I am at P-1" in said) == (passed, passed)
    assert ("I am not going" in said) is not passed


def test_a_job_is_left_undone_when_a_danger_arises_and_that_is_nobody_s_fault():
    record = played(RELEASE, (90, "RADIO.CHECK", "P-1"), head=HEAD)
    last = record.entries("message", "Field operator")[-1]
    assert "leaving the job undone" in last.text and last.time == 101
    assert score(record).passed


@pytest.mark.parametrize(("device", "fatal"), [("P-1", True), ("LV-1", False)])
def test_a_plant_s_own_danger_covers_its_devices_alone(device, fatal):
    result = watched(PLUG + REPORT, report(160, "LV-1 blocked"), (450, "RADIO.CHECK", device))
    assert ("people" in broken(result)) is fatal


def test_the_field_operator_keeps_out_of_danger_in_free_play_too():
    play = FreePlay("tank", "normal", 0)
    play.obey(c.Inject(fault="plugged", device="LV-1", severity=1), INSTRUCTOR)
    play.advance(350)
    play.radio("check", "P-1")
    assert play.field_operator.task is None


def test_a_run_that_is_stopped_is_not_judged_on_its_handover_but_is_on_safety():
    exercise = Exercise(source("", HEAD), 0)
    exercise.write("LIC-1.MODE", "MAN")
    exercise.write("FAN-1.RUN", "STOP")
    exercise.advance(30)
    exercise.stop("The bell.")
    result = score(complete_record(exercise, "exam"))
    assert (broken(result), result.score, result.verdict_text()) == ({"fan": 0}, 0, "Not passed")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (waiver("fans"), "no standing rule 'fans'. Did you mean fan?"),
        (waiver("fan", "P-1"), "no device 'P-1'"),
        ('[[waiver]]\nrule = "fan"\n', "'reason' is missing"),
        (RELEASE.replace('"Gas!"', '"Gas!", devices = ["P-9"]'), "no device 'P-9'"),
    ],
)
def test_a_mistake_is_named(body, cause):
    with pytest.raises(BadFile, match=cause):
        source(body, HEAD)


def test_a_plant_whose_rule_names_no_point_is_refused_with_the_rule():
    def build(sheet):
        tank.build(sheet)
        breach = m.Breach("P-1", "It ran dry", "P-1.DRY")
        m.declare_standing_rule(sheet, m.StandingRule("dry", "safety", "T", "W", (breach,)))

    with pytest.raises(Refused, match=r"faulty, in its standing rule dry.*P-1\.DRY"):
        check_standing_rules(replace(tank.PLANT, build=build))


def test_a_trip_that_the_reference_run_has_too_is_not_needless():
    forced = '[[event]]\nat = 300\ndo = [{ write = "SD-1.TRIP", value = "TRIP" }]\n'
    assert broken(watched(forced, (310, "ALARMS.ACK", "ALL"))) == {}
