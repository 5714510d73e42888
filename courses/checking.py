"""A course's whole check: its links, tags, pictures, figures, scenarios and answers."""

from collections.abc import Callable, Iterator
from functools import partial

from courses.course import Item
from courses.demos import demo_run
from courses.folder import CourseFolder
from courses.handing_in import hand_in
from courses.pages import pages_of, questions_of, text_pages
from scenarios.catalogue import check_source
from simulator.errors import BadFile, ShiftlabError


def problems_of(folder: CourseFolder) -> list[str]:
    """Its own scenarios are validated here, and proven as any others are."""
    problems = []
    for step in _steps(folder):
        try:
            step()
        except ShiftlabError as error:
            problems.append(str(error))
    return list(dict.fromkeys(problems))


def remarks_on(folder: CourseFolder) -> list[str]:
    """The exams that a trainee could rehearse. They leave a course valid."""
    exercises = [item for item in folder.course.items() if item.scenario]
    practised = {folder.scenarios[item.scenario].id for item in exercises if not item.exam}
    return [
        f"The exam {item.id} can be practised beforehand. Give it a scenario file of its own."
        for item in exercises
        if item.exam
        and (
            folder.scenarios[item.scenario] not in folder.own_scenarios
            or folder.scenarios[item.scenario].id in practised
        )
    ]


def _steps(folder: CourseFolder) -> Iterator[Callable[[], object]]:
    course = folder.course
    for module in course.modules:
        for item in module.items:
            yield partial(_check_item, folder, item)
        for file in filter(None, (module.notes, *(item.solution for item in module.items))):
            yield partial(text_pages, folder, file)
    # One that nothing uses has not been played yet.
    used = " ".join([*folder.texts.values(), *(str(quiz) for quiz in folder.quizzes.values())])
    for name in course.demos:
        if f"{{{name}:" not in used and f":{name}/" not in used:
            yield partial(demo_run, folder, name, False)
    yield partial(_check_points, folder)


def _check_item(folder: CourseFolder, item: Item) -> None:
    if item.kind == "exercise":
        check_source(folder.scenarios[item.scenario])
        return
    pages_of(folder, item)
    if item.kind == "quiz":
        questions = questions_of(folder, item)
        right = [question.right_answer() for question in questions]
        if (mark := hand_in(item, questions, right).attempt.mark) not in (100, None):
            raise BadFile(folder.name_of(item.file), f"Its own answers score only {mark:g}.")
        if mark is None and item.points:
            raise BadFile(folder.name_of(item.file), "It has only essays. Make it a task instead.")


def _check_points(folder: CourseFolder) -> None:
    if (total := sum(item.points for item in folder.course.items())) and round(total, 6) != 100:
        raise BadFile(folder.main.name, f"The items' points add up to {total:g}, and not to 100.")
