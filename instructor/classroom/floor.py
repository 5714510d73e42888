"""The runs that are under way: which process hosts each, and its way from opening to its score."""

import asyncio
import logging
from collections.abc import Callable, Coroutine
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any, Literal

from instructor.classroom.outbox import Outbox
from instructor.orders import Order
from instructor.storage.database import NotSaved
from instructor.storage.runs import Assignment, Runs, StoredRun, record_path
from instructor.workers import calls as c
from instructor.workers.filing import file_record
from instructor.workers.host_link import HostLink
from instructor.workers.processes import Pool, cores
from instructor.workers.status import Status
from scenarios import messages as m
from simulator.errors import Refused, ShiftlabError
from simulator.journal import INSTRUCTOR, Sender

MOST_HOSTS = 8
RUNS_BEFORE_ANOTHER_HOST = 12
MOST_CRASHES = 2
"""Of its host, after which a run waits for the instructor to bring it back."""
RETRY_AFTER = 3.0

Phase = Literal["opening", "hosted", "scoring", "failed"]


@dataclass(eq=False)
class LiveRun:
    stored: StoredRun
    assignment: Assignment
    host: HostLink = field(init=False)
    phase: Phase = "opening"
    status: Status | None = None
    problem: str = ""
    crashes: int = 0
    over: bool = False
    task: asyncio.Task[None] | None = None

    @property
    def id(self) -> int:
        return self.stored.id

    @property
    def begun(self) -> bool:
        """One that is being brought back counts as begun until that is known."""
        return self.status.begun if self.status else self.stored.touched

    async def ask(self, request: c.Request) -> Any:
        if self.phase in ("scoring", "failed"):
            raise Refused("The run is over." if self.phase == "scoring" else "The run has failed.")
        return await self.host.ask(self.id, request)

    async def obey(self, order: Order, by: Sender) -> None:
        """It is on disk and carried out when this returns."""
        self.status = await self.ask(c.Obey(order, by))


