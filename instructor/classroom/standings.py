"""Where trainees stand in a course. A run counts whether they chose it or were given it."""

from collections.abc import Iterator
from contextlib import closing, suppress
from datetime import datetime
from pathlib import Path

from courses.catalogue import course_by_id, own_folder
from courses.course import Item
from courses.folder import CourseFolder
from courses.progress import Attempt, Progress
from instructor.classroom.marks import Marks
from instructor.storage.coursework import Coursework
from instructor.storage.database import Database
from instructor.storage.register import Register, Trainee
from instructor.storage.runs import Assignment, Runs
from simulator.errors import ShiftlabError


def course_folders(database: Database) -> tuple[Path, Path]:
    return database.folder / "courses", own_folder()


def followed_courses(database: Database, class_id: int) -> list[CourseFolder]:
    found = []
    for course_id in Coursework(database).followed(class_id):
        with suppress(ShiftlabError):  # the console says why
            found.append(course_by_id(course_id, course_folders(database)))
    return found


def progress_of(
    database: Database, folder: CourseFolder, trainee: Trainee, for_instructor: bool = False
) -> Progress:
    """The instructor sees the results that have not been released."""
    work = Coursework(database)
    terms = work.terms(trainee.class_id, folder.id)
    runs = _runs(database, folder, trainee, for_instructor)
    attempts = sorted([*work.attempts(trainee.id, folder.id), *runs], key=lambda each: each.when)
    return Progress(folder, trainee.name, attempts, terms)


def _runs(
    database: Database, folder: CourseFolder, trainee: Trainee, for_instructor: bool
) -> Iterator[Attempt]:
    exercises = [item for item in folder.course.items() if item.scenario]
    for run in reversed(Runs(database).of_trainee(trainee.id)):
        row = Marks(database).row(run, trainee)
        given, mark = row.assignment, row.mark
        for item in exercises:
            if _is_for(item, folder, given) and (given.mode == "exam" or not item.exam):
                yield Attempt(
                    item=item.id,
                    when=datetime.fromisoformat(run.started),
                    mark=mark.points if mark else None,
                    passed=bool(mark and mark.passed),
                    withheld=not (mark and (given.released or for_instructor)),
                    run=run.id,
                )


def _is_for(item: Item, folder: CourseFolder, given: Assignment) -> bool:
    if given.scenario_id == item.formerly:
        return given.source().specimen.format < 3
    return given.scenario_id == folder.scenarios[item.scenario].id


def class_progress(
    data: Path, folder: CourseFolder, class_id: int
) -> list[tuple[Trainee, Progress]]:
    """For a worker process, since a large class takes a second or two."""
    with closing(Database(data)) as database:
        trainees = Register(database).trainees(class_id)
        return [
            (each, progress_of(database, folder, each, for_instructor=True)) for each in trainees
        ]
