"""Host one run for a station: pace it, take its commands, and show it what an operator may see."""

import math
from functools import partial

import numpy as np

from assessment.filing import assess, file_run, new_run_folder, run_name
from instructor.backtrack import Backtrack
from scenarios import messages as m
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from scenarios.play import complete_record
from scenarios.scenario import Scenario
from simulator.core.pacing import Pacer
from simulator.errors import BadFile, Refused
from simulator.journal import Entry
from simulator.registry import find_plant

_PUBLIC_KINDS = ("alarm", "trip", "message", "question", "end")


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


class HostedRun:
    """The server knows a run through this class alone."""

    def __init__(self, exercise: Exercise) -> None:
        self._exercise, self._backtrack = exercise, Backtrack(exercise)
        self._free = exercise if isinstance(exercise, FreePlay) else None
        self._mode: m.Mode = "free play" if self._free else "practice"
        self._pacer = Pacer(exercise.scenario.speed)
        self._pacer.frozen = True
        blueprint = exercise.plant.definition.blueprint
        self._plant, self._faults = blueprint.description, blueprint.sheet.faults
        board, history = exercise.plant.board, exercise.recorder.history
        self._places = np.array([board.index[point.name] for point in self._plant.points])
        self._fault_places = np.array([board.index[f.variable] for f in self._faults], np.intp)
        self._columns = [history.columns[p.name] for p in self._plant.points if p.trended]
        self._samples_sent = self._entries_sent = 0
        self._begun = False

    @property
    def time(self) -> float:
        return self._exercise.plant.time

    @property
    def scored(self) -> bool:
        return not self._free

    @property
    def ended(self) -> bool:
        """Free play never ends. If its simulation fails, it stands still and can be rewound."""
        return self.scored and self._exercise.ending is not None

    def opened(self) -> m.Opened:
        exercise, scenario = self._exercise, self._exercise.scenario
        return m.Opened(
            exercise=listing(exercise.source.id, scenario),
            briefing=scenario.briefing,
            trends=scenario.trend_groups or [(name,) for name in self._plant.trends],
            plant=self._plant,
            calendar=exercise.plant.calendar,
            field_devices=exercise.field_operator.devices,
            jobs={job.name: job.request for job in scenario.jobs},
            has_hints=bool(scenario.hints),
            faults=self._faults if self._free else [],
        )

    def tick(self, now: float) -> None:
        """Catch up with the wall clock."""
        self._exercise.advance(self._pacer.due(now))
        if self._mode != "exam":
            self._backtrack.keep_up()

    def obey(self, request: m.Command) -> None:
        exercise, command = self._exercise, self._backtrack.command
        if self._mode == "exam" and isinstance(request, m.Pace | m.Rewind | m.Hint):
            raise Refused("An exam has no freezing, change of speed, rewinding or hints.")
        match request:
            case m.Begin():
                self._begin(request.exam)
            case m.Pace():
                if request.speed is not None:
                    self._pacer.set_speed(request.speed)
                if request.frozen is not None:
                    self._pacer.frozen = request.frozen
            case m.Write():
                command(partial(exercise.write, request.point, request.value))
            case m.Answer():
                command(partial(exercise.answer, request.question, request.value))
            case m.Radio():
                command(partial(exercise.radio, request.errand, request.subject))
            case m.Hint():
                exercise.take_hint()
            case m.Rewind():
                self._backtrack.rewind(request.time)
                self._pacer.frozen, self._entries_sent = True, 0
                self._samples_sent = exercise.recorder.history.count
            case m.Inject() | m.Clear() if not self._free:
                raise Refused("Faults can be chosen in free play only.")
            case m.Inject() if self._free:
                how = (request.severity, request.ramp, request.delay)
                command(partial(self._free.inject, request.fault, request.device, *how))
            case m.Clear() if self._free:
                command(partial(self._free.clear, request.fault, request.device))
            case m.Finish() if self.scored:
                exercise.hand_over()
        self._begun = True

    def _begin(self, exam: bool) -> None:
        if self._begun:
            raise Refused("The run has already begun.")
        if exam and self.scored:
            self._mode = "exam"
        self._pacer.frozen = False

    def frame(self) -> m.Frame:
        """The present values, and all that has happened since the last frame."""
        exercise, board = self._exercise, self._exercise.plant.board
        history, task = exercise.recorder.history, exercise.field_operator.task
        frame = m.Frame(
            time=self.time,
            mode=self._mode,
            frozen=self._pacer.frozen or bool(exercise.ending),
            speed=self._pacer.speed,
            values=board.values[self._places].tolist(),
            first_sample=self._samples_sent,
            samples=history.since(self._samples_sent)[:, self._columns].astype("<f4").tobytes(),
            alarms=exercise.plant.alarms(),
            whole_journal=self._entries_sent == 0,
            journal=list(filter(self._may_see, board.journal[self._entries_sent :])),
            questions=[
                m.OpenQuestion(name=name, text=q.question, choices=q.choices, unit=q.unit)
                for name, q in exercise.open_questions.items()
            ],
            errand=m.Errand(words=task.words, due=task.due) if task else None,
            faults=self._standing_faults(self._free) if self._free else [],
        )
        self._samples_sent, self._entries_sent = history.count, len(board.journal)
        if self._free:
            exercise.recorder.forget()
        return frame

    def _may_see(self, entry: Entry) -> bool:
        return bool(self._free) or entry.by_operator or entry.kind in _PUBLIC_KINDS

    def _standing_faults(self, free: FreePlay) -> list[m.StandingFault]:
        levels = free.plant.board.values[self._fault_places]
        rows = [(self._faults[i], levels[i], 0.0) for i in np.flatnonzero(levels).tolist()]
        rows += [(plan.fault, plan.severity, plan.due) for plan in free.planned]
        return [
            m.StandingFault(fault=fault.kind, device=fault.device, level=level, due=due)
            for fault, level, due in rows
        ]

    def close(self) -> m.Scored:
        """Let the run come to its end, then score it and file it."""
        self._exercise.hand_over()
        played_by = "exam" if self._mode == "exam" else "station"
        run, warning = assess(complete_record(self._exercise, played_by)), ""
        try:
            file_run(run, new_run_folder(run.record))
        except BadFile as error:
            warning = f"The run's record was not kept. {error}"
        return m.Scored(
            result=run.result,
            debrief=run.record.scenario.debrief,
            name=run_name(run.record),
            report=run.report,
            warning=warning,
        )
