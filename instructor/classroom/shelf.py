"""The instructor's own scenarios, uploaded or drafted, and their checks."""

import asyncio
from dataclasses import dataclass
from pathlib import Path

from assessment.checking import Check
from instructor.workers.authoring import checked, shelve
from instructor.workers.processes import Pool
from scenarios.catalogue import Found, own_folder, own_scenarios
from scenarios.source import Source
from simulator.errors import ShiftlabError


@dataclass
class _Checking:
    text: str
    task: asyncio.Task[Check]


class Shelf:
    def __init__(self, data: Path, reader: Pool, checkers: Pool) -> None:
        self.folder, self._reader, self._checkers = data / "scenarios", reader, checkers
        self._checks: dict[str, _Checking] = {}

    @property
    def folders(self) -> tuple[Path, Path]:
        return self.folder, own_folder()

    def scenarios(self) -> Found:
        return own_scenarios(self.folders)

    async def add(self, name: str, content: bytes) -> str:
        """Give its id. It takes the place of one of that name, unless it has a mistake."""
        return await self._reader.run(shelve, name, content, self.folder)

    def check(self, source: Source) -> Check | None:
        """None while it is being played. It is played again whenever the file has changed."""
        checking = self._checks.get(source.id)
        if not checking or checking.text != source.text:
            if checking:
                checking.task.cancel()
            checking = _Checking(source.text, asyncio.create_task(self._check(source)))
            self._checks[source.id] = checking
        return checking.task.result() if checking.task.done() else None

    def close(self) -> None:
        for checking in self._checks.values():
            checking.task.cancel()

    async def _check(self, source: Source) -> Check:
        try:
            return await self._checkers.run(checked, source)
        except ShiftlabError as error:
            return Check({}, [str(error)])
