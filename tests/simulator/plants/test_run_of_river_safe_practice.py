"""The river station's standing rules and cross-check alarms."""

import pytest

from assessment.score import score
from scenarios.action_table import TimedAction
from scenarios.catalogue import load_scenario
from scenarios.play import play_actions
from simulator.plant import start_plant
from simulator.plants.run_of_river import PLANT

WATCH = """
format = 3
title = "A watch"
plant = "run-of-river"
start = "{start}"
duration = {seconds}
speed = 5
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
CROSS_CHECKS = {"LIC-DAM.GAUGES", "POND.BALANCE", "STATION.SHORT"}


@pytest.fixture
def broken(tmp_path):
    """The safety rules that a table of actions breaks."""

    def play(*rows, start="normal", seconds=300, event='{ message = "Good morning." }'):
        path = tmp_path / "watch.toml"
        path.write_text(WATCH.format(start=start, seconds=seconds, event=event), encoding="utf-8")
        record = play_actions(load_scenario(path), 0, [TimedAction(*row, 0) for row in rows])
        assert not record.entries("refused")
        rules = score(record).standing
        return {rule.id for rule in rules if rule.kind == "safety" and rule.status == "violated"}

    return play


def raised(plant):
    return {entry.subject for entry in plant.board.journal if entry.raises_alarm}


@pytest.mark.parametrize(
    ("rule", "point", "unsafe", "usual"),
    [
        ("no-wave", "FLOOD-4.OP", 100, 0),
        ("no-wave", "ROLLER.OP", 50, 0),
        ("unload-in-steps", "UNIT-1.RUN", "STOP", "START"),
        ("unload-in-steps", "UNIT-2.SP", 16, 56),
        ("concession", "LIC-DAM.SP", 144.55, 144.5),
        ("concession", "LIC-DAM.SP", 144.3, 144.5),
        ("level-tuning", "LIC-DAM.GAIN", 0, 741),
    ],
)
def test_an_unsafe_act_counts_even_if_it_is_undone(broken, rule, point, unsafe, usual):
    assert rule in broken((10, point, unsafe), (70, point, usual))


def test_a_gate_may_be_tried(broken):
    assert not broken((10, "ROLLER.OP", 5), (70, "ROLLER.OP", 0))


def test_a_unit_may_be_stopped_after_it_has_been_unloaded_in_steps(broken):
    steps = [(120 * n, "UNIT-1.SP", 56 - 8 * n) for n in range(1, 6)]
    assert not broken(*steps, (800, "UNIT-1.RUN", "STOP"), seconds=900)


def test_gates_may_be_ordered_ahead_of_a_flood(broken):
    rise = '{ ramp = "RIVER.INFLOW", to = 660, over = "15 min" }'
    gates = [(300, f"FLOOD-{n}.OP", 100) for n in range(1, 5)]
    assert not broken(*gates, start="high-water", seconds=1800, event=rise)


def test_a_set_point_may_make_up_for_a_false_gauge(broken):
    false = '{ fault = "bias", device = "LT-DAM", severity = 0.1 }'
    assert not broken((60, "LIC-DAM.SP", 144.56), event=false)


def test_manual_is_safe_only_while_somebody_holds_the_level(broken):
    trip, manual = '{ fault = "trip", device = "UNIT-1" }', (1, "LIC-DAM.MODE", "MAN")
    assert broken(manual, event=trip, seconds=600) == {"level-held"}
    assert not broken(manual, (60, "LIC-DAM.OP", 28), event=trip, seconds=600)


def test_gates_that_carry_the_river_may_not_all_be_shut(broken):
    rows = (1, "SPILLWAY.OP", 90), (1500, "LIC-DAM.MODE", "MAN"), (1500, "SPILLWAY.OP", 0)
    assert "no-overtopping" in broken(*rows, start="high-water", seconds=1900)


@pytest.mark.parametrize(
    ("fault", "device", "severity", "alarm"),
    [
        ("bias", "LT-DAM", -0.06, "LIC-DAM.GAUGES"),
        ("bias", "LT-INTAKE", 0.025, "LIC-DAM.GAUGES"),
        ("bias", "FT-INFLOW", -0.12, "POND.BALANCE"),
        ("plugged", "SEGMENT", 0.35, "POND.BALANCE"),
        ("clogged", "UNIT-1", 0.6, "STATION.SHORT"),
        ("worn", "UNIT-2", 0.7, "STATION.SHORT"),
    ],
)
def test_a_quiet_fault_raises_its_alarm(fault, device, severity, alarm):
    plant = start_plant(PLANT, "high-water")
    plant.inject(fault, device, severity)
    plant.advance(1800)
    assert alarm in raised(plant)


def test_a_flood_a_trip_and_a_restart_raise_no_cross_check():
    plant = start_plant(PLANT, "high-water", noise=True)
    plant.ramp("RIVER.INFLOW", 700, 900)
    plant.advance(1800)
    plant.write("TRIP-1.TRIP", "TRIP")
    plant.advance(300)
    plant.write("TRIP-1.RESET", "RESET")
    plant.write("UNIT-1.RUN", "START")
    plant.advance(900)
    assert not raised(plant) & CROSS_CHECKS
