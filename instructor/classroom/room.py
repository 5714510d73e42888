"""The classroom: who is present, and what each station should be showing.

All of it lives on the event loop's thread, so nothing needs a lock.
"""

import asyncio
import logging
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from instructor.classroom.assigning import Assigning, Task
from instructor.classroom.debriefs import Debriefs
from instructor.classroom.door import Door
from instructor.classroom.floor import Floor, LiveRun
from instructor.classroom.marks import Marks
from instructor.classroom.outbox import Outbox
from instructor.classroom.shelf import Shelf
from instructor.classroom.teaching import Teaching
from instructor.conversation import welcome
from instructor.storage.database import Database
from instructor.storage.register import Register, Trainee
from instructor.storage.runs import Audience, Runs, StoredRun, record_path
from instructor.workers.choices import Menu, menu_of
from instructor.workers.filing import own_report, retry_of
from instructor.workers.processes import Pool
from scenarios import messages as m
from simulator.errors import ShiftlabError

NO_CHOICE = m.Welcome(exercises=[], plants=[], classroom=True)
_NOTICES = {
    "opening": "Your plant is being prepared.",
    "failed": "The simulator has failed, through no fault of yours. Tell the instructor.",
}


@dataclass(eq=False)
class Presence:
    """A trainee at a station, and what that station was last told."""

    trainee: Trainee
    outbox: Outbox
    may_choose: bool = False
    standing: m.Standing | None = None
    fed_by: LiveRun | None = None
    detach: Callable[[], None] | None = None
    delivery: asyncio.Task[None] | None = None
    result_of: StoredRun | None = None
    owed_what_if: bool = False


