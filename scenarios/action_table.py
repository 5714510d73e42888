"""A trainee's actions as a table of `time_s, point, value`."""

import math
import re
from pathlib import Path
from typing import NamedTuple

from simulator.errors import BadFile
from simulator.files.numbers import possible_marks
from simulator.files.tables import Row, Table, read_table

_COLUMNS = {
    "time_s": ("time", "seconds", "time seconds", "time sec"),
    "point": ("tag",),
    "value": (),
}
_CLOCK = re.compile(r"(\d{1,4}):([0-5]\d):([0-5]\d)")


class TimedAction(NamedTuple):
    time: float
    point: str
    value: float | str
    line: int


def read_actions(path: Path) -> list[TimedAction]:
    """In order of time. Whether the plant takes each one is found out as the run gets to it."""
    table = read_table(path, _COLUMNS, _is_action)
    actions = []
    for row in table.rows:
        for column, cell in row.cells.items():
            if cell == "":
                raise BadFile(table.name, f"The column {column} is empty.", row.line)
        is_number = possible_marks(row.text("value"))
        value = table.number(row, "value") if is_number else row.text("value")
        actions.append(TimedAction(_seconds(table, row), row.text("point"), value, row.line))
    return sorted(actions, key=lambda action: action.time)


def _is_action(row: Row) -> bool:
    timed = possible_marks(row.text("time_s")) and row.text("point")
    return bool(timed or re.fullmatch(r"[\w-]+\.[A-Za-z][\w-]*", row.text("point")))


def _seconds(table: Table, row: Row) -> float:
    if clock := _CLOCK.fullmatch(row.text("time_s")):
        return 3600.0 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3])
    seconds = table.number(row, "time_s")
    if not 0 <= seconds < math.inf:
        raise BadFile(table.name, "time_s must be zero or more seconds.", row.line)
    return seconds
