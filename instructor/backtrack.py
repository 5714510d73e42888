"""Take a run back to any earlier scan: restore a checkpoint, and give the commands since again."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from scenarios.exercise import Checkpoint, Exercise
from simulator.errors import Refused
from simulator.plant import checked_number

MOST_CHECKPOINTS = 32
"""Past this, every other one is dropped, so that memory does not grow with the run."""
FIRST_INTERVAL = 300
"""Scans between checkpoints, until they are thinned."""


class _Saved(NamedTuple):
    scan: int
    commands: int
    """How many had been given by then."""
    restore: Checkpoint


class Backtrack:
    def __init__(self, exercise: Exercise) -> None:
        self._exercise, self._interval = exercise, FIRST_INTERVAL
        self._commands: list[tuple[int, Callable[[], None]]] = []
        self._saved = [_Saved(0, 0, exercise.checkpoint())]

    @property
    def _scan(self) -> int:
        return self._exercise.plant.board.scans_in(self._exercise.plant.time)

    def command(self, give: Callable[[], None]) -> None:
        """Give a command, and remember it."""
        self._commands.append((self._scan, give))
        give()

    def keep_up(self) -> None:
        """Call after the run has advanced."""
        if self._scan - self._saved[-1].scan >= self._interval and not self._exercise.ending:
            self._saved.append(_Saved(self._scan, len(self._commands), self._exercise.checkpoint()))
            if len(self._saved) > MOST_CHECKPOINTS:
                self._saved, self._interval = self._saved[::2], 2 * self._interval

    def rewind(self, time: float) -> None:
        """To that moment, before any command that was given in it."""
        exercise, left = self._exercise, self._exercise.plant.time
        target = exercise.plant.board.scans_in(checked_number("The time to go to", time, 0, left))
        self._commands = [command for command in self._commands if command[0] < target]
        self._saved = [saved for saved in self._saved if saved.scan < max(target, 1)]
        with exercise.rewinding():
            self._saved[-1].restore()
            for scan, give in self._commands[self._saved[-1].commands :]:
                exercise.run_scans(scan - self._scan)
                with suppress(Refused):  # as it was the first time
                    give()
            exercise.run_scans(target - self._scan)
