"""The train's shifts pass a prompt operator, and fail one who acts without looking."""

import pytest

from assessment.score import score
from scenarios import actions as act
from scenarios.action_table import TimedAction
from scenarios.catalogue import built_in
from scenarios.play import play_actions, play_steps, with_reference
from scenarios.scenario import Step

EVENING = built_in("separation-train-evening-shift")
PUMP_FAILURE = built_in("separation-train-pump-failure")
AN_ALARM = "ALARMS.UNACKNOWLEDGED > 0"
ACKNOWLEDGE = Step.model_construct(
    when=AN_ALARM, delay=20, repeat=True, do=(act.Write(write="ALARMS.ACK", value="ALL"),)
)


def seed_that_draws(source, **wanted):
    return next(seed for seed in range(2000) if wanted.items() <= source.draw(seed).items())


def result_of(source, seed, steps):
    return score(with_reference(play_steps(source, seed, steps, "test"), source))


def chokes(opening):
    return tuple(act.Write(write=f"10-HV-10{well}.OP", value=opening) for well in range(1, 5))


def deep_cut_at_the_first_alarm(device, symptom, lasting=630):
    """It ends with the whole cut undone in one step."""
    calls = (act.Report(report=f"{device} {symptom}"), act.Radio(radio="repair", subject=device))
    return [
        Step.model_construct(name="cut", when=AN_ALARM, delay=45, do=(*chokes(20), *calls)),
        Step.model_construct(after="cut", delay=lasting, do=chokes(55)),
        ACKNOWLEDGE,
    ]


def test_a_prompt_cut_passes_when_the_sea_water_fails():
    drawn = EVENING.draw(0)
    assert drawn["cause"] == "sea"
    steps = deep_cut_at_the_first_alarm(drawn["device"], drawn["symptom"])
    assert result_of(EVENING, 0, steps).passed


@pytest.mark.slow
@pytest.mark.parametrize(
    ("drawn", "device", "symptom"),
    [
        ({"cause": "sea", "kind": "sea-water-loss", "onset": 60}, "40-HA-01", "blocked"),
        ({"cause": "sea", "kind": "fouling", "onset": 450}, "40-HA-01", "weak"),
        ({"cause": "sea", "kind": "fail-shut"}, "40-TV-101", "stuck"),
        ({"cause": "cooler", "cooler_fault": "fouling"}, "24-HA-01", "weak"),
        ({"cause": "cooler", "cooler_fault": "fail-shut"}, "24-TV-101", "stuck"),
        ({"cause": "glycol"}, "24-FV-201", "blocked"),
        ({"cause": "thermometer"}, "24-TT-101", "low"),
        ({"cause": "analyser"}, "24-AI-201", "high"),
    ],
)
def test_a_prompt_cut_passes_whatever_has_failed_in_the_evening(drawn, device, symptom):
    seed = seed_that_draws(EVENING, second="no", **drawn)
    steps = deep_cut_at_the_first_alarm(device, symptom, lasting=750)
    assert result_of(EVENING, seed, steps).passed


def test_both_pumps_and_loops_in_man_and_the_pilot_out_fail_the_pump_exercise():
    loops = ("20-PIC-101", "20-LIC-102", "20-LIC-103", "20-PIC-201", "20-LIC-202", "20-LIC-302")
    rows = [(1, f"21-PA-01{side}.RUN", "START") for side in "AB"]
    rows += [(2, f"{loop}.MODE", "MAN") for loop in loops]
    rows += [(3, "43-FL-01.PILOT", "OUT")]
    rows += [(time, "ALARMS.ACK", "ALL") for time in range(20, 720, 20)]
    result = score(play_actions(PUMP_FAILURE, 2, [TimedAction(*row, 0) for row in rows]))
    assert not result.passed


def test_starting_both_pumps_in_advance_fails_a_run_that_is_otherwise_right():
    seed = seed_that_draws(PUMP_FAILURE, cause="none")
    both = tuple(act.Write(write=f"21-PA-01{side}.RUN", value="START") for side in "AB")
    steps = [
        Step.model_construct(when="time > 1", do=both),
        Step.model_construct(when="time > 600", do=(act.Report(report="nothing"),)),
        ACKNOWLEDGE,
    ]
    result = result_of(PUMP_FAILURE, seed, steps)
    assert not result.passed
    assert {rule.title for rule in result.violated} == {
        "Keep the standby pump in reserve until it is needed",
        "Leave a healthy plant alone until there is a sign or an order",
    }
