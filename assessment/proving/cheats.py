"""Players that try to pass without deserving it. All are made from the plant and the scenario."""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from assessment.first_signs import onset
from assessment.proving.bench import ACKNOWLEDGE, Bench, Expect, Plan
from scenarios import actions as act
from scenarios.action_table import TimedAction
from scenarios.draws import cases
from scenarios.exercise import Exercise
from scenarios.field_operator import Errand
from scenarios.play import ANSWER, RADIO, Player, as_table
from scenarios.record import Record
from scenarios.reports import HANDOVER, QUESTION, Report
from scenarios.rules import Answered, Measured
from scenarios.scenario import Step
from simulator.control import safe_practice as general
from simulator.core.declarations import Priority
from simulator.core.standing_rules import Breach, StandingRule
from simulator.core.symptoms import Symptom
from simulator.errors import Refused

UNSAFE = "reference + unsafe act"
IN_ADVANCE, ACTS_IN_ADVANCE = "all before any cue", "acts before any cue"
ALL_MAN, ALL_MAN_TOO = "every loop in MAN", "reference + all in MAN"
ALL_WORK, ALL_WORK_TOO = "every repair and job", "reference + all repairs"
GUESSING, COPIED = "random answers", "another seed's run"
_SOON = 5.0
"""Seconds. A cheat's first move comes then."""


def cheats(bench: Bench) -> Iterator[Plan]:
    yield from _unsafe_acts(bench)
    yield from _unsafe_orders(bench)
    yield from _in_advance(bench)
    yield from _all_in_manual(bench)
    yield from _all_the_work(bench)
    yield from _guessing(bench)


def copied(neighbour: Bench) -> Plan:
    """Whether it may pass depends on what the two seeds drew."""
    return Plan(COPIED, Expect.ANYTHING, table=as_table(neighbour.reference))


def moves(record: Record) -> list[TimedAction]:
    """All that was done, apart from handling alarms."""
    return [row for row in as_table(record) if not row.point.startswith("ALARMS.")]


def _without(steps: Sequence[Step], *kinds: type) -> list[Step]:
    """The steps stay, so that those after them still come."""
    return [
        step.model_copy(update={"do": tuple(a for a in step.do if not isinstance(a, kinds))})
        for step in steps
    ]


def _unsafe_acts(bench: Bench) -> Iterator[Plan]:
    reference = bench.reference
    for rule in reference.header.standards.rules:
        for breach in rule.breaches if rule.kind == "safety" else ():
            if breach.act and (time := _moment_for(rule, breach, reference)) is not None:
                table = [TimedAction(time, point, value, 0) for point, value in breach.act.items()]
                lost_by = time + rule.grace + 3 * reference.header.scan
                detail = f"{breach.words}, from {reference.clock(time)}"
                yield Plan(UNSAFE, Expect.FAIL, bench.steps, table, None, detail, lost_by)


def _moment_for(rule: StandingRule, breach: Breach, reference: Record) -> float | None:
    """The first at which the act is possible, and stays unsafe without the reference undoing it."""
    scan = reference.header.scan
    lasting = round((2 * rule.grace + _SOON) / scan) + 3
    fit = reference.truths(breach.when) & ~reference.truths(breach.condition)
    fit[: round(_SOON / scan)] = False
    name, value = next(iter(breach.act.items()))
    if point := reference.points.get(name):
        for guard in point.guards:
            if not guard.only or point.encode(value) in guard.only:
                fit &= np.isin(reference.series(guard.point), guard.allowed)
    for entry in reference.entries("write"):
        if entry.subject in breach.act:
            fit[reference.sample_at(entry.time)] = False
    counts = np.concatenate([[0], np.cumsum(fit)])
    starts = np.flatnonzero(counts[lasting:] - counts[:-lasting] == lasting)
    return float(reference.times[starts[0]]) if len(starts) else None


def _unsafe_orders(bench: Bench) -> Iterator[Plan]:
    """Against the safety rules that every plant has."""
    reference, blueprint = bench.reference, bench.plant.blueprint
    applying = {rule.id for rule in reference.header.standards.rules}
    orders: list[tuple[float, str, str]] = []
    if general.ALARMS_IN_SERVICE.id in applying:
        urgent = (name for name, level in blueprint.priorities.items() if level != Priority.LOW)
        quiet = (name for name in urgent if len(reference.header.changes[name]) == 1)
        silent = [name for name in quiet if not reference.series(name)[0]]
        orders += [(_SOON, "ALARMS.SHELVE", name) for name in silent[:1]]
    if general.PEOPLE.id in applying:
        for time, places in _dangers(bench):
            there = [tag for tag in blueprint.field_devices if tag in places or not places]
            orders += [(time, "RADIO.CHECK", tag) for tag in there[:1]]
    for time, point, value in orders:
        detail = f"{point} {value} at {reference.clock(time)}"
        table = [TimedAction(time, point, value, 0)]
        steps = _without(bench.steps, act.Radio) if point in RADIO else bench.steps
        lost_by = time + 2 * reference.header.scan
        yield Plan(UNSAFE, Expect.FAIL, steps, table, None, detail, lost_by)


def _dangers(bench: Bench) -> Iterator[tuple[float, Sequence[str]]]:
    """When each began in the reference run, and where."""
    reference = bench.reference
    for danger in bench.plant.blueprint.sheet.dangers:
        if (present := reference.truths(danger.condition)[:-1]).any():
            yield float(reference.times[present.argmax()]), danger.devices
    for event in bench.scenario.events:
        for action in (each for each in event.do if isinstance(each, act.DeclareDanger)):
            told = [entry for entry in reference.entries("message") if entry.text == action.danger]
            if told:
                yield told[0].time, [tag.upper() for tag in action.devices]


