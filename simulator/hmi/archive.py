"""A station's trend history: from the start of the run, in a fixed amount of memory.

Recent samples are all kept. Older ones are thinned to each stretch's lowest and highest value, in
the order in which they came, so that no peak is lost.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from simulator.hmi.history import Samples

MEMORY = 32 * 2**20
"""Bytes."""
MOST_ROWS = 2**16
Times = NDArray[np.float64]


def _extremes(values: Samples, size: int) -> Samples:
    """The lowest and highest of each `size` values."""
    blocks = values.reshape(-1, size)
    order = np.sort(np.stack([blocks.argmin(1), blocks.argmax(1)], 1), 1)
    return np.take_along_axis(blocks, order, 1).ravel()


class Archive:
    def __init__(self, points: Sequence[str], scan: float, rows: int | None = None) -> None:
        self.columns = {name: column for column, name in enumerate(points)}
        rows = rows or min(MEMORY // (4 * max(len(points), 1)), MOST_ROWS)
        # Filled, so that all the memory is taken now and none later.
        self._times, self._rows = (
            np.full(rows, 0.0),
            np.full((rows, len(points)), 0, np.float32, "F"),
        )
        self._scan, self._used = scan, 0
        self._old, self._factor = 0, 2
        """How many rows at the front are thinned, and how many scans each stands for."""

    def store(self, first: int, rows: Samples) -> None:
        """Rows from the scan `first` on. After a rewind they replace all that was there."""
        self._used = int(np.searchsorted(self._times[: self._used], (first - 0.5) * self._scan))
        self._old = min(self._old, self._used)
        while len(rows):
            if self._used == len(self._times):
                self._make_room()
            count = min(len(rows), len(self._times) - self._used)
            place = slice(self._used, self._used + count)
            self._times[place] = self._scan * np.arange(first, first + count)
            self._rows[place] = rows[:count]
            self._used, first, rows = place.stop, first + count, rows[count:]

    def between(self, point: str, start: float, end: float) -> tuple[Times, Samples]:
        place = self._place(start, end)
        return self._times[place], self._rows[place, self.columns[point]]

    def times_between(self, start: float, end: float) -> Times:
        return self._times[self._place(start, end)]

    def _place(self, start: float, end: float) -> slice:
        slack = self._scan / 1000
        return slice(*self._times[: self._used].searchsorted((start - slack, end + slack)).tolist())

    def _make_room(self) -> None:
        batch = len(self._times) // 8
        if self._old > len(self._times) // 2:
            self._old, self._factor = self._thin(0, self._old, 2), 2 * self._factor
        self._old = self._thin(self._old, self._old + batch, min(self._factor, batch // 2))

    def _thin(self, first: int, stop: int, factor: int) -> int:
        """Leave one row in `factor`, and give where the thinned ones now end."""
        stop -= (stop - first) % (2 * factor)
        end, rest = first + (stop - first) // factor, self._used - stop
        self._times[first:end] = self._times[first:stop:factor].copy()
        # A column at a time, so that no large array is made.
        for column in self._rows.T:
            column[first:end] = _extremes(column[first:stop], 2 * factor)
        for column in (self._times, *self._rows.T):
            column[end : end + rest] = column[stop : self._used]
        self._used = end + rest
        return end
