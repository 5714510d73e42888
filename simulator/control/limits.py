"""Watch many limits at once, with deadbands and delays. Alarms and trips both use this."""

import math
from collections.abc import Mapping

import numpy as np

from simulator.core.board import Board
from simulator.core.compiler import Array
from simulator.core.declarations import Limit
from simulator.core.snapshot import SavedLimit


class LimitWatch:
    """A scan in which nothing crosses a limit costs three array operations."""

    present: set[str]
    """The limits that have been exceeded for their whole delay."""
    _due: dict[str, int]
    _beyond: bytes
    _thresholds: Array
    _next_due: float

    def __init__(self, board: Board, limits: Mapping[str, Limit]) -> None:
        self._board = board
        self._names = list(limits)
        self._places = np.array([board.index[limit.point] for limit in limits.values()], np.intp)
        self._signs = np.array([1.0 if limit.rising else -1.0 for limit in limits.values()])
        self._levels = self._signs * [limit.level for limit in limits.values()]
        self._deadbands = np.array([limit.deadband for limit in limits.values()])
        masks = [limit.mask for limit in limits.values()]
        self._masked = np.flatnonzero([bool(mask) for mask in masks])
        self._masks = np.array([board.index[mask] for mask in masks if mask], np.intp)
        self._delays = {name: board.scans_in(limit.delay) for name, limit in limits.items()}
        self.restore({})

    def scan(self) -> bool:
        """Look at the values. Return whether `present` changed."""
        beyond = self._board.values[self._places] * self._signs > self._thresholds
        if len(self._masks):
            beyond[self._masked] &= self._board.values[self._masks] == 0
        now = self._board.stepper.scans
        if beyond.tobytes() == self._beyond and now < self._next_due:
            return False

        before = self.present
        exceeded = {self._names[i] for i in np.flatnonzero(beyond)}
        due = {name: self._due.get(name, now + self._delays[name]) for name in exceeded - before}
        self._due = {name: scan for name, scan in due.items() if scan > now}
        self.present = exceeded - self._due.keys()
        self._arm(exceeded)
        return self.present != before

    def _arm(self, exceeded: set[str]) -> None:
        self._beyond = bytes(name in exceeded for name in self._names)
        self._thresholds = self._levels - self._deadbands * [n in self.present for n in self._names]
        self._next_due = min(self._due.values(), default=math.inf)

    def exceeded(self, name: str) -> bool:
        """Whether the limit is passed, even if its delay is still running."""
        return name in self.present or name in self._due

    def save(self) -> dict[str, SavedLimit]:
        return {n: SavedLimit(due=self._due.get(n)) for n in self._names if self.exceeded(n)}

    def restore(self, saved: Mapping[str, SavedLimit]) -> None:
        known = {name: limit.due for name, limit in saved.items() if name in self._delays}
        self._due = {name: due for name, due in known.items() if due is not None}
        self.present = known.keys() - self._due.keys()
        self._arm(set(known))