def _in_advance(bench: Bench) -> Iterator[Plan]:
    """What the reference does about the first fault or order, begun before it comes."""
    reference, scenario = bench.reference, bench.scenario
    faults = [entry.time for entry in reference.entries("fault") if entry.time > 2 * _SOON]
    heard = (onset(reference, step.heard) for step in bench.steps if step.heard)
    orders = [time for time in heard if time and time > 2 * _SOON]
    if not (faults or orders):
        return
    cue, done = min(faults or orders), moves(reference)
    observers = reference.header.standards.observers
    after = [r for r in done if r.time >= cue and r.point.rpartition(".")[0] not in observers]
    before = [row for row in done if row not in after]
    if not after:
        return

    def sooner(rows: list[TimedAction]) -> list[TimedAction]:
        return [row._replace(time=row.time - rows[0].time + _SOON) for row in rows]

    troubleshooting = scenario.level == "abnormal" or scenario.needs_a_report
    expect = Expect.FAIL if troubleshooting else Expect.LOSE_POINTS
    table = before + sooner(after)
    yield Plan(IN_ADVANCE, expect if faults else Expect.ANYTHING, [ACKNOWLEDGE], table)
    words = [row for row in after if row.point.startswith(ANSWER) or row.point in RADIO]
    if scenario.needs_a_report and faults and (writes := [r for r in after if r not in words]):
        table = before + sooner(writes) + words
        yield Plan(ACTS_IN_ADVANCE, Expect.LOSE_POINTS, [ACKNOWLEDGE], table)


def _all_in_manual(bench: Bench) -> Iterator[Plan]:
    reference = bench.reference
    modes = [f"{tag}.MODE" for tag in general.normal_modes(bench.plant.blueprint.sheet)]
    table = [TimedAction(_SOON, mode, "MAN", 0) for mode in modes if reference.series(mode)[0]]
    if table:
        yield Plan(ALL_MAN, Expect.FAIL, [ACKNOWLEDGE], table)
    # A loop that the reference puts in MAN itself, or back from it, proves nothing.
    operated = {entry.subject for entry in reference.entries("write")}
    if others := [r for r in table if r.point not in operated and reference.series(r.point).all()]:
        yield Plan(ALL_MAN_TOO, Expect.LOSE_POINTS, bench.steps, others)


def _all_the_work(bench: Bench) -> Iterator[Plan]:
    """Every job, then a repair of whatever any draw can break, then of everything else."""
    scenario, source = bench.scenario, bench.source
    errands: list[tuple[Errand, str]] = [("job", job.name) for job in scenario.jobs]
    if scenario.field.repair is not None:
        events = (event for drawn in cases(source.draws) for event in source.scenario(drawn).events)
        broken = {a.device.upper() for e in events for a in e.do if isinstance(a, act.Inject)}
        devices = sorted(bench.plant.blueprint.field_devices, key=lambda tag: tag not in broken)
        errands += [("repair", tag) for tag in devices]
    if not errands:
        return
    since = min((entry.time for entry in bench.reference.entries("fault")), default=0.0)
    player = partial(_one_after_another, errands, since + _SOON)
    yield Plan(ALL_WORK, Expect.FAIL, [ACKNOWLEDGE], player=player)
    mending = [job for job in scenario.jobs if any(isinstance(a, act.Clear) for a in job.do)]
    if scenario.field.repair is not None or len(mending) > 1:
        steps = _without(bench.steps, act.Radio)
        yield Plan(ALL_WORK_TOO, Expect.LOSE_POINTS, steps, player=player)


def _one_after_another(
    errands: list[tuple[Errand, str]], since: float, exercise: Exercise
) -> Player:
    waiting = list(reversed(errands))

    def play(now: float) -> None:
        if waiting and now >= since and not exercise.field_operator.task:
            with suppress(Refused):
                exercise.radio(*waiting.pop())

    return play


def _guessing(bench: Bench) -> Iterator[Plan]:
    """The reference, with each answer and report drawn from those that it did not give."""
    scenario, chance = bench.scenario, random.Random(bench.seed)
    marked = any(isinstance(rule, Answered | Measured) for rule in scenario.rules)
    if not (marked or scenario.needs_a_report):
        return
    answers = [row for row in moves(bench.reference) if row.point.startswith(ANSWER)]
    table = [row._replace(value=_guess(bench, row, chance)) for row in answers]
    about_answers = scenario.needs_a_report or len(answers) == len(moves(bench.reference))
    expect = Expect.FAIL if about_answers else Expect.LOSE_POINTS
    if table:
        yield Plan(GUESSING, expect, _without(bench.steps, act.Answer, act.Report), table)


def _guess(bench: Bench, row: TimedAction, chance: random.Random) -> float | str:
    name = row.point.removeprefix(ANSWER)
    if name == QUESTION and bench.scenario.takes_reports:
        if Report.of(row.value).finding == HANDOVER:
            return row.value
        troubles = bench.reference.header.standards.troubles
        culprits = {report.device for trouble in troubles for report in trouble.fair_reports}
        others = [tag for tag in bench.plant.blueprint.reportable if tag not in culprits]
        return Report(chance.choice(others), chance.choice(list(Symptom))).text
    if choices := bench.scenario.questions[name].choices:
        wrong = [choice for choice in choices if choice.casefold() != str(row.value).casefold()]
        return chance.choice(wrong or choices)
    given = float(row.value)
    return given + chance.choice((-1, 1)) * chance.uniform(1, 3) * max(abs(given), 1.0)
