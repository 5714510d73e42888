"""Play an exercise without a trainee: from one of its responses, or from a table of actions."""

from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from scenarios import actions as act
from scenarios import commands as c
from scenarios.action_table import TimedAction
from scenarios.commands import Given
from scenarios.cues import ROUNDING, CueSheet
from scenarios.exercise import Exercise
from scenarios.field_operator import Errand
from scenarios.questions import answer_text
from scenarios.record import Record
from scenarios.reports import QUESTION
from scenarios.rules import Total
from scenarios.scenario import NO_RESPONSE, REFERENCE, Step
from scenarios.source import Source
from simulator.arguments import checked_seed
from simulator.core.points import Role
from simulator.errors import Refused, unknown

Player = Callable[[float], None]
"""Stands in for the trainee. It is called with the time, after every scan."""

ANSWER = "ANSWER."
"""In a table of actions, the point `ANSWER.name` answers the question of that name."""
RADIO: dict[str, Errand] = {"RADIO.CHECK": "check", "RADIO.REPAIR": "repair", "RADIO.JOB": "job"}
"""These points send the field operator. The value is a device, or a job's name."""
_LATE = 0.75
"""The share of a run after which an alarm counts as standing at its end."""


def play_response(source: Source, seed: int, response: str, trainee: str = "") -> Record:
    responses = source.scenario(source.draw(checked_seed(seed))).responses
    if response != NO_RESPONSE and response not in responses:
        raise unknown("response", response, [*responses, NO_RESPONSE])
    steps = () if response == NO_RESPONSE else responses[response].steps
    return with_reference(play_steps(source, seed, steps, response, trainee), source)


def play_steps(
    source: Source,
    seed: int,
    steps: Sequence[Step],
    name: str,
    trainee: str = "",
    imposed: Sequence[Given] = (),
) -> Record:
    """Without a reference run. `imposed` are an instructor's commands."""
    exercise = Exercise(source, seed, trainee)
    play_on(exercise, responder(exercise, steps), imposed)
    return exercise.record(f"response {name}")


def play_actions(
    source: Source,
    seed: int,
    actions: Sequence[TimedAction],
    trainee: str = "",
    on_refusal: Callable[[TimedAction, str], None] = lambda action, reason: None,
) -> Record:
    """A refused action is reported and journalled, and the run goes on."""
    exercise, pending = Exercise(source, seed, trainee), deque(actions)
    play_on(exercise, table_player(exercise, pending, on_refusal))
    for action in pending:
        on_refusal(action, "The exercise is over by then.")
    return complete_record(exercise, "actions")


def table_player(
    exercise: Exercise,
    pending: deque[TimedAction],
    on_refusal: Callable[[TimedAction, str], None] = lambda action, reason: None,
) -> Player:
    """A stand-in for the trainee, who takes each action off `pending` when its time comes."""
    names = [*exercise.scenario.questions, *([QUESTION] if exercise.scenario.takes_reports else [])]
    questions = {f"{ANSWER}{name}".upper(): name for name in names}

    def play(now: float) -> None:
        while pending and pending[0].time <= now + ROUNDING:
            action = pending.popleft()
            point = action.point.upper()
            try:
                if point in questions:
                    exercise.answer(questions[point], action.value)
                elif point in RADIO and point not in exercise.plant.points:
                    exercise.radio(RADIO[point], answer_text(action.value))
                else:
                    exercise.write(action.point, action.value)
            except Refused as refusal:
                on_refusal(action, str(refusal))

    return play


def as_table(record: Record) -> list[TimedAction]:
    """All that the trainees did, as a table of actions."""
    radio = {errand: point for point, errand in RADIO.items()}
    rows: list[TimedAction] = []
    for given in record.header.commands:
        time = round(given.scan * record.header.scan, 6)
        match given.command if given.by.role is Role.OPERATOR else None:
            case c.Write(point=point, value=value):
                rows.append(TimedAction(time, point.strip().upper(), value, 0))
            case c.Answer(question=question, value=answer):
                rows.append(TimedAction(time, f"{ANSWER}{question}", answer, 0))
            case c.Radio(errand=errand, subject=subject):
                rows.append(TimedAction(time, radio[errand], subject, 0))
    return rows


def complete_record(exercise: Exercise, played_by: str) -> Record:
    return with_reference(exercise.record(played_by), exercise.source)


def imposed_on(record: Record) -> list[Given]:
    return [given for given in record.header.commands if given.by.role is Role.INSTRUCTOR]


def with_reference(record: Record, source: Source) -> Record:
    """Add what it is measured against: the reference response, under the same instructor."""
    header, scenario = record.header, record.scenario
    if not scenario.rules:
        return record
    if header.played_by == f"response {REFERENCE}":
        return measured_against(record, record)
    steps = scenario.responses[REFERENCE].steps
    return measured_against(
        record, play_steps(source, header.seed, steps, REFERENCE, imposed=imposed_on(record))
    )


def measured_against(record: Record, reference: Record) -> Record:
    totals = [rule.point.upper() for rule in record.scenario.rules if isinstance(rule, Total)]
    if product := record.header.standards.product:
        totals.append(product)
    late = reference.sample_at(_LATE * float(reference.times[-1]))
    figures = {
        "reference_alarms": reference.alarm_figures,
        "reference_trips": sorted(reference.tripped),
        "reference_standing": [
            name for name in reference.header.alarms if _ever_true(reference, name, late)
        ],
    }
    measured = Record(
        record.header.model_copy(update=figures),
        record.trends,
        {name: reference.series(name).astype(np.float32) for name in totals},
    )
    vars(measured)["scenario"] = record.scenario  # spares reading its text again
    vars(measured)["source"] = record.source
    return measured


def _ever_true(record: Record, flag: str, first: int) -> bool:
    """From that sample on."""
    return len(record.header.changes[flag]) > 1 and bool(record.series(flag)[first:].any())


def play_on(exercise: Exercise, player: Player, imposed: Sequence[Given] = ()) -> None:
    """From where it stands to its end."""
    exercise.player = player
    player(exercise.plant.time)
    exercise.replay(imposed)
    exercise.run_to_end()
    exercise.player = None


def responder(
    exercise: Exercise,
    steps: Sequence[Step],
    held: Callable[[Step], bool] = lambda step: False,
) -> Player:
    """A stand-in for the trainee, who follows these steps. One that is due waits while `held`."""

    def ready(step: Step, now: float) -> bool:
        return step.heard is None or step.heard in exercise.events.fired

    def perform(step: Step) -> bool:
        for action in step.do:
            with suppress(Refused):  # the journal has it, and `check` reports it
                if isinstance(action, act.Answer):
                    exercise.answer(action.answer, exercise.value_of(action))
                elif isinstance(action, act.Report):
                    exercise.answer(QUESTION, action.report)
                elif isinstance(action, act.Radio):
                    exercise.radio(action.radio, action.subject)
                else:
                    exercise.write(action.write, exercise.value_of(action))
        return step.repeat

    return CueSheet(exercise.plant, steps, ready, perform, held).poll
