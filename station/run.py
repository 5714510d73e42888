"""One run as the station knows it, kept up to date from its frames."""

from collections.abc import Callable

import numpy as np

from scenarios import messages as m
from scenarios.reports import QUESTION
from simulator.core.points import Point, Role, Value
from simulator.hmi.floods import FloodWatch
from simulator.hmi.view import PlantView
from simulator.journal import Entry


class Run:
    """An exercise, or free play, as the trainee sees it."""

    def __init__(self, opened: m.Opened, send: Callable[[m.Request], None]) -> None:
        self.opened, self._send = opened, send
        self.view = PlantView(opened.plant, opened.calendar)
        self.mode: m.Mode = "practice"
        self.frozen, self.speed = True, opened.exercise.speed
        self.journal: list[Entry] = []
        self.messages: list[Entry] = []
        """What has been said to the trainee, hints included."""
        self.flood = FloodWatch()
        self.questions: list[m.OpenQuestion] = []
        self.errand: m.Errand | None = None
        self.faults: list[m.StandingFault] = []
        self.refusals: dict[str, str] = {}
        """The last refusal for each device, question or type of request, until the next one."""
        self.has_values = self.at_desk = self.finishing = self._exam = False
        self.draft = ""
        """What has come of saving it as a scenario."""
        self.started = False
        """On the server, where a crewmate or the instructor may have begun it."""
        self.held = False
        """Frozen by the instructor."""

    @property
    def in_class(self) -> bool:
        return self.opened.run is not None

    def show(self, frame: m.Frame) -> None:
        self.view.update(frame.time, frame.values, frame.alarms)
        history = self.view.history
        rows = np.frombuffer(frame.samples, "<f4").reshape(-1, len(history.columns))
        history.store(frame.first_sample, rows)
        self.mode, self.frozen, self.speed = frame.mode, frame.frozen, frame.speed
        self.errand, self.faults = frame.errand, frame.faults
        own_form = QUESTION if self.opened.findings else None
        self.questions = [question for question in frame.questions if question.name != own_form]
        if frame.whole_journal:
            self.journal, self.messages, self.flood = [], [], FloodWatch()
        self.journal += frame.journal
        self.messages += [e for e in frame.journal if e.kind in ("message", "hint", "end")]
        self.flood.follow(frame.journal, frame.time)
        self.has_values, self.started, self.held = True, frame.begun, frame.held
        self.at_desk |= frame.begun or frame.mode == "free play"

    @property
    def news(self) -> object:
        """It changes when anything does, apart from the time and the values."""
        pace = (self.mode, self.frozen, self.speed, self.finishing, self.held)
        alarms = (self.view.alarms, self.flood.flooding, self.flood.count)
        said = (len(self.messages), self.messages[-1:], self.draft, self.questions, self.errand)
        return pace, alarms, said, len(self.journal), dict(self.refusals)

    def begin(self, exam: bool = False) -> None:
        """Go to the desk. The clock waits for `start_clock`."""
        self.at_desk, self._exam = True, exam

    def start_clock(self) -> None:
        if not self.started:
            self.send(m.Begin(exam=self._exam))

    def may_write(self, point: Point) -> bool:
        return point.writer is Role.OPERATOR or bool(point.writer and self.mode == "free play")

    def send(self, request: m.Command | m.Draft) -> None:
        self.refusals.pop(request.type, None)
        self._send(request)

    def write(self, point: str, value: Value) -> None:
        self.refusals.pop(self.view.points[point].device, None)
        self.send(m.Write(point=point, value=value))

    def answer(self, question: str, value: str) -> None:
        self.refusals.pop(question, None)
        self.send(m.Answer(question=question, value=value))

    def refused(self, subject: str, reason: str) -> None:
        self.finishing &= subject != "finish"
        point = self.view.points.get(subject)
        self.refusals[point.device if point else subject] = reason

    def toggle_freeze(self) -> None:
        self.send(m.Pace(frozen=not self.frozen))

    def save_draft(self) -> None:
        self.draft = "The draft is being written…"
        self.send(m.Draft())

    def finish(self) -> None:
        self.finishing = True
        self.send(m.Finish())
