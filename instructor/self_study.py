"""The courses' side of the conversation with a station that is used alone."""

from typing import NamedTuple

from courses.catalogue import course_by_id
from courses.course import Item
from courses.folder import CourseFolder
from courses.handing_in import hand_in, lab_keys, plant_for
from courses.own_progress import keep, own_progress
from courses.pages import questions_of, reading
from courses.printing.documents import certified, printed
from courses.progress import Attempt, Progress
from instructor.conversation import new_seed
from instructor.hosting import HostedRun
from scenarios import course_messages as cm
from scenarios import messages as m
from scenarios.exercise import Exercise
from scenarios.free_play import FreePlay
from scenarios.result import Result


class Sitting(NamedTuple):
    """The item that a run is for."""

    folder: CourseFolder
    item: Item

    def enter(self, result: Result) -> None:
        attempt = Attempt(item=self.item.id, mark=result.score, passed=result.passed)
        keep(self.folder, result.trainee, attempt)


def _progress(request: cm.CourseRequest) -> Progress:
    return own_progress(course_by_id(request.course), request.trainee)


def study(request: cm.Study | cm.HandIn) -> list[m.Reply]:
    progress = _progress(request)
    if isinstance(request, cm.Study) and not request.item:
        return [progress.outline()]
    folder, item = progress.folder, progress.allowed(request.item)
    if isinstance(request, cm.Study):
        return [reading(folder, item)]
    handed = hand_in(item, questions_of(folder, item), request.answers)
    progress = keep(folder, progress.name, handed.attempt)
    return [handed.told(progress), progress.outline()]


def fetch(request: cm.Fetch) -> list[m.Reply]:
    (progress := _progress(request)).check_document(kind := request.document)
    return [certified(progress) if kind == "certificate" else printed(progress.folder, kind)]


def take(request: cm.Take) -> tuple[HostedRun, Sitting | None]:
    progress = _progress(request)
    folder, item, name = progress.folder, progress.allowed(request.item), progress.name
    if item.kind == "lab":
        plant = folder.course.plant_of(item)
        play = FreePlay(plant, item.start, new_seed(), name, **lab_keys(folder, item))
        keep(folder, name, Attempt(item=item.id))
        return HostedRun(play), None
    exercise = Exercise(plant_for(folder, item), new_seed(), name)
    return HostedRun(exercise, "exam" if item.exam else "practice"), Sitting(folder, item)
