"""Take a run back to any earlier scan: restore a checkpoint, and give the commands since again."""

from collections.abc import Sequence
from typing import NamedTuple

from scenarios.commands import Given
from scenarios.exercise import Checkpoint, Exercise
from simulator.arguments import checked_number
from simulator.journal import Sender

MOST_CHECKPOINTS = 32
"""Past this, every other one is dropped, so that memory does not grow with the run."""
FIRST_INTERVAL = 300
"""Scans between checkpoints, until they are thinned."""


class _Saved(NamedTuple):
    scan: int
    restore: Checkpoint


class Backtrack:
    def __init__(self, exercise: Exercise) -> None:
        self._exercise, self._interval = exercise, FIRST_INTERVAL
        self._saved = [_Saved(0, exercise.checkpoint())]

    def keep_up(self) -> None:
        """Call after the run has advanced."""
        exercise = self._exercise
        if exercise.scan - self._saved[-1].scan >= self._interval and not exercise.ending:
            self._saved.append(_Saved(exercise.scan, exercise.checkpoint()))
            if len(self._saved) > MOST_CHECKPOINTS:
                self._saved, self._interval = self._saved[::2], 2 * self._interval

    def rewind(self, time: float, by: Sender) -> None:
        """To that moment, before any command that was given in it."""
        plant = self._exercise.plant
        target = plant.board.scans_in(checked_number("The time to go to", time, 0, plant.time))
        self._saved = [saved for saved in self._saved if saved.scan < max(target, 1)]
        self._go(target, [given for given in self._exercise.commands if given.scan < target], by)

    def restore(self, scan: int, commands: Sequence[Given], by: Sender) -> None:
        """To the moment that these commands lead to from the start."""
        del self._saved[1:]
        board, fresh = self._exercise.plant.board, not self._exercise.scan
        self._go(scan, commands, by)
        if fresh and scan:
            board.log("rewind", "", None, "Taken up here from an earlier run", by)

    def _go(self, scan: int, commands: Sequence[Given], by: Sender) -> None:
        exercise = self._exercise
        with exercise.rewinding(by):
            self._saved[-1].restore()
            exercise.replay(commands[len(exercise.commands) :], scan)
