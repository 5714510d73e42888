"""All that a class has finished. Grades and xAPI statements are made from this alone."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal

from courses.progress import Progress
from instructor.classroom.marks import Marks
from instructor.classroom.standings import followed_courses, progress_of
from instructor.storage.database import Database
from instructor.storage.register import Register, Trainee
from instructor.storage.runs import Runs

Kind = Literal["exercise", "exam", "lesson", "quiz", "task", "course"]
_KINDS: dict[str, Kind] = {"lesson": "lesson", "lab": "lesson", "quiz": "quiz", "task": "task"}


@dataclass(frozen=True)
class Activity:
    key: str
    """The same in every class and release, and unlike any other activity's."""
    title: str
    kind: Kind


@dataclass(frozen=True)
class Achievement:
    key: str
    """Never changes, and is unique within the class."""
    trainee: Trainee
    activity: Activity
    when: datetime
    """With its time zone."""
    mark: float | None = None
    """From 0 to 100. None for what is only completed."""
    passed: bool | None = None
    duration_s: float | None = None


def achievements(database: Database, class_id: int) -> list[Achievement]:
    found = _of_runs(database, class_id)
    for folder in followed_courses(database, class_id):
        for trainee in Register(database).trainees(class_id):
            found += _of_course(
                trainee, progress_of(database, folder, trainee, for_instructor=True)
            )
    return found


def achievements_in(data: Path, class_id: int) -> list[Achievement]:
    """For a worker process, since a large class takes a second or two."""
    with closing(Database(data)) as database:
        return achievements(database, class_id)


def _of_course(trainee: Trainee, progress: Progress) -> Iterator[Achievement]:
    """Each item as it counts, apart from the runs. The course itself, once it has a final mark."""
    folder, key = progress.folder, f"course/{progress.folder.id}"
    counted = [(item, progress.counted(item)) for item in folder.course.items()]
    for item, attempt in counted:
        if attempt and item.kind in _KINDS:
            activity = Activity(f"{key}/{item.id}", folder.titles[item.id], _KINDS[item.kind])
            outcome = attempt.when, attempt.mark, attempt.passed
            yield Achievement(f"{activity.key}/{trainee.id}", trainee, activity, *outcome)
    if progress.ended:
        activity = Activity(key, folder.course.title, "course")
        outcome = progress.ended, progress.mark, progress.passed
        yield Achievement(f"{key}/{trainee.id}", trainee, activity, *outcome)


def _of_runs(database: Database, class_id: int) -> list[Achievement]:
    """Oldest assignment first. Each attempt is one, with its final mark, released or not."""
    found, marks = [], Marks(database)
    for assignment in reversed(Runs(database).assignments(class_id)):
        kind: Kind = "exam" if assignment.mode == "exam" else "exercise"
        activity = Activity(f"{kind}/{assignment.scenario_id}", assignment.title, kind)
        for row in marks.of(assignment):
            if (result := row.run.result) and (mark := row.mark) and mark.points is not None:
                key = f"run/{row.run.id}/{row.trainee.id}"
                when = datetime.fromisoformat(row.run.started)
                outcome = mark.points, mark.passed, result.duration_s
                found.append(Achievement(key, row.trainee, activity, when, *outcome))
    return found
