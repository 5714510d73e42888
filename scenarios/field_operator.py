"""The field operator, who does what the radio asks, one thing at a time, and takes time over it."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from scenarios.cues import ROUNDING
from scenarios.scenario import FieldWork, Job
from simulator.core.points import Role
from simulator.errors import Refused, unknown
from simulator.journal import Sender
from simulator.plant import Plant
from simulator.times import span

NAME = "Field operator"
Errand = Literal["check", "repair", "job"]

_SENDER = Sender(NAME, Role.INSTRUCTOR)
_SEEN = {
    "TRUE": "The local gauge reads {}.",
    "POSITION": "It stands at {}.",
    "RUNNING": "It is {}.",
    "CLOSED": "Its breaker is {}.",
}
"""The fields that can be read at the device itself."""


class Task(NamedTuple):
    errand: Errand
    subject: str
    """A device's tag, or a job's name."""
    words: str
    due: float


class FieldOperator:
    def __init__(
        self, plant: Plant, work: FieldWork, jobs: tuple[Job, ...], do: Callable[[Job], None]
    ) -> None:
        self._plant, self._work, self._do = plant, work, do
        self._faults = plant.definition.blueprint.sheet.faults
        self._jobs = {job.name: job for job in jobs}
        self.devices = plant.definition.blueprint.field_devices
        self.task: Task | None = None

    @property
    def due(self) -> float:
        return self.task.due - ROUNDING if self.task else math.inf

    def call(self, errand: Errand, subject: str, sender: Sender) -> None:
        with self._plant.command("radio", sender):
            if self.task:
                raise Refused(f"The field operator is still busy with this: {self.task.words}.")
            self.task = task = self._task(errand, subject)
        self._plant.board.log("radio", task.subject, errand, f"By radio: {task.words}", sender)
        self._say(f"On my way. Give me about {span(task.due - self._plant.time)}.")

    def finish(self) -> None:
        """Call once the task is `due`."""
        task, self.task = self.task, None
        assert task
        self._perform(task, permit=self._work.repair is not None)

    def do_now(self, errand: Errand, subject: str) -> None:
        """On the instructor's word, which is also a permit."""
        self._perform(self._task(errand, subject), permit=True)

    def _task(self, errand: Errand, subject: str) -> Task:
        if errand == "job":
            if subject not in self._jobs:
                raise unknown("job", subject, self._jobs)
            words, seconds = self._jobs[subject].request, self._jobs[subject].takes
        else:
            subject = subject.strip().upper()
            if subject not in self.devices:
                raise unknown("device in the field", subject, self.devices)
            words = f"{errand.capitalize()} {subject}"
            seconds = self._work.walk + (errand == "repair") * (self._work.repair or 0)
        return Task(errand, subject, words, self._plant.time + seconds)

    def _perform(self, task: Task, permit: bool) -> None:
        if task.errand == "job":
            self._do(self._jobs[task.subject])
        elif task.errand == "check":
            self._say(f"I am at {task.subject}. {self._findings(task.subject)}")
        elif not permit:
            self._say(f"I cannot work on {task.subject} without a permit from maintenance.")
        else:
            self._plant.clear(device=task.subject, sender=_SENDER)
            self._say(f"I have overhauled {task.subject}. It is yours again.")

    def _findings(self, tag: str) -> str:
        board, points, found = self._plant.board, self._plant.points, []
        for field, sentence in _SEEN.items():
            if point := points.get(f"{tag}.{field}"):
                value = point.text(board[point.name])
                found.append(sentence.format(value if point.kind == "number" else value.lower()))
        signs = [f.sign for f in self._faults if f.device == tag and f.sign and board[f.variable]]
        return " ".join(found + (signs or ["I can see nothing wrong with it."]))

    def _say(self, words: str) -> None:
        self._plant.board.log("message", NAME, None, words, _SENDER)
