"""The solar house's standing rules, dangers and comparing alarms."""

import pytest

import shiftlab
from assessment.proving.bench import Bench, Expect, Plan
from scenarios.action_table import TimedAction
from scenarios.catalogue import find_scenario
from scenarios.result import Status

MINUTE, HOUR = 60, 3600
EVENING, SUN, FROST = "fan-failure", "pump-failure", "frosty-night"


def played(exercise, cause, commands, with_reference=True):
    """The commands are (minute, point, value), on the first seed that draws the cause."""
    source = find_scenario(f"solar-house-{exercise}")
    seed = next(seed for seed in range(100) if source.draw(seed)["cause"] == cause)
    bench = Bench(source, seed)
    table = [TimedAction(MINUTE * minute, point, value, 0) for minute, point, value in commands]
    record, result = bench.play(Plan("test", Expect.ANYTHING, bench.steps * with_reference, table))
    assert not [entry for entry in record.entries("refused") if entry.subject != "danger"]
    return result


def broken(result, kind="safety"):
    return {r.id for r in result.standing if r.kind == kind and r.status is Status.VIOLATED}


def by_hand(minute, loop, output):
    return [(minute, f"{loop}.MODE", "MAN"), (minute, f"{loop}.OP", output)]


def pump(minute, mode, command):
    return [(minute, "TDC-SOLAR.MODE", mode), (minute, "P-SOLAR.RUN", command)]


SOUND = {
    "airing by the window while the fan is stopped": (
        EVENING,
        "none",
        [(60, "M-FAN.RUN", "STOP"), (80, "WINDOW.OP", 25)],
    ),
    "a slip that is undone within two seconds on the wall clock": (
        EVENING,
        "none",
        [(60, "DISINFECTION.WEEKLY", "OFF"), (63, "DISINFECTION.WEEKLY", "ON")],
    ),
    "disinfecting by the set point": (FROST, "none", [(60, "HEATER.SP", 70)]),
    "the heater off for its repair, with the tank lukewarm": (
        FROST,
        "heater",
        [*by_hand(240, "HEATER", 0), (340, "HEATER.MODE", "AUTO")],
    ),
    "taking ten seconds from MAN to the pump's stop": (
        SUN,
        "none",
        [(120, "TDC-SOLAR.MODE", "MAN"), (155, "P-SOLAR.RUN", "STOP")],
    ),
    "handing the pump back while the collector stagnates": (
        SUN,
        "none",
        [*pump(120, "MAN", "STOP"), *pump(300, "AUTO", "START")],
    ),
    "checking the pump while the collector stagnates": (
        SUN,
        "none",
        [(330, "RADIO.CHECK", "P-SOLAR")],
    ),
}


@pytest.mark.parametrize("way", SOUND)
def test_a_sound_way_of_working_breaks_no_safety_rule(way):
    assert not broken(played(*SOUND[way]))


@pytest.mark.parametrize(("exercise", "cause"), [(FROST, "tank high"), (SUN, "trip and heater")])
def test_nobody_is_blamed_for_what_a_fault_did(exercise, cause):
    assert not broken(played(exercise, cause, [], with_reference=False))


@pytest.mark.parametrize(
    ("rule", "exercise", "commands"),
    [
        ("no-steam", SUN, [*pump(330, "MAN", "START"), *pump(331, "AUTO", "START")]),
        ("people", SUN, [(330, "RADIO.CHECK", "COLLECTOR")]),
        ("tank-limit", SUN, [*pump(240, "MAN", "START"), (320, "TDC-SOLAR.MODE", "AUTO")]),
        ("solar-control", FROST, pump(200, "MAN", "START")),
        ("no-scalding", EVENING, [*by_hand(200, "HEATER", 100), (400, "HEATER.MODE", "AUTO")]),
        ("legionella", FROST, [(200, "HEATER.SP", 45)]),
        ("legionella", FROST, [(200, "HIGH-LIMIT.TRIP", "TRIP")]),
        ("fresh-air", EVENING, [(200, "M-FAN.RUN", "STOP"), (290, "M-FAN.RUN", "START")]),
    ],
)
def test_an_unsafe_act_in_mid_run_fails_it(rule, exercise, commands):
    result = played(exercise, "none", commands)
    assert rule in broken(result)
    assert not result.passed


def test_a_stopgap_that_is_left_in_place_costs_at_handover():
    result = played(EVENING, "none", [(700, "WINDOW.OP", 20), (700, "HEATER.SP", 66)])
    assert broken(result, "handover") == {"in-service", "usual-settings"}


@pytest.mark.parametrize(
    ("alarm", "date", "fault", "device", "severity"),
    [
        ("TI-TANK.DIFFERS", "11 Mar 17:00", "bias", "TI-TANK", 0.3),
        ("TI-TANK.DIFFERS", "11 Mar 17:00", "bias", "TI-LIMIT", -0.3),
        ("TI-ROOM.DIFFERS", "11 Mar 17:00", "bias", "TI-ROOM", 0.45),
        ("FAN.LO", "11 Mar 17:00", "bias", "AI-CO2", -0.8),
        ("FAN.LOSS", "11 Mar 17:00", "fail-open", "BYPASS", 1),
        ("FAN.LOSS", "11 Mar 17:00", "left-open", "WINDOW", 0.5),
        ("AI-CO2.HI", "11 Mar 17:00", "belt", "M-FAN", 1),
        ("TDC-SOLAR.NO_FLOW", "2 Jul 08:00", "sheared", "P-SOLAR", 1),
    ],
)
def test_a_fault_that_a_controller_would_hide_raises_an_alarm(alarm, date, fault, device, severity):
    plant = shiftlab.open_plant("solar-house", date=date)
    plant.advance(2 * HOUR)
    plant.inject(fault, device, severity=severity)
    assert not plant.read(alarm)
    plant.advance(55 * MINUTE)
    assert plant.read(alarm)


def test_airing_by_the_window_raises_no_alarm_about_the_fan():
    plant = shiftlab.open_plant("solar-house", date="11 Mar 19:00")
    plant.write("WINDOW.OP", 70)
    plant.advance(3 * HOUR)
    assert not plant.read("FAN.LO")
    assert not plant.read("FAN.LOSS")
