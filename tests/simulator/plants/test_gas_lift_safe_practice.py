"""The gas-lift field's standing rules, its dangers, and the alarms that compare readings."""

import pytest
from pytest import approx

from assessment.score import score
from instructor.backtrack import Backtrack
from scenarios.catalogue import built_in
from scenarios.exercise import Exercise
from scenarios.play import with_reference
from scenarios.result import Status
from scenarios.source import Source
from shiftlab import open_plant

WELLS = range(1, 6)
CROSS_CHECKS = {
    "PIPE.LOSS",
    "PIPE.EXCESS",
    "PIPE.DEV",
    *(f"PI-1{n}5.FALLING" for n in WELLS),
    *(f"PI-1{n}6.RAISED" for n in WELLS),
}
SHIFT = """
format = 3
title = "A shift"
plant = "gas-lift"
start = "{start}"
duration = "{minutes} min"
briefing = "Run the field."

[[rule]]
kind = "alarms"
title = "Acknowledge alarms"

[[response.reference.step]]
when = "ALARMS.UNACKNOWLEDGED > 0"
do = [{{ write = "ALARMS.ACK", value = "ALL" }}]

{more}
"""
PACKED = '[[setup]]\ndo = [{ write = "PSD-200.TRIP", value = "TRIP" }]\nrun_for = "10 min"'
PRACTICE = ("hold-the-pipe", "keep-the-supply", "tuning", "line-up")
RESET = {"PSD-200.RESET": "RESET"}
OPEN_ALL = {f"HV-1{n}4.OP": 100 for n in WELLS}


def by_hand(loop, output):
    return {f"{loop}.MODE": "MAN", f"{loop}.OP": output}


def in_auto(loop, set_point):
    return {f"{loop}.MODE": "AUTO", f"{loop}.SP": set_point}


def on_all_wells(commands, value):
    return {point: to for n in WELLS for point, to in commands(f"FIC-1{n}1", value).items()}


def shift(start="normal", minutes=4, more=""):
    text = SHIFT.format(start=start, minutes=minutes, more=more)
    return Exercise(Source("shift", "shift", text), 0)


def scored(exercise):
    exercise.run_to_end()
    return score(with_reference(exercise.record(""), exercise.source))


def broken(exercise, moves):
    """The ids of the plant's own rules that these commands, by their seconds, break."""
    for time, commands in moves.items():
        exercise.advance(time - exercise.plant.time)
        for point, value in commands.items():
            exercise.write(point, value)
    lapses = (rule for rule in scored(exercise).standing if rule.status is Status.VIOLATED)
    return {rule.id for rule in lapses if rule.kind == "safety" or rule.id in PRACTICE}


def alarms_raised(plant, minutes):
    raised = set()
    for _ in range(2 * minutes):
        plant.advance(30)
        raised |= {alarm for alarm in CROSS_CHECKS if plant.read(alarm)}
    return raised


@pytest.mark.parametrize(
    ("rule", "act", "undoing"),
    [
        ("way-out", {"HV-124.OP": 0}, {"HV-124.OP": 100}),
        ("lift-limit", by_hand("FIC-131", 100), by_hand("FIC-131", 35)),
        ("lift-limit", in_auto("FIC-131", 15_000), {"FIC-131.MODE": "CAS"}),
        ("compressor-outlet", {"K-100.SP": 60_000}, {"K-100.SP": 40_000}),
        ("compressor-outlet", by_hand("PIC-100", 0), {"PIC-100.OP": 50}),
        ("pressure-settings", {"PIC-100.SP": 238}, {"PIC-100.SP": 200}),
        ("pressure-settings", {"PIC-100.GAIN": 0}, {"PIC-100.GAIN": 2.5}),
        ("keep-the-supply", {"K-100.RUN": "STOP"}, {"K-100.RUN": "START"}),
        ("tuning", {"FIC-111.GAIN": 0}, {"FIC-111.GAIN": 0.001}),
    ],
)
def test_an_act_counts_even_if_it_is_undone_after_a_minute(rule, act, undoing):
    assert rule in broken(shift(), {30: act, 90: undoing})


@pytest.mark.parametrize(
    "moves",
    [
        {10: by_hand("FIC-111", 0) | {"K-100.SP": 32_000}, 15: {"HV-114.OP": 0}},
        {10: {"HV-114.OP": 0}, 30: by_hand("FIC-111", 0)},
        {10: in_auto("FIC-121", 11_500) | {"K-100.SP": 43_500}},
        {10: by_hand("PIC-100", 35) | {"K-100.SP": 28_000}, 120: {"PIC-100.MODE": "AUTO"}},
        {10: {"K-100.SP": 50_000}},
        {10: {"STRATEGY.SELECTED": "SWING"}, 60: {"STRATEGY.SELECTED": "DROOP"}},
        {10: {"PSD-200.TRIP": "TRIP"}},
    ],
    ids=["shut in", "nearly together", "test", "lead", "more gas", "strategies", "shutdown"],
)
def test_sound_work_on_a_running_field_breaks_no_rule(moves):
    assert broken(shift(), moves) == set()


