"""Prove a scenario: its responses must pass or fail as its author says, and cheating must fail."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from assessment.proving.bench import ACKNOWLEDGE, AN_ALARM, Bench, Expect, Plan
from assessment.proving.cheats import UNSAFE, cheats, copied
from assessment.proving.giveaways import (
    chance_of_the_same_culprits,
    culprits,
    flaws_in_the_runs,
    flaws_in_the_text,
)
from assessment.proving.sound_players import (
    AT_THE_ALARM,
    SLOWLY,
    had_an_alarm_to_answer,
    slowly,
    sound_players,
)
from scenarios.actions import Write
from scenarios.record import Record
from scenarios.result import Result, Status
from scenarios.scenario import NO_RESPONSE, REFERENCE, Step
from scenarios.source import Source
from scenarios.variants import applies

ACKNOWLEDGING = "acknowledge only"
AT_ONCE, AT_AN_ALARM = "shut down at once", "shut down at an alarm"
_MOST_PROBLEMS = 5


@dataclass(frozen=True)
class Trial:
    response: str
    result: Result
    problems: list[str]
    advisory: bool = False
    """Format 1 did not ask for it, so its problems are only notes."""


def lacks(source: Source) -> list[str]:
    """What a proof needs, and the file does not have."""
    scenario = source.specimen
    found = flaws_in_the_text(source) if scenario.format >= 3 else []
    if not any(response.violates for response in scenario.responses.values()):
        found.append(
            'It needs a plausible wrong response, with expect = "fail" and the rule it violates.'
        )
    return found


def prove(source: Source, seeds: Iterable[int]) -> Iterator[Trial]:
    neighbour = None
    for seed in seeds:
        bench = neighbour if neighbour and neighbour.seed == seed else Bench(source, seed)
        yield from _own_responses(bench)
        for plan in _plain_players(bench):
            yield replace(_trial(bench, plan), advisory=bench.scenario.format == 1)
        if bench.scenario.format >= 3:
            plans = (*sound_players(bench), *cheats(bench))
            yield from filter(None, (_trial_if_it_applies(bench, plan) for plan in plans))
            yield _copying(bench, neighbour := Bench(source, seed + 1))


def _own_responses(bench: Bench) -> Iterator[Trial]:
    """Those in the file, and doing nothing."""
    for name, response in bench.scenario.responses.items():
        if not applies(response.only, bench.reference.header.drawn):
            continue
        plan = Plan(name, Expect[response.expect.upper()], response.steps)
        record, result = bench.reference, bench.reference_result
        if name != REFERENCE:
            record, result = bench.play(plan)
        problems = list(_surprises(bench, plan, result))
        missed = [rule.title for rule in result.violated]
        if response.violates and not result.passed and response.violates not in missed:
            problems.append(f"It fails, but does not violate “{response.violates}”.")
        if name == REFERENCE:
            problems += _malpractice(result)
        yield _reported(plan, result, [*problems, *_refusals(record), *_stops(record)])

    idle = Plan(NO_RESPONSE, Expect.FAIL)
    record, result = bench.play(idle)
    problems = [*_surprises(bench, idle, result), *_refusals(record), *_stops(record)]
    if bench.scenario.format >= 3:
        problems += flaws_in_the_runs(bench.reference, record)
    yield _reported(idle, result, problems)


def _plain_players(bench: Bench) -> Iterator[Plan]:
    """Those that every format is tried with."""
    yield Plan(SLOWLY, Expect.PASS, slowly(bench.scenario))
    yield Plan(ACKNOWLEDGING, Expect.FAIL, [ACKNOWLEDGE])
    if do := tuple(Write(write=point, value=to) for point, to in bench.plant.shutdown.items()):
        yield Plan(AT_ONCE, Expect.FAIL, [Step.model_construct(do=do), ACKNOWLEDGE])
        if not bench.scenario.shutdown_is_right:
            steps = [Step.model_construct(when=AN_ALARM, do=do), ACKNOWLEDGE]
            yield Plan(AT_AN_ALARM, Expect.FAIL, steps)


def _play(bench: Bench, plan: Plan) -> tuple[Record, Result]:
    may_stop = plan.expect in (Expect.FAIL, Expect.LOSE_POINTS) and bench.scenario.format >= 3
    return bench.play(plan, to_the_end=not may_stop)


def _trial(bench: Bench, plan: Plan) -> Trial:
    record, result = _play(bench, plan)
    return _reported(plan, result, [*_surprises(bench, plan, result), *_stops(record)])


def _trial_if_it_applies(bench: Bench, plan: Plan) -> Trial | None:
    """None if the plant refused the unsafe act, or if no alarm came to be answered."""
    record, result = _play(bench, plan)
    refused = {entry.subject for entry in record.entries("refused")}
    if plan.name == UNSAFE and result.passed and refused & {row.point for row in plan.table}:
        return None
    if plan.name == AT_THE_ALARM and not had_an_alarm_to_answer(record):
        return None
    return _reported(plan, result, [*_surprises(bench, plan, result), *_stops(record)])


def _copying(bench: Bench, neighbour: Bench) -> Trial:
    """A neighbour may be lucky, and draw the same fault. Then their run is a sound one."""
    plan, own, theirs = copied(neighbour), culprits(bench.scenario), culprits(neighbour.scenario)
    _, result = bench.play(plan, to_the_end=False)
    problems = []
    if result.passed and bench.scenario.level == "abnormal":
        passes = f"The run of seed {neighbour.seed}, copied, passes with {result.score_text()}."
        if own != theirs and own.isdisjoint(theirs):
            problems.append(f"{passes} Its fault was another, and should need another response.")
        elif chance_of_the_same_culprits(bench.source) == 1:
            problems.append(f"{passes} Draw the fault from the seed.")
    return Trial(plan.name, result, problems)


def _reported(plan: Plan, result: Result, problems: list[str]) -> Trial:
    which = f"{plan.detail}. " if plan.detail else ""
    problems = list(dict.fromkeys(problems))[:_MOST_PROBLEMS]
    return Trial(plan.name, result, [which + problem for problem in problems])


def _surprises(bench: Bench, plan: Plan, result: Result) -> Iterator[str]:
    score, reference = result.score_text(), bench.reference_result
    if plan.expect is Expect.PASS and not result.passed:
        details = "".join(f" {rule.title}: {rule.evidence}" for rule in result.violated)
        yield f"It should pass, but fails with {score}.{details}"
    if plan.expect is Expect.FAIL and result.passed:
        yield f"It should fail, but passes with {score}."
    if plan.expect is Expect.LOSE_POINTS and result.passed and result.points >= reference.points:
        yield f"It should lose points, but scores {score} to the reference's {reference.points:g}."


def _malpractice(result: Result) -> Iterator[str]:
    for rule in (rule for rule in result.standing if rule.status is Status.VIOLATED):
        yield (
            f"It breaks the standing rule {rule.id}. {rule.evidence} Mend the response, "
            "or add a waiver if that is the very task."
        )


def _refusals(record: Record) -> Iterator[str]:
    """A script that is refused is not the one its author meant. A person can be refused too."""
    return (f"At {record.clock(e.time)}: {e.text}" for e in record.entries("refused"))


def _stops(record: Record) -> Iterator[str]:
    return (f"At {record.clock(e.time)}: {e.text}" for e in record.entries("end", "failure"))
