"""A class's grades: for each activity that has marks, each trainee's best."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from instructor.classroom.achievements import Achievement, Activity
from instructor.storage.register import Trainee
from simulator.files.tables import Cell, cell_text
from simulator.files.writing import csv_file, xlsx_file


@dataclass(frozen=True)
class Graded:
    activity: Activity
    heading: str
    """Unlike any other's."""
    marks: dict[int, float]
    """By trainee."""


def best_marks(achievements: Iterable[Achievement]) -> list[Graded]:
    """An attempt that passed is better than any that did not."""
    found: dict[str, Graded] = {}
    best: dict[tuple[str, int], tuple[bool, float]] = {}
    for each in achievements:
        activity = each.activity
        if each.mark is None:
            continue
        if activity.key not in found:
            heading = activity.title + f" ({activity.kind})" * (activity.kind != "exercise")
            if heading.casefold() in {other.heading.casefold() for other in found.values()}:
                heading = f"{activity.title} ({activity.key})"
            found[activity.key] = Graded(activity, heading, {})
        whose, attempt = (activity.key, each.trainee.id), (bool(each.passed), each.mark)
        best[whose] = max(attempt, best.get(whose, attempt))
        found[activity.key].marks[each.trainee.id] = best[whose][1]
    return list(found.values())


def _table(trainees: Sequence[Trainee], grades: Sequence[Graded]) -> list[list[Cell]]:
    rows: list[list[Cell]] = [["ID", "Name", "Email", *(each.heading for each in grades)]]
    for trainee in trainees:
        person, marks = trainee.person, (each.marks.get(trainee.id, "") for each in grades)
        rows.append([person.id, person.name, person.email, *marks])
    return rows


def grades_csv(trainees: Sequence[Trainee], grades: Sequence[Graded]) -> bytes:
    return csv_file(map(cell_text, row) for row in _table(trainees, grades))


def grades_xlsx(trainees: Sequence[Trainee], grades: Sequence[Graded]) -> bytes:
    return xlsx_file("Grades", _table(trainees, grades))
