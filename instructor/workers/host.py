"""A process that hosts runs.

One thread paces them all, in turn and briefly. Whatever takes long is done on another thread, and
its run sits out meanwhile. An order is written to the database before it is carried out.
"""

import logging
import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import Connection
from pathlib import Path
from queue import Empty, SimpleQueue

from instructor import orders
from instructor.hosting import TICK
from instructor.storage.database import Database, NotSaved
from instructor.storage.runs import Logged, Runs
from instructor.workers import calls as c
from instructor.workers.berth import Berth, rebuilt
from instructor.workers.processes import become_worker
from scenarios import messages as m
from simulator.errors import Refused, ShiftlabError

TURN = 0.008
"""The longest that one turn lasts. A run that asks for more falls behind, and no other does."""
REPORT_EVERY, SAVE_EVERY = 1.0, 2.0
SCORING_SHARE = 0.05
"""Of the time, for running scores."""
_SHORTEST_SLEEP = 0.01


class Host:
    def __init__(self, pipe: Connection, folder: Path) -> None:
        self._pipe, self._runs = pipe, Runs(Database(folder))
        self._inbox: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._outbox: list[c.News] = []
        self._berths: dict[int, Berth] = {}
        self._turns: deque[Berth] = deque()
        self._called: dict[int, Berth] = {}
        """Those that have calls waiting, and are free to take them."""
        # Apart, so that a trainee's rewind does not queue behind a class that has finished.
        self._awaited, self._unattended = ThreadPoolExecutor(1), ThreadPoolExecutor(1)
        self._report_at = self._save_at = self._score_at = 0.0
        self._trouble = ""

    def serve(self) -> None:
        threading.Thread(target=self._listen, daemon=True).start()
        while True:
            self._wait()
            self._take_calls()
            self._flush()
            self._take_turns()
            self._keep_house(time.monotonic())
            self._flush()

    def _listen(self) -> None:
        with suppress(EOFError, OSError):
            while True:
                self._inbox.put(partial(self._queue, self._pipe.recv()))
        os._exit(0)

    def _flush(self) -> None:
        if self._outbox:
            with suppress(OSError):  # the classroom has gone, and the listener ends the process
                self._pipe.send(self._outbox)
            self._outbox.clear()

    def _wait(self) -> None:
        idle = self._turns[0].turn_at - time.monotonic() if self._turns else REPORT_EVERY
        with suppress(Empty):
            if idle > 0 and not self._called:
                self._inbox.get(timeout=max(idle, _SHORTEST_SLEEP))()
            while True:
                self._inbox.get_nowait()()

    def _queue(self, call: c.Call) -> None:
        if isinstance(call.request, c.Open):
            self._berths[call.run] = berth = Berth(call.run, self._outbox.append)
            self._turns.append(berth)
        if call.run in self._berths:
            self._berths[call.run].calls.append(call)
            self._called[call.run] = self._berths[call.run]
        else:
            self._outbox.append(c.Answer(call.number, refusal="The run is over."))

    def _take_calls(self) -> None:
        """One from each run, so that none crowds the others out."""
        called, self._called = self._called, {}
        permitted: list[tuple[Berth, c.Call, Logged]] = []
        for berth in called.values():
            if berth.calls and not berth.busy:
                call = berth.calls.popleft()
                self._called[berth.id] = berth
                with self._guarded(berth, call):
                    if isinstance(call.request, c.Obey):
                        permitted.append((berth, call, berth.permitted(call.request)))
                    else:
                        self._take(berth, call)
        if not permitted:
            return
        saved = self._saved(partial(self._runs.log, [(b.id, logged) for b, _, logged in permitted]))
        for berth, call, (_, by, order) in permitted:
            with self._guarded(berth, call):
                if not saved:
                    raise Refused(self._trouble)
                obey = partial(berth.run.obey, order, by)
                if isinstance(order, m.Finish):
                    self._outbox.append(c.HandedOver(berth.id))
                    self._set_aside(berth, call, self._unattended, obey)
                elif isinstance(order, orders.BACKWARD):
                    self._set_aside(berth, call, self._awaited, obey)
                else:
                    obey()
                    self._done(berth, call)

    def _take(self, berth: Berth, call: c.Call) -> None:
        value = None
        match call.request:
            case c.Open():
                stored = self._runs.run(berth.id)
                work = partial(
                    rebuilt,
                    stored,
                    self._runs.assignment(stored.assignment_id),
                    self._runs.logged(berth.id),
                )
                self._set_aside(berth, call, self._awaited, lambda: berth.receive(*work()))
                return
            case c.Close():
                self._drop(berth, "The run is over.")
            case c.TakeSnapshot(name):
                self._runs.add_snapshot(berth.id, name, *berth.moment())
            case request:
                value = berth.answer(request)
        self._outbox.append(c.Answer(call.number, value))

    def _set_aside(
        self, berth: Berth, call: c.Call, thread: ThreadPoolExecutor, work: Callable[[], None]
    ) -> None:
        def back(outcome: Future[None]) -> None:
            berth.busy, self._called[berth.id] = False, berth
            with self._guarded(berth, call):
                outcome.result()
                self._done(berth, call)

        berth.busy = True
        thread.submit(work).add_done_callback(lambda done: self._inbox.put(partial(back, done)))

    def _done(self, berth: Berth, call: c.Call) -> None:
        berth.show()
        self._outbox.append(c.Answer(call.number, berth.status()))

    def _take_turns(self) -> None:
        stop = time.monotonic() + TURN
        while self._turns and self._turns[0].turn_at <= (now := time.monotonic()) < stop:
            berth = self._turns[0]
            self._turns.rotate(-1)
            berth.turn_at = now + TICK
            if berth.ready:
                with self._guarded(berth):
                    berth.take_turn(now, TURN)

    def _keep_house(self, now: float) -> None:
        if now < min(self._save_at, self._report_at, self._score_at):
            return
        ready = [berth for berth in self._berths.values() if berth.ready]
        if now >= self._save_at:
            self._save_at = now + SAVE_EVERY
            moved = [b for b in self._berths.values() if b.at_hand and (b.moved or self._trouble)]
            scans = {berth.id: berth.progress for berth in moved}
            if scans and self._saved(partial(self._runs.save_progress, scans)):
                for berth in moved:
                    berth.moved = False
        if now >= self._report_at:
            self._report_at = now + REPORT_EVERY
            self._outbox.append(c.Report({b.id: b.status() for b in ready}, self._trouble))
        if now >= self._score_at:
            if stalest := min(ready, key=lambda berth: berth.scored_at, default=None):
                with self._guarded(stalest):
                    stalest.score(now)
            rest = (time.monotonic() - now) / SCORING_SHARE
            self._score_at = now + max(rest, REPORT_EVERY / max(len(ready), 1))

    def _saved(self, write: Callable[[], None]) -> bool:
        """While commands cannot be taken, it would be unfair to let the plants run on."""
        try:
            write()
            self._trouble = ""
        except NotSaved as error:
            self._trouble = f"{error} The plant is frozen, and nothing has been lost."
            for berth in self._berths.values():
                if berth.ready:
                    berth.run.halt()
        return not self._trouble

    @contextmanager
    def _guarded(self, berth: Berth, call: c.Call | None = None) -> Iterator[None]:
        """A refusal goes to whoever asked. Any other error ends that one run, and no other."""
        try:
            yield
        except Exception as error:
            expected = isinstance(error, ShiftlabError)
            reason = str(error) if expected else f"The run failed: {error!r}."
            if not expected:
                logging.exception("Run %d failed", berth.id)
            if call:
                self._outbox.append(c.Answer(call.number, refusal=reason))
            # A picture that cannot be drawn is no reason to end a run.
            if (
                not call
                or isinstance(call.request, c.Open)
                or (isinstance(call.request, c.Obey) and not expected)
            ):
                self._drop(berth, reason)
                self._outbox.append(c.Failed(berth.id, reason))

    def _drop(self, berth: Berth, reason: str) -> None:
        del self._berths[berth.id]
        self._turns.remove(berth)
        while berth.calls:
            self._outbox.append(c.Answer(berth.calls.popleft().number, refusal=reason))


def host_runs(pipe: Connection, folder: Path) -> None:
    become_worker()
    sys.setswitchinterval(0.001)
    Host(pipe, folder).serve()