class Classroom:
    def __init__(self, folder: Path) -> None:
        self.folder, self.database = folder, Database(folder)
        self.register, self.runs = Register(self.database), Runs(self.database)
        self.door, self.marks = Door(self.register), Marks(self.database)
        self.floor = Floor(folder, self.runs, self._run_changed)
        self.assigning = Assigning(self.database, self.floor)
        self.reader = Pool(1, niceness=0)
        """For what someone is waiting for. It does not queue behind the scoring."""
        self.debriefs = Debriefs(folder, self.runs, self.floor, self._update_crew)
        self.shelf = Shelf(folder, self.reader, self.floor.scorers)
        self.teaching = Teaching(self.database, self.floor.scorers)
        self.present: dict[int, Presence] = {}
        self.hands: list[int] = []
        """Trainees, in the order in which they raised them."""
        self._menus: dict[str, Menu] = {}

    def resume(self) -> None:
        for stored in self.runs.live():
            self.floor.open(stored, self.runs.assignment(stored.assignment_id))

    def close(self) -> None:
        self.debriefs.close()
        self.shelf.close()
        self.teaching.close()
        self.floor.close()
        self.reader.close()
        self.database.close()

    @cached_property
    def choices(self) -> m.Welcome:
        return welcome().model_copy(update={"classroom": True})

    async def menu(self, plant: str) -> Menu:
        if plant not in self._menus:
            self._menus[plant] = await self.reader.run(menu_of, plant)
        return self._menus[plant]

    async def report(self, run: StoredRun, trainee: Trainee) -> m.Scored:
        assert run.result
        observation = self.marks.row(run, trainee).observation
        path = record_path(self.folder, run.id)
        about = (run.result, trainee.name, observation, self.runs.released_to(trainee.id))
        return await self.floor.scorers.run(own_report, path, *about)

    async def retry(self, run: StoredRun, crew: list[Trainee], audience: Audience) -> None:
        """As practice, from just before the run could no longer be saved."""
        earlier = self.runs.assignment(run.assignment_id)
        moment = await self.reader.run(retry_of, record_path(self.folder, run.id))
        name = f"{run.names}, to try again"
        taken = [
            each.id
            for each in self.runs.snapshots_for(run)
            if (each.run_id, each.name) == (run.id, name)
        ]
        snapshot_id = taken[0] if taken else self.runs.add_snapshot(run.id, name, *moment)
        task = Task(earlier.source(), audience=audience, snapshot_id=snapshot_id)
        self.assigning.assign(earlier.class_id, task, [crew])

    def arrive(self, trainee: Trainee, outbox: Outbox) -> Presence:
        self.assigning.catch_up(trainee)
        self.send_out(trainee.id, "You have joined from another station.")
        self.present[trainee.id] = presence = Presence(trainee, outbox)
        self.update(trainee.id)
        return presence

    def send_out(self, trainee_id: int, reason: str) -> None:
        if presence := self.present.get(trainee_id):
            presence.outbox.hang_up(reason)
            self.leave(presence)

    def leave(self, presence: Presence) -> None:
        if self.present.get(presence.trainee.id) is presence:
            del self.present[presence.trainee.id]
            self._feed(presence, None)
            if presence.delivery:
                presence.delivery.cancel()

    def set_hand(self, trainee_id: int, raised: bool) -> None:
        if raised != (trainee_id in self.hands):
            (self.hands.append if raised else self.hands.remove)(trainee_id)
        self.update(trainee_id)

    def update_all(self) -> None:
        for trainee_id in self.present:
            self.update(trainee_id)

    def update(self, trainee_id: int) -> None:
        """Tell a station whatever has changed for it."""
        if not (presence := self.present.get(trainee_id)):
            return
        class_, run = self.register.class_(presence.trainee.class_id), self.floor.run_of(trainee_id)
        if presence.may_choose != bool(class_.own_choice):
            presence.may_choose = bool(class_.own_choice)
            presence.outbox.put(self.choices if presence.may_choose else NO_CHOICE)
        standing = m.Standing(
            title=class_.title,
            name=presence.trainee.name,
            hand=trainee_id in self.hands,
            run=run.id if run and run.phase != "failed" else None,
            assigned=bool(run and run.assignment.audience != "own"),
            notice=self._notice(trainee_id, run),
            courses=self.teaching.listings(class_.id),
            edition=self.teaching.edition,
        )
        if standing != presence.standing:
            presence.standing = standing
            presence.outbox.put(standing)
        self._feed(presence, run if run and run.phase == "hosted" else None)
        if not run and (not presence.delivery or presence.delivery.done()):
            presence.delivery = asyncio.create_task(self._deliver(presence))

    def _run_changed(self, run: LiveRun) -> None:
        if run.id not in self.floor.live and self.runs.run(run.id).result:
            self.debriefs.of(run.id)
        self.debriefs.go_on()
        self._update_crew(run.stored)

    def _update_crew(self, run: StoredRun) -> None:
        for trainee in run.crew:
            self.update(trainee.id)

    def _notice(self, trainee_id: int, run: LiveRun | None) -> str:
        if run:
            return _NOTICES.get(run.phase, run.host.trouble)
        for last in self.runs.of_trainee(trainee_id, most=1):
            if last.state == "live":
                return "Your run is over, and is being scored."
            if not self.runs.assignment(last.assignment_id).released:
                return "Your exam is handed in. The instructor will release the results."
        return ""

    def _feed(self, presence: Presence, run: LiveRun | None) -> None:
        if presence.fed_by is not run:
            if presence.detach:
                presence.detach()
            presence.fed_by = run
            presence.detach = self.floor.attach(run, presence.outbox) if run else None

    async def _deliver(self, presence: Presence) -> None:
        """Results wait while the trainee has a run."""
        trainee = presence.trainee
        try:
            while waiting := self.runs.undelivered(trainee.id):
                scored = await self.report(waiting[-1], trainee)
                if self.floor.run_of(trainee.id):
                    return
                presence.outbox.put(scored)
                presence.result_of, presence.owed_what_if = waiting[-1], not scored.what_if
                await presence.outbox.sent()
                self.runs.deliver(waiting[-1].id, trainee.id)
            run = presence.result_of
            if run and presence.owed_what_if and (what_if := self.debriefs.of(run.id)):
                whole, presence.owed_what_if = await self.report(run, trainee), False
                presence.outbox.put(
                    m.Debriefed(name=whole.name, what_if=what_if, report=whole.report)
                )
        except ShiftlabError as error:
            logging.warning("A result did not reach its station: %s", error)
