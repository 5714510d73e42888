"""The what-if analyses of finished runs. They wait for scoring, and whoever looks comes first."""

import asyncio
import logging
from collections import deque
from collections.abc import Callable
from pathlib import Path

from instructor.classroom.floor import Floor
from instructor.storage.runs import Runs, StoredRun, record_path
from instructor.workers.filing import file_what_if, filed_what_if
from scenarios.what_if import WhatIf
from simulator.errors import ShiftlabError


class Debriefs:
    def __init__(
        self, folder: Path, runs: Runs, floor: Floor, done: Callable[[StoredRun], None]
    ) -> None:
        self._folder, self._runs, self._floor, self._done = folder, runs, floor, done
        self._queue: deque[int] = deque()
        self._under_way: dict[int, asyncio.Task[None]] = {}
        self._failed: dict[int, WhatIf] = {}

    def of(self, run_id: int, urgent: bool = False) -> WhatIf | None:
        """Of a scored run. If it is not there yet, it is asked for."""
        found = filed_what_if(record_path(self._folder, run_id)) or self._failed.pop(run_id, None)
        if not found and run_id not in self._under_way and (urgent or run_id not in self._queue):
            if run_id in self._queue:
                self._queue.remove(run_id)
            (self._queue.appendleft if urgent else self._queue.append)(run_id)
            self.go_on()
        return found

    def go_on(self) -> None:
        """One worker is kept free for reports."""
        if any(run.phase == "scoring" for run in self._floor.live.values()):
            return
        while self._queue and len(self._under_way) < max(self._floor.scorers.size - 1, 1):
            run = self._runs.run(self._queue.popleft())
            self._under_way[run.id] = asyncio.create_task(self._analyse(run))

    def close(self) -> None:
        self._queue.clear()
        for task in self._under_way.values():
            task.cancel()

    async def _analyse(self, run: StoredRun) -> None:
        assert run.result
        path, assignment = (
            record_path(self._folder, run.id),
            self._runs.assignment(run.assignment_id),
        )
        try:
            await self._floor.scorers.run(file_what_if, path, run.result, assignment)
        except Exception as error:
            if not isinstance(error, ShiftlabError):
                logging.exception("The what-if analysis of run %d failed", run.id)
            self._failed[run.id] = WhatIf(note=f"The what-if analysis failed. {error}")
        finally:
            del self._under_way[run.id]
        self.go_on()
        self._done(run)
