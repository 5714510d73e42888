"""The field operator, who does what the radio asks, one thing at a time, and takes time over it."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from scenarios.actions import Clear
from scenarios.conditions import Condition
from scenarios.cues import ROUNDING, reader
from scenarios.scenario import Job, Scenario
from simulator.core.points import Role
from simulator.core.standing_rules import Danger
from simulator.errors import Refused, unknown
from simulator.journal import Sender
from simulator.plant import Plant
from simulator.times import span

NAME = "Field operator"
Errand = Literal["check", "repair", "job"]
DANGER, NEEDLESS = "danger", "needless work"
"""The subjects of the journal's entries on an order into danger, and on one with no cause."""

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
    def __init__(self, plant: Plant, scenario: Scenario, do: Callable[[Job], None]) -> None:
        self._plant, self._work, self._do = plant, scenario.field, do
        sheet = plant.definition.blueprint.sheet
        self._faults = sheet.faults
        self._jobs = {job.name: job for job in scenario.jobs}
        self._judged = scenario.format >= 3
        dangers = [] if scenario.is_legacy else sheet.dangers
        self._dangers = [(each, Condition(each.condition, plant.points)) for each in dangers]
        self.declared: tuple[Danger, ...] = ()
        """The dangers that the scenario has announced."""
        self.devices = plant.definition.blueprint.field_devices
        self.task: Task | None = None

    def declare(self, words: str, devices: Sequence[str]) -> None:
        reason = f"You heard it: “{words}”"
        self.declared += (Danger(reason, "true", tuple(tag.upper() for tag in devices)),)

    def call(self, errand: Errand, subject: str, sender: Sender) -> None:
        """An order into danger is given and heard, and then not obeyed."""
        with self._plant.command("radio", sender):
            if self.task:
                raise Refused(f"The field operator is still busy with this: {self.task.words}.")
            task = self._task(errand, subject)
        board = self._plant.board
        board.log("radio", task.subject, errand, f"By radio: {task.words}", sender)
        if danger := self._danger_in(task):
            text = f"The field operator refused to go into danger: {task.words}"
            board.log("refused", DANGER, task.subject, text, sender)
            self._say(f"No, I am not going out there. {danger.words}")
            return
        if self._judged and self._is_needless(task):
            board.log("note", NEEDLESS, task.subject, f"Nothing to mend: {task.words}", _SENDER)
        self.task = task
        self._say(f"On my way. Give me about {span(task.due - self._plant.time)}.")

    def carry_on(self, now: float) -> None:
        """Call after each scan while there is a task."""
        task = self.task
        assert task
        if danger := self._danger_in(task):
            self.task = None
            self._say(f"I am leaving the job undone, and getting out. {danger.words}")
        elif now >= task.due - ROUNDING:
            self.task = None
            self._perform(task, permit=self._work.repair is not None)

    def do_now(self, errand: Errand, subject: str) -> None:
        """On the instructor's word, which is also a permit."""
        self._perform(self._task(errand, subject), permit=True)

    def _danger_in(self, task: Task) -> Danger | None:
        read = reader(self._plant.board)
        present = [danger for danger, condition in self._dangers if condition.holds(read)]
        for danger in (*self.declared, *present):
            if not danger.devices or self._places(task).intersection(danger.devices):
                return danger
        return None

    def _places(self, task: Task) -> set[str]:
        """The devices that it takes the field operator to."""
        if task.errand != "job":
            return {task.subject}
        places = set()
        for action in self._jobs[task.subject].do:
            point = getattr(action, "write", None) or getattr(action, "ramp", None)
            places.add(getattr(action, "device", None) or str(point).rpartition(".")[0])
        return {tag.upper() for tag in places}

    def _is_needless(self, task: Task) -> bool:
        """Whether it is to mend something, and none of that has failed."""
        blueprint, faults = self._plant.definition.blueprint, []
        if task.errand == "repair":
            faults = blueprint.match_faults(None, task.subject)
        elif task.errand == "job":
            clears = (each for each in self._jobs[task.subject].do if isinstance(each, Clear))
            faults = [blueprint.find_fault(each.clear, each.device) for each in clears]
        return bool(faults) and not any(self._plant.board[fault.variable] for fault in faults)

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
            seconds = self._work.walk
            if errand == "repair":
                seconds += self._work.repair or 0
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
