"""Host one run for a station: pace it, take its commands, and show it what an operator may see."""

import numpy as np

from assessment.filing import assess, file_run, new_run_folder, run_name
from scenarios import messages as m
from scenarios.exercise import Exercise
from scenarios.play import complete_record
from scenarios.scenario import Scenario
from scenarios.source import Source
from simulator.core.pacing import Pacer
from simulator.errors import BadFile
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
        duration=scenario.duration,
        speed=scenario.speed,
    )


def _public(entry: Entry) -> bool:
    return entry.by_operator or entry.kind in _PUBLIC_KINDS


class HostedRun:
    """The server knows a run through this class alone."""

    def __init__(self, source: Source, seed: int, trainee: str) -> None:
        self._exercise = exercise = Exercise(source, seed, trainee)
        self._pacer = Pacer(exercise.scenario.speed)
        self._pacer.frozen = True
        self._plant = exercise.plant.definition.blueprint.description
        board, history = exercise.plant.board, exercise.recorder.history
        self._places = np.array([board.index[point.name] for point in self._plant.points])
        self._columns = [history.columns[p.name] for p in self._plant.points if p.trended]
        self._samples_sent = self._entries_sent = 0

    @property
    def time(self) -> float:
        return self._exercise.plant.time

    @property
    def ended(self) -> bool:
        return self._exercise.ending is not None

    def opened(self) -> m.Opened:
        scenario = self._exercise.scenario
        return m.Opened(
            exercise=listing(self._exercise.source.id, scenario),
            briefing=scenario.briefing,
            trends=scenario.trend_groups or [(name,) for name in self._plant.trends],
            plant=self._plant,
            calendar=self._exercise.plant.calendar,
        )

    def tick(self, now: float) -> None:
        """Catch up with the wall clock."""
        self._exercise.advance(self._pacer.due(now))

    def obey(self, request: m.Pace | m.Write | m.Answer | m.Finish) -> None:
        match request:
            case m.Pace():
                if request.speed is not None:
                    self._pacer.set_speed(request.speed)
                if request.frozen is not None:
                    self._pacer.frozen = request.frozen
            case m.Write():
                self._exercise.write(request.point, request.value)
            case m.Answer():
                self._exercise.answer(request.question, request.value)
            case m.Finish():
                self._exercise.hand_over()

    def frame(self) -> m.Frame:
        """The present values, and all that has happened since the last frame."""
        exercise, board = self._exercise, self._exercise.plant.board
        samples = exercise.recorder.history.rows[self._samples_sent :, self._columns]
        entries = board.journal[self._entries_sent :]
        self._samples_sent += len(samples)
        self._entries_sent += len(entries)
        return m.Frame(
            time=self.time,
            frozen=self._pacer.frozen,
            speed=self._pacer.speed,
            values=board.values[self._places].tolist(),
            samples=samples.astype("<f4").tobytes(),
            alarms=exercise.plant.alarms(),
            journal=list(filter(_public, entries)),
            questions=[
                m.OpenQuestion(name=name, text=q.question, choices=q.choices, unit=q.unit)
                for name, q in exercise.open_questions.items()
            ],
        )

    def close(self) -> m.Scored:
        """Let the run come to its end, then score it and file it."""
        self._exercise.hand_over()
        run, warning = assess(complete_record(self._exercise, "station")), ""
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
