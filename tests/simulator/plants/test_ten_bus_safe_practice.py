"""The ten-bus system's standing rules spare sound work, and its exercises do not pay a cheat."""

import pytest

import shiftlab
from assessment.score import score
from scenarios.action_table import TimedAction
from scenarios.catalogue import find_scenario
from scenarios.play import as_table, play_actions, play_response

QUIET = """
format = 3
title = "Standing rules alone"
plant = "ten-bus"
start = "{start}"
duration = "45 s"
briefing = "Keep the standing rules."

[[event]]
at = "10 s"
do = [{faults}]

[[rule]]
kind = "alarms"
title = "Acknowledge alarms"

[[response.reference.step]]
do = [{{ write = "ALARMS.ACK", value = "ALL" }}]
"""


def fault(kind, device, severity=1):
    return f'{{ fault = "{kind}", device = "{device}", severity = {severity} }}'


def played(source, seed, rows):
    table = sorted((TimedAction(*row[:3], 0) for row in rows), key=lambda row: row.time)
    return score(play_actions(source, seed, table))


def safety_rules_broken(result):
    return {rule.id for rule in result.standing if rule.kind == "safety" and rule.evidence}


def violated(result):
    return {rule.title for rule in result.violated}


@pytest.fixture
def broken_by(tmp_path):
    def play(rows, faults="", start="normal"):
        path = tmp_path / "quiet.toml"
        path.write_text(QUIET.format(start=start, faults=faults))
        return safety_rules_broken(played(find_scenario(str(path)), 0, rows))

    return play


@pytest.mark.parametrize(
    ("rows", "faults"),
    [
        pytest.param([(2, "G2.PSS", "OUT"), (8, "G2.PSS", "IN")], "", id="a slip undone"),
        pytest.param(
            [(2, "LINE-1.CLOSED", "CLOSED")], fault("short-circuit", "LINE-1"), id="a later strike"
        ),
        pytest.param([(15, "G3.CLOSED", "OPEN")], fault("trip", "G3"), id="a trip confirmed"),
        pytest.param(
            [(11, "G2.VSP", 0.89)], fault("regulator-drift", "G2", 0.75), id="a drift offset"
        ),
        pytest.param([(2, "T6.SP", 0.915), (2, "LOAD-8.SHED", 10)], "", id="relief"),
    ],
)
def test_sound_work_breaks_no_safety_rule(broken_by, rows, faults):
    assert not broken_by(rows, faults)


def test_a_limiter_must_stay_in_while_its_unit_is_off(broken_by):
    rows = [(15, "G3.OXL", "OUT"), (30, "G3.OXL", "IN")]
    assert broken_by(rows, fault("trip", "G3")) == {"field-limiters"}


def test_closing_onto_a_fault_counts_though_the_line_trips_again_at_once(broken_by):
    rows = [(20, "LINE-1.CLOSED", "CLOSED")]
    assert broken_by(rows, fault("short-circuit", "LINE-1")) == {"closing-onto-faults"}


def test_a_load_may_be_opened_in_a_collapse_and_not_otherwise(broken_by):
    rows, peak = [(20, "LOAD-8.CLOSED", "OPEN")], "level-3-m"
    assert "opening-on-load" in broken_by(rows, start=peak)
    collapse = ", ".join([fault("growth", "LOAD-8"), fault("trip", "CAP-9")])
    assert "opening-on-load" not in broken_by(rows, collapse, peak)


@pytest.mark.parametrize(
    ("kind", "device", "severity", "alarm"),
    [
        ("regulator-drift", "G2", 0.3, "GRID.SCHEDULE"),
        ("bias", "BUS-3", -0.1, "GRID.SCHEDULE"),
        ("runaway", "T6", 1, "BUS-11.DEVIATION"),
    ],
)
def test_a_voltage_that_leaves_its_target_raises_an_alarm(kind, device, severity, alarm):
    plant = shiftlab.open_plant("ten-bus")
    plant.advance(15)
    assert plant.read("ALARMS.ACTIVE") == 0
    plant.inject(kind, device, severity=severity)
    plant.advance(50)
    assert plant.read(alarm)


def acknowledging(until):
    return [(time, "ALARMS.ACK", "ALL") for time in range(20, until, 20)]


def diagnosis(source, seed):
    """The reference's reports and radio calls."""
    table = as_table(play_response(source, seed, "reference"))
    return [row for row in table if row.point.startswith(("ANSWER.", "RADIO."))]


@pytest.mark.slow
def test_shedding_before_any_fault_fails_and_costs_even_with_the_right_report():
    source = find_scenario("ten-bus-field-overload")
    rows = [(1, "LOAD-11.SHED", 15), *acknowledging(540)]
    assert not played(source, 2, rows).passed
    result = played(source, 2, rows + diagnosis(source, 2))
    assert "Leave a healthy plant alone until there is a sign or an order" in violated(result)
    assert result.points <= 85


@pytest.mark.slow
def test_shedding_far_more_than_the_briefing_allows_costs_even_with_the_right_report():
    source = find_scenario("ten-bus-voltage-collapse")
    rows = [(110, "T6.MODE", "MAN"), (110, "LOAD-11.SHED", 20), (110, "LOAD-8.SHED", 15)]
    result = played(source, 0, rows + acknowledging(540) + diagnosis(source, 0))
    assert "Shed no more than a fifth of one load" in violated(result)
    assert result.points <= 90


@pytest.mark.slow
def test_the_unit_trip_fails_with_the_stabilisers_and_limiters_out():
    source = find_scenario("ten-bus-unit-trip")
    out = [(5, f"{unit}.{field}", "OUT") for unit in ("G2", "G3") for field in ("PSS", "OXL")]
    result = played(source, 0, out + as_table(play_response(source, 0, "reference")))
    assert safety_rules_broken(result) == {"field-limiters", "stabilisers"}
    assert not result.passed
