"""The courses' side of the conversation with one station in a class."""

import asyncio

from courses.progress import Attempt, Progress
from instructor.classroom.assigning import Task
from instructor.classroom.room import Classroom, Presence
from instructor.classroom.throttle import Throttle
from instructor.conversation import refusal
from scenarios import course_messages as cm
from simulator.errors import Refused, ShiftlabError

MOST_A_MINUTE = 120


class Studying:
    def __init__(self, room: Classroom, presence: Presence) -> None:
        self._room, self._teaching = room, room.teaching
        self._trainee, self._outbox = presence.trainee, presence.outbox
        self._requests = Throttle("requests about courses", MOST_A_MINUTE, 60)
        self._printing: dict[str, asyncio.Task[None]] = {}

    async def answer(self, request: cm.CourseRequest) -> None:
        teaching, trainee, put = self._teaching, self._trainee, self._outbox.put
        self._requests.count()
        if isinstance(request, cm.HandIn):
            put(await teaching.hand_in(trainee, request))
        progress = teaching.progress(trainee, request.course)
        match request:
            case cm.Take():
                await self._take(progress, request)
            case cm.Fetch(document=kind):
                progress.check_document(kind)
                # A book can take a minute, and the trainee goes on meanwhile.
                if kind not in self._printing or self._printing[kind].done():
                    self._printing[kind] = asyncio.create_task(self._print(progress, request))
            case cm.Study() if request.item:
                put(await teaching.reading(progress.folder, progress.allowed(request.item)))
            case _:
                put(progress.outline())

    async def _take(self, progress: Progress, request: cm.Take) -> None:
        room, trainee, folder = self._room, self._trainee, progress.folder
        source = await self._teaching.source(folder, progress.allowed(request.item))
        item = self._teaching.progress(trainee, folder.id).allowed(request.item)
        if room.floor.run_of(trainee.id):
            raise Refused("You have a run already.")
        task = Task(source, "exam" if item.exam else "practice", "own")
        room.assigning.assign(trainee.class_id, task, [[trainee]])
        if item.kind == "lab" and not progress.taken(item):
            self._teaching.work.add(trainee.id, folder.id, Attempt(item=item.id))

    async def _print(self, progress: Progress, request: cm.Fetch) -> None:
        try:
            if request.document == "certificate":
                self._outbox.put(await self._teaching.certificate(self._trainee, progress))
            else:
                self._outbox.put(await self._teaching.book(progress.folder, request.document))
        except ShiftlabError as error:
            self._outbox.put(refusal(request, error))
