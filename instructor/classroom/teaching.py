"""A classroom's courses. What is the same for everyone is prepared once, in a worker process."""

import asyncio
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from courses.catalogue import Courses, all_courses, course_by_id
from courses.course import Item
from courses.folder import CourseFolder
from courses.handing_in import hand_in, plant_for
from courses.pages import questions_of, reading
from courses.printing.documents import certified, printed
from courses.progress import Attempt, Progress
from courses.questions import Question
from instructor.classroom.standings import course_folders, followed_courses, progress_of
from instructor.storage.coursework import Coursework
from instructor.storage.database import Database
from instructor.storage.register import Register, Trainee
from instructor.workers.processes import Pool
from scenarios import course_messages as cm
from scenarios.source import Source

T = TypeVar("T")


def _reading_as_sent(folder: CourseFolder, item: Item) -> str:
    """It can be a megabyte, and a whole class asks for it at once."""
    return reading(folder, item).model_dump_json()


class Teaching:
    def __init__(self, database: Database, printers: Pool) -> None:
        self._db, self.work = database, Coursework(database)
        self._preparer, self._printers = Pool(1, niceness=5), printers
        self._prepared: WeakKeyDictionary[CourseFolder, dict[Hashable, asyncio.Task[Any]]]
        self._prepared = WeakKeyDictionary()
        self._listings: dict[int, list[cm.CourseListing]] = {}
        self.edition = 0
        """Counts the instructor's changes, so that stations know to ask again."""

    @property
    def folders(self) -> tuple[Path, Path]:
        return course_folders(self._db)

    def courses(self) -> Courses:
        return all_courses(self.folders)

    def course(self, course_id: str) -> CourseFolder:
        return course_by_id(course_id, self.folders)

    def followed(self, class_id: int) -> list[CourseFolder]:
        return followed_courses(self._db, class_id)

    def listings(self, class_id: int) -> list[cm.CourseListing]:
        """Kept, because every station's standing has them."""
        if class_id not in self._listings:
            self._listings[class_id] = [folder.listing for folder in self.followed(class_id)]
        return self._listings[class_id]

    def changed(self) -> None:
        self.edition += 1
        self._listings.clear()

    def progress(self, trainee: Trainee, course_id: str) -> Progress:
        self.work.terms(trainee.class_id, course_id)  # refuses a course that is not followed
        return progress_of(self._db, self.course(course_id), trainee)

    async def reading(self, folder: CourseFolder, item: Item) -> str:
        return await self._once(self._preparer, _reading_as_sent, folder, item)

    async def questions(self, folder: CourseFolder, item: Item) -> list[Question]:
        return await self._once(self._preparer, questions_of, folder, item)

    async def source(self, folder: CourseFolder, item: Item) -> Source:
        return await self._once(self._preparer, plant_for, folder, item)

    async def book(self, folder: CourseFolder, kind: cm.DocumentKind) -> cm.Document:
        return await self._once(self._printers, printed, folder, kind)

    async def certificate(self, trainee: Trainee, progress: Progress) -> cm.Document:
        title = Register(self._db).class_(trainee.class_id).title
        return await self._preparer.run(certified, progress, title)

    async def hand_in(self, trainee: Trainee, request: cm.HandIn) -> cm.Marked:
        progress = self.progress(trainee, request.course)
        folder, item = progress.folder, progress.allowed(request.item)
        questions = await self.questions(folder, item) if item.kind == "quiz" else []
        # Meanwhile the same trainee may have handed it in at another station.
        (progress := self.progress(trainee, folder.id)).allowed(item.id)
        handed = hand_in(item, questions, request.answers)
        attempt = handed.attempt
        with self._db.transaction():
            if item.kind == "questionnaire":
                self.work.add_opinion(trainee.class_id, folder.id, item.id, attempt.answers)
                attempt = Attempt(item=item.id)
            if item.kind == "quiz" or not progress.of(item):
                self.work.add(trainee.id, folder.id, attempt)
        return handed.told(progress)

    def close(self) -> None:
        self._preparer.close()

    async def _once(
        self,
        pool: Pool,
        job: Callable[[CourseFolder, Any], T],
        folder: CourseFolder,
        what: Hashable,
    ) -> T:
        """Until the course's files change. What has failed is tried again."""
        known = self._prepared.setdefault(folder, {})
        task = known.get((job, what))
        if not task or (task.done() and (task.cancelled() or task.exception())):
            task = known[job, what] = asyncio.create_task(pool.run(job, folder, what))
        found: T = await asyncio.shield(task)
        return found