class Floor:
    def __init__(self, folder: Path, runs: Runs, changed: Callable[[LiveRun], None]) -> None:
        self._folder, self._runs, self._changed = folder, runs, changed
        self.live: dict[int, LiveRun] = {}
        self._latest: dict[int, int] = {}
        self._hosts: list[HostLink] = []
        self._outboxes: dict[int, Outbox] = {}
        self._seats = count()
        self.scorers = Pool(min(cores(), MOST_HOSTS), niceness=10)
        self._scoring = asyncio.Semaphore(self.scorers.size)
        """So that only the records that are being scored are copied out of their hosts."""

    @property
    def trouble(self) -> str:
        return next((host.trouble for host in self._hosts if host.trouble), "")

    def of_class(self, class_id: int) -> list[LiveRun]:
        return [run for run in self.live.values() if run.assignment.class_id == class_id]

    def latest_of(self, trainee_id: int) -> LiveRun | None:
        return self.live.get(self._latest.get(trainee_id, 0))

    def run_of(self, trainee_id: int) -> LiveRun | None:
        """One that is being scored no longer keeps its crew."""
        run = self.latest_of(trainee_id)
        return run if run and not run.over else None

    def open(self, stored: StoredRun, assignment: Assignment) -> None:
        self.live[stored.id] = run = LiveRun(stored, assignment)
        for trainee in stored.crew:
            if earlier := self.run_of(trainee.id):
                earlier.over = True
            self._latest[trainee.id] = run.id
        self.bring_back(run)

    def bring_back(self, run: LiveRun) -> None:
        run.host, run.phase, run.problem = self._quietest_host(), "opening", ""
        run.host.load += 1
        self._begin(run, self._open(run))
        self._changed(run)

    def withdraw(self, run: LiveRun) -> None:
        """The database has been told."""
        if run.task:
            run.task.cancel()
        self._remove(run)

    def attach(self, run: LiveRun, outbox: Outbox) -> Callable[[], None]:
        """Feed a station, until the function that this gives is called."""
        seat, host = next(self._seats), run.host
        self._outboxes[seat] = outbox
        outbox.on_behind = lambda behind: host.tell(run.id, c.Pause(seat, behind))
        host.tell(run.id, c.Attach(seat))

        def detach() -> None:
            del self._outboxes[seat]
            host.tell(run.id, c.Detach(seat))

        return detach

    def close(self) -> None:
        for run in self.live.values():
            if run.task:
                run.task.cancel()
        for host in self._hosts:
            host.close()
        self.scorers.close()

    def _quietest_host(self) -> HostLink:
        quietest = min(self._hosts, key=lambda host: host.load, default=None)
        room = len(self._hosts) < min(cores(), MOST_HOSTS)
        if not quietest or (room and quietest.load >= RUNS_BEFORE_ANOTHER_HOST):
            self._hosts.append(quietest := HostLink(self._folder, self._hear, self._died))
        return quietest

    def _begin(self, run: LiveRun, work: Coroutine[None, None, None]) -> None:
        def check(task: asyncio.Task[None]) -> None:
            if task is run.task and not task.cancelled() and (error := task.exception()):
                if not isinstance(error, ShiftlabError):
                    logging.error("Run %d failed", run.id, exc_info=error)
                self._fail(run, str(error))

        run.task = asyncio.create_task(work)
        run.task.add_done_callback(check)

    async def _open(self, run: LiveRun) -> None:
        run.status = await run.host.ask(run.id, c.Open())
        if run.phase == "opening" and run.over:  # its last moments were not saved
            run.host.tell(run.id, c.Obey(m.Finish(), INSTRUCTOR))
        elif run.phase == "opening":
            run.phase = "hosted"
            self._changed(run)

    async def _score(self, run: LiveRun) -> None:
        path = record_path(self._folder, run.id)
        async with self._scoring:
            record = await run.host.ask(run.id, c.GetRecord())
            while True:
                try:
                    result = await self.scorers.run(file_record, record, run.assignment, path)
                    self._runs.end(run.id, "done", result)
                    break
                except NotSaved as error:
                    run.problem = f"{error} It is tried again until there is room."
                    await asyncio.sleep(RETRY_AFTER)
        self._remove(run)

    def _remove(self, run: LiveRun) -> None:
        self._unhost(run)
        del self.live[run.id]
        self._changed(run)

    def _fail(self, run: LiveRun, reason: str) -> None:
        self._unhost(run)
        run.phase, run.problem = "failed", reason
        self._changed(run)

    def _unhost(self, run: LiveRun) -> None:
        if run.phase != "failed":
            run.host.tell(run.id, c.Close())
            run.host.load -= 1

    def _hear(self, host: HostLink, news: c.News) -> None:
        match news:
            case c.ToSeat(seat, text) if seat in self._outboxes:
                self._outboxes[seat].put(text)
            case c.Report(statuses, trouble):
                new_trouble, host.trouble = trouble != host.trouble, trouble
                for run in filter(None, map(self.live.get, statuses)):
                    run.status = statuses[run.id]
                    if new_trouble:
                        self._changed(run)
            case c.HandedOver(run_id) | c.Ended(run_id) if run_id in self.live:
                run = self.live[run_id]
                run.phase, run.over = "scoring", True
                if isinstance(news, c.Ended):
                    self._begin(run, self._score(run))
                self._changed(run)
            case c.Failed(run_id, reason) if run_id in self.live:
                self._fail(self.live[run_id], reason)

    def _died(self, host: HostLink) -> None:
        self._hosts.remove(host)
        for run in [r for r in self.live.values() if r.host is host and r.phase != "failed"]:
            if run.task:
                run.task.cancel()
            run.crashes += 1
            if run.crashes > MOST_CRASHES:
                self._fail(run, "The process that hosted it kept stopping.")
            else:
                self.bring_back(run)
