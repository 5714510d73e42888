"""What one station is shown of a run: all that an operator may see, and nothing else."""

from __future__ import annotations

import math
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenarios import messages as m
from scenarios import reports
from scenarios.exercise import Exercise
from scenarios.rules import Measured
from scenarios.scenario import Scenario
from scenarios.standards import whole_briefing
from simulator.definition import Blueprint
from simulator.journal import Entry
from simulator.registry import find_plant

if TYPE_CHECKING:
    from instructor.hosting import HostedRun

HEARTBEAT = 0.5
"""Wall seconds between frames while nothing moves, so that silence means trouble."""
_PUBLIC_KINDS = ("alarm", "trip", "message", "question", "rewind", "end")
_REPORT = m.OpenQuestion(name=reports.QUESTION, text=reports.ASKING, choices=(), unit="")
"""A station that has no form for reports shows this, after any other question."""


def listing(scenario_id: str, scenario: Scenario) -> m.Listing:
    return m.Listing(
        id=scenario_id,
        title=scenario.title,
        summary=scenario.summary,
        plant=find_plant(scenario.plant).title,
        level=scenario.level,
        duration=scenario.duration if math.isfinite(scenario.duration) else None,
        speed=scenario.speed,
    )


def standing_faults(exercise: Exercise) -> list[m.StandingFault]:
    """Those that are present, and those that an instructor has planned."""
    board, faults = exercise.plant.board, exercise.plant.definition.blueprint.sheet.faults
    levels = board.values[_places(exercise.plant.definition.blueprint).faults]
    rows = [(faults[i], levels[i], 0.0) for i in np.flatnonzero(levels).tolist()]
    rows += [(plan.fault, plan.severity, plan.due) for plan in exercise.fault_plans.waiting]
    return [
        m.StandingFault(fault=fault.kind, device=fault.device, level=level, due=due)
        for fault, level, due in rows
    ]


def _marks_a_model(scenario: Scenario) -> bool:
    return any(isinstance(rule, Measured) and rule.quantity != "value" for rule in scenario.rules)


class _Places(NamedTuple):
    """Among the plant's values; `columns` are among those of its history."""

    visible: NDArray[np.intp]
    faults: NDArray[np.intp]
    columns: NDArray[np.intp]


@cache
def _places(blueprint: Blueprint) -> _Places:
    index, trended = blueprint.model.index, (p for p in blueprint.points.values() if p.trended)
    return _Places(
        np.array([index[point.name] for point in blueprint.description.points], np.intp),
        np.array([index[fault.variable] for fault in blueprint.sheet.faults], np.intp),
        np.flatnonzero([not point.hidden for point in trended]),
    )


class Feed:
    def __init__(self, run: HostedRun) -> None:
        self._run, self._exercise = run, run.exercise
        self._blueprint = run.exercise.plant.definition.blueprint
        self._free = run.mode == "free play"
        self._samples_sent = self._entries_sent = 0
        self._sent_at = -math.inf

    def resend(self, first_sample: int) -> None:
        """The past has changed from there on."""
        self._samples_sent, self._entries_sent = min(self._samples_sent, first_sample), 0

    def opened(self) -> m.Opened:
        exercise, scenario, plant = self._exercise, self._exercise.scenario, self._blueprint
        return m.Opened(
            exercise=listing("", scenario),  # an id can give the fault away
            briefing=whole_briefing(scenario, exercise.standards),
            trends=scenario.trend_groups or [(name,) for name in plant.description.trends],
            plant=plant.description,
            calendar=exercise.plant.calendar,
            field_devices=exercise.field_operator.devices,
            jobs={job.name: job.request for job in scenario.jobs},
            has_hints=bool(scenario.hints),
            hint_cost=scenario.points_a_hint,
            faults=plant.sheet.faults if self._free else [],
            scored=self._run.scored,
            fit_withheld=self._run.mode == "exam" or _marks_a_model(scenario),
            reportable=plant.reportable if scenario.takes_reports else {},
            findings=reports.FINDINGS if scenario.takes_reports else {},
        )

    def due(self, now: float) -> bool:
        """Whether a frame should go now. If so, the heartbeat counts from here."""
        news = self._samples_sent != self._exercise.recorder.history.count
        if wanted := news or self._run.ended or now - self._sent_at >= HEARTBEAT:
            self._sent_at = now
        return wanted

    def frame(self, most_bytes: int | None = None) -> m.Frame:
        """The present values, and what has happened since the last frame.

        Samples beyond `most_bytes` wait for the next one.
        """
        run, exercise, board = self._run, self._exercise, self._exercise.plant.board
        places, task = _places(self._blueprint), exercise.field_operator.task
        most = most_bytes and most_bytes // (4 * len(places.columns))
        samples = exercise.recorder.history.since(self._samples_sent)[:most, places.columns]
        frame = m.Frame(
            time=run.time,
            mode=run.mode,
            begun=run.begun,
            frozen=run.pacer.frozen or bool(exercise.ending),
            held=run.held,
            speed=run.pacer.speed,
            values=board.values[places.visible].tolist(),
            first_sample=self._samples_sent,
            samples=samples.astype("<f4").tobytes(),
            alarms=exercise.plant.alarms(),
            whole_journal=self._entries_sent == 0,
            journal=list(filter(self._may_see, board.journal[self._entries_sent :])),
            questions=self._questions(),
            errand=m.Errand(words=task.words, due=task.due) if task else None,
            faults=standing_faults(exercise) if self._free else [],
        )
        self._samples_sent += len(samples)
        self._entries_sent = len(board.journal)
        return frame

    def _questions(self) -> list[m.OpenQuestion]:
        questions = [
            m.OpenQuestion(name=name, text=q.question, choices=q.choices, unit=q.unit)
            for name, q in self._exercise.open_questions.items()
        ]
        if self._exercise.scenario.needs_a_report:
            questions.append(_REPORT)
        return questions

    def _may_see(self, entry: Entry) -> bool:
        return self._free or entry.by_operator or entry.kind in _PUBLIC_KINDS
