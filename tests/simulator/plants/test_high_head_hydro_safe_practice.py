"""The high-head station's standing rules and cross-check alarms."""

import pytest

from assessment.score import score
from scenarios.action_table import TimedAction
from scenarios.catalogue import load_scenario
from scenarios.play import play_actions
from simulator.errors import Refused
from simulator.plant import start_plant
from simulator.plants.high_head_hydro import PLANT

WATCH = """
format = 3
title = "A watch"
plant = "high-head-hydro"
start = "{start}"
duration = {seconds}
briefing = "Keep watch."
[[event]]
at = 5
do = [{event}]
[[rule]]
kind = "alarms"
title = "Acknowledge alarms"
[[response.reference.step]]
do = [{{ write = "ALARMS.ACK", value = "ALL" }}]
"""
CROSS_CHECKS = {"RACK.LO", "UNIT.F_DEV", "UNIT.P_DEV", "UNIT.FLOW_DEV"}


@pytest.fixture
def broken(tmp_path):
    """The station's own rules that a table of actions breaks."""

    def play(*rows, start="normal", seconds=80, event='{ message = "Good morning." }'):
        path = tmp_path / "watch.toml"
        path.write_text(WATCH.format(start=start, seconds=seconds, event=event), encoding="utf-8")
        record = play_actions(load_scenario(path), 0, [TimedAction(*row, 0) for row in rows])
        assert not record.entries("refused")
        own = {rule.id for rule in PLANT.blueprint.sheet.standing_rules if rule.breaches}
        return {rule.id for rule in score(record).standing if rule.status == "violated"} & own

    return play


def raised(plant):
    return {entry.subject for entry in plant.board.journal if entry.raises_alarm}


@pytest.mark.parametrize(
    ("rule", "point", "unsafe", "usual"),
    [
        ("oil-and-cooling", "OIL-A.RUN", "STOP", "START"),
        ("oil-and-cooling", "COOLING-A.RUN", "STOP", "START"),
        ("inlet-valve", "MIV.OPEN", "SHUT", "OPEN"),
        ("raking", "RAKE.RUN", "START", "STOP"),
        ("no-slamming", "GOVERNOR.LIMIT", 20, 100),
        ("no-slamming", "GOVERNOR.SP", 20, 75),
    ],
)
def test_an_unsafe_act_counts_even_if_it_is_undone(broken, rule, point, unsafe, usual):
    assert rule in broken((10, point, unsafe), (35, point, usual), seconds=45)


@pytest.mark.parametrize("pump", ["OIL", "COOLING"])
def test_pumps_may_be_changed_over(broken, pump):
    assert not broken((10, f"{pump}-B.RUN", "START"), (12, f"{pump}-A.RUN", "STOP"), seconds=40)


def test_a_standby_that_trips_after_a_changeover_is_not_the_operators_doing(broken):
    rows = (1, "OIL-B.RUN", "START"), (2, "OIL-A.RUN", "STOP")
    assert not broken(*rows, event='{ fault = "trip", device = "OIL-B" }', seconds=40)


def test_the_unit_may_be_stopped_by_hand(broken):
    assert not broken(
        (1, "GOVERNOR.RAMP", 100),
        (2, "GOVERNOR.SP", 7),
        (78, "UNIT.CLOSED", "OPEN"),
        (82, "EXCITER.ON", "OFF"),
        (85, "GOVERNOR.RUN", "STOP"),
        (90, "MIV.OPEN", "SHUT"),
        seconds=120,
    )


def test_the_emergency_stop_and_a_tripped_line_break_no_rule(broken):
    assert not broken((10, "ESD.TRIP", "TRIP"))
    assert not broken(event='{ fault = "trip", device = "LINE" }')


def test_an_island_must_keep_its_settings(broken):
    assert broken((10, "GOVERNOR.SETTINGS", "GRID"), start="island") == {"island-governor"}


@pytest.mark.parametrize(
    ("start", "point", "value"),
    [
        ("normal", "TURBINE.BRAKE", "ON"),
        ("normal", "EXCITER.ON", "OFF"),
        ("standstill", "MIV.OPEN", "OPEN"),
        ("no-load", "UNIT.CLOSED", "CLOSED"),
    ],
)
def test_what_has_no_rule_is_refused(start, point, value):
    with pytest.raises(Refused):
        start_plant(PLANT, start).write(point, value)


@pytest.mark.parametrize(
    ("fault", "device", "severity", "alarm"),
    [
        ("bias", "PT-102", 0.2, "RACK.LO"),
        ("bias", "ST-108", 0.02, "UNIT.F_DEV"),
        ("bias", "JT-107", -0.1, "UNIT.P_DEV"),
        ("bias", "ZT-106", 0.6, "UNIT.FLOW_DEV"),
        ("leaking", "OIL-A", 1, "PT-110.LO"),
    ],
)
def test_a_quiet_fault_raises_its_alarm(fault, device, severity, alarm):
    plant = start_plant(PLANT, "normal")
    plant.inject(fault, device, severity)
    plant.advance(100)
    assert raised(plant) == {alarm}


def test_a_rejection_and_a_sudden_reload_raise_no_cross_check():
    plant = start_plant(PLANT, "full-load", noise=True)
    plant.write("UNIT.CLOSED", False)
    plant.advance(90)
    plant.write("SYNC.SELECT", "AUTO")
    plant.advance(120)
    assert plant.board["UNIT.CLOSED"]
    plant.write("GOVERNOR.SP", 100)
    plant.advance(120)
    assert not raised(plant) & CROSS_CHECKS
