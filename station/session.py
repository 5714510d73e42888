"""All that the station knows, kept up to date from the server's messages."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from scenarios import messages as m
from simulator.core.points import Value
from simulator.errors import BadFile
from simulator.files.saving import home_folder, safe_name, save, unused
from simulator.hmi.view import PlantView
from simulator.journal import Entry


class Run:
    """An exercise as the trainee sees it."""

    def __init__(self, opened: m.Opened, send: Callable[[m.Request], None]) -> None:
        self.opened, self.send = opened, send
        self.view = PlantView(opened.plant, opened.calendar)
        self.frozen, self.speed = True, opened.exercise.speed
        self.journal: list[Entry] = []
        self.questions: list[m.OpenQuestion] = []
        self.refusals: dict[str, str] = {}
        """The last refusal for each device or question, until the next command to it."""
        self.has_values = self.begun = self.finishing = False

    def show(self, frame: m.Frame) -> None:
        self.view.update(frame.time, frame.values, frame.alarms)
        history = self.view.history
        if frame.samples:
            for row in np.frombuffer(frame.samples, "<f4").reshape(-1, len(history.columns)):
                history.append(row)
        self.frozen, self.speed, self.questions = frame.frozen, frame.speed, frame.questions
        self.journal += frame.journal
        self.has_values = True

    def begin(self) -> None:
        self.begun = True
        self.send(m.Pace(frozen=False))

    def write(self, point: str, value: Value) -> None:
        self.refusals.pop(self.view.points[point].device, None)
        self.send(m.Write(point=point, value=value))

    def answer(self, question: str, value: str) -> None:
        self.refusals.pop(question, None)
        self.send(m.Answer(question=question, value=value))

    def refused(self, subject: str, reason: str) -> None:
        point = self.view.points.get(subject)
        self.refusals[point.device if point else subject] = reason

    def finish(self) -> None:
        self.finishing = True
        self.send(m.Finish())


class Session:
    def __init__(self, send: Callable[[m.Request], None]) -> None:
        self._send = send
        self.trainee = ""
        self.exercises: list[m.Listing] | None = None
        self.opening = False
        self.run: Run | None = None
        self.scored: m.Scored | None = None
        self.report: Path | None = None
        self.notice = ""
        """Something that went wrong, apart from a refused command."""
        self.lost = ""
        """Why there is no connection."""

    def open(self, scenario: str) -> None:
        self.to_list()
        self.opening = True
        self._send(m.Open(scenario=scenario, trainee=self.trainee))

    def to_list(self) -> None:
        self.run = self.scored = self.report = None
        self.notice = ""

    def receive(self, reply: m.Reply) -> None:
        match reply:
            case m.Welcome():
                self.exercises = reply.exercises
            case m.Opened():
                self.run, self.opening = Run(reply, self._send), False
            case m.Frame() if self.run:
                self.run.show(reply)
            case m.Refusal() if self.run:
                self.run.refused(reply.subject, reply.reason)
            case m.Refusal():
                self.notice, self.opening = reply.reason, False
            case m.Scored():
                self.scored, self.notice = reply, reply.warning
                self.save_report()

    def save_report(self) -> None:
        assert self.scored
        name = "_".join(map(safe_name, self.scored.name.split("_")))
        path = unused(home_folder() / "reports" / f"{name}.pdf")
        try:
            save(path, self.scored.report)
            self.report = path
        except BadFile as error:
            self.notice = f"The report was not saved. {error}"
