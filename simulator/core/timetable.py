"""Boundary values that follow the calendar, such as weather and tariffs."""

import base64
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simulator.core.board import Board
from simulator.core.compiler import Array
from simulator.errors import Refused
from simulator.times import DAY, HOUR, YEAR, date_text

HOURS = round(YEAR / HOUR)
EPOCH = "calendar.epoch"
"""The input that holds the second of the year at scan zero."""


@dataclass(frozen=True, eq=False)
class Timetable:
    """Each column has a value for every hour of a year, which repeats."""

    columns: Mapping[str, Array]
    covers: tuple[float, float] = (0.0, YEAR)
    """The seconds of the year for which its file had values. The rest repeat those."""
    notes: tuple[str, ...] = ()
    """What was filled in or assumed in reading the file."""

    def check_date(self, second: float) -> None:
        first, last = self.covers
        if (second - first) % YEAR >= last - first:
            covered = f"{date_text(first)} to {date_text(last)}"
            raise Refused(f"The weather covers {covered}, and so not {date_text(second)}.")

    def packed(self) -> dict[str, str]:
        return {
            name: base64.b64encode(zlib.compress(column.astype("<f8").tobytes())).decode()
            for name, column in self.columns.items()
        }


def unpacked(columns: Mapping[str, str], names: Sequence[str]) -> Timetable:
    try:
        raw = {
            n: zlib.decompressobj().decompress(base64.b64decode(columns[n]), 8 * HOURS)
            for n in names
        }
        table = {name: np.frombuffer(data, "<f8").reshape(HOURS) for name, data in raw.items()}
    except (KeyError, ValueError, zlib.error):
        table = {}
    if not table or not np.isfinite(list(table.values())).all():
        raise Refused("The snapshot is damaged at timetable.")
    return Timetable(table)


class Timetabled(NamedTuple):
    """An input that is read from a column."""

    variable: str
    column: str
    smooth: bool = False
    """Whether it runs straight from the middle of one hour to the next, or is held for the hour."""
    tomorrow: int | None = None
    """An hour of the next day to read, instead of the present one."""


class Calendar:
    """Feeds a running plant from its timetable, once a scan."""

    def __init__(self, board: Board, entries: Sequence[Timetabled], timetable: Timetable) -> None:
        self._board, self.timetable = board, timetable
        rows = [(board.index[e.variable], timetable.columns[e.column], e) for e in entries]
        self._smooth = [(place, column) for place, column, entry in rows if entry.smooth]
        self._held = [row for row in rows if not row[2].smooth]
        self._hour = -1

    @property
    def now(self) -> float:
        """The second of the year."""
        return (self._board[EPOCH] + self._board.stepper.scans * self._board.scan) % YEAR

    def set_date(self, second: float) -> None:
        self._board[EPOCH] = (second - self._board.stepper.scans * self._board.scan) % YEAR

    def feed(self) -> None:
        values, hours = self._board.values, (self.now + self._board.scan / 2) / HOUR
        before, share = divmod(hours - 0.5, 1)
        first, second = int(before) % HOURS, (int(before) + 1) % HOURS
        for place, column in self._smooth:
            values[place] = column.item(first) + share * (column.item(second) - column.item(first))
        if int(hours) != self._hour:
            self._hour, per_day = int(hours), round(DAY / HOUR)
            midnight = (self._hour // per_day + 1) * per_day
            for place, column, entry in self._held:
                hour = self._hour if entry.tomorrow is None else midnight + entry.tomorrow
                values[place] = column[hour % HOURS]
