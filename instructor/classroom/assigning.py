"""Give out an exercise: a run, with a seed of its own, for each trainee or crew."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from assessment.observation import USUAL_WEIGHT
from instructor.classroom.floor import Floor, LiveRun
from instructor.conversation import new_seed
from instructor.orders import Order
from instructor.storage.database import Database
from instructor.storage.register import Trainee
from instructor.storage.runs import Assignment, Audience, Logged, Runs, StoredRun
from scenarios import messages as m
from scenarios.source import Source
from simulator.core.points import Role
from simulator.errors import Refused
from simulator.journal import INSTRUCTOR, Sender

LARGEST_CREW = 8
_EARLIER_SHIFT = Sender("Earlier shift", Role.OPERATOR)


@dataclass(frozen=True)
class Task:
    source: Source
    mode: Literal["practice", "exam"] = "practice"
    audience: Audience = "chosen"
    held: bool = False
    """Whether the clock waits for the instructor."""
    snapshot_id: int | None = None


def crews_of(trainees: Sequence[Trainee], size: int) -> list[list[Trainee]]:
    """As few as will do, and as even as can be."""
    count = -(-len(trainees) // size)
    return [list(trainees[first::count]) for first in range(count)]


class Assigning:
    def __init__(self, database: Database, floor: Floor) -> None:
        self._db, self._runs, self._floor = database, Runs(database), floor

    def assign(self, class_id: int, task: Task, crews: Sequence[Sequence[Trainee]]) -> Assignment:
        """It takes the place of runs that have not begun. All get it, or none does."""
        replaced = self._replaced([trainee for crew in crews for trainee in crew])
        with self._db.transaction():
            for run in replaced:
                self._runs.end(run.id, "withdrawn")
            assignment = self._assignment(class_id, task)
            added = [self._add(assignment, crew, task.held) for crew in crews]
        for run in replaced:
            self._floor.withdraw(run)
        for stored in added:
            self._floor.open(stored, assignment)
        return assignment

    def catch_up(self, trainee: Trainee) -> None:
        """A latecomer gets what was last given to everyone, unless the others have all finished."""
        given = (a for a in self._runs.assignments(trainee.class_id) if a.audience == "everyone")
        if not (assignment := next(given, None)) or self._runs.ever_assigned(trainee.id):
            return
        others = [run for run in self._floor.live.values() if run.assignment.id == assignment.id]
        if others or not self._runs.of_assignment(assignment.id):
            held = assignment.held and not any(run.begun for run in others)
            with self._db.transaction():
                stored = self._add(assignment, [trainee], held)
            self._floor.open(stored, assignment)

    def withdraw(self, run: LiveRun) -> None:
        if run.begun and run.phase != "failed":
            raise Refused("It has begun. Stop it instead, so that it is kept.")
        self._runs.end(run.id, "withdrawn")
        self._floor.withdraw(run)

    def _replaced(self, trainees: Sequence[Trainee]) -> list[LiveRun]:
        runs = list(dict.fromkeys(filter(None, (self._floor.run_of(t.id) for t in trainees))))
        if busy := [run.stored.names for run in runs if run.begun]:
            more = f" and {len(busy) - 3} more" * (len(busy) > 3)
            raise Refused(
                f"Still in a run: {'; '.join(busy[:3])}{more}. Finish or stop that first."
            )
        return runs

    def _assignment(self, class_id: int, task: Task) -> Assignment:
        """All who choose an exercise for themselves share one, so that their results add up."""
        source = task.source
        wanted = ("own", task.mode, source.text, task.snapshot_id)
        for earlier in self._runs.assignments(class_id) if task.audience == "own" else ():
            if (
                earlier.audience,
                earlier.mode,
                earlier.scenario_text,
                earlier.snapshot_id,
            ) == wanted:
                return earlier
        scenario = source.specimen
        if task.mode == "exam" and not scenario.rules:
            raise Refused("Free play has no score, so it cannot be an exam.")
        return self._runs.add_assignment(
            class_id=class_id,
            title=scenario.title,
            plant=scenario.plant,
            scenario_id=source.id,
            scenario_file=source.name,
            scenario_text=source.text,
            mode=task.mode,
            audience=task.audience,
            held=task.held,
            released=task.mode != "exam",
            weight=USUAL_WEIGHT,
            snapshot_id=task.snapshot_id,
        )

    def _add(self, assignment: Assignment, crew: Sequence[Trainee], held: bool) -> StoredRun:
        seed = new_seed()
        orders: list[Order] = []
        if assignment.snapshot_id:
            snapshot = self._runs.snapshot(assignment.snapshot_id)
            seed, moment = self._runs.run(snapshot.run_id).seed, snapshot.order()
            names = {trainee.name for trainee in crew}
            moment.commands = [
                replace(given, by=_EARLIER_SHIFT)
                if given.by.role is Role.OPERATOR and given.by.name not in names
                else given
                for given in moment.commands
            ]
            orders.append(moment)
        if held:
            orders.append(m.Pace(frozen=True))
        stored = self._runs.add(assignment, seed, crew)
        self._runs.log((stored.id, Logged(0, INSTRUCTOR, order)) for order in orders)
        return stored