def test_all_five_wells_may_be_started_at_once_but_not_the_compressor_alone():
    start = {"K-100.RUN": "START"}
    together = {5: OPEN_ALL, 70: on_all_wells(in_auto, 8000) | start}
    assert broken(shift("shut-in"), together) == set()
    assert broken(shift("shut-in"), {5: OPEN_ALL, 70: start}) == {"compressor-outlet"}
    assert "way-out" in broken(shift("shut-in"), {5: in_auto("FIC-141", 8000)})


def test_a_packed_well_must_be_opened_in_steps():
    steps = {5: RESET | {"HV-114.OP": 25}, 60: {"HV-114.OP": 50}, 180: {"HV-114.OP": 100}}
    assert broken(shift(more=PACKED), steps) == set()
    assert broken(shift(more=PACKED), {5: RESET | {"HV-114.OP": 100}}) == {"packed-well"}


@pytest.mark.parametrize(
    ("fault", "expected"),
    [("", {"pressure-control"}), ('{ fault = "bias", device = "PT-100" }', set())],
)
def test_the_pressure_controller_may_stay_in_manual_only_for_a_cause(fault, expected):
    event = f"[[event]]\nat = 1\ndo = [{fault}]" if fault else ""
    assert broken(shift(minutes=12, more=event), {5: by_hand("PIC-100", 50)}) == expected


@pytest.mark.parametrize(("fault", "device"), [("fail-shut", "HV-114"), ("fail-open", "FV-111")])
def test_nobody_is_blamed_for_a_choke_that_fails(fault, device):
    event = f'[[event]]\nat = 20\ndo = [{{ fault = "{fault}", device = "{device}" }}]'
    moves = {5: {"HV-114.OP": 100} | by_hand("FIC-111", 39)}
    assert broken(shift(more=event), moves) == set()


def test_the_field_operator_keeps_away_from_a_pipe_near_its_trip():
    setup = '[[setup]]\ndo = [{ write = "K-100.RUN", value = "START" }]\nrun_for = "11 min"'
    exercise = shift("shut-in", more=setup)
    exercise.radio("check", "K-100")
    assert broken(exercise, {}) == {"people"}


@pytest.mark.parametrize(
    ("fault", "device", "severity", "expected"),
    [
        ("leak", "PIPE", 0.2, {"PIPE.LOSS"}),
        ("drift", "FT-121", -0.8, {"PIPE.LOSS"}),
        ("drift", "FT-121", 0.8, {"PIPE.EXCESS"}),
        ("drift", "PT-100", -0.2, {"PIPE.DEV"}),
        ("drift", "PI-101", 0.3, {"PIPE.DEV", "PIPE.EXCESS"}),
        ("tubing-leak", "WELL-3", 0.5, {"PI-135.FALLING"}),
        ("plugged", "HV-144", 0.85, {"PI-146.RAISED"}),
        ("back-pressure", "MANIFOLD", 0.4, set()),
        ("fail-low", "PI-101", 1, set()),
    ],
)
def test_a_quiet_fault_raises_its_alarm_within_twelve_minutes(fault, device, severity, expected):
    plant = open_plant("gas-lift", noise=True)
    plant.inject(fault, device, severity)
    assert alarms_raised(plant, 12) == expected


def test_the_balance_measures_a_leak():
    plant = open_plant("gas-lift")
    plant.inject("leak", "PIPE", 0.5)
    plant.advance(900)
    assert plant.read("PIPE.BALANCE") == approx(plant.read("PIPE.LEAK"), rel=0.01)


def test_changes_of_supply_raise_no_cross_check():
    plant = open_plant("gas-lift", noise=True)
    for supply in (28_000, 40_000, 44_000, 39_000):
        plant.write("K-100.SP", supply)
        assert alarms_raised(plant, 40) == set()


def test_a_start_raises_no_cross_check():
    plant = open_plant("gas-lift", "shut-in", noise=True)
    for point, value in (OPEN_ALL | on_all_wells(in_auto, 8000) | {"K-100.RUN": "START"}).items():
        plant.write(point, value)
    assert alarms_raised(plant, 30) == set()


def test_a_wrong_report_on_the_quiet_watch_outlasts_a_rewind():
    source = built_in("gas-lift-quiet-watch")
    seed = next(n for n in range(99) if source.draw(n)["cause"] == "gauge")
    exercise = Exercise(source, seed)
    backtrack = Backtrack(exercise)
    exercise.advance(source.draw(seed)["onset"] + 400)
    exercise.answer("report", "PI-101 high")
    backtrack.rewind(exercise.plant.time - 30, exercise.trainee)
    exercise.answer("report", "PT-100 low")
    diagnosis = next(rule for rule in scored(exercise).rules if rule.kind == "report")
    assert diagnosis.status is Status.VIOLATED
    assert "PI-101" in diagnosis.evidence
