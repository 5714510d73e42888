"""Each trainee's mark for each run: the computed score, joined to the instructor's observation."""

from collections.abc import Iterable
from dataclasses import dataclass

from assessment.observation import Mark, Observation
from instructor.storage.database import Database
from instructor.storage.observations import Observations
from instructor.storage.register import Trainee
from instructor.storage.runs import Assignment, Runs, StoredRun
from scenarios.competencies import Competency
from simulator.files.writing import csv_file


@dataclass(frozen=True)
class MarkRow:
    assignment: Assignment
    run: StoredRun
    trainee: Trainee
    observation: Observation

    @property
    def mark(self) -> Mark | None:
        return self.observation.final_mark(self.run.result) if self.run.result else None


class Marks:
    def __init__(self, database: Database) -> None:
        self._db, self._runs = database, Runs(database)

    def row(self, run: StoredRun, trainee: Trainee) -> MarkRow:
        assignment = self._runs.assignment(run.assignment_id)
        observation = Observations(self._db, run.id, trainee.id).whole(assignment.weight)
        return MarkRow(assignment, run, trainee, observation)

    def of(self, assignment: Assignment) -> list[MarkRow]:
        runs = self._runs.of_assignment(assignment.id)
        rows = [self.row(run, trainee) for run in runs for trainee in run.crew]
        return sorted(rows, key=lambda row: (row.trainee.name.casefold(), row.run.id))


def marks_csv(rows: Iterable[MarkRow]) -> bytes:
    of_run = ("name", "exercise", "mode", "run", "started", "seed", "crew", "score")
    table: list[list[object]] = [[*of_run, *Competency, "mark", "passed", "basis", "id"]]
    for row in rows:
        run, mark = row.run, row.mark
        cells = [row.trainee.name, row.assignment.title, row.assignment.mode, run.id, run.started]
        cells += [run.seed, run.names * (len(run.crew) > 1), run.result and run.result.score]
        cells += map(row.observation.ratings.get, Competency)
        if mark is None:
            cells += [None, None, None]
        elif mark.points is None:
            cells += [None, None, mark.verdict_text()]
        else:
            cells += [mark.points, "yes" if mark.passed else "no", mark.basis]
        table.append([*cells, row.trainee.person.id])
    return csv_file(table)
