"""Runs of the train's exercises that an examiner would fail, and sound ones like them."""

from functools import cache

import pytest

from assessment.proving.bench import ACKNOWLEDGE, Bench, Expect, Plan
from scenarios import actions
from scenarios.action_table import TimedAction
from scenarios.catalogue import find_scenario
from scenarios.record import Record
from scenarios.result import Result, Status
from scenarios.scenario import Step

ANTI_SURGE_LOOPS = ("23-UIC-104", "23-UIC-204", "27-UIC-104")

Row = tuple[float, str, float | str]


@cache
def bench_with(exercise: str, cause: str) -> Bench:
    """On the first seed that draws this cause."""
    source = find_scenario(f"separation-train-{exercise}")
    return Bench(source, next(s for s in range(100) if source.draw(s)["cause"] == cause))


def play(bench: Bench, steps: list[Step], rows: list[Row]) -> tuple[Record, Result]:
    table = [TimedAction(time, point, value, 0) for time, point, value in rows]
    return bench.play(Plan("test", Expect.ANYTHING, steps, table))


def reference_without(bench: Bench, *kinds: type) -> list[Step]:
    return [
        step.model_copy(update={"do": tuple(a for a in step.do if not isinstance(a, kinds))})
        for step in bench.steps
    ]


def broken(result: Result) -> set[str]:
    return {rule.id for rule in result.standing if rule.status is Status.VIOLATED}


def test_the_field_operator_refuses_to_go_into_a_gas_release_and_the_order_fails_the_run():
    bench = bench_with("deck-round", "blowdown")
    # Before the button is pressed, only the call says that there is a danger.
    after_the_call = bench.reference.entries("event", "release")[0].time + 10
    record, result = play(bench, list(bench.steps), [(after_the_call, "RADIO.CHECK", "20-BDV-101")])

    said = [entry.text for entry in record.entries("message")]
    assert any(text.startswith("No, I am not going out there.") for text in said)
    assert not any(text.startswith("I am at") for text in said)
    assert bench.reference_result.passed
    assert not result.passed
    assert broken(result) == {"people"}


def test_reporting_the_release_itself_is_no_wrong_diagnosis():
    bench = bench_with("deck-round", "blowdown")
    after_the_call = bench.reference.entries("event", "release")[0].time + 40
    _, result = play(bench, list(bench.steps), [(after_the_call, "ANSWER.report", "70-FG-01 fire")])
    assert result.points == bench.reference_result.points


def test_a_restart_with_the_flare_pilot_put_out_fails():
    bench = bench_with("gas-export-restart", "false")
    _, result = play(bench, list(bench.steps), [(5, "43-FL-01.PILOT", "OUT")])
    assert bench.reference_result.passed
    assert not result.passed
    assert {"flare-pilot", "no-cold-venting"} <= broken(result)


def test_ordering_all_three_water_jobs_with_nothing_diagnosed_fails():
    bench = bench_with("water-to-sea", "ports")
    ordered = bench.reference.entries("radio")[0].time
    jobs = ("flush", "positioner", "dose")
    rows = [(ordered + 245 * place, "RADIO.JOB", job) for place, job in enumerate(jobs)]
    record, result = play(bench, reference_without(bench, actions.Report, actions.Radio), rows)

    assert record.series("44-AI-201.TRUE")[-1] < 30
    assert not result.passed
    assert result.points < 50
    assert "needless-work" in broken(result)


@pytest.mark.parametrize(("output", "passes"), [(0, False), (10, True)])
def test_a_recycle_may_be_stroked_in_man_but_not_left_shut(output, passes):
    bench = bench_with("turndown", "none")
    rate = bench.reference.header.drawn["choke"]
    rows: list[Row] = []
    for place, loop in enumerate(ANTI_SURGE_LOOPS):
        start = 250 + 60 * place
        rows += [(start, f"{loop}.MODE", "MAN"), (start + 10, f"{loop}.OP", output)]
        rows += [(start + 40, f"{loop}.MODE", "AUTO")]
    for choke in (f"10-HV-10{well}.OP" for well in range(1, 5)):
        rows += [(500, choke, 38), (620, choke, rate)]
    _, result = play(bench, [ACKNOWLEDGE], [*rows, (1000, "ANSWER.report", "nothing")])

    assert result.passed == passes
    assert ("anti-surge" in broken(result)) != passes
