"""The conversation with one station in a class. It reaches its own run, as an operator."""

from instructor.classroom.assigning import Task
from instructor.classroom.outbox import Outbox
from instructor.classroom.room import NO_CHOICE, Classroom, Presence
from instructor.classroom.studying import Studying
from instructor.classroom.throttle import Throttle, TooOften
from instructor.conversation import refusal, understood
from instructor.workers.choices import FREE_PLAY, chosen_source
from scenarios import messages as m
from scenarios.course_messages import Take
from simulator.core.points import Role
from simulator.errors import Refused, ShiftlabError
from simulator.journal import Sender

MOST_MESSAGES, IN_SECONDS = 60, 3
MOST_EXCESS = 200
"""Messages beyond that rate, after which the server hangs up."""


class ClassSeat:
    _studying: Studying

    def __init__(self, room: Classroom, computer: str) -> None:
        self._room, self._computer = room, computer
        self.outbox = Outbox()
        self.presence: Presence | None = None
        self._greeted = False
        self._messages = Throttle("messages", MOST_MESSAGES, IN_SECONDS)
        self._excess = Throttle("messages", MOST_EXCESS, 60)
        self._choices = Throttle("new runs", 6, 60)

    async def receive(self, text: str | bytes) -> None:
        request = None
        try:
            self._check_rate()
            await self._answer(request := understood(text, self._greeted))
        except ShiftlabError as error:
            self.outbox.put(refusal(request, error))

    def leave(self) -> None:
        if self.presence:
            self._room.leave(self.presence)

    def _check_rate(self) -> None:
        try:
            self._messages.count()
        except TooOften:
            try:
                self._excess.count()
            except TooOften:
                self.outbox.hang_up("This station sent too many messages.")
            raise

    async def _answer(self, request: m.Request) -> None:
        room, presence = self._room, self.presence
        if isinstance(request, m.Hello | m.Join) and presence:
            raise Refused("This station has joined already.")
        if isinstance(request, m.Hello):
            self._greeted = True
            self.outbox.put(NO_CHOICE)
        elif isinstance(request, m.Join):
            self.presence = room.arrive(await room.door.admit(request, self._computer), self.outbox)
            self._studying = Studying(room, self.presence)
        elif not presence or self.outbox.farewell:
            raise Refused("Join the class first.")
        elif isinstance(request, m.Hand):
            room.set_hand(presence.trainee.id, request.raised)
        elif isinstance(request, m.OfCourse):
            if isinstance(request, Take):
                self._choices.count()
            await self._studying.answer(request)
        elif isinstance(request, m.Draft):
            raise Refused("In class, only the instructor saves drafts.")
        elif isinstance(request, m.Open | m.OpenFreePlay | m.Retry):
            await self._choose(request, presence)
        elif not (run := presence.fed_by):
            raise Refused("No exercise is running.")
        elif isinstance(request, m.Finish) and not run.begun:
            if run.assignment.audience != "own":
                raise Refused("The run has not begun.")
            room.assigning.withdraw(run)
        else:
            await run.obey(request, Sender(presence.trainee.name, Role.OPERATOR))

    async def _choose(self, request: m.Open | m.OpenFreePlay | m.Retry, presence: Presence) -> None:
        room, trainee = self._room, presence.trainee
        if not presence.may_choose:
            raise Refused("In this class the instructor chooses the exercises.")
        self._choices.count()
        if isinstance(request, m.Retry):
            if room.floor.run_of(trainee.id) or not presence.result_of:
                raise Refused("There is no run to try again.")
            await room.retry(presence.result_of, [trainee], "own")
            return
        choice = (
            request.scenario
            if isinstance(request, m.Open)
            else f"{FREE_PLAY}{request.plant}:{request.start}"
        )
        source = await room.reader.run(chosen_source, choice)
        if room.floor.run_of(trainee.id):
            raise Refused("You have a run already.")
        room.assigning.assign(trainee.class_id, Task(source, audience="own"), [[trainee]])
