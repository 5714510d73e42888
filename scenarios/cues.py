"""Decide when a scenario's events, or a response's steps, fire."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from scenarios.conditions import TIME, Condition, Read
from scenarios.scenario import Cue
from simulator.core.board import Board
from simulator.plant import Plant

C = TypeVar("C", bound=Cue)
ROUNDING = 1e-6
"""Seconds. Times that differ by less are the same moment."""


def reader(board: Board) -> Read:
    """For a condition on a running plant."""
    return lambda name: board.time if name == TIME else board[name]


@dataclass(eq=False)
class _Waiting(Generic[C]):
    cue: C
    condition: Condition | None
    true_since: float | None = None
    due: float | None = None


class CueSheet(Generic[C]):
    def __init__(
        self,
        plant: Plant,
        cues: Sequence[C],
        ready: Callable[[C, float], bool],
        perform: Callable[[C], bool],
        held: Callable[[C], bool] = lambda cue: False,
    ) -> None:
        """`ready` tests a cue's own kinds of trigger. `perform` says whether to arm it again."""
        self._held = held
        self._read, self._ready, self._perform = reader(plant.board), ready, perform
        self.fired: set[str] = set()
        self._waiting = [
            _Waiting(cue, Condition(cue.when, plant.points) if cue.when else None) for cue in cues
        ]

    def checkpoint(self) -> Callable[[], None]:
        """A call that brings back the present state."""
        fired, waiting = set(self.fired), [replace(each) for each in self._waiting]

        def restore() -> None:
            self.fired, self._waiting = set(fired), [replace(each) for each in waiting]

        return restore

    def armed(self, cue: C) -> bool:
        return cue.after is None or cue.after in self.fired

    def poll(self, now: float) -> None:
        """Fire what is due. A cue that follows another without delay fires in the same scan."""
        candidates = self._waiting
        while due := next((w for w in candidates if self._is_due(w, now)), None):
            candidates = [waiting for waiting in candidates if waiting is not due]
            if due.cue.name:
                self.fired.add(due.cue.name)
            due.due = due.true_since = None
            if not self._perform(due.cue):
                self._waiting.remove(due)

    def _is_due(self, waiting: _Waiting[C], now: float) -> bool:
        if waiting.due is None:
            cue = waiting.cue
            if not (self.armed(cue) and self._ready(cue, now)):
                return False
            if waiting.condition and not waiting.condition.holds(self._read):
                waiting.true_since = None
                return False
            if waiting.true_since is None:
                waiting.true_since = now
            if now - waiting.true_since < cue.lasting - ROUNDING:
                return False
            waiting.due = now + cue.delay
        return now >= waiting.due - ROUNDING and not self._held(waiting.cue)
