"""Players that do the right thing in their own way, to show that a scenario is fair to them."""

from collections.abc import Iterator
from functools import partial

from assessment.first_signs import first_alarm
from assessment.proving.bench import Bench, Expect, Plan
from scenarios.actions import ResponseAction, Write
from scenarios.exercise import Exercise
from scenarios.play import Player, responder
from scenarios.record import Record
from scenarios.scenario import REFERENCE, Scenario, Step

SLOWLY, EARLY = "reference, slowly", "reference, early"
WEAKER, STRONGER = "reference, weaker", "reference, stronger"
AT_THE_ALARM = "reference, at the alarm"
VARIANTS = (EARLY, SLOWLY, WEAKER, STRONGER, AT_THE_ALARM)
SOMEWHAT = 0.1
"""The share by which the weaker and the stronger player change each move."""


def slowly(scenario: Scenario) -> tuple[Step, ...]:
    """The reference, with each step later by 3 s on the wall clock, and at least 15 simulated."""
    delay, steps = max(15.0, 3 * scenario.speed), scenario.responses[REFERENCE].steps
    return tuple(step.model_copy(update={"delay": step.delay + delay}) for step in steps)


def sound_players(bench: Bench) -> Iterator[Plan]:
    # A step that only follows another is waiting for the plant, and gains nothing by haste.
    quicker = [
        step.model_copy(update={"delay": step.delay / 2}) if step.when or step.heard else step
        for step in bench.steps
    ]
    yield Plan(EARLY, Expect.ANYTHING, quicker)
    for name, factor in ((WEAKER, 1 - SOMEWHAT), (STRONGER, 1 + SOMEWHAT)):
        scale = partial(_scaled, bench.reference, factor)
        steps = [step.model_copy(update={"do": tuple(map(scale, step.do))}) for step in bench.steps]
        if steps != list(bench.steps):
            yield Plan(name, Expect.ANYTHING, steps)
    if (since := unannounced_fault(bench.reference)) is not None:
        yield Plan(AT_THE_ALARM, Expect.PASS, player=partial(_after_the_alarm, bench, since))


def _scaled(reference: Record, factor: float, action: ResponseAction) -> ResponseAction:
    """A move is measured from the value at the start, so that going back to it stays exact."""
    if not isinstance(action, Write) or action.value is None:
        return action
    point = reference.points.get(action.write.upper())
    if point is None or point.kind != "number":
        return action
    first, wanted = float(reference.series(point.name)[0]), point.encode(action.value)
    if wanted in (point.low, point.high):
        return action
    value = min(max(first + factor * (wanted - first), point.low), point.high)
    return action.model_copy(update={"value": round(value, point.digits)})


def unannounced_fault(reference: Record) -> float | None:
    """The time of the first fault, unless a message came with it."""
    faults, told = reference.entries("fault"), {e.time for e in reference.entries("message")}
    return faults[0].time if faults and (faults[0].time not in told or not faults[0].time) else None


def prompt(scenario: Scenario) -> float:
    """The seconds that a prompt operator takes to answer an alarm."""
    return max(45.0, 5 * scenario.speed)


def had_an_alarm_to_answer(record: Record) -> bool:
    since = unannounced_fault(record)
    return since is not None and first_alarm(record, since) is not None


def _after_the_alarm(bench: Bench, since: float, exercise: Exercise) -> Player:
    """The reference, by somebody who notices nothing of the fault until an alarm comes."""
    journal, wait = exercise.plant.board.journal, prompt(bench.scenario)

    def held(step: Step) -> bool:
        now = exercise.plant.time
        if now < since or step.heard or not step.when or "ALARMS." in step.when.upper():
            return False
        alarms = (entry.time for entry in journal if entry.raises_alarm and entry.time >= since)
        return now < next(alarms, now) + wait

    return responder(exercise, bench.steps, held)
